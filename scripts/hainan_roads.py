"""The source's roads on Hainan, and the trips on them, for both formats of the example."""

import ast
import csv
import json
from collections import Counter
from importlib.metadata import distribution

import numpy as np
from pyproj import Geod
from scipy.optimize import brentq
from scipy.sparse.csgraph import dijkstra

from windfirm.arrays import Floats
from windfirm.io.example import EXAMPLE_FOLDER
from windfirm.network.chains import join_chains
from windfirm.network.contraction import merge_junctions
from windfirm.network.graph import Graph, pieces
from windfirm.network.parallels import merge_carriageways
from windfirm.network.road import UNKNOWN_SPECIES, Road, node_points
from windfirm.study.geometry import MetreGrid

BOUNDS = WEST, SOUTH, EAST, NORTH = 108.5, 18.0, 111.1, 20.17
PLANE = MetreGrid(109.8, 19.1)
WINDING = 1.15  # the source's edges are straight, and so run short
SPEED_KMH, CAPACITY = 60, 9000
DAILY_TRIPS, MEAN_TRIP_KM = 150_000, 77


def read_rows(name: str) -> list[dict[str, str]]:
    with (EXAMPLE_FOLDER / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def source_roads() -> list[Road]:
    """The module is parsed rather than imported: it holds the whole world, and needs another package."""
    text = distribution("scgraph-data").locate_file("scgraph_data/world_highways.py").read_text()
    literals = dict(line.split("=", 1) for line in text.splitlines() if line.startswith(("graph=", "nodes=")))
    neighbours = literals["graph"][2:-2].split("}, {")
    places = {
        node: (lon, lat)
        for node, (lat, lon) in enumerate(json.loads(literals["nodes"]))
        if WEST < lon < EAST and SOUTH < lat < NORTH
    }
    roads = []
    for node in places:
        for other in ast.literal_eval(f"{{{neighbours[node]}}}"):
            if other > node and other in places:
                points = PLANE.metres(np.array([places[node], places[other]]))
                trees = {UNKNOWN_SPECIES: 1.0}
                roads.append(
                    Road(points, km(points), SPEED_KMH, CAPACITY, trees, start=str(node), end=str(other))
                )
    return pieces(roads)[0]


def km(points: Floats) -> float:
    return WINDING * Geod(ellps="WGS84").line_length(*PLANE.degrees(points).T) / 1000


def nearest_nodes(roads: list[Road], places: Floats) -> list[str]:
    points = node_points(roads)
    return [min(points, key=lambda node: np.hypot(*(points[node] - place))) for place in places]


def trunk_roads(roads: list[Road], seats: Floats, merge_m: float) -> list[Road]:
    """Merges near junctions, and drops the dead ends that serve no zone."""
    keep = set(nearest_nodes(roads, seats))
    roads = merge_junctions(roads, merge_m, keep)
    while True:
        count = len(roads)
        roads = merge_carriageways(roads, merge_m)
        arms = Counter(node for road in roads for node in road.ends)
        roads = [road for road in roads if all(arms[node] > 1 or node in keep for node in road.ends)]
        roads = join_chains(roads, keep, only_alike=False)
        if len(roads) == count:
            return sorted(roads, key=lambda road: -road.points[:, 1].mean())


def gravity_trips(roads: list[Road], seats: Floats, population: Floats) -> Floats:
    """Trips fall off exponentially with road distance, at the rate that gives the reported mean length."""
    graph = Graph(roads)
    nodes = [graph.index[node] for node in nearest_nodes(roads, seats)]
    distance_km = dijkstra(graph.matrix(np.array([km(road.points) for road in roads])), indices=nodes)[
        :, nodes
    ]

    def trips(rate: float) -> Floats:
        pull = np.outer(population, population) * np.exp(-rate * distance_km) * (distance_km > 0)
        return DAILY_TRIPS * pull / pull.sum()

    return trips(brentq(lambda rate: np.average(distance_km, weights=trips(rate)) - MEAN_TRIP_KM, 0, 1))
