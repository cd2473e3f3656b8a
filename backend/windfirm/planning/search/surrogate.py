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
from windfirm.planning.model import Model, blocking_by_choice
from windfirm.planning.objectives import to_minimise
from windfirm.planning.search.forest import Forest, fit_forest, predict
from windfirm.planning.search.nsga import random_picks
from windfirm.planning.search.sketch import Sketch, rough_performance
from windfirm.planning.search.sketching import tail_closures
from windfirm.recovery.access import hours_cut_off, rejoining_order
from windfirm.recovery.estimate import Estimate, estimate_recovery
from windfirm.recovery.timetable import lay_out
from windfirm.traffic.performance import served_share

_WORKED_SHARES = np.arange(1, 10) / 10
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
    return Labels(
        estimate_recovery(model.traffic, hours),
        model.repairs(hours).recovery_efficiency,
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


class Estimator:
    """The objectives of schemes on the sketch's storms, with no equilibrium."""

    def __init__(self, model: Model, choices: Choices, sketch: Sketch, surrogate: Surrogate | None) -> None:
        """Person-hours take no equilibrium anyway, and so no surrogate."""
        self._model, self._sketch, self._surrogate = model, sketch, surrogate
        self._blocking = blocking_by_choice(model, choices, sketch.storms)

    def objectives(self, schemes: Ints, stride: int = 1) -> Floats:
        """[scheme, objective], with recovery from every `stride`-th storm."""
        settings = self._model.settings
        figures = {
            "expected_loss": [picked(self._sketch.loss, picks).sum() for picks in schemes],
            "cvar_robustness": [self._robustness(picks) for picks in schemes],
            settings.recovery_objective: [self._recovery(picks, stride) for picks in schemes],
        }
        return to_minimise({name: np.array(values) for name, values in figures.items()}, settings)

    def _robustness(self, picks: Ints) -> float:
        """The worst storms cut the network, and then performance takes no equilibrium."""
        sketch = self._sketch
        closed = tail_closures(sketch, picks)
        closed_flow = (closed * sketch.flow_share).sum(axis=1)
        performance = list(map(rough_performance, served_share(self._model.traffic, closed), closed_flow))
        return float((np.sort(performance)[: len(sketch.tail_weights)] * sketch.tail_weights).sum())

    def _recovery(self, picks: Ints, stride: int) -> float:
        model, sketch, sample = self._model, self._sketch, slice(stride // 2, None, stride)
        mean_trees = model.links.summed(picked(self._blocking[:, :, sample], picks).T)
        # In single precision, as the sketch has them.
        hours = model.drawn_hours(mean_trees, sketch.storms[sample]).astype(np.float32).astype(np.float64)
        damaging_share = sketch.storm_weight * len(sketch.storms)
        if self._surrogate is None:
            return float(damaging_share * _person_hours(model, hours).mean())
        total_hours = hours.sum(axis=1)
        efficiency = predicted_efficiency(self._surrogate, estimate_recovery(model.traffic, hours))
        shortfall = np.where(total_hours > 0, 1 - efficiency, 0)
        if sketch.is_mean_over_period:
            return float(1 - damaging_share * shortfall.mean())
        days = np.maximum(total_hours / model.settings.crews, hours.max(axis=1)) / 24
        return float(damaging_share * (shortfall * days).mean())


def _person_hours(model: Model, hours: Floats) -> Floats:
    """For each row, where the crews rejoin people first and the other repairs wait until that is done."""
    access = model.roads.access
    orders = [rejoining_order(access, row) for row in hours]
    offsets, order = np.cumsum([0, *map(len, orders)]), np.concatenate(orders)
    opens_at = np.where(hours > 0, hours.sum(axis=1, keepdims=True), 0)
    row = np.repeat(np.arange(len(hours)), np.diff(offsets))
    opens_at[row, order] = lay_out(hours, order, offsets, model.settings.crews)[1]
    return (hours_cut_off(access, opens_at) * access.people).sum(axis=1)
