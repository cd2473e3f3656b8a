"""The best order of a few repairs, given the performance of every state: `table[mask of closed segments]`."""

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.kernels import inner_kernel, kernel
from windfirm.recovery.timetable import schedule, shortfall


@kernel
def best_orders(
    merit: Floats, table: Floats, hours: Floats, crews: int, by_efficiency: bool
) -> tuple[Ints, Floats]:
    """For each row of hours, the order that keeps `merit` nearest 1, and the performance along it."""
    rows, count = hours.shape
    orders, curves = np.empty((rows, count), np.int64), np.empty((rows, count + 1))
    end, turns = np.empty(count), np.empty(count, np.int64)
    for row in range(rows):
        if crews == 1:
            _order_for_one_crew(merit, hours[row], orders[row])
        else:
            _try_all_orders(merit, hours[row], crews, by_efficiency, orders[row])
        schedule(hours[row], orders[row], crews, end, turns)
        read_curve(table, orders[row], turns, curves[row])
    return orders, curves


@kernel
def read_curve(table: Floats, order: Ints, turns: Ints, curve: Floats) -> None:
    mask = len(table) - 1
    for turn in range(len(order)):
        curve[turn] = table[mask]
        mask ^= 1 << order[turns[turn]]
    curve[-1] = table[0]


@inner_kernel
def _order_for_one_crew(table: Floats, hours: Floats, order: Ints) -> None:
    """Dynamic programming over the sets of closed segments."""
    lost, first = np.zeros(len(table)), np.zeros(len(table), np.int64)
    for mask in range(1, len(table)):
        lost[mask] = np.inf
        for bit in range(len(hours)):
            if mask >> bit & 1:
                total = (1 - table[mask]) * hours[bit] + lost[mask ^ (1 << bit)]
                if total < lost[mask]:
                    lost[mask], first[mask] = total, bit
    mask = len(table) - 1
    for place in range(len(hours)):
        order[place] = first[mask]
        mask ^= 1 << first[mask]


@inner_kernel
def _try_all_orders(table: Floats, hours: Floats, crews: int, by_efficiency: bool, best: Ints) -> None:
    count = len(hours)
    order, end, turns = np.empty(count, np.int64), np.empty(count), np.empty(count, np.int64)
    for place in range(count):
        order[place] = place
    least, more = np.inf, True
    while more:
        # The crews are alike, so their first repairs need be tried in one order only.
        rising = 1
        while rising < min(crews, count) and order[rising - 1] < order[rising]:
            rising += 1
        if rising == min(crews, count):
            schedule(hours, order, crews, end, turns)
            mask, now, lost = len(table) - 1, 0.0, 0.0
            for ending in turns:
                lost += (1 - table[mask]) * (end[ending] - now)
                mask, now = mask ^ (1 << order[ending]), end[ending]
            if shortfall(lost, now, by_efficiency) < least:
                least = shortfall(lost, now, by_efficiency)
                for place in range(count):
                    best[place] = order[place]
        more = _next_permutation(order)


@inner_kernel
def _next_permutation(order: Ints) -> bool:
    pivot = len(order) - 2
    while pivot >= 0 and order[pivot] > order[pivot + 1]:
        pivot -= 1
    if pivot < 0:
        return False
    larger = len(order) - 1
    while order[larger] < order[pivot]:
        larger -= 1
    order[pivot], order[larger] = order[larger], order[pivot]
    for step in range(1, (len(order) - pivot + 1) // 2):
        order[pivot + step], order[-step] = order[-step], order[pivot + step]
    return True
