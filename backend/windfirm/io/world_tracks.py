"""Best tracks of every basin (IBTrACS, 1980–2024), which `scripts/make_world_tracks.py` bundles."""

from functools import cache
from pathlib import Path

import numpy as np

from windfirm.arrays import Floats
from windfirm.study.geometry import Bounds, grown, in_space, lon_near
from windfirm.study.hazard_settings import HazardSettings
from windfirm.study.track import KNOT_MS, Track

TRACKS_FILE = Path(__file__).parents[1] / "data" / "world" / "tracks.npz"
MISSING = -1
# The 330 km from which the track model borrows, and half a step between fixes.
BEYOND_BUFFER_KM = 437
_MARGIN_KM = HazardSettings().buffer_km + BEYOND_BUFFER_KM


def tracks_near(bounds: Bounds, margin_km: float = _MARGIN_KM) -> tuple[Track, ...]:
    """The whole tracks of storms that came within `margin_km` of (west, south, east, north).

    A year without such a storm gives its nearest one, so that the tracks show which years were watched.
    """
    stored = _stored()
    west, south, east, north = bounds
    west, south, east, north = grown((west, south, east + 360 * (east < west), north), margin_km)
    lon, lat = lon_near(stored["lon_tenths"] / 10, (west + east) / 2), stored["lat_tenths"] / 10
    outside = in_space(lon, lat) - in_space(lon.clip(west, east), lat.clip(south, north))
    distance_km = np.minimum.reduceat(np.linalg.norm(outside, axis=1), stored["start"][:-1])
    chosen = distance_km == 0
    for year in np.unique(stored["year"]):
        chosen[np.where(stored["year"] == year, distance_km, np.inf).argmin()] = True
    return tuple(_track(stored, index) for index in np.flatnonzero(chosen).tolist())


def world_tracks() -> tuple[Track, ...]:
    stored = _stored()
    return tuple(_track(stored, index) for index in range(len(stored["id"])))


def _track(stored: dict[str, np.ndarray], index: int) -> Track:
    first, end = stored["start"][index : index + 2]
    # Hours are stored whole, so a landfall at half past may share its hour with the fix before it.
    rows = first + np.unique(stored["hour"][first:end], return_index=True)[1]

    def measured(name: str) -> Floats:
        return np.where(stored[name][rows] == MISSING, np.nan, stored[name][rows])

    return Track(
        id=str(stored["id"][index]),
        name=str(stored["name"][index]),
        year=int(stored["year"][index]),
        hour=stored["hour"][rows].astype(float),
        lon=stored["lon_tenths"][rows] / 10,
        lat=stored["lat_tenths"][rows] / 10,
        wind_ms=(measured("wind_kt") * KNOT_MS).round(2),
        pressure_hpa=measured("pressure_hpa"),
        rmax_km=np.full(len(rows), np.nan),
        averaging="one_minute",
    )


@cache
def _stored() -> dict[str, np.ndarray]:
    with np.load(TRACKS_FILE) as stored:
        return dict(stored)
