"""The trees beside each segment under a scheme: how many fall at each level of wind, and how many block."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.special import ndtr, ndtri

from windfirm.arrays import Floats, Ints
from windfirm.study.beaufort import LEVEL_MIDDLE_MS
from windfirm.study.scheme import as_planted, planted_species, trees_after
from windfirm.study.species import Species
from windfirm.study.study import Study
from windfirm.study.works import NO_SPECIES, Work

PASSABLE_WIDTH_M = 3.0
_HEIGHT_SPREAD = np.array([0.7, 0.85, 1, 1.15, 1.3])  # of single trees about their mean
_USUAL_DISPERSION = 0.3  # for a curve with a single point to go by
_NEARLY_CERTAIN = 1 - 1e-12


@dataclass(frozen=True, eq=False)
class Stand:
    """[segment, level]: what happens if the whole segment meets that level."""

    fallen: Floats
    loss: Floats  # the cost of removing and replacing them
    # Blocking trees are these times `blocking_scale`. A share that all trees have in common goes there.
    blocking: Floats
    blocking_scale: float


@dataclass(frozen=True, eq=False)
class Roadside:
    """The trees as planted, where they stand, and what can be done to them."""

    species: Species
    works: tuple[Work, ...]
    trees: Floats  # [segment, species]
    height_m: Floats  # [segment, species]
    setback_m: Floats
    width_m: Floats
    blocking_share: float | None  # None: by geometry

    def stand(self, scheme: Ints) -> Stand:
        planted = planted_species(self.works, scheme)
        trees, wind_factor = trees_after(self.trees, planted), self.effect(scheme, "wind_factor", 1.0)
        curves = {factor: strengthened(self.species.blowdown, factor) for factor in set(wind_factor.tolist())}

        def falling(amounts: Floats) -> Floats:
            fallen = np.empty((len(trees), len(LEVEL_MIDDLE_MS)))
            for factor, blowdown in curves.items():
                fallen[wind_factor == factor] = np.einsum("ek,kl->el", amounts, blowdown)[
                    wind_factor == factor
                ]
            return fallen

        fallen, loss = falling(trees), falling(trees * (self.species.price + self.species.removal_fee))
        if self.blocking_share is not None:
            return Stand(fallen, loss, fallen, self.blocking_share)
        segment, species = np.nonzero(trees)
        is_new = planted[segment] != NO_SPECIES
        height_m = np.where(is_new, self.species.height_m[species], self.height_m[segment, species])
        trees[segment, species] *= blocking_chance(
            height_m * self.effect(scheme, "height_factor", 1.0)[segment],
            (self.setback_m + self.effect(scheme, "added_setback_m", 0.0))[segment],
            self.width_m[segment],
        )
        return Stand(fallen, loss, falling(trees), 1.0)

    def without_prices(self) -> "Roadside":
        free = np.zeros_like(self.species.price)
        works = tuple(replace(work, measure=replace(work.measure, cost_per_tree=0.0)) for work in self.works)
        return replace(self, species=replace(self.species, price=free, removal_fee=free), works=works)

    def effect(self, scheme: Ints, name: str, if_kept: float) -> Floats:
        """[segment]: a field of the measure that the scheme takes there."""
        return np.array([*(getattr(work.measure, name) for work in self.works), if_kept])[scheme]


def roadside_of(study: Study) -> Roadside:
    height_m = np.tile(study.species.height_m, (len(study.trees), 1))
    if study.surveyed_height_m is not None:
        height_m = np.where(np.isnan(study.surveyed_height_m), height_m, study.surveyed_height_m)
    network, share = study.network, study.settings.model.blocking_share
    return Roadside(
        study.species, study.works, study.trees, height_m, network.setback_m, network.width_m, share
    )


def stand_of(study: Study, scheme: Ints | None = None) -> Stand:
    """As planted, if no scheme is given."""
    return roadside_of(study).stand(as_planted(study) if scheme is None else scheme)


def blocking_chance(height_m: Floats, setback_m: Floats, width_m: Floats) -> Floats:
    """The chance that a tree, falling in any direction alike, leaves no passable width of the carriageway."""
    reach_m = setback_m + np.maximum(width_m - PASSABLE_WIDTH_M, 0)
    heights = np.multiply.outer(_HEIGHT_SPREAD, np.maximum(height_m, 1e-9))
    return np.arccos(np.minimum(1, reach_m / heights)).mean(axis=0) / np.pi


def strengthened(blowdown: Floats, wind_factor: float) -> Floats:
    """[species, level] for trees that withstand so many times the wind.

    The probit is interpolated against log wind, and carried on straight beyond the levels at which any tree
    falls. That is exact for a lognormal curve.
    """
    if wind_factor == 1:
        return blowdown
    log_wind, moved = np.log(LEVEL_MIDDLE_MS), np.zeros_like(blowdown)
    for curve, result in zip(blowdown, moved, strict=True):
        falls = curve > 0
        if not falls.any():
            continue
        wind, probit = log_wind[falls], ndtri(np.minimum(curve[falls], _NEARLY_CERTAIN))
        slopes = np.diff(probit) / np.diff(wind) if len(wind) > 1 else np.array([1 / _USUAL_DISPERSION])
        felt = wind - np.log(wind_factor)
        beyond = slopes[0] * np.minimum(felt - wind[0], 0) + slopes[-1] * np.maximum(felt - wind[-1], 0)
        result[falls] = ndtr(np.interp(felt, wind, probit) + beyond)
    # An agency's table may dip here and there, which must not make a stronger tree fall more often.
    return np.minimum(moved, blowdown) if wind_factor > 1 else np.maximum(moved, blowdown)
