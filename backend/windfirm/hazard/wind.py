"""The peak wind that places meet over the whole passage of a storm.

Along a leg, a place's wind peaks where the storm is nearest, or where the ring of maximum wind sweeps over
it. Both moments are solved for, so no time step leaves a gap. Places are grouped by neighbourhood, and a leg
is passed over where a bound shows that it cannot raise a peak. Where the wind's direction matters,
`veering` does this work.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.hazard.legs import WindModel, cut_into_legs
from windfirm.hazard.profiles import vortex_wind
from windfirm.hazard.veering import Blocks, blocks_of, veering_peaks
from windfirm.kernels import inline_kernel, kernel
from windfirm.steps.cancellation import checkpoint
from windfirm.study.geometry import in_space
from windfirm.study.track import Track

_PLACES_IN_A_GROUP = 12
_PLACES_FOR_BLOCKS = 80
_WIDEST_GROUP_KM = 120.0
_FARTHEST_KM = 1500.0
_TRACKS_AT_ONCE = 200

Leg = Any  # a record of `Legs.table`


@dataclass(frozen=True, eq=False)
class Places:
    """Points at which wind is wanted, sorted into groups of neighbours."""

    xyz: Floats  # [sorted place, 3]
    order: Ints  # for each sorted place, its position as given
    group_start: Ints
    group_ball: Floats  # [group, (x, y, z, radius)]
    factors: Floats | None = None  # [place as given, direction]: on the wind of the storm's field

    @cached_property
    def blocks(self) -> Blocks:
        order, start = _grouped(self.xyz, _PLACES_FOR_BLOCKS)
        return blocks_of(self.xyz[order], self.order[order], start, self.factors)


def places_at(lon: Floats, lat: Floats, factors: Floats | None = None) -> Places:
    xyz = in_space(lon, lat)
    order, start = _grouped(xyz, _PLACES_IN_A_GROUP)
    xyz, first = xyz[order], start[:-1]
    centre = (np.minimum.reduceat(xyz, first) + np.maximum.reduceat(xyz, first)) / 2
    aside = np.linalg.norm(xyz - np.repeat(centre, np.diff(start), axis=0), axis=1)
    return Places(xyz, order, start, np.column_stack([centre, np.maximum.reduceat(aside, first)]), factors)


def _grouped(xyz: Floats, size: int) -> tuple[Ints, Ints]:
    """An order that puts about `size` neighbours together, and where each group starts in it."""
    cell_km = 4.0
    while True:
        cells = np.floor((xyz - xyz.min(axis=0)) / cell_km).astype(np.int64) @ np.array([1 << 32, 1 << 16, 1])
        order = np.argsort(cells, kind="stable")
        first = np.flatnonzero(np.diff(cells[order], prepend=-1))
        crowding = len(xyz) / len(first)
        if crowding >= size or cell_km >= _WIDEST_GROUP_KM:
            return order, np.append(first, len(xyz))
        cell_km = min(cell_km * max(1.3, math.sqrt(size / crowding)), _WIDEST_GROUP_KM)


def peak_winds(
    tracks: Sequence[Track], places: Places, model: WindModel, floor_ms: float
) -> Iterator[Floats]:
    """For each track, the peak wind at each place in m/s. Peaks below `floor_ms` are given as `floor_ms`."""
    veers = model.is_composite or places.factors is not None
    most_factor = places.blocks.greatest_factor if veers else 1
    for first in range(0, len(tracks), _TRACKS_AT_ONCE):
        batch = tracks[first : first + _TRACKS_AT_ONCE]
        legs = cut_into_legs(batch, model, floor_ms / most_factor)
        for index in range(len(batch)):
            checkpoint()
            peaks = np.full(len(places.order), float(floor_ms))
            table = legs.of_track(index)
            if veers:
                veering_peaks(model.profile, table, places.blocks, peaks, float(floor_ms))
            else:
                work = np.empty(len(table)), np.empty(len(table)), np.empty(len(table), np.int64)
                groups = places.xyz, places.order, places.group_start, places.group_ball
                _raise_peaks(model.is_holland, float(floor_ms), table, *groups, *work, peaks)
            yield peaks


@kernel
def _raise_peaks(
    holland: bool,
    floor_ms: float,
    legs: np.ndarray,
    xyz: Floats,
    order: Ints,
    group_start: Ints,
    group_ball: Floats,
    reach: Floats,
    bound: Floats,
    near: Ints,
    peaks: Floats,
) -> None:
    for at in range(len(legs)):
        reach[at] = _reach_km(holland, legs[at], floor_ms)
    for group in range(len(group_ball)):
        count, strongest = 0, 0
        x, y, z, radius = group_ball[group]
        for at in range(len(legs)):
            ahead, aside_square, across_km = _offset(legs[at], x, y, z)
            nearest_km = math.sqrt(aside_square + max(-ahead, ahead - legs[at].length, 0.0) ** 2)
            if reach[at] > max(nearest_km - radius, 0.0):
                near[count], bound[count] = at, _wind_within(holland, legs[at], nearest_km, across_km, radius)
                strongest = count if bound[count] > bound[strongest] else strongest
                count += bound[count] > floor_ms
        if count == 0:
            continue
        strongest = min(strongest, count - 1)
        for place in range(group_start[group], group_start[group + 1]):
            x, y, z = xyz[place, 0], xyz[place, 1], xyz[place, 2]
            # The leg that did most for the neighbour comes first, so that its wind rules out others.
            peak, first = floor_ms, strongest
            for turn in range(count):
                candidate = first + turn - (count if first + turn >= count else 0)
                if bound[candidate] > peak:
                    wind = _peak_on_leg(holland, legs[near[candidate]], x, y, z)
                    if wind > peak:
                        peak, strongest = wind, candidate
            peaks[order[place]] = peak


@inline_kernel
def _reach_km(holland: bool, leg: Leg, floor_ms: float) -> float:
    """Beyond this distance the leg's wind is below the floor."""
    km = 0.0
    while km < _FARTHEST_KM and _wind_within(holland, leg, km, km, 0.0) > floor_ms:
        km = 1.25 * max(km, leg.rmax_from, leg.rmax_to)
    return km


@inline_kernel
def _offset(leg: Leg, x: float, y: float, z: float) -> tuple[float, float, float]:
    """Where a point lies from the leg's start: km ahead, km aside squared, and km to the strong side."""
    dx, dy, dz = x - leg.start_x, y - leg.start_y, z - leg.start_z
    ahead = (dx * leg.move_x + dy * leg.move_y + dz * leg.move_z) / leg.length if leg.length > 1e-6 else 0.0
    across = dx * leg.strong_x + dy * leg.strong_y + dz * leg.strong_z
    return ahead, max(dx * dx + dy * dy + dz * dz - ahead * ahead, 0.0), across


@inline_kernel
def _wind_within(holland: bool, leg: Leg, nearest_km: float, across_km: float, radius_km: float) -> float:
    """No wind of the leg is stronger, within `radius_km` of a point so far from it and to its strong side."""
    peak, rmax = max(leg.peak_from, leg.peak_to), max(leg.rmax_from, leg.rmax_to)
    least_km, most_km = nearest_km - radius_km, nearest_km + radius_km + leg.length
    if least_km <= rmax:
        return peak + leg.forward
    wind = vortex_wind(holland, peak, rmax, leg.profile_shape, leg.spin, least_km)
    forward, across_km = leg.forward * rmax / least_km, across_km + radius_km
    if across_km > 0:
        helping = forward * min(across_km / least_km, 1.0)
    else:
        helping = leg.forward * min(leg.rmax_from, leg.rmax_to) * across_km / most_km**2
    return math.sqrt(forward * forward + max(wind * (wind + 2 * helping), 0.0))


@inline_kernel
def _peak_on_leg(holland: bool, leg: Leg, x: float, y: float, z: float) -> float:
    ahead, aside_square, across_km = _offset(leg, x, y, z)
    moves = leg.length > 1e-6
    ring_square = ((leg.rmax_from + leg.rmax_to) / 2) ** 2
    swept = aside_square < ring_square
    half_chord = math.sqrt(ring_square - aside_square) if swept else 0.0
    peak, tried = 0.0, -1.0
    for side in range(2 if swept or not moves else 1):
        km = ahead + (2 * side - 1) * half_chord
        part = min(max(km / leg.length, 0.0), 1.0) if moves else float(side)
        if part == tried:
            break
        tried = part
        rmax = leg.rmax_from + part * (leg.rmax_to - leg.rmax_from)
        vortex = leg.peak_from + part * (leg.peak_to - leg.peak_from)
        r_km = rmax if swept and 0 < part < 1 else math.sqrt(aside_square + (ahead - part * leg.length) ** 2)
        wind = vortex_wind(holland, vortex, rmax, leg.profile_shape, leg.spin, r_km)
        if holland and moves:
            agreement = min(max(across_km / max(r_km, 1e-3), -1.0), 1.0)
            forward = leg.forward * rmax / max(r_km, rmax)
            wind = math.sqrt(max(wind * wind + forward * forward + 2 * wind * forward * agreement, 0.0))
        peak = max(peak, wind)
    return peak
