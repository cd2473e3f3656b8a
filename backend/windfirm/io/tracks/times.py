"""Dates and times as agencies and spreadsheets write them. All come out in UTC."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import pairwise

from windfirm.errors import InputError, Problem
from windfirm.io.notes import note_assumed
from windfirm.io.tracks.fixes import Malformed, compact_time

_ORDERS = {
    "dmy": ("day, month, year", "日、月、年"),
    "mdy": ("month, day, year", "月、日、年"),
    "ymd": ("year, month, day", "年、月、日"),
}
_MONTHS = {
    name: number
    for number, names in enumerate(
        ["jan ene", "feb", "mar", "apr abr", "may", "jun", "jul", "aug ago", "sep", "oct", "nov", "dec dic"],
        1,
    )
    for name in names.split()
}
# Only names that mean one thing on cyclone coasts: CST and EST do not.
_ZONE_HOURS = {"z": 0, "utc": 0, "gmt": 0, "ut": 0, "世界时": 0, "ast": -4, "edt": -4, "hst": -10, "jst": 9}
_ZONE_HOURS |= {"kst": 9, "hkt": 8, "bjt": 8, "pht": 8, "awst": 8, "aest": 10, "北京时": 8, "北京时间": 8}

_YEAR_FIRST = re.compile(r"(\d{4})\s*[-/.年]\s*(\d\d?)\s*[-/.月]\s*(\d\d?)\s*日?|(\d{4})(\d\d)(\d\d)(?!\d)")
UNORDERED_DATE = re.compile(r"(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)(?!\d)")
_DAY_MONTH = re.compile(r"(\d\d?)(?:[-/ ]| de )([a-z]{3})[a-z.]*(?:[-/ ]| de |, )(\d{4}|\d\d)(?![\d:])")
_MONTH_DAY = re.compile(r"([a-z]{3})[a-z.]* (\d\d?),? (\d{4})")
_CLOCK = re.compile(
    r"[t, ]*(?:(\d\d?)(?:[:h时時]?(\d\d)(?:[:分](\d\d(?:\.\d+)?))?)?(?:[时時分秒]|h(?![a-z]))?)?"
    r" *(?:([ap])\.? ?m\b\.?)? *(.*)"
)
_OFFSET = re.compile(r"(?:utc|gmt)? *([+-])(\d\d?):?(\d\d)?")
_SERIAL_DAY = re.compile(r"\d{5}(\.\d+)?")  # a spreadsheet's date that has lost its format
_FIRST_SERIAL_DAY = datetime(1899, 12, 30)
_CLOSE = timedelta(days=5)


@dataclass(frozen=True)
class TimeFormat:
    order: str = ""  # of a date such as 09/02/2016
    zone_hours: float = 0  # for times that state no zone

    def read(self, text: str, near_year: int = 2000) -> datetime:
        """A year of two digits is the one nearest to `near_year`."""
        plain = unicodedata.normalize("NFKC", text[:60]).strip().casefold()
        with suppress(ValueError, OverflowError, KeyError):
            if _SERIAL_DAY.fullmatch(plain):
                time, zone = _FIRST_SERIAL_DAY + timedelta(minutes=round(float(plain) * 1440)), ""
            elif plain.isdigit() and len(plain) != 8:
                time, zone = compact_time(plain), ""
            else:
                day, rest = self._day(plain, near_year)
                clock, zone = _clock(rest)
                time = day + clock
            if (hours := zone_hours(zone) if zone else self.zone_hours) is not None:
                return time - timedelta(hours=hours)
        raise Malformed(f"'{text[:30]}' is not a time such as 2014-07-18 06:00")

    def _day(self, text: str, near_year: int) -> tuple[datetime, str]:
        if found := _YEAR_FIRST.match(text):
            parts = dict(zip("ymd", filter(None, found.groups()), strict=True))
        elif found := UNORDERED_DATE.match(text):
            parts = dict(zip(self.order, found.group(1, 3, 4), strict=True))
        elif found := _DAY_MONTH.match(text):
            parts = {"d": found[1], "m": str(_MONTHS[found[2]]), "y": found[3]}
        elif found := _MONTH_DAY.match(text):
            parts = {"m": str(_MONTHS[found[1]]), "d": found[2], "y": found[3]}
        else:
            raise ValueError(text)
        year = int(parts["y"])
        if len(parts["y"]) <= 2:
            year = near_year + (year - near_year + 50) % 100 - 50
        return datetime(year, int(parts["m"]), int(parts["d"])), text[found.end() :]


def is_bare_date(text: str) -> bool:
    plain = text.strip().casefold()
    return any(date.fullmatch(plain) for date in (_YEAR_FIRST, UNORDERED_DATE, _DAY_MONTH, _MONTH_DAY))


def zone_hours(text: str) -> float | None:
    """How far "UTC+8" or "HKT" is ahead of UTC. None if the text is no known zone."""
    text = text.strip("() ").casefold().replace("−", "-")
    if (offset := _OFFSET.fullmatch(text)) and int(offset[2]) < 24:
        return float(f"{offset[1]}1") * (int(offset[2]) + int(offset[3] or 0) / 60)
    return _ZONE_HOURS.get(text)


def time_format(source: str, titles: Sequence[str], runs: Iterable[Sequence[str]]) -> TimeFormat:
    """Settles how a file writes its times, and notes what that took for granted.

    `titles` are the headers of its columns of time. Each of `runs` holds times that follow each other
    closely, such as those of one storm.
    """
    runs = [list(filter(None, run)) for run in runs]
    first = next((run[0] for run in runs if run), "")
    if _SERIAL_DAY.fullmatch(first):
        text = f"Times such as {first} were taken for a spreadsheet's count of days."
        note_assumed(source, "date_order", text, f"{first} 等时间按电子表格的日期序号读取。", columns=titles)
    return TimeFormat(_date_order(source, titles, runs), _zone_of(source, titles, first))


def _clock(text: str) -> tuple[timedelta, str]:
    """The time of day, and whatever follows it."""
    hour, minute, second, half, zone = _CLOCK.match(text).groups("0")  # type: ignore[union-attr]
    hours = int(hour) if half == "0" else int(hour) % 12 + 12 * (half == "p")
    if int(hour) > (24 if half == "0" else 12) or int(minute) > 59 or float(second) >= 61:
        raise ValueError(text)
    return timedelta(hours=hours, minutes=int(minute), seconds=float(second)), zone


def _zone_of(source: str, titles: Sequence[str], first_time: str) -> float:
    for title in titles:
        words = re.findall(r"(?:utc|gmt) *[+−-][\d:]+|[a-z]+|北京时|世界时", title.casefold())
        if stated := [hours for hours in map(zone_hours, words) if hours is not None]:
            return stated[0]
        if {"local", "lt", "lst", "cst", "est", "cdt"} & {*words} or "当地" in title:
            remedy = "Give its offset in the header, as in 'time (UTC+8)'"
            raise InputError(Problem(source, f"the column '{title}' is in a local time", remedy))
    states_zone = re.search(r"(:\d\d(\.\d+)? *[+-][\d:]+|[^apAP\W\d][A-Za-z]+\)?|Z)$", first_time)
    if first_time and titles and not states_zone and "iso" not in titles[0].casefold():
        note_assumed(
            source,
            "unit",
            "Times state no zone, and were taken to be in UTC.",
            "时间未注明时区，按 UTC 读取。",
            f"If they are not, put the offset in the header, as in '{titles[0]} (UTC+8)'.",
            f"如不是，请在列名中注明时差，如“{titles[0]} (UTC+8)”。",
            titles,
        )
    return 0


def _date_order(source: str, titles: Sequence[str], runs: list[list[str]]) -> str:
    """The order under which the most days follow each other, and then under which the most are dates."""
    dated = [[found[0] for text in run if (found := UNORDERED_DATE.match(text))] for run in runs]
    days = [list(dict.fromkeys(run)) for run in dated if run]
    if not days:
        return ""
    read = {order: [[_day_or_none(day, order) for day in run] for run in days] for order in _ORDERS}
    merit = {order: _merit(runs) for order, runs in read.items()}
    best, example = [order for order in _ORDERS if merit[order] == max(merit.values())], days[0][0]
    if len(best) > 1 and "ymd" in best and "-" not in example:
        best.remove("ymd")  # spreadsheets put a year of two digits last
    if "." not in example and any(read[order] != read[best[0]] for order in best):  # points put the day first
        cause = f"the order of day and month in dates such as {example} is ambiguous"
        raise InputError(Problem(source, cause, "Write the dates with the year first, as in 2016-02-09"))
    order, local_order = _ORDERS[best[0]]
    shown = f"{read[best[0]][0][0] or '?'}"[:10]
    text = f"Dates were read as {order}, which fits them best: {example} is {shown}."
    note_assumed(
        source, "date_order", text, f"日期按{local_order}的顺序读取：{example} 即 {shown}。", columns=titles
    )
    return best[0]


def _day_or_none(text: str, order: str) -> datetime | None:
    with suppress(Malformed):
        return TimeFormat(order).read(text)
    return None


def _merit(runs: list[list[datetime | None]]) -> tuple[int, int]:
    steps = (abs(two - one) for run in runs for one, two in pairwise(run) if one and two)
    return sum(step <= _CLOSE for step in steps), sum(bool(day) for run in runs for day in run)
