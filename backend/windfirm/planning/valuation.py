"""What a scheme is worth, and which of several to recommend. Both search and appraisal go by this."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.planning.economics import present_benefit, traffic_loss
from windfirm.planning.evaluation import PreparedStudy, evaluate_each
from windfirm.planning.model import Draws
from windfirm.planning.outcome import Outcome
from windfirm.schemas.evaluation import Figures
from windfirm.steps.calls import Runner
from windfirm.study.scheme import as_planted, scheme_cost, without_replanting

_TOLD_APART_AT_ERRORS = 2


@dataclass(frozen=True, eq=False)
class Evaluated:
    scheme: Ints
    outcome: Outcome
    while_young: Outcome  # until new trees are established: of the scheme without its replanting


@dataclass(frozen=True, eq=False)
class Valued:
    cost: float
    net_present_value: float
    by_draw: Floats  # of its `TrafficBenefit`, like the next
    misfit: Floats


@dataclass(frozen=True, eq=False)
class TrafficBenefit:
    """The part of a scheme's present value that chance decides."""

    value: float
    by_draw: Floats  # the value is the sum of the storms' means of these
    misfit: Floats  # as in `Outcome`


class Evaluator:
    """Evaluates schemes by the full model on one set of draws, each once."""

    def __init__(self, runner: Runner, prepared: PreparedStudy) -> None:
        self.runner, self.prepared = runner, prepared
        self._known: dict[tuple[Draws, bytes], Outcome] = {}

    def outcomes(self, stage: str, schemes: Sequence[Ints]) -> list[Outcome]:
        return self._outcomes(stage, [(self.prepared, scheme) for scheme in schemes])

    def evaluated(self, stage: str, schemes: Sequence[Ints]) -> list[Evaluated]:
        """With all that their value depends on."""
        study, whole = self.prepared.study, [(self.prepared, scheme) for scheme in schemes]
        parts = [
            (self.prepared.for_early_years, without_replanting(study.works, scheme)) for scheme in schemes
        ]
        found = self._outcomes(
            stage, whole + (parts if study.settings.economics.establishment_years else whole)
        )
        return list(map(Evaluated, schemes, found, found[len(schemes) :]))

    def _outcomes(self, stage: str, wanted: list[tuple[PreparedStudy, Ints]]) -> list[Outcome]:
        keys = [(prepared.draws, scheme.tobytes()) for prepared, scheme in wanted]
        fresh = {key: pair for key, pair in zip(keys, wanted, strict=True) if key not in self._known}
        if fresh:
            self._known.update(
                zip(fresh, evaluate_each(self.runner, stage, list(fresh.values())), strict=True)
            )
        return [self._known[key] for key in keys]


def evaluated(
    runner: Runner, stage: str, prepared: PreparedStudy, schemes: Sequence[Ints]
) -> list[Evaluated]:
    """The roads as planted, then each scheme."""
    return Evaluator(runner, prepared).evaluated(stage, [as_planted(prepared.study), *schemes])


def valued(prepared: PreparedStudy, baseline: Evaluated, found: Evaluated) -> Valued:
    """`baseline` is the roads as planted, on the same draws."""
    economics, years = prepared.study.settings.economics, prepared.storms.exposure.years
    trees = [(before.loss - after.loss) / years for before, after in _periods(baseline, found)]
    traffic, cost = traffic_benefit(prepared, baseline, found), scheme_cost(prepared.study, found.scheme)
    benefit = present_benefit(trees[0], trees[1], economics).sum() + traffic.value
    return Valued(cost, float(benefit) - cost, traffic.by_draw, traffic.misfit)


def traffic_benefit(prepared: PreparedStudy, baseline: Evaluated, found: Evaluated) -> TrafficBenefit:
    economics, years = prepared.study.settings.economics, prepared.storms.exposure.years
    saved, misfits = [], []
    for before, after in _periods(baseline, found):
        delay_days = before.by_draw.delay_days - after.by_draw.delay_days
        lost_trip_days = before.by_draw.lost_trip_days - after.by_draw.lost_trip_days
        saved.append(traffic_loss(delay_days, lost_trip_days, prepared.traffic, economics) / years)
        misfit = before.misfit.delay_days - after.misfit.delay_days
        misfits.append(traffic_loss(misfit, np.zeros_like(misfit), prepared.traffic, economics) / years)
    by_draw, outcome = present_benefit(saved[0], saved[1], economics), found.outcome
    value = (by_draw / outcome.draws[outcome.storm_of_draw]).sum()
    return TrafficBenefit(float(value), by_draw, present_benefit(misfits[0], misfits[1], economics))


def _periods(baseline: Evaluated, found: Evaluated) -> list[tuple[Outcome, Outcome]]:
    return [(baseline.outcome, found.outcome), (baseline.while_young, found.while_young)]


def reported(prepared: PreparedStudy, baseline: Evaluated, found: Evaluated) -> tuple[Figures, float]:
    """A scheme's figures, with the error of its net present value among theirs, and that value."""
    figures, worth = prepared.figures(found.scheme, found.outcome), valued(prepared, baseline, found)
    errors = figures.standard_errors | {
        "net_present_value": found.outcome.error_of_total(worth.by_draw, worth.misfit)
    }
    return figures.model_copy(update={"standard_errors": errors}), worth.net_present_value


def recommended(prepared: PreparedStudy, baseline: Evaluated, rivals: Sequence[Evaluated]) -> int:
    """The place of the scheme of highest value, or of the cheapest that the draws cannot tell from it."""
    values = [valued(prepared, baseline, each) for each in rivals]
    best = max(values, key=lambda each: each.net_present_value)

    def is_as_good(other: Valued) -> bool:
        error = baseline.outcome.error_of_total(best.by_draw - other.by_draw, best.misfit - other.misfit)
        rounding = 1e-9 * max(best.cost, abs(best.net_present_value))
        return best.net_present_value - other.net_present_value <= _TOLD_APART_AT_ERRORS * error + rounding

    return values.index(
        min(filter(is_as_good, values), key=lambda each: (each.cost, -each.net_present_value))
    )
