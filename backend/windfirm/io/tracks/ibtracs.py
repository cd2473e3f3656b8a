"""NOAA's IBTrACS as CSV. Columns are read by name, since they move between versions. Winds are in knots.

The whole archive is 300 MB, so its rows are streamed here and not held by the table reader.
"""

import csv
from collections.abc import Iterator, Sequence
from itertools import groupby

from windfirm.errors import InputError, Problem
from windfirm.io.tracks.fixes import (
    NAN,
    Fix,
    Malformed,
    RawStorm,
    iso_time,
    mean_radius_km,
    measured,
    number,
    storm_name,
    year_of,
)
from windfirm.study.hazard_settings import DEFAULT_WIND_FACTORS, Averaging
from windfirm.study.track import KNOT_MS

Row = dict[str, str]

# In the order in which they stand in for each other. India's 3 minutes count as 2.
AGENCIES: dict[str, Averaging] = {
    "USA": "one_minute",
    "CMA": "two_minute",
    **dict.fromkeys(("TOKYO", "HKO", "KMA", "REUNION", "BOM", "NADI", "WELLINGTON"), "ten_minute"),
    "NEWDELHI": "two_minute",
    "WMO": "ten_minute",
    **dict.fromkeys(("DS824", "TD9636", "TD9635", "NEUMANN", "MLC"), "one_minute"),
}
_WMO_AGENCIES: dict[str, Averaging] = {
    **dict.fromkeys(("atcf", "cphc", "hurdat_atl", "hurdat_epa"), "one_minute"),
    "newdelhi": "two_minute",
}
RADII_AGENCIES = ("USA", "REUNION", "BOM")
SIDES = ("NE", "SE", "SW", "NW")
_REQUIRED = ("SID", "ISO_TIME", "LAT", "LON")


def recognises(lines: Sequence[str]) -> bool:
    columns = _columns(next(iter(lines), ""))
    return "SID" in columns and any(f"{agency}_WIND" in columns for agency in AGENCIES)


def read(name: str, lines: Sequence[str]) -> Iterator[RawStorm]:
    columns = _columns(lines[0])
    if missing := [column for column in _REQUIRED if column not in columns]:
        cause = f"this IBTrACS file has no column {', '.join(missing)}"
        raise InputError(Problem(f"{name}, line 1", cause, "Keep those columns when you cut the file down"))
    storms: dict[str, RawStorm] = {}
    for sid, rows in groupby(_rows(lines, columns), key=lambda entry: entry[1].get("SID", "")):
        for line, row in rows:
            if is_main_track(row):
                place = f"{name}, line {line}"
                storm = storms.get(sid) or storms.setdefault(sid, RawStorm(place, sid))
                storm.attempt(place, read_row, row)
    return iter(storms.values())


def is_main_track(row: Row) -> bool:
    return "SID" in row and "spur" not in row.get("TRACK_TYPE", "").lower()


def _columns(header: str) -> list[str]:
    return [cell.strip(' "').upper() for cell in _cells(header)]


def _cells(line: str) -> list[str]:
    try:
        return next(csv.reader([line]), []) if '"' in line else line.split(",")
    except csv.Error:
        return line.split(",")


def _rows(lines: Sequence[str], columns: list[str]) -> Iterator[tuple[int, Row]]:
    """Line numbers with their cells that are not blank. The row of units has no SID."""
    for index, line in enumerate(lines[1:], start=2):
        cells = zip(columns, _cells(line), strict=False)
        yield index, {column: text for column, cell in cells if (text := cell.strip())}


def read_row(storm: RawStorm, row: Row) -> Fix:
    if missing := [column for column in _REQUIRED if column not in row]:
        raise Malformed(f"{missing[0]} is missing")
    time = iso_time(row["ISO_TIME"])
    if not storm.fixes:
        storm.year, storm.name = year_of(row.get("SEASON", str(time.year))), storm_name(row.get("NAME", ""))
    agency, wind_kt = _first(row, "WIND")
    averaging = AGENCIES.get(agency, storm.averaging)
    if agency == "WMO":
        averaging = _WMO_AGENCIES.get(row.get("WMO_AGENCY", "").lower(), averaging)
    wind_ms = round(wind_kt * KNOT_MS * DEFAULT_WIND_FACTORS.of(averaging), 2)
    # The source of the strongest wind decides which of the study's factors applies to the storm.
    if agency and not any(fix.wind_ms >= wind_ms for fix in storm.fixes):
        storm.averaging = averaging
    return Fix(
        storm.hour_of(time),
        number(row["LON"], "LON"),
        number(row["LAT"], "LAT"),
        wind_ms,
        _first(row, "PRES")[1],
        *(_radius_km(row, columns) for columns in (["RMW"], *map(_quadrants, (34, 50, 64)))),
    )


def _first(row: Row, quantity: str) -> tuple[str, float]:
    for agency in AGENCIES:
        column = f"{agency}_{quantity}"
        if column in row and (value := measured(row[column], column)) > 0:
            return agency, value
    return "", NAN


def _quadrants(knots: int) -> list[str]:
    return [f"R{knots}_{side}" for side in SIDES]


def _radius_km(row: Row, columns: list[str]) -> float:
    for agency in RADII_AGENCIES:
        cells = [row[name] for column in columns if (name := f"{agency}_{column}") in row]
        if cells and (radius := mean_radius_km(cells)) > 0:
            return radius
    return NAN
