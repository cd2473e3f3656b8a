"""Repair orders and timetables, against brute force."""

from dataclasses import fields
from functools import cache
from itertools import combinations, permutations

import numpy as np
import pytest

from tests.support import oracles
from tests.support.networks import demand_of, invented, network_of, random_hours
from windfirm.recovery.repairs import plan_repairs
from windfirm.study.settings import ModelSettings
from windfirm.traffic.model import prepare_traffic
from windfirm.traffic.performance import performance

DEFAULT_GAP = ModelSettings().equilibrium_gap
KINDS = [{}, {"mirrored": True}, {"oneway_share": 0.2}]


class Roads:
    def __init__(self, seed, segments, zones, gap=1e-10, **kind):
        self.segments, self.gap = segments, gap
        self.traffic = prepare_traffic(*invented(seed, segments, zones, **kind), self.settings())
        self.performance_of = cache(lambda closed: self.performances([closed])[0])

    def settings(self, **changes):
        return ModelSettings(equilibrium_gap=self.gap, **changes)

    def plan(self, hours, **changes):
        return plan_repairs(self.traffic, np.atleast_2d(hours), self.settings(**changes))

    def performances(self, states):
        flags = np.zeros((len(states), self.segments), dtype=bool)
        for row, closed in zip(flags, states, strict=True):
            row[list(closed)] = True
        return performance(self.traffic, flags).tolist()

    def worth_of(self, order, hours, crews=1):
        return oracles.worth_of(order, hours.tolist(), crews, self.performance_of)

    def best_efficiency(self, hours):
        """For one crew: the best of each set of closed segments follows from those of its subsets."""
        closed, hours = np.flatnonzero(hours).tolist(), hours.tolist()
        states = [frozenset(s) for size in range(1, len(closed) + 1) for s in combinations(closed, size)]
        best = {frozenset(): 0.0}
        for state, level in zip(states, self.performances(states), strict=True):
            best[state] = max(level * hours[first] + best[state - {first}] for first in state)
        return best[states[-1]] / sum(hours)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("crews", [1, 2, 3, 7])
def test_few_repairs_take_the_best_of_all_orders(kind, crews):
    roads, hours = Roads(crews, 14, 5, **kind), random_hours(crews, 6, 14, range(1, 7))
    by_efficiency = roads.plan(hours, crews=crews)
    by_days = roads.plan(hours, crews=crews, recovery_objective="service_days_lost")
    for storm, row in enumerate(hours):
        orders = permutations(np.flatnonzero(row).tolist())
        efficiency, days = np.array([roads.worth_of(order, row, crews) for order in orders]).T
        assert by_efficiency.recovery_efficiency[storm] == pytest.approx(efficiency.max(), abs=1e-7)
        assert by_days.service_days_lost[storm] == pytest.approx(days.min(), abs=1e-7)


@pytest.mark.parametrize("kind", KINDS)
def test_eight_repairs_are_still_exact(kind):
    roads, hours = Roads(5, 20, 6, load=2, **kind), random_hours(5, 4, 20, 8)
    expected = [roads.best_efficiency(row) for row in hours]
    assert roads.plan(hours).recovery_efficiency == pytest.approx(expected, abs=1e-7)


@pytest.mark.parametrize("kind", KINDS)
def test_the_heuristic_is_near_the_best(kind):
    roads, hours = Roads(6, 20, 7, gap=DEFAULT_GAP, **kind), random_hours(6, 12, 20, [9, 10, 11] * 4)
    shortfall = 1 - roads.plan(hours).recovery_efficiency / [roads.best_efficiency(row) for row in hours]
    assert shortfall.min() > -1e-3
    assert shortfall.mean() < 0.005
    assert shortfall.max() < 0.02


@pytest.mark.parametrize("crews", [2, 4])
def test_the_heuristic_is_near_the_best_for_several_crews(crews, monkeypatch):
    roads, hours = Roads(13, 18, 6, gap=DEFAULT_GAP), random_hours(13, 6, 18, 9)
    found = roads.plan(hours, crews=crews).recovery_efficiency
    monkeypatch.setattr("windfirm.recovery.repairs.EXACT_UP_TO", 9)
    best = roads.plan(hours, crews=crews).recovery_efficiency
    assert found == pytest.approx(best, rel=0.02)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("crews", [1, 3, 100])
def test_figures_and_timetables_follow_from_the_order(kind, crews):
    roads, hours = Roads(7, 45, 8, gap=1e-9, **kind), random_hours(7, 6, 45, [0, 3, 8, 12, 20, 45])
    found = roads.plan(hours, crews=crews)
    assert (found.robustness[0], found.recovery_efficiency[0], found.service_days_lost[0]) == (1, 1, 0)
    for storm, row in list(enumerate(hours))[1:]:
        table = found.timetable(storm)
        order = table.segment.tolist()
        assert sorted(order) == np.flatnonzero(row).tolist()
        assert table.end_hour == pytest.approx(list(oracles.reopenings(order, row, crews).values()))
        assert table.end_hour - table.start_hour == pytest.approx(row[order])
        for crew in set(table.crew):
            own = table.crew == crew
            assert table.start_hour[own] == pytest.approx([0, *table.end_hour[own][:-1]])
        still_closed = [table.segment[table.end_hour > hour] for hour in table.curve_hour]
        assert table.curve_performance == pytest.approx(roads.performances(still_closed), abs=1e-4)
        figures = found.recovery_efficiency[storm], found.service_days_lost[storm]
        assert figures == pytest.approx(roads.worth_of(order, row, crews), abs=1e-5)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("crews", [1, 4])
def test_skipping_points_of_a_long_curve_costs_little(kind, crews):
    roads, hours = Roads(8, 150, 12, gap=DEFAULT_GAP, **kind), random_hours(8, 3, 150, [25, 60, 130])
    found = roads.plan(hours, crews=crews)
    expected = [roads.worth_of(found.order_of(at).tolist(), row, crews)[0] for at, row in enumerate(hours)]
    assert found.recovery_efficiency == pytest.approx(expected, abs=1e-3)


def test_a_large_network_is_followed_roughly_but_its_robustness_is_not():
    roads = Roads(12, 900, 8, gap=DEFAULT_GAP, mirrored=True, load=2)
    hours = random_hours(12, 4, 900, [12, 14, 30, 60])
    found = roads.plan(hours)
    assert (found.robustness > 0.5).any()
    assert found.robustness.tolist() == performance(roads.traffic, hours > 0).tolist()
    expected = [roads.worth_of(found.order_of(at).tolist(), row)[0] for at, row in enumerate(hours)]
    assert found.recovery_efficiency == pytest.approx(expected, abs=2e-3)


@pytest.mark.parametrize("crews", [1, 2])
def test_the_genetic_algorithm_finds_the_best_order_of_a_few(crews):
    roads, hours = Roads(9, 14, 5), random_hours(9, 1, 14, 5)
    bred = roads.plan(hours, crews=crews, repair_method="genetic")
    assert bred.recovery_efficiency == pytest.approx(roads.plan(hours, crews=crews).recovery_efficiency)


def test_the_heuristic_beats_the_genetic_algorithm_on_many():
    roads, hours = Roads(10, 60, 10, gap=DEFAULT_GAP), random_hours(10, 1, 60, 45)
    bred = roads.plan(hours, repair_method="genetic")
    assert roads.plan(hours).recovery_efficiency[0] > bred.recovery_efficiency[0]


def test_a_whole_path_is_opened_though_no_segment_of_it_gains_alone():
    chain, spurs = [(n, n + 1) for n in range(15)], [(0, n) for n in range(16, 21)]
    demand = demand_of((0, 15, 1000), *((0, n, 10) for n in range(16, 21)))
    traffic = prepare_traffic(network_of(spurs + chain, 1), demand, ModelSettings())
    assert set(plan_repairs(traffic, np.ones((1, 20)), ModelSettings()).order[:15]) == set(range(5, 20))


def test_several_crews_start_a_long_repair_early_if_it_is_needed():
    # Both crews would otherwise clear the twenty spurs first, and begin the long road ten hours late.
    demand = demand_of((0, 21, 100), *((0, n, 3) for n in range(1, 21)))
    settings = ModelSettings(crews=2, recovery_objective="service_days_lost")
    traffic = prepare_traffic(network_of([(0, n) for n in range(1, 22)], 1), demand, settings)
    table = plan_repairs(traffic, [[1] * 20 + [40]], settings).timetable(0)
    assert table.start_hour[table.segment == 20] == [0]


def test_lost_trips_and_delay_of_a_case_worked_by_hand():
    network, settings = network_of([(0, 1), (0, 1)], [1, 3], b=0), ModelSettings()
    found = plan_repairs(prepare_traffic(network, demand_of((0, 1, 10)), settings), [[48, 6]], settings)
    # The slow road opens after 6 hours, and trips then take three times as long for 48.
    assert found.order.tolist() == [1, 0]
    assert found.recovery_efficiency == pytest.approx([48 * (0.5 + 0.5 / 3) / 54])
    assert (found.lost_trip_days[0], found.delay_days[0]) == pytest.approx((0.25, 4))


def test_a_storms_figures_do_not_depend_on_the_others():
    roads, hours = Roads(11, 40, 8, gap=DEFAULT_GAP), random_hours(11, 4, 40, [0, 6, 12, 30])
    hours = np.vstack([hours, hours * np.linspace(0.2, 3, 40)])
    together, apart = roads.plan(hours), [roads.plan(row) for row in hours]
    for name in {field.name for field in fields(together)} - {"offsets"}:
        assert np.array_equal(getattr(together, name), np.hstack([getattr(one, name) for one in apart]))
