"""How far a run has come, and how long it has left. Both are estimates.

A run's function does not know how many batches of steps lie ahead. So each kind has a list of its usual
stages, and the pace that the run has shown turns what is left of that list into seconds.
"""

from collections import Counter
from dataclasses import dataclass
from typing import Any, NamedTuple

from windfirm.schemas.run import Stage
from windfirm.steps.calls import STAGES
from windfirm.store.columns import now
from windfirm.store.tables.runs import RunRow


class StageEstimate(NamedTuple):
    batches: int
    work: float  # of each batch: about its seconds for the example, on two cores


StageEstimates = dict[str, StageEstimate]  # by stage

_EVALUATION = 1.5
_PREPARING = {"fit": StageEstimate(1, 1.0), "storms": StageEstimate(1, 2.0), "traffic": StageEstimate(1, 0.2)}
_PROVING = _PREPARING | {"baseline": StageEstimate(1, _EVALUATION), "least-loss": StageEstimate(1, 1.0)}


def expected_stages(request: dict[str, Any], settings: dict[str, Any]) -> StageEstimates:
    """The request and the study's settings are as stored, perhaps by a release with fewer fields."""
    stages, kind, model = _papers_stages(request), request["kind"], settings["model"]
    by_chance, by_value = model.get("closure") == "chance", model.get("recommend") == "value"
    budgets = len(set(request.get("budgets", ())))
    evaluates = kind in ("optimize", "budget-curve", "evaluate", "explain", "appraise")
    if by_chance and not model.get("draws") and evaluates:
        stages["draws"] = StageEstimate(1, _EVALUATION)
    if by_chance and kind == "optimize":
        stages["report"] = StageEstimate(budgets, 20.0)
    if by_chance and kind == "budget-curve":
        stages["report"] = StageEstimate(1, 4 * stages.pop("verify").work)
    if by_value and kind in ("optimize", "budget-curve"):
        stages["value"] = StageEstimate(2 + 2 * request.get("points", budgets), 0.4)
        stages.setdefault("search", StageEstimate(request.get("points", 0), 0.01))
    if settings["hazard"].get("local_wind"):
        stages.setdefault("exposure", StageEstimate(1, 0.2))
    return stages


def _papers_stages(request: dict[str, Any]) -> StageEstimates:
    match request["kind"]:
        case "optimize":
            return _search(len(set(request["budgets"])), request["surrogate"] == "forest")
        case "budget-curve":
            return _PROVING | {
                "least-loss": StageEstimate(2, 1.0),
                "verify": StageEstimate(1, 0.7 * request["points"]),
            }
        case "evaluate":
            return _PREPARING | {"evaluate": StageEstimate(1, _EVALUATION)}
        case "explain":
            return _PREPARING | {"evaluate": StageEstimate(1, _EVALUATION), "explain": StageEstimate(1, 0.5)}
        case "appraise":
            return _appraisal(request)
        case "validate":
            return _PREPARING | {
                "fit": StageEstimate(4, 1.0),
                "exposure": StageEstimate(1, 0.5),
                "validate": StageEstimate(5, 4.0),
            }
        case "experiments":
            long_stages = {
                "labels": StageEstimate(2, 30.0),
                "regressors": StageEstimate(1, 150.0),
                "experiments": StageEstimate(3, 10.0),
            }
            return _search(budgets=5, has_forest=True) | long_stages
        case kind:
            return _PREPARING | {kind: StageEstimate(1, 3.0)}


def _search(budgets: int, has_forest: bool) -> StageEstimates:
    forest = {"labels": StageEstimate(1, 14.0), "forest": StageEstimate(1, 3.0)} if has_forest else {}
    return (
        _PROVING
        | forest
        | {"search": StageEstimate(1 + 5 * budgets, 2.5), "verify": StageEstimate(1 + 3 * budgets, 3.5)}
    )


def _appraisal(request: dict[str, Any]) -> StageEstimates:
    each_time = _EVALUATION * (1 + len(request["schemes"]))
    fresh, varied, payoff = (bool(request.get(part)) for part in ("fresh", "sensitivity", "payoff"))
    return _PREPARING | {
        "evaluate": StageEstimate(2, (each_time + 7.0) / 2) if payoff else StageEstimate(1, each_time),
        "appraise": StageEstimate(1 + fresh + bool(request["annual_budget"]), 1.0),
        "exposure": StageEstimate(bool(request["schemes"]), 0.2),
        "explain": StageEstimate(3 * bool(request["schemes"]), 0.1),
        "baseline": StageEstimate(payoff, _EVALUATION),
        "value": StageEstimate(2 * payoff, 1.0),
        "fresh": StageEstimate(fresh, each_time),
        "sensitivity": StageEstimate(8 * varied, each_time),
    }


_MOST_BEFORE_THE_END = 0.99
_LEAST_SHARE_FOR_A_PACE = 0.05


@dataclass(frozen=True)
class Progress:
    stages: list[Stage]
    share: float
    seconds_left: float | None


def extend_batches(run: RunRow, batches: list[tuple[str, int]]) -> list[dict[str, Any]]:
    """The run's batches, each with the second of the run at which it was first reached."""
    reached = [batch["at"] for batch in run.batches] + [_elapsed(run)] * len(batches)
    return [
        {"stage": stage, "steps": steps, "at": at}
        for (stage, steps), at in zip(batches, reached, strict=False)
    ]


def progress_of(run: RunRow, steps_left: int) -> Progress:
    """`steps_left` counts those of the last batch. A run that has stopped remembers its own."""
    if not run.batches:
        return Progress([], float(run.state == "succeeded"), None)
    steps_left = run.batches[-1].get("left", steps_left)
    stages = _stages(run.batches, steps_left)
    if run.state == "succeeded":
        return Progress(stages, 1.0, None)
    expected = expected_stages(run.request, run.version.settings)
    work = _work_done(run.batches, steps_left, expected)
    total = sum(estimate.batches * estimate.work for estimate in expected.values())
    share = min(sum(work) / total, _MOST_BEFORE_THE_END)

    # Batches that were found in the cache took no time, and say nothing of the pace.
    ends = [batch["at"] for batch in run.batches[1:]] + [_elapsed(run)]
    computed = sum(
        done for done, batch, end in zip(work, run.batches, ends, strict=True) if end > batch["at"]
    )
    if run.state != "running" or share == _MOST_BEFORE_THE_END or computed < _LEAST_SHARE_FOR_A_PACE * total:
        return Progress(stages, share, None)
    return Progress(
        stages, share, round((1 - share) * total * (ends[-1] - run.batches[0]["at"]) / computed, 1)
    )


def _stages(batches: list[dict[str, Any]], steps_left: int) -> list[Stage]:
    totals: Counter[str] = Counter()
    for batch in batches:
        totals[batch["stage"]] += batch["steps"]
    done = totals - Counter({batches[-1]["stage"]: steps_left})
    return [
        Stage(name=name, title=STAGES.get(name, name), done=done[name], total=totals[name]) for name in totals
    ]


def _work_done(batches: list[dict[str, Any]], steps_left: int, expected: StageEstimates) -> list[float]:
    """For each batch. Those beyond the expected ones count for nothing."""
    seen: Counter[str] = Counter()
    work = []
    for batch in batches:
        seen[batch["stage"]] += 1
        estimate = expected.get(batch["stage"])
        work.append(estimate.work if estimate and seen[batch["stage"]] <= estimate.batches else 0.0)
    work[-1] *= 1 - steps_left / max(batches[-1]["steps"], 1)
    return work


def _elapsed(run: RunRow) -> float:
    return round(((run.finished_at or now()) - run.started_at).total_seconds(), 3) if run.started_at else 0.0
