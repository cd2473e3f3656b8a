"""A good order for any number of repairs: reconnect the zones, then relieve the worst delays first.

One crew takes short repairs first. Several must start a long one early if it is needed early, and can leave
it to the end if not. So the longest repairs are tried at other places, judged with no equilibrium.
"""

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.kernels import kernel
from windfirm.recovery.access import Access, rejoining_order
from windfirm.recovery.reconnection import reconnect
from windfirm.recovery.relief import follow_repairs
from windfirm.recovery.timetable import schedule, shortfall
from windfirm.steps.cancellation import checkpoint
from windfirm.traffic.model import TrafficModel
from windfirm.traffic.performance import performance
from windfirm.traffic.reach import Reach, reach_scratch, serve_along

_MOST_MOVED = 24
_PLACES = (0.0, 0.05, 0.1, 0.2, 0.35, 0.5, 0.75, 1.0)  # as shares of the order
_PASSES = 3


def greedy_order(traffic: TrafficModel, hours: Floats, tolerance: float) -> tuple[Ints, Floats]:
    """An order for one crew, and its performance before any reopening and after each."""
    order = reconnect(traffic, hours[None])[0][0, : np.count_nonzero(hours)]
    return order, follow_repairs(traffic, hours, order, hours, tolerance, True)


def people_first_order(
    traffic: TrafficModel, access: Access, hours: Floats, crews: int, tolerance: float
) -> tuple[Ints, Floats]:
    """The repairs that end all cutting off, and then the others as for traffic. With the order's curve."""
    checkpoint()
    first, left = rejoining_order(access, hours), hours.copy()
    states = np.empty((len(first), len(hours)), dtype=np.bool_)
    for state, link in zip(states, first, strict=True):
        state[:], left[link] = left > 0, 0
    rest, curve = greedy_order(traffic, left, tolerance)
    order = np.append(first, rest)
    if crews > 1:
        return order, curve_with_crews(traffic, hours, order, crews, tolerance)[0]
    return order, np.append(performance(traffic, states), curve)


def curve_with_crews(
    traffic: TrafficModel, hours: Floats, order: Ints, crews: int, tolerance: float
) -> tuple[Floats, Floats]:
    """Performance before any reopening and after each, and the hours between them, with several crews."""
    end, turns = np.empty(len(order)), np.empty_like(order)
    schedule(hours, order, crews, end, turns)
    waits = np.zeros_like(hours)
    waits[order[turns]] = np.diff(end[turns], prepend=0)
    curve = follow_repairs(traffic, hours, order[turns], waits, tolerance, False)
    return curve, waits[order[turns]]


def fit_to_crews(
    traffic: TrafficModel,
    hours: Floats,
    order: Ints,
    curve: Floats,
    crews: int,
    by_efficiency: bool,
    tolerance: float,
) -> tuple[Ints, Floats]:
    """An order and its curve, from one crew's, which tell how much performance each closure holds back."""
    usual_share = traffic.segment_flow[order] / traffic.total_trips
    drag = np.zeros(len(hours))
    drag[order] = np.where(curve[:-1] < 0.5, usual_share / 2, np.maximum(np.diff(curve), 0))
    longest = order[np.argsort(-hours[order], kind="stable")[:_MOST_MOVED]]
    moved = _move_repairs(traffic.reach, hours, drag, order, np.tile(longest, _PASSES), crews, by_efficiency)
    # Closures do not hold traffic back independently, so the moves may have done harm.
    rivals = []
    for own in (order, moved):
        own_curve, waits = curve_with_crews(traffic, hours, own, crews, tolerance)
        rivals.append(
            (shortfall(((1 - own_curve[:-1]) * waits).sum(), waits.sum(), by_efficiency), own, own_curve)
        )
    return min(rivals, key=lambda rival: rival[0])[1:]


@kernel
def _move_repairs(
    reach: Reach, hours: Floats, drag: Floats, order: Ints, moved: Ints, crews: int, by_efficiency: bool
) -> Ints:
    count, scratch, closed = len(order), reach_scratch(reach), np.zeros(len(hours), np.bool_)
    for segment in order:
        closed[segment] = True
    best, trial, reopened, turns = order.copy(), order.copy(), order.copy(), order.copy()
    end, shares, least = np.empty(count), np.empty(count + 1), np.inf
    for move in range(-1, len(moved) * len(_PLACES)):  # the first trial is the order as it came
        if move >= 0:
            segment, target = moved[move // len(_PLACES)], int(_PLACES[move % len(_PLACES)] * (count - 1))
            place = 0
            for other in best:
                if other != segment:
                    trial[place + (place >= target)] = other
                    place += 1
            trial[target] = segment
        schedule(hours, trial, crews, end, turns)
        for turn in range(count):
            reopened[turn] = trial[turns[turn]]
        serve_along(reach, closed, reopened, scratch, shares)
        lost = held_back = 0.0
        for turn in range(count - 1, -1, -1):
            held_back = min(held_back + drag[reopened[turn]], 0.5)
            wait = end[turns[turn]] - (end[turns[turn - 1]] if turn else 0.0)
            lost += wait * (1 - shares[turn] / 2 if shares[turn] < 1 else held_back)
        if shortfall(lost, end[turns[-1]], by_efficiency) < least:
            least = shortfall(lost, end[turns[-1]], by_efficiency) * (1 - 1e-9)
            best, trial = trial, best
    return best
