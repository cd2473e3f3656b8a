"""Starting runs through the API, and workers on this process's threads."""

from contextlib import contextmanager

from tests.support.api import api_client
from tests.support.services import wait_for
from windfirm.config import load_config
from windfirm.runs.embedded import WorkerThreads
from windfirm.store.database import Database


@contextmanager
def working_client(database_url, **settings):
    """A client of the API whose runs are carried out."""
    database = Database(database_url)
    threads = WorkerThreads(database, load_config(**{"worker_threads": 2} | settings))
    try:
        with api_client(database_url, dispatcher=threads, **settings) as client:
            yield client
    finally:
        threads.stop()
        database.close()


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
