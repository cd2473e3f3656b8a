"""A study's traffic, prepared once: the graph, the trips that count, and the intact equilibrium."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order

from windfirm.arrays import Floats, Ids, Ints
from windfirm.errors import InputError, Problem
from windfirm.sampling import chances_by_size, systematic_counts
from windfirm.study.demand import Demand
from windfirm.study.network import Network
from windfirm.study.settings import ModelSettings
from windfirm.traffic.equilibrium import FINEST_GAP, Solver, settle
from windfirm.traffic.graph import Graph, build_graph, link_curves, overflowing_links
from windfirm.traffic.paths import Paths, no_paths
from windfirm.traffic.reach import Reach, build_reach

_GAP_OF_A_SAMPLE = 1e-4  # of pairs, which errs by more itself
_BALANCING_ROUNDS = 20


class TrafficModel(NamedTuple):
    """Where roads and trips are the same both ways, so is the equilibrium, and the graph holds half of it."""

    graph: Graph
    reach: Reach
    solver: Solver
    link_segment: Ids
    directions: int  # how many directions each link of the graph stands for
    intact_paths: Paths
    intact_time: Floats  # [link], hours
    intact_hours: float  # λ, in trip-hours
    segment_flow: Floats  # on the intact network, both directions
    total_trips: float  # without the two kinds below, which are left out
    trips_within_zones: float
    trips_unserved: float


def prepare_traffic(
    network: Network, demand: Demand, settings: ModelSettings, most_pairs: int | None = None
) -> TrafficModel:
    """With more than `most_pairs` pairs of zones, a sample of them carries all the trips on the roads."""
    within = demand.origin_node == demand.destination_node
    servable = _servable(network, demand)
    counted = servable & ~within & (demand.trips > 0)
    if not counted.any():
        raise InputError(
            Problem(
                "demand",
                "no trip joins two different nodes that the roads connect",
                "Give trips between zones on connected roads, and check the direction of one-way roads",
            )
        )
    ends = np.stack([demand.origin_node[counted], demand.destination_node[counted]])
    zones = np.unique(ends).astype(np.int64)
    trips = np.zeros((len(zones), len(zones)))
    np.add.at(trips, tuple(np.searchsorted(zones, ends)), demand.trips[counted])

    mirrored = not network.oneway.any() and np.allclose(trips, trips.T, rtol=1e-12, atol=0)
    loaded = np.triu(trips) if mirrored else trips
    if sampled := most_pairs is not None and np.count_nonzero(loaded) > most_pairs:
        loaded = _sample_of_pairs(loaded, most_pairs, mirrored)
    graph, rank, link_segment = _road_graph(network, zones, loaded, mirrored)
    solver = Solver(max(settings.equilibrium_gap, FINEST_GAP), settings.equilibrium_method == "frank-wolfe")
    # Every performance is measured against this one equilibrium, so it is settled more finely than the rest.
    finely = Solver(_GAP_OF_A_SAMPLE if sampled else max(min(solver.gap / 10, 1e-6), FINEST_GAP), False)
    intact = settle(graph, np.zeros(len(link_segment), dtype=np.bool_), no_paths(graph), finely)
    directions = 2 if mirrored else 1
    return TrafficModel(
        graph=graph,
        reach=build_reach(
            network.node_count,
            rank[network.from_node],
            rank[network.to_node],
            network.oneway,
            rank[zones],
            trips,
        ),
        solver=solver,
        link_segment=link_segment.astype(np.uint32),
        directions=directions,
        intact_paths=intact.paths,
        intact_time=intact.time,
        intact_hours=directions * intact.total_time,
        segment_flow=directions * np.bincount(link_segment, intact.flow).astype(np.float64),
        total_trips=float(trips.sum()),
        trips_within_zones=float(demand.trips[within].sum()),
        trips_unserved=float(demand.trips[~servable].sum()),
    )


def _sample_of_pairs(trips: Floats, count: int, mirrored: bool) -> Floats:
    """Balanced so that each zone keeps its trips: the roads at its door would feel any noise the most."""
    chance = chances_by_size(trips.ravel(), np.ones(trips.size), count)
    sample = (trips.ravel() * systematic_counts(chance) / np.maximum(chance, 1e-300)).reshape(trips.shape)
    for _ in range(_BALANCING_ROUNDS):
        wanted, found = (np.array([each.sum(axis=1), each.sum(axis=0)]) for each in (trips, sample))
        if mirrored:
            wanted, found = wanted + wanted[::-1], found + found[::-1]
        sample *= np.sqrt(np.outer(*(wanted / np.maximum(found, 1e-100))))
    return sample


def is_sampled(traffic: TrafficModel) -> bool:
    """Whether some pairs of zones stand for all in its equilibria."""
    return traffic.directions * len(traffic.graph.pairs.trips) < traffic.reach.pair_count


def arcs_of(network: Network) -> tuple[Ints, Ints, Ints]:
    """Tail, head and segment of each way along a segment: first all forwards, then those backwards."""
    back = np.flatnonzero(~network.oneway)
    return (
        np.concatenate([network.from_node, network.to_node[back]]),
        np.concatenate([network.to_node, network.from_node[back]]),
        np.concatenate([np.arange(network.segment_count), back]),
    )


def _servable(network: Network, demand: Demand) -> np.ndarray:
    tail, head, _ = arcs_of(network)
    joined = csr_array((np.ones(len(tail)), (tail, head)), shape=(network.node_count, network.node_count))
    origins, row = np.unique(demand.origin_node, return_inverse=True)
    reached = np.zeros((len(origins), network.node_count), dtype=np.bool_)
    for nodes, origin in zip(reached, origins, strict=True):
        nodes[breadth_first_order(joined, origin, return_predecessors=False)] = True
    return reached[row, demand.destination_node]


def _road_graph(network: Network, zones: Ints, trips: Floats, mirrored: bool) -> tuple[Graph, Ints, Ints]:
    """The graph, its number for each node, and each link's segment. Link i runs forwards on segment i."""
    tail, head, segment = arcs_of(network)
    link = segment if mirrored else np.arange(len(segment))
    link_segment = np.arange(network.segment_count) if mirrored else segment
    curves = link_curves(
        network.length_km / network.speed_kmh, network.bpr_b, network.capacity, network.bpr_power
    )
    for steep in overflowing_links(curves, trips.sum() * (1 + mirrored))[:1]:
        place = f"roads, segment '{network.segment_ids[steep]}'"
        raise InputError(Problem(place, "its time is too large to compute", "Check its capacity and power"))
    origin, destination = np.nonzero(trips)
    pairs = (origin, zones[destination], trips[origin, destination])
    graph, rank = build_graph(network.node_count, (tail, head, link), curves[link_segment], zones, pairs)
    return graph, rank, link_segment
