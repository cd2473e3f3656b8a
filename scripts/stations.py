"""The observations that the wind and the tree curves are fitted to, from `WINDFIRM_REFERENCE_DATA`."""

import csv
import os
from datetime import datetime, timedelta
from functools import cache
from pathlib import Path

import numpy as np

from windfirm.hazard.sites import distance_km
from windfirm.io.columns import fold
from windfirm.io.tracks import read_tracks
from windfirm.io.world_tracks import world_tracks
from windfirm.study.track import Track

DATA = Path(os.environ["WINDFIRM_REFERENCE_DATA"])
HONG_KONG = (114.15, 22.33)

_SAME_STORM_DEGREES = 1.5


def observed(name: str) -> list[dict[str, str]]:
    with (DATA / "observed" / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@cache
def tracks_of(name: str) -> tuple[Track, ...]:
    """Those of a file or folder under tracks/, or the bundled ones."""
    return world_tracks() if name == "bundled" else read_tracks(sorted((DATA / "tracks").glob(name))).tracks


@cache
def cma_track(name: str, year: int, lon: float, lat: float) -> Track | None:
    named = [track for track in tracks_of("cma") if track.year == year and fold(track.name) == fold(name)]
    return min(named, key=lambda track: distance_km(track, np.array([lon]), np.array([lat]))[0], default=None)


def same_storm(track: Track, others: str) -> Track | None:
    """Another agency's track of it."""

    def apart(other: Track) -> float:
        shared = (track.hour >= other.hour[0]) & (track.hour <= other.hour[-1])
        if shared.sum() < 3:
            return np.inf
        lon, lat = (np.interp(track.hour[shared], other.hour, values) for values in (other.lon, other.lat))
        return float(np.median(np.hypot(lon - track.lon[shared], lat - track.lat[shared])))

    best = min((other for other in tracks_of(others) if other.year == track.year), key=apart, default=None)
    return best if best and apart(best) < _SAME_STORM_DEGREES else None


def landfall_hour(row: dict[str, str]) -> float:
    """Of a row of Taiwan's peaks, in the hours of its track."""
    time = datetime.fromisoformat(row["time_utc"]).replace(tzinfo=None)
    return (time - datetime(int(row["year"]), 1, 1)) / timedelta(hours=1) - float(row["hours_from_landfall"])
