"""The main job on the example: compiling its kernels, three budgets on the command line, and one more."""

import json
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from pydantic import BaseModel

from benchmarks.hainan import BUDGETS, write_hainan
from benchmarks.measuring import QUICK, CommandRun, report, report_time, run_windfirm, sized, skipped
from windfirm.io.study_folder import read_study
from windfirm.schemas.optimization import OptimizeRequest
from windfirm.steps.cache import FileCache
from windfirm.steps.direct import DirectRunner
from windfirm.workflows.precompiling import precompile
from windfirm.workflows.registry import run_request

ANOTHER_BUDGET = 40e6
EFFORT = sized(1.0, quick=0.2)


def compiling(scratch: Path) -> None:
    """A search so brief that its time is nearly all compiling."""
    study = write_hainan(scratch / "brief", years=4)
    empty = {"WINDFIRM_HOME": str(scratch / "cold"), "NUMBA_CACHE_DIR": str(scratch / "kernels")}
    run = run_windfirm("optimize", study, "--budget", 5e6, "--effort", 0.02, "--max-schemes", 3, env=empty)
    report_run("Compiling, on the first run", run, seconds=480, gigabytes=2)


def three_budgets(study: Path, home: Path) -> None:
    options = [word for budget in BUDGETS for word in ("--budget", budget)]
    run = run_windfirm(
        "optimize", study, *options, "--effort", EFFORT, "--json", env={"WINDFIRM_HOME": str(home)}
    )
    report_run("Three budgets", run, seconds=120, gigabytes=1.5)
    budgets = json.loads(run.output)["budgets"]
    report("Three budgets: fewest schemes at one", min(len(b["schemes"]) for b in budgets), at_least=8)
    report(
        "Three budgets: greatest gap of the least loss", max(b["least_loss"]["relative_gap"] for b in budgets)
    )


def report_run(name: str, run: CommandRun, seconds: float, gigabytes: float) -> None:
    report_time(name, run.seconds, run.cpu_seconds, at_most=seconds)
    report(f"{name}: peak memory", run.peak_gb, "GB", at_most=gigabytes)


def one_more_budget(study: Path, home: Path) -> None:
    """In a process that has loaded the model, as the service's worker is."""
    shown_after: list[tuple[float, float]] = []

    def note(name: str, document: BaseModel) -> None:
        if name == "schemes":
            shown_after.append((time.perf_counter() - start, time.process_time() - cpu_start))

    precompile()
    runner = DirectRunner(FileCache(home / "cache" / "steps"), on_publish=note)
    start, cpu_start = time.perf_counter(), time.process_time()
    run_request(runner, read_study(study), OptimizeRequest(budgets=[ANOTHER_BUDGET], effort=EFFORT))
    report_time("One more budget, to its first verified scheme", *shown_after[0], at_most=5)
    report_time("One more budget", *shown_after[-1], at_most=30)


def main() -> None:
    run = min((run_windfirm("--help") for _ in range(5)), key=lambda run: run.seconds)
    report_time("windfirm --help", run.seconds, run.cpu_seconds, at_most=0.3)
    with TemporaryDirectory() as folder:
        scratch = Path(folder)
        if QUICK:
            skipped("Compiling, on the first run", "it has no smaller size")
        else:
            compiling(scratch)
        study = write_hainan(scratch / "hainan")
        three_budgets(study, scratch / "home")
        one_more_budget(study, scratch / "home")


if __name__ == "__main__":
    main()
