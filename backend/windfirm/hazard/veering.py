"""Peak winds where the direction matters: under the composite profile, or with local factors.

A place's wind is its peak after the factor for the direction that the wind then comes from. Each leg is
looked at where it comes nearest to the place, or where its ring of maximum wind sweeps over it.

Places go in blocks of a fixed size, in single precision, so that the processor does eight at a time.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.hazard.composite import EDGE_KM
from windfirm.hazard.local_wind import HARMONICS
from windfirm.hazard.profiles import vortex_wind
from windfirm.kernels import inline_kernel, kernel
from windfirm.study.hazard_settings import WindProfile

_MILLER, _HOLLAND, _COMPOSITE = range(3)
_PROFILES = {"miller": _MILLER, "holland": _HOLLAND, "composite": _COMPOSITE}

_BLOCK = 32
_INFLOW = math.radians(22.6)  # the mean that dropsondes show over the sea (Zhang and Uhlhorn, 2012)
_ROUND, _INWARD = np.float32(math.cos(_INFLOW)), np.float32(math.sin(_INFLOW))
_VEER = math.radians(
    20
)  # near the surface, the wind that carries a storm turns with it (Lin and Chavas, 2012)
_VEER_COS, _VEER_SIN = np.float32(math.cos(_VEER)), np.float32(math.sin(_VEER))
_ZERO, _HALF, _ONE, _TWO, _TINY = (np.float32(value) for value in (0, 0.5, 1, 2, 1e-6))
_PER_EDGE_SQUARE = np.float32(EDGE_KM**-2)
_TO_HARMONICS = np.linalg.pinv(HARMONICS)
# A block's numbers lie in one row, field after field, which shows the compiler that none overlaps another.
_X, _Y, _PEAK, _WAVES = (field * _BLOCK for field in range(4))
_STORED = _WAVES + len(HARMONICS) * _BLOCK
_EAST, _NORTH, _WIND, _SQUARE, _ROW = (_STORED + field * _BLOCK for field in range(5))  # room for work
_REACH, _BOUND, _MIDDLE = range(3)  # rows of what is worked out for each leg
_FINE_BEARINGS = np.linspace(0, 2 * np.pi, 64, endpoint=False)
_FINE_HARMONICS = np.array(
    [np.ones(64)] + [wave(k * _FINE_BEARINGS) for k in (1, 2, 3) for wave in (np.cos, np.sin)]
)

Leg = Any  # a record of `Legs.table`


@dataclass(frozen=True, eq=False)
class Blocks:
    """Neighbouring places, on a plane that touches the Earth among them. A short block repeats its last."""

    rows: np.ndarray  # [block, `_STORED`]: km east and north, room for the peak, and the factor's harmonics
    place: Ints  # [block, `_BLOCK`]: positions as given
    most_factor: Floats  # [block, `_BLOCK`]: over all directions
    frame: Floats  # [block, (centre, east, north), 3]
    radius_km: Floats
    greatest_factor: float


def blocks_of(xyz: Floats, order: Ints, group_start: Ints, factors: Floats | None) -> Blocks:
    """`xyz` is sorted into groups, and `factors` is [place as given, direction]."""
    counts = -(-np.diff(group_start) // _BLOCK)
    group = np.repeat(np.arange(len(counts)), counts)
    first = group_start[group] + _BLOCK * (np.arange(len(group)) - (counts.cumsum() - counts)[group])
    member = np.minimum(first[:, None] + np.arange(_BLOCK), group_start[group + 1, None] - 1)
    centre = (xyz[member].min(axis=1) + xyz[member].max(axis=1)) / 2
    east = np.cross([0, 0, 1], centre)
    north = np.cross(centre, east)
    east, north = (
        axis / np.linalg.norm(axis, axis=1, keepdims=True).clip(min=1e-9) for axis in (east, north)
    )
    x, y = (np.einsum("bpk,bk->bp", xyz[member] - centre[:, None], axis) for axis in (east, north))
    waves = (np.ones((len(order), HARMONICS.shape[1])) if factors is None else factors) @ _TO_HARMONICS
    most, place = (waves @ _FINE_HARMONICS).max(axis=1), order[member]
    rows = np.hstack([x, y, np.zeros_like(x), waves[place].transpose(0, 2, 1).reshape(len(place), -1)])
    frame = np.stack([centre, east, north], axis=1)
    return Blocks(
        rows.astype(np.float32), place, most[place], frame, np.hypot(x, y).max(axis=1), float(most.max())
    )


def veering_peaks(
    profile: WindProfile, legs: np.ndarray, blocks: Blocks, peaks: Floats, floor_ms: float
) -> None:
    """Raise `peaks`, which start at the floor."""
    places = blocks.rows, blocks.place, blocks.most_factor, blocks.frame, blocks.radius_km
    work = np.empty((_MIDDLE + 3, len(legs))), np.empty(len(legs), np.int64), np.empty(_ROW, np.float32)
    _raise_peaks(_PROFILES[profile], floor_ms, blocks.greatest_factor, legs, *places, *work, peaks)


@kernel
def _raise_peaks(
    profile: int,
    floor_ms: float,
    greatest_factor: float,
    legs: np.ndarray,
    rows: np.ndarray,
    place: Ints,
    most_factor: Floats,
    frame: Floats,
    radius_km: Floats,
    of_leg: Floats,
    near: Ints,
    row: np.ndarray,
    peaks: Floats,
) -> None:
    for at in range(len(legs)):
        leg = legs[at]
        of_leg[_REACH, at] = _reach_km(profile, leg, floor_ms / greatest_factor)
        of_leg[_MIDDLE, at] = leg.start_x + leg.move_x / 2
        of_leg[_MIDDLE + 1, at] = leg.start_y + leg.move_y / 2
        of_leg[_MIDDLE + 2, at] = leg.start_z + leg.move_z / 2
    for block in range(len(rows)):
        x, y, z = frame[block, 0, 0], frame[block, 0, 1], frame[block, 0, 2]
        count, strongest, most = 0, 0, 0.0
        for at in range(len(legs)):
            dx, dy, dz = x - of_leg[_MIDDLE, at], y - of_leg[_MIDDLE + 1, at], z - of_leg[_MIDDLE + 2, at]
            square = dx * dx + dy * dy + dz * dz
            if square < (of_leg[_REACH, at] + radius_km[block]) ** 2:
                least_km = math.sqrt(square) - radius_km[block] - legs[at].length / 2
                near[count], of_leg[_BOUND, count] = at, _wind_beyond(profile, legs[at], least_km)
                strongest = count if of_leg[_BOUND, count] > of_leg[_BOUND, strongest] else strongest
                count += 1
        if count == 0:
            continue
        for member in range(_BLOCK):
            most = max(most, most_factor[block, member])
        if of_leg[_BOUND, strongest] * most <= floor_ms:
            continue
        for at in range(_STORED):
            row[at] = rows[block, at]
        # The strongest leg comes first, so that its wind rules out others.
        needed = 0.0
        for turn in range(-1, count):
            at = strongest if turn < 0 else turn
            if of_leg[_BOUND, at] > needed:
                _pass_leg(profile, legs[near[at]], frame, block, row)
            if turn < 0:
                of_leg[_BOUND, strongest], needed = 0.0, math.inf
                for member in range(_BLOCK):
                    needed = min(needed, max(row[_PEAK + member], floor_ms) / most_factor[block, member])
        for member in range(_BLOCK):
            peaks[place[block, member]] = max(row[_PEAK + member], floor_ms)


@inline_kernel
def _reach_km(profile: int, leg: Leg, floor_ms: float) -> float:
    """Beyond this distance from the leg's middle, its wind is below the floor."""
    km = max((leg.rmax_from + leg.rmax_to) / 2, 1.0)
    while km < EDGE_KM and _wind_beyond(profile, leg, km) > floor_ms:
        km *= 1.2
    return min(km, EDGE_KM) + leg.length / 2


@inline_kernel
def _wind_beyond(profile: int, leg: Leg, km: float) -> float:
    """No wind is stronger this far from the leg, or farther."""
    peak, rmax = max(leg.peak_from, leg.peak_to), (leg.rmax_from + leg.rmax_to) / 2
    km = max(km, rmax)
    if profile != _COMPOSITE:
        return vortex_wind(profile == _HOLLAND, peak, rmax, leg.profile_shape, leg.spin, km) + leg.forward
    root, skirt = math.sqrt(rmax / km), leg.profile_shape
    share = (1 - skirt) * root * root * root + skirt * (1 - leg.fading + leg.fading * root)
    return (peak * share + leg.forward) * (1 - km * km * _PER_EDGE_SQUARE)


@inline_kernel
def _pass_leg(profile: int, leg: Leg, frame: Floats, block: int, row: np.ndarray) -> None:
    dx, dy, dz = (
        leg.start_x - frame[block, 0, 0],
        leg.start_y - frame[block, 0, 1],
        leg.start_z - frame[block, 0, 2],
    )
    start_x, start_y = _on_plane(frame, block, dx, dy, dz)
    move_x, move_y = _on_plane(frame, block, leg.move_x, leg.move_y, leg.move_z)
    length = np.sqrt(move_x * move_x + move_y * move_y)
    moves = length > _TINY
    way_x, way_y = (move_x / length, move_y / length) if moves else (_ONE, _ZERO)
    peak = np.float32(leg.peak_from if moves else max(leg.peak_from, leg.peak_to))
    growth = np.float32(leg.peak_to - leg.peak_from) / length if moves else _ZERO
    rmax, forward = np.float32((leg.rmax_from + leg.rmax_to) / 2), np.float32(leg.forward)
    turning = _ROUND if leg.start_z >= 0 else -_ROUND
    core, fading = np.float32(1 - leg.profile_shape), np.float32(leg.profile_shape * leg.fading)
    level, per_rmax = _ONE - core - fading, _ONE / rmax
    # Several short loops run faster than one long one, whose roots and divisions would wait for each other.
    for at in range(_BLOCK):
        x, y, km = _nearest(row[_X + at] - start_x, row[_Y + at] - start_y, way_x, way_y, length, rmax)
        row[_EAST + at], row[_NORTH + at] = -turning * y - _INWARD * x, turning * x - _INWARD * y
        row[_WIND + at], row[_SQUARE + at] = peak + growth * km, x * x + y * y + _TINY
    if profile == _COMPOSITE:
        veer = _VEER_SIN if leg.start_z >= 0 else -_VEER_SIN
        carried_x, carried_y = (
            forward * (_VEER_COS * way_x - veer * way_y),
            forward * (_VEER_COS * way_y + veer * way_x),
        )
        for at in range(_BLOCK):
            per_km = _ONE / np.sqrt(row[_SQUARE + at])
            root, taper = np.sqrt(rmax * per_km), _ONE - row[_SQUARE + at] * _PER_EDGE_SQUARE
            outside = ((core * root * root + fading) * root + level) * per_km
            wind = row[_WIND + at] * (outside if root < _ONE else per_rmax)
            taper = taper if taper > _ZERO else _ZERO
            row[_EAST + at] = taper * (wind * row[_EAST + at] + carried_x)
            row[_NORTH + at] = taper * (wind * row[_NORTH + at] + carried_y)
    else:
        for at in range(_BLOCK):
            km, holland = np.sqrt(row[_SQUARE + at]), profile == _HOLLAND
            speed = vortex_wind(holland, row[_WIND + at], float(rmax), leg.profile_shape, leg.spin, km)
            carried = forward * rmax / max(km, rmax)
            row[_EAST + at] = speed / km * row[_EAST + at] + carried * way_x
            row[_NORTH + at] = speed / km * row[_NORTH + at] + carried * way_y
    for at in range(_BLOCK):
        local = _local_wind(row, at, row[_EAST + at], row[_NORTH + at])
        row[_PEAK + at] = local if local > row[_PEAK + at] else row[_PEAK + at]


@inline_kernel
def _on_plane(frame: Floats, block: int, x: float, y: float, z: float) -> tuple[Any, Any]:
    east = x * frame[block, 1, 0] + y * frame[block, 1, 1]
    return np.float32(east), np.float32(
        x * frame[block, 2, 0] + y * frame[block, 2, 1] + z * frame[block, 2, 2]
    )


@inline_kernel
def _nearest(x: Any, y: Any, way_x: Any, way_y: Any, length: Any, rmax: Any) -> tuple[Any, Any, Any]:
    """Where a point lies from the centre when the ring of maximum wind is nearest, and the km gone."""
    ahead, aside = x * way_x + y * way_y, x * way_y - y * way_x
    within = rmax * rmax - aside * aside
    half_chord = np.sqrt(within if within > _ZERO else _ZERO)
    km = ahead - half_chord if ahead > _HALF * length else ahead + half_chord
    km = km if km > _ZERO else _ZERO
    km = km if km < length else length
    return x - km * way_x, y - km * way_y, km


@inline_kernel
def _local_wind(row: np.ndarray, member: int, east: Any, north: Any) -> Any:
    """The speed of a wind that blows toward (east, north), times the factor for where it comes from."""
    speed = np.sqrt(east * east + north * north + _TINY)
    back = -_ONE / speed
    cos, sin = north * back, east * back
    cos2, sin2 = cos * cos - sin * sin, _TWO * cos * sin
    cos3, sin3 = cos2 * cos - sin2 * sin, sin2 * cos + cos2 * sin
    at = _WAVES + member
    factor = row[at] + row[at + _BLOCK] * cos + row[at + 2 * _BLOCK] * sin + row[at + 3 * _BLOCK] * cos2
    return speed * (
        factor + row[at + 4 * _BLOCK] * sin2 + row[at + 5 * _BLOCK] * cos3 + row[at + 6 * _BLOCK] * sin3
    )
