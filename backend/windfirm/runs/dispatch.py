"""How the service reaches its workers: through the broker, or as a process that it keeps alive."""

import logging
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from typing import Protocol

from windfirm.config import Config
from windfirm.errors import InputError, Problem

REPLACE_AT_ONCE = 75  # the exit status of a worker that ends itself on purpose
_RESTART_SECONDS = 1.0
_GRACE_SECONDS = 3.0

log = logging.getLogger(__name__)


class Supervisor:
    def __init__(self, config: Config) -> None:
        self._config = config
        self._closing = threading.Event()
        self._process = self._spawn()
        self._keeper = threading.Thread(target=self._keep, name="supervisor", daemon=True)
        self._keeper.start()

    def wake(self) -> None:
        _send(self._process, b"\n")

    def is_ready(self) -> bool:
        return self._process.poll() is None

    def close(self) -> None:
        self._closing.set()
        while self._keeper.is_alive():
            process = self._process
            _hang_up(process)
            self._keeper.join(_GRACE_SECONDS)
            process.kill()

    def _spawn(self) -> subprocess.Popen[bytes]:
        # -P keeps the files of the current folder from being imported.
        command = [sys.executable, "-P", "-m", "windfirm.runs.embedded"]
        # The log is on standard error. HiGHS writes stray lines to standard output.
        process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, bufsize=0)
        _send(process, self._config.model_dump_json().encode() + b"\n")
        return process

    def _keep(self) -> None:
        while True:
            code = self._process.wait()
            _hang_up(self._process)
            if self._closing.wait(0 if code == REPLACE_AT_ONCE else _RESTART_SECONDS):
                return
            if code != REPLACE_AT_ONCE:
                log.warning("The worker process ended with status %d. Starting another.", code)
            self._process = self._spawn()


def _send(process: subprocess.Popen[bytes], data: bytes) -> None:
    with suppress(OSError, ValueError):  # it has ended; the next one looks for work when it starts
        if process.stdin:
            process.stdin.write(data)


def _hang_up(process: subprocess.Popen[bytes]) -> None:
    if process.stdin:
        process.stdin.close()


class Dispatcher(Protocol):
    def wake(self) -> None:
        """Say that a run was queued or cancelled, and committed. The sweep would find that, only later."""

    def is_ready(self) -> bool:
        """Whether the broker answers, or the embedded worker lives."""

    def close(self) -> None: ...


@contextmanager
def dispatching(config: Config) -> Iterator[Dispatcher]:
    """In embedded mode this starts and stops the worker process. The database must be migrated."""
    with closing(
        _broker(config, config.broker_url) if config.broker_url else Supervisor(config)
    ) as dispatcher:
        yield dispatcher


def _broker(config: Config, url: str) -> Dispatcher:
    try:
        from windfirm.runs.broker import BrokerDispatcher
    except ImportError:
        remedy = "Install Windfirm with its server extra: pip install '.[server]'"
        raise InputError(Problem("WINDFIRM_BROKER_URL", "Celery is not installed", remedy)) from None
    return BrokerDispatcher(config, url)
