"""How often storms cross a grid of lines, and their accumulated cyclone energy (ACE)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from windfirm.arrays import Bools, Floats
from windfirm.hazard.intensity import GALE_MS, completed
from windfirm.hazard.moves import STEP_HOURS
from windfirm.hazard.record import Record
from windfirm.hazard.region import Region
from windfirm.study.geometry import grown, lon_near
from windfirm.study.hazard_settings import CheckGrid
from windfirm.study.track import KNOT_MS, Track

_LINE_SPACINGS = (0.5, 1.0, 2.0, 5.0, 10.0)
_MOST_LINES_EACH_WAY = 6
_LOOKS_BETWEEN_FIXES = 12
_ACE_UNIT = 1e4 * KNOT_MS**2  # ACE is told in 10⁴ knots squared, for each 6 hours


@dataclass(frozen=True, eq=False)
class Tally:
    """Totals over some years, of storms with at least gale-force wind inside the box."""

    crossings: Floats  # for each meridian, then each parallel
    ace: float
    storms: int
    years: int

    def __add__(self, other: "Tally") -> "Tally":
        return Tally(
            self.crossings + other.crossings,
            self.ace + other.ace,
            self.storms + other.storms,
            self.years + other.years,
        )

    @property
    def crossings_a_year(self) -> Floats:
        return self.crossings / self.years

    def crossing_error(self, history: "Tally") -> float | None:
        """The mean relative error, over the lines that history crossed."""
        crossed = history.crossings > 0
        errors = np.abs(self.crossings_a_year[crossed] / history.crossings_a_year[crossed] - 1)
        return float(errors.mean()) if crossed.any() else None

    def ace_ratio(self, history: "Tally") -> float | None:
        return self.ace / self.years / (history.ace / history.years) if history.ace else None


def grid_for(region: Region, stated: CheckGrid | None) -> CheckGrid:
    """The study's own grid if it lies over the region, or else one over the region and half its buffer."""
    buffer, outline = region.buffer(), region.outline()
    if stated:
        west, south, east, north = stated.box
        if shapely.contains_xy(
            buffer, region.plane.to_km(np.array([west + east]) / 2, np.array([south + north]) / 2)
        )[0]:
            return stated
    margin_km = (buffer.bounds[2] - outline.bounds[2]) / 2
    west, south, east, north = (
        round(side, 1) for side in grown(region.plane.unproject(outline).bounds, margin_km)
    )
    east, north = max(east, west + 0.1), max(north, south + 0.1)
    return CheckGrid(box=(west, south, east, north), lons=_lines(west, east), lats=_lines(south, north))


def tally(tracks: Sequence[Track], years: int, grid: CheckGrid, region: Region) -> Tally:
    """Only what lies within the buffer counts, since synthetic storms begin and end at its edge."""
    if not tracks:
        return Tally(np.zeros(len(grid.lons) + len(grid.lats)), 0.0, 0, years)
    west, south, east, north = grid.box
    buffer = region.buffer()

    def counts(lon: Floats, lat: Floats, wind: Floats) -> Bools:
        inside = (west <= lon) & (lon <= east) & (south <= lat) & (lat <= north) & (wind >= GALE_MS)
        inside[inside] = shapely.contains_xy(buffer, region.plane.to_km(lon[inside], lat[inside]))
        return inside

    fixes = np.concatenate([np.stack([track.lon, track.lat, track.wind_ms]) for track in tracks], axis=1)
    fixes[0] = lon_near(fixes[0], (west + east) / 2).round(8)
    owner = np.repeat(np.arange(len(tracks)), [len(track.hour) for track in tracks])
    first = np.flatnonzero((owner[1:] == owner[:-1]) & (np.abs(np.diff(fixes[0])) < 180))
    crossings = []
    for axis, line in [(0, lon) for lon in grid.lons] + [(1, lat) for lat in grid.lats]:
        over = first[(fixes[axis, first] < line) != (fixes[axis, first + 1] < line)]
        before, after = fixes[:, over], fixes[:, over + 1]
        crossings.append(
            counts(*before + (after - before) * (line - before[axis]) / (after - before)[axis]).sum()
        )

    # An integral over time, not a sum over fixes: positions in tenths of a degree pile up on the box's edge.
    steps = np.diff(np.concatenate([track.hour for track in tracks]))[first] / STEP_HOURS
    ace = 0.0
    for along in (np.arange(_LOOKS_BETWEEN_FIXES) + 0.5) / _LOOKS_BETWEEN_FIXES:
        lon, lat, wind = fixes[:, first] + along * (fixes[:, first + 1] - fixes[:, first])
        ace += (steps * wind**2)[counts(lon, lat, wind)].sum() / _LOOKS_BETWEEN_FIXES / _ACE_UNIT
    return Tally(np.array(crossings, dtype=float), float(ace), len(tracks), years)


def tally_history(record: Record, grid: CheckGrid) -> Tally:
    """Winds are the recorded ones. Only a track with none at all takes them from its pressures."""
    tracks = [track if track.max_wind_ms else completed(track, record.relation) for track in record.entering]
    return tally(tracks, len(record.years), grid, record.region)


def _lines(low: float, high: float) -> tuple[float, ...]:
    spacing = next((step for step in _LINE_SPACINGS if (high - low) / step <= _MOST_LINES_EACH_WAY), 20.0)
    lines = spacing * np.arange(math.floor(low / spacing) + 1, math.ceil(high / spacing))
    return tuple(lines.tolist()) or (round((low + high) / 2, 2),)
