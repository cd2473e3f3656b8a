"""The fit itself, against known curves and an independent maximum likelihood."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import minimize
from scipy.stats import binom, norm

from tests.support.cases import RING
from windfirm.io.study_folder import read_study
from windfirm.study.beaufort import LEVEL_MIDDLE_MS
from windfirm.study.species import lognormal_blowdown
from windfirm.validation.fragility.counts import Counts
from windfirm.validation.fragility.curves import Curves
from windfirm.validation.fragility.refit import refit

CURRENT = np.array([(50, 0.3), (60, 0.3)])
TRUE = np.array([(44, 0.24), (66, 0.33)])


FROM_10 = np.eye(10)[2:]


def lognormal_curves(pairs):
    return Curves(np.tile(np.log(LEVEL_MIDDLE_MS), (len(pairs), 1)), np.log(pairs))


def chances(pairs, gust=1.0):
    return np.stack(
        [norm.cdf(np.log(LEVEL_MIDDLE_MS * gust / median) / spread) for median, spread in pairs], -2
    )


def simulate(rng, rows, trees=400, gust_spread=0.0):
    """Each row spans two levels, and a third of the rows hold both species."""
    first = np.where(rng.random(rows) < 1 / 3, rng.random(rows), rng.integers(2, size=rows))
    mix, part, level = np.column_stack([first, 1 - first]), rng.random((rows, 1)), rng.integers(7, size=rows)
    levels = part * FROM_10[level] + (1 - part) * FROM_10[level + 1]
    gust = np.exp(rng.normal(0, gust_spread, (rows, 1)))
    rate = np.einsum("rk,rl,rkl->r", mix, levels, chances(TRUE, gust))
    standing = rng.integers(trees // 4, trees * 2, rows)
    return Counts.of(standing * 1.0, rng.binomial(standing, rate) * 1.0, mix, levels)


def test_known_curves_are_recovered():
    fit = refit(simulate(np.random.default_rng(0), 600), lognormal_curves(CURRENT), 1)
    assert fit.median_ms[0] == pytest.approx(TRUE[:, 0], rel=0.01)
    assert fit.dispersion[0] == pytest.approx(TRUE[:, 1], rel=0.03)
    assert fit.blowdown[0] == pytest.approx(chances(TRUE), abs=0.005)
    assert fit.correlation < 0.001


def test_with_hardly_any_prior_it_is_the_binomial_maximum_likelihood():
    counts = simulate(np.random.default_rng(3), 60)
    fit = refit(counts, lognormal_curves(CURRENT), 0.001)
    assert fit.correlation == 0

    def misfit(logs):
        return -binom.logpmf(
            counts.fallen, counts.standing, counts.rates(chances(np.exp(logs).reshape(2, 2)))
        ).sum()

    best = minimize(misfit, np.log(CURRENT).ravel(), method="Nelder-Mead", tol=1e-6).x
    assert np.column_stack([fit.median_ms[0], fit.dispersion[0]]).ravel() == pytest.approx(
        np.exp(best), rel=1e-4
    )


@pytest.mark.parametrize("gust_spread", [0, 0.1], ids=["binomial", "each segment has its own gusts"])
def test_the_intervals_cover_the_truth_95_times_in_100(gust_spread):
    rng = np.random.default_rng(1)
    # Over all gusts, the mean curve is lognormal again, and a little flatter.
    truth = np.column_stack([TRUE[:, 0], np.hypot(TRUE[:, 1], gust_spread)])
    fits = [refit(simulate(rng, 60, 400, gust_spread), lognormal_curves(CURRENT), 1) for _ in range(120)]
    for name, true in (("median_ms", truth[:, 0]), ("dispersion", truth[:, 1]), ("blowdown", chances(truth))):
        _, low, high = np.stack([getattr(fit, name) for fit in fits], axis=1)
        assert 0.91 <= np.mean((low <= true) & (true <= high)) <= 0.99, name


def test_less_evidence_or_more_trust_keeps_a_curve_nearer_the_current_one():
    def median(trees, prior_weight):
        counts = Counts.of(np.full(4, trees), np.full(4, trees / 2), np.ones((4, 1)), FROM_10[[3] * 4])
        return refit(counts, lognormal_curves(CURRENT[:1]), prior_weight).median_ms[0, 0]

    assert 50 > median(2, 100) > median(2, 1) > median(20, 1) > median(2000, 1)
    assert median(2000, 1) == pytest.approx(LEVEL_MIDDLE_MS[5], rel=0.002)  # half fell at this wind


def test_a_species_in_no_row_keeps_its_curve():
    counts = Counts.of(np.array([100.0]), np.array([60.0]), np.array([[1.0, 0]]), FROM_10[[2]])
    fit = refit(counts, lognormal_curves(CURRENT), 1)
    assert fit.blowdown[0, 1] == pytest.approx(lognormal_blowdown(*CURRENT[1]))


def test_a_stray_tree_where_none_should_fall_does_not_silence_the_survey():
    levels, standing = FROM_10[[0] + [6] * 20], np.full(21, 500.0)
    counts = Counts.of(standing, np.array([1.0] + [250.0] * 20), np.ones((21, 1)), levels)
    fit = refit(counts, lognormal_curves([(70, 0.15)]), 1)
    assert fit.blowdown[:, 0, 8] == pytest.approx(0.5, abs=0.02)


@given(
    st.lists(st.sampled_from([0, 1]) | st.floats(1e-4, 0.9999), min_size=10, max_size=10).map(sorted),
    st.lists(st.tuples(st.integers(0, 7), st.integers(1, 10**6), st.floats(0, 1)), min_size=1, max_size=6),
)
def test_any_table_is_kept_until_refitted_and_stays_a_rising_curve(table, rows):
    nothing = np.full(1, np.nan)
    species = replace(
        read_ring_species(), blowdown=np.array([table], float), median_ms=nothing, dispersion=nothing
    )
    curves = Curves.of(species)
    assert norm.cdf(curves.probits[0]) == pytest.approx(table, abs=1.1e-5)
    level, standing, rate = np.array(rows, float).T
    counts = Counts.of(
        standing, np.floor(standing * rate), np.ones((len(rows), 1)), FROM_10[level.astype(int)]
    )
    value, low, high = refit(counts, curves, 1).blowdown[:, 0]
    assert np.all((low >= 0) & (low <= value) & (value <= high) & (high <= 1))
    assert np.all(np.diff(value) >= -1e-12)


@cache
def read_ring_species():
    return read_study(RING).species
