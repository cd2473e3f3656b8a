"""What keeps runs from going on: naming it, and waiting for it to pass."""

import logging
import math
import time
from collections.abc import Callable
from datetime import timedelta
from typing import Literal, TypeVar

from sqlalchemy import select
from sqlalchemy.orm import Session

from windfirm.steps.cancellation import checkpoint
from windfirm.store.columns import now
from windfirm.store.database import OUTAGES, Database
from windfirm.store.disk import has_room, is_disk_full
from windfirm.store.runs import unattended_since
from windfirm.store.tasks import leased_lately

Trouble = Literal["disk_full", "stalled"]
Result = TypeVar("Result")

_PAUSE_SECONDS = 1.0
_MOST_REFUSALS = 5
_HANDOVER_SECONDS = 3.0  # for the sweep to pass a dead worker's task to a living one
_STARTED_AT = time.monotonic()

log = logging.getLogger(__name__)


def find_trouble(database: Database, lease_seconds: float) -> Trouble | None:
    if not has_room(database):
        return "disk_full"
    with database.reading() as session:
        if any(leased_lately(session, _HANDOVER_SECONDS)):
            return "disk_full"
        workers_had_time = time.monotonic() - _STARTED_AT > lease_seconds
        return "stalled" if workers_had_time and is_stalled(session, lease_seconds) else None


def is_stalled(session: Session, lease_seconds: float) -> bool:
    """Whether runs wait, and no worker has given a sign of life for as long as a lease."""
    since = unattended_since(session)
    if since is None or now() - since < timedelta(seconds=lease_seconds):
        return False
    return not leased_lately(session, _HANDOVER_SECONDS)


class DatabaseRefusalError(Exception):
    """The database is up and has room, and still refuses."""


class Patience:
    """Carries a worker over a full disk or an absent database, without losing what it has computed."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self._lacked_room_at = -math.inf

    @property
    def lacks_room(self) -> bool:
        return time.monotonic() - self._lacked_room_at < 3 * _PAUSE_SECONDS

    def write(self, change: Callable[[Session], Result]) -> Result:
        """`change` may be called many times, and only the last is committed."""

        def commit() -> Result:
            with self._database.writing() as session:
                return change(session)

        return self.retry(commit)

    def retry(self, action: Callable[[], Result]) -> Result:
        refusals = 0
        while True:
            try:
                return action()
            except (*OUTAGES, OSError) as error:
                if is_disk_full(error):
                    self._lacked_room_at = time.monotonic()
                elif isinstance(error, OSError):
                    raise
                else:
                    refusals = refusals + 1 if self._database_answers() else 0
                    if refusals == _MOST_REFUSALS:
                        raise DatabaseRefusalError from error
                log_outage(error)
            time.sleep(_PAUSE_SECONDS)
            checkpoint()

    def _database_answers(self) -> bool:
        try:
            with self._database.reading() as session:
                return bool(session.scalar(select(1)))
        except OUTAGES:
            return False


def log_outage(error: BaseException) -> None:
    cause = "A disk is full, so work waits for room" if is_disk_full(error) else "The database did not answer"
    log.warning("%s: %s", cause, str(getattr(error, "orig", error)).strip().partition("\n")[0])
