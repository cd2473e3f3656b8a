"""ATCF decks of JTWC and NHC: `bwp092014.dat`. Winds are 1-minute means in knots.

A time has one row for each wind whose radii are given. Of a deck of forecasts, the agency's own latest
forecast is read.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from windfirm.io.tracks.fixes import (
    Fix,
    RawStorm,
    compact_time,
    mean_radius_km,
    measured,
    number,
    signed,
    storm_name,
)
from windfirm.study.track import KNOT_MS

_ROW = re.compile(r"\s*([A-Z]{2})\s*,\s*(\d{1,2})\s*,\s*(\d{10})\s*,[^,]*,\s*(\w*)\s*,")
_FORECASTS = ("OFCL", "JTWC")
_RADIUS_FIELDS = {"34": "r34_km", "35": "r34_km", "50": "r50_km", "64": "r64_km", "65": "r64_km"}
_SOUTHERN_SEASON_STARTS = 7
_MONTHS_BETWEEN_NAMESAKES = 3  # numbers are used again each season


def recognises(lines: Sequence[str]) -> bool:
    return any(map(_ROW.match, lines))


def read(name: str, lines: Sequence[str]) -> Iterator[RawStorm]:
    for rows in _rows_by_storm(lines):
        storm = RawStorm(f"{name}, line {rows[0] + 1}", averaging="one_minute")
        for row in _best_or_latest_forecast(lines, rows):
            storm.attempt(f"{name}, line {row + 1}", _read_row, lines[row])
        yield storm


def _rows_by_storm(lines: Sequence[str]) -> list[list[int]]:
    """A line that cannot be told apart stays with the storm before it, and spoils that."""
    storms: list[list[int]] = []
    latest: dict[tuple[str, int], tuple[int, list[int]]] = {}
    rows: list[int] = []
    for index, line in enumerate(lines):
        if match := _ROW.match(line):
            key, month = (match[1], int(match[2])), int(match[3][:4]) * 12 + int(match[3][4:6])
            if key not in latest or abs(month - latest[key][0]) > _MONTHS_BETWEEN_NAMESAKES:
                storms.append([])
                latest[key] = month, storms[-1]
            rows = latest[key][1]
        if line.strip():
            rows.append(index)
    return storms


def _best_or_latest_forecast(lines: Sequence[str], rows: list[int]) -> list[int]:
    by_source: dict[tuple[str, str], list[int]] = defaultdict(list)
    for row in rows:
        match = _ROW.match(lines[row])
        by_source[(match[4], match[3]) if match and match[4] not in ("BEST", "") else ("", "")].append(row)
    if any(_ROW.match(lines[row]) for row in by_source.get(("", ""), ())):
        return by_source["", ""]
    return by_source[max(by_source, key=lambda source: (source[0] in _FORECASTS, source[1]))]


def _read_row(storm: RawStorm, line: str) -> Fix:
    fields = [field.strip() for field in line.split(",")]
    time, lat, lon = compact_time(fields[2]), fields[6], fields[7]
    fields += [""] * 28
    if not storm.fixes:
        storm.year = min(time.year + (fields[0] == "SH" and time.month >= _SOUTHERN_SEASON_STARTS), 9999)
        storm.id = f"{fields[0]}{fields[1].zfill(2)}{storm.year}"
    storm.name = storm_name(fields[27]) or storm.name
    is_best = fields[4] in ("BEST", "")
    later = number(fields[3] or "0", "the minutes") / 60 if is_best else number(fields[5], "the lead time")
    radius = (
        {_RADIUS_FIELDS[fields[11]]: mean_radius_km(fields[13:17])} if fields[11] in _RADIUS_FIELDS else {}
    )
    return Fix(
        hour=storm.hour_of(time) + later,
        lat=signed(lat, "NS", "the latitude") / 10,
        lon=signed(lon, "EW", "the longitude") / 10,
        wind_ms=storm.converted(measured(fields[8], "the wind") * KNOT_MS),
        pressure_hpa=measured(fields[9], "the pressure"),
        rmax_km=mean_radius_km(fields[19:20]),
        **radius,
    )
