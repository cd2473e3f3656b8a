"""The China Meteorological Administration's best track: `CH2014BST.txt`. Winds are 2-minute means in m/s."""

import re
from collections.abc import Iterator, Sequence

from windfirm.io.tracks.fixes import (
    Fix,
    RawStorm,
    compact_time,
    measured,
    number,
    storm_name,
    storms_under_headers,
)

_ROW = re.compile(r"\s*\d{10}\s+\d\s+-?\d+\s+\d+\s+\d+\s+\d+[\s\d]*$")
_SUB_CENTRE = re.compile(r"\(-\)")
_FIRST_OF_SEASON = 2  # a storm numbered so low, in December, belongs to the year that follows


def recognises(lines: Sequence[str]) -> bool:
    return any(map(_is_header, lines)) and any(map(_ROW.match, lines))


def read(name: str, lines: Sequence[str]) -> Iterator[RawStorm]:
    storms = storms_under_headers(name, lines, _is_header, _read_header, _read_row)
    return (storm for storm in storms if not _SUB_CENTRE.search(storm.name))


def _is_header(line: str) -> bool:
    return line.lstrip().startswith("66666")


def _read_header(storm: RawStorm, line: str) -> int:
    fields = line.split()
    # The last field is the date of the data set. The id gets its year from the first row.
    storm.name = storm_name(" ".join(fields[7:-1] if fields[-1].isdigit() else fields[7:]))
    storm.id = f"{number(fields[3], 'the serial number'):02.0f}"
    return int(number(fields[2], "the count of rows"))


def _read_row(storm: RawStorm, line: str) -> Fix:
    fields = line.split()
    time = compact_time(fields[0])
    if not storm.fixes:
        storm.year = min(time.year + (time.month == 12 and int(storm.id) <= _FIRST_OF_SEASON), 9999)
        storm.id = f"{storm.year}-{storm.id}"
    return Fix(
        hour=storm.hour_of(time),
        lat=number(fields[2], "the latitude") / 10,
        lon=number(fields[3], "the longitude") / 10,
        pressure_hpa=measured(fields[4], "the pressure"),
        wind_ms=storm.converted(measured(fields[5], "the wind")),
    )
