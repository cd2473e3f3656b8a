"""The main job on the example, through the command line: from cold, with kernels compiled, and once more."""

import json
import time
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from pydantic import BaseModel

from benchmarks.measuring import EXAMPLE_BUDGETS, CommandRun, reference_data, report, run_windfirm, skipped
from windfirm.io.example import write_example
from windfirm.io.study_folder import read_study
from windfirm.schemas.optimization import OptimizeRequest
from windfirm.steps.cache import FileCache
from windfirm.steps.direct import DirectRunner
from windfirm.workflows.precompiling import precompile
from windfirm.workflows.registry import run_request

ANOTHER_BUDGET = 40e6
CMA_YEARS = range(1949, 2016)


def optimize(study: Path, home: Path, **env: str) -> CommandRun:
    budgets = [word for budget in EXAMPLE_BUDGETS for word in ("--budget", budget)]
    return run_windfirm("optimize", study, *budgets, "--json", env={"WINDFIRM_HOME": str(home), **env})


def report_run(name: str, run: CommandRun, seconds: float, gigabytes: float) -> None:
    result: dict[str, Any] = json.loads(run.output)
    report(f"{name}: time", run.seconds, "s", at_most=seconds)
    report(f"{name}: peak memory", run.peak_gb, "GB", at_most=gigabytes)
    report(
        f"{name}: fewest schemes at a budget", min(len(b["schemes"]) for b in result["budgets"]), at_least=8
    )


def one_more_budget(study: Path, home: Path) -> None:
    """In a process that has loaded the model, as the service's worker is."""
    shown_after: list[float] = []

    def note(name: str, document: BaseModel) -> None:
        if name == "schemes":
            shown_after.append(time.perf_counter() - start)

    precompile()
    runner = DirectRunner(FileCache(home / "cache" / "steps"), on_publish=note)
    start = time.perf_counter()
    run_request(runner, read_study(study), OptimizeRequest(budgets=[ANOTHER_BUDGET]))
    report("Example, one more budget: first verified scheme", shown_after[0], "s", at_most=5)
    report("Example, one more budget: time", shown_after[-1], "s", at_most=30)


def with_cma_tracks(study: Path, data: Path) -> Path:
    for bundled in (study / "tracks").iterdir():
        bundled.unlink()
    for path in (data / "tracks" / "cma").iterdir():
        if any(str(year) in path.name for year in CMA_YEARS):
            (study / "tracks" / path.name).write_bytes(path.read_bytes())
    return study


def main() -> None:
    report("windfirm --help", min(run_windfirm("--help").seconds for _ in range(5)), "s", at_most=0.3)
    with TemporaryDirectory() as folder:
        scratch = Path(folder)
        study, kernels = scratch / "hainan", str(scratch / "kernels")
        write_example(study)
        report_run("Example, from cold", optimize(study, scratch / "cold", NUMBA_CACHE_DIR=kernels), 600, 2)
        warm = optimize(study, scratch / "warm", NUMBA_CACHE_DIR=kernels)
        report_run("Example, kernels compiled", warm, 120, 1.5)
        one_more_budget(study, scratch / "warm")
        if data := reference_data():
            cma = optimize(with_cma_tracks(study, data), scratch / "cma", NUMBA_CACHE_DIR=kernels)
            report_run("Example on CMA 1949-2015, kernels compiled", cma, 600, 2)
        else:
            skipped("Example on CMA 1949-2015", "WINDFIRM_REFERENCE_DATA is not set")


if __name__ == "__main__":
    main()
