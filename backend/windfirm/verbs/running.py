"""How verbs run their workflows: in this process, on all its cores, over a cache under `WINDFIRM_HOME`."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

from windfirm.home import home_folder
from windfirm.steps.cache import FileCache
from windfirm.steps.calls import STAGES
from windfirm.steps.direct import DirectRunner, ProgressListener
from windfirm.study.study import Study
from windfirm.workflows.registry import AnyRequest, run_request

Result = TypeVar("Result")

_CACHE_BYTES = 2 * 1024**3


def _log_stage(stage: str, done: int, total: int) -> None:
    if done == 0:
        logging.getLogger("windfirm").info(STAGES[stage])


_listener: ContextVar[ProgressListener] = ContextVar("listener", default=_log_stage)


@contextmanager
def progress_to(listener: ProgressListener) -> Iterator[None]:
    """Verbs called inside tell `listener` of their progress, in place of the log."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


@contextmanager
def cached_runner() -> Iterator[DirectRunner]:
    cache = FileCache(home_folder() / "cache" / "steps")
    yield DirectRunner(cache, on_progress=_listener.get())
    cache.trim(_CACHE_BYTES)


def run(study: Study, request: AnyRequest, result_type: type[Result]) -> Result:
    with cached_runner() as runner:
        result = run_request(runner, study, request)
    assert isinstance(result, result_type)
    return result
