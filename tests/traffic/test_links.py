"""Links against NetworkX, and their traffic against that of the segments."""

from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

from tests.support.networks import demand_of, network_of
from windfirm.network.links import chained
from windfirm.study.settings import ModelSettings
from windfirm.traffic.model import prepare_traffic
from windfirm.traffic.performance import performance

FINE = ModelSettings(equilibrium_gap=1e-10)


def chains(seed):
    """Chains of unlike segments between four towns, with a dead end, a loop and a ring on its own."""
    random, ends, nodes = np.random.default_rng(seed), [], 4
    for start, end in [(0, 1), (1, 2), (2, 3), (3, 0), (0, 2), (1, 3), (0, 1), (2, 2)]:
        inner = list(range(nodes, nodes := nodes + random.integers(start == end, 4)))
        ends += [pair[:: random.choice([1, -1])] for pair in nx.utils.pairwise([start, *inner, end])]
    ends += [(3, nodes), (nodes, nodes + 1), (nodes + 2, nodes + 3), (nodes + 3, nodes + 2)]
    ends = random.permutation(ends)
    network = replace(
        network_of(ends.tolist(), random.uniform(0.1, 1, len(ends))),
        capacity=random.uniform(300, 900, len(ends)),
        oneway=random.random(len(ends)) < 0.1 * (seed % 2),
        bpr_power=random.choice([4, 4, 4, 2.5], len(ends)),
    )
    return network, demand_of(
        *((a, b, random.uniform(100, 400)) for a in range(4) for b in range(4) if a != b)
    )


@pytest.mark.parametrize("seed", range(8))
def test_a_link_is_a_longest_chain_through_empty_nodes(seed):
    network, _ = chains(seed)
    ends = np.column_stack([network.from_node, network.to_node])
    joined = nx.empty_graph(len(ends))
    for node in range(4, network.node_count):
        if (ends == node).sum() == 2:
            joined.add_edge(*np.nonzero(ends == node)[0].tolist())
    links = chained(network, np.arange(4))
    found = {frozenset(np.flatnonzero(links.of_segment == link).tolist()) for link in links.of_segment}
    assert found == set(map(frozenset, nx.connected_components(joined)))


@pytest.mark.parametrize("seed", range(8))
def test_links_carry_the_traffic_of_their_segments(seed):
    network, demand = chains(seed)
    links = chained(network, np.arange(4))
    whole = prepare_traffic(network, demand, FINE)
    merged = prepare_traffic(links.network, links.carried(demand), FINE)
    assert merged.segment_flow[links.part_of_segment] == pytest.approx(whole.segment_flow, abs=0.01)
    closed = np.random.default_rng(seed).random((30, network.segment_count)) < 0.15
    closed_links = links.summed(closed.astype(float)) > 0
    assert performance(merged, closed_links) == pytest.approx(performance(whole, closed), abs=1e-6)
