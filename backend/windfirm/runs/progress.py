"""How far a run has come, and how long it has left, from the times that the run itself has taken.

A run goes in rounds of steps, and its function says how many more it expects; until it does, the last run of
its kind gives the count. The round under way is timed by its finished steps, and each round ahead is taken to
last as long as the run's rounds have on average.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from windfirm.schemas.run import Stage
from windfirm.steps.calls import STAGES
from windfirm.store.columns import now
from windfirm.store.tables.runs import RunRow

_MOST_BEFORE_THE_END = 0.99
_LEAST_ROUNDS_UNFORESEEN = 4
_LEAST_SHARE_FOR_A_PACE = 0.05


@dataclass(frozen=True)
class Progress:
    stages: list[Stage]
    share: float
    seconds_left: float | None


def extend_batches(run: RunRow, rounds: Sequence[tuple[str, int, int | None]]) -> list[dict[str, Any]]:
    """The run's rounds as they are stored, each with the second of the run at which it was first reached."""
    second = _elapsed(run)
    new = [{"stage": stage, "steps": steps, "ahead": ahead, "at": second} for stage, steps, ahead in rounds]
    # What was foreseen stays as it was, so that the bar does not go back.
    for batch, known in zip(new, run.batches, strict=False):
        batch |= {"ahead": known.get("ahead"), "at": known["at"]}
    return new


def progress_of(run: RunRow, steps_left: int) -> Progress:
    """`steps_left` counts those of the last round. A run that has stopped remembers its own."""
    if not run.batches:
        return Progress([], float(run.state == "succeeded"), None)
    last = run.batches[-1]
    steps_left = last.get("left", steps_left)
    stages = _stages(run.batches, steps_left)
    if run.state == "succeeded":
        return Progress(stages, 1.0, None)

    share, seconds_left = 0.0, None
    timed: list[float] = []  # the seconds of each round. One that was found in the cache says nothing
    # The clock stops with a round's last step, or the bar could pass the point at which the next is reached.
    ends = [batch["at"] for batch in run.batches[1:]] + [_elapsed(run, None if steps_left else run.worked_at)]
    for batch, end in zip(run.batches, ends, strict=True):
        spent = end - batch["at"]
        done = 1 - steps_left / max(batch["steps"], 1) if batch is last else 1
        if spent <= 0 or not (done or timed):
            continue
        timed.append(spent / done if done else max(spent, sum(timed) / len(timed)))
        # A function that has not said, or has gone past its word, is taken to be halfway.
        ahead = batch.get("ahead")
        rounds_ahead = max(len(timed), _LEAST_ROUNDS_UNFORESEEN) if ahead is None else ahead
        from_its_start = timed[-1] + rounds_ahead * sum(timed) / len(timed)
        # Each round takes its part of what is left of the bar, which therefore never goes back.
        share += (1 - share) * done * timed[-1] / from_its_start
        seconds_left = None if ahead is None else round(from_its_start - spent, 1)
    has_pace = run.state == "running" and share >= _LEAST_SHARE_FOR_A_PACE and bool(seconds_left)
    return Progress(stages, min(share, _MOST_BEFORE_THE_END), seconds_left if has_pace else None)


def _stages(batches: list[dict[str, Any]], steps_left: int) -> list[Stage]:
    totals: Counter[str] = Counter()
    for batch in batches:
        totals[batch["stage"]] += batch["steps"]
    done = totals - Counter({batches[-1]["stage"]: steps_left})
    return [
        Stage(name=name, title=STAGES.get(name, name), done=done[name], total=totals[name]) for name in totals
    ]


def _elapsed(run: RunRow, until: datetime | None = None) -> float:
    end = until or run.finished_at or now()
    return round((end - run.started_at).total_seconds(), 3) if run.started_at else 0.0
