"""Turning one storm's arrays into the parts of its document."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from shapely.geometry import mapping

from windfirm.arrays import Floats
from windfirm.hazard.footprint import Band
from windfirm.recovery.repairs import Timetable
from windfirm.response.replay import Replay
from windfirm.schemas.response import (
    CrewDepot,
    CurvePoint,
    CutOffTown,
    Repair,
    SegmentDamage,
    TrackPoint,
    WindBand,
)
from windfirm.study.demand import Zones
from windfirm.study.depots import Depots
from windfirm.study.geometry import Bounds, lon_near
from windfirm.study.network import Network
from windfirm.study.track import Track


def track_points(track: Track, bounds: Bounds) -> list[TrackPoint]:
    return [
        TrackPoint(hour=hour, lon=lon, lat=lat, wind_ms=None if np.isnan(wind) else wind)
        for hour, lon, lat, wind in zip(
            track.hour, _lons_near(track, bounds), track.lat, track.wind_ms, strict=True
        )
    ]


def path(track: Track, bounds: Bounds) -> list[tuple[float, float]]:
    return list(zip(_lons_near(track, bounds).round(2).tolist(), track.lat.round(2).tolist(), strict=True))


def _lons_near(track: Track, bounds: Bounds) -> Floats:
    centre = (bounds[0] + bounds[2]) / 2
    turns = lon_near(track.lon, centre) - track.lon
    return track.lon + turns[np.abs(track.lon + turns - centre).argmin()].round()


def wind_bands(bands: list[Band]) -> list[WindBand]:
    return [WindBand(level=band.level, polygons=mapping(band.area)["coordinates"]) for band in bands]


def segment_damage(network: Network, replay: Replay) -> list[SegmentDamage]:
    return [
        SegmentDamage(**each._asdict(), segment=each.id, level=each.peak_level or None)
        for each in replay.segments(network)
        if each.fallen_trees > 0 or each.closure_chance > 0
    ]


def cut_off_towns(towns: Zones, rejoined: Floats, stranded: Sequence[int] = ()) -> list[CutOffTown]:
    return [
        CutOffTown(
            id=towns.ids[town],
            name=towns.names[town] or towns.ids[town],
            local_name=towns.local_names[town],
            lon=towns.lon[town],
            lat=towns.lat[town],
            population=None if np.isnan(towns.population[town]) else towns.population[town],
            rejoined_after_hours=rejoined[town],
            out_of_reach=town in stranded,
        )
        for town in np.argsort(rejoined, kind="stable")
        if rejoined[town] > 0
    ]


def repairs(
    network: Network,
    replay: Replay,
    timetable: Timetable,
    cut_off: list[CutOffTown],
    journeys: Sequence[Mapping[str, Any]] = (),
) -> list[Repair]:
    """Repairs that end at the same hour share one performance, and the last of them rejoins the towns.

    `journeys` holds, for each repair, the fields that crews who travel add to it.
    """
    after = dict(zip(timetable.curve_hour, timetable.curve_performance, strict=True))
    last = {hour: place for place, hour in enumerate(timetable.end_hour)}
    last_on_link = {link: place for place, link in enumerate(timetable.segment)}
    rejoined: dict[int | None, list[str]] = {}
    for town in cut_off:
        rejoined.setdefault(last.get(town.rejoined_after_hours), []).append(town.id)
    on_link: dict[int, list[int]] = {}
    for segment, link in enumerate(replay.links.of_segment.tolist()):
        on_link.setdefault(link, []).append(segment)
    worst, rows = replay.worst_segments(), []
    for place, link in enumerate(timetable.segment):
        repair = Repair(
            segment=network.segment_ids[worst[link]],
            name=network.segment_names[worst[link]],
            crew=int(timetable.crew[place]) + 1,
            blocking_trees=replay.damage.blocking[link],
            start_hour=timetable.start_hour[place],
            end_hour=timetable.end_hour[place],
            performance_after=after[timetable.end_hour[place]],
            rejoins=rejoined.get(place, []),
        ).model_copy(update=journeys[place] if journeys else {})
        no_work: dict[str, Any] = {
            "start_hour": repair.end_hour,
            "blocking_trees": 0.0,
            "rejoins": [],
            "reopens_with": repair.segment,
        }
        if journeys:
            no_work |= {"leave_hour": repair.end_hour, "travel_hours": 0.0, "route": [], "via": []}
        rows.append(repair)
        rows += [
            repair.model_copy(
                update=no_work | {"segment": network.segment_ids[at], "name": network.segment_names[at]}
            )
            for at in on_link[link]
            if at != worst[link] and place == last_on_link[link]
        ]
    return sorted(rows, key=lambda row: row.start_hour)


def crew_depots(network: Network, depots: Depots) -> list[CrewDepot]:
    columns = depots.ids, depots.names, depots.lon, depots.lat, depots.node, depots.crews.tolist()
    return [
        CrewDepot(id=depot_id, name=name, lon=lon, lat=lat, node=network.node_ids[node], crews=crews)
        for depot_id, name, lon, lat, node, crews in zip(*columns, strict=True)
    ]


def curve(timetable: Timetable, cut_off: list[CutOffTown]) -> list[CurvePoint]:
    points = []
    for hour, performance in dict(
        zip(timetable.curve_hour, timetable.curve_performance, strict=True)
    ).items():
        waiting = [town for town in cut_off if town.rejoined_after_hours > hour]
        points.append(
            CurvePoint(
                hour=hour,
                performance=performance,
                served_share=min(2 * performance, 1),
                towns_cut_off=len(waiting),
                people_cut_off=sum(town.population or 0 for town in waiting),
            )
        )
    return points
