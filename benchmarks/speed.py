"""`windfirm optimize` on studies of all sizes, in multiples of T, with nothing cached but the kernels.

T is the processor time of release 0.1.0 on its own example at three budgets, in the same run. Arguments name
the studies. `invented` takes the longest, and runs only when it is named.
"""

import io
import json
import subprocess
import sys
import tarfile
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from benchmarks.hainan import BUDGETS, write_hainan
from benchmarks.invented import busy_load, write_mesh
from benchmarks.measuring import (
    QUICK,
    CommandRun,
    reference_data,
    report,
    report_time,
    run_windfirm,
    sized,
    skipped,
)
from benchmarks.regions import make_puerto_rico, make_taiwan

RELEASE = "e6c676e87aac53e474c7502eed614a4eb668ab23"


class Case(NamedTuple):
    write: Callable[[Path], object]
    budgets: tuple[float, ...]
    most_times: float
    most_gb: float | None
    needs_reference_data: bool = False


def write_invented(folder: Path) -> None:
    write_mesh(folder, *sized((20_000, 300), quick=(1_000, 30)))
    report("invented: flow over capacity that the busiest tenth of the roads reach", busy_load(folder))


CASES = {
    "example": Case(lambda folder: write_hainan(folder, format=2), BUDGETS, 1, 1),
    "format-1": Case(write_hainan, BUDGETS, 0.5, None),
    "puerto-rico": Case(lambda folder: make_puerto_rico(reference_data(), folder), (25e6,), 1.5, 2, True),
    "taiwan": Case(lambda folder: make_taiwan(reference_data(), folder), (50e6,), 3, 2, True),
    "invented": Case(write_invented, (100e6,), 10, 4),
}


def optimize(study: Path, budgets: tuple[float, ...], **environment: str) -> CommandRun:
    options = [word for budget in budgets for word in ("--budget", budget)]
    environment["WINDFIRM_HOME"] = f"{study} home"
    return run_windfirm(
        "optimize", study, *options, "--effort", sized(1, quick=0.1), "--json", env=environment
    )


def released_seconds(scratch: Path) -> float | None:
    """Processor time, with its kernels compiled. None outside a clone that has the commit."""
    archive = subprocess.run(["git", "archive", RELEASE, "backend"], capture_output=True)
    if archive.returncode:
        return None
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(scratch, filter="data")
    released = {"PYTHONPATH": str(scratch / "backend"), "NUMBA_CACHE_DIR": str(scratch / "kernels")}
    brief = write_hainan(scratch / "brief", years=4), "--budget", 5e6, "--effort", 0.02, "--max-schemes", 3
    run_windfirm("optimize", *brief, env=released | {"WINDFIRM_HOME": str(scratch / "brief-home")})
    return optimize(write_hainan(scratch / "released"), BUDGETS, **released).cpu_seconds


def measure(name: str, study: Path, unit_seconds: float | None) -> None:
    case = CASES[name]
    if case.needs_reference_data and not reference_data():
        skipped(name, "WINDFIRM_REFERENCE_DATA is not set")
        return
    case.write(study)
    run = optimize(study, case.budgets)
    report_time(name, run.seconds, run.cpu_seconds)
    if unit_seconds:
        report(f"{name}: in multiples of T", run.cpu_seconds / unit_seconds, at_most=case.most_times)
    report(f"{name}: peak memory", run.peak_gb, "GB", at_most=case.most_gb)
    report_quality(name, json.loads(run.output)["budgets"])


def report_quality(name: str, budgets: list[dict]) -> None:
    schemes = [scheme for budget in budgets for scheme in budget["schemes"]]
    served = max(each["standard_errors"]["worst_storms_served_share"] for each in schemes)
    lost = max(each["standard_errors"]["service_days_lost"] / each["service_days_lost"] for each in schemes)
    report(f"{name}: fewest schemes at a budget", min(len(each["schemes"]) for each in budgets), at_least=8)
    report(
        f"{name}: greatest standard error of the trips still possible", 100 * served, "points", at_most=0.2
    )
    report(f"{name}: greatest standard error of the service lost", 100 * lost, "%", at_most=2)
    for budget in budgets:
        (chosen,) = [each for each in budget["schemes"] if "recommended" in each["marks"]]
        what, value = f"{name}, {budget['budget'] / 1e6:g}M", chosen["net_present_value"]
        robustness = max(each["cvar_robustness"] for each in budget["schemes"])
        if value > 0:
            error = chosen["standard_errors"]["net_present_value"]
            report(f"{what}: standard error of the recommended scheme's value", 100 * error / value, "%")
            report(f"{what}: that value, of its upper bound", 100 * value / budget["value_upper_bound"], "%")
        report(
            f"{what}: best robustness, of its bound", 100 * robustness / budget["robustness_upper_bound"], "%"
        )


def main(*names: str) -> None:
    with TemporaryDirectory() as folder:
        scratch = Path(folder)
        if unit_seconds := None if QUICK else released_seconds(scratch):
            report("T: release 0.1.0 on its example", unit_seconds, "s")
        else:
            skipped("T", "it takes the whole size, and a clone with the release's commit")
        for name in names or [name for name in CASES if name != "invented"]:
            measure(name, scratch / name, unit_seconds)


if __name__ == "__main__":
    main(*sys.argv[1:])
