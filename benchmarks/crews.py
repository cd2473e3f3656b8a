"""Crews that travel: how good their timetables are, how fast they come, and what travel changes."""

import math
import time
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from scipy.stats import kendalltau

from benchmarks.measuring import cpu_timed, reference_data, report, report_time, sized, skipped
from benchmarks.regions import make_puerto_rico
from tests.support.crews import assert_can_be_driven, invented_case, least_by_enumeration, respond_to
from windfirm.arrays import Floats
from windfirm.damage.pattern import blocking_trees
from windfirm.damage.stand import stand_of
from windfirm.hazard.storm_sets import prepare_storms
from windfirm.io.study_folder import read_example, read_study
from windfirm.planning.evaluation import prepare_roads
from windfirm.response.crews.region import region_of
from windfirm.response.crews.search import greedy
from windfirm.response.depots import proposed_depots
from windfirm.response.ensemble import Members
from windfirm.schemas.optimization import OptimizeRequest
from windfirm.schemas.response import FieldReport, RespondRequest, TrackFile
from windfirm.steps.cache import FileCache
from windfirm.steps.direct import DirectRunner
from windfirm.study.scheme import scheme_of
from windfirm.study.study import Study
from windfirm.workflows.precompiling import with_years
from windfirm.workflows.registry import run_request

CREWS, HOURS_PER_TREE, MEMBERS = 20, 1 / 6, sized(50, quick=4)
# Invented storms that cross the whole of each island a day after their forecast.
OVER_HAINAN = "hour,lon,lat,wind_ms\n0,115.2,17.4,55\n24,110.8,19.0,62\n36,108.9,19.6,48\n48,107.0,20.4,40\n"
OVER_PUERTO_RICO = "hour,lon,lat,wind_ms\n0,-62,16.3,65\n24,-65.8,18,65\n36,-67.3,18.7,50\n48,-69,19.8,48\n"


def main() -> None:
    example = read_example(2)
    against_enumeration()
    against_nearest_first(with_real_crews(example))
    speed("The example", with_real_crews(example), OVER_HAINAN, seconds=10)
    if data := reference_data():
        with TemporaryDirectory() as folder:
            make_puerto_rico(data, Path(folder, "study"))
            speed(
                "Puerto Rico",
                with_real_crews(read_study(Path(folder, "study"))),
                OVER_PUERTO_RICO,
                seconds=60,
            )
    else:
        skipped("Crews on Puerto Rico", "WINDFIRM_REFERENCE_DATA is not set")
    effect_of_travel(example)


def with_real_crews(study: Study, crews: int = CREWS, hours_per_tree: float = HOURS_PER_TREE) -> Study:
    model = study.settings.model.model_copy(update={"repair_hours_per_tree": hours_per_tree})
    depots = proposed_depots(study.network, study.zones, study.trees.sum(axis=1), crews)
    return replace(study, depots=depots, settings=study.settings.model_copy(update={"model": model}))


def against_enumeration() -> None:
    excess = []
    for seed in range(100, sized(130, quick=102)):
        rest = {"shift_hours": 4, "rest_hours": 3} if seed % 2 else {}
        size = {"closed": 5 - (seed % 3 == 2), "crews": 1 + seed % 3, "oneway_share": 0.3 * (seed % 4 == 0)}
        study, hours = invented_case(seed, **size, **rest)
        people, days = least_by_enumeration(study, hours)
        excess.append(respond_to(study, hours, order="trips").service_days_lost / days - 1)
        if people:
            excess.append(respond_to(study, hours, order="hospitals").person_hours_cut_off / people - 1)
    report(f"Worst of {len(excess)} small timetables, above enumeration", 100 * max(excess), "%", at_most=2)


def against_nearest_first(study: Study) -> None:
    """On the recorded storms that fell most trees."""
    with TemporaryDirectory() as folder:
        runner = DirectRunner(FileCache(Path(folder)))
        exposure = prepare_storms(runner, study, 0, historical=True).exposure
        worst = np.argsort(-blocking_trees(exposure, stand_of(study)).sum(axis=1))[: sized(10, quick=1)]
        for order in ("hospitals", "trips"):
            losses = []
            for storm in worst:
                request = RespondRequest(storm=exposure.storm_ids[storm], historical=True, order=order)
                response = run_request(runner, study, request)
                assert_can_be_driven(study, response)
                losses.append(
                    (response.person_hours_cut_off, response.travel.nearest_first_person_hours)
                    if order == "hospitals"
                    else (response.service_days_lost, response.travel.nearest_first_service_days)
                )
            own, rival = np.transpose(losses)
            report(
                f"Serving {order}: less loss than nearest-first, over {len(own)} storms",
                100 * (1 - own.sum() / rival.sum()),
                "%",
            )
            report(f"Serving {order}: in the storm with the least gain", 100 * (1 - own / rival).min(), "%")


def speed(name: str, study: Study, forecast: str, seconds: float) -> None:
    """The steps of an ensemble share out over the cores. A new plan is one step, on one of them."""
    request = RespondRequest(track_file=TrackFile(name="forecast.csv", text=forecast), order="hospitals")
    run_request(DirectRunner(), study, RespondRequest(blocked=[]))  # a running worker has its kernels
    with TemporaryDirectory() as folder:
        run = partial(run_request, DirectRunner(FileCache(Path(folder))), study)
        request = request.model_copy(update={"ensemble": True, "members": MEMBERS})
        start = time.perf_counter()
        response, spent = cpu_timed(partial(run, request))
        report_time(
            f"{name}: {MEMBERS} members and {CREWS} crews",
            time.perf_counter() - start,
            spent,
            at_most=seconds,
        )
        report(f"{name}: segments closed", len(response.closed))
        report(
            f"{name}: person-hours saved by where to wait",
            100 * response.waiting.person_hours_saved / response.waiting.person_hours_as_placed,
            "%",
        )
        first = response.repairs[0]
        cleared = FieldReport(segment=first.segment, state="cleared", crew=first.crew, node=first.to_node)
        again, spent = cpu_timed(partial(run, request.model_copy(update={"reports": [cleared]})))
        report(f"{name}: planning again, processor time", spent, "s", at_most=2)
    assert first.segment not in again.closed


def effect_of_travel(example: Study) -> None:
    """The same greedy order and the same draws, with and without travel, and never two crews on a link."""
    example = with_years(example, sized(60, quick=5))
    search = OptimizeRequest(budgets=[25e6], effort=0.1, max_schemes=8)
    plans = [{}, *(scheme.plan for scheme in run_request(DirectRunner(), example, search).budgets[0].schemes)]
    own = example.settings.model
    forces = {
        "The example's one force": with_real_crews(example, own.crews, own.repair_hours_per_tree),
        f"{CREWS} real crews": with_real_crews(example),
    }
    for name, study in forces.items():
        by_storm = np.array(list(_figures(study, plans)))
        flying, driving = by_storm.mean(axis=1).swapaxes(0, 1)
        for at, figure in enumerate(("hours until all is open", "service lost", "person-hours cut off")):
            report(f"{name}: {figure}, with travel over without", driving[0, at] / flying[0, at], "×")
        tau = kendalltau(flying[1:, 1], driving[1:, 1]).statistic
        report(f"{name}: {len(plans) - 1} schemes by service lost, Kendall's tau", tau)
        halves = (by_storm[1:, first::2, 0, 1].sum(axis=1) for first in (0, 1))
        report(
            f"{name}: the same between two halves of the storms, without travel",
            kendalltau(*halves).statistic,
        )
        report(
            f"{name}: worst scheme above best, without travel",
            100 * np.ptp(flying[1:, 1]) / flying[1:, 1].min(),
            "%",
        )
        chosen = driving[1 + flying[1:, 1].argmin(), 1]
        report(
            f"{name}: service lost by the best without travel, above the best with",
            100 * (chosen / driving[1:, 1].min() - 1),
            "%",
        )


def _figures(study: Study, plans: list[dict[str, str]]) -> Iterator[Floats]:
    """For each plan, [storm, without travel or with, figure], over storms that the search did not see."""
    runner = DirectRunner()
    exposure, roads = prepare_storms(runner, study, seed=1).exposure, prepare_roads(runner, study)
    region = replace(
        region_of(runner, study, roads, study.zones, study.depots), both_ends_from_hours=math.inf
    )
    start = region.ground.roads.junction[study.depots.node].repeat(study.depots.crews)
    for plan in plans:
        trees = roads.links.summed(blocking_trees(exposure, stand_of(study, scheme_of(study, plan))))
        storms = Members(exposure.storm_ids, trees, study.settings.model, 1).hours(1)[:, 0]
        figures = np.zeros((len(storms), 2, 3))
        for storm, hours in enumerate(storms):
            for travels in (0, 1) if hours.any() else ():
                clearance = replace(region, travels=bool(travels)).clearance(hours, start)
                moves = greedy(clearance)
                figures[storm, travels] = (
                    moves.opens_at.max(),
                    clearance.loss(moves),
                    clearance.hours_cut_off_a_person(moves),
                )
        yield figures


if __name__ == "__main__":
    main()
