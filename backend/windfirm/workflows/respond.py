"""One storm, forecast or list of blockages: closures, towns cut off, and a timetable for each crew."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from windfirm.arrays import Bools, Floats
from windfirm.errors import InputError, Problem, suggest
from windfirm.hazard.footprint import wind_footprint
from windfirm.hazard.record import on_study_scale
from windfirm.hazard.storm_sets import expose, prepare_storms, wind_inputs
from windfirm.io.tracks import read_tracks
from windfirm.planning.evaluation import prepare_roads
from windfirm.planning.model import Roads
from windfirm.recovery.access import Access, hours_cut_off
from windfirm.recovery.repairs import Recoveries, plan_repairs
from windfirm.response import describe
from windfirm.response.blockages import reported_damage
from windfirm.response.replay import hours_in_many_draws, replayed, stated_draw
from windfirm.schemas.response import Fix, RespondRequest, StormResponse, TrackFile, WindBand
from windfirm.steps.calls import Call, Runner, call, run_one, step
from windfirm.study.demand import Zones
from windfirm.study.exposure import StormSet
from windfirm.study.geometry import Bounds, bounds_of, grown
from windfirm.study.hazard_settings import HazardSettings
from windfirm.study.scheme import plan_of, scheme_of
from windfirm.study.settings import ModelSettings
from windfirm.study.study import Study
from windfirm.study.terrain import Terrain
from windfirm.study.track import Track, continuous_lon

_FOOTPRINT_MARGIN_KM = 350


def run(runner: Runner, study: Study, request: RespondRequest) -> StormResponse:
    network, scheme = study.network, scheme_of(study, request.plan)
    towns, track = _towns(study), None
    warnings: tuple[str, ...] = ()
    if request.blocked is None:
        storm = one_storm(runner, study, request)
        replay = replayed(study, scheme, storm.exposure, request.seed, request.draw)
        possible_hours = hours_in_many_draws(study, replay, storm.exposure, request.seed)
        storm_id, draw = storm.exposure.storm_ids[0], stated_draw(study, request.draw)
        track, warnings = storm.tracks[0] if storm.tracks else None, storm.warnings
    else:
        replay, storm_id, draw = reported_damage(study, scheme, request.blocked), "", None
        possible_hours = replay.damage.hours[None]
    links, damage = replay.links, replay.damage

    roads = prepare_roads(runner, study, towns)
    model = study.settings.model.model_copy(update={"crews": request.crews or study.settings.model.crews})
    bounds = grown(bounds_of(network.node_lon, network.node_lat), _FOOTPRINT_MARGIN_KM)
    calls: list[Call] = [
        call(plan_response, roads, damage.hours, model),
        call(cut_off_chances, roads.access, possible_hours > 0),
    ]
    if track:
        calls.append(call(draw_footprint, track, study.settings.hazard, bounds, study.terrain))
    (recovery, rejoined), cut_off_chance, *footprint = runner.run("respond", calls)

    timetable, cut_off = recovery.timetable(0), describe.cut_off_towns(towns, rejoined)
    curve = describe.curve(timetable, cut_off)
    left_out = [towns.ids[town] for town in np.flatnonzero(roads.access.left_out)]
    return StormResponse(
        storm=storm_id,
        name=track.name if track else "",
        year=track.year or None if track else None,
        max_wind_ms=track.max_wind_ms if track else None,
        plan=plan_of(study, scheme),
        crews=model.crews,
        track=describe.track_points(track, bounds) if track else [],
        footprint=footprint[0] if footprint else [],
        damage=describe.segment_damage(network, replay),
        fallen_trees=damage.fallen.sum(),
        loss=damage.loss.sum(),
        closed=[network.segment_ids[segment] for segment in np.flatnonzero(damage.hours[links.of_segment])],
        robustness=recovery.robustness[0],
        served_share=recovery.served_share[0],
        recovery_efficiency=recovery.recovery_efficiency[0],
        service_days_lost=recovery.service_days_lost[0],
        reopened_after_hours=recovery.reopened_after_hours[0],
        cut_off=cut_off,
        people_cut_off=curve[0].people_cut_off,
        repairs=describe.repairs(network, replay, timetable, cut_off),
        curve=curve,
        person_hours_cut_off=(rejoined * roads.access.people).sum(),
        hospitals=len(study.facilities.hospital_nodes),
        zones_left_out=left_out,
        draw=draw,
        closure_chance=dict(zip(network.segment_ids, damage.closure_chance[links.of_segment], strict=True)),
        cut_off_chance={
            town: chance
            for town, chance in zip(towns.ids, cut_off_chance, strict=True)
            if town not in left_out
        },
        warnings=[*warnings, *damage.warnings, *_notes(request, draw, left_out)],
    )


def _notes(request: RespondRequest, draw: int | None, left_out: list[str]) -> Iterator[str]:
    if left_out:
        names = ", ".join(left_out)
        yield f"These zones reach no hospital even on the intact network, and are left out: {names}."
    if draw is None and request.draw != 1:
        yield f"Nothing here is left to chance, so draw {request.draw} is the same as any other."


def _towns(study: Study) -> Zones:
    """The zones, or else the nodes with trips."""
    if study.zones.ids:
        return study.zones
    network, demand, travelled = study.network, study.demand, study.demand.trips > 0
    node = np.union1d(demand.origin_node[travelled], demand.destination_node[travelled])
    ids, unknown = tuple(network.node_ids[at] for at in node), np.full(len(node), np.nan)
    return Zones(ids, ids, ("",) * len(ids), network.node_lon[node], network.node_lat[node], unknown, node)


@step
def plan_response(roads: Roads, hours: Floats, model: ModelSettings) -> tuple[Recoveries, Floats]:
    """The repairs, and the hour at which each town is rejoined."""
    recovery = plan_repairs(roads.traffic, hours[None], model, roads.access)
    return recovery, hours_cut_off(roads.access, recovery.opens_at(len(hours)))[0]


@step
def cut_off_chances(access: Access, closed: Bools) -> Floats:
    """[town]: the share of the draws, in `closed[draw, link]`, that cut it off before any repair."""
    return (hours_cut_off(access, closed.astype(np.float64)) > 0).mean(axis=0)


@step
def draw_footprint(
    track: Track, settings: HazardSettings, bounds: Bounds, terrain: Terrain
) -> list[WindBand]:
    return describe.wind_bands(wind_footprint(track, settings, bounds, terrain))


_MOST_LISTED = 8


def one_storm(runner: Runner, study: Study, request: RespondRequest) -> StormSet:
    warnings: tuple[str, ...] = ()
    if request.track_file is not None:
        track, warnings = run_one(runner, "fit", call(read_storm, request.track_file, request.storm))
        track = on_study_scale(track, study.settings.hazard.wind_factors)
    elif request.track is not None:
        track = _track_of(request.track)
    else:
        storms = prepare_storms(runner, study, request.seed, request.historical)
        advice = "Use an id that `evaluate` lists with the same seed; a recorded storm needs `historical`"
        index = _find(request.storm or "", storms.exposure.storm_ids, storms.tracks, "storm", advice)
        return StormSet(storms.exposure.select(np.array([index])), storms.tracks[index : index + 1])
    exposure = run_one(runner, "exposure", call(expose, (track,), *wind_inputs(runner, study)))
    return StormSet(exposure, (track,), warnings)


@step
def read_storm(file: TrackFile, wanted: str | None) -> tuple[Track, tuple[str, ...]]:
    with TemporaryDirectory() as folder:
        path = Path(folder, re.sub(r"[^\w.-]", "_", file.name)[-60:].strip(".") or "track")
        path.write_bytes(file.text.encode(errors="replace"))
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
    return tracks[index], record.warnings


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
