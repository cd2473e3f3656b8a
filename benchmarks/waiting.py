"""What a planner waits for on the example, in `windfirm serve`. All are wall times, for an idle machine."""

import os
import time
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

import httpx2

from benchmarks.measuring import QUICK, report, report_time, run_windfirm, skipped
from tests.support.runs import result_of, start
from tests.support.serving import serving

STUDY, FIRST_BUDGET, FURTHER_BUDGET = "/studies/example", 25e6, 15e6
POLL_SECONDS, EDITS = 0.05, 5
SPECIES_FIELDS = ("name", "local_name", "removal_fee", "median_ms", "dispersion")


def recommendation(api: httpx2.Client, run: str) -> dict:
    """As soon as the run has one to show."""
    while "schemes" not in (state := api.get(run).json())["parts"]:
        assert not state["finished_at"], state
        time.sleep(POLL_SECONDS)
    (budget,) = api.get(f"{run}/parts/schemes").json()["budgets"]
    return next(scheme for scheme in budget["schemes"] if "recommended" in scheme["marks"])


def search(api: httpx2.Client, what: str, budget: float, began: float, at_most: float) -> dict:
    run = start(api, STUDY, kind="optimize", budgets=[budget])
    scheme = recommendation(api, run)
    report(f"{what}, to a verified recommendation", time.perf_counter() - began, "s", at_most=at_most)
    result_of(api, run)
    report(f"{what}, to all the trade-offs", time.perf_counter() - began, "s")
    return scheme


def edit(api: httpx2.Client, method: str, part: str, body: dict) -> None:
    headers = {"If-Match": api.get(STUDY).headers["etag"]}
    api.request(method, f"{STUDY}/{part}", json=body, headers=headers).raise_for_status()


def edited_schemes(api: httpx2.Client, plan: dict[str, str]) -> None:
    seconds = []
    for left_out in list(plan)[:EDITS]:
        began = time.perf_counter()
        run = start(api, STUDY, kind="evaluate", plan={key: plan[key] for key in plan if key != left_out})
        while not api.get(run).json()["finished_at"]:
            time.sleep(POLL_SECONDS / 2)
        seconds.append(time.perf_counter() - began)
    report(
        f"An edited scheme, evaluated again: median of {EDITS}", sorted(seconds)[EDITS // 2], "s", at_most=0.5
    )


def main() -> None:
    run = min((run_windfirm("--help") for _ in range(5)), key=lambda run: run.seconds)
    report_time("windfirm --help", run.seconds, run.cpu_seconds, at_most=0.3)
    if QUICK:
        skipped("The first start and what follows", "it has no smaller size")
        return
    with TemporaryDirectory() as folder, patch.dict(os.environ, NUMBA_CACHE_DIR=str(Path(folder, "kernels"))):
        began = time.perf_counter()
        with serving(Path(folder, "home"), example=True) as served:
            api = served.api
            plan = search(api, "First start, with nothing compiled", FIRST_BUDGET, began, 60)["plan"]
            search(api, "A further budget", FURTHER_BUDGET, time.perf_counter(), 5)
            edited_schemes(api, plan)

            began = time.perf_counter()
            edit(api, "PATCH", "settings", {"rules": {"locked": [next(iter(plan))]}})
            search(api, "A refit after one lock", FIRST_BUDGET, began, 5)

            planted = next(work for work in plan.values() if work != "prune").rpartition(":")[2]
            species, began = api.get(f"{STUDY}/species/{planted}").json(), time.perf_counter()
            kept = {name: species[name] for name in SPECIES_FIELDS}
            edit(api, "PUT", f"species/{planted}", kept | {"price": 1.2 * species["price"]})
            search(api, "A refit after one price", FIRST_BUDGET, began, 5)


if __name__ == "__main__":
    main()
