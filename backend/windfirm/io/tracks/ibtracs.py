"""NOAA's IBTrACS as CSV. Columns are read by name, since they move between versions. Winds are in knots.

The whole archive is 300 MB, so its rows are streamed here and not held by the table reader.
"""

import csv
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import Any

from windfirm.errors import InputError, Problem
from windfirm.io.cells import cell_text
from windfirm.io.grid import Grid
from windfirm.io.notes import note_assumed, note_unread
from windfirm.io.tracks.fixes import (
    AVERAGING_WORDS,
    NAN,
    Fix,
    Malformed,
    RawStorm,
    mean_radius_km,
    measured,
    number,
    storm_name,
    year_of,
)
from windfirm.io.tracks.times import UNORDERED_DATE, TimeFormat, time_format
from windfirm.study.hazard_settings import DEFAULT_WIND_FACTORS, Averaging
from windfirm.study.track import KNOT_MS

Row = dict[str, str]
_NumberedRows = Callable[[], Iterator[tuple[int, list[str]]]]  # a function, since they may be read twice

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
_SIZES = ("RMW", *(f"R{knots}_{side}" for knots in (34, 50, 64) for side in SIDES))
_READ = {*_REQUIRED, "SEASON", "NAME", "TRACK_TYPE", "WMO_AGENCY"}
_READ |= {f"{agency}_{quantity}" for agency in AGENCIES for quantity in ("WIND", "PRES")}
_READ |= {f"{agency}_{size}" for agency in RADII_AGENCIES for size in _SIZES}
_UNORDERED_CELL = re.compile(rf'(?:^|,)"? ?{UNORDERED_DATE.pattern}')


def recognises(lines: Sequence[str]) -> bool:
    return names_its_columns(_cells(next(iter(lines), "")))


def names_its_columns(header: Iterable[Any]) -> bool:
    columns = _columns(header)
    return "SID" in columns and any(f"{agency}_WIND" in columns for agency in AGENCIES)


def read(name: str, lines: Sequence[str]) -> Iterator[RawStorm]:
    def rows() -> Iterator[tuple[int, list[str]]]:
        return enumerate(map(_cells, islice(lines, 1, None)), start=2)

    has_odd_dates = any(_UNORDERED_CELL.search(line, 0, 400) for line in lines)
    return _storms(name, _columns(_cells(lines[0])), rows, has_odd_dates)


def read_grid(grid: Grid, header_at: int) -> Iterator[RawStorm]:
    """The file as a spreadsheet saves it: as a workbook, under a title, or with decimal commas."""

    def rows() -> Iterator[tuple[int, list[str]]]:
        for at in range(header_at + 1, len(grid.rows)):
            yield int(grid.row_numbers[at]), [cell_text(cell).replace(",", ".") for cell in grid.rows[at]]

    return _storms(grid.source, _columns(grid.rows[header_at]), rows, has_odd_dates=True)


def is_main_track(row: Row) -> bool:
    return "SID" in row and "spur" not in row.get("TRACK_TYPE", "").lower()


def note_averaging(name: str, agencies: set[str]) -> None:
    """The file does not say how each agency averages its winds."""
    used = {agency: AVERAGING_WORDS[AGENCIES[agency]] for agency in AGENCIES if agency in agencies}
    if not used:
        return
    periods = ", ".join(f"{agency}_WIND as {words}" for agency, (words, _) in used.items())
    local_periods = "，".join(f"{agency}_WIND 按 {words}平均" for agency, (_, words) in used.items())
    unless, local_unless = ("", "")
    if "WMO" in used:
        unless = " WMO_WIND follows WMO_AGENCY where that names a US centre or New Delhi."
        local_unless = "WMO_AGENCY 为美国各中心或新德里时，WMO_WIND 按该机构的时段。"
    text, local_text = (
        f"Winds were taken to be means over the agencies' usual periods: {periods}.",
        f"风速按各机构惯用的时段读取：{local_periods}。",
    )
    note_assumed(
        name,
        "averaging",
        text + unless,
        local_text + local_unless,
        columns=[f"{agency}_WIND" for agency in used],
    )


def _storms(name: str, columns: list[str], rows: _NumberedRows, has_odd_dates: bool) -> Iterator[RawStorm]:
    if missing := [column for column in _REQUIRED if column not in columns]:
        cause = f"this IBTrACS file has no column {', '.join(missing)}"
        raise InputError(Problem(f"{name}, line 1", cause, "Keep those columns when you cut the file down"))
    note_unread(name, [column for column in columns if column not in _READ])
    runs: dict[str, list[str]] = {}
    for _, row in _by_name(rows(), columns) if has_odd_dates else ():
        runs.setdefault(row.get("SID", ""), []).append(row.get("ISO_TIME", ""))
    written, agencies = time_format(name, ["ISO_TIME"], runs.values()), set[str]()
    storms: dict[str, RawStorm] = {}
    for line, row in _by_name(rows(), columns):
        if is_main_track(row):
            place, sid = f"{name}, line {line}", row["SID"]
            storm = storms.get(sid) or storms.setdefault(sid, RawStorm(place, sid))
            storm.attempt(place, read_row, row, written, agencies)
    note_averaging(name, agencies)
    return iter(storms.values())


def _columns(header: Iterable[Any]) -> list[str]:
    return [cell_text(cell).strip(' "').upper() for cell in header]


def _cells(line: str) -> list[str]:
    try:
        return next(csv.reader([line]), []) if '"' in line else line.split(",")
    except csv.Error:
        return line.split(",")


def _by_name(rows: Iterable[tuple[int, list[str]]], columns: list[str]) -> Iterator[tuple[int, Row]]:
    """The cells that are read and are not blank. The row of units has no SID."""
    wanted = [(at, column) for at, column in enumerate(columns) if column in _READ]
    for line, cells in rows:
        yield line, {column: text for at, column in wanted if at < len(cells) and (text := cells[at].strip())}


def read_row(storm: RawStorm, row: Row, written: TimeFormat, agencies: set[str]) -> Fix:
    """Adds to `agencies` the one whose wind it takes."""
    if missing := [column for column in _REQUIRED if column not in row]:
        raise Malformed(f"{missing[0]} is missing")
    year = row["SID"][:4]
    time = written.read(row["ISO_TIME"], int(year) if year.isdecimal() else 2000)
    if not storm.fixes:
        storm.year, storm.name = year_of(row.get("SEASON", str(time.year))), storm_name(row.get("NAME", ""))
    agency, wind_kt = _first(row, "WIND")
    agencies.add(agency)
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
