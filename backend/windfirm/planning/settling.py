"""On a large network, traffic is settled on a sample of the draws, and the others are scaled to match.

Every draw has a guess at its delay. Among storms of like severity, the ratio of the true delay to the guess
is taken from the sample. What that ratio fails to explain there is the error of the whole.
"""

from dataclasses import dataclass

import numpy as np

from windfirm.arrays import Bools, Floats, Ints
from windfirm.sampling import chances_by_size, systematic_counts

# Totals are made by the severe storms and means by all, so the chance rises more slowly than severity.
_SEVERITY_POWER = 0.6
_FEWEST_IN_A_CLASS, _MOST_CLASSES = 8, 3  # among the anchored storms, and again among the others
_ANCHORS_PER_SETTLED = 10  # an anchor costs a twentieth of a settled draw


@dataclass(frozen=True, eq=False)
class Settling:
    """By storm. It goes by the roads as planted, so every scheme is settled on the same draws."""

    count: Ints  # how many of its first draws are settled
    chance: Floats  # that each of its draws had
    severity_class: Ints
    anchored: Bools  # whether its guesses start from one real equilibrium


def settling_of(severity: Floats, draws: Ints, wanted: int, key: np.uint64) -> Settling:
    """A systematic sample of about `wanted` draws, along the storms from the mildest to the worst."""
    chance = chances_by_size(severity**_SEVERITY_POWER / draws, draws, wanted)
    sure = chance == 1
    rising = np.argsort(severity, kind="stable")
    start = np.random.default_rng(int(key)).random()
    count, severity_class = np.empty((2, len(draws)), dtype=np.int64)
    count[rising] = systematic_counts((chance * draws)[rising], start)
    anchored = np.empty(len(draws), dtype=np.bool_)
    anchored[rising] = np.cumsum(draws[rising][::-1])[::-1] <= _ANCHORS_PER_SETTLED * wanted
    for is_anchored in (False, True):
        own = rising[anchored[rising] == is_anchored]
        by_lot = np.cumsum(np.where(sure, 0, count)[own])
        sampled = int(by_lot.max(initial=1))
        classes = np.clip(sampled // _FEWEST_IN_A_CLASS, 1, _MOST_CLASSES)
        severity_class[own] = np.maximum(by_lot - 1, 0) * classes // sampled + is_anchored * _MOST_CLASSES
    return Settling(np.where(sure, draws, count), chance, severity_class, anchored)


def scaled_to_sample(
    settling: Settling, storm: Ints, settled: Bools, weight: Floats, guess: Floats, found: Floats
) -> tuple[Floats, Floats]:
    """By draw: the factor on its guess, and its misfit. `found` holds the truth where it is settled.

    The misfits' squares add up to the variance of the total of `weight` times the figure.
    """
    own_class, chance = settling.severity_class[storm], settling.chance[storm]
    stands_for = np.divide(1 - chance, chance, out=np.zeros(len(storm)), where=settled) * weight
    true, guessed, sampled = (
        np.bincount(own_class, each) for each in (stands_for * found, stands_for * guess, stands_for > 0)
    )
    ratio = np.divide(true, guessed, out=np.ones(len(true)), where=guessed > 0)[own_class]
    spread = np.sqrt(sampled / np.maximum(sampled - 1, 1))[own_class] / np.sqrt(np.maximum(1 - chance, 1e-12))
    return np.where(settled, 1, ratio), stands_for * spread * (found - ratio * guess)
