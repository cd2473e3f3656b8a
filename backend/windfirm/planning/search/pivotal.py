"""What each link is worth to robustness in one draw: the performance with it open, less that with it closed.

One walk over the open roads gives this for all links at once. A closed link would join the two pieces at its
ends, and an open one matters only if it is a bridge. Roads count as two-way here.
"""

from typing import NamedTuple

import numpy as np

from windfirm.arrays import Bools, Floats, Ints
from windfirm.damage.closure import random_number
from windfirm.kernels import inline_kernel, inner_kernel, kernel
from windfirm.traffic.model import TrafficModel


class Junctions(NamedTuple):
    ends: Ints  # [link, 2]
    way_start: Ints  # [node + 1]
    ways: Ints  # [way, (node at the other end, link)]
    zone_node: Ints
    node_zone: Ints
    trips: Floats  # [zone, zone]: both directions, as a share of all trips
    flow_share: Floats  # [link]: its traffic, likewise


def junctions_of(traffic: TrafficModel) -> Junctions:
    reach = traffic.reach
    ends = np.column_stack([reach.from_node, reach.to_node]).astype(np.int64)
    order = np.argsort(ends.ravel(), kind="stable")
    return Junctions(
        ends=ends,
        way_start=np.searchsorted(ends.ravel()[order], np.arange(len(reach.node_zone) + 1)),
        ways=np.column_stack([ends[:, ::-1].ravel()[order], order // 2]),
        zone_node=reach.zone_node,
        node_zone=reach.node_zone,
        trips=reach.share + reach.share.T,
        flow_share=traffic.segment_flow / traffic.total_trips,
    )


@kernel
def rough_performance(served_share: float, closed_flow_share: float) -> float:
    """Exact where the network is cut. Otherwise the traffic of the closed roads stands in for the delay."""
    return served_share / 2 if served_share < 1 - 1e-9 else 0.5 + 0.5 / (1 + closed_flow_share)


# Rows of a walk's record, by node. Zones are numbered as the walk meets them, so those below a node in its
# tree, and those of a piece, have a range of numbers.
_TURN, _LOWEST, _ROOT, _BY_LINK, _NEXT_WAY, _FIRST_ZONE, _END_ZONE, _STACK, _ZONES_MET = range(9)


@kernel
def pivotal_gains(
    junctions: Junctions, open_chance: Floats, key: np.uint64, cap: float
) -> tuple[Floats, Floats]:
    """In one draw of each storm: [storm] performance, and [storm, link] gains in it, counted up to `cap`."""
    ends, flow_share, zones = junctions.ends, junctions.flow_share, len(junctions.zone_node)
    performance, gains = np.empty(len(open_chance)), np.empty(open_chance.shape)
    is_open, walk = np.empty(len(ends), np.bool_), np.empty((9, len(junctions.node_zone)), np.int64)
    sums = np.zeros((zones + 1, zones + 1))
    for storm in range(len(open_chance)):
        closed_flow = 0.0
        for link in range(len(ends)):
            is_open[link] = random_number(key, storm, link) < open_chance[storm, link]
            closed_flow += flow_share[link] * (not is_open[link])
        _walk(junctions, is_open, walk)
        for one in range(zones):
            row, running = junctions.trips[walk[_ZONES_MET, one]], 0.0
            for other in range(zones):
                running += row[walk[_ZONES_MET, other]]
                sums[one + 1, other + 1] = sums[one, other + 1] + running
        served = 0.0
        for node in junctions.zone_node:
            if walk[_ROOT, node] == node:
                served += _between(sums, walk, node, node) / 2
        performance[storm] = rough_performance(served, closed_flow)
        now = min(performance[storm], cap)
        for link in range(len(ends)):
            one, other, change = ends[link, 0], ends[link, 1], 0.0
            if walk[_TURN, one] >= 0 and walk[_TURN, other] >= 0:
                if walk[_TURN, one] > walk[_TURN, other]:
                    one, other = other, one
                if walk[_ROOT, one] != walk[_ROOT, other]:
                    change = _between(sums, walk, walk[_ROOT, one], walk[_ROOT, other])
                elif walk[_BY_LINK, other] == link and walk[_LOWEST, other] > walk[_TURN, one]:
                    change = _between(sums, walk, other, other)
                    change -= _between(sums, walk, other, walk[_ROOT, other])
            sign = -1.0 if is_open[link] else 1.0
            flipped = rough_performance(served + change, closed_flow - sign * flow_share[link])
            gains[storm, link] = sign * (min(flipped, cap) - now)
    return performance, gains


@inline_kernel
def _between(sums: Floats, walk: Ints, one: int, other: int) -> float:
    """The trips between the zones below one node and those below another."""
    top, bottom = walk[_FIRST_ZONE, one], walk[_END_ZONE, one]
    left, right = walk[_FIRST_ZONE, other], walk[_END_ZONE, other]
    return sums[bottom, right] - sums[top, right] - sums[bottom, left] + sums[top, left]


@inner_kernel
def _walk(junctions: Junctions, is_open: Bools, walk: Ints) -> None:
    """Tarjan's depth-first search, over the pieces that hold a zone."""
    way_start, ways, node_zone = junctions.way_start, junctions.ways, junctions.node_zone
    for node in range(len(node_zone)):
        walk[_TURN, node] = -1
    turn = met = 0
    for root in junctions.zone_node:
        depth, new, by_link = 0, root if walk[_TURN, root] < 0 else -1, -1
        while new >= 0 or depth:
            if new >= 0:
                walk[_TURN, new] = walk[_LOWEST, new] = turn
                walk[_ROOT, new], walk[_BY_LINK, new], walk[_NEXT_WAY, new] = root, by_link, way_start[new]
                walk[_FIRST_ZONE, new], walk[_STACK, depth] = met, new
                if node_zone[new] >= 0:
                    walk[_ZONES_MET, met], met = node_zone[new], met + 1
                turn, depth, new = turn + 1, depth + 1, -1
            node = walk[_STACK, depth - 1]
            way = walk[_NEXT_WAY, node]
            while new < 0 and way < way_start[node + 1]:
                other, by_link, way = ways[way, 0], ways[way, 1], way + 1
                if is_open[by_link] and by_link != walk[_BY_LINK, node]:
                    if walk[_TURN, other] < 0:
                        new = other
                    else:
                        walk[_LOWEST, node] = min(walk[_LOWEST, node], walk[_TURN, other])
            walk[_NEXT_WAY, node] = way
            if new < 0:
                walk[_END_ZONE, node], depth = met, depth - 1
                if depth:
                    above = walk[_STACK, depth - 1]
                    walk[_LOWEST, above] = min(walk[_LOWEST, above], walk[_LOWEST, node])
