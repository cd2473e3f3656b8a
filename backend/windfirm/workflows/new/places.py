"""The zones, hospitals and trips of a new study, and their fate when it is simplified."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

import numpy as np

from windfirm.arrays import Ints
from windfirm.errors import InputError, Problem
from windfirm.io.roads.road_file import RoadFile
from windfirm.io.study_files.demand import read_demand
from windfirm.io.study_files.facilities import facilities_of, read_facility_table
from windfirm.io.study_files.zones import ZONE_COLUMNS, zones_of
from windfirm.io.table import Table, read_table
from windfirm.network import zoning
from windfirm.network.graph import Graph, busiest_load, main_pieces
from windfirm.network.regrouping import moved_demand, moved_zones, seats_of_nodes
from windfirm.network.simplify import simplify
from windfirm.schemas.new_study import NewStudyOptions
from windfirm.study.demand import NO_FACILITIES, Demand, Facilities, Town, Zones
from windfirm.study.depots import Depots
from windfirm.study.gravity import gravity_demand
from windfirm.study.names import index_of
from windfirm.study.network import Network, piece_of_node, road_distances_km
from windfirm.study.settings import DemandSettings
from windfirm.workflows.new import sources
from windfirm.workflows.new.draft import Draft, GivenFiles

_MOST_ZONES_SIMPLIFIED = 30
_SEGMENTS_A_ZONE = 3
# How much nearer a road must pass than any junction lies, to be cut for a zone.
_GIVEN_ZONE_SLACK_M, _TOWN_SLACK_M = 1000, 10_000
_GATHERED_WITHIN_M = 20_000  # of a road
_BUSIEST_LOAD = 1.2
_DECAY_SHARE = 1 / 3  # of the mean distance between zones
Places = TypeVar("Places", Zones, Facilities, Depots)


def place_zones(
    draft: Draft,
    road_file: RoadFile,
    files: GivenFiles,
    towns: Sequence[Town],
    options: NewStudyOptions,
    may_cut: bool,
) -> None:
    """The planner's zones and trips, or else the road file's own, or else zones at the towns."""
    demand_path = files.demand or (None if files.zones else road_file.demand)
    if files.zones:
        most = options.zone_limit if options.format > 1 and not demand_path else 0
        _read_zones(draft, files.zones, towns, most, may_cut)
    elif road_file.zone_nodes:
        draft.zones = _zones_at(draft.network(), road_file.zone_nodes)
        draft.sources.append(sources.given("zones", "node.csv"))
    elif not demand_path:
        limit = options.segment_limit
        count = _zones_allowed(options.zone_limit or len(towns) + 2, limit if limit < len(draft.roads) else 0)
        leading = zoning.leading_towns(
            draft.roads, towns, draft.plane, count, on_each_piece=options.format > 1
        )
        if may_cut:
            draft.roads = zoning.with_nodes_near(
                draft.roads, zoning.town_points(leading, draft.plane), _TOWN_SLACK_M
            )
        draft.zones, town_count = zoning.assumed_zones(draft.roads, leading, draft.plane, count)
        draft.sources.append(sources.assumed_zones(town_count, len(draft.zones.ids) - town_count))
    if demand_path:
        draft.demand, warnings = read_demand(demand_path, draft.network(), draft.zones, options.matrices)
        draft.warnings += warnings
        draft.sources.append(sources.given("demand", demand_path.name))


def place_facilities(draft: Draft, path: Path | None, network: Network, crs: str | None) -> Facilities:
    if path is None:
        return NO_FACILITIES
    table = read_facility_table(path, crs)
    if not len(table):
        table.fault(None, "it lists no facilities", "Add a row for each hospital, or leave the file out")
    facilities = off_strays(facilities_of(table, network), table, draft, network)
    draft.warnings += table.warnings
    draft.sources.append(sources.given("zones", path.name))
    return facilities


def simplify_draft(draft: Draft, max_segments: int) -> None:
    before, zone_count = draft.roads, len(draft.zones.ids)
    count = _zones_allowed(_MOST_ZONES_SIMPLIFIED, max_segments)
    seat_of, old_ids = seats_of_nodes(before, draft.zones, draft.demand, count), list(Graph(before).index)
    draft.roads, dropped = simplify(before, max_segments, {old_ids[seat] for seat in set(seat_of.tolist())})
    index = Graph(draft.roads).index
    node_of = np.array([index[old_ids[seat]] for seat in seat_of])
    draft.zones = moved_zones(draft.zones, seat_of, node_of)
    regrouped = len(draft.zones.ids) < zone_count
    if draft.demand is not None:
        regrouped |= bool((seat_of[draft.demand.origin_node] != draft.demand.origin_node).any())
        draft.demand = moved_demand(draft.demand, node_of)
    draft.dropped += dropped
    draft.sources.append(source := sources.simplified(before, draft.roads, dropped))
    draft.warnings.append(f"{source.text} {source.remedy}")
    if regrouped:
        draft.sources.append(sources.regrouped(len(set(node_of.tolist()))))
    if len(draft.roads) > max_segments:
        draft.warnings.append(f"It takes {len(draft.roads)} segments to keep the zones and the main pieces.")


def settle_demand(draft: Draft, network: Network, cut: Network) -> tuple[Demand, DemandSettings]:
    """Modelled trips are scaled to the region's size and to its roads' capacities, whatever their period.

    `network` is the draft's, and `cut` the same in stretches.
    """
    if draft.demand is not None:
        return draft.demand, DemandSettings()
    nodes = np.unique(draft.zones.node)
    apart_km = road_distances_km(network, nodes, nodes)
    apart_km = apart_km[np.isfinite(apart_km) & (apart_km > 0)]
    decay_km = max(_rounded(_DECAY_SHARE * apart_km.mean()), 0.1) if len(apart_km) else 1
    shares = gravity_demand(network, draft.zones, DemandSettings(trips=1, decay_km=decay_km))
    if not len(shares.trips):
        remedy = "Give zones (--zones) on connected roads, or join the roads with a longer reach (--snap)"
        raise InputError(Problem("zones", "no two zones with people are joined by road", remedy))
    trips = _rounded(min(_BUSIEST_LOAD / busiest_load(draft.roads, shares, network.node_count), 1e9))
    settings = DemandSettings(trips=trips, decay_km=decay_km)
    draft.sources.append(sources.modelled_demand(trips, decay_km))
    return gravity_demand(cut, draft.zones, settings), settings


def _zones_allowed(most: int, max_segments: int) -> int:
    return min(most, max(2, max_segments // _SEGMENTS_A_ZONE)) if max_segments else most


def _rounded(value: float) -> float:
    return float(f"{value:.2g}")


def _read_zones(draft: Draft, path: Path, towns: Sequence[Town], most: int, may_cut: bool) -> None:
    table = read_table(path, ZONE_COLUMNS)
    zones = zones_of(table, draft.network())
    draft.warnings += table.warnings
    draft.sources.append(sources.given("zones", path.name))
    rows = np.arange(len(table))
    if 0 < most < len(table):
        zones, rows = _gathered(draft, zones, towns, most)
    if may_cut:
        places = draft.plane.metres(np.column_stack([zones.lon, zones.lat]))
        draft.roads = zoning.with_nodes_near(draft.roads, places, _GIVEN_ZONE_SLACK_M)
    network = draft.network()
    placed = off_strays(zones_of(table, network), table, draft, network)
    draft.zones = replace(zones, node=placed.node[rows])


def _gathered(draft: Draft, zones: Zones, towns: Sequence[Town], count: int) -> tuple[Zones, Ints]:
    """Many small zones, such as the cells of a census grid, as `count` of them; and the rows of those."""
    points = draft.plane.metres(np.column_stack([zones.lon, zones.lat]))
    counted = bool((zones.population > 0).any())
    people = np.nan_to_num(zones.population) if counted else np.ones(len(points))
    piece = zoning.piece_nearest(main_pieces(draft.roads)[0], points, _GATHERED_WITHIN_M)
    near = np.flatnonzero((piece >= 0) & (people > 0))
    if not len(near):
        remedy = "Check their lon and lat, and the roads' coordinate system (--crs)"
        raise InputError(Problem("zones", "no zone with people lies near the roads", remedy))
    seats, gathered = zoning.gather(points[near], people[near], piece[near], count)
    rows = near[seats]
    far_share = people[piece < 0].sum() / people.sum()
    draft.sources.append(sources.gathered_zones(len(points), len(rows), far_share, _GATHERED_WITHIN_M / 1000))
    names = [(zones.names[row], zones.local_names[row]) for row in rows]
    if towns and zones.names == zones.ids and all(any(map(str.isdigit, name)) for name, _ in names):
        by_town = zoning.nearest(points[rows], zoning.town_points(towns, draft.plane))
        names = [(towns[town].name, towns[town].local_name) for town in by_town]
    return Zones(
        ids=tuple(zones.ids[row] for row in rows),
        names=tuple(name for name, _ in names),
        local_names=tuple(local_name for _, local_name in names),
        lon=zones.lon[rows],
        lat=zones.lat[rows],
        population=gathered if counted else zones.population[rows],
        node=zones.node[rows],
    ), rows


def off_strays(places: Places, table: Table, draft: Draft, network: Network) -> Places:
    """A place that names no node joins the nearest of those that people travel on.

    `network` is the draft's, whole or in stretches, so the draft's nodes have the same numbers in it.
    """
    if draft.land is None:
        return places
    piece = piece_of_node(network)
    served = np.isin(piece, piece[Graph(draft.roads).start[[not road.stray for road in draft.roads]]])
    nodes = draft.plane.metres(np.column_stack([network.node_lon, network.node_lat]))[served]
    nearest = np.flatnonzero(served)[
        zoning.nearest(draft.plane.metres(np.column_stack([places.lon, places.lat])), nodes)
    ]
    stays = served[places.node] | np.array([bool(node) for node in table.text("node")])
    return replace(places, node=np.where(stays, places.node, nearest))


def _zones_at(network: Network, zone_nodes: dict[str, str]) -> Zones:
    index = index_of(network.node_ids)
    ids = tuple(zone for zone, node in zone_nodes.items() if node in index)
    node = np.array([index[zone_nodes[zone]] for zone in ids], dtype=np.int64)
    unknown = np.full(len(ids), np.nan)
    return Zones(ids, ids, ("",) * len(ids), network.node_lon[node], network.node_lat[node], unknown, node)
