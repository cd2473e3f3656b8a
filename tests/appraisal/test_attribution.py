"""The estimates that rank segments, against the full model on the ring."""

from dataclasses import replace

import pytest

from tests.support.cases import RING
from windfirm.io.study_folder import read_study
from windfirm.planning.attribution import hourly_costs, yearly_costs
from windfirm.planning.choices import choices_of
from windfirm.planning.economics import annuity
from windfirm.planning.evaluation import evaluate_schemes, prepare_model
from windfirm.planning.search.full_model import all_picks
from windfirm.schemas.appraisal import AppraiseRequest
from windfirm.steps.direct import DirectRunner
from windfirm.study.scheme import as_planted
from windfirm.study.settings import EconomicsSettings
from windfirm.workflows.registry import run_request


def ring(**model):
    study = read_study(RING)
    settings = study.settings.model_copy(update={"model": study.settings.model.model_copy(update=model)})
    return replace(study, settings=settings)


def in_full(prepared, scheme, economics):
    """The outcome, and all that storms cost in a year."""
    model, (outcome,) = prepared.model, evaluate_schemes(DirectRunner(), "evaluate", prepared, [scheme])
    traffic = model.traffic
    delay = outcome.by_storm.delay_days * traffic.intact_hours * economics.value_of_time
    lost_trips = outcome.by_storm.lost_trip_days * traffic.total_trips * economics.value_per_trip
    return outcome, (outcome.loss + delay + lost_trips).sum() / model.exposure.years


@pytest.mark.parametrize("crews", [1, 3])
def test_the_segments_charges_add_up_to_what_the_storms_cost(crews):
    study, economics = ring(crews=crews), EconomicsSettings()
    prepared = prepare_model(DirectRunner(), study, 0)
    model = prepared.model
    outcome, total = in_full(prepared, as_planted(study), economics)
    charges = yearly_costs(model, hourly_costs(model, outcome, economics), as_planted(study))
    assert charges.sum() == pytest.approx(total, rel=1e-6)


@pytest.mark.parametrize(("worth", "crews"), [(0.03, 1), (0.1, 1), (1, 1), (1, 3)])
def test_the_payoff_comes_near_the_best_of_all_schemes(worth, crews):
    study = ring(candidates=("firm",), crews=crews)
    economics = EconomicsSettings(value_of_time=50 * worth, value_per_trip=200 * worth, horizon_years=8)
    prepared, choices = prepare_model(DirectRunner(), study, 0), choices_of(study)
    before = in_full(prepared, as_planted(study), economics)[1]
    best = max(
        annuity(economics) * (before - in_full(prepared, choices.scheme(picks), economics)[1])
        - choices.cost_of(picks)
        for picks in all_picks(choices, 1e12, 1000)
    )
    payoff = run_request(DirectRunner(), study, AppraiseRequest(payoff=True, economics=economics)).payoff
    found = max(point.net_present_value for point in payoff.points)
    assert 0.98 * best <= found <= best + 1e-3
