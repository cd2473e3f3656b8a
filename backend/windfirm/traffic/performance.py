"""How well a damaged network works. A state is a row of flags, one for each closed segment."""

import numpy as np

from windfirm.arrays import Bools, Floats
from windfirm.kernels import inline_kernel, kernel
from windfirm.steps.cancellation import checkpoint
from windfirm.traffic.equilibrium import Equilibrium, settle
from windfirm.traffic.model import TrafficModel
from windfirm.traffic.paths import Paths
from windfirm.traffic.reach import Reach, reach_scratch, served_share_of


def served_share(traffic: TrafficModel, closed: Bools) -> Floats:
    """For each state, the share of trips that can be made: exactly 1 only if all can."""
    return _served_shares(traffic.reach, np.ascontiguousarray(closed, dtype=np.bool_))


def travel_hours(traffic: TrafficModel, closed: Bools) -> Floats:
    """For each state, λ: the trip-hours at equilibrium of the trips that can be made."""
    hours = np.empty(len(closed))
    for state, flags in enumerate(np.asarray(closed, dtype=np.bool_)):
        checkpoint()
        settled = settle(traffic.graph, flags[traffic.link_segment], traffic.intact_paths, traffic.solver)
        hours[state] = traffic.directions * settled.total_time
    return hours


def performance(traffic: TrafficModel, closed: Bools) -> Floats:
    """For each state, P: half the served share, or if that is 1, a half plus half of intact λ over λ."""
    result = served_share(traffic, closed) / 2
    whole = result == 0.5
    hours = travel_hours(traffic, closed[whole])
    result[whole] = [connected_performance(traffic.intact_hours, state_hours) for state_hours in hours]
    return result


@kernel
def connected_performance(intact_hours: float, hours: float) -> float:
    return 0.5 + 0.5 * intact_hours / hours if hours > 0 else 1.0


@inline_kernel
def settle_state(traffic: TrafficModel, closed: Bools, start: Paths) -> Equilibrium:
    closed_links = np.empty(len(traffic.link_segment), np.bool_)
    for link in range(len(closed_links)):
        closed_links[link] = closed[traffic.link_segment[link]]
    return settle(traffic.graph, closed_links, start, traffic.solver)


@kernel
def _served_shares(reach: Reach, closed: Bools) -> Floats:
    shares, scratch = np.empty(len(closed)), reach_scratch(reach)
    for state in range(len(closed)):
        shares[state] = served_share_of(reach, closed[state], scratch)
    return shares
