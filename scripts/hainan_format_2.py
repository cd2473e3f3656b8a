"""The roads, zones, hospitals and trips of the Hainan example in format 2."""

import json
import os
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np
import shapely
from hainan_roads import BOUNDS, PLANE, gravity_trips, km, read_rows, trunk_roads
from scipy.sparse.csgraph import dijkstra

from windfirm.arrays import Floats
from windfirm.io.example import EXAMPLE_FOLDER, FORMAT_2_FOLDER
from windfirm.io.study_files.roads import lines_geojson, road_records
from windfirm.io.study_folder import read_study
from windfirm.io.table_writer import csv_bytes
from windfirm.io.towns import towns_within
from windfirm.network.assembly import network_of_roads
from windfirm.network.classes import class_of
from windfirm.network.graph import Graph
from windfirm.network.naming import named_by_towns
from windfirm.network.road import Road, along_m, lines_of
from windfirm.network.stretches import cut_into_stretches
from windfirm.network.zoning import nearest, town_points, with_nodes_near
from windfirm.study.demand import Town
from windfirm.study.network import Network

# Model-labelled: towns of each county that lie along its roads, away from its seat.
TOWNS = {
    "haikou": "Changliu Lingshan Dazhipo",
    "sanya": "Yacheng Haitangwan",
    "danzhou": "Baimajing Mutang Yaxing Haitou",
    "wenchang": "Puqian Baoluo Longlou",
    "wanning": "Hele Liji",
    "qionghai": "Bo'ao",
    "chengmai": "Laocheng Fushan Yongfa",
    "ledong": "Huangliu Jianfeng Qianjia",
    "dongfang": "Gancheng Donghe",
    "lingao": "Jialai",
    "lingshui": "Yingzhou",
    "dingan": "Lingkou",
    "tunchang": "Fengmu",
    "changjiang": "Changhua",
    "qiongzhong": "Heping Limushan",
    "baisha": "Bangxi",
    "baoting": "Xinzheng",
    "wuzhishan": "Maoyang",
}
SEAT_SHARES = {"haikou": 16, "sanya": 8}  # against one for each town; other seats have two
HOSPITAL_SEATS = ("haikou", "sanya", "qionghai", "danzhou", "wuzhishan")
MERGE_M = 1500
TOWN_SLACK_M = 4000
FARTHEST_FROM_ROUTE_M = 6000
_AT_THEIR_DEFAULTS = ("oneway", "bpr_b", "bpr_power")


def write_format_2(source: list[Road]) -> None:
    zones = shared_among_towns()
    places = town_points(list(zones.values()), PLANE)
    roads = trunk_roads(with_nodes_near(source, places, TOWN_SLACK_M), places, MERGE_M)
    roads = with_classes([replace(road, length_km=km(road.points)) for road in roads])
    stretches = cut_into_stretches(network_of_roads(roads, PLANE))
    network = numbered(named_by_towns(stretches.network, list(zones.values()), PLANE, stretches.segment))
    species = species_in_format_1(roads)
    features = [
        (
            {name: value for name, value in record.items() if name not in _AT_THEIR_DEFAULTS}
            | {"species": species[stretches.segment[at]]},
            network.line(at),
        )
        for at, record in enumerate(road_records(network, with_additions=True))
    ]
    (FORMAT_2_FOLDER / "roads.geojson").write_bytes(lines_geojson(features))
    write_places(zones, [network.node_ids[node] for node in nearest(places, Graph(roads).points)])
    trips = gravity_trips(roads, places, np.array([zone.population for zone in zones.values()], dtype=float))
    ids = list(zones)
    rows = [(ids[i], ids[j], f"{count:.1f}") for (i, j), count in np.ndenumerate(trips.round(1)) if count]
    write_table("demand.csv", ["origin", "destination", "trips"], rows)
    expressway_km = network.length_km[np.array(network.road_class) == "expressway"].sum()
    print(
        f"Format 2: {network.segment_count} segments, {len(roads)} links, {len(zones)} zones, "
        f"{network.length_km.sum():.0f} km, {expressway_km:.0f} km of them expressways"
    )


def shared_among_towns() -> dict[str, Town]:
    """By id: each county's seat, and then its towns. Together they have the county's people."""
    known = {town.name: town for town in towns_within(BOUNDS)}
    zones = {}
    for county in read_rows("zones.csv"):
        towns, people = [known[name] for name in TOWNS[county["id"]].split()], int(county["population"])
        each = people // (SEAT_SHARES.get(county["id"], 2) + len(towns))
        place = float(county["lon"]), float(county["lat"])
        zones[county["id"]] = Town(
            county["name"], county["local_name"][:-1], *place, people - each * len(towns), "CN"
        )
        zones |= {town.name.lower().replace("'", ""): replace(town, population=each) for town in towns}
    return zones


def with_classes(roads: list[Road]) -> list[Road]:
    routes = Path(os.environ["WINDFIRM_REFERENCE_DATA"], "regions", "hainan", "expressways.geojson")
    ref_of: dict[int, str] = {}
    features = json.loads(routes.read_text())["features"]
    for route in sorted(features, key=lambda route: -route["properties"]["km"]):
        line = PLANE.metres(np.array(route["geometry"]["coordinates"]))
        ref_of = dict.fromkeys(along_route(roads, line), route["properties"]["ref"]) | ref_of

    def classed(road: Road, ref: str) -> Road:
        kind = class_of(word := "expressway" if ref else "primary")
        return replace(road, road_class=word, ref=ref, setback_m=kind.setback_m, width_m=kind.width_m)

    return [classed(road, ref_of.get(index, "")) for index, road in enumerate(roads)]


def along_route(roads: list[Road], route: Floats) -> list[int]:
    """The path that keeps nearest to the route, less roads that stray far. A ring goes in eighths."""
    graph = Graph(roads)
    samples = shapely.line_interpolate_point(lines_of(roads)[:, None], np.linspace(0, 1, 21), normalized=True)
    off_m = shapely.distance(samples, shapely.LineString(route)).mean(axis=1)
    weight = graph.length_km * (1 + np.minimum(off_m, FARTHEST_FROM_ROUTE_M) / 1000)
    is_ring = np.hypot(*(route[0] - route[-1])) < along_m(route)[-1] / 10
    junctions = np.flatnonzero(np.bincount(np.concatenate([graph.start, graph.end])) > 2 * is_ring)
    stops = route[np.arange(9) % 8 * (len(route) // 8) if is_ring else [0, -1]]
    path: set[int] = set()
    for start, node in pairwise(junctions[nearest(stops, graph.points[junctions])]):
        parent = dijkstra(graph.matrix(weight), indices=start, return_predecessors=True)[1]
        while node != start:
            ends = [node, parent[node]]
            between = np.flatnonzero(np.isin(graph.start, ends) & np.isin(graph.end, ends))
            path ^= {int(between[weight[between].argmin()])}  # a spur to a stop is run twice
            node = parent[node]
    return [index for index in path if is_ring or off_m[index] < FARTHEST_FROM_ROUTE_M]


def species_in_format_1(roads: list[Road]) -> list[str]:
    """Each road has the species of the road of format 1 that passes nearest to its middle."""
    study = read_study(EXAMPLE_FOLDER)
    lines = [shapely.LineString(PLANE.metres(study.network.line(at))) for at in range(len(study.trees))]
    middles = shapely.line_interpolate_point(lines_of(roads), 0.5, normalized=True)
    return [study.species.ids[study.trees[at].argmax()] for at in shapely.STRtree(lines).nearest(middles)]


def numbered(network: Network) -> Network:
    return replace(
        network,
        segment_ids=tuple(f"S{number:03}" for number in range(1, network.segment_count + 1)),
        node_ids=tuple(f"N{number:03}" for number in range(1, network.node_count + 1)),
        length_km=network.length_km.round(3),
    )


def write_places(zones: dict[str, Town], nodes: list[str]) -> None:
    """Each names its junction, since the end of a stretch may lie nearer."""
    rows = {
        key: (zone.name, zone.local_name, zone.lon, zone.lat, zone.population, node)
        for (key, zone), node in zip(zones.items(), nodes, strict=True)
    }
    header = ["id", "name", "local_name", "lon", "lat", "population", "node"]
    write_table("zones.csv", header, [(key, *row) for key, row in rows.items()])
    hospitals = [
        (f"{key}_hospital", f"{name} {local_name}", "hospital", lon, lat, node)
        for key in HOSPITAL_SEATS
        for name, local_name, lon, lat, _, node in [rows[key]]
    ]
    write_table("facilities.csv", ["id", "name", "kind", "lon", "lat", "node"], hospitals)


def write_table(name: str, header: list[str], rows: list[tuple[object, ...]]) -> None:
    (FORMAT_2_FOLDER / name).write_bytes(csv_bytes(header, rows).replace(b"\r\n", b"\n"))
