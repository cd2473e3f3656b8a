"""Appraise given schemes: always their figures with intervals, and each further part on request."""

from dataclasses import replace

from windfirm.appraisal.assessment import assess
from windfirm.appraisal.caveats import caveats
from windfirm.appraisal.explanation import explain_works, towns_by_segment
from windfirm.appraisal.impacts import catalogue_blocks, impacts_of, uncharged_removal
from windfirm.appraisal.payoff import payoff
from windfirm.appraisal.programme import programme
from windfirm.appraisal.remembered import remembered_storm
from windfirm.appraisal.sensitivity import sensitivity
from windfirm.arrays import Ints
from windfirm.planning.economics import assumed_keys
from windfirm.planning.evaluation import PreparedStudy, prepare_model
from windfirm.planning.valuation import Evaluated, evaluated, reported
from windfirm.schemas.appraisal import Appraisal, AppraiseRequest, Assessment, Programme
from windfirm.schemas.evaluation import Figures
from windfirm.steps.calls import Runner, call, run_one
from windfirm.study.scheme import scheme_of
from windfirm.study.settings import EconomicsSettings
from windfirm.study.study import Study

# No request may have a seed this large, so no search has seen the fresh catalogue.
_FRESH_SEED_OFFSET = 2**31
_FIRST_WORKS = 10
_FROM_FIGURES = ("cost_at_once", "later_costs", "standard_errors", "zones")


def run(runner: Runner, study: Study, request: AppraiseRequest) -> Appraisal:
    economics = request.economics or study.settings.economics
    study = with_economics(study, economics)
    schemes = [scheme_of(study, each.plan) for each in request.schemes]
    prepared = prepare_model(runner, study, request.seed)
    found = evaluated(runner, "evaluate", prepared, schemes)
    catalogue, figures = _assess(runner, prepared, found, request)
    catalogue = _with_reasons(runner, prepared, found, catalogue)
    appraisal = Appraisal(
        currency=study.settings.currency,
        warming_c=study.settings.hazard.warming_c,
        economics=economics,
        assumed=assumed_keys(economics),
        plans=[each.plan for each in request.schemes],
        uncharged_removal=[uncharged_removal(study, scheme) for scheme in schemes],
        catalogue=catalogue,
        programmes=_programmes(runner, prepared, found, catalogue, request.annual_budget),
        fresh=_fresh(runner, study, schemes, request),
        sensitivity=sensitivity(runner, prepared, found) if request.sensitivity and schemes else None,
        payoff=payoff(runner, prepared, schemes) if request.payoff else None,
        recommend=study.settings.model.recommend,
        draws=prepared.draw_counts,
    )
    warnings = [*prepared.warnings, *prepared.imprecision(figures), *caveats(study, appraisal, request)]
    return appraisal.model_copy(update={"warnings": warnings})


def with_economics(study: Study, economics: EconomicsSettings) -> Study:
    return replace(study, settings=study.settings.model_copy(update={"economics": economics}))


def _assess(
    runner: Runner, prepared: PreparedStudy, found: list[Evaluated], request: AppraiseRequest
) -> tuple[Assessment, list[Figures]]:
    names = [each.name or f"Scheme {number}" for number, each in enumerate(request.schemes, start=1)]
    settings, blocks = prepared.study.settings, catalogue_blocks(prepared)
    impacts = [impacts_of(prepared, each) for each in found]
    by_people = settings.format > 1 or settings.model.recovery_objective == "person_hours_cut_off"
    assessing = call(
        assess, names, impacts, blocks, settings.model.alpha, settings.economics, request.seed, by_people
    )
    assessment = run_one(runner, "appraise", assessing)
    figures = [reported(prepared, found[0], each)[0] for each in found]
    baseline, *schemes = (
        appraised.model_copy(update={name: getattr(own, name) for name in _FROM_FIGURES})
        for appraised, own in zip([assessment.baseline, *assessment.schemes], figures, strict=True)
    )
    return assessment.model_copy(update={"baseline": baseline, "schemes": schemes}), figures


def _with_reasons(
    runner: Runner, prepared: PreparedStudy, found: list[Evaluated], catalogue: Assessment
) -> Assessment:
    """With what the brief tells of each scheme: its first works, and a storm that people remember."""
    baseline, *schemes = found
    if not schemes:
        return catalogue
    storms = remembered_storm(runner, prepared, [each.scheme for each in schemes])
    towns = run_one(runner, "explain", call(towns_by_segment, prepared.study, prepared.model))
    calls = [
        call(
            explain_works,
            prepared.study,
            prepared.model,
            towns,
            each.scheme,
            baseline.outcome,
            *own.figures.benefits,
        )
        for each, own in zip(schemes, catalogue.schemes, strict=True)
    ]
    explained = [
        own.model_copy(update={"first_works": works[:_FIRST_WORKS], "storm": storm})
        for own, works, storm in zip(catalogue.schemes, runner.run("explain", calls), storms, strict=True)
    ]
    return catalogue.model_copy(update={"schemes": explained})


def _fresh(runner: Runner, study: Study, schemes: list[Ints], request: AppraiseRequest) -> Assessment | None:
    if not request.fresh or not study.draws_storms:
        return None
    prepared = prepare_model(runner, study, request.seed + _FRESH_SEED_OFFSET)
    return _assess(runner, prepared, evaluated(runner, "fresh", prepared, schemes), request)[0]


def _programmes(
    runner: Runner,
    prepared: PreparedStudy,
    found: list[Evaluated],
    catalogue: Assessment,
    annual_budget: float | None,
) -> list[Programme] | None:
    if annual_budget is None:
        return None
    shared = (prepared.study, prepared.model, found[0].outcome)
    calls = [
        call(programme, *shared, each.scheme, appraised.figures, annual_budget)
        for each, appraised in zip(found[1:], catalogue.schemes, strict=True)
    ]
    return runner.run("appraise", calls)
