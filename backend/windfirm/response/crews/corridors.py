"""What each closed link is worth. A corridor is the least work that rejoins a town or two pieces of network.

A link's `gain` is the sum of its corridors' gains, and its `rate` the sum of their gains an hour of work.
"""

from typing import NamedTuple

import numpy as np

from windfirm.arrays import Bools, Floats, Ints
from windfirm.kernels import inner_kernel, int64
from windfirm.response.crews.needs import Needs
from windfirm.response.crews.roads import Arcs, Tree, new_tree, quickest, start_at

# Performance leaps by up to a half when the last trip is served. The pieces that are left share that.
_LEAP = 0.4


class Worth(NamedTuple):
    gain: Floats  # [link]
    rate: Floats


@inner_kernel
def add_rejoining(arcs: Arcs, needs: Needs, goals: Ints, effort: Floats, weight: float, worth: Worth) -> bool:
    """Each town's way to a goal. `effort` is 0 on open links. Returns whether any town is cut off."""
    tree, any_cut_off = new_tree(arcs), False
    start_at(tree, goals, 0.0)
    reached = quickest(arcs, arcs.against_traffic, effort, np.zeros(len(arcs.tail)), int64(-1), tree)
    gain, rate = np.zeros(len(tree.hour)), np.zeros(len(tree.hour))
    for place in range(reached - 1, -1, -1):
        junction = tree.order[place]
        if tree.hour[junction] > 0:
            gain[junction] += weight * needs.people[junction]
            rate[junction] += weight * needs.people[junction] / tree.hour[junction]
            arc, any_cut_off = tree.via[junction], any_cut_off or gain[junction] > 0
            gain[arcs.tail[arc]] += gain[junction]
            rate[arcs.tail[arc]] += rate[junction]
            _add(worth, effort, arc >> 1, gain[junction], rate[junction])
    return any_cut_off


@inner_kernel
def add_reconnecting(arcs: Arcs, needs: Needs, effort: Floats, weight: float, worth: Worth) -> bool:
    """The ways between neighbouring pieces. Returns whether the zones lie in more than one."""
    piece, count = _pieces(arcs, needs.zone, effort)
    trips, parted = np.zeros((count, count)), False
    for origin in range(len(needs.zone)):
        for destination in range(len(needs.zone)):
            one, other = piece[needs.zone[origin]], piece[needs.zone[destination]]
            trips[one, other] += needs.trips[origin, destination]
            parted |= one != other and needs.trips[origin, destination] > 0
    if not parted:
        return False
    outwards, comes_from = _nearest_pieces(arcs, arcs.for_traffic, effort, piece)
    inwards, leads_to = outwards, comes_from
    if arcs.directed:
        inwards, leads_to = _nearest_pieces(arcs, arcs.against_traffic, effort, piece)
    least, bridge = np.full((count, count), np.inf), np.empty((count, count), np.int64)
    for arc in arcs.out:
        tail, head = arcs.tail[arc], arcs.tail[arc ^ 1]
        hours, one, other = (
            outwards.hour[tail] + effort[arc >> 1] + inwards.hour[head],
            comes_from[tail],
            leads_to[head],
        )
        if arcs.for_traffic[arc] and one != other and hours < least[one, other]:
            least[one, other], bridge[one, other] = hours, arc
    for one in range(count):
        for other in range(count):
            if 0 < least[one, other] < np.inf:
                gain = weight * (trips[one, other] + _LEAP / (count - 1)) / 2
                arc, rate = bridge[one, other], gain / least[one, other]
                _add(worth, effort, arc >> 1, gain, rate)
                for tree, junction in ((outwards, arcs.tail[arc]), (inwards, arcs.tail[arc ^ 1])):
                    while tree.via[junction] >= 0:
                        _add(worth, effort, tree.via[junction] >> 1, gain, rate)
                        junction = arcs.tail[tree.via[junction]]
    return True


@inner_kernel
def _add(worth: Worth, effort: Floats, link: int, gain: float, rate: float) -> None:
    if effort[link] > 0:
        worth.gain[link] += gain
        worth.rate[link] += rate


@inner_kernel
def _nearest_pieces(arcs: Arcs, allowed: Bools, effort: Floats, piece: Ints) -> tuple[Tree, Ints]:
    tree, nearest = new_tree(arcs), piece.copy()
    for junction in range(len(piece)):
        if piece[junction] >= 0:
            tree.hour[junction] = 0.0
    for junction in tree.order[: quickest(arcs, allowed, effort, np.zeros(len(arcs.tail)), int64(-1), tree)]:
        if tree.via[junction] >= 0:
            nearest[junction] = nearest[arcs.tail[tree.via[junction]]]
    return tree, nearest


@inner_kernel
def _pieces(arcs: Arcs, zones: Ints, effort: Floats) -> tuple[Ints, int]:
    """Numbers the junctions that a zone reaches and is reached from. Others get -1."""
    size, count = len(arcs.first_out) - 1, 0
    piece, reached, stack = np.full(size, -1), np.full(size, -1), np.empty(size, np.int64)
    for zone in zones:
        if piece[zone] >= 0:
            continue
        for allowed, marks in ((arcs.for_traffic, reached), (arcs.against_traffic, piece)):
            marks[zone], stack[0], waiting = count, zone, 1
            while waiting:
                waiting -= 1
                junction = stack[waiting]
                for place in range(arcs.first_out[junction], arcs.first_out[junction + 1]):
                    arc = arcs.out[place]
                    head = arcs.tail[arc ^ 1]
                    is_new = marks[head] != count and piece[head] < 0
                    may_join = piece[zone] < 0 or reached[head] == count  # going back, only where it came
                    if is_new and may_join and allowed[arc] and effort[arc >> 1] == 0:
                        marks[head], stack[waiting], waiting = count, head, waiting + 1
        count += 1
    return piece, count
