"""The worker process of embedded mode. Its standard input is a pipe from `serve`.

A byte on the pipe means that a run was queued or cancelled. The pipe closes when `serve` ends, however it
ends, and then this process ends too.
"""

import logging
import os
import signal
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import BinaryIO, NoReturn

from windfirm.config import Config
from windfirm.logs import configure_logging
from windfirm.runs.dispatch import REPLACE_AT_ONCE
from windfirm.runs.sending import SHORT_WORK
from windfirm.runs.sweep import Sweep
from windfirm.runs.trouble import Patience
from windfirm.runs.worker import Worker, prepare_process
from windfirm.steps.direct import usable_cores
from windfirm.store.database import Database
from windfirm.store.tasks import Message, count_tasks, take_back_all
from windfirm.workflows.precompiling import precompile

_STANDARD_INPUT = 0

log = logging.getLogger(__name__)


class WorkerThreads:
    """Stands in for Celery: a queue by priority, a thread for each core, and as many again for short work."""

    def __init__(self, database: Database, config: Config, restart: Callable[[], None] | None = None) -> None:
        self._cores = config.worker_threads or usable_cores()
        self._waiting: list[Message] = []
        self._running: list[Message] = []
        self._change = threading.Condition()
        self._stopped = False
        self._worker = Worker(database, config, self, restart)
        self._sweep = Sweep(database, config, self)
        self._sweep.start()
        for _ in range(2 * self._cores):
            threading.Thread(target=self._work, name="worker", daemon=True).start()

    def wake(self) -> None:
        self._sweep.wake()

    def send(self, messages: Sequence[Message]) -> None:
        with self._change:
            self._waiting = sorted([*self._waiting, *messages], key=lambda message: message.priority)
            self._change.notify(len(messages))

    def backlog(self) -> int:
        return len(self._waiting)

    def stop(self) -> None:
        with self._change:
            self._stopped = True
            self._change.notify_all()
        self._sweep.close()
        self._worker.close()

    def _work(self) -> None:
        while message := self._take():
            try:
                self._worker.perform(message.task_id, message.key)
            except Exception:
                log.exception("A task of run %d broke off, and will be sent again", message.run_id)
            with self._change:
                self._running.remove(message)
                self._change.notify()

    def _take(self) -> Message | None:
        with self._change:
            while not self._stopped:
                if message := next(filter(self._may_start, self._waiting), None):
                    self._waiting.remove(message)
                    self._running.append(message)
                    return message
                self._change.wait()
            return None

    def _may_start(self, message: Message) -> bool:
        # A crash takes all of the process's tasks with it. Retrying them one by one finds the culprit.
        if message.crashes and any(other.crashes for other in self._running):
            return False
        return sum(not _passes(message, other) for other in self._running) < self._cores


def _passes(message: Message, running: Message) -> bool:
    """Whether it may start beside another run's task, and not wait for that one's core."""
    is_shorter = message.priority <= SHORT_WORK or message.priority < running.priority
    return is_shorter and message.run_id != running.run_id


def main() -> NoReturn:
    pipe = _take_standard_input()
    prepare_process()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    config = Config.model_validate_json(pipe.readline())
    configure_logging(config)
    database = Database(config.database_url)
    Patience(database).write(take_back_all)
    with database.reading() as session:
        is_idle = not any(count_tasks(session).values())
    threads = WorkerThreads(database, config, restart=partial(os._exit, REPLACE_AT_ONCE))
    if config.warm_up and is_idle:  # a run that waits loads the model itself, and would only be held up
        threading.Thread(target=precompile, name="precompiling", daemon=True).start()
    with suppress(KeyboardInterrupt):
        while pipe.read(1):
            threads.wake()
    try:
        threads.stop()
        logging.shutdown()
    finally:
        os._exit(0)  # a compiled kernel cannot be interrupted, and its work is not needed


def _take_standard_input() -> BinaryIO:
    """On Windows, a thread that blocks on standard input itself stalls the loading of SciPy in all others."""
    pipe = os.fdopen(os.dup(_STANDARD_INPUT), "rb", buffering=0)
    os.dup2(os.open(os.devnull, os.O_RDONLY), _STANDARD_INPUT)
    return pipe


if __name__ == "__main__":
    main()
