"""A warmer climate: stronger storms, and fewer or more of them."""

from dataclasses import dataclass, replace

import numpy as np

from windfirm.arrays import Floats
from windfirm.hazard.intensity import AMBIENT_HPA, WindPressure, with_stronger_wind
from windfirm.study.beaufort import LEVEL_FROM_MS, LEVEL_MIDDLE_MS, LEVELS
from windfirm.study.exposure import Exposure
from windfirm.study.hazard_settings import HazardSettings
from windfirm.study.track import Track

# Per cent of intensity and of frequency at +2 °C: medians of Knutson and others (2020).
WESTERN_NORTH_PACIFIC = (5.3, -10.3)
EASTERN_NORTH_PACIFIC = (5.5, -3.8)
NORTH_ATLANTIC = (2.9, -14.4)
NORTH_INDIAN = (4.3, -4.5)
SOUTH_INDIAN = (5.4, -17.3)
SOUTH_PACIFIC = (0.9, -18.1)

# The spine of Central America as (lat, lon). East of it lies the Atlantic.
_DIVIDE = np.array(
    [(0, -77.0), (8.5, -78.0), (8.6, -82.0), (13, -85.5), (17, -94.5), (19, -99.5), (32, -108.0)]
)


@dataclass(frozen=True)
class Climate:
    """Factors on today's storms."""

    intensity: float = 1.0
    frequency: float = 1.0


def climate_at(lon: float, lat: float, settings: HazardSettings) -> Climate:
    """Changes are proportional to the warming."""
    intensity, frequency = basin_medians(lon, lat)
    if settings.intensity_percent_at_2c is not None:
        intensity = settings.intensity_percent_at_2c
    if settings.frequency_percent_at_2c is not None:
        frequency = settings.frequency_percent_at_2c
    return Climate(*(1 + percent / 100 * settings.warming_c / 2 for percent in (intensity, frequency)))


def basin_medians(lon: float, lat: float) -> tuple[float, float]:
    """The South Atlantic has no figures of its own, and takes those of the South Indian Ocean."""
    lon = (lon + 180) % 360 - 180
    if lat < 0:
        return SOUTH_INDIAN if -70 <= lon < 135 else SOUTH_PACIFIC
    if lon >= 100:
        return WESTERN_NORTH_PACIFIC
    if lon >= 30:
        return NORTH_INDIAN
    return NORTH_ATLANTIC if lon >= np.interp(lat, *_DIVIDE.T) else EASTERN_NORTH_PACIFIC


def warmed_track(track: Track, climate: Climate) -> Track:
    """The same path with stronger winds, and the deeper pressures that go with them."""
    if climate.intensity == 1:
        return track
    deficit = (AMBIENT_HPA - track.pressure_hpa) * climate.intensity ** (1 / WindPressure().power)
    return replace(
        with_stronger_wind(track, climate.intensity), pressure_hpa=(AMBIENT_HPA - deficit).round(1)
    )


def respaced(exposure: Exposure, climate: Climate) -> Exposure:
    """A fixed set of storms changes its frequency by standing for a longer or shorter span."""
    if climate.frequency == 1:
        return exposure
    years = exposure.storm_year
    storm_year = None if years is None else (years / climate.frequency).astype(np.int64)
    return replace(exposure, years=exposure.years / climate.frequency, storm_year=storm_year)


def warmed_table(exposure: Exposure, climate: Climate, lowest_level: int) -> Exposure:
    """An exposure table under warming, taking the wind to be spread evenly within each level."""
    if climate.intensity == 1 or not len(exposure.share):
        return respaced(exposure, climate)
    levels, segments = len(LEVEL_FROM_MS), int(exposure.segment.max()) + 1
    moved = exposure.share[:, None] * _level_shifts(climate.intensity)[exposure.level]
    moved[:, : LEVELS.index(lowest_level)] = 0
    row, level = np.nonzero(moved)
    cells, cell = np.unique(
        (exposure.storm[row] * segments + exposure.segment[row]) * levels + level, return_inverse=True
    )
    shifted = replace(
        exposure,
        storm=cells // (segments * levels),
        segment=cells // levels % segments,
        level=cells % levels,
        share=np.bincount(cell, moved[row, level]).astype(np.float64),
    )
    return respaced(shifted, climate)


def _level_shifts(intensity: float) -> Floats:
    """[level before, level after]: the part of each band that lands in each other."""
    low, high = intensity * LEVEL_FROM_MS[:, None], intensity * (2 * LEVEL_MIDDLE_MS - LEVEL_FROM_MS)[:, None]
    overlap = np.minimum(high, np.append(LEVEL_FROM_MS[1:], np.inf)) - np.maximum(low, LEVEL_FROM_MS)
    return overlap.clip(min=0) / (high - low)
