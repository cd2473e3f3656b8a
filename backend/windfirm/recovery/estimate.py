"""What can be said of a recovery with no equilibrium: the physical features of the surrogate."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from windfirm.arrays import Bools, Floats, Ints
from windfirm.kernels import kernel
from windfirm.recovery.reconnection import reconnect
from windfirm.steps.cancellation import checkpoint
from windfirm.traffic.model import TrafficModel
from windfirm.traffic.reach import Reach, reach_scratch, serve_along

_SEGMENT_ROWS_AT_ONCE = 200_000


class Estimate(NamedTuple):
    """One row for each damage pattern, as one crew would repair it."""

    # The efficiency if traffic were as usual as soon as all trips are served. Then: how many segments close,
    # the served share, the share of the period spent on joining the zones, and the share of the usual
    # trip-hours that is blocked at first, after the joining, and that again weighted by `waits`.
    features: Floats
    # [pattern, segment]: the share of the period for which the segment stays closed after the joining.
    waits: NDArray[np.float32]


def estimate_recovery(traffic: TrafficModel, hours: Floats) -> Estimate:
    hours = np.ascontiguousarray(hours, dtype=np.float64)
    blocks = np.array_split(hours, 1 + hours.size // _SEGMENT_ROWS_AT_ONCE)
    return Estimate(*map(np.vstack, zip(*(_estimate(traffic, block) for block in blocks), strict=True)))


def _estimate(traffic: TrafficModel, hours: Floats) -> Estimate:
    """After the joining, the segment with the most usual trip-hours per hour of repair is taken first."""
    checkpoint()
    closed = hours > 0
    left = closed.copy()
    lost, joining_hours, served = _follow_joining(traffic.reach, hours, *reconnect(traffic, hours), left)
    period = np.where(closed.any(axis=1), hours.sum(axis=1), 1)
    load = traffic.segment_flow * traffic.intact_time[: hours.shape[1]] / (traffic.intact_hours or 1)
    left_hours = hours * left
    order = np.argsort(left_hours / (load + 1e-9), axis=1, kind="stable")
    waits = np.empty_like(hours)
    np.put_along_axis(waits, order, np.take_along_axis(left_hours, order, axis=1).cumsum(axis=1), axis=1)
    waits /= period[:, None]
    blocked = [(weight * load).sum(axis=1) for weight in (closed, left, waits)]
    features = [1 - lost / period, closed.sum(axis=1), served, joining_hours / period, *blocked]
    return Estimate(np.column_stack(features), waits.astype(np.float32))


@kernel
def _follow_joining(
    reach: Reach, hours: Floats, orders: Ints, joining: Ints, closed: Bools
) -> tuple[Floats, Floats, Floats]:
    """Hours of service lost, hours taken, and the first served share. Clears the repairs in `closed`."""
    lost, taken, served = np.zeros(len(hours)), np.zeros(len(hours)), np.zeros(len(hours))
    scratch, shares = reach_scratch(reach), np.empty(hours.shape[1] + 1)
    for row in range(len(hours)):
        serve_along(reach, closed[row], orders[row, : joining[row]], scratch, shares)
        served[row] = shares[0]
        for step in range(joining[row]):
            segment = orders[row, step]
            lost[row] += (1 - shares[step] / 2) * hours[row, segment]
            taken[row] += hours[row, segment]
            closed[row, segment] = False
    return lost, taken, served
