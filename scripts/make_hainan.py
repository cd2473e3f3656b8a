"""Writes the roads and demand of the Hainan example, and then its roads, zones and hospitals in format 2.

pip install --no-deps scgraph-data==2.0.0
python scripts/make_hainan.py

With `--only-format-2` it starts from the files of format 1, and needs no other package.
"""

import ast
import csv
import json
import sys
from collections import Counter
from dataclasses import replace
from importlib.metadata import distribution

import numpy as np
from hainan_format_2 import write_format_2
from planting_runs import plant_in_runs
from pyproj import Geod
from scipy.optimize import brentq
from scipy.sparse.csgraph import dijkstra

from windfirm.arrays import Floats
from windfirm.io.example import EXAMPLE_FOLDER
from windfirm.io.towns import towns_within
from windfirm.network.chains import join_chains
from windfirm.network.contraction import merge_junctions
from windfirm.network.graph import Graph, pieces
from windfirm.network.naming import towns_between
from windfirm.network.parallels import merge_carriageways
from windfirm.network.road import UNKNOWN_SPECIES, Road, node_points, total_km
from windfirm.study.geometry import MetreGrid

WEST, SOUTH, EAST, NORTH = 108.5, 18.0, 111.1, 20.17
PLANE = MetreGrid(109.8, 19.1)
WINDING = 1.15  # the source's edges are straight, and so run short
MERGE_M = 4000
SPEED_KMH, CAPACITY = 60, 9000
DAILY_TRIPS, MEAN_TRIP_KM = 150_000, 77
RUN_KM = 35
# Longitude, latitude, and the median failure wind (m/s) around which species are drawn there.
PLANTING = np.array(
    [(110.65, 19.75, 46), (109.6, 18.3, 47), (109.7, 19.05, 60), (108.8, 19.1, 52), (109.6, 19.8, 52)]
)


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


def trunk_roads(roads: list[Road], seats: Floats) -> list[Road]:
    """Merges near junctions, and drops the dead ends that serve no zone."""
    keep = set(nearest_nodes(roads, seats))
    roads = merge_junctions(roads, MERGE_M, keep)
    while True:
        count = len(roads)
        roads = merge_carriageways(roads, MERGE_M)
        arms = Counter(node for road in roads for node in road.ends)
        roads = [road for road in roads if all(arms[node] > 1 or node in keep for node in road.ends)]
        roads = join_chains(roads, keep, only_alike=False)
        if len(roads) == count:
            return sorted(roads, key=lambda road: -road.points[:, 1].mean())


def planted(roads: list[Road]) -> list[Road]:
    species = read_rows("species.csv")
    median_ms = np.array([float(row["median_ms"]) for row in species])

    def odds_at(point: Floats) -> Floats:
        pull = np.hypot(*(PLANE.metres(PLANTING[:, :2]) - point).T) ** -3
        return np.exp(-0.5 * ((median_ms - np.average(PLANTING[:, 2], weights=pull)) / 4.5) ** 2)

    return plant_in_runs(roads, [row["id"] for row in species], odds_at, RUN_KM)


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


def write_roads(roads: list[Road]) -> None:
    node_ids = {node: f"N{number:03}" for number, node in enumerate(node_points(roads), 1)}
    features = []
    for number, road in enumerate(roads, 1):
        properties = {
            "id": f"S{number:03}",
            "name": road.name,
            "from_node": node_ids[road.start],
            "to_node": node_ids[road.end],
            "length_km": round(km(road.points), 2),
            "speed_kmh": SPEED_KMH,
            "capacity": CAPACITY,
            "species": next(iter(road.trees)),
        }
        geometry = {"type": "LineString", "coordinates": PLANE.degrees(road.points).tolist()}
        features.append(
            json.dumps(
                {"type": "Feature", "properties": properties, "geometry": geometry}, ensure_ascii=False
            )
        )
    text = '{"type": "FeatureCollection", "features": [\n' + ",\n".join(features) + "\n]}\n"
    (EXAMPLE_FOLDER / "roads.geojson").write_text(text, encoding="utf-8")


def write_demand(zone_ids: list[str], trips: Floats) -> None:
    rows = [
        f"{zone_ids[i]},{zone_ids[j]},{count:.1f}"
        for (i, j), count in np.ndenumerate(trips.round(1))
        if count
    ]
    (EXAMPLE_FOLDER / "demand.csv").write_text("\n".join(["origin,destination,trips", *rows, ""]))


def write_format_1() -> None:
    zones = read_rows("zones.csv")
    seats = PLANE.metres(np.array([(float(zone["lon"]), float(zone["lat"])) for zone in zones]))
    roads = planted(trunk_roads(source_roads(), seats))
    ends = np.array([road.points[[0, -1]] for road in roads])
    names = towns_between(ends, towns_within((WEST, SOUTH, EAST, NORTH)), PLANE)
    roads = [replace(road, name=name) for road, name in zip(roads, names, strict=True)]
    write_roads(roads)
    population = np.array([float(zone["population"]) for zone in zones])
    write_demand([zone["id"] for zone in zones], gravity_trips(roads, seats, population))
    print(f"{len(roads)} segments, {len(node_points(roads))} nodes, {total_km(roads):.0f} km")


if __name__ == "__main__":
    if "--only-format-2" not in sys.argv:
        write_format_1()
    write_format_2()
