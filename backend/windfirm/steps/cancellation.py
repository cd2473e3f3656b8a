"""Lets long computations stop when their run is cancelled."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_is_cancelled: ContextVar[Callable[[], bool]] = ContextVar("is_cancelled", default=lambda: False)


class Cancelled(Exception):
    """Nobody wants the result of this step any longer."""


def checkpoint() -> None:
    """Raise `Cancelled` if the run was cancelled. Long loops call this at least twice a second."""
    if _is_cancelled.get()():
        raise Cancelled


@contextmanager
def cancellable(is_cancelled: Callable[[], bool]) -> Iterator[None]:
    """Make `checkpoint` ask `is_cancelled`, which is called often and so must be cheap."""
    token = _is_cancelled.set(is_cancelled)
    try:
        yield
    finally:
        _is_cancelled.reset(token)
