"""The random forest that stands in for the repair order and its equilibria during the search.

It does not learn recovery efficiency from fallen trees, which ranks schemes poorly. What is lost while trips
are cut off needs no equilibrium, and is computed. The delay after that is close to a sum over the segments
still closed, whose weights a ridge regression finds. The forest learns what the two leave over.
"""

from dataclasses import dataclass

import numpy as np
from scipy.stats import spearmanr
from threadpoolctl import threadpool_limits

from windfirm.arrays import Floats, Ints
from windfirm.planning.choices import Choices, picked
from windfirm.planning.model import Model, hours_by_choice
from windfirm.planning.search.forest import Forest, fit_forest, predict
from windfirm.planning.search.nsga import random_picks
from windfirm.planning.search.sketch import Sketch, rough_performance
from windfirm.recovery.estimate import Estimate, estimate_recovery
from windfirm.recovery.repairs import plan_repairs
from windfirm.traffic.performance import served_share

_REPLANTED_SHARES = np.arange(1, 10) / 10
_HELD_OUT_SHARE = 0.3
_LIKE_COST_SHARE = 0.4
_RIDGE_PENALTY = 0.1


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


def split_storms(damaging: Ints, seed: int) -> tuple[Ints, Ints]:
    """Storms to train on and storms to test on. Splitting by pattern would let the forest recall storms."""
    shuffled = np.random.default_rng(seed).permutation(damaging)
    held_out = int(_HELD_OUT_SHARE * len(shuffled))
    return np.sort(shuffled[held_out:]), np.sort(shuffled[:held_out])


def training_labels(model: Model, choices: Choices, storms: Ints, count: int, seed: int) -> Labels:
    """Patterns of random storms under random schemes that replant 10%, 20% ... 90% of the segments."""
    random = np.random.default_rng(seed)
    hours = hours_by_choice(model, choices, random.choice(storms, count))
    patterns = [
        picked(hours[:, :, index], random_picks(choices, random.choice(_REPLANTED_SHARES), random))
        for index in range(count)
    ]
    return label(model, np.array(patterns))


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
    return Labels(
        estimate_recovery(model.traffic, hours),
        plan_repairs(model.traffic, hours, model.settings).recovery_efficiency,
    )


def train(labels: list[Labels], seed: int) -> Surrogate:
    estimate = Estimate(*map(np.vstack, zip(*(part.estimate for part in labels), strict=True)))
    efficiency, terms = np.concatenate([part.efficiency for part in labels]), _delay_terms(estimate)
    with threadpool_limits(1):  # more threads would sum in another order
        penalised = terms.T @ terms + _RIDGE_PENALTY * np.eye(terms.shape[1])
        delay = estimate.features[:, 0] - efficiency
        weights = np.linalg.solve(penalised, terms.T @ delay).astype(np.float64)
    features = _with_delay(estimate, weights)
    return Surrogate(weights, fit_forest(features, efficiency - features[:, 0], seed))


def predicted_efficiency(surrogate: Surrogate, estimate: Estimate) -> Floats:
    features = _with_delay(estimate, surrogate.delay_weights)
    return features[:, 0] + predict(surrogate.forest, features)


def _delay_terms(estimate: Estimate) -> Floats:
    """Each segment's wait, and the trip-hours blocked, scaled up so that the penalty spares them."""
    return np.column_stack([estimate.waits, 10 * estimate.features[:, -1]])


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


def estimated_objectives(
    model: Model, sketch: Sketch, surrogate: Surrogate, schemes: Ints, stride: int = 1
) -> Floats:
    """[scheme, 3], signed so that less is better, with recovery from every `stride`-th storm."""
    return np.array(
        [
            (
                picked(sketch.loss, picks).sum(),
                -_robustness(model, sketch, picks),
                _recovery(model, sketch, surrogate, picks, stride),
            )
            for picks in schemes
        ]
    )


def _robustness(model: Model, sketch: Sketch, picks: Ints) -> float:
    """The worst storms cut the network, and then performance takes no equilibrium."""
    closed = np.ascontiguousarray(picked(sketch.tail_closed, picks).T)
    closed_flow = (closed * sketch.flow_share).sum(axis=1)
    performance = list(map(rough_performance, served_share(model.traffic, closed), closed_flow))
    return float((np.sort(performance)[: len(sketch.tail_weights)] * sketch.tail_weights).sum())


def _recovery(model: Model, sketch: Sketch, surrogate: Surrogate, picks: Ints, stride: int) -> float:
    hours = np.ascontiguousarray(picked(sketch.hours[:, :, stride // 2 :: stride], picks).T, dtype=np.float64)
    total_hours = hours.sum(axis=1)
    efficiency = predicted_efficiency(surrogate, estimate_recovery(model.traffic, hours))
    shortfall = np.where(total_hours > 0, 1 - efficiency, 0)
    damaging_share = sketch.storm_weight * len(sketch.storms)
    if sketch.counts_days:
        days = np.maximum(total_hours / model.settings.crews, hours.max(axis=1)) / 24
        return float(damaging_share * (shortfall * days).mean())
    return float(damaging_share * shortfall.mean() - 1)
