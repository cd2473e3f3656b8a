"""ECMWF's forecasts of tropical cyclones in BUFR: a message for each storm, and a subset for each member.

A process of its own does the unpacking: ecCodes may crash on a damaged file, and its libraries clash with
GDAL's. Winds are the model's own at 10 m, and are taken as 10-minute means.
"""

import json
import subprocess
import sys
from collections.abc import Iterator, Sequence
from datetime import datetime
from pathlib import Path

from windfirm.errors import InputError, Problem
from windfirm.io.tracks.fixes import NAN, Fix, RawStorm, storm_name
from windfirm.io.tracks.members import led_by_one

Values = Sequence[tuple[str, float | None]]  # a subset's elements in order, with None for the missing

_NO_LIBRARY = 78  # as `bufr_process` exits when it cannot load ecCodes

_MARK_WITHIN_BYTES = 100  # a bulletin's heading may come first
_MOST_SECONDS = 120
_CENTRE, _ANALYSED_CENTRE, _ANALYSED_MEMBER = 1, 5, 4  # code table 0 08 005
_UNPERTURBED = {0: "HRES", 1: "control"}  # code table 0 01 092
_RADIUS_OF_WIND_MS = {18: "r34_km", 26: "r50_km", 33: "r64_km"}


def is_bufr(head: bytes) -> bool:
    at = head.find(b"BUFR", 0, _MARK_WITHIN_BYTES)
    return at >= 0 and head[at + 7 : at + 8] in (b"\x02", b"\x03", b"\x04")


def read(path: Path, name: str) -> Iterator[RawStorm]:
    """The latest cycle of each storm."""
    cycles: dict[str, dict[datetime, dict[str, RawStorm]]] = {}
    for number, message in enumerate(_unpacked(path, name), start=1):
        for subset in message["subsets"]:
            storm = RawStorm(f"{name}, message {number}", message["id"], averaging="ten_minute")
            storm.name = "" if message["name"] == storm.id else storm_name(message["name"]).title()
            try:
                member, start = _read_member(storm, subset)
            except (KeyError, TypeError, ValueError):
                raise _damaged(name) from None
            cycles.setdefault(storm.id, {}).setdefault(start, {})[member] = storm
    if not cycles:
        raise InputError(
            Problem(name, "the BUFR file holds no cyclone's track", "Give ECMWF's file of tracks")
        )
    for members in cycles.values():
        yield led_by_one(members[max(members)], f"{max(members):%Y-%m-%d %H:%M}", "ECMWF")


def _read_member(storm: RawStorm, values: Values) -> tuple[str, datetime]:
    first = {name: int(value) for name, value in reversed(values) if value is not None}
    start = datetime(first["year"], first["month"], first["day"], first["hour"], first.get("minute", 0))
    storm.year, point, threshold = start.year, None, None
    steps: list[dict[str, float]] = [{"timePeriod": 0}]
    radii: dict[tuple[int, str], list[float]] = {}
    for name, value in values:
        if name == "timePeriod":
            steps.append({} if value is None else {name: value})
        elif name == "meteorologicalAttributeSignificance":
            # The first centre is the observed one, which is not this member's.
            is_observed = len(steps) == 1 and value == _CENTRE
            point = None if is_observed else value
        elif name == "windSpeedThreshold":
            threshold = _RADIUS_OF_WIND_MS.get(round(value or 0))
        elif name.startswith("effectiveRadius"):
            if value and threshold:
                radii.setdefault((len(steps) - 1, threshold), []).append(value / 1000)
        elif value is not None and (
            name not in ("latitude", "longitude") or point in (_CENTRE, _ANALYSED_CENTRE, _ANALYSED_MEMBER)
        ):
            steps[-1][name] = value
    for (at, field), quadrants in radii.items():
        steps[at][field] = round(sum(quadrants) / len(quadrants), 1)
    for step in steps:
        if {"timePeriod", "latitude", "longitude"} <= step.keys():
            storm.places.append(storm.place)
            storm.fixes.append(
                Fix(
                    hour=storm.hour_of(start) + step["timePeriod"],
                    lon=round(step["longitude"], 3),
                    lat=round(step["latitude"], 3),
                    wind_ms=storm.converted(step.get("windSpeedAt10M", NAN)),
                    pressure_hpa=step.get("pressureReducedToMeanSeaLevel", NAN) / 100,
                    **{field: step.get(field, NAN) for field in _RADIUS_OF_WIND_MS.values()},
                )
            )
    kind, number = first.get("ensembleForecastType", 0), first.get("ensembleMemberNumber", 0)
    return _UNPERTURBED.get(kind, f"{number:02}"), start


def _unpacked(path: Path, name: str) -> list[dict]:
    command = [sys.executable, "-P", str(Path(__file__).with_name("bufr_process.py")), str(path.resolve())]
    try:
        process = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, timeout=_MOST_SECONDS
        )
    except subprocess.TimeoutExpired:
        raise _damaged(name) from None
    if process.returncode == _NO_LIBRARY:
        cause = "ecCodes, which reads BUFR, cannot be loaded"
        raise InputError(Problem(name, cause, "Install it with: pip install --force-reinstall eccodes"))
    if process.returncode:
        raise _damaged(name)
    return json.loads(process.stdout.splitlines()[-1])


def _damaged(name: str) -> InputError:
    return InputError(Problem(name, "the BUFR file is damaged, or was cut short", "Fetch it again"))
