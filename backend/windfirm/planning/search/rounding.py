"""A quick knapsack, for the many times that the search needs a good answer and no proof."""

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.kernels import kernel
from windfirm.planning.choices import ROUNDING_ALLOWANCE, Choices

_HALVINGS, _MOST_TOP_UPS = 24, 12
_CAP_ROUNDS, _CAP_STEP = 30, 0.6


def cheapest_picks(choices: Choices, harm: Floats, budget: float) -> Ints:
    """Picks of about the least total `harm[segment, choice]`, where infinite harm bars a choice.

    They keep the budget if any can. A species over its cap is charged for until it fits, which may fail.
    """
    harm, limit = np.where(choices.allowed, harm, np.inf), budget * ROUNDING_ALLOWANCE
    picks, price = _fill(harm, choices.cost, limit)
    if choices.max_species_share == 1:
        return picks
    planted = np.eye(choices.planting.max() + 1)[choices.planting, 1:]  # [choice, species]
    usage = planted - choices.max_species_share * planted.sum(axis=1, keepdims=True)
    unit = price * choices.cost + np.abs(np.nan_to_num(harm - harm.min(axis=1, keepdims=True), posinf=0))
    charge, per_tree = np.zeros(planted.shape[1]), unit.mean(axis=1).sum() / max(choices.trees.sum(), 1)
    for _ in range(_CAP_ROUNDS):
        if choices.is_feasible(picks, budget):
            break
        trees = choices.planted(picks)
        excess = trees / max(trees.sum(), 1) - choices.max_species_share
        charge = np.maximum(charge + _CAP_STEP * per_tree * (excess + 0.02 * (excess > 0)), 0)
        picks, _ = _fill(harm + np.outer(choices.trees, usage @ charge), choices.cost, limit)
    return picks


@kernel
def _fill(harm: Floats, cost: Floats, budget: float) -> tuple[Ints, float]:
    """Put a price on money, at which the budget is just kept; then spend what is left on the best steps."""
    picks = np.empty(len(harm), np.int64)
    low, high, left = -100.0, 100.0, 0.0  # logarithms
    for turn in range(_HALVINGS + 1):
        middle = (low + high) / 2 if turn < _HALVINGS else high
        price, left = np.exp(middle), budget
        for segment in range(len(harm)):
            best, least = 0, np.inf
            for choice in range(harm.shape[1]):
                priced = harm[segment, choice] + price * cost[segment, choice]
                if priced < least:
                    best, least = choice, priced
            picks[segment] = best
            left -= cost[segment, best]
        low, high = (middle, high) if left < 0 else (low, middle)
    for _ in range(_MOST_TOP_UPS):
        where, what, best_rate = -1, 0, 0.0
        for segment in range(len(harm)):
            for choice in range(harm.shape[1]):
                extra = cost[segment, choice] - cost[segment, picks[segment]]
                gain = harm[segment, picks[segment]] - harm[segment, choice]
                if 0 < extra <= left and gain > best_rate * extra:
                    where, what, best_rate = segment, choice, gain / extra
        if where < 0:
            break
        left -= cost[where, what] - cost[where, picks[where]]
        picks[where] = what
    return picks, np.exp(high)
