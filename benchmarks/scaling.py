"""An invented study with ten times the segments, the zones or the storms, in processor time.

Arguments name the jobs to time: `evaluate`, `short-search`, or `optimize` at its default effort.
The last runs only when it is named.
"""

import sys
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.hainan import BUDGETS, YEARS
from benchmarks.invented import write_mesh
from benchmarks.measuring import cpu_timed, report, sized
from windfirm.io.study_folder import read_study
from windfirm.schemas.evaluation import EvaluateRequest
from windfirm.schemas.optimization import OptimizeRequest
from windfirm.steps.direct import DirectRunner
from windfirm.workflows.precompiling import precompile_all
from windfirm.workflows.registry import run_request

TIMES, MOST_TIMES = 10, 12
USUAL = {"segments": 500, "zones": 30, "years": YEARS}
JOBS = {
    "evaluate": EvaluateRequest(),
    "short-search": OptimizeRequest(budgets=[BUDGETS[0]], effort=sized(0.1, quick=0.02), max_schemes=3),
    "optimize": OptimizeRequest(budgets=[BUDGETS[0]]),
}


def main(*jobs: str) -> None:
    precompile_all()
    with TemporaryDirectory() as scratch:
        usual = read_study(write_mesh(Path(scratch, "usual"), **USUAL))
        larger = {
            what: read_study(write_mesh(Path(scratch, what), **USUAL | {what: TIMES * count}))
            for what, count in USUAL.items()
        }
    for job in jobs or ("evaluate", "short-search"):
        usual_seconds = cpu_timed(partial(run_request, DirectRunner(), usual, JOBS[job]))[1]
        report(f"{job}, 500 segments and 30 zones", usual_seconds, "s")
        for what, study in larger.items():
            seconds = cpu_timed(partial(run_request, DirectRunner(), study, JOBS[job]))[1]
            report(f"{job}, ten times the {what}", seconds / usual_seconds, "times", at_most=MOST_TIMES)


if __name__ == "__main__":
    main(*sys.argv[1:])
