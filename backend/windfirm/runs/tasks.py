"""The two kinds of task: advancing a run's own function, and computing one of its steps.

Each computes without holding a lock, and gives back a `Record` that stores what it found.
"""

import logging
import threading
import time
from collections import OrderedDict
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from pydantic import BaseModel
from sqlalchemy.orm import Session

from windfirm.memo import Memo
from windfirm.runs.progress import extend_batches
from windfirm.runs.replay import Replay, Reported, Waiting
from windfirm.runs.trouble import Patience
from windfirm.steps.cache import Keys, program_fingerprint
from windfirm.steps.calls import Call, Runner
from windfirm.steps.cancellation import Cancelled, checkpoint
from windfirm.steps.codec import decode, encode
from windfirm.store.blobs import missing_blobs, read_blobs, store_blobs
from windfirm.store.columns import now
from windfirm.store.database import Database
from windfirm.store.runs import (
    RESULT,
    drop_outdated_parts,
    end_run,
    lock_run,
    part_name,
    rounds_of_last_run,
    write_document,
)
from windfirm.store.schemes import keep_schemes
from windfirm.store.storms import add_to_draft, find_storms, finish_draft, open_draft, storm_rows
from windfirm.store.studies import load_study
from windfirm.store.tables.runs import RunRow
from windfirm.store.tasks import Task, add_step_tasks, delete_step, end_lease, owners_of
from windfirm.study.beaufort import LEVELS
from windfirm.study.exposure import StormSet
from windfirm.workflows.registry import parse_request, run_request

# It returns the runs that may now have tasks to send, and raises `Cancelled` if its own is no longer wanted.
Record = Callable[[Session], set[int]]

# Each sleeping function holds its run's working data in memory.
_MAX_SLEEPING = 4
_MAX_SLEEP_SECONDS = 120
_ARGUMENT_CACHE_BYTES = 192 * 1024**2
_ENTRY_BYTES = 1024

log = logging.getLogger(__name__)


class _Turn(NamedTuple):
    reported: Reported
    outcome: Waiting | BaseModel
    result_json: str = ""


class RunTasks:
    """Advances a run's function, and records where that ended."""

    def __init__(self, database: Database, patience: Patience) -> None:
        self._database = database
        self._patience = patience
        self._lock = threading.Lock()
        self._sleeping: OrderedDict[int, tuple[Replay, float]] = OrderedDict()  # by task; since when

    def compute(self, task: Task) -> Record:
        with self._lock:
            replay, _ = self._sleeping.pop(task.id, (None, 0))
        if replay is None:
            run = self._patience.write(partial(_begin, task))
            replay = Replay(self._database, partial(self._run_function, run))
        outcome = replay.advance()
        try:
            turn = self._prepare(task, replay.take_reported(), outcome)
        except BaseException:
            replay.abandon()
            raise
        if isinstance(outcome, Waiting):
            with self._lock:
                self._sleeping[task.id] = replay, time.monotonic()
        return partial(_record_turn, task, turn)

    def forget_old(self) -> None:
        """Their runs have most likely ended elsewhere. One that has not is replayed from the top."""
        with self._lock:
            for task_id, (replay, since) in list(self._sleeping.items()):
                if len(self._sleeping) > _MAX_SLEEPING or time.monotonic() - since > _MAX_SLEEP_SECONDS:
                    del self._sleeping[task_id]
                    replay.abandon()

    def _prepare(self, task: Task, reported: Reported, outcome: Waiting | BaseModel) -> _Turn:
        """All that is slow, since the record locks the run, and on SQLite the whole database."""
        if reported.storms:
            self._keep_storms(task, reported.storms)
        if not isinstance(outcome, Waiting):
            return _Turn(reported, outcome, result_json=outcome.model_dump_json())
        with self._database.reading() as session:
            missing = missing_blobs(session, outcome.arguments)
        for key in missing:
            checkpoint()
            data = encode(outcome.arguments[key])
            self._patience.write(partial(store_blobs, run_id=task.run_id, blobs={key: data}))
        return _Turn(reported, outcome)

    def _keep_storms(self, task: Task, storms: StormSet) -> None:
        # Levels are held as indices, so a set is only the same under the same list of levels.
        digest, write = Keys().of_value((LEVELS, storms)), self._patience.write
        if write(partial(_give_storms, task, digest)):
            return
        write(partial(open_draft, digest=digest, years=storms.exposure.years))
        for rows in storm_rows(storms):
            checkpoint()
            write(partial(add_to_draft, digest=digest, rows=rows))
        write(partial(_give_storms, task, digest, is_drafted=True))

    def _run_function(self, run: RunRow, runner: Runner) -> BaseModel:
        with self._database.reading() as session:
            study = load_study(session, run.version_id)
            runner.expect(rounds_of_last_run(session, run.kind))
        return run_request(runner, study, parse_request(run.request))


def _wanted_run(session: Session, task: Task) -> RunRow:
    run = lock_run(session, task.run_id)
    if run is None or not owners_of(session, [task.id]):
        raise Cancelled
    return run


def _begin(task: Task, session: Session) -> RunRow:
    run = _wanted_run(session, task)
    run.state, run.started_at = "running", run.started_at or now()
    drop_outdated_parts(session, run)
    return run


def _give_storms(task: Task, digest: str, session: Session, is_drafted: bool = False) -> bool:
    """Returns whether they are stored."""
    if is_drafted:
        finish_draft(session, digest)
    if set_id := find_storms(session, digest):
        _wanted_run(session, task).storm_set_id = set_id
    return bool(set_id)


def _record_turn(task: Task, turn: _Turn, session: Session) -> set[int]:
    run = lock_run(session, task.run_id)
    if run is None or not end_lease(session, task):
        raise Cancelled  # or taken over by a worker that thought this one dead
    run.batches = extend_batches(run, turn.reported.rounds)
    for name, (revision, document) in turn.reported.parts.items():
        if run.parts.get(name) != revision:
            write_document(session, run.id, part_name(name), document.model_dump_json())
            run.parts = run.parts | {name: revision}
    if isinstance(turn.outcome, Waiting):
        add_step_tasks(session, run.id, turn.outcome.calls)
    else:
        write_document(session, run.id, RESULT, turn.result_json)
        keep_schemes(session, run.id, turn.outcome)
        end_run(session, run, "succeeded")
        log.info("Run %d is over", run.id)
    session.flush()
    return {run.id}


class _PrunedError(Exception):
    """An argument has left the cache."""


class StepTasks:
    """Fetches a step's arguments, calls it and stores its result."""

    def __init__(self, database: Database) -> None:
        self._database = database
        # The steps of a batch share their large arguments, so each is fetched and decoded once.
        self._arguments: Memo[tuple[Any, int]] = Memo(_ARGUMENT_CACHE_BYTES, weigh=lambda entry: entry[1])

    def compute(self, task: Task) -> Record:
        """A step that cannot run here is deleted with no result, and its run asks for it afresh."""
        call = self._call(task.call or {})
        return partial(_record_step, task, {task.key: encode(call.execute())} if call else {})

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


def _record_step(task: Task, result: dict[str, bytes], session: Session) -> set[int]:
    waiting_runs = delete_step(session, task.key)
    if not waiting_runs:
        raise Cancelled
    store_blobs(session, task.run_id, result)
    return waiting_runs
