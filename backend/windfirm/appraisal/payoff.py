"""The budget beyond which more money no longer pays."""

from windfirm.appraisal.figures import central_figures
from windfirm.appraisal.impacts import catalogue_blocks, impacts_of
from windfirm.appraisal.variations import best_choice
from windfirm.planning.choices import choices_of
from windfirm.planning.evaluation import PreparedStudy, evaluate_schemes
from windfirm.planning.outcome import Outcome
from windfirm.planning.rules import budget_conflict
from windfirm.planning.search.value import hurdle_schemes
from windfirm.planning.search.verifier import Verifier
from windfirm.schemas.appraisal import Payoff, PayoffPoint
from windfirm.steps.calls import Runner
from windfirm.study.scheme import plan_of

# Each scheme takes every step that is expected to return this much for each 1 that it costs.
# The best lies near 1; the others let the full model correct the estimate, and draw the curve.
_HURDLES = (8, 3, 1.7, 1.3, 1, 0.75, 0.5, 0.25, 0.1, 0.001)


def payoff(runner: Runner, prepared: PreparedStudy, as_planted: Outcome) -> Payoff:
    study, settings, blocks = prepared.study, prepared.study.settings, catalogue_blocks(prepared)
    choices = choices_of(study)
    schemes = [
        choices.scheme(picks)
        for picks in hurdle_schemes(Verifier(runner, prepared, choices).for_search, _HURDLES)
    ]
    if not schemes:
        raise budget_conflict(
            study, (choices.cost * choices.allowed).max(axis=1).sum(), choices.least_cost.sum()
        )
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
