"""The links as a crew meets them, and the quickest ways over them.

Each link has two arcs: `2 * link` runs along its chain of segments, and `2 * link + 1` back.
"""

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from windfirm.arrays import Bools, Floats, Ints
from windfirm.kernels import inline_kernel, kernel
from windfirm.study.network import Network


class Arcs(NamedTuple):
    tail: Ints  # [arc]; its head is the tail of `arc ^ 1`
    first_out: Ints  # [junction + 1], into `out`
    out: Ints  # the arcs that leave each junction, whether or not anyone may take them
    drive_hours: Floats  # [link]
    for_crews: Bools  # [arc]
    for_traffic: Bools  # [arc]
    against_traffic: Bools  # [arc]: traffic may take its reverse
    directed: bool


class Tree(NamedTuple):
    """What `quickest` fills."""

    hour: Floats  # [junction]
    via: Ints  # [junction]: the arc by which it is reached; -1 at a start
    order: Ints  # junctions as they were reached


@dataclass(frozen=True, eq=False)
class CrewRoads:
    arcs: Arcs
    node: Ints  # [junction]: its node in the study
    junction: Ints  # [node of the study]: -1 within a link
    chain: Ints  # segments, link by link, each in the order of its first arc
    chain_start: Ints  # [link + 1]

    def segments_along(self, arc: int) -> Ints:
        return self.chain[self.chain_start[arc // 2] : self.chain_start[arc // 2 + 1]][
            :: -1 if arc % 2 else 1
        ]


def crew_roads(
    network: Network, link_of_segment: Ints, link_count: int, occupied: Ints, speed: float
) -> CrewRoads:
    """Crews drive at `speed` times each road's own. They keep to one-way roads' direction, but for those
    from which they could never return, such as a motorway that the map's edge cuts off.
    """
    ends = np.column_stack([network.from_node, network.to_node])
    ends_a_link = np.bincount(ends.ravel(), minlength=network.node_count) != 2
    ends_a_link[occupied] = True
    chain = np.argsort(link_of_segment, kind="stable")
    chain_start = np.searchsorted(link_of_segment[chain], np.arange(link_count + 1))
    exists = np.repeat(np.diff(chain_start) > 0, 2)
    tail, allowed = np.full(2 * link_count, ends[0, 0]), exists.copy()
    for link in np.flatnonzero(exists[::2]).tolist():
        own = chain[chain_start[link] : chain_start[link + 1]]
        legs, tail[2 * link], tail[2 * link + 1] = _walk(
            dict(zip(own.tolist(), ends[own].tolist(), strict=True)), ends_a_link
        )
        own[:] = list(legs)
        for segment, forwards in legs.items():
            allowed[2 * link + forwards] &= not network.oneway[segment]
    node, tail = np.unique(tail, return_inverse=True)
    junction = np.full(network.node_count, -1)
    junction[node] = np.arange(len(node))

    back = np.arange(len(tail)) ^ 1
    joined = csr_array((np.ones(allowed.sum()), (tail[allowed], tail[back][allowed])), shape=(len(node),) * 2)
    piece = connected_components(joined, connection="strong")[1]
    strands = (piece[tail] != piece[tail[back]]) | ~(allowed | allowed[back])
    out = np.flatnonzero(exists)[np.argsort(tail[exists], kind="stable")]
    hours = np.bincount(link_of_segment, network.length_km / network.speed_kmh / speed, link_count)
    arcs = Arcs(
        tail=tail,
        first_out=np.searchsorted(tail[out], np.arange(len(node) + 1)),
        out=out,
        drive_hours=hours.astype(np.float64),
        for_crews=exists & (allowed | strands),
        for_traffic=allowed,
        against_traffic=allowed[back],
        directed=bool(network.oneway.any()),
    )
    return CrewRoads(arcs, node, junction, chain, chain_start)


def _walk(ends: dict[int, list[int]], ends_a_link: Bools) -> tuple[dict[int, bool], int, int]:
    """A link's segments in order, each with whether it is taken forwards; then its first and last node."""
    meetings = Counter(node for pair in ends.values() for node in pair)
    first = here = min(meetings, key=lambda node: (meetings[node], not ends_a_link[node]))
    legs: dict[int, bool] = {}
    while ends:
        segment = next(segment for segment, pair in ends.items() if here in pair)
        start, end = ends.pop(segment)
        legs[segment], here = start == here, end if start == here else start
    return legs, first, here


@kernel
def new_tree(arcs: Arcs) -> Tree:
    count = len(arcs.first_out) - 1
    return Tree(np.full(count, np.inf), np.empty(count, np.int64), np.empty(count, np.int64))


@kernel
def quickest(arcs: Arcs, allowed: Bools, hours: Floats, passable_from: Floats, goal: int, tree: Tree) -> int:
    """Dijkstra from the junctions at which `tree.hour` is finite, waiting where an arc is not yet passable.

    It stops at `goal`, which may be -1. Returns how many junctions of `tree.order` were reached.
    """
    hour, via, order = tree
    tail, first_out, out = arcs.tail, arcs.first_out, arcs.out
    # A heap in two arrays takes half the time of `heapq`.
    keys, items = np.empty(len(hour) + len(tail)), np.empty(len(hour) + len(tail), np.int64)
    size = count = 0
    for junction in range(len(hour)):
        via[junction] = -1
        if hour[junction] < np.inf:
            _push(keys, items, size, hour[junction], junction)
            size += 1
    while size:
        now, junction, size = keys[0], items[0], size - 1
        _sink(keys, items, size)
        if now > hour[junction]:
            continue
        order[count] = junction
        count += 1
        if junction == goal:
            break
        for place in range(first_out[junction], first_out[junction + 1]):
            arc = out[place]
            head, then = tail[arc ^ 1], max(now, passable_from[arc]) + hours[arc >> 1]
            if then < hour[head] and allowed[arc]:
                hour[head], via[head] = then, arc
                _push(keys, items, size, then, head)
                size += 1
    return count


@inline_kernel
def _push(keys: Floats, items: Ints, at: int, key: float, item: int) -> None:
    while at and keys[(at - 1) >> 1] > key:
        keys[at], items[at] = keys[(at - 1) >> 1], items[(at - 1) >> 1]
        at = (at - 1) >> 1
    keys[at], items[at] = key, item


@inline_kernel
def _sink(keys: Floats, items: Ints, size: int) -> None:
    """The entry just beyond `size` takes the place of the top."""
    at, child = 0, 1
    while child < size:
        child += keys[child + 1] < keys[child]
        if keys[child] >= keys[size]:
            break
        keys[at], items[at] = keys[child], items[child]
        at, child = child, 2 * child + 1
    keys[at], items[at] = keys[size], items[size]


@kernel
def start_at(tree: Tree, junctions: Ints, hour: float) -> None:
    for junction in range(len(tree.hour)):
        tree.hour[junction] = np.inf
    for junction in junctions:
        tree.hour[junction] = hour


def way_to(arcs: Arcs, tree: Tree, junction: int) -> list[int]:
    """The arcs from a start of the tree."""
    way = []
    while (arc := int(tree.via[junction])) >= 0:
        way.append(arc)
        junction = arcs.tail[arc]
    return way[::-1]
