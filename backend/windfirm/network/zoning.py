"""Choosing where trips start and end."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from scipy.spatial import KDTree

from windfirm.arrays import Floats, Ints
from windfirm.network.connecting import cut_at
from windfirm.network.graph import Graph, main_pieces
from windfirm.network.road import Road, lines_of, roads_at_nodes
from windfirm.study.demand import Town, Zones
from windfirm.study.geometry import MetreGrid

SMALLEST_POPULATION = 500  # also taken where a town's is unknown
_FEW_TOWNS = 6
_ZONES_WHERE_FEW = 12
_NEAREST_REACH_M, FARTHEST_REACH_M = 1000, 10_000
_PIECES_APART_M = 1e8


def spread(points: Floats, weight: Floats, count: int, first: Sequence[int] = ()) -> list[int]:
    """Up to `count` points, `first` among them: each next has the most weight × distance from the others."""
    chosen = list(first) or [int(weight.argmax())]
    distance = KDTree(points[chosen]).query(points)[0]
    while len(chosen) < count and (merit := weight * distance).max() > 0:
        chosen.append(int(merit.argmax()))
        distance = np.minimum(distance, np.hypot(*(points - points[chosen[-1]]).T))
    return chosen


def nearest(points: Floats, among: Floats) -> Ints:
    return KDTree(among).query(points)[1].astype(np.int64)


def town_bounds(roads: Sequence[Road], plane: MetreGrid) -> tuple[float, float, float, float]:
    return plane.bounds(np.vstack([road.points for road in roads]), FARTHEST_REACH_M)


def leading_towns(
    roads: Sequence[Road], towns: Sequence[Town], plane: MetreGrid, count: int, on_each_piece: bool
) -> list[Town]:
    """Large and well spread towns near the roads, each with the people of the lesser towns around it."""
    main = main_pieces(roads)[0]
    west, south, east, north = shapely.total_bounds(lines_of(main))
    reach_m = np.clip(np.hypot(east - west, north - south) / 10, _NEAREST_REACH_M, FARTHEST_REACH_M)
    points = town_points(towns, plane)
    piece = piece_nearest(main, points, reach_m)
    near = np.flatnonzero(piece >= 0)
    if not len(near):
        return []
    people = np.array(
        [towns[index].population or SMALLEST_POPULATION for index in near.tolist()], dtype=float
    )
    seats, gathered = gather(points[near], people, piece[near] * on_each_piece, count)
    return [
        replace(towns[near[seat]], population=int(sum_)) for seat, sum_ in zip(seats, gathered, strict=True)
    ]


def piece_nearest(roads: Sequence[Road], points: Floats, reach_m: float) -> Ints:
    """For each point, the piece of the nearest road; -1 if none is within reach."""
    graph, piece = Graph(roads), np.full(len(points), -1)
    point, road = shapely.STRtree(lines_of(roads)).query_nearest(
        shapely.points(points), max_distance=reach_m, all_matches=False
    )
    piece[point] = graph.piece_of_node()[graph.start[road]]
    return piece


def gather(points: Floats, people: Floats, piece: Ints, count: int) -> tuple[list[int], Floats]:
    """Up to `count` seats, with the people nearest to each. Each piece has a seat, and its own people."""
    by_size = np.argsort(-people, kind="stable")
    largest = by_size[np.sort(np.unique(piece[by_size], return_index=True)[1])]
    seats = spread(points, people, count, largest[: max(count // 2, 1)].tolist())
    apart = np.column_stack([points, piece * _PIECES_APART_M])
    return seats, np.bincount(nearest(apart, apart[seats]), people, len(seats)).astype(float)


def town_points(towns: Sequence[Town], plane: MetreGrid) -> Floats:
    return plane.metres(np.array([(town.lon, town.lat) for town in towns]))


def with_nodes_near(roads: Sequence[Road], places: Floats, slack_m: float) -> list[Road]:
    """Cuts a road where it passes a place `slack_m` nearer than any junction lies."""
    main, small = main_pieces(roads)
    lines, points = lines_of(main), shapely.points(places)
    (place, road), road_m = shapely.STRtree(lines).query_nearest(
        points, return_distance=True, all_matches=False
    )
    far = KDTree(Graph(main).points).query(places[place])[0] > road_m + slack_m
    along = shapely.line_locate_point(lines[road[far]], points[place[far]])
    return cut_at(main, list(zip(road[far].tolist(), along.tolist(), strict=True)), "T")[0] + small


def assumed_zones(
    roads: Sequence[Road], towns: Sequence[Town], plane: MetreGrid, count: int
) -> tuple[Zones, int]:
    """A zone at the junction nearest each town; where towns are few, more at junctions spread over the roads.

    Nodes are numbered as in `Graph(roads)`. Also returns how many of the zones are towns.
    """
    main = main_pieces(roads)[0]
    graph = Graph(main)
    at_node: dict[int, Town] = {}
    for town, node in zip(towns, nearest(town_points(towns, plane), graph.points).tolist(), strict=True):
        first = at_node.setdefault(node, replace(town, population=0))
        at_node[node] = replace(first, population=first.population + town.population)
    nodes, piece = list(at_node), graph.piece_of_node()
    if len(nodes) < min(_FEW_TOWNS, count):
        nodes = spread(graph.points, np.sqrt(graph.km_at_node()), min(_ZONES_WHERE_FEW, count), nodes)
    if len(set(piece[nodes])) == len(nodes):  # no two could exchange a trip
        nodes = list(dict.fromkeys([*nodes, int(graph.start[0]), int(graph.end[0])]))
    node_ids, around, index = list(graph.index), roads_at_nodes(main), Graph(roads).index

    def junction_name(node: int) -> str:
        names = dict.fromkeys(main[road].name for road in around[node_ids[node]] if main[road].name)
        return " / ".join(list(names)[:2]) or node_ids[node]

    lon, lat = plane.degrees(graph.points[nodes]).T
    zones = Zones(
        ids=tuple(f"Z{number}" for number in range(1, len(nodes) + 1)),
        names=tuple(at_node[node].name if node in at_node else junction_name(node) for node in nodes),
        local_names=tuple(at_node[node].local_name if node in at_node else "" for node in nodes),
        lon=lon,
        lat=lat,
        population=np.array(
            [at_node[node].population if node in at_node else np.nan for node in nodes], float
        ),
        node=np.array([index[node_ids[node]] for node in nodes], dtype=np.int64),
    )
    return zones, len(at_node)
