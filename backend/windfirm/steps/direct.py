"""Runs steps in this process, on threads: the runner of the Python API and the command line."""

import os
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed

from pydantic import BaseModel

from windfirm.steps.cache import FileCache, Keys
from windfirm.steps.calls import Call, Result
from windfirm.steps.cancellation import cancellable
from windfirm.study.exposure import StormSet

ProgressListener = Callable[[str, int, int], None]  # stage, steps done, steps in all


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class DirectRunner:
    def __init__(
        self,
        cache: FileCache | None = None,
        threads: int | None = None,
        on_progress: ProgressListener = lambda stage, done, total: None,
        on_publish: Callable[[str, BaseModel], None] = lambda name, document: None,
    ) -> None:
        self._cache = cache
        self._threads = threads or usable_cores()
        self._on_progress = on_progress
        self._on_publish = on_publish

    def run(self, stage: str, calls: Sequence[Call[Result]]) -> list[Result]:
        keys, stopped = Keys(), threading.Event()

        def execute(call: Call[Result]) -> Result:
            with cancellable(stopped.is_set):
                return self._cache.fetch(keys.of_call(call), call.execute) if self._cache else call.execute()

        self._on_progress(stage, 0, len(calls))
        pool = ThreadPoolExecutor(self._threads)
        try:
            futures = [pool.submit(execute, call) for call in calls]
            for done, future in enumerate(as_completed(futures), start=1):
                future.result()
                self._on_progress(stage, done, len(calls))
            return [future.result() for future in futures]
        finally:
            # After an error or Ctrl-C, the other steps stop at their next checkpoint.
            stopped.set()
            pool.shutdown(cancel_futures=True)

    def expect(self, rounds: int) -> None:
        """The command line shows each stage by itself."""

    def publish(self, name: str, document: BaseModel) -> None:
        self._on_publish(name, document)

    def publish_storms(self, storms: StormSet) -> None:
        """Only the service keeps runs."""
