"""The closure rule: when blocking trees close a link, and for how long.

With `closure = "chance"` a link's count of blocking trees is Poisson about its mean. With `"expected"` the
count is the mean itself. Arrays named `mean_trees` hold those means, with the link as the last axis.
"""

import math
from collections.abc import Sequence
from hashlib import blake2b
from typing import Literal

import numpy as np
from numpy.typing import NDArray
from scipy.special import gammainc

from windfirm.arrays import Floats, Ints
from windfirm.kernels import inline_kernel, kernel
from windfirm.study.exposure import Exposure
from windfirm.study.settings import ModelSettings

# Each purpose has random numbers of its own, so the search cannot learn which links were lucky.
Purpose = Literal["report", "search", "pilot"]
Keys = NDArray[np.uint64]

# A count that equals the threshold on paper must close the road whatever the order of summing.
_ROUNDING_ALLOWANCE = 1 - 1e-12
_NEGLIGIBLE_BELOW_SIGMAS = 9
_GOLDEN, _MIX_1, _MIX_2 = map(np.uint64, (0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9, 0x94D049BB133111EB))


def repair_hours(trees: Floats, settings: ModelSettings) -> Floats:
    """Hours to clear so many blocking trees: above 0 where they close the link, and 0 where it stays open."""
    closed = trees >= settings.closure_trees * _ROUNDING_ALLOWANCE
    return np.where(closed, settings.repair_setup_hours + settings.repair_hours_per_tree * trees, 0.0)


def closure_chance(mean_trees: Floats, settings: ModelSettings) -> Floats:
    if settings.closure == "expected":
        return (repair_hours(mean_trees, settings) > 0).astype(np.float64)
    return _chance_of_at_least(fewest_closing_trees(settings), mean_trees)


def mean_repair_hours(mean_trees: Floats, settings: ModelSettings) -> Floats:
    """The exact mean over chance, in which an open link counts as 0."""
    if settings.closure == "expected":
        return repair_hours(mean_trees, settings)
    cleared = mean_trees * _chance_of_at_least(fewest_closing_trees(settings) - 1, mean_trees)
    setting_up = settings.repair_setup_hours * closure_chance(mean_trees, settings)
    return setting_up + settings.repair_hours_per_tree * cleared


def fewest_closing_trees(settings: ModelSettings) -> int:
    return math.ceil(settings.closure_trees * _ROUNDING_ALLOWANCE)


def _chance_of_at_least(count: int, mean: Floats) -> Floats:
    if count == 0:
        return np.ones_like(mean)
    return -np.expm1(-mean) if count == 1 else gammainc(count, mean)


def closure_chance_per_year(exposure: Exposure, chance: Floats) -> Floats:
    """The chance of a closure in a year, given that in each storm, as `chance[storm, ...]`.

    Where storms have no years, they are taken to arrive independently.
    """
    if exposure.storm_year is None:
        return -np.expm1(-chance.sum(axis=0) / exposure.years)
    open_all_year = np.ones((exposure.storm_year.max() + 1, chance.shape[1]))
    np.multiply.at(open_all_year, exposure.storm_year, 1 - chance)
    return np.minimum((1 - open_all_year).sum(axis=0) / exposure.years, 1)


def storm_keys(storm_ids: Sequence[str], seed: int, purpose: Purpose = "report") -> Keys:
    """The source of each storm's random numbers. It goes by id, so a storm meets the same ones anywhere."""
    digests = (blake2b(f"{purpose} {seed} {name}".encode(), digest_size=8).digest() for name in storm_ids)
    return np.frombuffer(b"".join(digests), dtype="<u8").astype(np.uint64)


def drawn_trees(mean_trees: Floats, settings: ModelSettings, keys: Keys, draw: Ints) -> Floats:
    """[row, link]: the blocking trees in a draw, numbered from 0, of the storm that has the row's key."""
    if settings.closure == "expected":
        return mean_trees
    return _poisson_counts(np.ascontiguousarray(mean_trees), keys, draw)


@inline_kernel
def random_number(key: np.uint64, draw: int, link: int) -> float:
    """Uniform between 0 and 1, by SplitMix64. It has no state, so every scheme and worker meets the same."""
    bits = key + ((np.uint64(draw) << np.uint64(32)) + np.uint64(link)) * _GOLDEN
    bits = (bits ^ (bits >> np.uint64(30))) * _MIX_1
    bits = (bits ^ (bits >> np.uint64(27))) * _MIX_2
    return (float(np.int64((bits ^ (bits >> np.uint64(31))) >> np.uint64(12))) + 0.5) * 2.0**-52


@kernel
def _poisson_counts(means: Floats, keys: Keys, draw: Ints) -> Floats:
    """By the inverse distribution, so that a lower mean never gives a higher count."""
    counts = np.zeros(means.shape)
    for row in range(len(means)):
        for link in range(means.shape[1]):
            mean = means[row, link]
            if mean <= 0:
                continue
            count = max(math.floor(mean - _NEGLIGIBLE_BELOW_SIGMAS * math.sqrt(mean)), 0)
            term = math.exp(count * math.log(mean) - math.lgamma(count + 1) - mean if count else -mean)
            left = random_number(keys[row], draw[row], link) - term
            while left > 0 and (term > 1e-18 or count < mean):
                count += 1
                term *= mean / count
                left -= term
            counts[row, link] = count
    return counts
