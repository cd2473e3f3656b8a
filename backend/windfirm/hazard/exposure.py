"""How much of each segment meets each Beaufort level."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.hazard.legs import WindModel
from windfirm.hazard.local_wind import local_factors, tree_factors
from windfirm.hazard.wind import Places, peak_winds, places_at
from windfirm.kernels import kernel
from windfirm.steps.calls import step
from windfirm.study.beaufort import LEVEL_FROM_MS, LEVELS
from windfirm.study.exposure import Exposure
from windfirm.study.geometry import KM_PER_DEGREE, in_space
from windfirm.study.terrain import BUNDLED_TERRAIN, Terrain
from windfirm.study.track import Track, continuous_lon

SPACING_KM = 2.0
_FINEST_KM = 0.2
_MOST_POINTS = 50_000
_PLAIN_WIND = WindModel()
# Wind is computed this far below the lowest level, so that the neighbours of exposed points are true.
_MARGIN_MS = 1.5
_LEVEL_TO_MS = np.append(LEVEL_FROM_MS[1:], np.inf)


@dataclass(frozen=True, eq=False)
class RoadPoints:
    """Evenly spaced points along each segment, with both its ends. Wind varies linearly between them."""

    lon: Floats
    lat: Floats
    places: Places
    start: Ints  # segment i owns the points start[i] to start[i + 1]


def tree_places(lon: Floats, lat: Floats, model: WindModel, terrain: Terrain) -> Places:
    """Places whose peak wind is the one that trees feel, on the scale of their curves."""
    return places_at(lon, lat, tree_factors(local_factors(lon, lat, terrain)) if model.local_wind else None)


@step
def road_points(
    vertices: Floats, vertex_start: Ints, model: WindModel = _PLAIN_WIND, terrain: Terrain = BUNDLED_TERRAIN
) -> RoadPoints:
    lon, lat = continuous_lon(vertices[:, 0]), vertices[:, 1]
    steps = np.linalg.norm(np.diff(in_space(lon, lat), axis=0), axis=1)
    steps[vertex_start[1:-1] - 1] = 1.0  # from one segment to the next: any length that keeps them apart
    km = np.concatenate([[0], steps.cumsum()])
    from_km, to_km = km[vertex_start[:-1]], km[vertex_start[1:] - 1]
    spacing_km = _spacing_km(km[-1], terrain) if model.local_wind else SPACING_KM
    counts = np.ceil((to_km - from_km) / spacing_km).clip(min=1).astype(np.int64) + 1
    start = np.concatenate([[0], counts.cumsum()])
    segment = np.repeat(np.arange(len(counts)), counts)
    along = (np.arange(start[-1]) - start[segment]) / (counts[segment] - 1)
    at_km = np.minimum(from_km[segment] + along * (to_km - from_km)[segment], to_km[segment])
    lon, lat = np.interp(at_km, km, lon), np.interp(at_km, km, lat)
    return RoadPoints(lon, lat, tree_places(lon, lat, model, terrain), start)


def _spacing_km(road_km: float, terrain: Terrain) -> float:
    """About a cell of the study's finest layer."""
    if not terrain.cells_per_degree:
        return SPACING_KM
    return min(max(KM_PER_DEGREE / terrain.cells_per_degree, _FINEST_KM, road_km / _MOST_POINTS), SPACING_KM)


def exposure_at(tracks: Sequence[Track], points: RoadPoints, model: WindModel) -> Exposure:
    """The exposure to these tracks as they are. It stands for one year."""
    shares = np.zeros((len(points.start) - 1) * len(LEVEL_FROM_MS))
    cells, values = [np.empty(0, np.int64)], [np.empty(0)]
    lowest = LEVELS.index(model.lowest_level)
    floor_ms = LEVEL_FROM_MS[lowest] - _MARGIN_MS
    for storm, peaks in enumerate(peak_winds(tracks, points.places, model, floor_ms)):
        if peaks.max() >= LEVEL_FROM_MS[lowest]:
            _add_shares(peaks, points.start, lowest, shares)
            met = np.flatnonzero(shares)
            cells.append(storm * len(shares) + met)
            values.append(np.minimum(shares[met], 1))
            shares[met] = 0
    storms, within = np.divmod(np.concatenate(cells), len(shares))
    segments, levels = np.divmod(within, len(LEVEL_FROM_MS))
    return Exposure(
        1.0, tuple(track.id for track in tracks), None, storms, segments, levels, np.concatenate(values)
    )


def joined(parts: Sequence[Exposure], years: float, storm_year: Ints | None) -> Exposure:
    """The storms of all the parts, one after another."""
    before = np.cumsum([0] + [part.storm_count for part in parts[:-1]])
    return Exposure(
        years=years,
        storm_ids=tuple(storm for part in parts for storm in part.storm_ids),
        storm_year=storm_year,
        storm=np.concatenate([part.storm + count for part, count in zip(parts, before, strict=True)]),
        segment=np.concatenate([part.segment for part in parts]),
        level=np.concatenate([part.level for part in parts]),
        share=np.concatenate([part.share for part in parts]),
    )


@kernel
def _add_shares(peaks: Floats, start: Ints, lowest: int, shares: Floats) -> None:
    levels = len(LEVEL_FROM_MS)
    for segment in range(len(start) - 1):
        piece = 1 / (start[segment + 1] - start[segment] - 1)
        for point in range(start[segment], start[segment + 1] - 1):
            low, high = min(peaks[point], peaks[point + 1]), max(peaks[point], peaks[point + 1])
            for level in range(lowest, levels):
                if high < LEVEL_FROM_MS[level]:
                    break
                if low < _LEVEL_TO_MS[level]:
                    within = min(high, _LEVEL_TO_MS[level]) - max(low, LEVEL_FROM_MS[level])
                    shares[segment * levels + level] += piece * (within / (high - low) if high > low else 1.0)
