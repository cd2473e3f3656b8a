"""Traffic settled on a sample of the draws, against traffic settled on all."""

from dataclasses import replace

import numpy as np
import pytest

import windfirm
from tests.support.networks import invented, random_hours
from windfirm.io.study_folder import read_example
from windfirm.planning.model import numbered_draws
from windfirm.planning.settling import scaled_to_sample, settling_of
from windfirm.recovery.estimate import estimate_repairs
from windfirm.recovery.repairs import Shortcuts, plan_repairs
from windfirm.study.settings import ModelSettings
from windfirm.traffic.model import is_sampled, prepare_traffic
from windfirm.workflows.precompiling import with_years


def test_the_scaled_total_is_right_on_average_and_errs_as_stated():
    random = np.random.default_rng(0)
    severity, draws = random.lognormal(0, 1.5, 400) * (random.random(400) < 0.8), random.integers(1, 3, 400)
    storm, number = numbered_draws(draws)
    guess = severity[storm] * random.uniform(0.5, 1.5, len(storm))
    true = guess * (1 + np.log1p(severity[storm])) * random.lognormal(0, 0.3, len(storm))
    totals, stated, sizes = [], [], []
    for key in range(300):
        shuffled = severity * np.random.default_rng(key).uniform(0.8, 1.2, 400)
        settling = settling_of(shuffled, draws, 60, np.uint64(key))
        settled = number < settling.count[storm]
        found = np.where(settled, true, guess)
        factor, misfit = scaled_to_sample(settling, storm, settled, 1 / draws[storm], guess, found)
        totals.append((factor * found / draws[storm]).sum())
        stated.append(np.square(misfit).sum())
        sizes.append(settled.sum())
    assert set(sizes) <= {59, 60, 61}
    assert np.mean(totals) == pytest.approx((true / draws[storm]).sum(), rel=0.01)
    assert np.sqrt(np.mean(stated)) == pytest.approx(np.std(totals), rel=0.25)


@pytest.mark.parametrize("oneway_share", [0, 0.2])
def test_until_all_trips_can_be_made_the_estimate_is_exact(oneway_share):
    settings = ModelSettings(recovery_objective="service_days_lost")
    traffic = prepare_traffic(*invented(0, 90, 25, oneway_share), settings)
    hours = random_hours(1, 30, 90, 3 * np.arange(30))
    guessed = estimate_repairs(traffic, hours, settings)
    found = plan_repairs(traffic, hours, settings, shortcuts=Shortcuts(gap=1e-2, greedy=True))
    assert found.lost_trip_days.any()
    for name in ("served_share", "lost_trip_days", "reopened_after_hours"):
        assert getattr(guessed, name) == pytest.approx(getattr(found, name)), name
    cut_days = [each.service_days_lost - each.slowed_days for each in (guessed, found)]
    assert cut_days[0] == pytest.approx(cut_days[1])


@pytest.mark.slow
def test_a_sample_gives_the_examples_figures_within_its_error():
    study = with_years(read_example(), 12)

    def figures(settled_draws):
        model = study.settings.model.model_copy(update={"draws": 2, "settled_draws": settled_draws})
        return windfirm.evaluate(replace(study, settings=study.settings.model_copy(update={"model": model})))

    sampled, whole = figures(20), figures(10**6)
    assert (sampled.draws.settled, whole.draws.settled) == (20, None)
    assert sampled.worst_storms_served_share == whole.worst_storms_served_share
    assert sampled.person_hours_cut_off == pytest.approx(whole.person_hours_cut_off, rel=0.005)
    for name in ("service_days_lost", "recovery_efficiency"):
        assert sampled.standard_errors[name] > 0
        assert abs(getattr(sampled, name) - getattr(whole, name)) <= 3 * sampled.standard_errors[name], name


@pytest.mark.parametrize("mirrored", [True, False])
def test_a_sample_of_the_pairs_loads_the_roads_as_all_do(mirrored):
    network, demand = invented(0, 300, 80, mirrored=mirrored, load=0.3)
    whole, sampled = (prepare_traffic(network, demand, ModelSettings(), most) for most in (None, 1500))
    assert (is_sampled(whole), is_sampled(sampled)) == (False, True)
    assert sampled.intact_hours == pytest.approx(whole.intact_hours, rel=0.03)
    assert np.abs(sampled.segment_flow - whole.segment_flow).sum() < 0.05 * whole.segment_flow.sum()
