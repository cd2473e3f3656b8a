"""When towns are rejoined, against NetworkX's components."""

import networkx as nx
import numpy as np
import pytest

from tests.support.networks import invented, network_of, random_hours
from tests.support.oracles import open_roads
from windfirm.recovery.access import access_of, hours_cut_off, people_cut_off_by_state
from windfirm.recovery.repairs import plan_repairs
from windfirm.study.settings import ModelSettings
from windfirm.traffic.model import prepare_traffic


def rejoining_hours(network, opens_at, towns, size, hospitals=()):
    return hours_cut_off(access_of(network, towns, size, size, np.array(hospitals)), opens_at[None])[0]


@pytest.mark.parametrize("seed", range(8))
def test_a_town_is_rejoined_when_it_shares_a_component_with_the_main_piece(seed):
    network, _ = invented(seed, 40, 9, oneway_share=0.15 * (seed % 2))
    opens_at, size = random_hours(seed, 1, 40, 22)[0], np.random.default_rng(seed).random(9)

    def pieces(hour):
        components = nx.strongly_connected_components(open_roads(network, opens_at > hour))
        return [[town for town in component if town < 9] for component in components]

    expected = np.full(9, np.inf)
    for island in filter(None, pieces(np.inf)):
        main = max((piece for piece in pieces(0) if set(piece) <= set(island)), key=lambda p: size[p].sum())
        for hour in np.unique(opens_at)[::-1]:
            expected[next(piece for piece in pieces(hour) if main[0] in piece)] = hour
    assert rejoining_hours(network, opens_at, np.arange(9), size).tolist() == expected.tolist()


def test_each_island_has_its_own_main_piece():
    network, size = network_of([(0, 1), (2, 3)], 1), np.array([9, 1, 2, 5.0])
    assert rejoining_hours(network, np.array([4, 7.0]), np.arange(4), size).tolist() == [0, 4, 7, 0]


@pytest.mark.parametrize("seed", range(8))
def test_a_town_is_cut_off_until_it_has_a_route_to_any_hospital(seed):
    network, _ = invented(seed, 40, 9, oneway_share=0.15 * (seed % 2))
    opens_at, hospitals = random_hours(seed, 1, 40, 22)[0], [3, 12]
    expected = np.zeros(9)  # for a town that is left out
    for hour in np.unique(opens_at)[::-1]:
        roads = open_roads(network, opens_at > hour)
        expected[[any(nx.has_path(roads, town, to) for to in hospitals) for town in range(9)]] = hour
    assert (
        rejoining_hours(network, opens_at, np.arange(9), np.ones(9), hospitals).tolist() == expected.tolist()
    )


def test_a_town_that_never_reaches_a_hospital_is_left_out():
    access = access_of(
        network_of([(0, 1), (2, 3)], 1), np.arange(4), np.ones(4), np.full(4, 5.0), np.array([0])
    )
    assert access.left_out.tolist() == [False, False, True, True]
    assert access.people.tolist() == [5, 5, 0, 0]
    assert hours_cut_off(access, np.array([[4, 7.0]])).tolist() == [[0, 4, 0, 0]]


@pytest.mark.parametrize("crews", [1, 2])
def test_the_order_for_people_is_near_the_best_when_many_links_close(crews):
    """The best single crew's order comes from trying every set of open links."""
    settings = ModelSettings(recovery_objective="person_hours_cut_off", crews=crews)
    found = least = for_trips = 0
    for seed in range(12):
        network, demand = invented(seed, 22, 9, mirrored=True)
        people, hours = np.random.default_rng(seed).uniform(1, 50, 9), random_hours(seed, 1, 22, 12)
        access = access_of(network, np.arange(9), people, people, np.array([seed % 9]))
        traffic, closed = prepare_traffic(network, demand, settings), np.flatnonzero(hours[0])
        ours, usual = (
            hours_cut_off(access, plan_repairs(traffic, hours, own, access).opens_at(22))[0] @ access.people
            for own in (settings, ModelSettings(crews=crews))
        )
        cut_off, best = people_cut_off_by_state(access, closed), [0.0]
        for mask in range(1, len(cut_off)):
            bits = [bit for bit in range(len(closed)) if mask >> bit & 1]
            best.append(min(cut_off[mask] * hours[0, closed[bit]] + best[mask ^ 1 << bit] for bit in bits))
        found, least, for_trips = found + ours, least + best[-1], for_trips + usual
    assert found < for_trips
    assert least / crews * (1 - 1e-9) <= found <= 1.02 * least
