"""Carries out the tasks that messages name. The embedded process and each of Celery's have one."""

import logging
import os
import socket
import sys
import threading
import time
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from uuid import uuid4

from sqlalchemy.orm import Session

from windfirm.config import Config
from windfirm.errors import InputError
from windfirm.runs.sending import Queue, due_messages
from windfirm.runs.tasks import RunTasks, StepTasks
from windfirm.runs.trouble import Patience, log_outage
from windfirm.schemas.run import RunFailure
from windfirm.steps.cancellation import Cancelled, cancellable
from windfirm.store.database import OUTAGES, Database
from windfirm.store.runs import add_work, end_run, lock_run
from windfirm.store.tasks import Message, Task, end_lease, forgive_crash, lease_task, owners_of, renew_leases

MAX_CRASHES = 4
_WATCH_SECONDS = 0.2
_WATCHES_TO_STOP = 8  # counted and not timed, so that a process that was merely paused is spared
_RENEWALS_PER_LEASE = 5
_NICENESS = 5
_THREAD_TURN_SECONDS = 0.001

log = logging.getLogger(__name__)


class Worker:
    """Any number of threads may call `perform`. While none does, it leaves the database alone.

    `restart` ends this process, so that a new one takes its place. It is the last resort against cancelled
    work that reaches no checkpoint, because it is inside the compiler, a solver or a long kernel.
    """

    def __init__(
        self, database: Database, config: Config, queue: Queue, restart: Callable[[], None] | None = None
    ) -> None:
        self._database = database
        self._lease_seconds = config.lease_seconds
        self._queue = queue
        self._restart = restart
        self._patience = Patience(database)
        self._steps = StepTasks(database)
        self._runs = RunTasks(database, self._patience)
        self._held: dict[str, Task] = {}  # by owner
        self._unwanted: Counter[str] = Counter()  # by owner: for how many watches its task has been gone
        self._forgiven: set[str] = set()  # owners whose lease ran out, and who have shown that they live
        self._renewed_at = time.monotonic()
        self._closed = threading.Event()
        threading.Thread(target=self._watch, name="watch", daemon=True).start()

    def perform(self, task_id: int, key: str) -> None:
        """Does nothing if the task is done, cancelled or under way, so a message may come many times."""
        owner = f"{socket.gethostname()} {os.getpid()} {uuid4().hex[:8]}"
        with suppress(Cancelled), cancellable(lambda: owner in self._unwanted or self._closed.is_set()):
            task, messages = self._patience.write(partial(self._lease, task_id, key, owner))
            if task is None:
                self._queue.send(messages)
                return
            self._held[owner] = task
            try:
                self._queue.send(messages)
                messages = self._carry_out_or_fail(task)
            finally:
                del self._held[owner]
            self._queue.send(messages)

    def close(self) -> None:
        """Hand unfinished tasks back, so that the next worker need not wait for their leases."""
        held = list(self._held.values())
        self._closed.set()
        if held:
            with suppress(*OUTAGES), self._database.writing() as session:
                for task in held:
                    end_lease(session, task)

    def _lease(
        self, task_id: int, key: str, owner: str, session: Session
    ) -> tuple[Task | None, list[Message]]:
        task = lease_task(session, task_id, key, owner, self._lease_seconds)
        return task, due_messages(session, [task.run_id] if task else None)

    def _carry_out_or_fail(self, task: Task) -> list[Message]:
        if task.crashes >= MAX_CRASHES:
            cause = f"A step stopped its worker {task.crashes} times, perhaps for lack of memory."
            failure = RunFailure(message=f"{cause} See the worker's log, then retry the run.")
            return self._patience.write(partial(_fail, task, failure))
        try:
            return self._carry_out(task)
        except Cancelled:
            raise
        except InputError as error:
            failure = RunFailure(message=str(error), problems=list(error.problems))
        except (Exception, SystemExit) as error:
            log.exception("Run %d failed", task.run_id)
            is_memory = isinstance(error, MemoryError)
            cause = "ran out of memory" if is_memory else f"met an unexpected {type(error).__name__}"
            failure = RunFailure(message=f"The computation {cause}. The worker's log has the details.")
        return self._patience.write(partial(_fail, task, failure))

    def _carry_out(self, task: Task) -> list[Message]:
        started = time.monotonic()
        record = self._patience.retry(partial((self._steps if task.call else self._runs).compute, task))
        seconds = time.monotonic() - started

        def finish(session: Session) -> list[Message]:
            add_work(session, task.run_id, seconds)
            return due_messages(session, record(session))

        return self._patience.write(finish)

    def _watch(self) -> None:
        while not self._closed.wait(_WATCH_SECONDS):
            try:
                self._runs.forget_old()
                self._look_after(list(self._held.values()))
            except OUTAGES as error:
                log_outage(error)
                self._closed.wait(1)
            except Exception:
                log.exception("The watch over leases failed, and will try again")

    def _look_after(self, held: list[Task]) -> None:
        if not held:
            self._unwanted = Counter()
            return
        with self._database.reading() as session:
            owners = owners_of(session, [task.id for task in held])
        self._unwanted = Counter({t.owner: self._unwanted[t.owner] + 1 for t in held if t.id not in owners})
        if self._restart and max(self._unwanted.values(), default=0) > _WATCHES_TO_STOP:
            log.warning("Cancelled work did not stop, so its process starts afresh")
            self.close()
            self._restart()
        superseded = {task.owner: task.id for task in held if owners.get(task.id, task.owner) != task.owner}
        is_due = time.monotonic() - self._renewed_at > self._lease_seconds / _RENEWALS_PER_LEASE
        if is_due or superseded.keys() - self._forgiven:
            self._renewed_at = time.monotonic()
            with self._database.writing() as session:
                for owner in superseded.keys() - self._forgiven:
                    forgive_crash(session, superseded[owner])
                renew_leases(session, [t.owner for t in held], self._lease_seconds, self._patience.lacks_room)
            self._forgiven = set(superseded)


def _fail(task: Task, failure: RunFailure, session: Session) -> list[Message]:
    run = lock_run(session, task.run_id)
    if run and owners_of(session, [task.id]):
        log.warning("Run %d failed: %s", run.id, failure.message)
        end_run(session, run, "failed", failure)
    return due_messages(session)


def prepare_process() -> None:
    """Call it before any thread starts."""
    if hasattr(os, "nice"):
        os.nice(_NICENESS)  # so that the page's requests go first
    # Each query gives up the interpreter's lock, and would wait 5 ms to have it back from a computing thread.
    sys.setswitchinterval(_THREAD_TURN_SECONDS)
