"""The ground that each Beaufort level of one storm covers, for a map."""

from dataclasses import dataclass

import numpy as np
import shapely
from contourpy import contour_generator

from windfirm.hazard.exposure import tree_places
from windfirm.hazard.intensity import WindPressure, completed
from windfirm.hazard.legs import WindModel
from windfirm.hazard.wind import peak_winds
from windfirm.study.beaufort import LEVEL_FROM_MS, LEVELS, STORM_FORCE, level_from_ms
from windfirm.study.geometry import KM_PER_DEGREE, Bounds, grown, lon_near
from windfirm.study.hazard_settings import HazardSettings
from windfirm.study.terrain import BUNDLED_TERRAIN, Terrain
from windfirm.study.track import Track

_MOST_CELLS = 60_000
_FINEST_CELL_KM = 2.0
_REACH_KM = 400  # of level 10
_GALE_REACH_KM = 800
_MOST_SPEED_UP = 1.5  # of the wind that trees feel, on a summit
_MARGIN_MS = 6.5  # wind is computed this far below the lowest level, so that its outline is smooth
_DEGREE_DIGITS = 4


@dataclass(frozen=True, eq=False)
class Band:
    level: int  # Beaufort, 8 to 17
    area: shapely.MultiPolygon  # where the peak wind is at this level; bands do not overlap


def wind_footprint(
    track: Track, settings: HazardSettings, bounds: Bounds | None = None, terrain: Terrain = BUNDLED_TERRAIN
) -> list[Band]:
    """The levels that the storm reaches, weakest first. With local wind, they are those that trees feel.

    With `bounds`, only what lies inside them, more finely drawn and in longitudes near theirs.
    """
    lowest_ms = level_from_ms(settings.lowest_level)
    window = _window(track, bounds, settings)
    if window is None:
        return []
    west, south, east, north = window
    width_km = (east - west) * KM_PER_DEGREE * np.cos(np.radians((south + north) / 2))
    height_km = (north - south) * KM_PER_DEGREE
    cell_km = max(np.sqrt(width_km * height_km / _MOST_CELLS), _FINEST_CELL_KM)
    lon, lat = np.meshgrid(
        np.linspace(west, east, int(width_km / cell_km) + 2),
        np.linspace(south, north, int(height_km / cell_km) + 2),
    )
    model = WindModel.of(settings)
    places = tree_places(lon.ravel(), lat.ravel(), model, terrain)
    (peaks,) = peak_winds([track], places, model, lowest_ms - _MARGIN_MS)
    contours = contour_generator(lon, lat, peaks.reshape(lon.shape), fill_type="OuterOffset")
    bands = []
    for level, low, high in zip(LEVELS, LEVEL_FROM_MS, [*LEVEL_FROM_MS[1:], np.inf], strict=True):
        if level < settings.lowest_level:
            continue
        polygons = [_polygon(*outline) for outline in zip(*contours.filled(low, high), strict=True)]
        parts = shapely.get_parts(shapely.make_valid(polygons, method="structure", keep_collapsed=False))
        if (shapely.area(parts) > 0).any():
            bands.append(Band(level, shapely.MultiPolygon(list(parts[shapely.area(parts) > 0]))))
    return bands


def _window(track: Track, bounds: Bounds | None, settings: HazardSettings) -> Bounds | None:
    """The box around the part of the track that can fell a tree."""
    lowest_ms = level_from_ms(settings.lowest_level) / (_MOST_SPEED_UP if settings.local_wind else 1)
    is_wide = settings.lowest_level < STORM_FORCE or settings.wind_profile == "composite"
    reach_km = _GALE_REACH_KM if is_wide else _REACH_KM
    strong = np.flatnonzero(completed(track, WindPressure()).wind_ms >= lowest_ms)
    if not len(strong):
        return None
    fixes = slice(max(strong[0] - 1, 0), strong[-1] + 2)
    lon, lat = track.lon[fixes], track.lat[fixes]
    if bounds is None:
        return grown((lon.min(), lat.min(), lon.max(), lat.max()), reach_km)
    lon = lon_near(lon, (bounds[0] + bounds[2]) / 2)
    reach = grown((lon.min(), lat.min(), lon.max(), lat.max()), reach_km)
    (west, south), (east, north) = np.maximum(reach[:2], bounds[:2]), np.minimum(reach[2:], bounds[2:])
    return (west, south, east, north) if west < east and south < north else None


def _polygon(points: np.ndarray, ring_start: np.ndarray) -> shapely.Polygon:
    shell, *holes = np.split(points.round(_DEGREE_DIGITS), ring_start[1:-1])
    return shapely.Polygon(shell, holes)
