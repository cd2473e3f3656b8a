"""One large equilibrium, on a network of directed links such as those of the TNTP collection."""

import time as clock
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.errors import InputError, Problem
from windfirm.steps.cancellation import checkpoint
from windfirm.study.demand import Demand
from windfirm.traffic.equilibrium import FINEST_GAP, MAX_ITERATIONS, Solver, improve, relative_gap, time_links
from windfirm.traffic.graph import Graph, build_graph, link_curves, overflowing_links
from windfirm.traffic.hierarchy import new_labels, sweep, weigh_edges
from windfirm.traffic.paths import no_paths
from windfirm.traffic.vector import LANES

# Where rounding keeps the path-based method from the gap asked for, more iterations do not help.
_ITERATIONS_WITHOUT_GAIN = 200


@dataclass(frozen=True, eq=False)
class Links:
    """Nodes count from 0. A link's time is toll + free_time * (1 + b * (flow / capacity) ** power)."""

    tail: Ints
    head: Ints
    free_time: Floats
    b: Floats
    capacity: Floats
    power: Floats
    toll: Floats
    first_through_node: int  # no path may pass through a lower node


@dataclass(frozen=True, eq=False)
class Assignment:
    flow: Floats
    time: Floats
    objective: float  # Beckmann's
    relative_gap: float
    iterations: int
    seconds: float  # without compiling
    trips_within_zones: float
    trips_unserved: float


def assign_trips(links: Links, demand: Demand, solver: Solver, threads: int = 1) -> Assignment:
    """The threads share the shortest-path searches by origin, so their number cannot change the result."""
    one, node = np.ones(1), np.zeros(1, dtype=np.int64)
    # A network of one link loads the kernels, which keeps that out of the time reported.
    _assign(Links(node, node + 1, one, one, one, one, one, 0), Demand(node, node + 1, one), solver, 1)
    return _assign(links, demand, Solver(max(solver.gap, FINEST_GAP), solver.frank_wolfe), threads)


def _assign(links: Links, demand: Demand, solver: Solver, threads: int) -> Assignment:
    started = clock.perf_counter()
    graph = _graph_of(links, demand)
    paths, labels = no_paths(graph), new_labels(graph.hierarchy)
    flow, time = np.zeros(len(links.tail)), np.empty(len(links.tail))
    closed = np.zeros(len(flow), dtype=np.bool_)
    vectors = labels.shape[1] // LANES
    shares = list(pairwise(LANES * (vectors * share // threads) for share in range(threads + 1)))
    least_gap, last_iteration = np.inf, MAX_ITERATIONS
    with ThreadPoolExecutor(threads) as pool:
        for iteration in range(MAX_ITERATIONS + 1):
            checkpoint()
            total = time_links(graph.curves, closed, flow, time)
            weights = weigh_edges(graph.hierarchy, time)
            others = [pool.submit(sweep, graph.hierarchy, weights, labels, *share, 0) for share in shares[1:]]
            sweep(graph.hierarchy, weights, labels, *shares[0], 0)
            for other in others:
                other.result()
            gap = relative_gap(graph.pairs, labels, total)
            if gap < least_gap and not solver.frank_wolfe:
                least_gap, last_iteration = gap, min(iteration + _ITERATIONS_WITHOUT_GAIN, MAX_ITERATIONS)
            if (gap <= solver.gap and iteration > 0) or iteration == last_iteration:
                break
            paths = improve(graph, paths, flow, time, labels, gap, solver)
    fixed, _, _, power = graph.curves.T
    return Assignment(
        flow=flow,
        time=time,
        objective=float((flow * (fixed + (time - fixed) / (power + 1))).sum()),
        relative_gap=gap,
        iterations=iteration,
        seconds=clock.perf_counter() - started,
        trips_within_zones=float(demand.trips[demand.origin_node == demand.destination_node].sum()),
        trips_unserved=float(graph.pairs.trips[np.isinf(labels[graph.pairs.node, graph.pairs.origin])].sum()),
    )


def _graph_of(links: Links, demand: Demand) -> Graph:
    """A node that paths may not pass through is split: they end at a twin of it, which no link leaves."""

    def arriving(node: Ints) -> Ints:
        return np.where(node < links.first_through_node, -1 - node, node)

    made = (demand.origin_node != demand.destination_node) & (demand.trips > 0)
    origins, column = np.unique(demand.origin_node[made], return_inverse=True)
    ends = [links.tail, arriving(links.head), origins, arriving(demand.destination_node[made])]
    used, renumbered = np.unique(np.concatenate(ends), return_inverse=True)
    tail, head, origins, destination = np.split(renumbered, np.cumsum([len(part) for part in ends[:-1]]))
    curves = link_curves(links.free_time, links.b, links.capacity, links.power, links.toll)
    for steep in overflowing_links(curves, demand.trips.sum())[:1]:
        place = f"link {steep + 1}, from node {links.tail[steep] + 1} to {links.head[steep] + 1}"
        raise InputError(Problem(place, "its time is too large to compute", "Check its capacity and power"))
    arcs, trips = (tail, head, np.arange(len(tail))), (column, destination, demand.trips[made])
    return build_graph(len(used), arcs, curves, origins, trips)[0]
