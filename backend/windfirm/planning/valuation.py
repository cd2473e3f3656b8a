"""What a scheme is worth, and which of several to recommend. Both search and appraisal go by this."""

from collections.abc import Sequence
from dataclasses import dataclass

from windfirm.arrays import Floats, Ints
from windfirm.planning.economics import present_benefit, traffic_loss
from windfirm.planning.evaluation import PreparedStudy, evaluate_schemes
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
    by_draw: Floats  # the part of it that chance decides: the sum of the storms' means of these


def evaluated(
    runner: Runner, stage: str, prepared: PreparedStudy, schemes: Sequence[Ints]
) -> list[Evaluated]:
    """The roads as planted, then each scheme. No scheme, or part of one, is evaluated twice."""
    study = prepared.study
    whole = [as_planted(study), *schemes]
    waits = study.settings.economics.establishment_years > 0
    parts = [without_replanting(study.works, scheme) if waits else scheme for scheme in whole]
    distinct = {scheme.tobytes(): scheme for scheme in (*whole, *parts)}
    outcomes = evaluate_schemes(runner, stage, prepared, list(distinct.values()))
    outcome = dict(zip(distinct, outcomes, strict=True))
    return [
        Evaluated(scheme, outcome[scheme.tobytes()], outcome[part.tobytes()])
        for scheme, part in zip(whole, parts, strict=True)
    ]


def valued(prepared: PreparedStudy, baseline: Evaluated, found: Evaluated) -> Valued:
    """`baseline` is the roads as planted, on the same draws."""
    settings, years, before = prepared.study.settings, prepared.storms.exposure.years, baseline.outcome

    def traffic_saved(after: Outcome) -> Floats:
        delay_days = before.by_draw.delay_days - after.by_draw.delay_days
        lost_trip_days = before.by_draw.lost_trip_days - after.by_draw.lost_trip_days
        return traffic_loss(delay_days, lost_trip_days, prepared.traffic, settings.economics) / years

    outcome, young, cost = found.outcome, found.while_young, scheme_cost(prepared.study, found.scheme)
    trees, early_trees = ((before.loss - after.loss) / years for after in (outcome, young))
    by_draw = present_benefit(traffic_saved(outcome), traffic_saved(young), settings.economics)
    benefit = present_benefit(trees, early_trees, settings.economics).sum()
    benefit += (by_draw / outcome.draws[outcome.storm_of_draw]).sum()
    return Valued(cost, float(benefit) - cost, by_draw)


def reported(prepared: PreparedStudy, baseline: Evaluated, found: Evaluated) -> tuple[Figures, float]:
    """A scheme's figures, with the error of its net present value among theirs, and that value."""
    figures, worth = prepared.figures(found.scheme, found.outcome), valued(prepared, baseline, found)
    errors = figures.standard_errors | {"net_present_value": found.outcome.error_of_total(worth.by_draw)}
    return figures.model_copy(update={"standard_errors": errors}), worth.net_present_value


def recommended(prepared: PreparedStudy, baseline: Evaluated, rivals: Sequence[Evaluated]) -> int:
    """The place of the scheme of highest value, or of the cheapest that the draws cannot tell from it."""
    values = [valued(prepared, baseline, each) for each in rivals]
    best = max(values, key=lambda each: each.net_present_value)

    def is_as_good(other: Valued) -> bool:
        error = baseline.outcome.error_of_total(best.by_draw - other.by_draw)
        rounding = 1e-9 * max(best.cost, abs(best.net_present_value))
        return best.net_present_value - other.net_present_value <= _TOLD_APART_AT_ERRORS * error + rounding

    return values.index(
        min(filter(is_as_good, values), key=lambda each: (each.cost, -each.net_present_value))
    )
