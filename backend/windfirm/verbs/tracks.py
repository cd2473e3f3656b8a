"""`windfirm.tracks`."""

from windfirm.errors import InputError, Problem
from windfirm.io.tracks import read_tracks
from windfirm.schemas.files import TrackListing, TrackSummary
from windfirm.verbs.arguments import AnyPaths, path_list, verb


@verb
def tracks(paths: AnyPaths) -> TrackListing:
    """Read best tracks, and list their storms.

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
    record = read_tracks(path_list(paths))
    storms = [
        TrackSummary(
            id=track.id,
            name=track.name,
            year=track.year,
            fixes=len(track.hour),
            max_wind_ms=track.max_wind_ms,
            min_pressure_hpa=track.min_pressure_hpa,
        )
        for track in record.tracks
    ]
    return TrackListing(storms=storms, warnings=list(record.warnings))
