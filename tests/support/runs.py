"""Starting runs through the API, and workers on this process's threads."""

from contextlib import closing, contextmanager

from sqlalchemy import update

from tests.support.api import NoWorkers, api_client
from tests.support.services import wait_for
from windfirm.config import load_config
from windfirm.runs.embedded import WorkerThreads
from windfirm.runs.sweep import Sweep
from windfirm.runs.worker import Worker
from windfirm.store.migrating import open_database
from windfirm.store.tables.work import TaskRow
from windfirm.store.tasks import lease_task, take_back_all


class Threads(WorkerThreads, NoWorkers):
    """The embedded worker's threads, as the API's dispatcher."""


@contextmanager
def working_client(database_url, **settings):
    """A client of the API whose runs are carried out."""
    with closing(open_database(database_url)) as database:
        with database.writing() as session:  # as the embedded worker does at its start
            take_back_all(session)
        threads = Threads(database, load_config(**{"worker_threads": 2} | settings))
        try:
            with api_client(database_url, dispatcher=threads, **settings) as client:
                yield client
        finally:
            threads.stop()


class ByHand:
    """A broker, a sweep and a worker that move only when they are told to."""

    def __init__(self, database, **settings):
        self.messages = []
        self._database, self._config = database, load_config(**{"lease_seconds": 3600} | settings)
        self.sweep = Sweep(database, self._config, self).once
        self.worker = Worker(database, self._config, self)

    def send(self, messages):
        self.messages = sorted([*self.messages, *messages], key=lambda message: message.priority)

    def backlog(self):
        return len(self.messages)

    def work_once(self):
        """The message that was carried out, if there was one. It sweeps only for want of any."""
        if not self.messages:
            self.sweep()
        if not self.messages:
            return None
        message = self.messages.pop(0)
        self.worker.perform(message.task_id, message.key)
        return message

    def drain(self):
        return list(iter(self.work_once, None))

    def replace_worker(self):
        self.worker.close()
        self.worker = Worker(self._database, self._config, self)

    def lease(self):
        """The next task, taken by a worker that does nothing with it."""
        message = self.messages.pop(0)
        with self._database.writing() as session:
            return lease_task(session, message.task_id, message.key, f"idler {message.task_id}", 3600)

    def expire_leases(self):
        with self._database.writing() as session:
            session.execute(update(TaskRow).values(leased_until=0))
        self.sweep()

    def close(self):
        self.worker.close()


def start(client, study, **request):
    """The new run's path, as `/runs/ID`."""
    response = client.post(f"{study}/runs", json=request)
    assert response.status_code == 202, response.text
    return f"/runs/{response.json()['id']}"


def ended(client, run):
    """The run, once it has ended."""

    def state():
        response = client.get(run)
        return response.is_success and response.json()["finished_at"] and response.json()

    return wait_for(state, f"the end of {run}")


def result_of(client, run):
    final = ended(client, run)
    assert final["state"] == "succeeded", final
    return client.get(f"{run}/result").json()
