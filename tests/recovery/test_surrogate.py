"""The estimate of a recovery, and the regression and forest that complete it."""

import numpy as np
import pytest
from scipy.stats import spearmanr
from sklearn.ensemble import RandomForestRegressor

from tests.support.networks import demand_of, invented, network_of, random_hours
from windfirm.planning.search.forest import flatten, predict
from windfirm.planning.search.surrogate import (
    Labels,
    accuracy,
    features_of,
    predicted_efficiency,
    split_storms,
    train,
)
from windfirm.recovery.estimate import estimate_repairs
from windfirm.recovery.repairs import plan_repairs
from windfirm.study.settings import ModelSettings
from windfirm.traffic.model import prepare_traffic

SETTINGS = ModelSettings()


def test_compiled_trees_predict_what_scikit_learn_does():
    random = np.random.default_rng(0)
    features = np.column_stack([random.random((300, 3)), random.integers(5, size=300)])
    regressor = RandomForestRegressor(12, random_state=0).fit(features, np.sin(features).sum(axis=1))
    forest = flatten(regressor.estimators_)
    # Values on the thresholds themselves show whether both round and compare alike.
    unseen = np.vstack([random.random((200, 4)), np.repeat(forest.threshold[:500, None], 4, axis=1)])
    assert predict(forest, unseen) == pytest.approx(regressor.predict(unseen), abs=1e-12)


def test_the_estimate_of_a_case_worked_by_hand():
    network = network_of([(0, 1), (1, 2), (1, 2)], [1, 1, 2], b=0)
    traffic = prepare_traffic(network, demand_of((0, 1, 30), (0, 2, 10)), SETTINGS)
    guessed = estimate_repairs(traffic, np.array([[2.0, 7, 1], [0, 0, 0]]), SETTINGS)
    features, waits = features_of(traffic, guessed)
    # Two hours serve no trip and one hour three quarters; the quick road, a fifth of all driving, opens last.
    assert features[0] == pytest.approx([1 - (2 + 0.625) / 10, 3, 0, 0.3, 1, 0.2, 0.7 * (0.5 - 0.5 / 1.2)])
    assert features[1] == pytest.approx([1, 0, 1, 0, 0, 0, 0])
    assert waits == pytest.approx(np.array([[0, 0.7, 0], [0, 0, 0]]))


@pytest.fixture(scope="module")
def label():
    traffic = prepare_traffic(*invented(0, 60, 8, mirrored=True, load=2), SETTINGS)

    def labelled(hours):
        return Labels(
            features_of(traffic, estimate_repairs(traffic, hours, SETTINGS)),
            plan_repairs(traffic, hours, SETTINGS).recovery_efficiency,
        )

    return labelled


@pytest.fixture(scope="module")
def training(label):
    return [label(random_hours(1, 600, 60, np.resize(np.arange(17, 50), 600)))]


def test_it_ranks_unseen_schemes_on_unseen_storms(label, training):
    surrogate, storms = train(training, seed=0), random_hours(2, 30, 60, np.arange(30) + 28)
    random = np.random.default_rng(3)
    schemes = [label(storms * random.permutation(np.resize([0, 0.3, 1, 1], 60))) for _ in range(20)]
    true = [part.efficiency.mean() for part in schemes]
    predicted = [predicted_efficiency(surrogate, part.estimate).mean() for part in schemes]
    measured = accuracy(surrogate, schemes)
    assert measured.scheme_spearman == pytest.approx(spearmanr(true, predicted).statistic)
    assert measured.scheme_spearman >= 0.95
    untrained = np.concatenate([part.estimate.features[:, 0] - part.efficiency for part in schemes])
    assert measured.pattern_rmse < untrained.std()


def test_a_seed_repeats(training):
    one, same, other = (
        predicted_efficiency(train(training, seed), training[0].estimate) for seed in (0, 0, 1)
    )
    assert np.array_equal(one, same)
    assert not np.array_equal(one, other)


def test_schemes_that_do_not_differ_have_no_rank_correlation(label):
    harmless = label(np.zeros((5, 60)))
    measured = accuracy(train([harmless], seed=0), [harmless, harmless])
    assert (measured.pattern_rmse, measured.scheme_spearman) == (0, None)


def test_no_storm_is_both_trained_and_tested_on():
    training, test = split_storms(np.arange(0, 200, 2), seed=0)
    assert (len(training), len(test)) == (70, 30)
    assert sorted([*training, *test]) == list(range(0, 200, 2))
