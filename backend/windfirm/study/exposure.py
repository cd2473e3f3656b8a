"""How much of each segment meets each level of wind in each storm."""

from dataclasses import dataclass

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.study.beaufort import LEVELS
from windfirm.study.hazard_settings import HazardSettings
from windfirm.study.track import Track


@dataclass(frozen=True, eq=False)
class Exposure:
    """A sparse table of shares, its rows sorted by storm. A harmless storm has no rows."""

    years: float  # the span that the storms stand for
    storm_ids: tuple[str, ...]
    storm_year: Ints | None  # from 0, for each storm; None where the source does not say

    storm: Ints
    segment: Ints
    level: Ints  # an index into `beaufort.LEVELS`
    share: Floats  # the part of the segment's length whose peak wind is at that level

    @property
    def storm_count(self) -> int:
        return len(self.storm_ids)

    def select(self, storms: Ints) -> "Exposure":
        """The given storms alone, in the given order."""
        first = np.searchsorted(self.storm, storms)
        counts = np.searchsorted(self.storm, storms, side="right") - first
        rows = np.arange(counts.sum()) + np.repeat(first - (np.cumsum(counts) - counts), counts)
        return Exposure(
            years=self.years,
            storm_ids=tuple(self.storm_ids[storm] for storm in storms),
            storm_year=None if self.storm_year is None else self.storm_year[storms],
            storm=np.repeat(np.arange(len(storms)), counts),
            segment=self.segment[rows],
            level=self.level[rows],
            share=self.share[rows],
        )


def lowest_level(hazard: HazardSettings, table: Exposure | None) -> int:
    """The lowest Beaufort level that counts. An exposure table may go below the setting."""
    if table is None or not len(table.level):
        return hazard.lowest_level
    return min(hazard.lowest_level, LEVELS[table.level.min()])


@dataclass(frozen=True, eq=False)
class StormSet:
    exposure: Exposure
    tracks: tuple[Track, ...] = ()  # in the order of `exposure.storm_ids`; none for an exposure table
    warnings: tuple[str, ...] = ()
