"""Carries out the two kinds of task: advancing a run's own function, and computing one of its steps."""

import logging
import threading
from collections import OrderedDict
from functools import partial
from typing import Any

from pydantic import BaseModel
from sqlalchemy.orm import Session

from windfirm.memo import Memo
from windfirm.runs.progress import extend_batches
from windfirm.runs.replay import Replay, Reported, Waiting
from windfirm.steps.cache import Keys, program_fingerprint
from windfirm.steps.calls import Call, Runner
from windfirm.steps.codec import decode, encode
from windfirm.store.blobs import missing_blobs, read_blobs, store_blobs
from windfirm.store.columns import now
from windfirm.store.database import Database
from windfirm.store.runs import RESULT, drop_outdated_parts, end_run, lock_run, part_name, write_document
from windfirm.store.schemes import keep_schemes
from windfirm.store.storms import keep_storms
from windfirm.store.studies import load_study
from windfirm.store.tables.runs import RunRow
from windfirm.store.tasks import Task, delete_step, existing_tasks, queue_steps, release_tasks
from windfirm.study.beaufort import LEVELS
from windfirm.workflows.registry import parse_request, run_request

_MAX_SLEEPING = 4  # each holds its run's working data in memory
_ARGUMENT_CACHE_BYTES = 192 * 1024**2
_ENTRY_BYTES = 1024

log = logging.getLogger(__name__)


class RunTasks:
    """Advances a run's function, and records where that ended."""

    def __init__(self, database: Database, owner: str) -> None:
        self._database = database
        self._owner = owner
        self._lock = threading.Lock()
        self._sleeping: OrderedDict[int, Replay] = OrderedDict()  # by task

    def perform(self, task: Task) -> bool:
        """Returns whether the run is over."""
        with self._lock:
            replay = self._sleeping.pop(task.id, None)
        replay = replay or self._begin(task)
        if replay is None:
            return True
        try:
            outcome = replay.advance()
            # Asleep before the task is released, since another thread may claim that at once.
            self._put_to_sleep(task, replay)
            self._record(task, replay.reported, outcome)
        except BaseException:
            replay.abandon()
            self._forget(task.id)
            raise
        if isinstance(outcome, Waiting):
            return False
        self._forget(task.id)
        return True

    def forget_ended(self) -> None:
        """Free the memory of runs that were cancelled, or that another process finished."""
        ids = set(self._sleeping)
        if ids:
            with self._database.reading() as session:
                for task_id in ids - existing_tasks(session, ids):
                    self._forget(task_id)

    def _begin(self, task: Task) -> Replay | None:
        with self._database.writing() as session:
            run = lock_run(session, task.run_id)
            if run is None or not existing_tasks(session, [task.id]):
                return None
            run.state, run.started_at = "running", run.started_at or now()
            drop_outdated_parts(session, run)
        return Replay(self._database, partial(self._run_function, run))

    def _run_function(self, run: RunRow, runner: Runner) -> BaseModel:
        with self._database.reading() as session:
            study = load_study(session, run.version_id)
        return run_request(runner, study, parse_request(run.request))

    def _put_to_sleep(self, task: Task, replay: Replay) -> None:
        with self._lock:
            self._sleeping[task.id] = replay
            while len(self._sleeping) > _MAX_SLEEPING:
                self._sleeping.popitem(last=False)[1].abandon()

    def _forget(self, task_id: int) -> None:
        with self._lock:
            if replay := self._sleeping.pop(task_id, None):
                replay.abandon()

    def _record(self, task: Task, reported: Reported, outcome: Waiting | BaseModel) -> None:
        with self._database.writing() as session:
            run = lock_run(session, task.run_id)
            if run is None or not release_tasks(session, [task.id], self._owner):
                return  # cancelled, or taken over by a worker that thought this one dead
            _record_reported(session, run, reported)
            if isinstance(outcome, Waiting):
                missing = missing_blobs(session, outcome.arguments)
                store_blobs(session, {key: encode(outcome.arguments[key]) for key in missing})
                queue_steps(session, task, outcome.calls)
            else:
                write_document(session, run.id, RESULT, outcome.model_dump_json())
                keep_schemes(session, run.id, outcome)
                end_run(session, run, "succeeded")


def _record_reported(session: Session, run: RunRow, reported: Reported) -> None:
    """Each replay stores what it reports, since what the run holds may be an earlier release's."""
    run.batches = extend_batches(run, reported.batches)
    for name, (revision, document) in reported.parts.items():
        write_document(session, run.id, part_name(name), document.model_dump_json())
        run.parts = run.parts | {name: revision}
    if reported.storms:
        # Levels are held as indices, so a set is only the same under the same list of levels.
        digest = Keys().of_value((LEVELS, reported.storms))
        run.storm_set_id = keep_storms(session, digest, reported.storms)
    reported.parts, reported.storms = {}, None


class _PrunedError(Exception):
    """An argument has left the cache."""


class StepTasks:
    """Fetches a step's arguments, calls it and stores its result."""

    def __init__(self, database: Database) -> None:
        self._database = database
        # The steps of a batch share their large arguments, so each is fetched and decoded once.
        self._arguments: Memo[tuple[Any, int]] = Memo(_ARGUMENT_CACHE_BYTES, weigh=lambda entry: entry[1])

    def perform(self, key: str, described: dict[str, Any]) -> int:
        """Returns how many runs waited for the step.

        A step that cannot run here is deleted with no result, and its run's function queues it afresh.
        """
        call = self._call(described)
        result = {key: encode(call.execute())} if call else {}
        with self._database.writing() as session:
            store_blobs(session, result)
            return delete_step(session, key)

    def _call(self, described: dict[str, Any]) -> Call[Any] | None:
        if described["program"] != program_fingerprint():
            log.warning("Another release queued this step. Every worker must run the same release.")
            return None
        try:
            args = tuple(map(self._argument, described["args"]))
            kwargs = {name: self._argument(key) for name, key in described["kwargs"].items()}
        except _PrunedError:
            return None
        return Call(described["name"], args, kwargs)

    def _argument(self, key: str) -> Any:
        return self._arguments.fetch(key, partial(self._read, key))[0]

    def _read(self, key: str) -> tuple[Any, int]:
        with self._database.reading() as session:
            for _, data in read_blobs(session, [key]):
                return decode(data), len(data) + _ENTRY_BYTES
        raise _PrunedError
