"""A recovery with no equilibrium.

Until all trips can be made again, it is the greedy order's own. After that the busiest roads come first, and
the delay is guessed from the share of the usual driving that is still blocked. No figure is reported from
that guess until draws with real equilibria have corrected it.
"""

import numpy as np

from windfirm.arrays import Bools, Floats, Ints
from windfirm.kernels import kernel
from windfirm.recovery.access import Access, rejoining_order
from windfirm.recovery.reconnection import reconnect
from windfirm.recovery.repairs import Recoveries, sum_up
from windfirm.recovery.timetable import lay_out
from windfirm.steps.cancellation import checkpoint
from windfirm.study.settings import ModelSettings
from windfirm.traffic.model import TrafficModel
from windfirm.traffic.performance import travel_hours
from windfirm.traffic.reach import Reach, reach_scratch, serve_along

_LINK_ROWS_AT_ONCE = 100_000
_ANCHOR_GAP, _EASING_POWER = 0.3, 6


def driving_share(traffic: TrafficModel) -> Floats:
    """[link]: its share of the trip-hours on the intact network."""
    links = len(traffic.segment_flow)
    return traffic.segment_flow * traffic.intact_time[:links] / (traffic.intact_hours or 1)


def estimate_repairs(
    traffic: TrafficModel,
    hours: Floats,
    settings: ModelSettings,
    access: Access | None = None,
    anchored: Bools | None = None,
) -> Recoveries:
    """In the place of `plan_repairs`. The `anchored` rows take one equilibrium each."""
    hours, driving = np.ascontiguousarray(hours, dtype=np.float64), driving_share(traffic)
    for_people = access if settings.recovery_objective == "person_hours_cut_off" else None
    counts = np.count_nonzero(hours, axis=1)
    hit, offsets = np.flatnonzero(counts), np.append(0, np.cumsum(counts))
    blocks = np.array_split(hit, 1 + len(hit) * hours.shape[1] // _LINK_ROWS_AT_ONCE)
    order = np.concatenate([_orders(traffic, hours[rows], driving, for_people) for rows in blocks])
    turns = lay_out(hours, order, offsets, settings.crews)[3]
    before = _guess_performance(traffic.reach, driving, order[turns], offsets)
    for row in np.flatnonzero(False if anchored is None else anchored & (counts > 0)):
        own = slice(offsets[row], offsets[row + 1])
        _anchor(traffic, order[turns[own]], before[own])
    return sum_up(hours, order, before, offsets, settings.crews)


def _orders(traffic: TrafficModel, hours: Floats, driving: Floats, for_people: Access | None) -> Ints:
    """Of each row, one after another. `hours` is spoilt."""
    checkpoint()
    none = np.empty(0, dtype=np.int64)
    firsts = [none if for_people is None else rejoining_order(for_people, row) for row in hours]
    for row, first in zip(hours, firsts, strict=True):
        row[first] = 0
    parts, counts = [none], np.count_nonzero(hours, axis=1)
    for row, first, count, order, joining in zip(
        hours, firsts, counts, *reconnect(traffic, hours), strict=True
    ):
        rest = order[joining:count]
        parts += [first, order[:joining], rest[(row[rest] / (driving[rest] + 1e-9)).argsort(kind="stable")]]
    return np.concatenate(parts)


def _anchor(traffic: TrafficModel, reopened: Ints, before: Floats) -> None:
    """Start the guess from the true delay just after the joining, which depends much on the roads chosen."""
    first = int(np.count_nonzero(before < 0.5))
    if first == len(before) or before[first] == 1:
        return
    closed = np.zeros((1, len(traffic.segment_flow)), dtype=np.bool_)
    closed[0, reopened[first:]] = True
    rough = traffic._replace(solver=traffic.solver._replace(gap=_ANCHOR_GAP))
    delay = max(travel_hours(rough, closed)[0] / traffic.intact_hours - 1, 0)
    blocked = 1 / (2 * before[first:] - 1) - 1
    # Congestion eases much faster than the detours do.
    congestion = max(delay - blocked[0], 0) * (blocked / blocked[0]) ** _EASING_POWER
    before[first:] = 0.5 + 0.5 / (1 + min(delay / blocked[0], 1) * blocked + congestion)


@kernel
def _guess_performance(reach: Reach, driving: Floats, reopened: Ints, offsets: Ints) -> Floats:
    """Until each reopening. Blocked driving is taken to last twice as long by its detour."""
    before, shares = np.empty(len(reopened)), np.empty(len(driving) + 1)
    scratch, closed = reach_scratch(reach), np.zeros(len(driving), np.bool_)
    for row in range(len(offsets) - 1):
        own = reopened[offsets[row] : offsets[row + 1]]
        for link in own:
            closed[link] = True
        if len(own):
            serve_along(reach, closed, own, scratch, shares)
        blocked = 0.0
        for turn in range(len(own) - 1, -1, -1):
            blocked += driving[own[turn]]
            before[offsets[row] + turn] = shares[turn] / 2 if shares[turn] < 1 else 0.5 + 0.5 / (1 + blocked)
            closed[own[turn]] = False
    return before
