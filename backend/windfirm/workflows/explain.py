"""Why each segment is in a scheme, or is not."""

from windfirm.appraisal.explanation import explain_others, explain_works, towns_by_segment
from windfirm.appraisal.figures import central_figures
from windfirm.appraisal.impacts import catalogue_blocks, impacts_of
from windfirm.appraisal.remembered import remembered_storm
from windfirm.planning.evaluation import prepare_model
from windfirm.planning.rules import broken_rules
from windfirm.planning.valuation import evaluated
from windfirm.schemas.explanation import ExplainRequest, Explanation
from windfirm.steps.calls import Runner, call, run_one
from windfirm.study.scheme import plan_of, scheme_cost, scheme_of
from windfirm.study.study import Study


def run(runner: Runner, study: Study, request: ExplainRequest) -> Explanation:
    scheme, settings = scheme_of(study, request.plan), study.settings
    prepared = prepare_model(runner, study, request.seed)
    baseline, found = evaluated(runner, "evaluate", prepared, [scheme])
    before, after = (impacts_of(prepared, each) for each in (baseline, found))
    figures = central_figures(
        before, after, catalogue_blocks(prepared), settings.model.alpha, settings.economics
    )
    benefits = figures["benefit_per_year"], figures["early_benefit_per_year"]
    (storm,) = remembered_storm(runner, prepared, [scheme])
    towns = run_one(runner, "explain", call(towns_by_segment, study, prepared.model))
    shared = study, prepared.model, towns, scheme
    works, others = runner.run(
        "explain",
        [
            call(explain_works, *shared, baseline.outcome, *benefits),
            call(explain_others, *shared, found.outcome, request.budget),
        ],
    )
    return Explanation(
        currency=settings.currency,
        plan=plan_of(study, scheme),
        budget=request.budget,
        cost=scheme_cost(study, scheme),
        yearly_benefit=figures["benefit_per_year"],
        net_present_value=figures["net_present_value"],
        segments=[*works, *others],
        storm=storm,
        warnings=prepared.warnings + (broken_rules(study, scheme) if request.plan else []),
    )
