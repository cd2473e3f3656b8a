"""The search at one budget, beside itself with parts taken out or with more effort, and beside plain NSGA-II.

Each search is charged from the tracks on, as if it ran alone. Hypervolume is of the reported figures, from
the roads as planted. Arguments name the studies, give `seeds=N`, and with `tenfold` add ten times the effort.
"""

import sys
import time
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from unittest.mock import patch

import moocore
import numpy as np
from threadpoolctl import threadpool_limits

from benchmarks.hainan import BUDGETS, read_hainan
from benchmarks.measuring import reference_data, report, sized
from benchmarks.plain_search import PlainSearch
from benchmarks.regions import make_puerto_rico
from windfirm.arrays import Floats, Ints
from windfirm.io.study_folder import read_study
from windfirm.planning.objectives import to_minimise
from windfirm.planning.search.descent import Descended
from windfirm.planning.search.guided import GuidedSearch
from windfirm.schemas.optimization import OptimizeRequest
from windfirm.steps.direct import DirectRunner
from windfirm.study.study import Study
from windfirm.workflows.precompiling import precompile_all
from windfirm.workflows.registry import run_request

EFFORT = sized(1.0, quick=0.2)


def read_puerto_rico() -> Study:
    with TemporaryDirectory() as scratch:
        make_puerto_rico(reference_data(), Path(scratch, "study"))
        return read_study(Path(scratch, "study"))


STUDIES = {"example": lambda: read_hainan(format=2), "format-1": read_hainan, "puerto-rico": read_puerto_rico}


@dataclass(frozen=True)
class Found:
    hypervolume: float
    cpu_seconds: float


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


def hypervolume(runner: DirectRunner, study: Study, request: OptimizeRequest) -> float:
    result = run_request(runner, study, request)
    as_planted, *points = (
        to_minimise(dict(each), study.settings.model)
        for each in (result.baseline, *result.budgets[0].schemes)
    )
    return moocore.hypervolume(np.array(points), ref=as_planted)


def without_forest() -> AbstractContextManager:
    return patch("windfirm.planning.search.guided.train_forest", lambda *_: (None, None))


def without_breeding() -> AbstractContextManager:
    def unbred(search: GuidedSearch, budget: float, descended: list[Descended]) -> tuple[Ints, Floats]:
        seeds = np.array([each.picks for each in descended])
        return seeds, search.estimator.objectives(seeds)

    return patch.object(GuidedSearch, "_breed", unbred)


def plain_nsga(cpu_seconds: float) -> AbstractContextManager:
    def trade_offs(search: GuidedSearch, budget: float, least_loss: Ints, count: int) -> tuple[Ints, int]:
        return PlainSearch(search.estimator, budget, least_loss).search(cpu_seconds, count), 0

    return patch.object(GuidedSearch, "trade_offs", trade_offs)


def compare(name: str, study: Study, seed: int, tenfold: bool) -> None:
    steps, usual = MeteredSteps(), OptimizeRequest(budgets=[BUDGETS[0]], seed=seed, effort=EFFORT)

    def found(change: AbstractContextManager, request: OptimizeRequest = usual) -> Found:
        with change:
            return Found(*steps.charge(hypervolume, study, request))

    ours = found(nullcontext())
    report(f"{name}, seed {seed}: processor time", ours.cpu_seconds, "s")
    others = {"without the forest": found(without_forest()), "without NSGA-II": found(without_breeding())}
    if name != "puerto-rico":
        with without_forest():
            others["without either"] = found(without_breeding())
        # It gets the time of our whole run for breeding alone.
        others["plain NSGA-II"] = found(plain_nsga(ours.cpu_seconds))
    if tenfold:
        others["ten times the effort"] = found(
            nullcontext(), usual.model_copy(update={"effort": 10 * EFFORT})
        )
    for what, other in others.items():
        case = f"{name}, seed {seed}, {what}"
        at_most = 100 / 0.98 if what == "ten times the effort" else None
        report(
            f"{case}: hypervolume, of Windfirm's",
            100 * other.hypervolume / ours.hypervolume,
            "%",
            at_most=at_most,
        )
        report(f"{case}: processor time", other.cpu_seconds, "s")


def main(*words: str) -> None:
    seeds = next((int(word.partition("=")[2]) for word in words if word.startswith("seeds=")), 1)
    threadpool_limits(1)
    precompile_all()
    for name in [word for word in words if word in STUDIES] or ["example", "format-1"]:
        study = STUDIES[name]()
        for seed in range(seeds):
            compare(name, study, seed, "tenfold" in words)


if __name__ == "__main__":
    main(*sys.argv[1:])
