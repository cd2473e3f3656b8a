"""Blocking by geometry, stronger curves, and Poisson counts, against simulation and SciPy."""

import numpy as np
import pytest
from scipy.stats import kstest, poisson

from windfirm.damage.closure import closure_chance, drawn_trees, mean_repair_hours, repair_hours, storm_keys
from windfirm.damage.stand import blocking_chance, strengthened
from windfirm.study.settings import ModelSettings
from windfirm.study.species import lognormal_blowdown

BY_CHANCE = ModelSettings(closure="chance")


def counts(means, draws, settings=BY_CHANCE):
    keys = storm_keys(["T1"] * draws, seed=0)
    return drawn_trees(np.tile(np.array(means, dtype=float), (draws, 1)), settings, keys, np.arange(draws))


@pytest.mark.parametrize(("height", "setback", "width"), [(12, 3, 7), (20, 0, 2), (6, 5, 9), (9, 4, 7)])
def test_blocking_is_the_share_of_falls_that_leave_under_three_metres(height, setback, width):
    random = np.random.default_rng(0)
    heights = height * random.choice([0.7, 0.85, 1, 1.15, 1.3], 200_000)
    into_the_road = heights * np.cos(random.uniform(0, 2 * np.pi, len(heights))) - setback
    blocks = (into_the_road > 0) & (width - into_the_road < 3)
    found = blocking_chance(*np.array([[height], [setback], [width]], dtype=float))
    assert found == pytest.approx([blocks.mean()], abs=0.003)


@pytest.mark.parametrize("factor", [0.9, 1.08, 1.6])
def test_a_wind_factor_moves_a_curves_median(factor):
    curve = lognormal_blowdown(60, 0.3)
    curve[:2] = 0  # as in a table with no p8 and p9
    expected = lognormal_blowdown(60 * factor, 0.3) * (curve > 0)
    assert strengthened(curve[None], factor)[0] == pytest.approx(expected, rel=1e-9)


def test_stronger_trees_fall_less_whatever_the_table():
    tables = np.random.default_rng(0).choice([0, 0.01, 0.3, 0.7, 1], (200, 10))
    stronger = strengthened(tables, 1.1)
    assert ((stronger >= 0) & (stronger <= tables)).all()


@pytest.mark.parametrize("mean", [0.05, 1, 30, 5000])
def test_counts_are_poisson_and_links_independent(mean):
    drawn = counts([mean, mean], 20_000)
    smoothed = poisson.cdf(drawn, mean) - np.random.default_rng(0).random(drawn.shape) * poisson.pmf(
        drawn, mean
    )
    assert kstest(smoothed.ravel(), "uniform").pvalue > 0.001
    assert abs(np.corrcoef(drawn.T)[0, 1]) < 0.025


def test_a_lower_mean_never_gives_a_higher_count():
    rising = [counts([mean] * 20, 50) for mean in np.geomspace(1e-3, 2000, 120)]
    assert (np.diff(rising, axis=0) >= 0).all()


@pytest.mark.parametrize("closure_trees", [1, 2.5, 3])
def test_the_exact_means_are_those_of_the_draws(closure_trees):
    settings, means = ModelSettings(closure="chance", closure_trees=closure_trees), np.array([0, 0.4, 2, 9])
    hours = repair_hours(counts(means, 100_000, settings), settings)
    assert closure_chance(means, settings) == pytest.approx((hours > 0).mean(axis=0), abs=0.005)
    assert mean_repair_hours(means, settings) == pytest.approx(hours.mean(axis=0), abs=0.005)
