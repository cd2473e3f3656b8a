"""The processor time of steps. It is cached with their results, so a repeated run reports the same."""

import time
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from pydantic import BaseModel

from windfirm.steps.calls import Call, Result, Runner, call, step
from windfirm.study.exposure import StormSet

# What any search needs before it starts.
_UNTIMED_STAGES = frozenset({"fit", "storms", "exposure", "traffic", "baseline"})


def timed(untimed: Call[Result]) -> Call[tuple[Result, float]]:
    """The same call, giving its seconds beside its result."""
    return call(_time, untimed.name, *untimed.args, **untimed.kwargs)


class Stopwatch:
    """A runner for a run within a run: it adds up the time of each stage, and publishes nothing."""

    def __init__(self, runner: Runner) -> None:
        self._runner = runner
        self.seconds: dict[str, float] = defaultdict(float)

    def run(self, stage: str, calls: Sequence[Call[Result]]) -> list[Result]:
        if stage in _UNTIMED_STAGES:
            return self._runner.run(stage, calls)
        results = self._runner.run(stage, [timed(each) for each in calls])
        self.seconds[stage] += sum(seconds for _, seconds in results)
        return [result for result, _ in results]

    def expect(self, rounds: int) -> None:
        """The outer run has more ahead of it than the inner one knows."""

    def publish(self, name: str, document: BaseModel) -> None:
        """The inner run's parts are not the outer run's."""

    def publish_storms(self, storms: StormSet) -> None:
        """The outer run has the same storms."""


@step
def _time(name: str, /, *args: Any, **kwargs: Any) -> tuple[Any, float]:
    started = time.thread_time()
    return Call(name, args, kwargs).execute(), time.thread_time() - started
