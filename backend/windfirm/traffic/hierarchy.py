"""Shortest times from all origins at once, by a customisable contraction hierarchy.

Nodes are eliminated one by one, and the neighbours of each are joined by shortcuts. Which shortcuts exist
does not depend on link times, so new times cost one pass to weigh the edges and two to label the nodes.
"""

from typing import NamedTuple

import numpy as np

from windfirm.arrays import Floats, Ids, Ints
from windfirm.kernels import inner_kernel, int64, kernel
from windfirm.traffic.vector import LANES, relax_lanes


class Hierarchy(NamedTuple):
    """Nodes are numbered as they are eliminated. Edges join a low node to a high one, and are sorted."""

    low: Ids
    high: Ids
    edge_start: Ints  # [node + 1]: the edges of which the node is the low end
    third: Ids  # for each two edges with the same low end, the edge between their high ends
    rising: Ids  # the edges that a climb from some origin can reach
    arc_slot: Ids  # twice the arc's edge, plus 1 if the arc runs from high to low
    arc_link: Ids
    origin_node: Ints


def build_hierarchy(
    node_count: int, keys: Ints, tail: Ints, head: Ints, arc_link: Ints, origin_node: Ints
) -> Hierarchy:
    """The hierarchy on the edges that `eliminate` found. Nodes are given by rank."""
    low, high = np.divmod(keys, node_count)
    edge_start = np.searchsorted(low, np.arange(node_count + 1))
    climbed = np.zeros(node_count, dtype=np.bool_)
    climbed[origin_node] = True
    for node in np.unique(low).tolist():
        # The lowest neighbour above is joined to all the others, so the climb reaches them through it.
        climbed[high[edge_start[node]]] |= climbed[node]
    arc_edge = np.searchsorted(keys, np.minimum(tail, head) * node_count + np.maximum(tail, head))
    return Hierarchy(
        low=low.astype(np.uint32),
        high=high.astype(np.uint32),
        edge_start=edge_start,
        third=_third_edges(low, high, edge_start, int((edge_start[low + 1] - np.arange(len(low)) - 1).sum())),
        rising=np.flatnonzero(climbed[low]).astype(np.uint32),
        arc_slot=(2 * arc_edge + (tail > head)).astype(np.uint32),
        arc_link=arc_link.astype(np.uint32),
        origin_node=origin_node,
    )


@kernel
def _third_edges(low: Ints, high: Ints, edge_start: Ints, count: int) -> Ids:
    third = np.empty(count, np.uint32)
    triangle = 0
    for first in range(len(low)):
        edge = edge_start[high[first]]
        for second in range(first + 1, edge_start[low[first] + 1]):
            while high[edge] != high[second]:
                edge += 1
            third[triangle] = edge
            triangle += 1
    return third


@kernel
def new_labels(hierarchy: Hierarchy) -> Floats:
    """Room for [node, origin] times, each row padded to whole vectors and aligned with them."""
    nodes = len(hierarchy.edge_start) - 1
    width = (len(hierarchy.origin_node) + LANES - 1) // LANES * LANES
    room = np.empty(nodes * width + LANES)
    skip = LANES - int64(room.ctypes.data) // 8 % LANES
    return room[skip : skip + nodes * width].reshape(nodes, width)


@kernel
def weigh_edges(hierarchy: Hierarchy, link_time: Floats) -> Floats:
    """The least time along each edge through lower nodes: upwards in even slots, downwards in odd ones."""
    low, edge_start, third = hierarchy.low, hierarchy.edge_start, hierarchy.third
    weights = np.empty(2 * len(low))
    for slot in range(len(weights)):
        weights[slot] = np.inf
    for arc in range(len(hierarchy.arc_slot)):
        slot = hierarchy.arc_slot[arc]
        weights[slot] = min(weights[slot], link_time[hierarchy.arc_link[arc]])
    triangle = 0
    for first in range(len(low)):
        up, down = weights[2 * first], weights[2 * first + 1]
        for second in range(first + 1, edge_start[low[first] + 1]):
            slot = 2 * int64(third[triangle])
            weights[slot] = min(weights[slot], down + weights[2 * second])
            weights[slot + 1] = min(weights[slot + 1], up + weights[2 * second + 1])
            triangle += 1
    return weights


@kernel
def sweep(
    hierarchy: Hierarchy, weights: Floats, labels: Floats, first: int, end: int, backwards: int
) -> None:
    """Fill columns `first` to `end` (whole vectors) with the times from each origin, or with 1, to it."""
    low, high, width = hierarchy.low, hierarchy.high, labels.shape[1]
    if end - first == width:
        labels.fill(np.inf)
    else:
        labels[:, first:end] = np.inf
    for origin in range(first, min(end, len(hierarchy.origin_node))):
        labels[hierarchy.origin_node[origin], origin] = 0.0
    for edge in hierarchy.rising:
        target, source, weight = high[edge] * width, low[edge] * width, weights[2 * edge + backwards]
        for lane in range(first, end, LANES):
            relax_lanes(labels, target + lane, source + lane, weight)
    for edge in range(len(low) - 1, -1, -1):
        target, source, weight = low[edge] * width, high[edge] * width, weights[2 * edge + 1 - backwards]
        for lane in range(first, end, LANES):
            relax_lanes(labels, target + lane, source + lane, weight)


@inner_kernel
def label_nodes(hierarchy: Hierarchy, link_time: Floats, labels: Floats, backwards: int) -> None:
    """Fill [node, origin] with the least time from the origin to the node, or with `backwards` 1, back."""
    sweep(hierarchy, weigh_edges(hierarchy, link_time), labels, int64(0), labels.shape[1], backwards)


@inner_kernel
def label_from(hierarchy: Hierarchy, nodes: Ints, link_time: Floats, room: Floats) -> Floats:
    """[node, one of `nodes`]: least times from some of the origins alone, in the room of `new_labels`."""
    low, high, edge_start, third, rising, arc_slot, arc_link, _ = hierarchy
    width = (len(nodes) + LANES - 1) // LANES * LANES
    labels = room.reshape(room.size)[: len(room) * width].reshape(len(room), width)
    some = Hierarchy(low, high, edge_start, third, rising, arc_slot, arc_link, nodes)
    label_nodes(some, link_time, labels, int64(0))
    return labels
