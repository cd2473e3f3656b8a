"""`windfirm.tracks`."""

from dataclasses import replace
from typing import Any

import numpy as np

from windfirm.errors import InputError, Problem
from windfirm.io.notes import notes_taken, taking_notes
from windfirm.io.tracks import read_storm_files
from windfirm.schemas.files import GivenCatalogue, TrackListing, TrackSummary
from windfirm.study.catalogue import Storms
from windfirm.study.forecast import Forecast
from windfirm.verbs.arguments import AnyPaths, path_list, verb


@verb
def tracks(paths: AnyPaths) -> TrackListing:
    """Read best tracks, forecasts or a catalogue, and list their storms.

    Args:
        paths: A file of tracks in any format that a study may hold, a folder of them, or a list of either.

    Returns:
        Each storm with its peak wind, as a 2-minute mean at 10 m in m/s, and its least pressure in hPa.

    Example:
        >>> listing = windfirm.tracks("hainan/tracks")
        >>> min(storm.year for storm in listing.storms)
        1980
    """
    if not paths:
        raise InputError(Problem("paths", "there is nothing to read", "Give a file or a folder of tracks"))
    with taking_notes():
        record = read_storm_files(path_list(paths), keep=_as_one_row)
        notes = list(notes_taken())
    storms = [
        TrackSummary(
            id=track.id,
            name=track.name,
            year=track.year,
            fixes=len(track.hour),
            max_wind_ms=track.max_wind_ms,
            min_pressure_hpa=track.min_pressure_hpa,
            **_about(record.forecasts.get(track.id)),
        )
        for track in record.tracks
    ]
    storms += _summaries(record.catalogue.storms) if record.catalogue else []
    catalogue = GivenCatalogue.of(record.catalogue)
    return TrackListing(
        storms=storms, catalogue=catalogue, reading_notes=notes, warnings=list(record.warnings)
    )


def _about(forecast: Forecast | None) -> dict[str, Any]:
    if forecast is None:
        return {}
    return {"forecast": forecast.source, "cycle": forecast.cycle or None, "members": len(forecast.members)}


def _as_one_row(storms: Storms) -> Storms:
    """Each storm's extremes, with its count of fixes in place of an hour. A basin's fixes take 700 MB."""
    first = storms.start[:-1]
    rows = replace(storms, start=np.arange(len(storms) + 1), fixes=np.fmax.reduceat(storms.fixes, first))
    rows.column("hour")[:] = np.diff(storms.start)
    rows.column("pressure_hpa")[:] = np.fmin.reduceat(storms.column("pressure_hpa"), first)
    return rows


def _summaries(storms: Storms) -> list[TrackSummary]:
    counts, winds, pressures = (storms.column(name).tolist() for name in ("hour", "wind_ms", "pressure_hpa"))
    return [
        TrackSummary(
            id=storms.id_of(at),
            name="",
            year=int(storms.year[at]),
            fixes=int(counts[at]),
            max_wind_ms=winds[at],
            min_pressure_hpa=None if np.isnan(pressures[at]) else pressures[at],
        )
        for at in range(len(storms))
    ]
