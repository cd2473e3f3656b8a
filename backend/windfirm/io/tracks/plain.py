"""Tracks as a plain table, one fix a row. What `tracks_to_csv` writes reads back exactly."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from pathlib import Path
from typing import cast, get_args

import numpy as np

from windfirm.arrays import Floats
from windfirm.errors import InputError, Problem
from windfirm.io.cells import cell_text, disarm
from windfirm.io.columns import Column
from windfirm.io.grid import read_grid
from windfirm.io.table import Table, table_of_grid
from windfirm.io.tracks.fixes import NAN, Fix, Malformed, RawStorm, iso_time, storm_name, year_of
from windfirm.study.hazard_settings import Averaging
from windfirm.study.track import KNOT_MS, Track

FIX_COLUMNS = ("hour", "lon", "lat", "wind_ms", "pressure_hpa")
_RADIUS_COLUMNS = ("rmax_km", "r34_km", "r50_km", "r64_km")
_COLUMNS = (
    Column("storm", ("storm_id", "track_id", "id", "sid", "台风编号", "编号")),
    Column("name", ("storm_name", "名称", "台风名称")),
    Column("year", ("season", "年份", "年")),
    Column("time", ("iso_time", "datetime", "timestamp", "date", "时间")),
    Column("hour", ("hours",)),
    Column("month", ("月",)),
    Column("day", ("日",)),
    Column("lon", ("longitude", "long", "lng", "经度"), required=True),
    Column("lat", ("latitude", "纬度"), required=True),
    Column("wind_ms", ("max_wind_ms", "vmax_ms", "wind_speed_ms", "风速", "最大风速"), unit="m/s"),
    Column("wind_kt", ("wind_kts", "wind_knots", "max_wind_kt", "vmax_kt", "vmax_kts"), unit="kt"),
    Column("wind_kmh", unit="km/h"),
    Column("wind", ("vmax", "max_wind", "wind_speed")),
    Column(
        "pressure_hpa", ("pressure", "pressure_mb", "slp", "mslp", "pres", "气压", "中心气压"), unit="hpa"
    ),
    Column("rmax_km", ("rmw_km",)),
    *map(Column, _RADIUS_COLUMNS[1:]),
    Column("averaging"),
)
_WIND_UNITS_MS = {"wind_ms": 1.0, "wind_kt": KNOT_MS, "wind_kmh": 1 / 3.6}
_MOST_FAULTS = 100  # more than this, and it is the file that is at fault
_UNDATED_YEAR = 1
_JANUARY = re.compile(r"\d{4}(01|\D0?1\D)")
_LATE_DECEMBER_HOUR = 360 * 24

_Key = tuple[str, str]  # a storm's id or name, and its year


def read(path: Path, warnings: list[str]) -> Iterator[RawStorm]:
    table = _table(path, warnings)
    wind_column, unit_ms, averaging = _wind_source(table)
    columns = [table.numbers(name, NAN) for name in ("hour", "lon", "lat")]
    columns += [_measured(table, name) for name in (wind_column, "pressure_hpa", *_RADIUS_COLUMNS)]
    if len(table.problems) > _MOST_FAULTS:
        table.raise_faults()
    faults = {problem.place: problem.cause for problem in table.problems}
    ids, names, years = table.text("storm"), table.text("name"), table.text("year")
    times, averagings = _times(table), table.text("averaging")

    def read_row(storm: RawStorm, row: int, fix: Fix) -> Fix:
        if table.place(row) in faults:
            raise Malformed(faults[table.place(row)])
        time = times and _time_of(times[row], fix.hour)
        if not storm.fixes:
            storm.year = _year(years[row], time or None)
            storm.averaging = _averaging(averagings[row] or averaging)
        wind_ms = fix.wind_ms if unit_ms == 1 else storm.converted(fix.wind_ms * unit_ms)
        return fix._replace(hour=storm.hour_of(time) if time else fix.hour, wind_ms=wind_ms)

    storms: dict[_Key, RawStorm] = {}
    for row, values in enumerate(np.column_stack(columns).tolist()):
        place = table.place(row).replace(", row ", ", line ")
        time_text = times[row] if times else ""
        # Names recur, so without ids or years it is the date that tells namesakes apart.
        year = years[row] or (time_text[:4] if names[row] and not ids[row] else "")
        key = ids[row] or names[row] or path.stem, year
        key = _begun_in_december(storms, key, time_text) or key
        storm = storms.get(key) or storms.setdefault(key, RawStorm(place, key[0], storm_name(names[row])))
        storm.attempt(place, read_row, row, Fix(*values))
    return iter(storms.values())


def _begun_in_december(storms: dict[_Key, RawStorm], key: _Key, time_text: str) -> _Key | None:
    """The storm of the year before that a row of January belongs to, if there is one."""
    label, year = key
    if not (_JANUARY.match(time_text) and len(year) == 4 and year.isdecimal()):
        return None
    earlier = label, str(int(year) - 1)
    fixes = storms[earlier].fixes if earlier in storms else []
    return earlier if fixes and fixes[-1].hour > _LATE_DECEMBER_HOUR else None


def _table(path: Path, warnings: list[str]) -> Table:
    grid = read_grid(path, _COLUMNS)
    rows = [["" if cell in ("nan", "NaN") else cell for cell in row] for row in grid.rows]
    table = table_of_grid(replace(grid, rows=rows), _COLUMNS)
    if not table.has("lon") and not table.has("lat"):
        remedy = (
            "Give a CMA, IBTrACS, HURDAT2, JMA, ATCF, STORM or CHAZ file, or a table with the columns"
            " storm, time, lon, lat and wind_ms"
        )
        raise InputError(Problem(path.name, "the file is in no known format of tracks", remedy))
    if not table.has("time") and not table.has("hour"):
        table.fault(None, "there is no column of times", "Add 'time', such as 2014-07-18 06:00, or 'hour'")
    if not any(map(table.has, ("wind", *_WIND_UNITS_MS, "pressure_hpa"))):
        table.fault(None, "the tracks have neither wind nor pressure", "Add 'wind_ms' or 'pressure_hpa'")
    if whole := [problem for problem in table.problems if problem.place == table.source]:
        raise InputError(*whole)
    warnings += grid.warnings
    return table


def _wind_source(table: Table) -> tuple[str, float, Averaging]:
    """The column of winds, its unit in m/s, and how such winds are averaged unless the table says."""
    for name, unit_ms in _WIND_UNITS_MS.items():
        if table.has(name):
            return name, unit_ms, "one_minute" if name == "wind_kt" else "two_minute"
    if table.has("wind") and not {"track_id", "season", "slp"} <= set(table.header):  # extracts of IBTrACS
        remedy = "Rename it to 'wind_ms', 'wind_kt' or 'wind_kmh'"
        raise InputError(Problem(table.source, "the column of winds does not state its unit", remedy))
    return "wind", KNOT_MS, "one_minute"


def _measured(table: Table, name: str) -> Floats:
    values = table.numbers(name, NAN)
    return np.where(values > 0, values, NAN)


def _times(table: Table) -> list[str]:
    """Each row's date, with or without its time of day. Empty where hours count from 1 January."""
    if table.has("time"):
        return table.text("time")
    parts = ("year", "month", "day")
    return (
        list(map("-".join, zip(*map(table.text, parts), strict=True))) if all(map(table.has, parts)) else []
    )


def _time_of(text: str, hour: float) -> datetime:
    is_bare_date = ":" not in text and not text.isdigit()
    return iso_time(text) + timedelta(hours=hour if is_bare_date and 0 <= hour < 24 else 0)


def _year(text: str, time: datetime | None) -> int:
    if time:
        return year_of(text or str(time.year))
    if text and not (text.isdecimal() and len(text) <= 6):
        raise Malformed(f"'{text[:30]}' is not a year")
    return int(text or _UNDATED_YEAR)


def _averaging(text: str) -> Averaging:
    if text not in get_args(Averaging):
        raise Malformed(f"averaging is '{text[:30]}', not one of {', '.join(get_args(Averaging))}")
    return cast(Averaging, text)


def tracks_to_csv(tracks: Sequence[Track]) -> bytes:
    """Names, radii and averaging get columns only where some track has them."""
    optional = {
        "name": any(track.name for track in tracks),
        "rmax_km": any(not np.isnan(track.rmax_km).all() for track in tracks),
        **dict.fromkeys(_RADIUS_COLUMNS[1:], any(track.radii_km is not None for track in tracks)),
        "averaging": any(track.averaging != "two_minute" for track in tracks),
    }
    header = ["storm", "year", *FIX_COLUMNS, *(name for name, wanted in optional.items() if wanted)]
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(header)
    for track in tracks:
        writer.writerows(zip(*(_cells(track, name) for name in header), strict=True))
    return text.getvalue().encode()


def _cells(track: Track, column: str) -> Iterable[str]:
    """What belongs to the whole storm stands in every row, so that rows can be sorted and filtered."""
    if column in _RADIUS_COLUMNS[1:]:
        value = "" if track.radii_km is None else track.radii_km[:, _RADIUS_COLUMNS.index(column) - 1]
    else:
        value = getattr(track, "id" if column == "storm" else column)
    if isinstance(value, np.ndarray):
        return map(cell_text, value.tolist())
    return [disarm(str(value))] * len(track.hour)
