"""The performance of damaged networks, against hand-worked cases and plain oracles."""

import numpy as np
import pytest

from tests.support import oracles
from tests.support.networks import demand_of, invented, network_of
from windfirm.errors import InputError
from windfirm.study.settings import ModelSettings
from windfirm.traffic.model import prepare_traffic
from windfirm.traffic.performance import performance, served_share, travel_hours

DEFAULT, FINE = ModelSettings(), ModelSettings(equilibrium_gap=1e-11)
KINDS = [{}, {"mirrored": True}, {"oneway_share": 0.25}]


def states(seed, count, segments, most_closed):
    random = np.random.default_rng(seed)
    return random.random((count, segments)) < random.uniform(0, most_closed, (count, 1))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("segments", "zones"), [(12, 4), (60, 15), (170, 70)])
def test_served_share_agrees_with_networkx(kind, segments, zones):
    network, demand = invented(segments, segments, zones, **kind)
    closed = states(1, 10, segments, 0.5)
    expected = [oracles.served_share(network, demand, state) for state in closed]
    found = served_share(prepare_traffic(network, demand, DEFAULT), closed)
    assert found == pytest.approx(expected, abs=1e-11)
    assert list(found == 1) == [share == 1 for share in expected]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(3))
def test_travel_time_agrees_with_levelling_every_path(kind, seed):
    network, demand = invented(seed, 10, 4, load=2, **kind)
    closed = states(seed, 4, 10, 0.3)
    expected = [oracles.travel_hours(network, demand, state) for state in closed]
    assert travel_hours(prepare_traffic(network, demand, FINE), closed) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("load", [0.5, 1, 2, 4])
def test_the_default_gap_gives_performance_within_a_thousandth(kind, load):
    for seed, segments, zones in [(0, 14, 5), (1, 40, 8), (2, 120, 16)]:
        network, demand = invented(seed, segments, zones, load=load, **kind)
        closed = states(seed, 30, segments, 0.12)
        rough, fine = (performance(prepare_traffic(network, demand, own), closed) for own in (DEFAULT, FINE))
        assert (fine > 0.5).any()
        assert rough == pytest.approx(fine, abs=1e-3)


def test_frank_wolfe_gives_the_same_performance():
    network, demand = invented(4, 30, 6, oneway_share=0.1, load=3)
    closed, reference = (
        states(4, 20, 30, 0.15),
        ModelSettings(equilibrium_method="frank-wolfe", equilibrium_gap=1e-4),
    )
    found, fine = (performance(prepare_traffic(network, demand, own), closed) for own in (reference, FINE))
    assert found == pytest.approx(fine, abs=1e-3)
    assert not np.array_equal(found, performance(prepare_traffic(network, demand, DEFAULT), closed))


def test_braess_paradox_lifts_performance_above_1():
    # Ten trips take 2.75 hours each without the shortcut, and 3.1 with it.
    ends = [(0, 1), (1, 3), (0, 2), (2, 3), (1, 2)]
    network = network_of(ends, [0.5, 1.75, 1.75, 0.5, 0.1], 10, True, b=[2, 0, 0, 2, 0], power=1)
    traffic = prepare_traffic(network, demand_of((0, 3, 10)), FINE)
    assert performance(traffic, np.eye(5, dtype=bool)[4:]) == pytest.approx([0.5 + 0.5 * 3.1 / 2.75])


def test_a_one_way_road_serves_one_direction():
    network = network_of([(0, 1), (0, 1)], [1, 2], oneway=[False, True], b=0)
    traffic = prepare_traffic(network, demand_of((0, 1, 30), (1, 0, 10)), DEFAULT)
    closed = np.array([[0, 0], [0, 1], [1, 0], [1, 1]], dtype=bool)
    assert performance(traffic, closed) == pytest.approx([1, 1, 0.5 * 30 / 40, 0])


def test_capacity_is_per_direction():
    traffic = prepare_traffic(network_of([(0, 1)], 1, 100), demand_of((0, 1, 100), (1, 0, 200)), DEFAULT)
    assert traffic.intact_hours == pytest.approx(100 * 1.15 + 200 * (1 + 0.15 * 16))


def test_trips_that_never_use_the_roads_are_left_out_and_counted():
    demand = demand_of((0, 1, 4), (0, 1, 6), (2, 3, 30), (1, 1, 7), (0, 3, 5))
    traffic = prepare_traffic(network_of([(0, 1), (2, 3)], 1), demand, DEFAULT)
    assert (traffic.total_trips, traffic.trips_within_zones, traffic.trips_unserved) == (40, 7, 5)
    assert performance(traffic, np.array([[False, False], [True, False]])) == pytest.approx([1, 0.375])


def test_one_tiny_trip_cut_off_counts_as_a_cut():
    traffic = prepare_traffic(network_of([(0, 1), (1, 2)], 1), demand_of((0, 1, 1e9), (0, 2, 1e-9)), DEFAULT)
    assert 0.499 < performance(traffic, np.array([[False, True]]))[0] < 0.5


def test_a_time_that_would_overflow_is_refused():
    with pytest.raises(InputError, match="segment 'S0': its time is too large"):
        prepare_traffic(network_of([(0, 1)], 1, 1e-30, power=17), demand_of((0, 1, 5)), DEFAULT)


def test_demand_that_no_road_serves_is_refused():
    with pytest.raises(InputError, match="no trip joins two different nodes"):
        prepare_traffic(network_of([(0, 1)], 1, oneway=True), demand_of((1, 0, 5)), DEFAULT)
