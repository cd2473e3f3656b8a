"""The path of one storm."""

from dataclasses import dataclass

import numpy as np

from windfirm.arrays import Floats
from windfirm.study.hazard_settings import Averaging, StormReport

KNOT_MS = 0.5144
RADII_WIND_MS = KNOT_MS * np.array([34.0, 50.0, 64.0])


@dataclass(frozen=True, eq=False)
class Track:
    """A storm's fixes in time order. Missing values are NaN, never zero."""

    id: str
    name: str
    year: int  # the season, which may begin before 1 January
    hour: Floats  # since 1 January of `year`, 00:00 UTC
    lon: Floats  # starts within ±180 and never jumps, so it may pass 180
    lat: Floats
    wind_ms: Floats  # 2-minute mean at 10 m
    pressure_hpa: Floats
    rmax_km: Floats  # radius of maximum wind
    radii_km: Floats | None = None  # [fix, 3]: how far each wind of `RADII_WIND_MS` reaches
    averaging: Averaging = "two_minute"  # of the source; `wind_ms` is converted by the default factor

    @property
    def max_wind_ms(self) -> float | None:
        known = self.wind_ms[~np.isnan(self.wind_ms)]
        return float(known.max()) if len(known) else None

    @property
    def min_pressure_hpa(self) -> float | None:
        known = self.pressure_hpa[~np.isnan(self.pressure_hpa)]
        return float(known.min()) if len(known) else None


def continuous_lon(lon: Floats) -> Floats:
    """Longitudes that start within ±180 and never jump. Values that need no change keep every digit."""
    turns = np.concatenate([[np.round(lon[0] / 360)], np.round(np.diff(lon) / 360)]).cumsum()
    return np.where(turns == 0, lon, np.round(lon - 360 * turns, 8))


def is_about(report: StormReport, track: Track) -> bool:
    names = track.id.casefold(), track.name.casefold()
    return track.year == report.year and report.storm.casefold() in names
