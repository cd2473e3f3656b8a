"""The budget beyond which more money no longer pays."""

from collections.abc import Sequence

from windfirm.appraisal.figures import central_figures
from windfirm.appraisal.impacts import catalogue_blocks, impacts_of, uncharged_removal
from windfirm.appraisal.variations import best_choice
from windfirm.arrays import Ints
from windfirm.planning.choices import choices_of
from windfirm.planning.evaluation import PreparedStudy
from windfirm.planning.rules import broken_rules, budget_conflict
from windfirm.planning.search.full_model import every_scheme
from windfirm.planning.search.value import SEARCHED_HURDLES, hurdle_schemes, value_shortlist
from windfirm.planning.search.verifier import Verifier
from windfirm.planning.valuation import Evaluated, recommended
from windfirm.schemas.appraisal import Payoff, PayoffPoint
from windfirm.steps.calls import Runner
from windfirm.study.scheme import as_planted, plan_of, scheme_cost

# Each scheme takes every step that is expected to return this much for each 1 that it costs.
# The best lies near 1; the others let the full model correct the estimate, and draw the curve.
_HURDLES = (8, 3, 1.7, 1.3, 1, 0.75, 0.5, 0.25, 0.1, 0.001)
# Under one verdict, the curve has no schemes near its top but those that the search weighs.
_HURDLES_BY_VALUE = (8, 3, *SEARCHED_HURDLES, 0.25, 0.001)


def payoff(runner: Runner, prepared: PreparedStudy, appraised: Sequence[Ints]) -> Payoff:
    """Under a recommendation by value, the `appraised` schemes compete too, if they honour the rules."""
    study, settings, blocks = prepared.study, prepared.study.settings, catalogue_blocks(prepared)
    choices = choices_of(study)
    verifier = Verifier(runner, prepared, choices)
    dearest = float((choices.cost * choices.allowed).max(axis=1).sum())

    def evaluated(schemes: Sequence[Ints]) -> list[Evaluated]:
        return verifier.evaluator.evaluated("evaluate", [as_planted(study), *schemes])

    schemes = [choices.scheme(picks) for picks in hurdle_schemes(verifier.for_search, _HURDLES)]
    if not schemes:
        raise budget_conflict(study, dearest, choices.least_cost.sum())
    verdict = None
    if settings.model.recommend == "value":
        shortlist = value_shortlist(verifier, dearest, every_scheme(verifier.for_search, dearest))
        rivals = [
            *map(choices.scheme, shortlist),
            *(each for each in appraised if not broken_rules(study, each)),
        ]
        before, *found = evaluated(rivals)
        verdict = rivals[recommended(prepared, before, found)]
        by_cost = {scheme_cost(study, scheme): scheme for scheme in (*schemes, verdict)}
        schemes = [by_cost[cost] for cost in sorted(by_cost)]
    baseline, *impacts = (impacts_of(prepared, each) for each in evaluated(schemes))
    points = [
        PayoffPoint(
            budget=own.cost,
            recommended=scheme is verdict,
            **central_figures(baseline, own, blocks, settings.model.alpha, settings.economics),
        )
        for scheme, own in zip(schemes, impacts, strict=True)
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
