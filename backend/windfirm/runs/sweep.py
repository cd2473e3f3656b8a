"""The one periodic look at the database: it starts new runs, sends lost tasks again and prunes the cache."""

import logging
import threading
import time

from windfirm.config import Config
from windfirm.runs.sending import SHORT_WORK, Queue, due_messages
from windfirm.runs.trouble import is_stalled, log_outage
from windfirm.store.blobs import prune_blobs
from windfirm.store.database import OUTAGES, Database
from windfirm.store.runs import active_runs
from windfirm.store.storms import prune_storms
from windfirm.store.tasks import mark_sent_again, take_back_expired

_BUSY_SECONDS = 1.0
_IDLE_SECONDS = 15.0

log = logging.getLogger(__name__)


class Sweep:
    """It runs in the API in server mode, and in the worker in embedded mode. A second one does no harm."""

    def __init__(self, database: Database, config: Config, queue: Queue) -> None:
        self._database = database
        self._queue = queue
        self._lease_seconds = config.lease_seconds
        self._cache_bytes = config.step_cache_mb * 1024**2
        self._active: set[int] | None = None
        self._broker_was_away = False
        self._leases_count_from = 0.0
        self._woken = threading.Event()
        self._closed = False
        self._thread = threading.Thread(target=self._repeat, name="sweep", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def wake(self) -> None:
        self._woken.set()

    def close(self) -> None:
        self._closed = True
        self.wake()
        self._thread.join(_BUSY_SECONDS)

    def once(self) -> bool:
        """Returns whether any run is active."""
        with self._database.reading() as session:
            active = {run.id for run in active_runs(session)}
        if active:
            self._send()
        if self._active is None or self._active - active:
            with self._database.writing() as session:
                prune_blobs(session, self._cache_bytes)
                prune_storms(session)
        self._active = active
        return bool(active)

    def _send(self) -> None:
        backlog = self._queue.backlog()
        if backlog is None:
            self._broker_was_away = True
            return
        with self._database.writing() as session:
            lost = take_back_expired(session) if time.monotonic() >= self._leases_count_from else 0
            messages = []
            # While nobody takes messages, more of them would only pile up.
            if not backlog or not is_stalled(session, self._lease_seconds):
                # A task that waits so long is lost or starved, and a better priority mends the latter.
                patience = 0 if self._broker_was_away else self._lease_seconds
                messages = mark_sent_again(session, patience, SHORT_WORK + 1)
            messages += due_messages(session)
        if lost:
            log.warning("Workers fell silent, and %d of their tasks are sent again", lost)
        self._broker_was_away = False
        self._queue.send(messages)

    def _repeat(self) -> None:
        while not self._closed:
            self._woken.clear()
            is_busy = True
            try:
                is_busy = self.once()
            except OUTAGES as error:
                log_outage(error)
                # Workers could not renew their leases either, and are not to be taken for dead.
                self._leases_count_from = time.monotonic() + self._lease_seconds
            except Exception:
                log.exception("The sweep failed, and will try again")
            self._woken.wait(_BUSY_SECONDS if is_busy else _IDLE_SECONDS)
