"""User equilibrium on one core, in processor time: our path method beside AequilibraE's Frank-Wolfe.

Frank-Wolfe, even bi-conjugate, slows as it nears the answer, so the ratio depends on the gap that is asked.
Our time includes building the graph; the peer's does not. Arguments name the networks to run.
"""

import os
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.measuring import cpu_timed, peer_python, reference_data, report, sized, skipped
from windfirm.io.tntp import read_tntp
from windfirm.study.demand import Demand
from windfirm.traffic.assignment import Links, assign_trips
from windfirm.traffic.equilibrium import Solver

GAPS, FINE_GAP = (1e-4, 1e-6), 1e-10
DISTANCE_WEIGHTS = {"SiouxFalls": 0, "Anaheim": 0, "Chicago-Sketch": 0.04}
NETWORKS = sized(tuple(DISTANCE_WEIGHTS), quick=("Anaheim",))
PEER_SCRIPT = Path(__file__).with_name("equilibrium_aequilibrae.py")


def main(*names: str) -> None:
    data, python = reference_data(), peer_python("aequilibrae")
    if data is None:
        skipped("Equilibrium", "WINDFIRM_REFERENCE_DATA is not set")
        return
    for name in names or NETWORKS:
        net, trips = (next((data / "tntp" / name).glob(f"*_{kind}.tntp")) for kind in ("net", "trips"))
        links, demand = read_tntp(net, trips, DISTANCE_WEIGHTS.get(name, 0))
        fine, seconds = cpu_timed(partial(assign_trips, links, demand, Solver(FINE_GAP, False)), repeats=2)
        report(f"{name}, to a gap of {FINE_GAP:.0e}", seconds, "s")
        report(f"{name}: gap reached", fine.relative_gap, at_most=FINE_GAP)
        for gap in GAPS:
            _compare(f"{name}, to a gap of {gap:.0e}", python, links, demand, gap)


def _compare(what: str, python: str | None, links: Links, demand: Demand, gap: float) -> None:
    ours, seconds = cpu_timed(partial(assign_trips, links, demand, Solver(gap, False)), repeats=3)
    report(what, seconds, "s")
    if python is None:
        skipped(f"{what}: AequilibraE", "WINDFIRM_PEER_PYTHON cannot import aequilibrae")
        return
    peer = _run_aequilibrae(python, links, demand, gap)
    report(f"{what}: AequilibraE, which reached {peer['gap']:.1e}", peer["seconds"], "s")
    report(
        f"{what}: times as fast", peer["seconds"] / seconds, "x", at_least=20 if gap == min(GAPS) else None
    )
    report(f"{what}: share of flow that differs", np.abs(peer["flow"] - ours.flow).sum() / ours.flow.sum())


def _run_aequilibrae(python: str, links: Links, demand: Demand, gap: float) -> dict[str, np.ndarray]:
    trips = np.zeros((max(demand.origin_node.max(), demand.destination_node.max()) + 1,) * 2)
    np.add.at(trips, (demand.origin_node, demand.destination_node), demand.trips)
    np.fill_diagonal(trips, 0)
    with tempfile.TemporaryDirectory() as folder:
        np.savez(Path(folder, "work.npz"), **vars(links), trips=trips, gap=gap)
        quiet = {"AEQ_SHOW_PROGRESS": "FALSE", "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
        command = [python, "-P", "-W", "ignore", PEER_SCRIPT, folder]
        subprocess.run(command, env=os.environ | quiet | {"TMPDIR": folder}, check=True)
        with np.load(Path(folder, "result.npz")) as result:
            return dict(result)


if __name__ == "__main__":
    main(*sys.argv[1:])
