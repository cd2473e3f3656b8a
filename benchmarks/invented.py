"""An invented study of any size: a mesh of roads over Hainan, with the example's storms, trees and works."""

import json
from pathlib import Path

import numpy as np

from benchmarks.hainan import YEARS, write_hainan
from tests.support.networks import planar_ends
from windfirm.io.study_folder import read_study
from windfirm.planning.evaluation import prepare_roads
from windfirm.steps.direct import DirectRunner

SCATTER_DEGREES = 0.06
NODES_PER_SEGMENT = 2 / 3
ZONES_PER_HOSPITAL = 6
CAPACITY = 9000
# With these trips, the busiest tenth of the roads carry about their capacity or more at any size.
PEOPLE_PER_ROOT_SEGMENT = 700_000


def write_mesh(folder: Path, segments: int, zones: int, years: int = YEARS) -> Path:
    """Junctions are scattered about the real roads, and trips follow from the zones' people."""
    write_hainan(folder, years, format=2)
    real, random = read_study(folder), np.random.default_rng(0)
    places = random.choice(real.network.vertices, int(NODES_PER_SEGMENT * segments))
    places = (places + random.normal(0, SCATTER_DEGREES, places.shape)).round(5)
    species = np.array(real.species.ids)[real.trees.argmax(axis=1)]
    roads = [
        {
            "type": "Feature",
            "geometry": {"type": "LineString", "coordinates": places[ends].tolist()},
            "properties": {
                "id": f"S{number}",
                "from_node": f"N{ends[0]}",
                "to_node": f"N{ends[1]}",
                "speed_kmh": 60,
                "capacity": CAPACITY,
                "species": random.choice(species),
            },
        }
        for number, ends in enumerate(planar_ends(places, segments, random))
    ]
    (folder / "roads.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": roads}))
    people = random.lognormal(0, 0.7, zones)
    people *= PEOPLE_PER_ROOT_SEGMENT * segments**0.5 / people.sum()
    rows = [f"Z{zone},{places[zone, 0]},{places[zone, 1]},N{zone}" for zone in range(zones)]
    towns = (f"{row},{count:.0f}" for row, count in zip(rows, people, strict=True))
    (folder / "zones.csv").write_text("\n".join(["id,lon,lat,node,population", *towns]))
    (folder / "facilities.csv").write_text("\n".join(["id,lon,lat,node", *rows[::ZONES_PER_HOSPITAL]]))
    (folder / "demand.csv").unlink()
    settings = folder / "study.toml"
    settings.write_text(settings.read_text("utf-8").partition("[[hazard.reports]]")[0], "utf-8")
    return folder


def busy_load(folder: Path) -> float:
    """The flow over capacity that the busiest tenth of the links reach, on the intact network."""
    flow = prepare_roads(DirectRunner(), read_study(folder)).traffic.segment_flow
    return float(np.percentile(flow, 90) / 2 / CAPACITY)
