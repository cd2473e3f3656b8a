"""The search on the example, beside its annealing alone and beside NSGA-II alone in the same processor time.

Each search is charged for one budget from the tracks on, as if it ran alone. Hypervolume is of figures from
the full model, measured from the roads as planted. An argument sets the number of seeds.
"""

import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from itertools import product
from typing import Any
from unittest.mock import patch

import moocore
import numpy as np
from threadpoolctl import threadpool_limits

from benchmarks.hainan import BUDGETS, read_hainan
from benchmarks.measuring import report, sized
from benchmarks.plain_search import PlainSearch
from windfirm.arrays import Floats, Ints
from windfirm.planning.choices import choices_of
from windfirm.planning.evaluation import prepare_model
from windfirm.planning.search.guided import GuidedSearch
from windfirm.planning.search.verifier import Verifier, objective_table
from windfirm.schemas.optimization import OptimizeRequest
from windfirm.steps.direct import DirectRunner, usable_cores
from windfirm.study.study import Study
from windfirm.workflows.precompiling import BRIEF_SEARCH
from windfirm.workflows.registry import run_request

SEEDS, EFFORT = 1, sized(1.0, quick=0.2)
OURS, ANNEALING, KNAPSACK = "Windfirm", "annealing alone", "the knapsack scheme alone"
PLAIN, BREEDING = "seeded plain NSGA-II", "Windfirm's NSGA-II alone"


@dataclass(frozen=True)
class Found:
    objectives: Floats
    cpu_seconds: float | None = None
    evaluations: int | None = None


class MeteredSteps:
    """A cache that computes a step once, but charges its processor time to every search that takes it."""

    def __init__(self) -> None:
        self._known: dict[str, tuple[Any, float]] = {}
        self._paid: set[str] = set()
        self._owed_seconds = 0.0

    def fetch(self, key: str, compute: Callable[[], Any]) -> Any:
        if key not in self._known:
            start = time.process_time()
            self._known[key] = compute(), time.process_time() - start
        elif key not in self._paid:
            self._owed_seconds += self._known[key][1]
        self._paid.add(key)
        return self._known[key][0]

    def charge(self, search: Callable[..., Any], *args: object) -> tuple[Any, float]:
        """The result of `search(runner, *args)`, and the seconds that it would take with an empty cache."""
        self._paid, self._owed_seconds, start = set(), 0.0, time.process_time()
        result = search(DirectRunner(self, threads=1), *args)
        return result, time.process_time() - start + self._owed_seconds


def whole_search(runner: DirectRunner, study: Study, request: OptimizeRequest) -> Floats:
    (found,) = run_request(runner, study, request).budgets
    return np.array([(s.expected_loss, -s.cvar_robustness, -s.recovery_efficiency) for s in found.schemes])


def annealing_alone(runner: DirectRunner, study: Study, request: OptimizeRequest) -> Floats:
    """Nothing is bred, so no forest is trained: the annealed seeds go straight to be verified."""

    def unbred(search: GuidedSearch, budget: float, seeds: Ints) -> tuple[Ints, Floats]:
        assert len(seeds) <= request.max_schemes, "choosing among the seeds would need their objectives"
        return seeds, np.zeros((len(seeds), 3))

    with patch.object(GuidedSearch, "_breed", unbred):
        return whole_search(runner, study, request)


def set_up_plain(runner: DirectRunner, study: Study, request: OptimizeRequest) -> tuple[PlainSearch, Floats]:
    verifier = Verifier(runner, prepare_model(runner, study, request.seed), choices_of(study))
    return PlainSearch(verifier, request), verifier.baseline.objectives


def compare(seed: int, budget: float) -> None:
    threadpool_limits(1)
    whole_search(DirectRunner(), read_hainan(years=4), BRIEF_SEARCH)  # loads the kernels
    study, steps = read_hainan(), MeteredSteps()
    request = OptimizeRequest(budgets=[budget], seed=seed, effort=EFFORT)
    found = {
        OURS: Found(*steps.charge(whole_search, study, request)),
        ANNEALING: Found(*steps.charge(annealing_alone, study, request)),
    }
    (plain, as_planted), shared_seconds = steps.charge(set_up_plain, study, request)
    seconds = found[OURS].cpu_seconds
    for name in (PLAIN, BREEDING):
        schemes, evaluations = plain.search(seconds - shared_seconds, textbook=name == PLAIN)
        found[name] = Found(objective_table(schemes), seconds, evaluations)
    found[KNAPSACK] = Found(objective_table([plain.knapsack]))
    report_searches(f"{budget / 1e6:.0f}M, seed {seed}", found, as_planted)


def report_searches(case: str, found: dict[str, Found], as_planted: Floats) -> None:
    volume = {name: moocore.hypervolume(each.objectives, ref=as_planted) for name, each in found.items()}
    least_loss = found[KNAPSACK].objectives[0, 0]
    report(f"{case}: hypervolume over {PLAIN}", volume[OURS] / volume[PLAIN], "x", at_least=1.15)
    for name, each in found.items():
        what, best = f"{case}, {name}", each.objectives.min(axis=0)
        report(f"{what}: hypervolume, of Windfirm's", 100 * volume[name] / volume[OURS], "%")
        report(f"{what}: least loss, above the proven", 100 * (best[0] / least_loss - 1), "%")
        report(f"{what}: best robustness", -best[1])
        if each.cpu_seconds:
            report(f"{what}: processor time", each.cpu_seconds, "s")
        if each.evaluations:
            report(f"{what}: evaluations", each.evaluations)


def main(seeds: int = SEEDS) -> None:
    cases = list(product(range(seeds), sized(BUDGETS, quick=BUDGETS[:1])))
    # One process more than cores, so that an odd last case does not run alone.
    with ProcessPoolExecutor(usable_cores() + 1) as pool:
        list(pool.map(compare, *zip(*cases, strict=True)))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
