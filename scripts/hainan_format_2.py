"""The files of the Hainan example that format 2 derives from those of format 1."""

from dataclasses import replace

import numpy as np

from windfirm.io.example import EXAMPLE_FOLDER, FORMAT_2_FOLDER
from windfirm.io.study_files.roads import lines_geojson, road_records
from windfirm.io.study_folder import read_study
from windfirm.io.table_writer import csv_bytes
from windfirm.network.classes import class_of
from windfirm.network.stretches import cut_into_stretches
from windfirm.study.network import Network
from windfirm.study.study import Study

# Model-labelled: for each route of TravelMapping/HighwayData, the path over this network that keeps nearest
# to it. Segments that lie over 6 km from the route on average are left out, and S86 has no path.
EXPRESSWAYS = {
    "G15": "12",
    "G98": "43 82 108 121 133 139 145 151 157 161 164 165 170 169 168 166 160 159 146 130 120 109 93 61 51"
    " 39 35 29 19 21 22",
    "G9811": "26 46 67 76 89 103 117 126 131 135 141 152",
    "G9812": "20 27 42 70 102 116 123",
    "G9813": "132 122 111 98 90 77",
    "S10": "147 155",
    "S11": "95 107",
    "S22": "84 80 71 63 64 60 59 55 40",
    "S81": "16",
    "S82": "23 24",
}
HOSPITAL_SEATS = ("haikou", "sanya", "qionghai", "danzhou", "wuzhishan")
_AT_THEIR_DEFAULTS = ("oneway", "bpr_b", "bpr_power")


def write_format_2() -> None:
    study = read_study(EXAMPLE_FOLDER)
    stretches = cut_into_stretches(with_classes(study.network))
    network = replace(stretches.network, length_km=stretches.network.length_km.round(6))
    features = [
        (
            {name: value for name, value in road.items() if name not in _AT_THEIR_DEFAULTS}
            | {"species": study.species.ids[study.trees[stretches.segment[at]].argmax()]},
            network.line(at),
        )
        for at, road in enumerate(road_records(network, with_additions=True))
    ]
    (FORMAT_2_FOLDER / "roads.geojson").write_bytes(lines_geojson(features))
    write_places(study)
    expressway_km = network.length_km[np.array(network.road_class) == "expressway"].sum()
    print(f"Format 2: {network.segment_count} segments, {expressway_km:.0f} km of them expressways")


def with_classes(network: Network) -> Network:
    ref_of = {f"S{number:0>3}": ref for ref, numbers in EXPRESSWAYS.items() for number in numbers.split()}
    classes = tuple("expressway" if name in ref_of else "primary" for name in network.segment_ids)
    return replace(
        network,
        road_class=classes,
        ref=tuple(ref_of.get(name, "") for name in network.segment_ids),
        setback_m=np.array([class_of(text).setback_m for text in classes]),
        width_m=np.array([class_of(text).width_m for text in classes]),
    )


def write_places(study: Study) -> None:
    """Each names its junction, since the end of a stretch may now lie nearer."""
    zones = study.zones
    nodes = [study.network.node_ids[node] for node in zones.node]
    rows = zip(
        zones.ids, zones.names, zones.local_names, zones.lon, zones.lat, zones.population, nodes, strict=True
    )
    hospitals = [
        (
            f"{zones.ids[at]}_hospital",
            f"{zones.names[at]} {zones.local_names[at]}",
            "hospital",
            zones.lon[at],
            zones.lat[at],
            nodes[at],
        )
        for at in map(zones.ids.index, HOSPITAL_SEATS)
    ]
    for name, table in (
        ("zones.csv", csv_bytes(["id", "name", "local_name", "lon", "lat", "population", "node"], rows)),
        ("facilities.csv", csv_bytes(["id", "name", "kind", "lon", "lat", "node"], hospitals)),
    ):
        (FORMAT_2_FOLDER / name).write_bytes(table.replace(b"\r\n", b"\n"))
