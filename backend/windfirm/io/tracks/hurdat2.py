"""The National Hurricane Center's HURDAT2, with or without the radius of maximum wind. 1-minute knots."""

import re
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
    storms_under_headers,
    year_of,
)
from windfirm.study.track import KNOT_MS

_HEADER = re.compile(r"\s*[A-Za-z]{2}\d{6}\s*,")
_ROW = re.compile(r"\s*\d{8}\s*,\s*\d{1,4}\s*,[^,]*,[^,]*,\s*[\d.]+[NS]\s*,")


def recognises(lines: Sequence[str]) -> bool:
    return any(map(_ROW.match, lines))


def read(name: str, lines: Sequence[str]) -> Iterator[RawStorm]:
    return storms_under_headers(name, lines, _HEADER.match, _read_header, _read_row)


def _read_header(storm: RawStorm, line: str) -> int:
    fields = line.split(",")
    storm.id, storm.name, storm.averaging = fields[0].strip(), storm_name(fields[1]), "one_minute"
    storm.year = year_of(storm.id[-4:])
    return int(number(fields[2], "the count of rows"))


def _read_row(storm: RawStorm, line: str) -> Fix:
    fields = [field.strip() for field in line.split(",")]
    return Fix(
        hour=storm.hour_of(compact_time(fields[0] + fields[1].zfill(4))),
        lat=signed(fields[4], "NS", "the latitude"),
        lon=signed(fields[5], "EW", "the longitude"),
        wind_ms=storm.converted(measured(fields[6], "the wind") * KNOT_MS),
        pressure_hpa=measured(fields[7], "the pressure"),
        r34_km=mean_radius_km(fields[8:12]),
        r50_km=mean_radius_km(fields[12:16]),
        r64_km=mean_radius_km(fields[16:20]),
        rmax_km=mean_radius_km(fields[20:21]),
    )
