"""Takes tasks from the queue and carries them out. The embedded process and Celery's each have one."""

import logging
import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial

from windfirm.config import Config
from windfirm.errors import InputError
from windfirm.runs.leases import Leases
from windfirm.runs.tasks import RunTasks, StepTasks
from windfirm.schemas.run import RunFailure
from windfirm.steps.cancellation import Cancelled, cancellable
from windfirm.store.blobs import prune_blobs
from windfirm.store.database import OUTAGES, Database
from windfirm.store.runs import end_run, lock_run
from windfirm.store.storms import prune_storms
from windfirm.store.tasks import ORDINARY, URGENT, Task, TaskFilter, existing_tasks, has_work

MAX_CRASHES = 4
_WATCH_SECONDS = 0.4
_GIVE_WAY_SECONDS = 2.0
_SECONDS_TO_STOP = 3.0
_NICENESS = 5

log = logging.getLogger(__name__)


class Worker:
    """Any number of threads may call `work_once`. `announce` tells idle workers that there is work.

    `restart` ends this process, so that a new one takes its place. It is the last resort against a cancelled
    step that reaches no checkpoint, because it is inside the compiler, a solver or a long kernel.
    """

    def __init__(
        self,
        database: Database,
        config: Config,
        announce: Callable[[], None],
        restart: Callable[[], None] | None = None,
    ) -> None:
        self._database = database
        self._cache_bytes = config.step_cache_mb * 1024**2
        self._announce = announce
        self._restart = restart
        self._leases = Leases(database, config.lease_seconds)
        self._steps = StepTasks(database)
        self._runs = RunTasks(database, self._leases.owner)
        self._computing: dict[int, Task] = {}  # steps, by task
        self._unwanted_since: dict[int, float] = {}
        self._urgent_tasks = 0
        self._urgency = threading.Condition()
        self._closed = threading.Event()
        threading.Thread(target=self._watch, name="leases", daemon=True).start()

    @property
    def is_busy(self) -> bool:
        return bool(self._leases.held)

    def sees_work(self) -> bool:
        with surviving_outage(), self._database.reading() as session:
            return has_work(session, TaskFilter())
        return False

    def work_once(self, max_priority: int = ORDINARY, on_claim: Callable[[], None] = lambda: None) -> bool:
        """Carry out the next task. Returns False if there is none, or if the database is away."""
        if max_priority == ORDINARY:
            self.give_way()
        with surviving_outage():
            task = None if self._closed.is_set() else self._leases.claim(max_priority)
            if task is None:
                return False
            try:
                on_claim()
                self._perform_or_fail(task)
            finally:
                self._leases.drop(task)
            return True
        return False

    def give_way(self) -> None:
        """Leave the cores to a run that a planner waits for."""
        if self._urgent_tasks:
            with self._urgency:
                self._urgency.wait_for(lambda: not self._urgent_tasks, _GIVE_WAY_SECONDS)

    def close(self) -> None:
        """Hand unfinished tasks back, so that the next worker need not wait for their leases."""
        self._closed.set()
        with surviving_outage():
            self._leases.release_all()

    def _perform_or_fail(self, task: Task) -> None:
        if task.crashes >= MAX_CRASHES:
            cause = f"A step stopped its worker {task.crashes} times, perhaps for lack of memory."
            self._fail(task, RunFailure(message=f"{cause} See the worker's log, then retry the run."))
            return
        try:
            with suppress(Cancelled), self._ranked(task), cancellable(partial(self._is_unwanted, task)):
                self._perform(task)
        except OUTAGES:
            raise
        except InputError as error:
            self._fail(task, RunFailure(message=str(error), problems=list(error.problems)))
        except (Exception, SystemExit) as error:
            log.exception("Run %d failed", task.run_id)
            cause = (
                "ran out of memory"
                if isinstance(error, MemoryError)
                else f"met an unexpected {type(error).__name__}"
            )
            self._fail(
                task, RunFailure(message=f"The computation {cause}. The worker's log has the details.")
            )

    def _perform(self, task: Task) -> None:
        if task.call:
            self._computing[task.id] = task
            try:
                waiting_runs = self._steps.perform(task.key, task.call)
            finally:
                self._computing.pop(task.id, None)
            if waiting_runs > 1:
                self._announce()
        elif self._runs.perform(task):
            log.info("Run %d is over", task.run_id)
            with self._database.writing() as session:
                prune_blobs(session, self._cache_bytes)
                prune_storms(session)
        else:
            self._announce()

    def _fail(self, task: Task, failure: RunFailure) -> None:
        with self._database.writing() as session:
            run = lock_run(session, task.run_id)
            if run and existing_tasks(session, [task.id]):
                log.warning("Run %d failed: %s", run.id, failure.message)
                end_run(session, run, "failed", failure)

    def _is_unwanted(self, task: Task) -> bool:
        if task.priority != URGENT and self._leases.holds(task):
            self.give_way()
        return not self._leases.holds(task)

    @contextmanager
    def _ranked(self, task: Task) -> Iterator[None]:
        count = int(task.priority == URGENT)
        with self._urgency:
            self._urgent_tasks += count
        try:
            yield
        finally:
            with self._urgency:
                self._urgent_tasks -= count
                self._urgency.notify_all()

    def _watch(self) -> None:
        while not self._closed.wait(_WATCH_SECONDS):
            with surviving_outage():
                self._leases.keep_alive()
                self._runs.forget_ended()
            if self._restart and self._is_stuck():
                log.warning("A cancelled step did not stop, so its process starts afresh")
                self.close()
                self._restart()

    def _is_stuck(self) -> bool:
        now = time.monotonic()
        unwanted = [task.id for task in list(self._computing.values()) if not self._leases.holds(task)]
        self._unwanted_since = {task_id: self._unwanted_since.get(task_id, now) for task_id in unwanted}
        return any(now - since > _SECONDS_TO_STOP for since in self._unwanted_since.values())


def yield_to_the_page() -> None:
    """Lower this process's priority, so that requests go first. Call it before any thread starts."""
    if hasattr(os, "nice"):
        os.nice(_NICENESS)


@contextmanager
def surviving_outage() -> Iterator[None]:
    try:
        yield
    except OUTAGES as error:
        log.warning("The database did not answer: %s", str(error.orig).strip().partition("\n")[0])
