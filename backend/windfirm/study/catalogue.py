"""A catalogue of synthetic storms from another model, which is used as it stands."""

from dataclasses import dataclass, replace

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.study.geometry import KM_PER_DEGREE, Bounds, lon_near
from windfirm.study.hazard_settings import Averaging
from windfirm.study.track import Track, continuous_lon

FIX_FIELDS = ("hour", "lon", "lat", "wind_ms", "pressure_hpa", "rmax_km")
# A study keeps the storms that come this near its roads. Few have gales that reach so far.
REACH_KM = 500.0


@dataclass(frozen=True, eq=False)
class Storms:
    """Many tracks in one table, since a basin has hundreds of thousands in 10,000 years."""

    year: Ints  # [storm], from 1
    number: Ints  # within its year, from 1
    start: Ints  # storm i owns fixes[start[i] : start[i + 1]]
    fixes: Floats  # [fix, field of `FIX_FIELDS`], as in a `Track`, but with longitudes within ±180

    def __len__(self) -> int:
        return len(self.year)

    @property
    def storm_of_fix(self) -> Ints:
        return np.repeat(np.arange(len(self)), np.diff(self.start))

    def column(self, field: str) -> Floats:
        return self.fixes[:, FIX_FIELDS.index(field)]

    def id_of(self, storm: int) -> str:
        return f"Y{self.year[storm]:04d}-{self.number[storm]:02d}"

    def near(self, bounds: Bounds, reach_km: float) -> "Storms":
        """Those that come within reach of a box, from the fix before they do to the one after they leave."""
        west, south, east, north = bounds
        lon, lat = lon_near(self.column("lon"), (west + east) / 2), self.column("lat")
        nearest_lat = lat.clip(south, north)
        across = (lon - lon.clip(west, east)) * np.cos(np.radians((lat + nearest_lat) / 2))
        rows = np.flatnonzero(KM_PER_DEGREE * np.hypot(across, lat - nearest_lat) <= reach_km)
        kept, first, count = np.unique(self.storm_of_fix[rows], return_index=True, return_counts=True)
        begin = np.maximum(rows[first] - 1, self.start[kept])
        lengths = np.minimum(rows[first + count - 1] + 2, self.start[kept + 1]) - begin
        start = np.append(0, lengths.cumsum())
        fixes = self.fixes[np.arange(start[-1]) + np.repeat(begin - start[:-1], lengths)]
        return Storms(self.year[kept], self.number[kept], start, fixes)

    def later(self, years: int) -> "Storms":
        return replace(self, year=self.year + years)


def joined_storms(parts: list[Storms]) -> Storms:
    """In the order of year and number. It empties the list as it goes, so that fixes are not held twice."""
    year, number, lengths = (
        np.concatenate([np.empty(0, np.int64), *columns])
        for columns in (
            [part.year for part in parts],
            [part.number for part in parts],
            [np.diff(part.start) for part in parts],
        )
    )
    order = np.lexsort((number, year))
    start = np.append(0, lengths[order].cumsum())
    fixes, goes_to = np.empty((start[-1], len(FIX_FIELDS))), start[np.argsort(order)]
    while parts:
        part = parts.pop()
        goes_to, own = np.split(goes_to, [len(goes_to) - len(part)])
        fixes[np.arange(len(part.fixes)) + (own - part.start[:-1])[part.storm_of_fix]] = part.fixes
    return Storms(year[order], number[order], start, fixes)


@dataclass(frozen=True, eq=False)
class Catalogue:
    source: str  # the model that made it
    years: int  # its whole span, with the years in which no storm came near
    members: int  # how many times each track stands in it, with other winds
    averaging: Averaging
    storms: Storms  # in the order of their years

    def tracks(self) -> tuple[Track, ...]:
        storms, tracks = self.storms, []
        for storm in range(len(storms)):
            fixes = storms.fixes[storms.start[storm] : storms.start[storm + 1]]
            hour, lon, lat, wind_ms, pressure_hpa, rmax_km = fixes.T.copy()
            columns = hour, continuous_lon(lon), lat, wind_ms, pressure_hpa, rmax_km
            year = int(storms.year[storm])
            tracks.append(Track(storms.id_of(storm), "", year, *columns, averaging=self.averaging))
        return tuple(tracks)
