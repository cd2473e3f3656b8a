"""The historical record of a region: which years were watched, and which storms came near."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

import numpy as np
import shapely

from windfirm.arrays import Floats
from windfirm.errors import InputError, Problem
from windfirm.hazard.basins import basin_of
from windfirm.hazard.intensity import (
    DEPRESSION_MS,
    WindPressure,
    completed,
    fit_wind_pressure,
    with_stronger_wind,
)
from windfirm.hazard.region import NEIGHBOURHOOD_KM, Region
from windfirm.study.hazard_settings import DEFAULT_WIND_FACTORS, WindFactors
from windfirm.study.track import Track

_SAME_OCEAN_KM = 6000
_CHANCE_OF_CALM = 1e-4  # a run of empty years less likely than this is a gap in the files
_HOME_SHARE = 0.2  # of the storms that come near: a basin that sends so many must have been watched
_LOOK_EVERY_HOURS = 0.5


@dataclass(frozen=True, eq=False)
class Passage:
    """One stay of a storm within the buffer. A storm that leaves and comes back makes two."""

    track: int  # in `Record.tracks`
    from_hour: float
    born_inside: bool


@dataclass(frozen=True, eq=False)
class Record:
    region: Region
    years: tuple[int, ...]  # all that were watched, with or without a storm
    tracks: tuple[Track, ...]  # those near the buffer, on the study's scale of winds, their gaps unfilled
    passages: tuple[Passage, ...]
    relation: WindPressure
    warnings: tuple[str, ...] = ()

    @property
    def entering(self) -> tuple[Track, ...]:
        """The storms that enter the buffer."""
        return tuple(self.tracks[index] for index in sorted({passage.track for passage in self.passages}))

    @property
    def historical(self) -> tuple[Track, ...]:
        """The storms that stand for history. Where none entered the buffer, those that passed near it."""
        return self.entering or self.tracks

    def only(self, years: Sequence[int]) -> "Record":
        """The record as if only these years had been watched."""
        kept = [index for index, track in enumerate(self.tracks) if track.year in set(years)]
        position = {index: at for at, index in enumerate(kept)}
        passages = [replace(one, track=position[one.track]) for one in self.passages if one.track in position]
        tracks = tuple(self.tracks[index] for index in kept)
        return Record(self.region, tuple(years), tracks, tuple(passages), fit_wind_pressure(tracks))


def on_study_scale(track: Track, factors: WindFactors) -> Track:
    """Readers convert winds by the default factors. This puts the study's own in their place."""
    return with_stronger_wind(track, factors.of(track.averaging) / DEFAULT_WIND_FACTORS.of(track.averaging))


def gather_record(
    tracks: Sequence[Track], region: Region, span: tuple[int, int] | None, factors: WindFactors
) -> Record:
    """`span` is the first and last year to use; without it the tracks must show which years they cover."""
    if not tracks:
        remedy = "Put best-track files in tracks/, or give an exposure table"
        raise InputError(Problem("tracks/", "the study has no tracks", remedy))
    tracks = sorted(tracks, key=lambda track: (track.year, track.hour[0], track.id))
    paths = [region.plane.to_km(track.lon, track.lat) for track in tracks]
    centre_km = np.array([np.hypot(*path.T).min() for path in paths])
    storm_years = np.array([track.year for track in tracks])
    in_ocean = storm_years[centre_km <= max(_SAME_OCEAN_KM, centre_km.min())]

    buffer = region.buffer()
    reach_km = 2 * NEIGHBOURHOOD_KM + np.abs(buffer.bounds).max() * np.sqrt(2)
    near = [
        index
        for index in np.flatnonzero(centre_km <= reach_km)
        if shapely.dwithin(
            buffer, shapely.linestrings(paths[index][[0, *range(len(paths[index]))]]), NEIGHBOURHOOD_KM
        )
    ]
    if span:
        years, warnings = _stated_years(in_ocean, span)
    else:
        years, warnings = _watched_years(in_ocean)
        basins = np.array([basin_of(track.lon[0], track.lat[0]) for track in tracks])
        for basin in _home_basins(basins[near]):
            years, unwatched = _years_of_basin(years, storm_years[basins == basin], basin)
            warnings += unwatched
    near = [index for index in near if storm_years[index] in years]
    scaled = tuple(on_study_scale(tracks[index], factors) for index in near)
    relation = fit_wind_pressure(scaled)
    passages = [
        passage
        for at, index in enumerate(near)
        for passage in _passages(at, completed(scaled[at], relation), paths[index], buffer)
    ]
    return Record(region, years, scaled, tuple(passages), relation, warnings)


def _watched_years(storm_years: np.ndarray) -> tuple[tuple[int, ...], tuple[str, ...]]:
    """From the first year to the last, less any run of empty years that is too long to be chance.

    In the files of a whole basin even one empty year is a gap. In an extract for one coast it is not.
    """
    present = np.unique(storm_years).tolist()
    rate = _yearly_rate(storm_years)
    years, gaps = present[:1], []
    for before, after in pairwise(present):
        if np.exp(-rate * (after - before - 1)) < _CHANCE_OF_CALM:
            gaps.append(f"{before + 1}" if after - before == 2 else f"{before + 1}–{after - 1}")
            years.append(after)
        else:
            years += range(before + 1, after + 1)
    warning = (
        f"The tracks have no storm in {', '.join(gaps)}, which is taken for a gap in the files: the record"
        f" counts {len(years)} years. If those years were calm, set record_years under [hazard]."
    )
    return tuple(years), (warning,) * bool(gaps)


def _yearly_rate(storm_years: np.ndarray) -> float:
    rate = storms_a_year = len(storm_years) / len(np.unique(storm_years))
    for _ in range(50):  # years with a storm overstate the rate: invert the mean of a truncated Poisson
        rate = storms_a_year * -np.expm1(-rate)
    return rate


def _home_basins(basins_of_near_storms: np.ndarray) -> list[str]:
    basins, counts = np.unique(basins_of_near_storms, return_counts=True)
    return basins[counts >= _HOME_SHARE * counts.sum()].tolist()


def _years_of_basin(
    years: tuple[int, ...], storm_years: np.ndarray, basin: str
) -> tuple[tuple[int, ...], tuple[str, ...]]:
    """Less the years that only other basins were watched in, as a worldwide file has them."""
    present, rate = set(storm_years.tolist()), _yearly_rate(storm_years)
    calms = [list(run) for has_storm, run in groupby(years, present.__contains__) if not has_storm]
    gaps = [run for run in calms if np.exp(-rate * len(run)) < _CHANCE_OF_CALM]
    kept = tuple(sorted(set(years).difference(*gaps)))
    spans = ", ".join(f"{run[0]}" + f"–{run[-1]}" * (len(run) > 1) for run in gaps)
    warning = (
        f"The tracks have no usable storm of the {basin} in {spans}, though they have others: the record"
        f" counts {len(kept)} years. If those years were calm, set record_years under [hazard]."
    )
    return kept, (warning,) * bool(gaps)


def _stated_years(storm_years: np.ndarray, span: tuple[int, int]) -> tuple[tuple[int, ...], tuple[str, ...]]:
    first, last = storm_years.min(), storm_years.max()
    warning = (
        f"record_years runs from {span[0]} to {span[1]}, but the tracks only from {first} to {last}. The"
        " other years count as calm."
    )
    return tuple(range(span[0], span[1] + 1)), (warning,) * bool(span[0] < first or span[1] > last)


def _passages(index: int, track: Track, path: Floats, buffer: shapely.Geometry) -> list[Passage]:
    hours = np.append(np.arange(track.hour[0], track.hour[-1], _LOOK_EVERY_HOURS), track.hour[-1])
    x, y, wind = (np.interp(hours, track.hour, values) for values in (*path.T, track.wind_ms))
    edges = np.flatnonzero(np.diff(shapely.contains_xy(buffer, x, y), prepend=False, append=False))
    return [
        Passage(index, float(hours[enters]), bool(enters == 0))
        for enters, leaves in edges.reshape(-1, 2)
        if wind[enters:leaves].max() >= DEPRESSION_MS
    ]
