"""Tracks as a plain table, one fix a row. What `tracks_to_csv` writes reads back exactly."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import datetime

import numpy as np

from windfirm.arrays import Floats
from windfirm.errors import InputError, Problem
from windfirm.io.cells import cell_text, disarm
from windfirm.io.columns import Column
from windfirm.io.grid import Grid
from windfirm.io.study_files.nodes import LAT, LON
from windfirm.io.table import Table, table_of_grid
from windfirm.io.tracks.fixes import NAN, Fix, Malformed, RawStorm, storm_name, year_of
from windfirm.io.tracks.members import storms_of_table
from windfirm.io.tracks.table_winds import WIND_COLUMNS, pressures_of, winds_of
from windfirm.io.tracks.times import is_bare_date, time_format
from windfirm.study.hazard_settings import DEFAULT_WIND_FACTORS
from windfirm.study.track import Track

FIX_COLUMNS = ("hour", "lon", "lat", "wind_ms", "pressure_hpa")
_RADIUS_COLUMNS = ("rmax_km", "r34_km", "r50_km", "r64_km")
COLUMNS = (
    Column("storm", ("storm_id", "track_id", "id", "sid", "disturbance_id", "台风编号", "编号")),
    Column("name", ("storm_name", "名称", "台风名称")),
    Column("year", ("season", "年份", "年")),
    Column(
        "time", ("iso_time", "datetime", "timestamp", "valid_time", "time_utc", "datetime_utc", "tm", "时间")
    ),
    Column("date", ("date_utc", "日期")),
    Column("hour", ("hours", "hour_utc", "时", "时次")),
    Column("month", ("月",)),
    Column("day", ("日",)),
    LON,
    LAT,
    *WIND_COLUMNS,
    Column("rmax_km", ("rmw_km", "mn_radius_max_wind"), unit="km"),
    Column("r34_km", ("mn_radius_gf_wind",), unit="km"),
    *(Column(name, unit="km") for name in _RADIUS_COLUMNS[2:]),
    Column("member", ("ensemble_member", "ensemble", "member_id", "集合成员", "成员")),
    Column("cycle", ("init_time", "base_time", "起报时间")),
)
KNOWN_FORMATS = (
    "Give a CMA, IBTrACS, HURDAT2, JMA, ATCF, BUFR, STORM or CHAZ file, or a table with the columns"
    " storm, time, lon, lat and wind_ms"
)
_WRITTEN_FIRST = ["storm", "year", *FIX_COLUMNS]
_WRITTEN_IF_ANY = {"name", *_RADIUS_COLUMNS, "averaging"}
_MOST_FAULTS = 100  # more than this, and it is the file that is at fault
_UNDATED_YEAR = 1
_LATE_DECEMBER_HOUR = 360 * 24

_Key = tuple[str, str]  # a storm's id or name, and its year


def read(grid: Grid, stem: str) -> Iterator[RawStorm]:
    """`stem` is the id of a storm that has none."""
    table = _table(grid)
    first, rest = table.header[: len(_WRITTEN_FIRST)], table.header[len(_WRITTEN_FIRST) :]
    winds = winds_of(table, is_own_layout=first == _WRITTEN_FIRST and {*rest} <= _WRITTEN_IF_ANY)
    ids, names, years = table.text("storm"), table.text("name"), table.text("year")
    times = _times(table, [own_id or name for own_id, name in zip(ids, names, strict=True)])
    columns = [np.zeros(len(table)) if times else table.numbers("hour", NAN)]
    columns += [table.numbers("lon", NAN), table.numbers("lat", NAN), winds.speed_ms, pressures_of(table)]
    columns += [_measured(table, name) for name in _RADIUS_COLUMNS]
    if len(table.problems) > _MOST_FAULTS:
        table.raise_faults()
    faults = {problem.place: problem.cause for problem in table.problems}

    def read_row(storm: RawStorm, row: int, fix: Fix) -> Fix:
        if faults and table.place(row) in faults:
            raise Malformed(faults[table.place(row)])
        time = times[row] if times else None
        if isinstance(time, Malformed):
            raise time
        wind_ms, averaging = winds.of(row)
        if not storm.fixes:
            storm.year, storm.averaging = _year(years[row], time), averaging
        return fix._replace(hour=storm.hour_of(time) if time else fix.hour, wind_ms=wind_ms)

    members, cycles = table.text("member"), _cycles(table)
    groups: dict[tuple[str, str], dict[_Key, RawStorm]] = {}
    for row, values in enumerate(np.column_stack(columns).tolist()):
        place = table.place(row).replace(", row ", ", line ")
        time = found if times and isinstance(found := times[row], datetime) else None
        # Names recur, so without ids or years it is the date that tells namesakes apart.
        year = years[row] or (str(time.year) if time and names[row] and not ids[row] else "")
        key = ids[row] or names[row] or stem, year
        storms = groups.setdefault((cycles[row], members[row]), {})
        key = _begun_in_december(storms, key, time) or key
        storm = storms.get(key) or storms.setdefault(key, RawStorm(place, key[0], storm_name(names[row])))
        storm.attempt(place, read_row, row, Fix(*values))
    return storms_of_table(groups)


def _cycles(table: Table) -> list[str]:
    """In one form, so that they sort by time. Only a table of members has them."""
    if not (table.has("member") and table.has("cycle")):
        return [""] * len(table)
    texts = table.text("cycle")
    written = time_format(table.source, [table.title("cycle")], [texts])
    try:
        cycles = {text: f"{written.read(text):%Y-%m-%d %H:%M}" for text in dict.fromkeys(texts)}
    except Malformed as error:
        raise InputError(
            Problem(f"{table.source}, column cycle", str(error), "Give the forecast's start")
        ) from None
    return [cycles[text] for text in texts]


def _begun_in_december(storms: dict[_Key, RawStorm], key: _Key, time: datetime | None) -> _Key | None:
    """The storm of the year before that a row of January belongs to, if there is one."""
    label, year = key
    if not (time and time.month == 1 and len(year) == 4 and year.isdecimal()):
        return None
    earlier = label, str(int(year) - 1)
    fixes = storms[earlier].fixes if earlier in storms else []
    return earlier if fixes and fixes[-1].hour > _LATE_DECEMBER_HOUR else None


def _table(grid: Grid) -> Table:
    values = ["" if cell in ("nan", "NaN") else cell for cell in grid.rows.values]
    table = table_of_grid(replace(grid, rows=replace(grid.rows, values=values)), COLUMNS)
    if not table.has("lon") and not table.has("lat"):
        raise InputError(Problem(grid.source, "the file is in no known format of tracks", KNOWN_FORMATS))
    if not any(map(table.has, ("time", "date", "hour"))):
        table.fault(None, "there is no column of times", "Add 'time', such as 2014-07-18 06:00, or 'hour'")
    if not table.has("wind_ms") and not table.has("pressure_hpa"):
        remedy = (
            f"Add 'wind_ms' or 'pressure_hpa' to the header, which has: {', '.join(table.header[:20])[:300]}"
        )
        table.fault(None, "the tracks have neither wind nor pressure", remedy)
    if whole := [problem for problem in table.problems if problem.place == table.source]:
        raise InputError(*whole)
    return table


def _measured(table: Table, name: str) -> Floats:
    values = table.numbers(name, NAN)
    return np.where(values > 0, values, NAN)


def _times(table: Table, storms: list[str]) -> list[datetime | Malformed]:
    """Each row's time, or what is wrong with it. Empty where hours count from 1 January."""
    texts = _time_texts(table)
    runs: dict[str, list[str]] = {}
    for storm, text in zip(storms, texts, strict=False):
        runs.setdefault(storm, []).append(text)
    titles = [table.title(name) for name in ("time", "date", "hour") if table.has(name)]
    written, times = time_format(table.source, titles, runs.values()), dict[str, datetime | Malformed]()
    for text in set(texts):
        try:
            times[text] = written.read(text)
        except Malformed as fault:
            times[text] = fault
    return [times[text] for text in texts]


def _time_texts(table: Table) -> list[str]:
    """A row's date and time of day as one text, from however many columns."""
    parts = ("year", "month", "day")
    clocks = table.text("time")
    if table.has("time") and not all(len(text) <= 11 and _is_clock(text) for text in clocks):
        days, clocks = clocks, []
    elif table.has("date"):
        days = table.text("date")
    elif all(map(table.has, parts)):
        days = list(map("-".join, zip(*map(table.text, parts), strict=True)))
    else:
        return clocks if table.has("time") else []
    if not any(map(is_bare_date, set(days))):
        return days
    clocks = clocks if any(clocks) else table.text("hour")
    return [
        f"{day} {_as_clock(clock)}".strip() if is_bare_date(day) else day
        for day, clock in zip(days, clocks, strict=True)
    ]


def _is_clock(text: str) -> bool:
    """Rather than a whole date and time."""
    return not re.search(r"\d{5}|\d[-/年]|\..*\.\d", text)


def _as_clock(text: str) -> str:
    """Hours may have a fraction."""
    return (
        f"{int(float(text))}:{round(float(text) % 1 * 60):02}" if re.fullmatch(r"\d\d?\.\d+", text) else text
    )


def _year(text: str, time: datetime | None) -> int:
    if time:
        return year_of(text or str(time.year))
    if text and not (text.isdecimal() and len(text) <= 6):
        raise Malformed(f"'{text[:30]}' is not a year")
    return int(text or _UNDATED_YEAR)


def tracks_to_csv(tracks: Sequence[Track]) -> bytes:
    """Names, radii and averaging get columns only where some track has them."""
    is_converted = any(DEFAULT_WIND_FACTORS.of(track.averaging) != 1 for track in tracks)
    optional = {
        "name": any(track.name for track in tracks),
        "rmax_km": any(not np.isnan(track.rmax_km).all() for track in tracks),
        **dict.fromkeys(_RADIUS_COLUMNS[1:], any(track.radii_km is not None for track in tracks)),
        "converted_from" if is_converted else "averaging": any(
            track.averaging != "two_minute" for track in tracks
        ),
    }
    header = [*_WRITTEN_FIRST, *(name for name, wanted in optional.items() if wanted)]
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
        value = getattr(track, {"storm": "id", "converted_from": "averaging"}.get(column, column))
    if isinstance(value, np.ndarray):
        return map(cell_text, value.tolist())
    return [disarm(str(value))] * len(track.hour)
