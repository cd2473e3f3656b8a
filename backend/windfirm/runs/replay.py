"""The service's runner: it takes a run's function as far as the stored results of steps reach.

The function runs on a thread of its own, which sleeps while steps are missing. A process that meets the run
again wakes that thread. Any other process calls the function from the top, and arrives at the same place.
"""

import threading
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from queue import Empty, SimpleQueue
from typing import Any, NamedTuple

from pydantic import BaseModel

from windfirm.steps.cache import Keys, program_fingerprint
from windfirm.steps.calls import Call, Result, Runner
from windfirm.steps.cancellation import Cancelled, cancellable, checkpoint
from windfirm.steps.codec import decode
from windfirm.store.blobs import missing_blobs, read_blobs
from windfirm.store.database import Database
from windfirm.study.exposure import StormSet

_CHECK_SECONDS = 0.1


@dataclass(frozen=True)
class Waiting:
    """The function needs steps that have no stored result."""

    calls: dict[str, dict[str, Any]]  # by key: the function's name, and the keys of its arguments
    arguments: dict[str, Any]  # by key


class Round(NamedTuple):
    """One call of `Runner.run`."""

    stage: str
    steps: int
    ahead: int | None  # how many more the function expects. None if it has not said, or has gone past that


@dataclass
class Reported:
    """What the function has reported since its top. Its storms are given only once."""

    rounds: list[Round] = field(default_factory=list)
    parts: dict[str, tuple[int, BaseModel]] = field(default_factory=dict)  # by name: revision, document
    storms: StormSet | None = None


class Replay:
    def __init__(self, database: Database, function: Callable[[Runner], BaseModel]) -> None:
        self._reported = Reported()
        self._database = database
        self._revisions: Counter[str] = Counter()
        self._has_storms = False
        self._rounds_expected = 0
        self._abandoned = threading.Event()
        self._turns: SimpleQueue[None] = SimpleQueue()
        self._outcomes: SimpleQueue[Waiting | BaseModel | BaseException] = SimpleQueue()
        self._thread = threading.Thread(target=self._call, args=(function,), name="replay", daemon=True)
        self._thread.start()

    def advance(self) -> Waiting | BaseModel:
        """Go on until the function lacks steps or has its result. Raises whatever it raises."""
        self._turns.put(None)
        while True:
            with suppress(Empty):
                outcome = self._outcomes.get(timeout=_CHECK_SECONDS)
                break
            try:
                checkpoint()
            except Cancelled:
                self.abandon()
                self._thread.join()  # the task lasts as long as its work, or a stuck function would go unseen
                raise
        if isinstance(outcome, BaseException):
            raise outcome
        return outcome

    def take_reported(self) -> Reported:
        taken = self._reported
        self._reported = Reported(list(taken.rounds), dict(taken.parts))
        return taken

    def abandon(self) -> None:
        self._abandoned.set()
        self._turns.put(None)

    def run(self, stage: str, calls: Sequence[Call[Result]]) -> list[Result]:
        ahead = self._rounds_expected - len(self._reported.rounds) - 1
        self._reported.rounds.append(Round(stage, len(calls), ahead if ahead >= 0 else None))
        keys = Keys()
        wanted = [keys.of_call(call) for call in calls]
        while True:
            checkpoint()
            with self._database.reading() as session:
                missing = missing_blobs(session, wanted)
                results = {} if missing else _decoded(read_blobs(session, wanted))
            if missing:
                self._outcomes.put(
                    _waiting({k: c for k, c in zip(wanted, calls, strict=True) if k in missing}, keys)
                )
                self._turns.get()
            elif results.keys() == set(wanted):
                return [results[key] for key in wanted]

    def expect(self, rounds: int) -> None:
        self._rounds_expected = len(self._reported.rounds) + rounds

    def publish(self, name: str, document: BaseModel) -> None:
        self._revisions[name] += 1
        self._reported.parts[name] = (self._revisions[name], document)

    def publish_storms(self, storms: StormSet) -> None:
        if not self._has_storms:
            self._reported.storms, self._has_storms = storms, True

    def _call(self, function: Callable[[Runner], BaseModel]) -> None:
        self._turns.get()
        try:
            with cancellable(self._abandoned.is_set):
                self._outcomes.put(function(self))
        except BaseException as error:
            self._outcomes.put(error)


def _decoded(blobs: Iterable[tuple[str, bytes]]) -> dict[str, Any]:
    results = {}
    for key, data in blobs:
        checkpoint()
        results[key] = decode(data)
    return results


def _waiting(calls: dict[str, Call[Any]], keys: Keys) -> Waiting:
    described = {
        key: {
            "program": program_fingerprint(),
            "name": call.name,
            "args": [keys.of_value(value) for value in call.args],
            "kwargs": {name: keys.of_value(value) for name, value in call.kwargs.items()},
        }
        for key, call in calls.items()
    }
    values = [value for call in calls.values() for value in (*call.args, *call.kwargs.values())]
    return Waiting(described, {keys.of_value(value): value for value in values})
