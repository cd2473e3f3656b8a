"""The sketch: a model of a scheme's objectives that is crude, but takes microseconds to update.

Loss is exact. Robustness is connectivity alone, over the storms that may be among the worst, with every
road taken as two-way. Recovery keeps the repair orders of a scheme that the full model has evaluated, and
varies only the hours. The sketch proposes schemes; none of its figures is ever shown.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from windfirm.arrays import Bools, Floats, Ids, Ints
from windfirm.kernels import kernel


class Sketch(NamedTuple):
    # [segment, choice]
    allowed: Bools
    cost: Floats
    loss: Floats
    trees: Floats  # [segment]
    planting: Ints  # [choice], as in `Choices`
    max_species_share: float
    free_segments: Ints  # those with more than one choice

    # A sample of the storms that close anything, from the mildest to the worst.
    storms: Ints
    storm_weight: float  # the share of the catalogue that each stands for
    hours: NDArray[np.float32]  # [segment, choice, storm]: as `Model.mean_hours`
    is_mean_over_period: bool  # the recovery objective is efficiency, and not a total

    # Storms that may be among the worst, each in one draw. A link closes when its loads pass its limit.
    tail_load: NDArray[np.float32]  # [segment, choice, storm]
    tail_limit: Floats  # [link, storm]
    tail_weights: Floats  # of the worst, second worst and so on

    link: Ints  # [segment]
    link_ends: Ints  # [link, 2]
    neighbour_start: Ids  # [node + 1]
    neighbours: Ids  # [way, (node, link)]
    flow_share: Floats  # [link]: its traffic as a share of all trips
    town_nodes: Ids
    town_trips: Floats  # [town, town]: both directions, as a share of all trips between the towns
    route_start: Ints  # [route + 1]
    route_segments: Ints

    # By objective, signed so that less is better: its value as planted, and how far that could fall.
    baseline: Floats
    room: Floats


_NO_TOWN = 2**31
# How a storm stands toward the change under trial.
_UNAFFECTED, _STALE, _REDONE = 0, 1, 2


class Tail(NamedTuple):
    """Arrays by storm. Those named `trial` hold a change that is not yet accepted."""

    picks: Ints
    load: Floats  # [link, storm]
    closed: Bools  # [storm, link]
    piece: Ids  # [storm, node]: the first town in the node's piece of the network, or _NO_TOWN
    trial_piece: Ids
    served: Floats
    trial_served: Floats
    closed_flow: Floats
    standing: Ints
    queue: Ids
    worst: Floats  # the lowest robustness values, rising


@kernel
def new_tail(sketch: Sketch, picks: Ints) -> Tail:
    (links, storms), nodes = sketch.tail_limit.shape, len(sketch.neighbour_start) - 1
    tail = Tail(
        np.full(len(picks), -1),
        np.zeros((links, storms)),
        np.zeros((storms, links), np.bool_),
        np.zeros((storms, nodes), np.uint32),
        np.zeros((storms, nodes), np.uint32),
        np.zeros(storms),
        np.zeros(storms),
        np.zeros(storms),
        np.zeros(storms, np.int64),
        np.zeros(nodes + 1, np.uint32),
        np.zeros(len(sketch.tail_weights)),
    )
    for segment in range(len(picks)):
        try_choice(sketch, tail, segment, picks[segment])
    for storm in range(storms):
        tail.standing[storm] = _STALE
    tail_mean(sketch, tail, np.inf)
    end_trial(tail, True)
    return tail


@kernel
def try_choice(sketch: Sketch, tail: Tail, segment: int, choice: int) -> None:
    """Put a change under trial; or, with the segment's former choice, take it back."""
    link, former = sketch.link[segment], tail.picks[segment]
    start, end = sketch.link_ends[link, 0], sketch.link_ends[link, 1]
    new, old = sketch.tail_load[segment, choice], sketch.tail_load[segment, max(former, 0)]
    load, limit, closed, piece = tail.load[link], sketch.tail_limit[link], tail.closed, tail.piece
    tail.picks[segment] = choice
    for storm in range(len(load)):
        load[storm] += np.float64(new[storm]) - np.float64(old[storm]) * (former >= 0)
        closes = load[storm] > limit[storm]
        if closes != closed[storm, link]:
            closed[storm, link] = closes
            tail.closed_flow[storm] += sketch.flow_share[link] * (1 if closes else -1)
            if piece[storm, start] != (_NO_TOWN if closes else piece[storm, end]):
                tail.standing[storm] = _STALE


@kernel
def tail_mean(sketch: Sketch, tail: Tail, up_to: float) -> float:
    """CVaR under trial. Only storms whose robustness was at most `up_to` are looked at again."""
    worst = tail.worst
    for place in range(len(worst)):
        worst[place] = np.inf
    for storm in range(len(tail.served)):
        if tail.standing[storm] == _STALE and tail.served[storm] / 2 <= up_to:
            tail.trial_served[storm] = _served(
                sketch, tail.closed[storm], tail.trial_piece[storm], tail.queue
            )
            tail.standing[storm] = _REDONE
        served = tail.trial_served[storm] if tail.standing[storm] == _REDONE else tail.served[storm]
        robustness = rough_performance(served, tail.closed_flow[storm])
        # An insertion sort: storms come roughly worst first, so few travel far.
        place = min(storm, len(worst) - 1)
        if robustness < worst[place]:
            while place > 0 and worst[place - 1] > robustness:
                worst[place] = worst[place - 1]
                place -= 1
            worst[place] = robustness
    mean = 0.0
    for place in range(len(worst)):
        mean += sketch.tail_weights[place] * worst[place]
    return mean


@kernel
def rough_performance(served_share: float, closed_flow_share: float) -> float:
    """Exact where the network is cut. Otherwise the traffic of the closed roads stands in for the delay."""
    return served_share / 2 if served_share < 1 - 1e-9 else 0.5 + 0.5 / (1 + closed_flow_share)


@kernel
def end_trial(tail: Tail, accepted: bool) -> None:
    for storm in range(len(tail.served)):
        if accepted and tail.standing[storm] == _REDONE:
            tail.served[storm] = tail.trial_served[storm]
            for node in range(tail.piece.shape[1]):
                tail.piece[storm, node] = tail.trial_piece[storm, node]
        tail.standing[storm] = _UNAFFECTED


@kernel
def _served(sketch: Sketch, closed: Bools, piece: Ids, queue: Ids) -> float:
    """Label the pieces that hold a town, and return the share of trips within them."""
    neighbour_start, neighbours, towns = sketch.neighbour_start, sketch.neighbours, sketch.town_nodes
    for node in range(len(piece)):
        piece[node] = _NO_TOWN
    served = 0.0
    for town in range(len(towns)):
        first = piece[towns[town]]
        if first != _NO_TOWN:
            for other in range(first, town):
                served += sketch.town_trips[town, other] * (piece[towns[other]] == first)
            continue
        piece[towns[town]], queue[0] = town, towns[town]
        done, queued = 0, 1
        while done < queued:
            node = queue[done]
            done += 1
            for way in range(neighbour_start[node], neighbour_start[node + 1]):
                # Without branches, which the processor could not foresee here.
                neighbour = neighbours[way, 0]
                reached = (piece[neighbour] == _NO_TOWN) & ~closed[neighbours[way, 1]]
                piece[neighbour] -= reached * (_NO_TOWN - town)
                queue[queued] = neighbour
                queued += reached
    return served
