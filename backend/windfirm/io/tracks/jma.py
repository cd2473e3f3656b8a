"""The Japan Meteorological Agency's best track: `bst_all.txt`. Winds are 10-minute means in knots."""

import re
from collections.abc import Iterator, Sequence

from windfirm.io.tracks.fixes import (
    Fix,
    RawStorm,
    compact_time,
    mean_radius_km,
    measured,
    number,
    storm_name,
    storms_under_headers,
)
from windfirm.study.track import KNOT_MS

_ROW = re.compile(r"\s*\d{8}\s+002\s+\d\s")
_FIRST_YEAR = 1951


def recognises(lines: Sequence[str]) -> bool:
    return any(map(_ROW.match, lines))


def read(name: str, lines: Sequence[str]) -> Iterator[RawStorm]:
    return storms_under_headers(name, lines, lambda line: line.startswith("66666"), _read_header, _read_row)


def _read_header(storm: RawStorm, line: str) -> int:
    fields = line.split()
    storm.id, storm.averaging = fields[1], "ten_minute"
    storm.year = _FIRST_YEAR + (int(number(fields[1][:2], "the year")) - _FIRST_YEAR) % 100
    storm.name = storm_name(" ".join(word for word in fields[4:] if not word.isdigit()))
    return int(number(fields[2], "the count of rows"))


def _read_row(storm: RawStorm, line: str) -> Fix:
    fields = line.replace("#", " ").split()
    # A storm may start in the December before its year, or end in the January after.
    year = storm.year - 50 + (int(number(fields[0][:2], "the year")) - storm.year + 50) % 100
    wind_kt, longest, shortest = (*fields[6:9], "", "", "")[:3]
    return Fix(
        hour=storm.hour_of(compact_time(f"{year}{fields[0][2:]}")),
        lat=number(fields[3], "the latitude") / 10,
        lon=number(fields[4], "the longitude") / 10,
        pressure_hpa=measured(fields[5], "the pressure"),
        wind_ms=storm.converted(measured(wind_kt, "the wind") * KNOT_MS),
        r50_km=mean_radius_km([longest[1:], shortest]),  # a digit for the direction comes first
    )
