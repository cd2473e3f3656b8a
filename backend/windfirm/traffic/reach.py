"""Which trips can be made at all. This needs no assignment."""

from typing import NamedTuple

import numpy as np

from windfirm.arrays import Bools, Floats, Ids, Ints
from windfirm.kernels import inline_kernel, inner_kernel, int64, kernel

_WORD = 62  # zones to a word of bits
_NEARLY_ALL = 1 - 1e-12


class Reach(NamedTuple):
    """The network and its trips, as far as connection goes. A zone is a node at which trips start or end."""

    from_node: Ids
    to_node: Ids
    oneway: Bools
    directed: bool  # whether any segment is one-way
    out_start: Ints  # [node + 1]: the segments by which one can leave the node
    out_segment: Ids
    zone_node: Ints
    node_zone: Ints  # -1 at other nodes
    share: Floats  # [zone, zone]: the share of all trips
    pair_count: int  # how many of those are above 0


def build_reach(
    node_count: int, from_node: Ints, to_node: Ints, oneway: Bools, zones: Ints, trips: Floats
) -> Reach:
    segment = np.concatenate([np.arange(len(oneway)), np.flatnonzero(~oneway)])
    tail = np.concatenate([from_node, to_node[~oneway]])
    by_tail = np.argsort(tail, kind="stable")
    node_zone = np.full(node_count, -1, dtype=np.int64)
    node_zone[zones] = np.arange(len(zones))
    return Reach(
        from_node=from_node.astype(np.uint32),
        to_node=to_node.astype(np.uint32),
        oneway=oneway.copy(),
        directed=bool(oneway.any()),
        out_start=np.searchsorted(tail[by_tail], np.arange(node_count + 1)),
        out_segment=segment[by_tail].astype(np.uint32),
        zone_node=zones,
        node_zone=node_zone,
        share=trips / trips.sum(),
        pair_count=int(np.count_nonzero(trips)),
    )


@kernel
def reach_scratch(reach: Reach) -> Ints:
    """Working space for `served_share_of` and `serve_along`, to be reused by one thread."""
    return np.empty((4, max(len(reach.node_zone), len(reach.oneway))), np.int64)


@inner_kernel
def served_share_of(reach: Reach, closed: Bools, scratch: Ints) -> float:
    """The share of trips that can be made while the segments are closed: exactly 1 only if all can."""
    shares = np.empty(1)
    serve_along(reach, closed, scratch[0, :0], scratch, shares)
    return shares[0]


@inner_kernel
def serve_along(reach: Reach, closed: Bools, reopened: Ints, scratch: Ints, shares: Floats) -> None:
    """Set `shares[k]` to the served share once the first k segments of `reopened` are open again."""
    for step in range(len(reopened) + 1):
        shares[step] = 0.0
    if reach.directed:
        pairs_short_until = _spread_along(reach, closed, reopened, scratch, shares)
    else:
        pairs_short_until = _join_along(reach, closed, reopened, scratch, shares)
    served = 0.0
    for step in range(len(reopened) + 1):
        served += shares[step]
        shares[step] = min(served, _NEARLY_ALL) if step < pairs_short_until else 1.0


@inline_kernel
def root_of(parent: Ints, node: int) -> int:
    while parent[node] != node:
        parent[node] = parent[parent[node]]
        node = parent[node]
    return node


@inner_kernel
def _join_along(reach: Reach, closed: Bools, reopened: Ints, scratch: Ints, gains: Floats) -> int:
    """Union-find. Adds each step's gain, and returns the first step at which all trips are served."""
    parent, next_zone, share = scratch[0], scratch[1], reach.share
    for node in range(len(reach.node_zone)):
        parent[node] = node
    for zone in range(len(reach.zone_node)):
        next_zone[zone] = -1
    missing = reach.pair_count
    for turn in range(len(closed) + len(reopened)):
        step = max(0, turn - len(closed) + 1)
        if step == 0 and closed[turn]:
            continue
        segment = turn if step == 0 else reopened[step - 1]
        one, other = (
            root_of(parent, int64(reach.from_node[segment])),
            root_of(parent, int64(reach.to_node[segment])),
        )
        # A piece that holds zones has one of them as its root, at the head of the list of them.
        if reach.node_zone[one] < 0:
            one, other = other, one
        parent[other] = one
        if one == other or reach.node_zone[other] < 0:
            continue
        last = zone = reach.node_zone[one]
        gain = 0.0
        while zone >= 0:
            joined = reach.node_zone[other]
            while joined >= 0:
                gain += share[zone, joined] + share[joined, zone]
                missing -= int64(share[zone, joined] > 0) + int64(share[joined, zone] > 0)
                joined = next_zone[joined]
            last, zone = zone, next_zone[zone]
        next_zone[last] = reach.node_zone[other]
        gains[step] += gain
        if missing == 0:
            return step
    return len(reopened) + 1


@inner_kernel
def _spread_along(reach: Reach, closed: Bools, reopened: Ints, scratch: Ints, gains: Floats) -> int:
    """The same with one-way roads: each node holds a bit for each zone that reaches it."""
    opens_at, bits = scratch[0], scratch[1]
    for segment in range(len(closed)):
        opens_at[segment] = len(reopened) + 1 if closed[segment] else 0
    for step in range(len(reopened)):
        opens_at[reopened[step]] = step + 1
    missing, last_step = reach.pair_count, 0
    for first_zone in range(0, len(reach.zone_node), _WORD):
        for node in range(len(reach.node_zone)):
            bits[node] = scratch[3, node] = 0
        sources = reach.zone_node[first_zone : first_zone + _WORD]
        for bit in range(len(sources)):
            bits[sources[bit]] = 1 << bit
            scratch[2, bit] = sources[bit]
        waiting = len(sources)
        for step in range(len(reopened) + 1):
            if step > 0:
                scratch[2, 0], scratch[2, 1] = (
                    reach.from_node[reopened[step - 1]],
                    reach.to_node[reopened[step - 1]],
                )
                waiting = 1 if scratch[2, 0] == scratch[2, 1] else 2
            gain, pairs = _spread(reach, first_zone, step, waiting, scratch)
            gains[step] += gain
            missing -= pairs
            last_step = max(last_step, step if pairs else 0)
    return last_step if missing == 0 else len(reopened) + 1


@inner_kernel
def _spread(reach: Reach, first_zone: int, step: int, waiting: int, scratch: Ints) -> tuple[float, int]:
    """Pass bits on from the waiting nodes. Returns the share of trips, and the pairs, newly served."""
    opens_at, bits, queue, is_waiting = scratch[0], scratch[1], scratch[2], scratch[3]
    for place in range(waiting):
        is_waiting[queue[place]] = 1
    gain, pairs, front, back = 0.0, 0, 0, waiting % len(queue)
    while waiting:
        node = queue[front]
        front, waiting, is_waiting[node] = front + 1 if front + 1 < len(queue) else 0, waiting - 1, 0
        for way in range(reach.out_start[node], reach.out_start[node + 1]):
            segment = reach.out_segment[way]
            head = int64(reach.from_node[segment]) + int64(reach.to_node[segment]) - node
            new = bits[node] & ~bits[head]
            if new == 0 or opens_at[segment] > step:
                continue
            bits[head] |= new
            if not is_waiting[head]:
                queue[back], is_waiting[head] = head, 1
                back, waiting = back + 1 if back + 1 < len(queue) else 0, waiting + 1
            origin = first_zone
            while new and reach.node_zone[head] >= 0:
                if new & 1 and reach.share[origin, reach.node_zone[head]] > 0:
                    gain, pairs = gain + reach.share[origin, reach.node_zone[head]], pairs + 1
                new, origin = new >> 1, origin + 1
    return gain, pairs
