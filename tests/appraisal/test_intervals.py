"""The intervals, judged by how often they cover a truth that is known."""

from dataclasses import replace

import numpy as np
import pytest

from tests.support.impacts import impacts
from windfirm.appraisal.assessment import assess, bootstrap, interval
from windfirm.appraisal.blocks import blocks_of
from windfirm.appraisal.figures import central_figures, figures_of
from windfirm.appraisal.impacts import lowest_first
from windfirm.planning.economics import annuity
from windfirm.planning.outcome import Distribution
from windfirm.study.settings import EconomicsSettings

ECONOMICS = EconomicsSettings()
ALPHA = 0.1


def draw(rng, years):
    """A storm a year on average, of mean loss 1, in good and bad years. The scheme saves 40% of the loss."""
    year = np.repeat(np.arange(years), rng.poisson(1, years))
    loss = rng.gamma(4, 1 / 4, years)[year] * rng.exponential(1, len(year))
    robustness = rng.random(len(year))
    before = impacts(loss, robustness=robustness)
    after = impacts(
        loss * rng.uniform(0.4, 0.8, len(year)), cost=3, robustness=np.sqrt(robustness), before=before
    )
    return before, after, year


def test_intervals_cover_the_truth_about_95_times_in_100():
    rng = np.random.default_rng(0)
    _, long_run, year = draw(rng, 1_000_000)
    truth = {
        "expected_loss": 0.6,
        "cvar_robustness": 2 / 3 * ALPHA**0.5,
        "net_present_value": 0.4 * annuity(ECONOMICS) - 3,
        "loss_10_year": np.quantile(np.bincount(year, long_run.losses.trees), 0.9),
    }
    covered = []
    for trial in range(150):
        before, after, year = draw(rng, 200)
        samples = bootstrap(before, after, blocks_of(200, year, len(year)), ALPHA, ECONOMICS, trial)
        ends = {name: interval(samples[name])[1:] for name in truth}
        covered.append([low <= truth[name] <= high for name, (low, high) in ends.items()])
    assert np.mean(covered, axis=0) == pytest.approx([0.94] * 4, abs=0.05)


def test_without_years_the_spread_is_that_of_storms_arriving_independently():
    loss = np.random.default_rng(1).exponential(1, 300)
    storms = impacts(loss)
    samples = bootstrap(storms, storms, blocks_of(100, None, 300), ALPHA, ECONOMICS, 0)
    assert samples["expected_loss_per_year"].std() == pytest.approx(np.sqrt((loss**2).sum()) / 100, rel=0.07)


def test_a_resample_equals_the_catalogue_written_out_with_its_repeats():
    rng = np.random.default_rng(2)
    before, after, year = draw(rng, 120)
    blocks = blocks_of(120, year, len(year))
    counts = blocks.resample(rng, 1)
    drawn = [np.flatnonzero(year == block) for block in np.repeat(np.arange(120), counts[0].astype(int))]
    storms = np.concatenate(drawn)
    planted, robustness = (
        impacts(before.losses.trees[storms]),
        after.robustness.value[after.robustness.storm.argsort()],
    )
    written = central_figures(
        planted,
        impacts(after.losses.trees[storms], cost=3, robustness=robustness[storms], before=planted),
        blocks_of(120, np.repeat(np.arange(120), [len(each) for each in drawn]), len(storms)),
        ALPHA,
        ECONOMICS,
    )
    weighted = figures_of(before, after, blocks, counts, ALPHA, ECONOMICS)
    assert {name: values[0] for name, values in weighted.items()} == pytest.approx(written)


def test_pairing_tells_apart_a_small_steady_gain_but_not_luck():
    rng = np.random.default_rng(3)
    before, _, year = draw(rng, 200)
    shuffled, steadily_better = (
        impacts(rng.permutation(before.losses.trees)),
        impacts(before.losses.trees * 0.99),
    )
    found = assess(
        ["luck", "steady", "same"],
        [impacts(before.losses.trees), shuffled, steadily_better, steadily_better],
        blocks_of(200, year, len(year)),
        ALPHA,
        ECONOMICS,
        0,
    )
    told_apart = {(each.first, each.second): each.told_apart for each in found.comparisons}
    assert (told_apart[None, 0], told_apart[None, 1], told_apart[1, 2]) == (False, True, False)
    assert found.schemes[1].figures.expected_loss.high > found.baseline.figures.expected_loss.value


@pytest.mark.parametrize("storm_year", [None, np.zeros(0, dtype=np.int64)])
def test_a_catalogue_without_storms_gives_a_document_and_a_doubt(storm_year):
    found = assess(
        ["any"], [impacts([]), impacts([], cost=5)], blocks_of(20, storm_year, 0), 0.05, ECONOMICS, 0
    )
    assert found.few_storms
    assert found.schemes[0].pays == "no"
    assert found.schemes[0].figures.payback_years.value is None


def test_the_worst_storms_are_the_worst_draws_and_not_the_worst_means():
    # One storm leaves 0.2 or 0.8 alike, and the other always 0.4, which is the lower mean.
    joint = lowest_first(
        Distribution(np.array([0, 0, 1]), np.array([0.2, 0.8, 0.4]), np.array([0.5, 0.5, 1]))
    )
    scheme = replace(impacts([1, 1]), robustness=joint)
    repeats = np.array([[1.0, 1], [2, 0], [1, 3], [0, 0]])
    found = figures_of(scheme, scheme, blocks_of(2, None, 2), repeats, 0.5, ECONOMICS)
    assert found["cvar_robustness"] == pytest.approx([0.3, 0.2, 0.35, 1])
