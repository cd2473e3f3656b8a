"""Appraise given schemes: always their figures with intervals, and each further part on request."""

from dataclasses import replace

from windfirm.appraisal.assessment import assess
from windfirm.appraisal.caveats import caveats
from windfirm.appraisal.impacts import Impacts, catalogue_blocks, impacts_of, outcomes_of
from windfirm.appraisal.payoff import payoff
from windfirm.appraisal.programme import programme
from windfirm.appraisal.sensitivity import sensitivity
from windfirm.arrays import Ints
from windfirm.planning.economics import assumed_keys
from windfirm.planning.evaluation import PreparedStudy, prepare_model
from windfirm.planning.outcome import Outcome
from windfirm.schemas.appraisal import Appraisal, AppraiseRequest, Assessment, Programme
from windfirm.steps.calls import Runner, call, run_one
from windfirm.study.scheme import KEEP, scheme_of
from windfirm.study.study import Study

# No request may have a seed this large, so no search has seen the fresh catalogue.
_FRESH_SEED_OFFSET = 2**31


def run(runner: Runner, study: Study, request: AppraiseRequest) -> Appraisal:
    economics = request.economics or study.settings.economics
    study = replace(study, settings=study.settings.model_copy(update={"economics": economics}))
    schemes = [scheme_of(study, each.plan) for each in request.schemes]
    prepared = prepare_model(runner, study, request.seed)
    outcomes = outcomes_of(runner, "evaluate", prepared, schemes)
    impacts = impacts_of(prepared, schemes, outcomes)
    catalogue = _assess(runner, prepared, impacts, request)
    appraisal = Appraisal(
        currency=study.settings.currency,
        warming_c=study.settings.hazard.warming_c,
        economics=economics,
        assumed=assumed_keys(economics),
        plans=[each.plan for each in request.schemes],
        uncharged_removal=[_uncharged_removal(study, scheme) for scheme in schemes],
        catalogue=catalogue,
        programmes=_programmes(runner, prepared, outcomes[0], schemes, catalogue, request.annual_budget),
        fresh=_fresh(runner, study, schemes, request),
        sensitivity=sensitivity(runner, prepared, schemes, impacts)
        if request.sensitivity and schemes
        else None,
        payoff=payoff(runner, prepared, outcomes[0]) if request.payoff else None,
    )
    return appraisal.model_copy(
        update={"warnings": [*prepared.warnings, *caveats(study, appraisal, request)]}
    )


def _uncharged_removal(study: Study, scheme: Ints) -> float:
    if study.settings.model.charge_removal:
        return 0
    return float((study.trees[scheme != KEEP] * study.species.removal_fee).sum())


def _assess(
    runner: Runner, prepared: PreparedStudy, impacts: list[Impacts], request: AppraiseRequest
) -> Assessment:
    names = [each.name or f"Scheme {number}" for number, each in enumerate(request.schemes, start=1)]
    settings, blocks = prepared.study.settings, catalogue_blocks(prepared)
    assessing = call(assess, names, impacts, blocks, settings.model.alpha, settings.economics, request.seed)
    return run_one(runner, "appraise", assessing)


def _fresh(runner: Runner, study: Study, schemes: list[Ints], request: AppraiseRequest) -> Assessment | None:
    if not request.fresh or not study.draws_storms:
        return None
    prepared = prepare_model(runner, study, request.seed + _FRESH_SEED_OFFSET)
    outcomes = outcomes_of(runner, "fresh", prepared, schemes)
    return _assess(runner, prepared, impacts_of(prepared, schemes, outcomes), request)


def _programmes(
    runner: Runner,
    prepared: PreparedStudy,
    as_planted: Outcome,
    schemes: list[Ints],
    catalogue: Assessment,
    annual_budget: float | None,
) -> list[Programme] | None:
    if annual_budget is None:
        return None
    shared = (prepared.study, prepared.model, as_planted)
    calls = [
        call(programme, *shared, scheme, appraised.figures.benefit_per_year.value or 0, annual_budget)
        for scheme, appraised in zip(schemes, catalogue.schemes, strict=True)
    ]
    return runner.run("appraise", calls)
