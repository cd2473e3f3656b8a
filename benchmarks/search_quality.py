"""Hypervolume of the search on the example, against the plain search given the same time.

Each runs on one thread and is timed by its processor time, so that seeds can run side by side. The time
given to the plain search is all that Windfirm's takes for that budget alone, training and verifying
included; its own schemes are then verified for free. An argument sets the number of seeds.
"""

import sys
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

import moocore
import numpy as np
from threadpoolctl import threadpool_limits

from benchmarks.measuring import EXAMPLE_BUDGETS, report
from benchmarks.plain_search import PlainSearch
from windfirm.io.example import EXAMPLE_FOLDER
from windfirm.io.study_folder import read_study
from windfirm.planning.choices import choices_of
from windfirm.planning.evaluation import prepare_model
from windfirm.planning.search.pareto import representatives
from windfirm.planning.search.training import train_forest
from windfirm.planning.search.verifier import Verifier, objectives_of
from windfirm.schemas.optimization import OptimizeRequest
from windfirm.steps.cache import FileCache
from windfirm.steps.direct import DirectRunner, usable_cores
from windfirm.workflows.registry import run_request


def compare(seed: int) -> list[tuple[float, float, float, float, float]]:
    """For each budget: the ratios of hypervolume and of least loss, the gap, the seconds, the evaluations."""
    threadpool_limits(1)
    study, rows = read_study(EXAMPLE_FOLDER), []
    with TemporaryDirectory() as scratch:
        runner = DirectRunner(FileCache(Path(scratch)), threads=1)
        verifier = Verifier(runner, prepare_model(runner, study, seed), choices_of(study))
        nothing = verifier.baseline.objectives
        start = time.process_time()
        train_forest(verifier, 1, seed)
        trained = time.process_time()
        plain = PlainSearch(verifier, seed)
        saved_on_training = (trained - start) - (time.process_time() - trained)
        for budget in EXAMPLE_BUDGETS:
            start = time.process_time()
            (found,) = run_request(runner, study, OptimizeRequest(budgets=[budget], seed=seed)).budgets
            seconds = time.process_time() - start + saved_on_training
            ours = np.array(
                [
                    (each.expected_loss, -each.cvar_robustness, -each.recovery_efficiency)
                    for each in found.schemes
                ]
            )
            schemes, estimates, evaluations = plain.front(budget, seconds)
            chosen = representatives(estimates, estimates.max(axis=0), len(ours))
            theirs = objectives_of(verifier.verify(schemes[chosen]))
            volumes = [moocore.hypervolume(points, ref=nothing) for points in (ours, theirs)]
            least_loss_ratio = theirs[:, 0].min() / ours[:, 0].min()
            assert found.least_loss
            rows.append(
                (
                    volumes[0] / volumes[1],
                    least_loss_ratio,
                    found.least_loss.relative_gap,
                    seconds,
                    evaluations,
                )
            )
    return rows


def main(seeds: int = 5) -> None:
    with ProcessPoolExecutor(usable_cores()) as pool:
        by_budget = np.array(list(pool.map(compare, range(seeds)))).transpose(1, 2, 0)
    for budget, (volume, loss, gap, seconds, evaluations) in zip(EXAMPLE_BUDGETS, by_budget, strict=True):
        name = f"Search at {budget / 1e6:.0f}M"
        report(f"{name}: hypervolume over plain, median of {seeds}", np.median(volume), "x", at_least=1.15)
        report(f"{name}: hypervolume over plain, least", volume.min(), "x")
        report(f"{name}: plain least loss over the optimum, median", np.median(loss), "x")
        report(f"{name}: proven gap of the least loss, greatest", gap.max())
        report(f"{name}: time for the plain search after training, median", np.median(seconds), "s")
        report(f"{name}: evaluations by the plain search, median", np.median(evaluations))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
