"""The example with ten times the storms, and with ten times the segments between the same zones.

Segments are multiplied in two ways: by cutting each road in ten, and by a mesh with ten times the loops.
Arguments name the jobs to time: `evaluate`, `short-search`, or `optimize` at its default effort. The last
takes a quarter of an hour, and runs only when it is named. Times are processor times.
"""

import json
import sys
from functools import partial
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from shapely.geometry import LineString, mapping, shape
from shapely.ops import substring

from benchmarks.hainan import BUDGETS, YEARS, write_hainan
from benchmarks.measuring import cpu_timed, report, run_windfirm, sized
from benchmarks.patterns import patterns_under
from benchmarks.repair_order import report_curve_errors
from tests.support.networks import planar_ends
from windfirm.io.study_folder import read_study
from windfirm.planning.evaluation import prepare_model
from windfirm.planning.search.sketch import spread_sample
from windfirm.schemas.evaluation import EvaluateRequest
from windfirm.steps.direct import DirectRunner
from windfirm.study.scheme import scheme_of
from windfirm.workflows.registry import run_request

TIMES = 10
SCATTER_DEGREES = 0.04
CHECKED_STORMS = sized(3, quick=1)
SHORT_SEARCH = ("--effort", sized(0.1, quick=0.02), "--max-schemes", 3)


def more_storms(study: Path) -> None:
    write_hainan(study, TIMES * YEARS)


def cut_roads(study: Path) -> None:
    write_hainan(study)
    pieces = []
    for road in _roads(study):
        line, old = shape(road["geometry"]), road["properties"]
        nodes = [old["from_node"], *(f"{old['id']}-{cut}" for cut in range(1, TIMES)), old["to_node"]]
        for piece, ends in enumerate(pairwise(nodes)):
            part = substring(line, piece / TIMES, (piece + 1) / TIMES, normalized=True)
            pieces.append((part, ends, old | {"length_km": old["length_km"] / TIMES}))
    _write_roads(study, pieces)


def mesh_roads(study: Path) -> None:
    """Junctions are scattered about the real roads. Each new road is like a real one, drawn at random."""
    write_hainan(study)
    roads, random = _roads(study), np.random.default_rng(0)
    network = read_study(study).network
    places = random.choice(network.vertices, TIMES * network.node_count)
    places += random.normal(0, SCATTER_DEGREES, places.shape)
    pieces = []
    for ends in planar_ends(places, TIMES * len(roads), random):
        like = random.choice(roads)["properties"]
        own = {name: like[name] for name in ("species", "speed_kmh", "capacity")}
        pieces.append((LineString(places[ends]), [f"N{node}" for node in ends], own))
    _write_roads(study, pieces)


def _roads(study: Path) -> list[dict]:
    return json.loads((study / "roads.geojson").read_text("utf-8"))["features"]


def _write_roads(study: Path, pieces: list) -> None:
    features = [
        {
            "type": "Feature",
            "geometry": mapping(line),
            "properties": properties | {"id": f"S{number}", "from_node": ends[0], "to_node": ends[1]},
        }
        for number, (line, ends, properties) in enumerate(pieces)
    ]
    (study / "roads.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))


def evaluating_seconds(study: Path) -> float:
    """CPU time from the tracks to the figures, without the start of the program."""
    return cpu_timed(partial(run_request, DirectRunner(), read_study(study), EvaluateRequest()))[1]


def optimizing_seconds(study: Path, options: tuple[object, ...] = ()) -> float:
    home = {"WINDFIRM_HOME": f"{study} home {len(options)}"}
    run = run_windfirm("optimize", study, "--budget", BUDGETS[0], *options, "--json", env=home)
    report(f"{study.name}: optimize, peak memory", run.peak_gb, "GB", at_most=4)
    return run.cpu_seconds


def check_approximation(folder: Path) -> None:
    study = read_study(folder)
    prepared = prepare_model(DirectRunner(), study, seed=0)
    patterns = patterns_under(prepared, scheme_of(study, {}))
    sample = patterns[spread_sample(np.arange(len(patterns)), CHECKED_STORMS)]
    report_curve_errors(folder.name, prepared.traffic, prepared.traffic, sample)


LARGER = {
    "10x storms": (more_storms, 11),
    "10x segments, cut": (cut_roads, 30),
    "10x segments, mesh": (mesh_roads, 30),
}
JOBS = {
    "evaluate": evaluating_seconds,
    "short-search": partial(optimizing_seconds, options=SHORT_SEARCH),
    "optimize": optimizing_seconds,
}


def main(*jobs: str) -> None:
    with TemporaryDirectory() as scratch:
        example = write_hainan(Path(scratch, "Example"))
        for name, (enlarge, _) in LARGER.items():
            enlarge(Path(scratch, name))
        evaluating_seconds(example)  # loads the kernels
        for job in jobs or ("evaluate", "short-search"):
            usual = JOBS[job](example)
            report(f"Example: {job}", usual, "s")
            for name, (_, most) in LARGER.items():
                ratio = JOBS[job](Path(scratch, name)) / usual
                report(f"{name}: {job}, times as long", ratio, "x", at_most=most)
        check_approximation(Path(scratch, "10x segments, mesh"))


if __name__ == "__main__":
    main(*sys.argv[1:])
