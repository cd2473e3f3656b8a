"""What the repairs serve, and what a timetable loses by it. The search judges by this: no equilibrium."""

from typing import NamedTuple

import numpy as np

from windfirm.arrays import Bools, Floats, Ints
from windfirm.kernels import inner_kernel, kernel
from windfirm.response.crews.roads import Arcs, CrewRoads, new_tree, quickest, start_at
from windfirm.study.demand import Demand

_MOST_ZONES = 150  # the busiest; the roads to the others still count by their traffic


class Needs(NamedTuple):
    people: Floats  # [junction], as shares of all
    zone: Ints  # the junctions with trips
    trips: Floats  # [zone, zone], as shares of all that can be made
    delay: Floats  # [link]: the share by which its closure alone lengthens all travel


def needs_of(
    roads: CrewRoads, town_node: Ints, people: Floats, demand: Demand, flow: Floats, intact_hours: float
) -> Needs:
    """Where no population is known, all towns count alike. `flow` is each link's on the intact network."""
    arcs, count = roads.arcs, len(roads.node)
    people = people if people.any() else np.ones(len(people))
    at_junction = np.bincount(roads.junction[town_node], people / people.sum(), count).astype(np.float64)

    made = (demand.trips > 0) & (demand.origin_node != demand.destination_node)
    ends, amounts = (
        roads.junction[[demand.origin_node[made], demand.destination_node[made]]],
        demand.trips[made],
    )
    busy = np.bincount(ends.ravel(), np.tile(amounts, 2), count)
    zone = np.sort(np.argsort(-busy, kind="stable")[: min(np.count_nonzero(busy), _MOST_ZONES)])
    kept, trips = np.isin(ends, zone).all(axis=0), np.zeros((len(zone), len(zone)))
    np.add.at(trips, tuple(np.searchsorted(zone, ends[:, kept])), amounts[kept])

    tree, passable = new_tree(arcs), np.zeros(len(arcs.tail))
    for row, origin in zip(trips, zone[:, None], strict=True):
        start_at(tree, origin, 0.0)
        quickest(arcs, arcs.for_traffic, arcs.drive_hours, passable, -1, tree)
        row[np.isinf(tree.hour[zone])] = 0
    detour = arcs.drive_hours.copy()
    for link in np.flatnonzero(flow).tolist():
        arc = 2 * link + (not arcs.for_traffic[2 * link])
        head, passable[2 * link : 2 * link + 2] = arcs.tail[arc ^ 1], np.inf
        start_at(tree, arcs.tail[arc : arc + 1], 0.0)
        quickest(arcs, arcs.for_traffic, arcs.drive_hours, passable, head, tree)
        passable[2 * link : 2 * link + 2] = 0
        if tree.hour[head] < np.inf:
            detour[link] = max(tree.hour[head] - detour[link], 0.1 * detour[link])
    return Needs(at_junction, zone, trips / (trips.sum() or 1), flow * detour / (intact_hours or 1))


@kernel
def hours_cut_off_a_person(arcs: Arcs, needs: Needs, goals: Ints, opens_at: Floats, by_time: Ints) -> float:
    """`by_time` lists the closed links as they reopen."""
    first, total = _first_hours(arcs, arcs.against_traffic, goals, opens_at, by_time), 0.0
    for junction in range(len(first)):
        if first[junction] < np.inf:
            total += needs.people[junction] * first[junction]
    return total


@kernel
def service_hours_lost(arcs: Arcs, needs: Needs, opens_at: Floats, by_time: Ints) -> float:
    """Exact until all trips can be made. After that, the delays of the closed links are added up."""
    unserved = all_served_at = 0.0
    for origin in range(len(needs.zone)):
        first = _first_hours(arcs, arcs.for_traffic, needs.zone[origin : origin + 1], opens_at, by_time)
        for destination in range(len(needs.zone)):
            if needs.trips[origin, destination] > 0:
                unserved += needs.trips[origin, destination] * first[needs.zone[destination]]
                all_served_at = max(all_served_at, first[needs.zone[destination]])
    lost, delay = unserved + all_served_at, 0.0
    for turn in range(len(by_time) - 1, -1, -1):
        delay += needs.delay[by_time[turn]]
        since = max(opens_at[by_time[turn - 1]] if turn else 0.0, all_served_at)
        lost += max(opens_at[by_time[turn]] - since, 0.0) * delay / (1 + delay)
    return lost / 2


@inner_kernel
def _first_hours(arcs: Arcs, allowed: Bools, starts: Ints, opens_at: Floats, by_time: Ints) -> Floats:
    """For each junction, the first hour at which some way from a start is open all along."""
    count = len(arcs.first_out) - 1
    first, stack = np.full(count, np.inf), np.empty(count + len(starts) + 2, np.int64)
    now, waiting = 0.0, 0
    for start in starts:
        first[start], stack[waiting], waiting = 0.0, start, waiting + 1
    for turn in range(-1, len(by_time)):
        if turn >= 0:
            now = opens_at[by_time[turn]]
            for arc in range(2 * by_time[turn], 2 * by_time[turn] + 2):
                if first[arcs.tail[arc]] <= now < first[arcs.tail[arc ^ 1]]:
                    stack[waiting], waiting = arcs.tail[arc], waiting + 1
        while waiting:
            waiting -= 1
            junction = stack[waiting]
            for place in range(arcs.first_out[junction], arcs.first_out[junction + 1]):
                arc = arcs.out[place]
                head = arcs.tail[arc ^ 1]
                if allowed[arc] and opens_at[arc >> 1] <= now < first[head]:
                    first[head], stack[waiting], waiting = now, head, waiting + 1
    return first
