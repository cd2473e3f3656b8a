"""Pareto sets of objectives that are signed so that less is better."""

import moocore
import numpy as np

from windfirm.arrays import Floats, Ints

# Figures that differ by less than this share of the largest are one figure reached by two roundings.
_RESOLUTION = 1e-8


def non_dominated(objectives: Floats, cost: Floats) -> Ints:
    """The rows that no other beats, by rising first objective. Of equal rows, the cheapest is kept."""
    by_cost = np.argsort(cost, kind="stable")
    levels = np.column_stack([_levels(column) for column in objectives[by_cost].T])
    distinct, first = np.unique(levels, axis=0, return_index=True)
    return by_cost[first[moocore.is_nondominated(distinct)]]


def representatives(objectives: Floats, reference: Floats, count: int) -> Ints:
    """Up to `count` rows: the best on each objective, then those that add the most hypervolume."""
    if len(objectives) <= count:
        return np.arange(len(objectives))
    best, worst = objectives.min(axis=0), objectives.max(axis=0)
    # The reference is moved out where needed, so that a row worse than it in one respect still counts.
    span = np.maximum(reference - best, 1.1 * (worst - best))
    points = (objectives - best) / np.where(span > 0, span, 1)
    chosen = list(dict.fromkeys(objectives.argmin(axis=0).tolist()))[:count]
    while len(chosen) < count:
        rest = [row for row in range(len(points)) if row not in chosen]
        chosen.append(max(rest, key=lambda row: moocore.hypervolume(points[[*chosen, row]], ref=1.0)))
    return np.sort(np.array(chosen, dtype=np.int64))


def best_balanced(objectives: Floats) -> int:
    """The row whose weakest objective is strongest, each being scaled from the set's worst to its best."""
    best, span = objectives.min(axis=0), np.ptp(objectives, axis=0)
    shortfall = (objectives - best) / np.where(span > 0, span, 1)
    return int(np.lexsort((shortfall.sum(axis=1), shortfall.max(axis=1)))[0])


def _levels(values: Floats) -> Floats:
    """The rank of each value, with neighbours nearer than the resolution sharing one."""
    order = np.argsort(values, kind="stable")
    rises = np.diff(values[order]) > _RESOLUTION * np.abs(values).max()
    levels = np.empty(len(values))
    levels[order] = np.append(0, np.cumsum(rises))
    return levels
