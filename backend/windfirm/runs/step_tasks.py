"""Carries out a queued step: fetches its arguments, calls it and stores its result."""

import logging
from functools import partial
from typing import Any

from windfirm.memo import Memo
from windfirm.steps.cache import program_fingerprint
from windfirm.steps.calls import Call
from windfirm.steps.codec import decode, encode
from windfirm.store.blobs import read_blobs, store_blobs
from windfirm.store.database import Database
from windfirm.store.tasks import delete_step

_ARGUMENT_CACHE_BYTES = 192 * 1024**2
_ENTRY_BYTES = 1024

log = logging.getLogger(__name__)


class _PrunedError(Exception):
    """An argument has left the cache."""


class StepTasks:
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
