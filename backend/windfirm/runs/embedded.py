"""The worker process of embedded mode. Its standard input is a pipe from `serve`.

A byte on the pipe means that there is work. The pipe closes when `serve` ends, however it ends, and then this
process ends too.
"""

import logging
import os
import signal
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import NoReturn

from windfirm.config import Config
from windfirm.logs import configure_logging
from windfirm.runs.dispatch import REPLACE_AT_ONCE
from windfirm.runs.worker import Worker, yield_to_the_page
from windfirm.steps.direct import usable_cores
from windfirm.store.database import Database
from windfirm.store.tasks import ORDINARY, URGENT, expire_leases
from windfirm.workflows.precompiling import precompile

_POLL_SECONDS = 1.0


class WorkerThreads:
    """Threads that work the queue: one a core, and as many again that only urgent tasks may use."""

    def __init__(self, database: Database, config: Config, restart: Callable[[], None] | None = None) -> None:
        self._bells = [threading.Event() for _ in range(2 * (config.worker_threads or usable_cores()))]
        self._stopped = False
        self.worker = Worker(database, config, self.wake, restart)
        for index, bell in enumerate(self._bells):
            priority = URGENT if index % 2 else ORDINARY
            threading.Thread(target=self._work, args=(bell, priority), name="worker", daemon=True).start()

    def wake(self) -> None:
        for bell in self._bells:
            bell.set()

    def stop(self) -> None:
        self._stopped = True
        self.worker.close()
        self.wake()

    def _work(self, bell: threading.Event, max_priority: int) -> None:
        while not self._stopped:
            bell.clear()
            if not self.worker.work_once(max_priority):
                bell.wait(_POLL_SECONDS)


def main() -> NoReturn:
    yield_to_the_page()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    config = Config.model_validate_json(sys.stdin.buffer.readline())
    configure_logging(config)
    database = Database(config.database_url)
    with database.writing() as session:
        expire_leases(session)
    threads = WorkerThreads(database, config, restart=partial(os._exit, REPLACE_AT_ONCE))
    threading.Thread(target=precompile, name="precompiling", daemon=True).start()
    with suppress(KeyboardInterrupt):
        while sys.stdin.buffer.read(1):
            threads.wake()
    try:
        threads.stop()
        logging.shutdown()
    finally:
        os._exit(0)  # a compiled kernel cannot be interrupted, and its work is not needed


if __name__ == "__main__":
    main()
