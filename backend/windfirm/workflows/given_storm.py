"""The storm that a `respond` run is about: one track or a forecast's members, with the roads' wind."""

import re
from base64 import b64decode
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from scipy.spatial import KDTree

from windfirm.errors import InputError, Problem, suggest
from windfirm.hazard.exposure import joined
from windfirm.hazard.record import on_study_scale
from windfirm.hazard.storm_sets import expose, prepare_storms, wind_inputs
from windfirm.io.tracks import read_tracks
from windfirm.io.tracks.packed import files_behind, reading
from windfirm.response.spread import spread_round
from windfirm.schemas.response import Fix, RespondRequest, TrackFile
from windfirm.steps.calls import Runner, call, run_one, step
from windfirm.study.exposure import Exposure
from windfirm.study.forecast import Forecast
from windfirm.study.limits import MAX_TABLE_BYTES
from windfirm.study.network import Network, on_globe_km
from windfirm.study.study import Study
from windfirm.study.track import Track, continuous_lon

_MOST_LISTED = 8
_MEMBERS_A_STEP = 25
_FAR_KM = 500
_TRACK_POINTS = 1000


@dataclass(frozen=True, eq=False)
class GivenStorm:
    id: str
    track: Track | None  # the one to go by; None for a storm of an exposure table
    exposure: Exposure  # a storm for each member
    tracks: tuple[Track | None, ...]  # [member]
    members: tuple[str, ...] = ()  # none without an ensemble
    is_spread: bool = False
    source: str | None = None
    cycle: str | None = None
    warnings: tuple[str, ...] = ()


def given_storm(runner: Runner, study: Study, request: RespondRequest) -> GivenStorm:
    forecast, factors = None, study.settings.hazard.wind_factors
    warnings: tuple[str, ...] = ()
    if request.track_file is not None:
        track, forecast, warnings = run_one(
            runner, "fit", call(read_storm, request.track_file, request.storm)
        )
        track = on_study_scale(track, factors)
    elif request.track is not None:
        track = _track_of(request.track)
    else:
        own = _storm_of_study(runner, study, request)
        if not request.ensemble:
            return own
        if own.track is None:
            cause = "a storm of an exposure table has no track to spread members round"
            raise InputError(Problem("ensemble", cause, "Give a forecast as the track"))
        track = own.track

    names: tuple[str, ...] = ()
    tracks: tuple[Track | None, ...] = (track,)
    source, cycle = (forecast.source, forecast.cycle or None) if forecast else (None, None)
    if request.ensemble and forecast and len(forecast.members) > 1:
        if faults := forecast.faults[:_MOST_LISTED]:
            raise InputError(*(Problem(*fault, "Mend the forecast, or fetch it again") for fault in faults))
        names, source, cycle = forecast.members, None, forecast.member_cycle or None
        tracks = tuple(each and on_study_scale(each, factors) for each in forecast.tracks)
    elif request.ensemble:
        names = ("forecast", *(f"{number:02}" for number in range(1, request.members)))
        tracks = spread_round(track, request.members, study.settings.response, request.seed)
    elif forecast and len(forecast.members) > 1:
        warnings += (
            f"The file has {len(forecast.members)} members, and one track is used. `ensemble` uses all.",
        )
    ids = [f"{track.id} {name}" if name != "forecast" else track.id for name in names] or [track.id]
    return GivenStorm(
        id=track.id,
        track=track,
        exposure=_exposure(runner, study, tracks, ids),
        tracks=tracks,
        members=names,
        is_spread=request.ensemble and not (forecast and len(forecast.members) > 1),
        source=source,
        cycle=cycle,
        warnings=(*warnings, *_doubts(study.network, names, tracks)),
    )


def _storm_of_study(runner: Runner, study: Study, request: RespondRequest) -> GivenStorm:
    storms = prepare_storms(runner, study, request.seed, request.historical)
    advice = "Use an id that `evaluate` lists with the same seed; a recorded storm needs `historical`"
    index = _find(request.storm or "", storms.exposure.storm_ids, storms.tracks, "storm", advice)
    track = storms.tracks[index] if storms.tracks else None
    return GivenStorm(
        storms.exposure.storm_ids[index], track, storms.exposure.select(np.array([index])), (track,)
    )


def _exposure(runner: Runner, study: Study, tracks: Sequence[Track | None], ids: Sequence[str]) -> Exposure:
    """A member that has lost the storm is a harmless one."""
    present, inputs = np.flatnonzero([track is not None for track in tracks]), wind_inputs(runner, study)
    moving = tuple(track for track in tracks if track is not None)
    if not moving:
        raise InputError(
            Problem("ensemble", "no member of the latest cycle has the storm", "Give an earlier forecast")
        )
    blocks = (moving[at : at + _MEMBERS_A_STEP] for at in range(0, len(moving), _MEMBERS_A_STEP))
    parts = runner.run("exposure", [call(expose, block, *inputs) for block in blocks])
    whole = joined(parts, 1, np.zeros(len(moving), dtype=np.int64))
    return replace(whole, storm_ids=tuple(ids), storm_year=None, storm=present[whole.storm])


def _doubts(network: Network, names: Sequence[str], tracks: Sequence[Track | None]) -> Iterator[str]:
    if lost := [name for name, track in zip(names, tracks, strict=False) if track is None]:
        listing = ", ".join(lost[:_MOST_LISTED]) + " and others" * (len(lost) > _MOST_LISTED)
        yield f"{len(lost)} of {len(names)} members have lost the storm, and count as harmless: {listing}."
    roads = KDTree(on_globe_km(network.node_lon, network.node_lat))

    def nearest_km(track: Track) -> float:
        hours = np.linspace(track.hour[0], track.hour[-1], _TRACK_POINTS)
        path = on_globe_km(np.interp(hours, track.hour, track.lon), np.interp(hours, track.hour, track.lat))
        return roads.query(path, eps=0.02)[0].min()

    if all(nearest_km(track) > _FAR_KM for track in tracks if track):
        km = min(nearest_km(track) for track in tracks if track)
        yield (
            f"The track stays far from all roads: about {round(km, -1):,.0f} km at the nearest. Check"
            " that it is the right storm and the whole forecast, and that south and west are negative."
        )


@step
def read_storm(file: TrackFile, wanted: str | None) -> tuple[Track, Forecast | None, tuple[str, ...]]:
    with TemporaryDirectory() as folder:
        path = Path(folder, re.sub(r"[^\w.-]", "_", file.name)[-60:].strip(".") or "track")
        path.write_bytes(_content(file))
        _require_small(path)
        record = read_tracks([path])
    tracks = record.tracks
    advice = f"Name one of its storms as `storm`: {_listing(tracks)}"
    if wanted is None and len(tracks) > 1:
        raise InputError(Problem(file.name, f"the file holds {len(tracks)} storms", advice))
    index = 0 if wanted is None else _find(wanted, [track.id for track in tracks], tracks, file.name, advice)
    if tracks[index].max_wind_ms is None and np.isnan(tracks[index].pressure_hpa).all():
        raise InputError(
            Problem(file.name, "the storm has no wind and no pressure", "Give the wind at each fix")
        )
    return tracks[index], record.forecasts.get(tracks[index].id), record.warnings


def _require_small(path: Path) -> None:
    """A small zip can hold a catalogue that would fill a worker's memory."""
    left = MAX_TABLE_BYTES
    for file in files_behind(path):
        with reading(file.name):
            while left >= 0 and (block := file.stream.read(1024**2)):
                left -= len(block)
        if left < 0:
            cause = f"the tracks unpack to more than {MAX_TABLE_BYTES / 1024**2:,.0f} MB"
            raise InputError(Problem(path.name, cause, "Give a file with the one storm"))


def _content(file: TrackFile) -> bytes:
    try:
        return b64decode(file.text, validate=True) if file.base64 else file.text.encode(errors="replace")
    except ValueError:
        raise InputError(
            Problem(file.name, "its text is not Base64", "Encode it, or set base64 to false")
        ) from None


def _find(wanted: str, ids: Sequence[str], tracks: Sequence[Track], place: str, advice: str) -> int:
    if wanted in ids:
        return ids.index(wanted)
    named = [
        index
        for index, track in enumerate(tracks)
        if track.name and track.name.casefold() == wanted.casefold()
    ]
    if len(named) == 1:
        return named[0]
    if named:
        listing = _listing([tracks[index] for index in named])
        raise InputError(Problem(place, f"{len(named)} storms are named '{wanted}'", f"Use an id: {listing}"))
    known = [*ids, *(track.name for track in tracks if track.name)]
    raise InputError(Problem(place, f"there is no storm '{wanted}'", suggest(wanted[:100], known, advice)))


def _listing(tracks: Sequence[Track]) -> str:
    named = [f"{track.id} ({f'{track.name} {track.year}'.strip()})" for track in tracks[-_MOST_LISTED:]]
    return ", ".join(named) + (" and earlier ones" if len(tracks) > _MOST_LISTED else "")


def _track_of(fixes: Sequence[Fix]) -> Track:
    hour, lon, lat, wind_ms, pressure_hpa, rmax_km = np.array(
        [(fix.hour, fix.lon, fix.lat, fix.wind_ms, fix.pressure_hpa, fix.rmax_km) for fix in fixes],
        dtype=np.float64,
    ).T.copy()
    return Track("", "", 0, hour, continuous_lon(lon), lat, wind_ms, pressure_hpa, rmax_km)
