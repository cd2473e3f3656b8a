"""One storm, forecast or list of blockages: closures, towns cut off, and a timetable for each crew."""

import re
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.errors import InputError, Problem, suggest
from windfirm.hazard.footprint import wind_footprint
from windfirm.hazard.record import on_study_scale
from windfirm.hazard.storm_sets import expose, prepare_storms, wind_inputs
from windfirm.io.tracks import read_tracks
from windfirm.planning.evaluation import settled_traffic
from windfirm.recovery.isolation import rejoining_hours
from windfirm.recovery.repairs import Recoveries, plan_repairs
from windfirm.response import describe
from windfirm.response.damage import damage_of_reports, damage_of_storm
from windfirm.schemas.response import Fix, RespondRequest, StormResponse, TrackFile, WindBand
from windfirm.steps.calls import Call, Runner, call, run_one, step
from windfirm.study.demand import Zones
from windfirm.study.exposure import StormSet
from windfirm.study.geometry import Bounds, bounds_of, grown
from windfirm.study.hazard_settings import HazardSettings
from windfirm.study.network import Network
from windfirm.study.scheme import plan_of, scheme_of, trees_after
from windfirm.study.settings import ModelSettings
from windfirm.study.study import Study
from windfirm.study.track import Track, continuous_lon
from windfirm.traffic.model import TrafficModel

_FOOTPRINT_MARGIN_KM = 350


def run(runner: Runner, study: Study, request: RespondRequest) -> StormResponse:
    network, scheme = study.network, scheme_of(study, request.plan)
    trees, track = trees_after(study.trees, scheme), None
    warnings: tuple[str, ...] = ()
    if request.blocked is None:
        storm = one_storm(runner, study, request)
        damage, storm_id = damage_of_storm(study, trees, storm.exposure), storm.exposure.storm_ids[0]
        track, warnings = storm.tracks[0] if storm.tracks else None, storm.warnings
    else:
        damage, storm_id = damage_of_reports(study, trees, request.blocked), ""

    traffic = settled_traffic(runner, study)
    model = study.settings.model.model_copy(update={"crews": request.crews or study.settings.model.crews})
    towns, sizes = _towns(study)
    bounds = grown(bounds_of(network.node_lon, network.node_lat), _FOOTPRINT_MARGIN_KM)
    calls: list[Call] = [call(plan_response, traffic, damage.hours, model, network, towns.node, sizes)]
    if track:
        calls.append(call(draw_footprint, track, study.settings.hazard, bounds))
    (recovery, rejoined), *footprint = runner.run("respond", calls)

    timetable, cut_off = recovery.timetable(0), describe.cut_off_towns(towns, rejoined)
    curve = describe.curve(timetable, cut_off)
    return StormResponse(
        storm=storm_id,
        name=track.name if track else "",
        year=track.year or None if track else None,
        max_wind_ms=track.max_wind_ms if track else None,
        plan=plan_of(study, scheme),
        crews=model.crews,
        track=describe.track_points(track, bounds) if track else [],
        footprint=footprint[0] if footprint else [],
        damage=describe.segment_damage(network, damage),
        fallen_trees=damage.fallen.sum(),
        loss=damage.loss.sum(),
        closed=[network.segment_ids[segment] for segment in np.flatnonzero(damage.hours)],
        robustness=recovery.robustness[0],
        served_share=recovery.served_share[0],
        recovery_efficiency=recovery.recovery_efficiency[0],
        service_days_lost=recovery.service_days_lost[0],
        reopened_after_hours=recovery.reopened_after_hours[0],
        cut_off=cut_off,
        people_cut_off=curve[0].people_cut_off,
        repairs=describe.repairs(network, damage, timetable, cut_off),
        curve=curve,
        warnings=[*warnings, *damage.warnings],
    )


def _towns(study: Study) -> tuple[Zones, Floats]:
    """The zones, or else the nodes with trips, and their sizes: people if all are known, or else trips."""
    network, demand, towns = study.network, study.demand, study.zones
    trips = sum(
        (
            np.bincount(ends, demand.trips, network.node_count)
            for ends in (demand.origin_node, demand.destination_node)
        ),
        np.zeros(network.node_count),
    )
    if not towns.ids:
        node = np.flatnonzero(trips)
        ids, unknown = tuple(network.node_ids[at] for at in node), np.full(len(node), np.nan)
        towns = Zones(
            ids, ids, ("",) * len(ids), network.node_lon[node], network.node_lat[node], unknown, node
        )
    sizes = trips[towns.node] if np.isnan(towns.population).any() else towns.population
    return towns, sizes.astype(np.float64)


@step
def plan_response(
    traffic: TrafficModel,
    hours: Floats,
    model: ModelSettings,
    network: Network,
    town_node: Ints,
    sizes: Floats,
) -> tuple[Recoveries, Floats]:
    """The repairs, and the hour at which each town is rejoined."""
    recovery, opens_at = plan_repairs(traffic, hours[None], model), np.zeros(len(hours))
    opens_at[recovery.order] = recovery.end_hour
    return recovery, rejoining_hours(network, opens_at, town_node, sizes)


@step
def draw_footprint(track: Track, settings: HazardSettings, bounds: Bounds) -> list[WindBand]:
    return describe.wind_bands(wind_footprint(track, settings, bounds))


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
