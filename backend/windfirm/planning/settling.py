"""On a large network, traffic is settled on a sample of the draws, and the others are scaled to match.

Every draw has a guess at its delay. Among storms of like severity, the ratio of the true delay to the guess
is taken from the sample. What that ratio fails to explain there is the error of the whole.
"""

from dataclasses import dataclass

import numpy as np

from windfirm.arrays import Bools, Floats, Ints

# Totals are made by the severe storms and means by all, so the chance rises more slowly than severity.
_SEVERITY_POWER = 0.6
_FEWEST_IN_A_CLASS, _MOST_CLASSES = 10, 6


@dataclass(frozen=True, eq=False)
class Settling:
    """By storm. It goes by the roads as planted, so every scheme is settled on the same draws."""

    count: Ints  # how many of its first draws are settled
    chance: Floats  # that each of its draws had
    severity_class: Ints


def settling_of(severity: Floats, draws: Ints, wanted: int, key: np.uint64) -> Settling:
    """A systematic sample of about `wanted` draws, along the storms from the mildest to the worst."""
    chance = chances_by_size(severity**_SEVERITY_POWER / draws, draws, wanted)
    sure = chance == 1
    rising = np.argsort(severity, kind="stable")
    start = np.random.default_rng(int(key)).random()
    count, severity_class = np.empty((2, len(draws)), dtype=np.int64)
    count[rising] = np.diff(np.floor(start + np.cumsum((chance * draws)[rising])), prepend=0)
    by_lot = np.cumsum(np.where(sure, 0, count)[rising])
    classes = int(np.clip(by_lot[-1] // _FEWEST_IN_A_CLASS, 1, _MOST_CLASSES))
    severity_class[rising] = np.maximum(by_lot - 1, 0) * classes // max(by_lot[-1], 1)
    return Settling(np.where(sure, draws, count), chance, severity_class)


def chances_by_size(size: Floats, copies: Floats | Ints, wanted: int) -> Floats:
    """Chances in proportion to `size`, but at most 1, that take `wanted` of all the copies on average."""
    chance, sure = np.zeros(len(size)), np.zeros(len(size), dtype=np.bool_)
    while (rest := (size * copies)[~sure].sum()) > 0:
        chance = np.where(sure, 1, np.minimum(size * (wanted - copies[sure].sum()) / rest, 1))
        if np.array_equal(chance == 1, sure):
            break
        sure = chance == 1
    return chance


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
    overall = true.sum() / guessed.sum() if guessed.any() else 1.0
    ratio = np.divide(true, guessed, out=np.full(len(true), overall), where=guessed > 0)[own_class]
    spread = np.sqrt(sampled / np.maximum(sampled - 1, 1))[own_class] / np.sqrt(np.maximum(1 - chance, 1e-12))
    return np.where(settled, 1, ratio), stands_for * spread * (found - ratio * guess)
