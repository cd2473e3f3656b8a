"""The parts of the descent, against brute force."""

import networkx as nx
import numpy as np
import pytest

from tests.planning.test_choosing import random_choices
from tests.support.networks import invented
from windfirm.planning.choices import picked
from windfirm.planning.search.least_loss import least_loss
from windfirm.planning.search.pivotal import junctions_of, pivotal_gains
from windfirm.planning.search.rounding import cheapest_picks
from windfirm.study.settings import ModelSettings
from windfirm.traffic.model import prepare_traffic


@pytest.mark.parametrize(("seed", "zones", "cap"), [(0, 5, 1.0), (1, 70, 1.0), (2, 12, 0.3)])
def test_a_links_gain_is_the_difference_that_opening_it_makes(seed, zones, cap):
    network, demand = invented(seed, max(30, 3 * zones // 2), zones)
    traffic, random = prepare_traffic(network, demand, ModelSettings()), np.random.default_rng(seed)
    ends = np.column_stack([network.from_node, network.to_node])

    def performance(is_open):
        graph = nx.empty_graph(network.node_count)
        graph.add_edges_from(ends[is_open].tolist())
        piece = np.empty(network.node_count)
        for number, nodes in enumerate(nx.connected_components(graph)):
            piece[list(nodes)] = number
        served = piece[demand.origin_node] == piece[demand.destination_node]
        if not served.all():
            return demand.trips[served].sum() / demand.trips.sum() / 2
        return 0.5 + 0.5 / (1 + traffic.segment_flow[~is_open].sum() / demand.trips.sum())

    states = random.random((4, len(ends))) < [[0.4], [0.7], [0.9], [1]]
    found, gains = pivotal_gains(junctions_of(traffic), states * 1.0, np.uint64(seed), cap)
    assert found == pytest.approx([performance(state) for state in states])
    for state, own in zip(states, gains, strict=True):
        flips = np.eye(len(ends), dtype=bool)
        expected = [min(performance(state | one), cap) - min(performance(state & ~one), cap) for one in flips]
        assert own == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize(("cap", "least_share"), [(1, 0.995), (0.6, 0.93)])
@pytest.mark.parametrize("seed", range(3))
def test_the_quick_knapsack_comes_near_the_proven_one(seed, cap, least_share):
    random = np.random.default_rng(seed)
    choices = random_choices(random, cap, segments=120)
    harm = np.sort(random.random(choices.cost.shape))[:, ::-1] * choices.trees[:, None]
    least = choices.least_cost.sum()
    budget = least + 0.3 * (choices.cost.max(axis=1).sum() - least)
    picks, best = cheapest_picks(choices, harm, budget), least_loss(choices, harm, budget)
    assert choices.is_feasible(picks, budget)
    assert (harm[:, 0] - picked(harm, picks)).sum() >= least_share * (harm[:, 0].sum() - best.loss)
