"""The heuristic repair order against the exact one, and against the genetic algorithm in CPU time."""

import time
from functools import partial
from itertools import count, islice

import numpy as np

from benchmarks.measuring import cpu_timed, report, sized
from benchmarks.patterns import patterns_under, prepared_example, random_scheme, true_curve, true_efficiency
from tests.support.networks import invented, random_hours
from windfirm.planning.evaluation import PreparedStudy
from windfirm.planning.search.sketch import spread_sample
from windfirm.recovery.exact import best_orders
from windfirm.recovery.genetic import breed
from windfirm.recovery.repairs import POLISHED_UP_TO, plan_repairs
from windfirm.recovery.subsets import all_performances, new_subsets
from windfirm.study.settings import ModelSettings
from windfirm.traffic.model import TrafficModel, prepare_traffic
from windfirm.traffic.performance import performance

SETTINGS = ModelSettings()
PATTERNS, CLOSED = sized(200, quick=10), range(10, 15)
# Segments, zones and the share of one-way roads. Small networks are the hard ones: most of them is closed.
INVENTED = [(16, 6, 0), (20, 8, 0.2), (24, 5, 0.1), (30, 10, 0), (18, 9, 0.3)]
LARGE_PATTERNS, TIMES_AS_LONG = sized(60, quick=4), 100
RANDOM_STATES = sized(5000, quick=500)


def main() -> None:
    prepared = prepared_example()
    of_example = (
        hours
        for seed in count()
        for hours in patterns_under(prepared, random_scheme(prepared, seed))
        if np.count_nonzero(hours) in CLOSED
    )
    against_exact("example", [(prepared.traffic, hours) for hours in islice(of_example, PATTERNS)])
    cases, each = [], PATTERNS // len(INVENTED)
    for seed, shape in enumerate(INVENTED, start=100):
        traffic = prepare_traffic(*invented(seed, *shape), SETTINGS)
        cases += [(traffic, hours) for hours in random_hours(seed, each, shape[0], np.resize(CLOSED, each))]
    against_exact("invented networks", cases)

    patterns = patterns_under(prepared, random_scheme(prepared, 0))
    large = patterns[
        spread_sample(np.flatnonzero((patterns > 0).sum(axis=1) > POLISHED_UP_TO), LARGE_PATTERNS)
    ]
    against_genetic(prepared.traffic, large)
    approximations(prepared, large)


def against_exact(name: str, cases: list[tuple[TrafficModel, np.ndarray]]) -> None:
    shortfalls = []
    for traffic, hours in cases:
        closed = np.flatnonzero(hours)
        table = all_performances(traffic, new_subsets(traffic, closed))
        orders = closed[best_orders(table, table, hours[None, closed], 1, True)[0][0]], _order(traffic, hours)
        best, found = (true_efficiency(traffic, hours, order) for order in orders)
        shortfalls.append(100 * (1 - found / best))
    what = f"{len(cases)} patterns of 10-14 closed, {name}"
    report(f"{what}: mean below the best", np.mean(shortfalls), "%", at_most=0.5)
    report(f"{what}: worst", max(shortfalls), "%", at_most=2)


def against_genetic(traffic: TrafficModel, patterns: np.ndarray) -> None:
    """The genetic algorithm gets our warm-started solver, and remembers the states that it has solved."""
    efficiencies = []
    for hours in patterns:
        ours, seconds = cpu_timed(partial(_order, traffic, hours), repeats=2)
        deadline = time.process_time() + TIMES_AS_LONG * seconds
        bred = next(order for order, _ in breed(traffic, hours, 1, True) if time.process_time() > deadline)
        efficiencies.append([true_efficiency(traffic, hours, order) for order in (ours, bred)])
    own, genetic = np.mean(efficiencies, axis=0)
    report(
        f"{len(patterns)} large patterns: efficiency, genetic given {TIMES_AS_LONG} times as long", genetic
    )
    report(f"{len(patterns)} large patterns: efficiency, heuristic", own, at_least=genetic)


def approximations(prepared: PreparedStudy, patterns: np.ndarray) -> None:
    study = prepared.study
    fine = prepare_traffic(study.network, study.demand, ModelSettings(equilibrium_gap=1e-9))
    states = np.random.default_rng(0).random((RANDOM_STATES, study.network.segment_count)) < 0.1
    errors = np.abs(performance(prepared.traffic, states) - performance(fine, states))
    report(f"Error of P at the default gap, worst of {RANDOM_STATES} states", errors.max(), at_most=0.001)
    report_curve_errors("Example", prepared.traffic, fine, patterns)


def report_curve_errors(name: str, traffic: TrafficModel, fine: TrafficModel, patterns: np.ndarray) -> None:
    """The figures of long recovery curves, against those from settling `fine` at every point."""
    found, errors, point_errors = plan_repairs(traffic, patterns, SETTINGS), [], []
    for storm, hours in enumerate(patterns):
        table = found.timetable(storm)
        point_errors.append(table.curve_performance[:-1] - true_curve(fine, hours, table.segment))
        errors.append(np.average(point_errors[-1], weights=hours[table.segment]))
    report(f"{name}: error of recovery efficiency, mean", np.mean(errors))
    report(f"{name}: error of recovery efficiency, worst storm", np.abs(errors).max())
    report(f"{name}: error of P at a point of a curve, worst", np.abs(np.concatenate(point_errors)).max())


def _order(traffic: TrafficModel, hours: np.ndarray) -> np.ndarray:
    return plan_repairs(traffic, hours[None], SETTINGS).order


if __name__ == "__main__":
    main()
