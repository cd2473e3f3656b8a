"""Tracks cut into legs: straight pieces so short that the storm hardly changes along one."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.hazard import composite
from windfirm.hazard.intensity import WindPressure, completed, deficit_of
from windfirm.hazard.profiles import half_coriolis, holland_shape, shape_from_radii, willoughby_rmax_km
from windfirm.hazard.wind_constants import FITTED_STORM, StormConstants
from windfirm.study.geometry import in_space
from windfirm.study.hazard_settings import HazardSettings, WindProfile
from windfirm.study.track import Track

LEG_KM = 12.0
LEG_WIND_CHANGE_MS = 0.75
_LONGER_FOR_COMPOSITE = 2.5  # its wind changes more slowly with distance
_MOST_LEGS_BETWEEN_FIXES = 400

# Records, since kernels pass those around without the reference counting that an array's rows cost.
_VECTORS = [f"{name}_{axis}" for name in ("start", "move", "strong") for axis in "xyz"]
_VORTEX = ["peak_from", "peak_to", "rmax_from", "rmax_to", "profile_shape", "fading", "forward"]
_LEG = np.dtype([(name, float) for name in [*_VECTORS, "length", "spin", *_VORTEX]], align=True)


@dataclass(frozen=True)
class WindModel:
    """The settings that shape the wind field."""

    profile: WindProfile = "miller"
    miller_exponent: float = 0.6
    use_wind_radii: bool = True
    lowest_level: int = 10
    local_wind: bool = False
    constants: StormConstants = FITTED_STORM

    @classmethod
    def of(cls, settings: HazardSettings) -> "WindModel":
        return cls(
            settings.wind_profile,
            settings.miller_exponent,
            settings.use_wind_radii,
            settings.lowest_level,
            settings.local_wind,
        )

    @property
    def is_holland(self) -> bool:
        return self.profile == "holland"

    @property
    def is_composite(self) -> bool:
        return self.profile == "composite"


@dataclass(frozen=True, eq=False)
class Legs:
    table: np.ndarray  # of `_LEG`, in km and m/s
    start: Ints  # track i owns table[start[i] : start[i + 1]]

    def of_track(self, index: int) -> np.ndarray:
        return self.table[self.start[index] : self.start[index + 1]]


@dataclass(frozen=True, eq=False)
class _Cuts:
    """Where legs lie among the fixes of many tracks."""

    first: Ints  # [leg]: the fix before it
    last: Ints
    along: Floats  # [(from, to), leg]: the share of the way between the two
    speed_ms: Floats

    def at_ends(self, values: Floats) -> Floats:
        """[(from, to), leg]"""
        return values[self.first] + (values[self.last] - values[self.first]) * self.along


class _Fixes(NamedTuple):
    lat: Floats
    wind_ms: Floats
    pressure_hpa: Floats
    rmax_km: Floats
    radii_km: Floats | None  # None where none is to be used


def cut_into_legs(tracks: Sequence[Track], model: WindModel, floor_ms: float) -> Legs:
    """The legs on which the wind can pass `floor_ms`. Between fixes all varies linearly."""
    tracks = [completed(track, WindPressure()) for track in tracks]
    hour, lon, lat, wind, pressure, rmax = (
        np.concatenate([getattr(track, name) for track in tracks])
        for name in ("hour", "lon", "lat", "wind_ms", "pressure_hpa", "rmax_km")
    )
    has_radii = model.use_wind_radii and any(track.radii_km is not None for track in tracks)
    fixes = _Fixes(lat, wind, pressure, rmax, _radii(tracks) if has_radii else None)
    size = composite.storm_size(wind, pressure, lat, rmax, model.constants) if model.is_composite else None
    strength = wind if size is None else size.strength_ms
    counts = np.array([len(track.hour) for track in tracks])
    owner = np.repeat(np.arange(len(tracks)), counts)
    first, last = _intervals(owner, counts)
    strong = np.maximum(strength[first], strength[last]) > floor_ms
    first, last = first[strong], last[strong]

    km = np.linalg.norm(in_space(lon[last], lat[last]) - in_space(lon[first], lat[first]), axis=1)
    pieces = np.maximum(km / LEG_KM, np.abs(strength[last] - strength[first]) / LEG_WIND_CHANGE_MS)
    pieces /= _LONGER_FOR_COMPOSITE if model.is_composite else 1
    pieces = np.ceil(pieces).clip(1, _MOST_LEGS_BETWEEN_FIXES).astype(np.int64)
    interval = np.repeat(np.arange(len(first)), pieces)
    piece = np.arange(len(interval)) - np.repeat(pieces.cumsum() - pieces, pieces)
    speed_ms = (km / 3.6 / np.maximum(hour[last] - hour[first], 1e-9))[interval]
    cuts = _Cuts(first[interval], last[interval], np.stack([piece, piece + 1]) / pieces[interval], speed_ms)

    leg_lat = cuts.at_ends(lat)
    start, end = in_space(cuts.at_ends(lon), leg_lat)
    columns = [start, end - start, _strong_side(start, end), np.linalg.norm(end - start, axis=1)]
    columns += [half_coriolis(leg_lat[0])]
    columns += _vortex(fixes, cuts, model) if size is None else _composite_vortex(fixes, size, cuts, model)
    starts = np.searchsorted(owner[cuts.first], np.arange(len(tracks) + 1))
    return Legs(np.ascontiguousarray(np.column_stack(columns)).view(_LEG)[:, 0], starts)


def _vortex(fixes: _Fixes, cuts: _Cuts, model: WindModel) -> list[Floats]:
    """The columns of `_VORTEX` under Miller's or Holland's profile."""
    lat, wind, pressure, rmax, radii = fixes
    leg_wind = cuts.at_ends(wind)
    # The size is carried between fixes as a ratio, so that a gap in the record makes no jump.
    usual_rmax = willoughby_rmax_km(wind, lat)
    size = np.nan_to_num(rmax / usual_rmax, nan=1.0)
    forward_ms = np.minimum(cuts.speed_ms, leg_wind.min(axis=0) / 2) * model.is_holland
    shape = np.full(len(forward_ms), model.miller_exponent)
    if model.is_holland:
        deficit_hpa = cuts.at_ends(deficit_of(pressure)).mean(axis=0)
        shape = holland_shape(leg_wind.mean(axis=0) - forward_ms, deficit_hpa)
    if radii is not None:
        vortex = wind.copy()
        vortex[cuts.first] = wind[cuts.first] - forward_ms
        fitted = shape_from_radii(model.is_holland, vortex, size * usual_rmax, lat, radii)
        ends = np.stack([fitted[cuts.first], fitted[cuts.last]])
        ends = np.where(np.isnan(ends), shape, ends)
        shape = ends[0] + (ends[1] - ends[0]) * cuts.along.mean(axis=0)
    leg_rmax = cuts.at_ends(size) * willoughby_rmax_km(leg_wind, cuts.at_ends(lat))
    return [*(leg_wind - forward_ms), *leg_rmax, shape, np.zeros(len(shape)), forward_ms]


def _composite_vortex(
    fixes: _Fixes, size: composite.StormSize, cuts: _Cuts, model: WindModel
) -> list[Floats]:
    """The columns of `_VORTEX`. The profile's shape is the share of its skirt."""
    strength, rmax = cuts.at_ends(size.strength_ms), cuts.at_ends(size.rmax_km)
    forward_ms = composite.forward_ms(cuts.speed_ms, strength.min(axis=0))
    outer_ms = size.outer_ms
    if fixes.radii_km is not None:
        at_fix = size.strength_ms.copy()
        for fix in (cuts.last, cuts.first):
            at_fix[fix] = size.strength_ms[fix] - composite.forward_ms(cuts.speed_ms, size.strength_ms[fix])
        fading = composite.fading_share(at_fix, model.constants)
        recorded = composite.outer_from_radii(at_fix, size.rmax_km, fading, fixes.radii_km)
        outer_ms = np.where(np.isnan(recorded), outer_ms, recorded)
    vortex = strength.mean(axis=0) - forward_ms
    fading = composite.fading_share(vortex, model.constants)
    skirt = composite.skirt_share(vortex, rmax.mean(axis=0), fading, cuts.at_ends(outer_ms).mean(axis=0))
    return [*(strength - forward_ms), *rmax, skirt, fading, forward_ms]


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
