"""The first phase of a repair: joining the zones again, whole paths at a time.

One segment alone often regains no trip, so each move opens the quickest path to repair between two groups of
zones, choosing the two that regain the most trips per hour.
"""

import numpy as np

from windfirm.arrays import Bools, Floats, Ids, Ints
from windfirm.kernels import inline_kernel, inner_kernel, int64, kernel
from windfirm.traffic.graph import new_trail, trace_path
from windfirm.traffic.hierarchy import label_from, new_labels
from windfirm.traffic.model import TrafficModel
from windfirm.traffic.reach import Reach, root_of

# With many groups, one search serves several moves, so that the number of searches stays bounded.
_GROUPS_PER_MOVE = 10


@kernel
def reconnect(traffic: TrafficModel, hours: Floats) -> tuple[Ints, Ints]:
    """For each row of hours, an order of its repairs, and how many of the first serve all trips."""
    orders, joining = np.empty(hours.shape, np.int64), np.empty(len(hours), np.int64)
    closed = np.empty(hours.shape[1], np.bool_)
    for row in range(len(hours)):
        for segment in range(len(closed)):
            closed[segment] = hours[row, segment] > 0
        count = joining[row] = _join_zones(traffic, hours[row], closed, orders[row])
        for segment in range(len(closed)):
            if closed[segment]:
                orders[row, count] = segment
                count += 1
    return orders, joining


@inline_kernel
def _join_zones(traffic: TrafficModel, hours: Floats, closed: Bools, order: Ints) -> int:
    """Write repairs that serve all trips into `order`, clear them in `closed`, and return how many.

    Paths are searched from one node of each group, so the searches shrink as the groups merge.
    """
    graph = traffic.graph
    leaders, group = _first_groups(traffic.reach, closed)
    if len(leaders) == 1:
        return 0
    effort, free = _link_efforts(traffic.link_segment, hours, closed)
    room, trail = new_labels(graph.hierarchy), new_trail(graph.arcs)
    count = 0
    while True:
        labels = label_from(graph.hierarchy, leaders, effort, room)
        columns, leaders = _merge_groups(labels, leaders, group, free)
        trips = _between_groups(traffic.reach.share, group, len(leaders))
        rate, partner = _rate_moves(labels, columns, leaders, trips, free)
        moved, before = 0, count
        while moved <= len(leaders) // _GROUPS_PER_MOVE:
            one, other = _take_best(rate, partner)
            if one < 0:
                break
            moved += 1
            for at in range(
                trace_path(graph.arcs, effort, labels, columns[one], leaders[one], leaders[other], trail)
            ):
                segment = traffic.link_segment[trail[0, at]]
                if closed[segment]:
                    closed[segment], order[count] = False, segment
                    count += 1
        if count == before:
            return count
        for link in range(len(effort)):
            if effort[link] >= free and not closed[traffic.link_segment[link]]:
                effort[link] = free / len(effort) / 2


@inner_kernel
def _link_efforts(link_segment: Ids, hours: Floats, closed: Bools) -> tuple[Floats, float]:
    """The hours to open each link, and a limit below which a whole path needs no repair."""
    free = np.inf
    for segment in range(len(hours)):
        if closed[segment]:
            free = min(free, hours[segment] / 100)
    effort = np.empty(len(link_segment))
    for link in range(len(effort)):
        segment = link_segment[link]
        # An open link costs next to nothing, rather than nothing, which keeps paths direct.
        effort[link] = hours[segment] if closed[segment] else free / len(effort) / 2
    return effort, free


@inner_kernel
def _first_groups(reach: Reach, closed: Bools) -> tuple[Ints, Ints]:
    """A node of each group of zones that open two-way roads join, and each zone's group."""
    nodes, zones = len(reach.node_zone), len(reach.zone_node)
    parent, group_at = np.empty(nodes, np.int64), np.empty(nodes, np.int64)
    for node in range(nodes):
        parent[node], group_at[node] = node, -1
    for segment in range(len(closed)):
        if not closed[segment] and not reach.oneway[segment]:
            one = root_of(parent, int64(reach.from_node[segment]))
            parent[one] = root_of(parent, int64(reach.to_node[segment]))
    group, leaders, groups = np.empty(zones, np.int64), np.empty(zones, np.int64), 0
    for zone in range(zones):
        root = root_of(parent, reach.zone_node[zone])
        if group_at[root] < 0:
            group_at[root], leaders[groups] = groups, reach.zone_node[zone]
            groups += 1
        group[zone] = group_at[root]
    return leaders[:groups], group


@inner_kernel
def _merge_groups(labels: Floats, leaders: Ints, zone_group: Ints, free: float) -> tuple[Ints, Ints]:
    """Join the groups that reach each other. Each keeps its first one's column of `labels`, and leader."""
    count, groups = len(leaders), 0
    group, columns, kept = np.empty(count, np.int64), np.empty(count, np.int64), np.empty(count, np.int64)
    for old in range(count):
        own = 0
        while own < groups and max(labels[kept[own], old], labels[leaders[old], columns[own]]) >= free:
            own += 1
        group[old] = own
        if own == groups:
            columns[own], kept[own] = old, leaders[old]
            groups += 1
    for zone in range(len(zone_group)):
        zone_group[zone] = group[zone_group[zone]]
    return columns[:groups], kept[:groups]


@inner_kernel
def _between_groups(trips: Floats, group: Ints, groups: int) -> Floats:
    """Summed afresh from the zones: another order of summing would break ties in another way."""
    between = np.zeros((groups, groups))
    for origin in range(len(group) if groups > 1 else 0):
        row = between[group[origin]]
        for destination in range(len(group)):
            row[group[destination]] += trips[origin, destination]
    return between


@inner_kernel
def _rate_moves(
    labels: Floats, columns: Ints, leaders: Ints, trips: Floats, free: float
) -> tuple[Floats, Ints]:
    """[group, group] trips regained per hour, and room for each group's best partner."""
    rate, partner = np.zeros(trips.shape), np.empty(len(leaders), np.int64)
    for one in range(len(leaders)):
        partner[one] = -1
        for other in range(one):
            there, back = labels[leaders[other], columns[one]], labels[leaders[one], columns[other]]
            going = trips[one, other] if there >= free else 0.0
            coming = trips[other, one] if back >= free else 0.0
            rate[one, other] = (going + coming) / there if going > 0 else 0.0
            rate[other, one] = (going + coming) / back if coming > 0 else 0.0
    return rate, partner


@inner_kernel
def _take_best(rate: Floats, partner: Ints) -> tuple[int, int]:
    """The best move, or -1. Other moves of its two groups are struck out, since they are no longer known."""
    one, other, best = -1, -1, 0.0
    for row in range(len(rate)):
        if partner[row] < 0:
            partner[row], most = row, 0.0
            for column in range(len(rate)):
                if rate[row, column] > most:
                    partner[row], most = column, rate[row, column]
        if rate[row, partner[row]] > best:
            one, other, best = row, partner[row], rate[row, partner[row]]
    if one >= 0:
        for group in range(len(rate)):
            rate[one, group] = rate[group, one] = rate[other, group] = rate[group, other] = 0.0
            if partner[group] in (one, other) and partner[group] != group:
                partner[group] = -1
    return one, other
