"""A survey's counts, with the species and the wind behind each."""

from dataclasses import dataclass

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.hazard.record import on_study_scale
from windfirm.hazard.storm_sets import expose, wind_inputs
from windfirm.schemas.calibration import SurveyRow
from windfirm.steps.calls import Runner, call, run_one
from windfirm.study.beaufort import LEVELS, summed_over_levels
from windfirm.study.exposure import Exposure, lowest_level
from windfirm.study.study import Study


def summed(group: Ints, values: Floats, group_count: int) -> Floats:
    return np.bincount(group, values, group_count).astype(np.float64, copy=False)


@dataclass(frozen=True, eq=False)
class Counts:
    """Each row is split into parts of one species at one level. Trees in calmer wind are in no part."""

    standing: Floats  # [row], before the storm
    fallen: Floats

    row: Ints  # [part]
    species: Ints
    level: Ints
    share: Floats  # of the row's trees

    @classmethod
    def of(cls, standing: Floats, fallen: Floats, mix: Floats, levels: Floats) -> "Counts":
        """`mix` is [row, species] and `levels` [row, level]: the shares of each row's trees."""
        levels = levels / np.maximum(summed_over_levels(levels)[:, None], 1)  # a table's shares are rounded
        shares = mix[:, :, None] * levels[:, None, :]
        row, species, level = np.nonzero(shares)
        return cls(standing, fallen, row, species, level, shares[row, species, level])

    def rates(self, blowdown: Floats) -> Floats:
        """[row]: the share of trees that these curves would bring down."""
        return summed(self.row, self.share * blowdown[self.species, self.level], len(self.standing))

    def standing_by_level(self, species_count: int) -> Floats:
        """[species, level]"""
        return self._by_level(self.standing[self.row] * self.share, species_count)

    def fallen_by_level(self, blowdown: Floats) -> Floats:
        """[species, level]. A row of several parts is shared out as the curves expect."""
        expected = self.share * np.maximum(blowdown[self.species, self.level], 1e-12)
        portion = expected / np.bincount(self.row, expected)[self.row]
        return self._by_level(self.fallen[self.row] * portion, len(blowdown))

    def _by_level(self, parts: Floats, species_count: int) -> Floats:
        cells = summed(self.species * len(LEVELS) + self.level, parts, species_count * len(LEVELS))
        return cells.reshape(species_count, len(LEVELS))


def level_shares(runner: Runner, study: Study, rows: list[SurveyRow], segment: Ints) -> Floats:
    """[row, level]: from the row's own level, or else the exposure table, or else the storm's track."""
    wanted = {row.storm for row in rows if row.level is None}
    by_storm = _by_storm(study.exposure, wanted, study) if study.exposure else {}
    hazard = study.settings.hazard
    tracks = tuple(
        on_study_scale(track, hazard.wind_factors)
        for track in study.tracks
        if track.id in wanted - {*by_storm}
    )
    if tracks:
        exposing = call(expose, tracks, *wind_inputs(runner, study))
        by_storm |= _by_storm(run_one(runner, "exposure", exposing), wanted, study)
    shares = np.array(
        [
            by_storm[row.storm][at] if row.level is None else np.equal(LEVELS, row.level)
            for row, at in zip(rows, segment, strict=True)
        ],
        dtype=np.float64,
    )
    shares[:, : LEVELS.index(lowest_level(hazard, study.exposure))] = 0
    return shares


def _by_storm(exposure: Exposure, wanted: set[str], study: Study) -> dict[str, Floats]:
    """[segment, level] for each wanted storm."""
    chosen = exposure.select(np.flatnonzero([storm in wanted for storm in exposure.storm_ids]))
    shares = np.zeros((chosen.storm_count, study.network.segment_count, len(LEVELS)))
    np.add.at(shares, (chosen.storm, chosen.segment, chosen.level), chosen.share)
    return dict(zip(chosen.storm_ids, shares, strict=True))
