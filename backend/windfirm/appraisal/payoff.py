"""The budget beyond which more money no longer pays."""

from windfirm.appraisal.figures import central_figures
from windfirm.appraisal.impacts import catalogue_blocks, evaluated, impacts_of, uncharged_removal
from windfirm.appraisal.variations import best_choice
from windfirm.arrays import Ints
from windfirm.planning.choices import choices_of
from windfirm.planning.evaluation import PreparedStudy
from windfirm.planning.rules import budget_conflict
from windfirm.planning.search.full_model import every_scheme
from windfirm.planning.search.value import SEARCHED_HURDLES, hurdle_schemes, recommended, value_shortlist
from windfirm.planning.search.verifier import Verifier
from windfirm.schemas.appraisal import Payoff, PayoffPoint
from windfirm.steps.calls import Runner
from windfirm.study.scheme import plan_of

# Each scheme takes every step that is expected to return this much for each 1 that it costs.
# The best lies near 1; the others let the full model correct the estimate, and draw the curve.
_HURDLES = (8, 3, 1.7, 1.3, 1, 0.75, 0.5, 0.25, 0.1, 0.001)
# Under one verdict, the curve has no schemes near its top but those that the search weighs.
_HURDLES_BY_VALUE = (8, 3, *SEARCHED_HURDLES, 0.25, 0.001)


def payoff(runner: Runner, prepared: PreparedStudy) -> Payoff:
    study, settings, blocks = prepared.study, prepared.study.settings, catalogue_blocks(prepared)
    choices, by_value = choices_of(study), settings.model.recommend == "value"
    hurdles = _HURDLES_BY_VALUE if by_value else _HURDLES
    verifier, dearest = (
        Verifier(runner, prepared, choices),
        (choices.cost * choices.allowed).max(axis=1).sum(),
    )
    by_cost = {float(choices.cost_of(picks)): picks for picks in hurdle_schemes(verifier.for_search, hurdles)}
    if not by_cost:
        raise budget_conflict(study, dearest, choices.least_cost.sum())
    verdict = _recommended(verifier, float(dearest)) if by_value else None
    if verdict is not None:
        by_cost[float(choices.cost_of(verdict))] = verdict
    curve = [by_cost[cost] for cost in sorted(by_cost)]
    schemes = [choices.scheme(picks) for picks in curve]
    baseline, *impacts = (
        impacts_of(prepared, each) for each in evaluated(runner, "evaluate", prepared, schemes)
    )
    points = [
        PayoffPoint(
            budget=scheme.cost,
            recommended=picks is verdict,
            **central_figures(baseline, scheme, blocks, settings.model.alpha, settings.economics),
        )
        for picks, scheme in zip(curve, impacts, strict=True)
    ]
    best = best_choice([each.net_present_value * (verdict is None or each.recommended) for each in points])
    if best is None:
        return Payoff(points=points, pays_up_to=0, plan={})
    return Payoff(
        points=points,
        pays_up_to=points[best].budget,
        plan=plan_of(study, schemes[best]),
        uncharged_removal=uncharged_removal(study, schemes[best]),
    )


def _recommended(verifier: Verifier, budget: float) -> Ints:
    """As `optimize` finds it."""
    shortlist = value_shortlist(verifier, budget, every_scheme(verifier.for_search, budget))
    return recommended(verifier.value(shortlist)).scheme.picks
