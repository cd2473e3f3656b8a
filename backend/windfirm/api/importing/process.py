"""A process with capped memory and time, so that no large or damaged file can stall or crash the service.

Starting one takes longer than reading most files, so the last one is kept for a minute, if it stayed small.
"""

import atexit
import os
import pickle
import subprocess
import sys
import threading
import time
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import suppress
from typing import Any

import psutil

from windfirm.api.limits import MEGABYTE
from windfirm.errors import InputError, Problem

_MOST_SECONDS = 900
_WATCH_SECONDS = 0.05
_SPARE_SECONDS, _SPARE_MB = 60, 500
# Each thread of a numerical library reserves memory, which counts against the cap.
_ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
_SMALLER = "Export them again, with a smaller area or fewer rows"


class _Reader:
    def __init__(self, max_mb: int) -> None:
        self.max_mb = max_mb
        command = [sys.executable, "-P", "-m", "windfirm.api.importing", str(max_mb * MEGABYTE)]
        self._process = psutil.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=os.environ | _ONE_THREAD
        )

    def ask(self, request: object) -> Any:
        """Where no answer comes within the limits, the process is stopped and the files are refused."""
        with ThreadPoolExecutor(1, thread_name_prefix="upload") as thread:
            exchange = thread.submit(self._exchange, request)
            try:
                return self._watch(exchange)
            except Exception as error:
                self.stop()
                raise InputError(self._problem(error)) from error

    def _watch(self, exchange: Future[Any]) -> Any:
        deadline = time.monotonic() + _MOST_SECONDS
        while time.monotonic() < deadline:
            if wait([exchange], _WATCH_SECONDS).done:
                return exchange.result()
            if self.megabytes() > self.max_mb:
                raise MemoryError
        raise TimeoutError

    def megabytes(self) -> float:
        """With those of the processes that it starts for workbooks and NetCDF."""
        total = 0
        for process in self._family():
            with suppress(psutil.Error):
                total += process.memory_info().rss
        return total / MEGABYTE

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def stop(self) -> None:
        for process in self._family():
            with suppress(psutil.Error):
                process.kill()
        with suppress(OSError), self._process:  # closes the pipes
            self._process.wait()

    def _exchange(self, request: object) -> Any:
        pickle.dump(request, self._process.stdin)
        self._process.stdin.flush()
        if isinstance(answer := pickle.load(self._process.stdout), MemoryError):
            raise answer
        return answer

    def _family(self) -> list[psutil.Process]:
        try:
            return [self._process, *self._process.children(recursive=True)]
        except psutil.Error:
            return []

    def _problem(self, error: Exception) -> Problem:
        if isinstance(error, MemoryError):
            cause = f"they are too large to read in this service's limit of {self.max_mb:,} MB of memory"
            return Problem("the files", cause, f"{_SMALLER}, or have WINDFIRM_MAX_READER_MB raised")
        if isinstance(error, TimeoutError):
            return Problem(
                "the files", f"they are too large to read in {_MOST_SECONDS / 60:g} minutes", _SMALLER
            )
        return Problem("the files", "they could not be read: one is damaged, or they are too large", _SMALLER)


class _Spare:
    """At most one reader that waits for the next upload."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._kept: tuple[_Reader, threading.Timer] | None = None
        atexit.register(self.keep, None)

    def take(self, max_mb: int) -> _Reader:
        reader = self._swap(None)
        if reader and reader.max_mb == max_mb and reader.is_alive():
            return reader
        if reader:
            reader.stop()
        return _Reader(max_mb)

    def keep(self, reader: _Reader | None) -> None:
        if earlier := self._swap(reader):
            earlier.stop()

    def _swap(self, reader: _Reader | None) -> _Reader | None:
        with self._lock:
            earlier, self._kept = self._kept, None
            if reader:
                expiry = threading.Timer(_SPARE_SECONDS, self.keep, [None])
                expiry.daemon = True
                expiry.start()
                self._kept = reader, expiry
        if earlier is None:
            return None
        earlier[1].cancel()
        return earlier[0]


_spare = _Spare()


def call_capped(function: str, arguments: tuple[Any, ...], scratch: str, max_mb: int) -> Any:
    """`function` is named as `module:name`, so that the service need not import it."""
    reader = _spare.take(max_mb)
    answer = reader.ask((function, arguments, scratch))
    if reader.megabytes() < _SPARE_MB:
        _spare.keep(reader)
    else:
        reader.stop()
    if isinstance(answer, Exception):
        raise answer
    return answer
