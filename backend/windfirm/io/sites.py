"""A table of places at which the wind of real storms is wanted."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np

from windfirm.errors import suggest
from windfirm.hazard.sites import Sites, distance_km
from windfirm.io.columns import Column, fold
from windfirm.io.study_files.nodes import LAT, LON
from windfirm.io.table import Table, read_table
from windfirm.io.tracks.fixes import Malformed
from windfirm.io.tracks.times import TimeFormat, is_bare_date, time_format
from windfirm.study.track import Track

SITE_COLUMNS = (
    Column("storm", ("storm_id", "storm_name", "typhoon", "台风"), required=True),
    LON,
    LAT,
    Column("year", ("season", "年份")),
    Column("from", ("start", "开始")),
    Column("until", ("to", "end", "结束")),
    Column("name", ("station", "site", "id", "站名", "estación")),
    Column("observed_mean_ms", unit="m/s"),
    Column("observed_gust_ms", unit="m/s"),
)
_NEAR_KM = 1000  # names recur, so a namesake farther off than this is not meant
_MOST_OBSERVED_MS = 120


def read_sites(path: Path, tracks: Sequence[Track], source: str) -> tuple[Sites, list[str]]:
    """With warnings. `source` names the tracks in messages."""
    table = read_table(path, SITE_COLUMNS)
    if not len(table):
        table.fault(None, "it has no rows", "Give a row for each place and storm")
    names, years = (
        table.text("storm", required=True),
        table.numbers("year", np.nan, least=1, most=9999, whole=True),
    )
    lon, lat = table.numbers("lon", least=-180, most=360), table.numbers("lat", least=-80, most=80)
    observed = [
        table.numbers(f"observed_{wind}_ms", np.nan, least=0, most=_MOST_OBSERVED_MS)
        for wind in ("mean", "gust")
    ]
    titles = [table.title(name) for name in ("from", "until") if table.has(name)]
    written = time_format(table.source, titles, zip(table.text("from"), table.text("until"), strict=True))
    windows = list(zip(_times(table, "from", written), _times(table, "until", written), strict=True))
    table.raise_faults()

    finder, found, hours = _Finder(table, tracks, source), [], []
    for row, (name, window) in enumerate(zip(names, windows, strict=True)):
        track = finder.find(row, name, years[row], window[0] or window[1], lon[row], lat[row])
        if track:
            found.append(track)
            hours.append(_hours(table, row, track, window))
    table.raise_faults()
    unread = [name for name in table.other_columns if "obs" in name.casefold()]
    advice = "Observations go under observed_mean_ms and observed_gust_ms"
    notes = [f"{table.source}: the column {name} is not read. {advice}." for name in unread]
    sites = Sites(tuple(table.text("name")), tuple(found), lon, lat, np.array(hours), *observed)
    return sites, table.warnings + notes


def _times(table: Table, name: str, written: TimeFormat) -> list[datetime | None]:
    """A bare date under `until` takes in its whole day."""
    times: list[datetime | None] = []
    for row, text in enumerate(table.text(name)):
        try:
            whole_day = name == "until" and is_bare_date(text)
            times.append(written.read(text) + timedelta(days=whole_day) if text else None)
        except (Malformed, OverflowError):
            table.fault(row, f"{name} is '{text[:30]}'", "Write a time in UTC, such as 2014-07-18 06:00")
            times.append(None)
    return times


def _time_of(track: Track, fix: int) -> datetime:
    return datetime(max(track.year, 2), 1, 1) + timedelta(hours=float(track.hour[fix]))


def _hours(table: Table, row: int, track: Track, window: tuple[datetime | None, ...]) -> tuple[float, float]:
    """The part of the track's own hours that lies in the window."""
    begins, ends = _time_of(track, 0), _time_of(track, -1)
    first, last = max(window[0] or begins, begins), min(window[1] or ends, ends)
    if window[0] and window[1] and window[0] > window[1]:
        table.fault(row, "from is later than until", "Swap them")
    elif first > last:
        cause = f"the track runs from {begins:%Y-%m-%d %H:%M} to {ends:%Y-%m-%d %H:%M}, outside these times"
        table.fault(row, cause, "Give times in UTC while the storm lasted, or leave them empty")
    hour = timedelta(hours=1)
    return track.hour[0] + (first - begins) / hour, track.hour[0] + (last - begins) / hour


class _Finder:
    def __init__(self, table: Table, tracks: Sequence[Track], source: str) -> None:
        self._table, self._source = table, source
        self._by_id = {track.id: track for track in tracks}
        self._by_name: dict[str, list[Track]] = defaultdict(list)
        self._missed: set[tuple[str, str]] = set()
        for track in tracks:
            spellings = {track.id} | ({track.name, f"{track.name} {track.year}"} if track.name else set())
            for spelling in set(map(fold, spellings)):
                self._by_name[spelling].append(track)

    def find(
        self, row: int, name: str, year: float, time: datetime | None, lon: float, lat: float
    ) -> Track | None:
        named = self._by_name.get(fold(name), [])
        if name in self._by_id and len(named) == 1:
            return named[0]
        found, when = named, time.year if np.isnan(year) and time else year
        if not np.isnan(when):
            found = [
                one for one in named if when in (one.year, _time_of(one, 0).year, _time_of(one, -1).year)
            ]
        if len(found) > 1:
            place = np.array([lon]), np.array([lat])
            found = [one for one in found if distance_km(one, *place)[0] <= _NEAR_KM] or found
        if len(found) == 1:
            return found[0]
        if (name, str(when)) not in self._missed:
            self._missed.add((name, str(when)))
            self._table.fault(row, *self._fault(name, when, found, named))
        return None

    def _fault(self, name: str, year: float, found: list[Track], named: list[Track]) -> tuple[str, str]:
        listed = ", ".join(f"{track.id} ({track.year})" for track in (found or named)[-8:])
        if found:
            return f"'{name}' may be any of {len(found)} storms", f"Give its year, or its id: {listed}"
        advice = "Give its id, or give your agency's best tracks, which have all the names"
        if named:
            return f"{self._source} have no '{name}' in {year:.0f}", f"They have {listed}. {advice}"
        known = [track.name for track in self._by_id.values() if track.name]
        return f"{self._source} have no storm '{name[:100]}'", suggest(name[:100], known, advice)
