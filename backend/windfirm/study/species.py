"""Tree species and their fragility."""

from dataclasses import dataclass, fields
from statistics import NormalDist
from typing import Any

import numpy as np

from windfirm.arrays import Bools, Floats, Ints
from windfirm.study.beaufort import LEVEL_MIDDLE_MS, STORM
from windfirm.study.settings import Language

DEFAULT_HEIGHT_M = 12.0


@dataclass(frozen=True, eq=False)
class Species:
    """The species table. Money is per tree, in the study's currency."""

    ids: tuple[str, ...]
    names: tuple[str, ...]
    local_names: tuple[str, ...]
    price: Floats
    removal_fee: Floats
    plantable: Bools
    height_m: Floats
    blowdown: Floats  # [species, level]: the probability that a tree falls
    median_ms: Floats  # with `dispersion`, the curve behind `blowdown`; NaN where probabilities were given
    dispersion: Floats
    details: tuple[dict[str, str], ...]  # the table's other columns, kept as written

    @property
    def latin_names(self) -> tuple[str, ...]:
        return tuple(details.get("latin_name", "") for details in self.details)

    @property
    def fragility(self) -> Floats:
        """Mean blowdown probability over levels 10 to 17, rounded so that equal means compare equal."""
        return self.blowdown[:, STORM].mean(axis=1).round(12)

    @property
    def rank(self) -> Ints:
        """1 for the most fragile; equal curves share a rank."""
        return np.unique(-self.fragility, return_inverse=True)[1].astype(np.int64) + 1

    def taken(self, rows: Ints) -> "Species":
        columns = (getattr(self, field.name) for field in fields(self))
        parts: list[Any] = [
            tuple(each[row] for row in rows) if isinstance(each, tuple) else each[rows] for each in columns
        ]
        return Species(*parts)

    def labels(self, language: Language) -> tuple[str, ...]:
        """The names for people: the local one in Chinese, where there is one."""
        local_names = self.local_names if language == "zh" else self.names
        return tuple(local or name for local, name in zip(local_names, self.names, strict=True))


def lognormal_blowdown(median_ms: float, dispersion: float) -> Floats:
    """The blowdown probability at the middle of each level's band."""
    return np.array([NormalDist().cdf(z) for z in np.log(LEVEL_MIDDLE_MS / median_ms) / dispersion])
