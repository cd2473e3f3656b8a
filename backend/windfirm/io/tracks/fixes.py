"""What the readers share: a storm as its file gives it, and the checks that make a track of it."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

import numpy as np

from windfirm.study.hazard_settings import DEFAULT_WIND_FACTORS, Averaging
from windfirm.study.track import Track, continuous_lon

NAN = math.nan
NAUTICAL_MILE_KM = 1.852
AVERAGING_WORDS: dict[Averaging, tuple[str, str]] = {
    "one_minute": ("1-minute", "1 分钟"),
    "two_minute": ("2-minute", "2 分钟"),
    "ten_minute": ("10-minute", "10 分钟"),
}

_NO_NAME = frozenset({"nameless", "unnamed", "not_named", "not named", "noname", "invest"})
LONGEST_STORM_HOURS = 24 * 120
_LONGEST_GAP_HOURS = 24 * 20
# Far beyond any record, so that only slips of unit or column are refused.
LIMITS = {
    "hour": (-1e9, 1e9),
    "lon": (-720, 720),
    "lat": (-90, 90),
    "wind_ms": (0, 130),
    "pressure_hpa": (800, 1100),
    "rmax_km": (0.1, 2500),
    "r34_km": (0.1, 2500),
    "r50_km": (0.1, 2500),
    "r64_km": (0.1, 2500),
}
_REQUIRED = 3  # the first fields of a fix


class Malformed(ValueError):
    """A row that cannot be understood. The message is its cause."""


class Fix(NamedTuple):
    hour: float
    lon: float
    lat: float
    wind_ms: float = NAN
    pressure_hpa: float = NAN
    rmax_km: float = NAN
    r34_km: float = NAN
    r50_km: float = NAN
    r64_km: float = NAN


@dataclass
class RawForecast:
    """As `Forecast`, with its members still as they were read."""

    source: str
    cycle: str
    member_cycle: str
    members: dict[str, "RawStorm"]
    faults: tuple[tuple[str, str], ...] = ()


@dataclass
class RawStorm:
    """A storm as read so far. Its first fault spoils it."""

    place: str  # the file and line where it starts
    id: str = ""
    name: str = ""
    year: int = 0
    averaging: Averaging = "two_minute"
    fixes: list[Fix] = field(default_factory=list)
    places: list[str] = field(default_factory=list)
    fault: tuple[str, str] | None = None  # place and cause
    forecast: RawForecast | None = None  # where the track is a forecast's

    def attempt(self, place: str, read: Callable[..., Fix | None], *row: object) -> None:
        """Call `read(self, *row)`, and keep the fix that it gives or the fault that it meets."""
        if self.fault:
            return
        try:
            fix = read(self, *row)
        except Malformed as error:
            self.fault = place, str(error)
        except IndexError:
            self.fault = place, "the row has too few fields"
        else:
            if fix:
                self.fixes.append(fix)
                self.places.append(place)

    def expect_rows(self, count: int) -> None:
        if not self.fault and count != len(self.fixes):
            self.fault = self.place, f"its header announces {count} rows, but {len(self.fixes)} follow"

    def hour_of(self, time: datetime) -> float:
        return (time - datetime(self.year, 1, 1)).total_seconds() / 3600

    def converted(self, wind_ms: float) -> float:
        """An agency's wind on the model's scale."""
        return round(wind_ms * DEFAULT_WIND_FACTORS.of(self.averaging), 2)

    def to_track(self) -> Track | None:
        """None if the storm is unusable, and then `fault` says why."""
        table = np.array(self.fixes, dtype=float).reshape(-1, len(Fix._fields))
        self.fault = self.fault or self._first_fault(table)
        if self.fault:
            return None
        hour, lon, lat, wind_ms, pressure_hpa, rmax_km, *radii = _one_row_a_time(table).T.copy()
        radii_km = None if np.isnan(radii).all() else np.column_stack(radii)
        columns = hour, continuous_lon(lon), lat, wind_ms, pressure_hpa, rmax_km, radii_km
        return Track(self.id, self.name, self.year, *columns, averaging=self.averaging)

    def _first_fault(self, table: np.ndarray) -> tuple[str, str] | None:
        if not len(table):
            return self.place, "it has no positions"
        low, high = np.array(list(LIMITS.values())).T
        wrong = (table < low) | (table > high)
        wrong[:, :_REQUIRED] |= np.isnan(table[:, :_REQUIRED])
        for row, column in np.argwhere(wrong)[:1]:
            value, limits = table[row, column], f"{low[column]:g} to {high[column]:g}"
            cause = "is missing" if np.isnan(value) else f"is {value:g}, outside {limits}"
            return self.places[row], f"{Fix._fields[column]} {cause}"
        if np.isnan(table[:, 3:5]).all():
            return self.place, "it has neither wind nor pressure"
        order = np.argsort(table[:, 0], kind="stable")
        hours = table[order, 0]
        for gap in np.flatnonzero(np.diff(hours) > _LONGEST_GAP_HOURS)[:1]:
            return self.places[order[gap + 1]], "weeks pass between two of its positions"
        if hours[-1] - hours[0] > LONGEST_STORM_HOURS:
            return self.place, "it lasts for months"
        return None


def _one_row_a_time(table: np.ndarray) -> np.ndarray:
    """Rows in time order. Rows of the same time fill each other's gaps."""
    _, first, group = np.unique(table[:, 0], return_index=True, return_inverse=True)
    merged = table[first]
    for row in np.setdiff1d(np.arange(len(table)), first) if len(first) < len(table) else ():
        merged[group[row]] = np.where(np.isnan(merged[group[row]]), table[row], merged[group[row]])
    return merged


def storms_under_headers(
    name: str,
    lines: Sequence[str],
    is_header: Callable[[str], object],
    read_header: Callable[[RawStorm, str], int],
    read_row: Callable[[RawStorm, str], Fix],
) -> Iterator[RawStorm]:
    """The storms of a file in which each has a header line, which gives the count of its rows."""
    blocks: list[list[tuple[str, str]]] = []
    for number, line in enumerate(lines, start=1):
        if line.strip():
            if is_header(line) or not blocks:
                blocks.append([])
            blocks[-1].append((f"{name}, line {number}", line))
    for (place, header), *rows in blocks:
        storm, counts = RawStorm(place), list[int]()
        storm.attempt(place, lambda storm, line, into: into.append(read_header(storm, line)), header, counts)
        for row_place, row in rows:
            storm.attempt(row_place, read_row, row)
        storm.expect_rows(sum(counts))
        yield storm


def number(text: str, what: str) -> float:
    try:
        value = float(text)
    except ValueError:
        value = NAN
    if not math.isfinite(value):
        raise Malformed(f"{what} is '{text.strip()[:30]}', not a number")
    return value


def measured(text: str, what: str) -> float:
    """A positive number, or NaN for the ways in which files say that there is none."""
    if text.strip().casefold() in ("", "na", "nan", "n/a", "null", "none", "-"):
        return NAN
    value = number(text, what)
    return value if value > 0 else NAN


def year_of(text: str) -> int:
    year = number(text, "the year")
    if not (year.is_integer() and 1 <= year <= 9998):
        raise Malformed(f"{year:g} is not a year")
    return int(year)


def compact_time(text: str) -> datetime:
    """YYYYMMDDHH, with or without minutes."""
    try:
        if len(text) in (10, 12):
            parts = text[:4], text[4:6], text[6:8], text[8:10], text[10:] or "0"
            year, month, day, hour, minute = map(int, parts)
            return datetime(year, month, day, hour, minute)
    except ValueError:
        pass
    raise Malformed(f"'{text[:30]}' is not a date and hour")


def signed(text: str, sides: str, what: str) -> float:
    """Degrees written with a letter. `sides` is the positive letter, then the negative one."""
    text = text.strip().upper()
    if text[-1:] not in tuple(sides):
        raise Malformed(f"{what} '{text[:30]}' does not end in {sides[0]} or {sides[1]}")
    return number(text[:-1], what) * (1 if text[-1] == sides[0] else -1)


def mean_radius_km(quadrants_nm: Iterable[str]) -> float:
    """The mean over the quadrants that a wind reaches, since the modelled storm is round."""
    radii = [radius for text in quadrants_nm if (radius := measured(text, "a radius")) > 0]
    return round(NAUTICAL_MILE_KM * sum(radii) / len(radii), 1) if radii else NAN


def storm_name(text: str) -> str:
    name = text.strip()
    return "" if name.strip("()").casefold() in _NO_NAME else name
