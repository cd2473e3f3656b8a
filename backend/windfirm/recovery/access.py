"""How long each zone is cut off, and the repairs that end that soonest.

A zone is cut off while it has no open route to a hospital. In a study without hospitals, it is cut off while
it has no route to and from the main piece: the one whose zones are largest in all before any repair. Each
island has its own.
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from windfirm.arrays import Bools, Floats, Ints
from windfirm.kernels import inner_kernel, kernel
from windfirm.study.network import Network
from windfirm.traffic.model import arcs_of


class Ways(NamedTuple):
    """The ways out of each node, or into it."""

    start: Ints  # [node + 1]
    node: Ints  # at the other end
    link: Ints


class Access(NamedTuple):
    forwards: Ways
    backwards: Ways
    ends: Ints  # [link, 2]
    hospital_node: Ints
    zone_node: Ints
    island: Ints  # [zone]
    size: Floats  # [zone], by which the main piece is chosen
    people: Floats  # [zone]: 0 where unknown, or where the zone is left out
    left_out: Bools  # [zone]: cut off even on the intact network


def access_of(
    network: Network, zone_node: Ints, size: Floats, population: Floats, hospital_node: Ints
) -> Access:
    tail, head, link = arcs_of(network)

    def ways(here: Ints, there: Ints) -> Ways:
        order = np.argsort(here, kind="stable")
        return Ways(
            np.searchsorted(here[order], np.arange(network.node_count + 1)), there[order], link[order]
        )

    joined = csr_array((np.ones(len(tail)), (tail, head)), shape=(network.node_count,) * 2)
    access = Access(
        forwards=ways(tail, head),
        backwards=ways(head, tail),
        ends=np.column_stack([network.from_node, network.to_node]),
        hospital_node=hospital_node.astype(np.int64),
        zone_node=zone_node.astype(np.int64),
        island=connected_components(joined, connection="strong")[1][zone_node].astype(np.int64),
        size=size.astype(np.float64),
        people=np.nan_to_num(population).astype(np.float64),
        left_out=np.zeros(len(zone_node), dtype=np.bool_),
    )
    left_out = np.isinf(hours_cut_off(access, np.zeros((1, network.segment_count)))[0])
    return access._replace(left_out=left_out, people=np.where(left_out, 0.0, access.people))


def hours_cut_off(access: Access, opens_at: Floats) -> Floats:
    """[row, zone], given the hour at which each link reopens as `opens_at[row, link]`: 0 if it stays open."""
    opens_at = np.ascontiguousarray(opens_at, dtype=np.float64)
    return _hours_cut_off(access, opens_at, np.argsort(opens_at, axis=1, kind="stable"))


@kernel
def _hours_cut_off(access: Access, opens_at: Floats, by_time: Ints) -> Floats:
    hours = np.empty((len(opens_at), len(access.zone_node)))
    for row in range(len(opens_at)):
        _rejoin(access, _goals(access, opens_at[row]), opens_at[row], by_time[row], hours[row])
    return hours


@kernel
def people_cut_off_by_state(access: Access, links: Ints) -> Floats:
    """[mask of those of the links that are still closed], after a storm that closed them all."""
    closed, hours = np.zeros(len(access.ends)), np.empty(len(access.zone_node))
    for link in links:
        closed[link] = 1.0
    goals, people = _goals(access, closed), np.zeros(1 << len(links))
    for mask in range(1, len(people)):
        for bit in range(len(links)):
            closed[links[bit]] = mask >> bit & 1
        _rejoin(access, goals, closed, links[:0], hours)
        for zone in range(len(hours)):
            people[mask] += access.people[zone] * (hours[zone] > 0)
    return people


@kernel
def rejoining_order(access: Access, hours: Floats) -> Ints:
    """Repairs that end all cutting off. Each move opens the path that rejoins the most people an hour."""
    effort, goals, ways = hours.copy(), _goals(access, hours), access.backwards
    order, count, nodes = np.empty(len(hours), np.int64), 0, len(ways.start) - 1
    while True:
        distance, before, link = _least_efforts(ways, goals, effort)
        # People are counted at the node where their piece of the network meets its first closed link.
        people = np.zeros(nodes)
        for zone in range(len(access.zone_node)):
            node = access.zone_node[zone]
            if 0 < distance[node] < np.inf:
                while effort[link[node]] == 0:
                    node = before[node]
                people[node] += access.people[zone]
        best, best_rate = -1, 0.0
        for last in range(nodes):
            node, rejoined = last, 0.0
            while people[last] > 0 and distance[node] > 0:
                node, rejoined = before[node], rejoined + people[node]
            if rejoined > 0 and rejoined / distance[last] > best_rate:
                best, best_rate = last, rejoined / distance[last]
        if best < 0:
            return order[:count]
        first = count
        while distance[best] > 0:
            if effort[link[best]] > 0:
                for place in range(count, first, -1):  # the end nearest the goal goes first
                    order[place] = order[place - 1]
                order[first], effort[link[best]] = link[best], 0.0
                count += 1
            best = before[best]


@inner_kernel
def _least_efforts(ways: Ways, goals: Ints, effort: Floats) -> tuple[Floats, Ints, Ints]:
    """For each node, the hours of repair that part it from a goal, and the next node and link toward it."""
    nodes = len(ways.start) - 1
    distance, before, link = np.full(nodes, np.inf), np.empty(nodes, np.int64), np.empty(nodes, np.int64)
    queue, is_queued = np.empty(nodes, np.int64), np.zeros(nodes, np.bool_)
    front, back = 0, len(goals)
    for place in range(len(goals)):
        distance[goals[place]], queue[place], is_queued[goals[place]] = 0.0, goals[place], True
    while front < back:
        node = queue[front % nodes]
        front, is_queued[node] = front + 1, False
        for way in range(ways.start[node], ways.start[node + 1]):
            other, offered = ways.node[way], distance[node] + effort[ways.link[way]]
            if offered < distance[other]:
                distance[other], before[other], link[other] = offered, node, ways.link[way]
                if not is_queued[other]:
                    queue[back % nodes], is_queued[other] = other, True
                    back += 1
    return distance, before, link


@inner_kernel
def _goals(access: Access, opens_at: Floats) -> Ints:
    """The hospitals, or else a node of each island's main piece."""
    if len(access.hospital_node):
        return access.hospital_node
    zones = len(access.zone_node)
    goals, island, size = np.empty(zones, np.int64), np.empty(zones, np.int64), np.empty(zones)
    placed, hours, count = np.zeros(zones, np.bool_), np.empty(zones), 0
    for zone in range(zones):
        if placed[zone]:
            continue
        _rejoin(access, access.zone_node[zone : zone + 1], opens_at, goals[:0], hours)
        total = 0.0
        for other in range(zone, zones):
            if hours[other] == 0:
                placed[other], total = True, total + access.size[other]
        at = 0
        while at < count and island[at] != access.island[zone]:
            at += 1
        if at == count or total > size[at]:
            goals[at], island[at], size[at] = access.zone_node[zone], access.island[zone], total
            count = max(count, at + 1)
    return goals[:count]


@inner_kernel
def _rejoin(access: Access, goals: Ints, opens_at: Floats, by_time: Ints, hours: Floats) -> None:
    """Set each zone's hours cut off. Closed links that `by_time` leaves out never reopen."""
    both_ways = len(access.hospital_node) == 0
    for zone in range(len(hours)):
        hours[zone] = 0.0 if access.left_out[zone] else np.inf
    for turn in range(len(goals) if both_ways else 1):
        own = goals[turn : turn + 1] if both_ways else goals
        there = _first_hours(access.backwards, access.ends, own, opens_at, by_time)
        back = _first_hours(access.forwards, access.ends, own, opens_at, by_time) if both_ways else there
        for zone in range(len(hours)):
            hours[zone] = min(hours[zone], max(there[access.zone_node[zone]], back[access.zone_node[zone]]))


@inner_kernel
def _first_hours(ways: Ways, ends: Ints, starts: Ints, opens_at: Floats, by_time: Ints) -> Floats:
    """For each node, the first hour at which some path from a start is open all along."""
    first, stack = np.full(len(ways.start) - 1, np.inf), np.empty(len(ways.start) + 1, np.int64)
    now, waiting = 0.0, len(starts)
    for place in range(len(starts)):
        first[starts[place]], stack[place] = 0.0, starts[place]
    for turn in range(-1, len(by_time)):
        if turn >= 0:
            now = opens_at[by_time[turn]]
            for side in range(2):
                if now > 0 and first[ends[by_time[turn], side]] <= now:
                    stack[waiting], waiting = ends[by_time[turn], side], waiting + 1
        while waiting:
            waiting -= 1
            node = stack[waiting]
            for way in range(ways.start[node], ways.start[node + 1]):
                if opens_at[ways.link[way]] <= now < first[ways.node[way]]:
                    first[ways.node[way]], stack[waiting] = now, ways.node[way]
                    waiting += 1
    return first
