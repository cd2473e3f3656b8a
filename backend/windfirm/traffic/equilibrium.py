"""User equilibrium: the link flows at which no trip has a quicker path."""

from typing import NamedTuple

import numpy as np

from windfirm.arrays import Bools, Floats
from windfirm.kernels import inline_kernel, inner_kernel, int64, kernel
from windfirm.traffic.graph import Graph, Pairs, new_trail, time_and_slope, trace_path
from windfirm.traffic.hierarchy import label_nodes, new_labels
from windfirm.traffic.paths import Paths, load_paths, renew_paths
from windfirm.traffic.projection import level_paths

FINEST_GAP = 1e-13  # rounding hides anything less
MAX_ITERATIONS = 20_000  # Frank-Wolfe never reaches a fine gap


class Solver(NamedTuple):
    gap: float
    frank_wolfe: bool  # always from cold, and keeping no paths


class Equilibrium(NamedTuple):
    paths: Paths
    flow: Floats  # [link]
    time: Floats  # [link]; infinite where closed
    labels: Floats  # [node, origin]: the least time
    total_time: float  # λ


@kernel
def settle(graph: Graph, closed: Bools, start: Paths, solver: Solver) -> Equilibrium:
    """The equilibrium of the trips that can be made without the closed links. `start` is left as it was."""
    paths, labels = start, new_labels(graph.hierarchy)
    flow, time = np.zeros(len(closed)), np.empty(len(closed))
    if not solver.frank_wolfe:
        load_paths(paths, flow)
    for iteration in range(MAX_ITERATIONS + 1):
        total = time_links(graph.curves, closed, flow, time)
        label_nodes(graph.hierarchy, time, labels, int64(0))
        gap = relative_gap(graph.pairs, labels, total)
        if gap <= solver.gap or iteration == MAX_ITERATIONS:
            break
        paths = improve(graph, paths, flow, time, labels, gap, solver)
    return Equilibrium(paths, flow, time, labels, total)


@kernel
def time_links(curves: Floats, closed: Bools, flow: Floats, time: Floats) -> float:
    """Set each link's time, and return the total over all trips: infinite if some are on a closed link."""
    total = 0.0
    for link in range(len(flow)):
        time[link] = np.inf if closed[link] else time_and_slope(curves, link, flow[link])[0]
        if flow[link] > 0:
            total += flow[link] * time[link]
    return total


@inner_kernel
def least_total_time(pairs: Pairs, labels: Floats) -> float:
    """The time of all trips that can be made, each on its shortest path."""
    total = 0.0
    for pair in range(len(pairs.trips)):
        least = labels[pairs.node[pair], pairs.origin[pair]]
        if least < np.inf:
            total += pairs.trips[pair] * least
    return total


@kernel
def relative_gap(pairs: Pairs, labels: Floats, total_time: float) -> float:
    """1 - shortest-path time / total time; 1 where trips have yet to be loaded."""
    least = least_total_time(pairs, labels)
    if total_time == 0:
        return 1.0 if least > 0 else 0.0
    return max(0.0, 1 - least / total_time)


@inline_kernel
def improve(
    graph: Graph, paths: Paths, flow: Floats, time: Floats, labels: Floats, gap: float, solver: Solver
) -> Paths:
    """One iteration from the present `gap`. It updates `flow`, and leaves `time` to be set anew."""
    if solver.frank_wolfe:
        frank_wolfe_step(graph, flow, time, labels)
        return paths
    # Levelling far below the present gap is wasted on paths that the next search will replace.
    enough = least_total_time(graph.pairs, labels) * max(0.05 * min(gap, 0.1), 0.5 * solver.gap)
    paths = renew_paths(graph, paths, flow, time, labels, 0.2 * solver.gap)
    level_paths(graph.curves, paths, flow, time, enough)
    load_paths(paths, flow)
    return paths


_BISECTIONS = 30


@inner_kernel
def frank_wolfe_step(graph: Graph, flow: Floats, time: Floats, labels: Floats) -> None:
    """Move `flow` towards the loading of all trips on shortest paths, as far as lowers the objective."""
    pairs, origin_node = graph.pairs, graph.hierarchy.origin_node
    target, trail = np.zeros(len(flow)), new_trail(graph.arcs)
    for pair in range(len(pairs.trips)):
        origin, node = pairs.origin[pair], pairs.node[pair]
        if labels[node, origin] < np.inf:
            for at in range(trace_path(graph.arcs, time, labels, origin, origin_node[origin], node, trail)):
                target[trail[0, at]] += pairs.trips[pair]
    step = _best_step(graph.curves, flow, target)
    for link in range(len(flow)):
        flow[link] += step * (target[link] - flow[link])


@inner_kernel
def _best_step(curves: Floats, flow: Floats, target: Floats) -> float:
    """By bisection. An empty network takes the whole step."""
    loaded = 0.0
    for link in range(len(flow)):
        loaded += flow[link]
    if loaded == 0:
        return 1.0
    low, high = 0.0, 1.0
    for _ in range(_BISECTIONS):
        step, gradient = (low + high) / 2, 0.0
        for link in range(len(flow)):
            change = target[link] - flow[link]
            gradient += change * time_and_slope(curves, link, flow[link] + step * change)[0]
        low, high = (low, step) if gradient > 0 else (step, high)
    return high
