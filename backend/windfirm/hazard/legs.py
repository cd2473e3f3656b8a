"""Tracks cut into legs: straight pieces so short that the storm hardly changes along one."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.hazard.intensity import WindPressure, completed, deficit_of
from windfirm.hazard.profiles import half_coriolis, holland_shape, shape_from_radii, willoughby_rmax_km
from windfirm.study.geometry import in_space
from windfirm.study.hazard_settings import HazardSettings, WindProfile
from windfirm.study.track import Track

LEG_KM = 12.0
LEG_WIND_CHANGE_MS = 0.75
_MOST_LEGS_BETWEEN_FIXES = 400

# Records, since kernels pass those around without the reference counting that an array's rows cost.
_VECTORS = [f"{name}_{axis}" for name in ("start", "move", "strong") for axis in "xyz"]
_SCALARS = ["length", "peak_from", "peak_to", "rmax_from", "rmax_to", "profile_shape", "spin", "forward"]
_LEG = np.dtype([(name, float) for name in _VECTORS + _SCALARS], align=True)


@dataclass(frozen=True)
class WindModel:
    """The settings that shape the wind field."""

    profile: WindProfile = "miller"
    miller_exponent: float = 0.6
    use_wind_radii: bool = True
    lowest_level: int = 10

    @classmethod
    def of(cls, settings: HazardSettings) -> "WindModel":
        return cls(
            settings.wind_profile, settings.miller_exponent, settings.use_wind_radii, settings.lowest_level
        )

    @property
    def is_holland(self) -> bool:
        return self.profile == "holland"


@dataclass(frozen=True, eq=False)
class Legs:
    table: np.ndarray  # of `_LEG`, in km and m/s
    start: Ints  # track i owns table[start[i] : start[i + 1]]

    def of_track(self, index: int) -> np.ndarray:
        return self.table[self.start[index] : self.start[index + 1]]


def cut_into_legs(tracks: Sequence[Track], model: WindModel, floor_ms: float) -> Legs:
    """The legs on which the wind can pass `floor_ms`. Between fixes all varies linearly."""
    tracks = [completed(track, WindPressure()) for track in tracks]
    hour, lon, lat, wind, pressure, rmax = (
        np.concatenate([getattr(track, name) for track in tracks])
        for name in ("hour", "lon", "lat", "wind_ms", "pressure_hpa", "rmax_km")
    )
    counts = np.array([len(track.hour) for track in tracks])
    owner = np.repeat(np.arange(len(tracks)), counts)
    first, last = _intervals(owner, counts)
    strong = np.maximum(wind[first], wind[last]) > floor_ms
    first, last = first[strong], last[strong]

    km = np.linalg.norm(in_space(lon[last], lat[last]) - in_space(lon[first], lat[first]), axis=1)
    pieces = np.maximum(km / LEG_KM, np.abs(wind[last] - wind[first]) / LEG_WIND_CHANGE_MS)
    pieces = np.ceil(pieces).clip(1, _MOST_LEGS_BETWEEN_FIXES).astype(np.int64)
    interval = np.repeat(np.arange(len(first)), pieces)
    piece = np.arange(len(interval)) - np.repeat(pieces.cumsum() - pieces, pieces)
    along = np.stack([piece, piece + 1]) / pieces[interval]

    def at_ends(values: Floats) -> Floats:
        """[(from, to), leg]"""
        return values[first][interval] + (values[last] - values[first])[interval] * along

    leg_lat, leg_wind = at_ends(lat), at_ends(wind)
    # The size is carried between fixes as a ratio, so that a gap in the record makes no jump.
    usual_rmax = willoughby_rmax_km(wind, lat)
    size = np.nan_to_num(rmax / usual_rmax, nan=1.0)
    speed_ms = (km / 3.6 / np.maximum(hour[last] - hour[first], 1e-9))[interval]
    forward_ms = np.minimum(speed_ms, leg_wind.min(axis=0) / 2) * model.is_holland
    shape = np.full(len(interval), model.miller_exponent)
    if model.is_holland:
        shape = holland_shape(leg_wind.mean(axis=0) - forward_ms, at_ends(deficit_of(pressure)).mean(axis=0))
    if model.use_wind_radii and any(track.radii_km is not None for track in tracks):
        vortex = wind.copy()
        vortex[first[interval]] = wind[first[interval]] - forward_ms
        fitted = shape_from_radii(model.is_holland, vortex, size * usual_rmax, lat, _radii(tracks))
        ends = np.stack([fitted[first][interval], fitted[last][interval]])
        ends = np.where(np.isnan(ends), shape, ends)
        shape = ends[0] + (ends[1] - ends[0]) * along.mean(axis=0)

    start, end = in_space(at_ends(lon), leg_lat)
    columns = [start, end - start, _strong_side(start, end), np.linalg.norm(end - start, axis=1)]
    columns += [*(leg_wind - forward_ms), *(at_ends(size) * willoughby_rmax_km(leg_wind, leg_lat))]
    columns += [shape, half_coriolis(leg_lat[0]), forward_ms]
    starts = np.searchsorted(owner[first][interval], np.arange(len(tracks) + 1))
    return Legs(np.ascontiguousarray(np.column_stack(columns)).view(_LEG)[:, 0], starts)


def _strong_side(start: Floats, end: Floats) -> Floats:
    """Unit vectors to where the motion adds to the wind: the right in the north, the left in the south."""
    right = np.cross(end - start, start) * np.where(start[:, 2:] < 0, -1, 1)
    return right / np.linalg.norm(right, axis=1, keepdims=True).clip(min=1e-9)


def _intervals(owner: Ints, counts: Ints) -> tuple[Ints, Ints]:
    """Pairs of successive fixes. A track of one fix pairs it with itself."""
    goes_on = np.append(owner[1:] == owner[:-1], False)
    first = np.flatnonzero(goes_on | (counts[owner] == 1))
    return first, first + goes_on[first]


def _radii(tracks: Sequence[Track]) -> Floats:
    return np.concatenate(
        [
            np.full((len(track.hour), 3), np.nan) if track.radii_km is None else track.radii_km
            for track in tracks
        ]
    )
