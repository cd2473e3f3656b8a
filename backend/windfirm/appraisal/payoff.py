"""The budget beyond which more money no longer pays."""

import numpy as np

from windfirm.appraisal.attribution import hourly_costs, yearly_costs
from windfirm.appraisal.economics import annuity
from windfirm.appraisal.figures import central_figures
from windfirm.appraisal.impacts import catalogue_blocks, impacts_of
from windfirm.appraisal.variations import best_choice
from windfirm.arrays import Floats, Ints
from windfirm.planning.choices import Choices, choices_of
from windfirm.planning.evaluation import PreparedStudy, evaluate_schemes
from windfirm.planning.model import Model
from windfirm.planning.outcome import Outcome
from windfirm.planning.rules import budget_conflict
from windfirm.planning.search.least_loss import least_loss
from windfirm.schemas.appraisal import Payoff, PayoffPoint
from windfirm.steps.calls import Runner, call, run_one, step
from windfirm.study.scheme import plan_of
from windfirm.study.settings import EconomicsSettings

# Each scheme takes every step that is expected to return this much for each 1 that it costs.
# The best lies near 1; the others let the full model correct the estimate, and draw the curve.
_HURDLES = (8, 3, 1.7, 1.3, 1, 0.75, 0.5, 0.25, 0.1, 0.001)


def payoff(runner: Runner, prepared: PreparedStudy, as_planted: Outcome) -> Payoff:
    study, settings, blocks = prepared.study, prepared.study.settings, catalogue_blocks(prepared)
    schemes = _best_value_schemes(runner, prepared, as_planted)
    outcomes = evaluate_schemes(runner, "evaluate", prepared, schemes)
    baseline, *impacts = impacts_of(prepared, schemes, [as_planted, *outcomes])
    points = [
        PayoffPoint(
            budget=scheme.cost,
            **central_figures(baseline, scheme, blocks, settings.model.alpha, settings.economics),
        )
        for scheme in impacts
    ]
    best = best_choice([point.net_present_value for point in points])
    if best is None:
        return Payoff(points=points, pays_up_to=0, plan={})
    return Payoff(points=points, pays_up_to=points[best].budget, plan=plan_of(study, schemes[best]))


def _best_value_schemes(runner: Runner, prepared: PreparedStudy, as_planted: Outcome) -> list[Ints]:
    """By rising cost, from the least that the rules allow.

    The schemes of least tree loss would not do: they are blind to traffic, which may be most of the benefit.
    """
    study, choices = prepared.study, choices_of(prepared.study)
    valuing = call(_present_costs, prepared.model, choices, as_planted, study.settings.economics)
    to_come = run_one(runner, "appraise", valuing)
    tables = [choices.cost, *(to_come + hurdle * choices.cost for hurdle in _HURDLES)]
    dearest = float((choices.cost * choices.allowed).max(axis=1).sum())
    found = runner.run("appraise", [call(_cheapest, choices, table, dearest) for table in tables])
    by_cost = {float(choices.cost_of(picks)): picks for picks in found if picks is not None}
    if not by_cost:
        raise budget_conflict(study, dearest, choices.least_cost.sum())
    return [choices.scheme(by_cost[cost]) for cost in sorted(by_cost)]


@step
def _present_costs(
    model: Model, choices: Choices, as_planted: Outcome, economics: EconomicsSettings
) -> Floats:
    """[segment, choice]: the present value of what storms will cost, once new trees are established."""
    hourly = hourly_costs(model, as_planted, economics)
    everywhere = [np.full(len(choices.trees), species) for species in choices.species]
    yearly = np.column_stack([yearly_costs(model, hourly, scheme).sum(axis=0) for scheme in everywhere])
    return annuity(economics) * yearly


@step
def _cheapest(choices: Choices, table: Floats, budget: float) -> Ints | None:
    # Scaled, so that a currency of small units cannot overflow the solver.
    solved = least_loss(choices, table / (table.max() or 1), budget)
    return solved.picks if solved else None
