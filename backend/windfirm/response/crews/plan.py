"""One storm's timetable for crews that travel, with their routes and the recovery that follows."""

from dataclasses import dataclass, replace

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.recovery.access import hours_cut_off
from windfirm.response.crews.dispatch import Moves
from windfirm.response.crews.region import Region
from windfirm.response.crews.roads import new_tree, quickest, start_at, way_to
from windfirm.response.crews.search import Clearance, best_moves, nearest_first
from windfirm.steps.calls import step
from windfirm.traffic.model import TrafficModel
from windfirm.traffic.performance import performance, served_share

# Equilibria are rationed by the size of the network: these are counts of them times links.
_FOR_EVERY_STATE, _FOR_A_CURVE = 8000, 10_000
_MOST_CLOSED_FOR_EVERY_STATE, _FEWEST_FOR_A_CURVE = 8, 3


@dataclass(frozen=True, eq=False)
class Recovery:
    """Hours are on the clock."""

    opens_at: Floats  # [link]
    rejoined: Floats  # [town]
    curve_hour: Floats  # 0, then each reopening
    curve_performance: Floats  # from that hour on

    @property
    def service_hours_lost(self) -> float:
        return float((1 - self.curve_performance[:-1]) @ np.diff(self.curve_hour))


@dataclass(frozen=True, eq=False)
class CrewPlan:
    """Moves in the order in which their clearing starts."""

    crew: Ints
    arc: Ints
    leave_hour: Floats
    start_hour: Floats
    work_share: Floats  # of the link's, which is under 1 where another crew works from the far end
    travel_hours: Floats
    route: tuple[tuple[int, ...], ...]  # arcs, from the end at which the crew began its last link
    out_of_reach: Ints  # links
    stranded_towns: Ints  # those that stay cut off without those links
    recovery: Recovery
    nearest_first: Recovery | None


@step
def plan_crews(
    region: Region, traffic: TrafficModel, hours: Floats, start: Ints, seed: int, compared: bool = True
) -> CrewPlan:
    """`compared` also follows the rule of thumb, to show the gain over it."""
    clearance = with_every_state(region.clearance(hours, start), traffic)
    rivals = [nearest_first(clearance)] if compared else []
    moves = best_moves(clearance, rivals, seed)
    routes = _routes(clearance, moves)
    order, link = np.argsort(moves.start, kind="stable"), moves.arc // 2
    worked = moves.opens_at[link] - moves.start
    never = np.isinf(moves.opens_at)
    return CrewPlan(
        crew=moves.crew[order],
        arc=moves.arc[order],
        leave_hour=region.shifts.clock(moves.leave, starting=True)[order],
        start_hour=region.shifts.clock(moves.start, starting=True)[order],
        work_share=(worked / np.bincount(link, worked, 1)[link])[order],
        travel_hours=np.array(
            [sum(clearance.arcs.drive_hours[arc // 2] for arc in routes[at]) for at in order]
        ),
        route=tuple(routes[at] for at in order),
        out_of_reach=np.flatnonzero(never),
        stranded_towns=_stranded(region, clearance.opens_at(moves), never),
        recovery=recovery_of(region, traffic, clearance.opens_at(moves)),
        nearest_first=recovery_of(region, traffic, clearance.opens_at(rivals[0])) if rivals else None,
    )


def with_every_state(clearance: Clearance, traffic: TrafficModel) -> Clearance:
    """Where few links of a small network are closed, the search can judge by true equilibria."""
    hours = clearance.job.hours
    closed = np.flatnonzero(hours)
    if len(closed) > _MOST_CLOSED_FOR_EVERY_STATE or len(hours) << len(closed) > _FOR_EVERY_STATE:
        return clearance
    states = np.zeros((1 << len(closed), len(hours)), dtype=np.bool_)
    states[:, closed] = np.arange(len(states))[:, None] >> np.arange(len(closed)) & 1
    return replace(clearance, performance=performance(traffic, states))


def recovery_of(region: Region, traffic: TrafficModel, opens_at: Floats) -> Recovery:
    """On a large network, traffic is settled at some reopenings. Between them it goes by links' delays."""
    hour = np.unique(np.append(opens_at, 0.0))
    closed = opens_at > hour[:, None]
    curve = served_share(traffic, closed) / 2
    whole = np.flatnonzero(curve[:-1] == 0.5)
    curve[-1], count = 1, max(_FOR_A_CURVE // len(opens_at), _FEWEST_FOR_A_CURVE)
    if len(whole) <= count:
        curve[whole] = performance(traffic, closed[whole])
    else:
        delay = np.bincount(np.searchsorted(hour, opens_at), region.ground.needs.delay + 1e-12)
        delay = delay[::-1].cumsum()[::-1][whole + 1]
        held_back = np.cumsum(delay / (1 + delay) * np.diff(hour)[whole])
        settled = np.unique(np.searchsorted(held_back, held_back[-1] * np.arange(count) / count))[::-1]
        known = performance(traffic, closed[whole[settled]])
        curve[whole] = np.interp(delay, np.append(0, delay[settled]), np.append(1, known))
    return Recovery(opens_at, hours_cut_off(region.ground.access, opens_at[None])[0], hour, curve)


def _stranded(region: Region, opens_at: Floats, never: np.ndarray) -> Ints:
    if not never.any():
        return np.zeros(0, dtype=np.int64)
    return np.flatnonzero(hours_cut_off(region.ground.access, opens_at[None])[0] >= opens_at.max())


def _routes(clearance: Clearance, moves: Moves) -> list[tuple[int, ...]]:
    arcs, tree = clearance.arcs, new_tree(clearance.arcs)
    last: dict[int, int] = {}
    routes = []
    for crew, arc, leave in zip(moves.crew.tolist(), moves.arc.tolist(), moves.leave.tolist(), strict=True):
        here = arcs.tail[last[crew] ^ 1] if crew in last else clearance.job.start[crew]
        start_at(tree, np.array([here]), leave)
        quickest(arcs, arcs.for_crews, arcs.drive_hours, moves.passable_from, arcs.tail[arc], tree)
        routes.append((*([last[crew]] if crew in last else ()), *way_to(arcs, tree, arcs.tail[arc])))
        last[crew] = arc
    return routes
