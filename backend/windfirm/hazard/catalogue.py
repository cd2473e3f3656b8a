"""Years of synthetic storms, by Monte Carlo.

Each year has random numbers of its own, so it is the same in a catalogue of any length, however the work is
split. A change of climate drops or adds whole storms, and leaves the others on their paths.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from windfirm.arrays import Bools, Floats, Ints
from windfirm.hazard.climate import Climate, warmed_track
from windfirm.hazard.composite import with_sizes
from windfirm.hazard.intensity import AMBIENT_HPA
from windfirm.hazard.motion import MOST_STEPS, move_storms
from windfirm.hazard.moves import STEP_HOURS
from windfirm.hazard.origins import DAYS_A_YEAR, FREE_CHANCES, draw_copula, draw_count, origins_at
from windfirm.hazard.track_model import TrackModel
from windfirm.study.track import Track, continuous_lon

_STREAM = 0x570F  # keeps these random numbers apart from others made from the same seed
_LOWEST_HPA = 860.0


class _Lot(NamedTuple):
    """All the chance in some storms, one row a storm."""

    year: Ints
    batch: Ints  # 0 for today's storms; 1 and up for those that a stormier climate adds
    kept: Bools
    donor: Ints
    copula: Floats
    free: Floats
    steps: Floats
    size: Floats  # standard normal


def draw_years(
    model: TrackModel, seed: int, first_year: int, count: int, climate: Climate, sizes_vary: bool = False
) -> tuple[Track, ...]:
    """The storms of `count` years, in order. `Y0012-03` is the third of year 12; years count from 1.

    Where sizes vary, each storm keeps one ratio to the usual radius of maximum wind.
    """
    lots = [
        _draw_lot(model, seed, year, batch, climate.frequency - batch)
        for year in range(first_year, first_year + count)
        for batch in range(math.ceil(climate.frequency))
    ]
    lot = _Lot(*map(np.concatenate, zip(*lots, strict=True)))
    if not len(lot.year):
        return ()
    origins = origins_at(model.origins, lot.copula, lot.free if model.is_plain else None)
    paths = move_storms(model, origins, lot.donor, lot.steps)
    first_hour = (np.round(origins.day * 24 / STEP_HOURS) * STEP_HOURS) % (DAYS_A_YEAR * 24)
    used = np.arange(MOST_STEPS + 1) < paths.fixes[:, None]
    lon, lat = model.region.plane.to_degrees(paths.position[used]).round(3).T.copy()
    wind, pressure = (
        paths.wind_ms[used].round(2),
        np.maximum(AMBIENT_HPA - paths.deficit_hpa[used], _LOWEST_HPA).round(1),
    )
    ends = paths.fixes.cumsum()
    tracks, sizes = [], []
    for storm, storm_id in _numbered(lot, first_hour):
        fixes = int(paths.fixes[storm])
        rows = slice(ends[storm] - fixes, ends[storm])
        hour = first_hour[storm] + STEP_HOURS * np.arange(fixes)
        path_lon = lon[rows] if abs(lon[rows.start]) <= 180 else continuous_lon(lon[rows])
        columns = hour, path_lon, lat[rows], wind[rows], pressure[rows], np.full(fixes, np.nan)
        tracks.append(warmed_track(Track(storm_id, "", int(lot.year[storm]), *columns), climate))
        sizes.append(lot.size[storm])
    return with_sizes(tracks, np.array(sizes)) if sizes_vary and tracks else tuple(tracks)


def _draw_lot(model: TrackModel, seed: int, year: int, batch: int, share_kept: float) -> _Lot:
    rng = np.random.default_rng([_STREAM, seed, year, batch])
    count = draw_count(model.origins, rng, model.is_plain)
    kept = rng.random(count) < share_kept
    donor = rng.integers(len(model.origins.ranks), size=count)
    chances = donor, draw_copula(model.origins, rng, donor), rng.random((count, FREE_CHANCES))
    return _Lot(
        np.full(count, year),
        np.full(count, batch),
        kept,
        *chances,
        rng.random((count, MOST_STEPS, 2)),
        rng.standard_normal(count),
    )


def _numbered(lot: _Lot, first_hour: Floats) -> Iterator[tuple[int, str]]:
    """The storms that are kept, with ids that do not depend on which those are."""
    number, year = 0, 0
    for storm in np.lexsort((first_hour, lot.batch, lot.year)).tolist():
        number, year = (number + 1 if lot.year[storm] == year else 1), lot.year[storm]
        if lot.kept[storm]:
            yield storm, f"Y{year:04d}-{number:02d}"
