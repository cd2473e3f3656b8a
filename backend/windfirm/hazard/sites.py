"""The peak wind of real storms at single places, such as weather stations."""

from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np

from windfirm.arrays import Floats
from windfirm.hazard.intensity import WindPressure, completed
from windfirm.hazard.legs import WindModel
from windfirm.hazard.wind import peak_winds, places_at
from windfirm.study.geometry import in_space
from windfirm.study.track import Track


@dataclass(frozen=True, eq=False)
class Sites:
    """Each row is a place in one storm."""

    names: tuple[str, ...]
    tracks: tuple[Track, ...]
    lon: Floats
    lat: Floats
    hours: Floats  # [row, (from, until)], within the track's own
    observed_mean_ms: Floats  # NaN where none
    observed_gust_ms: Floats


def passages_of(sites: Sites) -> list[tuple[Track, list[int]]]:
    """Each part of a track that is wanted, with the rows that want it."""
    rows: dict[tuple[Track, float, float], list[int]] = defaultdict(list)
    for row, (track, (first, last)) in enumerate(zip(sites.tracks, sites.hours.tolist(), strict=True)):
        rows[track, first, last].append(row)
    return [(between(*key), members) for key, members in rows.items()]


def site_peaks(sites: Sites, model: WindModel, factors: Floats | None) -> Floats:
    """[row], given factors on the storm's field by row and direction."""
    peaks = np.zeros(len(sites.lon))
    for track, rows in passages_of(sites):
        places = places_at(sites.lon[rows], sites.lat[rows], None if factors is None else factors[rows])
        (peaks[rows],) = peak_winds([track], places, model, 0)
    return peaks


def site_distances_km(sites: Sites) -> Floats:
    distances = np.zeros(len(sites.lon))
    for track, rows in passages_of(sites):
        distances[rows] = distance_km(track, sites.lon[rows], sites.lat[rows])
    return distances


def distance_km(track: Track, lon: Floats, lat: Floats) -> Floats:
    """How near the centre comes to each place."""
    fixes, places = in_space(track.lon, track.lat), in_space(lon, lat)
    nearest = np.linalg.norm(places - fixes[0], axis=1)
    for start, move in zip(fixes[:-1], np.diff(fixes, axis=0), strict=True):
        along = ((places - start) @ move / max(move @ move, 1e-9)).clip(0, 1)
        nearest = np.minimum(nearest, np.linalg.norm(places - start - along[:, None] * move, axis=1))
    return nearest


def between(track: Track, first_hour: float, last_hour: float) -> Track:
    """The part of a track within these hours. One of no length moves on for a moment, to keep its speed."""
    track = completed(track, WindPressure())
    if first_hour <= track.hour[0] and last_hour >= track.hour[-1]:
        return track
    inner = track.hour[(track.hour > first_hour) & (track.hour < last_hour)]
    hour = np.concatenate([[first_hour], inner, [max(last_hour, first_hour + 1e-3)]])

    def at(values: Floats) -> Floats:
        return np.interp(hour, track.hour, values)

    columns = {
        name: at(getattr(track, name)) for name in ("lon", "lat", "wind_ms", "pressure_hpa", "rmax_km")
    }
    radii_km = None if track.radii_km is None else np.column_stack([at(ring) for ring in track.radii_km.T])
    return replace(track, hour=hour, radii_km=radii_km, **columns)  # type: ignore[arg-type]
