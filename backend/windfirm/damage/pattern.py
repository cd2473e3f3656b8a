"""Fallen trees, their cost, and the closures that they cause."""

import numpy as np

from windfirm.arrays import Bools, Floats
from windfirm.study.exposure import Exposure
from windfirm.study.settings import ModelSettings
from windfirm.study.species import Species

# A count that equals the threshold on paper must close the road whatever the order of summing.
_ROUNDING_ALLOWANCE = 1 - 1e-12


def fallen_trees(exposure: Exposure, species: Species, trees: Floats) -> Floats:
    """[storm, segment]: the expected number of fallen trees, given trees by segment and species."""
    return _sum_over_levels(exposure, np.einsum("ek,kl->el", trees, species.blowdown))


def tree_loss(exposure: Exposure, species: Species, trees: Floats) -> Floats:
    """[storm, segment]: the cost of removing and replacing the fallen trees."""
    value = trees * (species.price + species.removal_fee)
    return _sum_over_levels(exposure, np.einsum("ek,kl->el", value, species.blowdown))


def repair_hours(fallen: Floats, settings: ModelSettings) -> Floats:
    """Hours to reopen each segment: above 0 where it is closed, and 0 where it stays open."""
    blocking = fallen * settings.blocking_share
    closed = blocking >= settings.closure_trees * _ROUNDING_ALLOWANCE
    return np.where(closed, settings.repair_setup_hours + settings.repair_hours_per_tree * blocking, 0.0)


def _sum_over_levels(exposure: Exposure, by_segment_and_level: Floats) -> Floats:
    segments = len(by_segment_and_level)
    totals = np.bincount(
        exposure.storm * segments + exposure.segment,
        exposure.share * by_segment_and_level[exposure.segment, exposure.level],
        minlength=exposure.storm_count * segments,
    )
    return totals.astype(np.float64, copy=False).reshape(exposure.storm_count, segments)


def closure_chance_per_year(exposure: Exposure, closed: Bools) -> Floats:
    """[segment]: the share of years with a closure, given `closed[storm, segment]`.

    Where storms have no years, they are taken to arrive independently.
    """
    if exposure.storm_year is None:
        return -np.expm1(-closed.sum(axis=0) / exposure.years)
    in_year = np.zeros((exposure.storm_year.max() + 1, closed.shape[1]), dtype=bool)
    storm, segment = np.nonzero(closed)
    in_year[exposure.storm_year[storm], segment] = True
    return np.minimum(in_year.sum(axis=0) / exposure.years, 1)
