"""The second phase of a repair: all trips can be made, and each reopening relieves detours and congestion."""

import numpy as np

from windfirm.arrays import Bools, Floats, Ints
from windfirm.kernels import inline_kernel, inner_kernel, int64, kernel
from windfirm.traffic.hierarchy import label_nodes, new_labels
from windfirm.traffic.model import TrafficModel
from windfirm.traffic.performance import connected_performance, settle_state
from windfirm.traffic.reach import reach_scratch, serve_along

_ROUNDING_HOURS = 1e-9


@kernel
def follow_repairs(
    traffic: TrafficModel, hours: Floats, order: Ints, waits: Floats, tolerance: float, reorder: bool
) -> Floats:
    """Performance before any repair and after each. `waits[segment]` is the time since the reopening before.

    With `reorder`, the repairs after all trips are served are put in the order of their worth. Traffic is not
    settled at points of the curve between which the rise, times the share of time, is under `tolerance`.
    """
    closed, period = np.zeros(len(hours), np.bool_), 0.0
    for segment in order:
        closed[segment] = True
        period += waits[segment]
    curve = np.empty(len(order) + 1)
    serve_along(traffic.reach, closed, order, reach_scratch(traffic.reach), curve)
    done = 0
    while curve[done] < 1:
        curve[done] /= 2
        closed[order[done]] = False
        done += 1
    paths, known, worth = traffic.intact_paths, done, np.zeros(len(hours))
    while _blocks_traffic(traffic.segment_flow, order[done:]):
        settled = settle_state(traffic, closed, paths)
        paths, total = settled.paths, traffic.directions * settled.total_time
        curve[done] = connected_performance(traffic.intact_hours, total)
        _interpolate(curve[known : done + 1], order[known:done], worth, hours)
        _rate_repairs(traffic, hours, closed, settled.time, settled.labels, worth)
        rise_per_hour_saved = (curve[done] - 0.5) / settled.total_time
        known = done
        done += _next_batch(
            order[done:],
            worth,
            hours,
            waits,
            rise_per_hour_saved,
            abs(1 - curve[done]),
            tolerance * period,
            reorder,
        )
        for segment in order[known:done]:
            closed[segment] = False
    for step in range(done, len(curve)):
        curve[step] = 1.0
    _interpolate(curve[known : done + 1], order[known:done], worth, hours)
    return curve


@inner_kernel
def _blocks_traffic(segment_flow: Floats, segments: Ints) -> bool:
    """Whether the intact equilibrium uses any of the segments. If not, it stands without them."""
    flow = 0.0
    for segment in segments:
        flow += segment_flow[segment]
    return flow > 0


@inner_kernel
def _next_batch(
    waiting: Ints,
    worth: Floats,
    hours: Floats,
    waits: Floats,
    rise_per_hour_saved: float,
    rise_left: float,
    allowance: float,
    reorder: bool,
) -> int:
    """How many of the waiting repairs to make before traffic is settled again."""
    time_left = 0.0
    for segment in waiting:
        time_left += waits[segment]
    rise = unknown_hours = 0.0
    for count in range(len(waiting)):
        if reorder:
            best = count
            for other in range(count + 1, len(waiting)):
                if worth[waiting[other]] > worth[waiting[best]]:
                    best = other
            waiting[count], waiting[best] = waiting[best], waiting[count]
        segment = waiting[count]
        rise += worth[segment] * hours[segment] * rise_per_hour_saved
        if count > 0:
            unknown_hours += waits[segment]
            if min(rise_left, max(rise, rise_left * unknown_hours / time_left)) * unknown_hours >= allowance:
                return count
    return len(waiting)


@inner_kernel
def _interpolate(curve: Floats, batch: Ints, worth: Floats, hours: Floats) -> None:
    """Share the rise between the curve's two ends among the repairs, by the time that each should save."""
    total = 0.0
    for segment in batch:
        total += worth[segment] * hours[segment]
    for step in range(len(batch) - 1):
        share = worth[batch[step]] * hours[batch[step]] / total if total > 0 else 1 / len(batch)
        curve[step + 1] = curve[step] + share * (curve[-1] - curve[0])


@inline_kernel
def _rate_repairs(
    traffic: TrafficModel, hours: Floats, closed: Bools, time: Floats, labels: Floats, worth: Floats
) -> None:
    """Set `worth` to the trip-hours that each closed segment should save per hour of its repair."""
    worth.fill(0.0)
    _rate_usual_paths(traffic, hours, closed, labels, worth)
    to_zones = labels
    if traffic.directions == 1:
        to_zones = new_labels(traffic.graph.hierarchy)
        label_nodes(traffic.graph.hierarchy, time, to_zones, int64(1))
    _rate_shortcuts(traffic, hours, closed, labels, to_zones, worth)


@inner_kernel
def _rate_usual_paths(
    traffic: TrafficModel, hours: Floats, closed: Bools, labels: Floats, worth: Floats
) -> None:
    """Credit the delay of each blocked path of the intact network to the hours that reopen it."""
    paths, pairs, link_segment = traffic.intact_paths, traffic.graph.pairs, traffic.link_segment
    for pair in range(len(pairs.trips)):
        for path in range(paths.pair_start[pair], paths.pair_start[pair + 1]):
            delay, effort = labels[pairs.node[pair], pairs.origin[pair]], 0.0
            for at in range(paths.link_start[path], paths.link_start[path + 1]):
                segment = link_segment[paths.links[at]]
                delay -= traffic.intact_time[paths.links[at]]
                effort += hours[segment] * closed[segment]
            if effort > 0 and delay > 0:
                rate = paths.trips[path] * delay / effort
                for at in range(paths.link_start[path], paths.link_start[path + 1]):
                    worth[link_segment[paths.links[at]]] += rate


@inner_kernel
def _rate_shortcuts(
    traffic: TrafficModel, hours: Floats, closed: Bools, from_zones: Floats, to_zones: Floats, worth: Floats
) -> None:
    """Raise `worth` to what a segment saves alone, as a shortcut at the present times."""
    reach, zones = traffic.reach, len(traffic.reach.zone_node)
    direct = np.empty((zones, zones))
    for origin in range(zones):
        for destination in range(zones):
            used = reach.share[origin, destination] > 0
            direct[origin, destination] = from_zones[reach.zone_node[destination], origin] if used else 0.0
    nearer = np.empty(zones, np.int64)
    for segment in range(len(hours)):
        if not closed[segment]:
            continue
        tail, head, saved = reach.from_node[segment], reach.to_node[segment], 0.0
        for _ in range(1 if reach.oneway[segment] or traffic.directions == 2 else 2):
            # A trip gains only if the segment brings its origin nearer the head, and its end nearer the tail.
            count, time = 0, traffic.intact_time[segment]
            for destination in range(zones):
                nearer[count] = destination
                count += to_zones[head, destination] + time < to_zones[tail, destination] + _ROUNDING_HOURS
            for origin in range(zones if count else 0):
                arrival = from_zones[tail, origin] + time
                if arrival < from_zones[head, origin]:
                    for at in range(count):
                        gain = direct[origin, nearer[at]] - arrival - to_zones[head, nearer[at]]
                        saved += reach.share[origin, nearer[at]] * max(gain, 0.0)
            tail, head = head, tail
        worth[segment] = max(worth[segment], saved * traffic.total_trips / hours[segment])
