"""ATCF decks of JTWC and NHC: `bwp092014.dat`. Winds are 1-minute means in knots.

A time has one row for each wind whose radii are given. Of a deck of forecasts, the agency's own latest
forecast is read, or else the latest cycle's most trusted model, with the latest cycle of ensemble members.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from windfirm.io.tracks.fixes import (
    Fix,
    RawForecast,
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
_OFFICIAL = ("OFCL", "JTWC")
# The official forecast carried forward, consensus tracks, global models, hurricane models, ensemble means.
_TRUSTED = [
    "OFCI",
    "JTWI",
    "HCCA",
    "CONW",
    "TVCN",
    "EMX",
    "ECMF",
    "AVNO",
    "GFSO",
    "AVNI",
    "EGRR",
    "UKX",
    "HFSA",
    "HFSB",
    "HWRF",
    "HMON",
    "CTCX",
    "COTC",
    "EEMN",
    "AEMN",
]
_NO_FORECASTS = ("CARQ", "WRNG")  # the storm's past, from which the models start
_MEMBER = re.compile(r"[A-Z]{2}\d\d")  # the first letter names the ensemble
_NO_POSITION = re.compile(r"(?:[^,]*,){6}\s*0+[NS]?\s*,\s*0+[EW]?\s*,")  # a model of intensity alone
_BEFORE_THE_CYCLE = re.compile(r"(?:[^,]*,){5}\s*-")
_HAS_STRENGTH = re.compile(r"(?:[^,]*,){8}(?:[^,]*,)?\s*0*[1-9]")
_RADIUS_FIELDS = {"34": "r34_km", "35": "r34_km", "50": "r50_km", "64": "r64_km", "65": "r64_km"}
_SOUTHERN_SEASON_STARTS = 7
_MONTHS_BETWEEN_NAMESAKES = 3  # numbers are used again each season

_Forecasts = dict[tuple[str, str], list[int]]  # rows, by cycle and model


def recognises(lines: Sequence[str]) -> bool:
    return any(map(_ROW.match, lines))


def read(name: str, lines: Sequence[str]) -> Iterator[RawStorm]:
    def storm_of(rows: Sequence[int], first: int) -> RawStorm:
        storm = RawStorm(f"{name}, line {first + 1}", averaging="one_minute")
        for row in rows:
            storm.attempt(f"{name}, line {row + 1}", _read_row, lines[row])
        return storm

    for rows in _rows_by_storm(lines):
        best, forecasts = _by_source(lines, rows)
        cycle, members = _latest_members(forecasts)
        source = ("", "BEST") if any(_ROW.match(lines[row]) for row in best) else _leading(lines, forecasts)
        storm = storm_of(best if source[1] == "BEST" else forecasts.get(source, ()), rows[0])
        if not source[1]:
            storm.fault = storm.place, "the deck holds no forecast with a track and a wind, and no best track"
        elif members or source[1] != "BEST":
            unreadable = (f"{name}, line {row + 1}" for row in best if not _ROW.match(lines[row]))
            storm.forecast = RawForecast(
                source=source[1],
                cycle=_cycle_text(source[0]),
                member_cycle=_cycle_text(cycle),
                members={member: storm_of(own, (own or rows)[0]) for member, own in members.items()},
                faults=tuple((place, "it is no row of a deck") for place in unreadable),
            )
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


def _by_source(lines: Sequence[str], rows: list[int]) -> tuple[list[int], _Forecasts]:
    """The rows of the best track, with those that cannot be told; and those of each forecast."""
    best: list[int] = []
    forecasts: _Forecasts = defaultdict(list)
    for row in rows:
        line = lines[row]
        if not (match := _ROW.match(line)) or match[4] in ("BEST", ""):
            best.append(row)
        elif match[4] not in _NO_FORECASTS:
            own = forecasts[match[3], match[4]]
            own += [] if _NO_POSITION.match(line) or _BEFORE_THE_CYCLE.match(line) else [row]
    return best, forecasts


def _leading(lines: Sequence[str], forecasts: _Forecasts) -> tuple[str, str]:
    def merit(source: tuple[str, str]) -> tuple[bool, str, int, bool, int]:
        cycle, model = source
        trust = -_TRUSTED.index(model) if model in _TRUSTED else -len(_TRUSTED)
        return model in _OFFICIAL, cycle, trust, model.endswith("00"), len(forecasts[source])

    usable = (
        source for source, rows in forecasts.items() if any(_HAS_STRENGTH.match(lines[row]) for row in rows)
    )
    return max(usable, key=merit, default=("", ""))


def _latest_members(forecasts: _Forecasts) -> tuple[str, dict[str, list[int]]]:
    """A member that has lost the storm has no rows at all.

    Gaps in an ensemble's numbers show that this has happened, and then earlier cycles tell who is missing.
    """
    known = [(cycle, model) for cycle, model in forecasts if _MEMBER.fullmatch(model)]
    latest = max((cycle for cycle, _ in known), default="")
    present = {model for cycle, model in known if cycle == latest}
    highest = {model[:2]: model for model in sorted(present)}
    gapped = {model[0] for _, model in known if model not in present and model < highest.get(model[:2], "")}
    roster = present | {model for _, model in known if model[0] in gapped}
    return latest, {model: forecasts.get((latest, model), []) for model in sorted(roster)}


def _cycle_text(cycle: str) -> str:
    return cycle and f"{cycle[:4]}-{cycle[4:6]}-{cycle[6:8]} {cycle[8:]}:00"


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
