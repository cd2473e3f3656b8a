"""Format 2 on the example: its time beside release 0.1.0's, and whether fresh draws confirm its gains."""

import io
import subprocess
import tarfile
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.hainan import BUDGETS, write_hainan
from benchmarks.measuring import QUICK, CommandRun, report, report_time, run_windfirm, sized, skipped
from windfirm.io.study_folder import read_study
from windfirm.planning.evaluation import evaluate_schemes, prepare_model
from windfirm.planning.model import Draws
from windfirm.schemas.optimization import Optimization
from windfirm.steps.cache import FileCache
from windfirm.steps.direct import DirectRunner
from windfirm.study.scheme import as_planted, scheme_of

RELEASE = "e6c676e87aac53e474c7502eed614a4eb668ab23"
FIGURES = ("worst_storms_served_share", "service_days_lost", "person_hours_cut_off")
MORE_DRAWS = 10


def three_budgets(study: Path, home: Path, **environment: str) -> CommandRun:
    options = [word for budget in BUDGETS for word in ("--budget", budget)]
    environment["WINDFIRM_HOME"] = str(home)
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
    return three_budgets(
        write_hainan(scratch / "released"), scratch / "released-home", **released
    ).cpu_seconds


def confirm_gains(folder: Path, home: Path, result: Optimization) -> None:
    """The same storms, with other random numbers and no shortcut in the repairs beyond format 1's."""
    study, runner = read_study(folder), DirectRunner(FileCache(home / "cache" / "steps"))
    prepared = prepare_model(runner, study, seed=0)
    usual = prepared.draws
    more = Draws(seed=1, recovery=MORE_DRAWS * usual.recovery, connection=MORE_DRAWS * usual.connection)
    chosen = [
        (f"{budget.budget / 1e6:g}M, {mark}", scheme)
        for budget in result.budgets
        for scheme in budget.schemes
        for mark in scheme.marks
        if scheme.plan and (mark == "recommended" or (mark == "most_robust" and budget is result.budgets[0]))
    ]
    schemes = [as_planted(study), *(scheme_of(study, scheme.plan) for _, scheme in chosen)]
    outcomes = evaluate_schemes(runner, "evaluate", replace(prepared, draws=more), schemes)
    baseline, *others = (outcome.figures(study.settings.model.alpha) for outcome in outcomes)
    for (name, scheme), confirmed in zip(chosen, others, strict=True):
        for figure in FIGURES:
            promised = getattr(scheme, figure) - getattr(result.baseline, figure)
            error = abs((confirmed[figure] - baseline[figure]) / promised - 1) if promised else 0
            report(f"{name}: error of the gain in {figure}", 100 * error, "%", at_most=5)


def main() -> None:
    with TemporaryDirectory() as folder:
        scratch = Path(folder)
        study, home = write_hainan(scratch / "hainan", format=2), scratch / "home"
        run = three_budgets(study, home)
        report_time("Three budgets", run.seconds, run.cpu_seconds)
        report("Three budgets: peak memory", run.peak_gb, "GB", at_most=1.5)
        result = Optimization.model_validate_json(run.output)
        schemes = [scheme for budget in result.budgets for scheme in budget.schemes]
        served = max(scheme.standard_errors["worst_storms_served_share"] for scheme in schemes)
        lost = max(
            scheme.standard_errors["service_days_lost"] / scheme.service_days_lost for scheme in schemes
        )
        report("Greatest standard error of the trips still possible", 100 * served, "points", at_most=0.2)
        report("Greatest standard error of the service lost", 100 * lost, "%", at_most=2)
        confirm_gains(study, home, result)
        if seconds := None if QUICK else released_seconds(scratch):
            report("Release 0.1.0 on its example: processor time", seconds, "s")
            report("Three budgets, in multiples of that", run.cpu_seconds / seconds, at_most=2)
        else:
            skipped("Release 0.1.0 on its example", "it takes the whole size, and a clone with its commit")


if __name__ == "__main__":
    main()
