"""The random forest that stands in for the repair order and its equilibria during the search.

It does not learn recovery efficiency from fallen trees, which ranks schemes poorly. What is lost while trips
are cut off needs no equilibrium, and is computed. The delay after that is close to a sum over the links
still closed, whose weights a ridge regression finds. The forest learns what the two leave over.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.stats import spearmanr

from windfirm.arrays import Floats, Ints
from windfirm.planning.choices import Choices, picked
from windfirm.planning.model import Model, blocking_by_choice
from windfirm.planning.search.forest import Forest, fit_forest, fit_ridge, predict
from windfirm.planning.search.nsga import random_picks
from windfirm.recovery.estimate import driving_share
from windfirm.recovery.repairs import Recoveries
from windfirm.traffic.model import TrafficModel

_WORKED_SHARES = np.arange(1, 10) / 10
_HELD_OUT_SHARE = 0.3
_LIKE_COST_SHARE = 0.4
_RIDGE_PENALTY = 0.1


class Estimate(NamedTuple):
    """One row for each damage pattern."""

    # The efficiency if traffic were as usual as soon as all trips are served. Then: how many links close, the
    # served share, the share of the period spent on joining the zones, the share of the usual driving that is
    # blocked at first and after the joining, and the efficiency that the guess takes off for delay.
    features: Floats
    # [pattern, link]: the share of the period for which the link stays closed after the joining.
    waits: NDArray[np.float32]


@dataclass(frozen=True, eq=False)
class Labels:
    """Damage patterns as features, with the full model's recovery efficiency."""

    estimate: Estimate
    efficiency: Floats


@dataclass(frozen=True, eq=False)
class Surrogate:
    delay_weights: Floats  # the efficiency lost for each of `_delay_terms`
    forest: Forest


@dataclass(frozen=True)
class Accuracy:
    pattern_rmse: float
    scheme_spearman: float | None


def features_of(traffic: TrafficModel, guessed: Recoveries) -> Estimate:
    counts, driving = np.diff(guessed.offsets), driving_share(traffic)
    row, period = np.repeat(np.arange(len(counts)), counts), np.where(counts, guessed.reopened_after_hours, 1)
    joined_hour = np.where(guessed.served_share < 1, period, 0)
    whole = guessed.performance_after >= 0.5
    np.minimum.at(joined_hour, row[whole], guessed.end_hour[whole])
    waits = np.zeros((len(counts), len(driving)), dtype=np.float32)
    waits[row, guessed.order] = wait = np.maximum(guessed.end_hour - joined_hour[row], 0) / period[row]
    blocked = [np.bincount(row, driving[guessed.order] * each, len(counts)) for each in (1, wait > 0)]
    delay = 24 * guessed.slowed_days / period
    features = [guessed.recovery_efficiency + delay, counts, guessed.served_share, joined_hour / period]
    return Estimate(np.column_stack([*features, *blocked, delay]), waits)


def split_storms(damaging: Ints, seed: int) -> tuple[Ints, Ints]:
    """Storms to train on and storms to test on. Splitting by pattern would let the forest recall storms."""
    shuffled = np.random.default_rng(seed).permutation(damaging)
    held_out = int(_HELD_OUT_SHARE * len(shuffled))
    return np.sort(shuffled[held_out:]), np.sort(shuffled[:held_out])


def training_labels(model: Model, choices: Choices, storms: Ints, count: int, seed: int) -> Labels:
    """Patterns of random storms under random schemes that work on 10%, 20% ... 90% of the segments."""
    random = np.random.default_rng(seed)
    drawn = random.choice(storms, count)
    by_choice = blocking_by_choice(model, choices, drawn)
    blocking = [
        picked(by_choice[:, :, index], random_picks(choices, random.choice(_WORKED_SHARES), random))
        for index in range(count)
    ]
    mean_trees = model.links.summed(np.array(blocking))
    return label(model, model.drawn_hours(mean_trees, drawn, random.integers(2**31, size=count)))


def like_cost_picks(choices: Choices, seed: int) -> Ints:
    """A random scheme, trimmed to a cost that is the same for every seed, give or take one segment."""
    random = np.random.default_rng(seed)
    mean_cost = (choices.cost * choices.allowed).sum(axis=1) / np.maximum(
        choices.allowed[:, 1:].sum(axis=1), 1
    )
    picks = random_picks(choices, 1.0, random)
    order = random.permutation(len(picks))
    picks[order[np.cumsum(picked(choices.cost, picks)[order]) > _LIKE_COST_SHARE * mean_cost.sum()]] = 0
    return picks


def label(model: Model, hours: Floats) -> Labels:
    estimate = features_of(model.traffic, model.estimated_repairs(hours))
    return Labels(estimate, model.repairs(hours).recovery_efficiency)


def train(labels: list[Labels], seed: int) -> Surrogate:
    estimate = Estimate(*map(np.vstack, zip(*(part.estimate for part in labels), strict=True)))
    efficiency, terms = np.concatenate([part.efficiency for part in labels]), _delay_terms(estimate)
    weights = fit_ridge(terms, estimate.features[:, 0] - efficiency, _RIDGE_PENALTY)
    features = _with_delay(estimate, weights)
    return Surrogate(weights, fit_forest(features, efficiency - features[:, 0], seed))


def predicted_efficiency(surrogate: Surrogate, estimate: Estimate) -> Floats:
    features = _with_delay(estimate, surrogate.delay_weights)
    return features[:, 0] + predict(surrogate.forest, features)


def _delay_terms(estimate: Estimate) -> Floats:
    """Each link's wait, and the guess, scaled up so that the penalty spares it."""
    return np.column_stack([estimate.waits, 30 * estimate.features[:, -1]])


def _with_delay(estimate: Estimate, weights: Floats) -> Floats:
    """The forest's features. The first is the efficiency that it is to correct."""
    delay = (_delay_terms(estimate) * weights).sum(axis=1)
    return np.column_stack([estimate.features[:, 0] - delay, estimate.features[:, 1:], delay])


def accuracy(surrogate: Surrogate, by_scheme: list[Labels]) -> Accuracy:
    """Each entry holds one scheme's patterns, for the same storms."""
    true = np.array([part.efficiency for part in by_scheme])
    predicted = np.array([predicted_efficiency(surrogate, part.estimate) for part in by_scheme])
    means = true.mean(axis=1), predicted.mean(axis=1)
    return Accuracy(
        pattern_rmse=float(np.sqrt(np.mean((true - predicted) ** 2))),
        scheme_spearman=float(spearmanr(*means).statistic)
        if all(np.ptp(mean) > 0 for mean in means)
        else None,
    )
