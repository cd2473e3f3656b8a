"""Two invented storms, written in each format of best tracks."""

from datetime import datetime, timedelta
from typing import NamedTuple

from windfirm.io.tracks import read_tracks


class Row(NamedTuple):
    time: datetime
    lon: float
    lat: float
    knots: int | None
    hpa: int | None


def rows_from(start, *fixes):
    return [Row(start + timedelta(hours=6 * at), *fix) for at, fix in enumerate(fixes)]


ALDER = rows_from(
    datetime(2020, 8, 1), (135.0, 15.0, 35, 1000), (134.1, 15.4, 70, 975), (133.0, 16.1, 105, 940)
)
BIRCH = rows_from(datetime(2020, 9, 9, 12), (120.5, 20.0, 70, 970), (119.5, 21.0, 35, 995))
STORMS = {"ALDER": ALDER, "BIRCH": BIRCH}


def cma(storms):
    lines = []
    for number, (name, rows) in enumerate(storms.items(), start=1):
        lines.append(f"66666 0000 {len(rows):4} {number:04} 20{number:02} 0 6 {name:<30} 20210401")
        lines += [
            f"{row.time:%Y%m%d%H} 2 {row.lat * 10:3.0f} {row.lon % 360 * 10:4.0f} {row.hpa or 0:4}"
            f" {(row.knots or 0) * 0.5144:7.0f}"
            for row in rows
        ]
    return lines


def jma(storms):
    lines = []
    for number, (name, rows) in enumerate(storms.items(), start=1):
        lines.append(f"66666 20{number:02} {len(rows):4} {number:04} 20{number:02} 0 6 {name:>20} 20210401")
        lines += [
            f"{row.time:%y%m%d%H} 002 3 {row.lat * 10:03.0f} {row.lon % 360 * 10:04.0f} {row.hpa or 0:4}"
            f"     {row.knots or 0:03}"
            for row in rows
        ]
    return lines


def hurdat2(storms):
    lines = []
    for number, (name, rows) in enumerate(storms.items(), start=1):
        lines.append(f"EP{number:02}2020, {name:>18}, {len(rows):6},")
        lines += [
            f"{row.time:%Y%m%d, %H%M},  , TS, {_lettered(row, 1, '.1f')}, {row.knots or -99:3},"
            f" {row.hpa or -999:4}," + " -999," * 12
            for row in rows
        ]
    return lines


def atcf(storms):
    return [
        f"WP, {number:02}, {row.time:%Y%m%d%H},   , BEST,   0, {_lettered(row, 10, '.0f')},"
        f" {row.knots or 0:3}, {row.hpa or 0:4}, TS," + "   0," * 16 + f" {name},"
        for number, (name, rows) in enumerate(storms.items(), start=1)
        for row in rows
    ]


def ibtracs(storms):
    header = ["SID,SEASON,NAME,ISO_TIME,LAT,LON,USA_WIND,USA_PRES", " ,Year, , ,degrees,degrees,kts,mb"]
    return header + _table_rows(storms, " ")


def plain(storms):
    return ["storm,year,name,time,lat,lon,wind_kt,pressure_hpa", *_table_rows(storms, "")]


FORMATS = (cma, jma, hurdat2, atcf, ibtracs, plain)


def read_lines(folder, lines, name="tracks.txt"):
    (folder / name).write_text("\n".join(lines) + "\n", encoding="utf-8")
    return read_tracks([folder / name])


def _table_rows(storms, missing):
    return [
        f"S{number},2020,{name},{row.time},{row.lat},{row.lon},{row.knots or missing},{row.hpa or missing}"
        for number, (name, rows) in enumerate(storms.items(), start=1)
        for row in rows
    ]


def _lettered(row, scale, form):
    return (
        f"{abs(row.lat) * scale:{form}}{'NS'[row.lat < 0]}, {abs(row.lon) * scale:{form}}{'EW'[row.lon < 0]}"
    )
