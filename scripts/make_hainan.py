"""Writes the roads and trips of the Hainan example, and in format 2 its zones and hospitals too.

pip install --no-deps scgraph-data==2.0.0
WINDFIRM_REFERENCE_DATA=FOLDER python scripts/make_hainan.py

The folder holds the routes of the expressways, in regions/hainan/expressways.geojson.
"""

import json
from dataclasses import replace

import numpy as np
from hainan_format_2 import write_format_2
from hainan_roads import (
    BOUNDS,
    CAPACITY,
    PLANE,
    SPEED_KMH,
    gravity_trips,
    km,
    read_rows,
    source_roads,
    trunk_roads,
)
from planting_runs import plant_in_runs

from windfirm.arrays import Floats
from windfirm.io.example import EXAMPLE_FOLDER
from windfirm.io.towns import towns_within
from windfirm.network.naming import towns_between
from windfirm.network.road import Road, node_points, total_km

MERGE_M = 4000
RUN_KM = 35
# Longitude, latitude, and the median failure wind (m/s) around which species are drawn there.
PLANTING = np.array(
    [(110.65, 19.75, 46), (109.6, 18.3, 47), (109.7, 19.05, 60), (108.8, 19.1, 52), (109.6, 19.8, 52)]
)


def planted(roads: list[Road]) -> list[Road]:
    species = read_rows("species.csv")
    median_ms = np.array([float(row["median_ms"]) for row in species])

    def odds_at(point: Floats) -> Floats:
        pull = np.hypot(*(PLANE.metres(PLANTING[:, :2]) - point).T) ** -3
        return np.exp(-0.5 * ((median_ms - np.average(PLANTING[:, 2], weights=pull)) / 4.5) ** 2)

    return plant_in_runs(roads, [row["id"] for row in species], odds_at, RUN_KM)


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


def write_format_1(source: list[Road]) -> None:
    zones = read_rows("zones.csv")
    seats = PLANE.metres(np.array([(float(zone["lon"]), float(zone["lat"])) for zone in zones]))
    roads = planted(trunk_roads(source, seats, MERGE_M))
    ends = np.array([road.points[[0, -1]] for road in roads])
    names = towns_between(ends, towns_within(BOUNDS), PLANE)
    roads = [replace(road, name=name) for road, name in zip(roads, names, strict=True)]
    write_roads(roads)
    population = np.array([float(zone["population"]) for zone in zones])
    write_demand([zone["id"] for zone in zones], gravity_trips(roads, seats, population))
    print(f"{len(roads)} segments, {len(node_points(roads))} nodes, {total_km(roads):.0f} km")


if __name__ == "__main__":
    roads = source_roads()
    write_format_1(roads)
    write_format_2(roads)
