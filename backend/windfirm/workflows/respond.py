"""One storm, forecast or list of blockages: closures, towns cut off, and a timetable for each crew."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from windfirm.arrays import Bools, Floats, Ints
from windfirm.damage.closure import closure_chance
from windfirm.damage.pattern import blocking_trees, fallen_trees
from windfirm.damage.stand import stand_of
from windfirm.errors import InputError, Problem, suggest
from windfirm.hazard.footprint import wind_footprint
from windfirm.planning.evaluation import prepare_roads
from windfirm.planning.model import Roads
from windfirm.recovery.access import Access, hours_cut_off
from windfirm.recovery.repairs import Recoveries, plan_repairs
from windfirm.response import describe, journeys
from windfirm.response.blockages import reported_damage
from windfirm.response.crews.plan import CrewPlan, plan_crews
from windfirm.response.crews.region import Region, region_of
from windfirm.response.depots import allotted, proposed_depots
from windfirm.response.ensemble import Members, range_of, ranges_when_hit, recoveries_of
from windfirm.response.field_reports import Sighting, as_reported, sightings_of, survey_of, whereabouts
from windfirm.response.replay import Replay, replayed, stated_draw
from windfirm.response.waiting import where_to_wait
from windfirm.schemas.response import Ensemble, Member, RespondRequest, StormResponse, Waiting, WindBand
from windfirm.steps.calls import Call, Runner, call, run_one, step
from windfirm.study.demand import Zones
from windfirm.study.depots import NO_DEPOTS, Depots
from windfirm.study.geometry import Bounds, bounds_of, grown
from windfirm.study.hazard_settings import HazardSettings
from windfirm.study.scheme import plan_of, scheme_of
from windfirm.study.settings import ModelSettings
from windfirm.study.study import Study
from windfirm.study.terrain import Terrain
from windfirm.study.track import Track
from windfirm.workflows.given_storm import GivenStorm, given_storm

_FOOTPRINT_MARGIN_KM = 350
# A chance that is counted over so many draws has a standard error of 1.1 points at most. Crews are waiting
# for a plan that follows reports, so there it may be 2.5.
_DRAWS_FOR_A_CHANCE, _DRAWS_AFTER_REPORTS = 2000, 400
_LINK_STORMS_FOR_WAITING, _MOST_DRAWS_FOR_WAITING = 60_000, 8
_QUICKEST_CREW_HOURS_PER_TREE = 1 / 30
_FIGURES = ("robustness", "served_share", "recovery_efficiency", "service_days_lost", "reopened_after_hours")


def run(runner: Runner, study: Study, request: RespondRequest) -> StormResponse:
    study = _as_requested(study, request)
    network, scheme, towns = study.network, scheme_of(study, request.plan), _towns(study)
    sightings, proposed = sightings_of(study, request.reports), NO_DEPOTS
    if not study.depots.ids:
        crews = study.settings.model.crews if request.crews or study.settings.model.crews > 1 else None
        proposed = run_one(
            runner, "traffic", call(proposed_depots, network, towns, study.trees.sum(axis=1), crews)
        )
    depots = proposed if request.propose_depots and proposed.ids else study.depots
    if depots.ids and request.crews and depots is not proposed:
        depots = replace(depots, crews=allotted(request.crews, depots.crews))

    has_storm = any(source is not None for source in (request.storm, request.track, request.track_file))
    storm = given_storm(runner, study, request) if has_storm else None
    scene = _Scene(runner, study, request, scheme, towns, depots, prepare_roads(runner, study, towns))
    outlook = _outlook(scene, storm, sightings)
    replay, track, links = outlook.replay, outlook.track, scene.roads.links
    damage, access = replay.damage, scene.roads.access

    bounds = grown(bounds_of(network.node_lon, network.node_lat), _FOOTPRINT_MARGIN_KM)
    start = scene.start(sightings) if depots.ids else None
    calls: list[Call] = [
        call(plan_response, scene.roads, damage.hours, study.settings.model)
        if start is None
        else call(
            plan_crews, scene.region, scene.roads.traffic, damage.hours, start, request.seed, not sightings
        ),
        call(cut_off_chances, access, outlook.possibly_closed),
    ]
    if track:
        calls.append(call(draw_footprint, track, study.settings.hazard, bounds, study.terrain))
    plan, cut_off_chance, *footprint = runner.run("respond", calls)

    repairs = (
        _plain_repairs(scene, replay, *plan) if start is None else _crews_repairs(scene, replay, start, plan)
    )
    left_out = [towns.ids[town] for town in np.flatnonzero(access.left_out)]
    draw = stated_draw(study, request.draw) if storm else None
    named = storm.track if storm else None
    response = StormResponse(
        storm=storm.id if storm else "",
        name=named.name if named else "",
        year=named.year or None if named else None,
        max_wind_ms=track.max_wind_ms if track else None,
        plan=plan_of(study, scheme),
        crews=scene.crews,
        track=describe.track_points(track, bounds) if track else [],
        footprint=footprint[0] if footprint else [],
        damage=describe.segment_damage(network, replay),
        fallen_trees=damage.fallen.sum(),
        loss=damage.loss.sum(),
        closed=[network.segment_ids[segment] for segment in np.flatnonzero(damage.hours[links.of_segment])],
        **repairs,
        hospitals=len(study.facilities.hospital_nodes),
        zones_left_out=left_out,
        draw=draw,
        closure_chance=dict(zip(network.segment_ids, damage.closure_chance[links.of_segment], strict=True)),
        cut_off_chance={
            town: chance
            for town, chance in zip(towns.ids, cut_off_chance, strict=True)
            if town not in left_out
        },
        depots=describe.crew_depots(network, depots),
        proposed_depots=describe.crew_depots(network, proposed),
        reports=[each.report for each in sightings],
        **(_about_storm(scene, storm, outlook, sightings, bounds) if storm else {}),
    )
    warnings = [*(storm.warnings if storm else ()), *damage.warnings, *_notes(scene, response)]
    return response.model_copy(update={"warnings": warnings})


def _as_requested(study: Study, request: RespondRequest) -> Study:
    settings = study.settings
    given = request.model_dump(include={"hours_per_tree", "shift_hours", "rest_hours"}, exclude_none=True)
    response = settings.response.model_copy(update=given)
    model: dict[str, Any] = {
        "crews": request.crews or settings.model.crews,
        "repair_hours_per_tree": response.hours_per_tree or settings.model.repair_hours_per_tree,
    }
    if request.order == "hospitals":
        model |= {"recovery_objective": "person_hours_cut_off", "repair_method": "auto"}
    elif request.order == "trips" and settings.model.recovery_objective == "person_hours_cut_off":
        model["recovery_objective"] = "service_days_lost"
    changed = {"response": response, "model": settings.model.model_copy(update=model)}
    return replace(study, settings=settings.model_copy(update=changed))


def _towns(study: Study) -> Zones:
    """The zones, or else the nodes with trips."""
    if study.zones.ids:
        return study.zones
    network, demand, travelled = study.network, study.demand, study.demand.trips > 0
    node = np.union1d(demand.origin_node[travelled], demand.destination_node[travelled])
    ids, unknown = tuple(network.node_ids[at] for at in node), np.full(len(node), np.nan)
    return Zones(ids, ids, ("",) * len(ids), network.node_lon[node], network.node_lat[node], unknown, node)


@dataclass(frozen=True, eq=False)
class _Scene:
    """All of a run that does not depend on its storm."""

    runner: Runner
    study: Study
    request: RespondRequest
    scheme: Ints
    towns: Zones
    depots: Depots
    roads: Roads

    @property
    def crews(self) -> int:
        return int(self.depots.crews.sum()) or self.study.settings.model.crews

    @cached_property
    def region(self) -> Region:
        return region_of(
            self.runner, self.study, self.roads, self.towns, self.depots, self.request.elapsed_hours
        )

    def start(self, sightings: Sequence[Sighting] = ()) -> Ints:
        """[crew]: its junction. Without depots, any will do."""
        if not self.depots.ids:
            return np.zeros(self.crews, dtype=np.int64)
        roads = self.region.ground.roads
        at_depots = roads.junction[self.depots.node].repeat(self.depots.crews)
        return whereabouts(roads, self.roads.links.of_segment, at_depots, sightings)


@dataclass(frozen=True, eq=False)
class _Outlook:
    """The damage that the timetable is for, with the chances over all members, and after the reports."""

    replay: Replay
    possibly_closed: Bools  # [draw of any member, link]
    track: Track | None = None
    members: Members | None = None
    shown: int = 0


def _outlook(scene: _Scene, storm: GivenStorm | None, sightings: Sequence[Sighting]) -> _Outlook:
    study, scheme, request, model = scene.study, scene.scheme, scene.request, scene.study.settings.model
    if storm is None:
        replay = reported_damage(study, scheme, request.blocked or ())
        outlook = _Outlook(replay, replay.damage.hours[None] > 0)
    else:
        mean_trees = scene.roads.links.summed(blocking_trees(storm.exposure, stand_of(study, scheme)))
        members = Members(storm.exposure.storm_ids, mean_trees, model, request.seed)
        shown = _shown_member(storm, members, request.member)
        replay = replayed(study, scheme, storm.exposure.select(np.array([shown])), request.seed, request.draw)
        chance = closure_chance(mean_trees, model).mean(axis=0)
        draws = math.ceil((_DRAWS_AFTER_REPORTS if sightings else _DRAWS_FOR_A_CHANCE) / len(mean_trees))
        closed = members.hours(draws).reshape(-1, len(chance)) > 0
        replay = replace(replay, damage=replace(replay.damage, closure_chance=chance))
        outlook = _Outlook(replay, closed, storm.tracks[shown], members, shown)
    if not sightings:
        return outlook
    replay, known = as_reported(study, scheme, outlook.replay, sightings)
    closed = np.where(known, replay.damage.hours > 0, outlook.possibly_closed)
    return replace(outlook, replay=replay, possibly_closed=closed)


def _shown_member(storm: GivenStorm, members: Members, wanted: str | None) -> int:
    """The one asked for; or a lone forecast itself; or else the middle one of those that close roads."""
    if wanted is not None:
        if wanted not in storm.members:
            remedy = suggest(wanted, storm.members, f"Use one such as {storm.members[0]}")
            raise InputError(Problem("member", f"the forecast has no member '{wanted}'", remedy))
        return storm.members.index(wanted)
    by_harm = np.argsort(members.mean_trees.sum(axis=1), kind="stable")
    closes = closure_chance(members.mean_trees, members.settings).sum(axis=1) >= 0.5
    if not storm.members or (storm.is_spread and closes[0]):
        return 0
    harmful = by_harm[closes[by_harm]]
    if len(harmful):
        return int(harmful[len(harmful) // 2])
    return 0 if storm.is_spread else next(int(at) for at in by_harm[::-1] if storm.tracks[at])


def _plain_repairs(scene: _Scene, replay: Replay, recovery: Recoveries, rejoined: Floats) -> dict[str, Any]:
    timetable, cut_off = recovery.timetable(0), describe.cut_off_towns(scene.towns, rejoined)
    curve = describe.curve(timetable, cut_off)
    return {name: getattr(recovery, name)[0] for name in _FIGURES} | {
        "cut_off": cut_off,
        "people_cut_off": curve[0].people_cut_off,
        "repairs": describe.repairs(scene.study.network, replay, timetable, cut_off),
        "curve": curve,
        "person_hours_cut_off": (rejoined * scene.roads.access.people).sum(),
    }


def _crews_repairs(scene: _Scene, replay: Replay, start: Ints, plan: CrewPlan) -> dict[str, Any]:
    network, region, rejoined = scene.study.network, scene.region, plan.recovery.rejoined
    timetable, cut_off = (
        journeys.timetable_of(plan),
        describe.cut_off_towns(scene.towns, rejoined, plan.stranded_towns.tolist()),
    )
    trips = journeys.journeys_of(network, region, scene.depots, plan, replay.damage.blocking)
    curve = describe.curve(timetable, cut_off)
    return journeys.figures_of(plan.recovery) | {
        "cut_off": cut_off,
        "people_cut_off": curve[0].people_cut_off,
        "repairs": describe.repairs(network, replay, timetable, cut_off, trips),
        "curve": curve,
        "person_hours_cut_off": rejoined @ scene.roads.access.people,
        "travel": journeys.travel_of(
            network, region, scene.study.settings.response, scene.depots, start, plan
        ),
    }


def _about_storm(
    scene: _Scene, storm: GivenStorm, outlook: _Outlook, sightings: Sequence[Sighting], bounds: Bounds
) -> dict[str, Any]:
    about: dict[str, Any] = {"forecast": storm.source, "cycle": storm.cycle, "members": len(storm.tracks)}
    if storm.members and outlook.members:
        about["ensemble"] = _ensemble(scene, storm, outlook.members, outlook.shown, bounds)
        if scene.depots.ids and not sightings:
            about["waiting"] = _waiting(scene, outlook.members)
    elif sightings:
        name = (storm.track.name if storm.track else "") or storm.id or "storm"
        links = scene.roads.links.of_segment
        about["survey"] = survey_of(scene.study, scene.scheme, links, storm.exposure, name, sightings)
    return about


def _ensemble(scene: _Scene, storm: GivenStorm, members: Members, shown: int, bounds: Bounds) -> Ensemble:
    study, link_of, hours = scene.study, scene.roads.links.of_segment, members.hours(1)[:, 0]
    # A later hour moves only the rests, and would make every new plan follow the members again.
    region = replace(scene.region, shifts=replace(scene.region.shifts, elapsed_hours=0))
    recoveries = recoveries_of(scene.runner, region, scene.start(), hours)
    figures = {
        "fallen_trees": fallen_trees(storm.exposure, stand_of(study, scene.scheme)).sum(axis=1),
        "crew_hours": recoveries.crew_hours,
        "reopened_after_hours": recoveries.opens_at.max(axis=1),
        "person_hours_cut_off": recoveries.rejoined @ scene.roads.access.people,
    }
    by_link, settings = ranges_when_hit(recoveries.opens_at), study.settings.response
    return Ensemble(
        spread=storm.is_spread,
        track_error_km_per_day=settings.track_error_km_per_day if storm.is_spread else None,
        wind_error_ms=settings.wind_error_ms if storm.is_spread else None,
        shown=storm.members[shown],
        members=[
            Member(
                name=name,
                path=describe.path(track, bounds) if track else [],
                closed_segments=np.count_nonzero(hours[at, link_of]),
                **{figure: values[at] for figure, values in figures.items()},
            )
            for at, (name, track) in enumerate(zip(storm.members, storm.tracks, strict=True))
        ],
        **{figure: range_of(values) for figure, values in figures.items()},
        reopens_after_hours={
            segment: by_link[link]
            for segment, link in zip(study.network.segment_ids, link_of.tolist(), strict=True)
            if link in by_link
        },
        rejoined_after_hours={
            scene.towns.ids[at]: each for at, each in ranges_when_hit(recoveries.rejoined).items()
        },
    )


def _waiting(scene: _Scene, members: Members) -> Waiting:
    draws = min(max(_LINK_STORMS_FOR_WAITING // members.mean_trees.size, 1), _MOST_DRAWS_FOR_WAITING)
    searched, reported = members.hours(draws, "search"), members.hours(draws)
    return where_to_wait(scene.runner, scene.region, scene.depots, searched, reported)


def _notes(scene: _Scene, response: StormResponse) -> Iterator[str]:
    request, travel, model = scene.request, response.travel, scene.study.settings.model
    if response.zones_left_out:
        names = ", ".join(response.zones_left_out)
        yield f"These zones reach no hospital even on the intact network, and are left out: {names}."
    if response.draw is None and request.draw != 1:
        yield f"Nothing here is left to chance, so draw {request.draw} is the same as any other."
    if not travel and (request.shift_hours or request.rest_hours):
        yield "Without depots the timetable has no shifts or rest."
    if travel and travel.out_of_reach:
        listing = ", ".join(travel.out_of_reach[:10]) + " and others" * (len(travel.out_of_reach) > 10)
        yield (
            f"No crew has a road to {len(travel.out_of_reach)} closed segments: {listing}. The figures"
            " count them as cleared by one crew after all other work. Put a depot on their side."
        )
    if travel and response.crews > 1 and model.repair_hours_per_tree < _QUICKEST_CREW_HOURS_PER_TREE:
        yield (
            f"Each crew is taken to clear a tree in {model.repair_hours_per_tree * 3600:.0f} seconds,"
            " which is the pace of a whole repair force. Give one crew's as `hours_per_tree`."
        )


@step
def plan_response(roads: Roads, hours: Floats, model: ModelSettings) -> tuple[Recoveries, Floats]:
    """The repairs of crews that take no time to travel, and the hour at which each town is rejoined."""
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
