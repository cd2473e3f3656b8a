"""The composite profile: a tight core on a broad skirt, each with a size of its own.

    V(r) = (core · s^1.5 + skirt · (1 − fading + fading · s^0.5)) · (1 − (r / 1200 km)²),   s = Rmax / r

One power law cannot be both steep beside the eyewall and flat far out, as real storms are. The skirt is set
by the wind at 150 km, which comes from recorded radii, or else from the storm's wind, pressure and latitude.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from windfirm.arrays import Floats
from windfirm.hazard.intensity import WindPressure, deficit_of
from windfirm.hazard.profiles import willoughby_rmax_km
from windfirm.hazard.wind_constants import FITTED_STORM, StormConstants
from windfirm.study.track import RADII_WIND_MS, Track

EDGE_KM = 1200.0
FORWARD_SHARE = 0.7  # of the storm's motion, which is added to the wind
MEAN_OVER_FARTHEST = 0.9  # agencies give the farthest reach of a wind in each quadrant
RMAX_SPREAD = 0.4  # of the log of recorded radii of maximum wind, about the usual one

_OUTER_KM = 150.0
_OUTER_BY_LATITUDE = 0.1
_OUTER_BY_CORE = 0.3  # at this power, the radius of 50 knots varies about as much as recorded ones do
_CORE_BY_OUTER = 0.6
_MOST_DEPTH = 0.5
_VAGUE_HPA = 5.0  # the pressure around a storm is unknown by this much, which swamps a shallow one's deficit


class StormSize(NamedTuple):
    strength_ms: Floats  # the greatest wind anywhere in the storm
    rmax_km: Floats
    outer_ms: Floats  # the wind at 150 km, were the storm at rest


def storm_size(
    wind_ms: Floats, pressure_hpa: Floats, lat: Floats, rmax_km: Floats, constants: StormConstants
) -> StormSize:
    """At each fix. `rmax_km` is NaN where none is recorded."""
    usual_deficit = WindPressure().deficit_hpa(wind_ms)
    depth = np.log((deficit_of(pressure_hpa) + _VAGUE_HPA) / (usual_deficit + _VAGUE_HPA))
    depth = depth.clip(-_MOST_DEPTH, _MOST_DEPTH)
    largeness = np.exp(constants.outer_by_depth * depth)
    usual_rmax = constants.core_scale * willoughby_rmax_km(wind_ms, lat) * largeness**_CORE_BY_OUTER
    rmax_km = np.where(rmax_km > 0, rmax_km, usual_rmax)
    outer_ms = constants.outer_wind_ms * (wind_ms / 40) ** constants.outer_by_strength * largeness
    outer_ms *= (np.abs(lat).clip(5, 45) / 20) ** _OUTER_BY_LATITUDE * (
        rmax_km / usual_rmax
    ) ** _OUTER_BY_CORE
    return StormSize(wind_ms * np.exp(constants.strength_by_depth * depth), rmax_km, outer_ms)


def with_sizes(tracks: Sequence[Track], deviates: Floats) -> tuple[Track, ...]:
    """Whole tracks with radii of maximum wind, each so many standard deviations from the usual one."""
    counts = [len(track.hour) for track in tracks]
    fixes = (
        np.concatenate([getattr(track, name) for track in tracks])
        for name in ("wind_ms", "pressure_hpa", "lat")
    )
    wind_ms, pressure_hpa, lat = fixes
    usual = storm_size(wind_ms, pressure_hpa, lat, np.full(len(lat), np.nan), FITTED_STORM).rmax_km
    rmax_km = (usual * np.repeat(np.exp(RMAX_SPREAD * deviates.clip(-2.5, 2.5)), counts)).round(1)
    own = np.split(rmax_km, np.cumsum(counts)[:-1])
    return tuple(replace(track, rmax_km=km) for track, km in zip(tracks, own, strict=True))


def forward_ms(speed_ms: Floats, strength_ms: Floats) -> Floats:
    return np.minimum(FORWARD_SHARE * speed_ms, strength_ms / 2)


def fading_share(vortex_ms: Floats, constants: StormConstants) -> Floats:
    return (constants.fading_share + constants.fading_by_strength * np.log(vortex_ms.clip(min=1) / 40)).clip(
        0, 1
    )


def skirt_share(vortex_ms: Floats, rmax_km: Floats, fading: Floats, outer_ms: Floats) -> Floats:
    """The share of the vortex's peak that its skirt must have to give this wind at 150 km."""
    core, skirt = _shapes(rmax_km, fading, np.maximum(_OUTER_KM, 1.2 * rmax_km))
    return ((outer_ms / vortex_ms.clip(min=1) - core) / (skirt - core)).clip(0, 1)


def vortex_share(rmax_km: Floats, fading: Floats, skirt: Floats, r_km: Floats) -> Floats:
    """The wind outside the eyewall as a share of its peak."""
    core_shape, skirt_shape = _shapes(rmax_km, fading, r_km)
    return (1 - skirt) * core_shape + skirt * skirt_shape


def outer_from_radii(vortex_ms: Floats, rmax_km: Floats, fading: Floats, radii_km: Floats) -> Floats:
    """For each fix, the wind at 150 km that best meets its recorded radii; NaN where it has none."""
    r_km, peak_ms = MEAN_OVER_FARTHEST * radii_km, vortex_ms.clip(min=1)[:, None]
    usable = (r_km > rmax_km[:, None]) & (r_km < EDGE_KM) & (peak_ms > RADII_WIND_MS)
    core, skirt = _shapes(rmax_km[:, None], fading[:, None], np.where(usable, r_km, np.nan))
    with np.errstate(invalid="ignore"):
        share = np.nansum((RADII_WIND_MS / peak_ms - core) * (skirt - core), axis=1)
        share /= np.nansum((skirt - core) ** 2, axis=1)
    return vortex_ms * vortex_share(rmax_km, fading, share.clip(0, 1), np.maximum(_OUTER_KM, 1.2 * rmax_km))


def _shapes(rmax_km: Floats, fading: Floats, r_km: Floats) -> tuple[Floats, Floats]:
    """Of the core and of the skirt."""
    root, taper = np.sqrt(np.minimum(rmax_km / r_km, 1)), (1 - (r_km / EDGE_KM) ** 2).clip(min=1e-6)
    return root * root * root * taper, (1 - fading + fading * root) * taper
