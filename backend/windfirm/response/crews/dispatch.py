"""From a list of moves to their hours. A move sends one crew to clear a link from one end.

Hours here are working hours: all crews rest at the same time, so rest only stretches the clock. A link
reopens when its hours of repair are done. Its crew comes out at the far end, later by the drive along it.
Others may follow it at once, but may come the other way only once it is out.
"""

from typing import NamedTuple

import numpy as np

from windfirm.arrays import Bools, Floats, Ints
from windfirm.kernels import inner_kernel, int64, kernel
from windfirm.response.crews.corridors import Worth, add_reconnecting, add_rejoining
from windfirm.response.crews.needs import Needs
from windfirm.response.crews.roads import Arcs, Tree, new_tree, quickest, start_at

_LEAST_GAIN = 1e-5  # of a link that nobody needs, so that it is cleared too
# For each so many links, one more move goes by the same rating of the corridors, and one more move
# may be made without looking beyond the crews' own junctions, if it is about as good as the last.
_LINKS_A_RATING, _ABOUT_AS_GOOD, _ABOUT_AS_GOOD_ONCE_JOINED = 300, 0.5, 0.1


class Job(NamedTuple):
    hours: Floats  # [link]: for one crew to clear it; 0 where it is open
    start: Ints  # [crew]: its junction
    goals: Ints  # the junctions that a town must reach
    setup_hours: float
    both_ends_from_hours: float
    travels: bool  # otherwise a crew is anywhere at once


class Rule(NamedTuple):
    """How moves are chosen once the given ones run out. With neither weight, the nearest link goes first."""

    people_weight: float
    trips_weight: float
    travel_weight: float
    bias: Floats  # [link], on its hours


class Moves(NamedTuple):
    crew: Ints
    arc: Ints
    leave: Floats  # when the crew sets out, from where it last came out
    start: Floats
    opens_at: Floats  # [link]: 0 if it was open, and infinite if no crew gets there
    passable_from: Floats  # [arc]
    steps: int  # of computing, by which the search is rationed


class _State(NamedTuple):
    at: Ints  # [crew]: the junction, and the hour, at which it is next free
    free: Floats
    first_move: Ints  # [link]: -1 until a crew is sent
    takes_second: Bools  # [arc]
    opens_at: Floats
    passable_from: Floats  # [arc]


@kernel
def dispatch(arcs: Arcs, needs: Needs, job: Job, rule: Rule, given_crew: Ints, given_arc: Ints) -> Moves:
    """Make those of the given moves that can be made, and then the best by the rule until none is left."""
    links, crews = len(job.hours), len(job.start)
    state = _State(
        job.start.copy(), np.zeros(crews), np.full(links, -1), np.zeros(2 * links, np.bool_),
        np.zeros(links), np.zeros(2 * links),
    )  # fmt: skip
    for link in range(links):
        if job.hours[link] > 0:
            state.opens_at[link] = state.passable_from[2 * link] = state.passable_from[2 * link + 1] = np.inf
    crew_of, arc_of = np.empty(2 * links, np.int64), np.empty(2 * links, np.int64)
    leave, start, last_move = np.empty(2 * links), np.empty(2 * links), np.full(crews, -1)
    tree, worth = new_tree(arcs), Worth(np.zeros(links), np.zeros(links))
    count = given = steps = next_rating = next_look = 0
    still_parted, bar = True, 0.0
    while True:
        if given < len(given_arc):
            crew, arc, given = given_crew[given], given_arc[given], given + 1
            if not _awaits_crew(arcs, job, state, arc):
                continue
            hour = state.free[crew]
            if job.travels:
                start_at(tree, state.at[crew : crew + 1], hour)
                steps += quickest(
                    arcs, arcs.for_crews, arcs.drive_hours, state.passable_from, arcs.tail[arc], tree
                )
                hour = tree.hour[arcs.tail[arc]]
        else:
            if count >= next_rating:
                still_parted = _rate(arcs, needs, job, rule, state, worth)
                next_rating = count + 1 + links // _LINKS_A_RATING if still_parted else 2 * links
                steps += 3 * len(tree.hour)
            crew, arc = _next_door(arcs, rule, state, worth, bar)
            hour = state.free[crew]
            if arc < 0 or count >= next_look:
                crew, arc, hour, score = _best_move(arcs, job, rule, state, worth, tree)
                bar = score * (_ABOUT_AS_GOOD if still_parted else _ABOUT_AS_GOOD_ONCE_JOINED)
                next_look = count + 1 + job.travels * (links // _LINKS_A_RATING)
                steps += len(tree.hour)
            if arc < 0:
                break
        link, first = arc >> 1, state.first_move[arc >> 1]
        drive = arcs.drive_hours[link] * job.travels
        if first < 0:
            if hour == np.inf:
                continue
            end, state.first_move[link] = hour + job.hours[link], count
            state.takes_second[arc ^ 1] = job.hours[link] >= job.both_ends_from_hours
            state.passable_from[arc ^ 1] = end + drive
        else:
            alone, together_from = (
                min(hour, start[first]) + job.hours[link],
                max(hour, start[first]) + job.setup_hours,
            )
            state.takes_second[arc] = False
            if together_from >= alone or crew == crew_of[first]:
                continue
            end = state.passable_from[arc ^ 1] = (alone + together_from) / 2
            if last_move[crew_of[first]] == first:
                state.free[crew_of[first]] = end + drive
        state.opens_at[link] = state.passable_from[arc] = end
        crew_of[count], arc_of[count], leave[count], start[count] = crew, arc, state.free[crew], hour
        state.at[crew], state.free[crew], last_move[crew] = arcs.tail[arc ^ 1], end + drive, count
        count += 1
    return Moves(
        crew_of[:count],
        arc_of[:count],
        leave[:count],
        start[:count],
        state.opens_at,
        state.passable_from,
        steps,
    )


@inner_kernel
def _awaits_crew(arcs: Arcs, job: Job, state: _State, arc: int) -> bool:
    is_untouched = job.hours[arc >> 1] > 0 and state.first_move[arc >> 1] < 0
    return arcs.for_crews[arc] and (is_untouched or state.takes_second[arc])


@inner_kernel
def _rate(arcs: Arcs, needs: Needs, job: Job, rule: Rule, state: _State, worth: Worth) -> bool:
    """Links to which a crew has been sent count as open, and keep their worth. False once all is joined."""
    effort = np.zeros(len(job.hours))
    for link in range(len(effort)):
        if job.hours[link] > 0 and state.first_move[link] < 0:
            effort[link] = (job.hours[link] + arcs.drive_hours[link] * job.travels) * rule.bias[link]
            worth.gain[link] = rule.trips_weight * (needs.delay[link] / 2 + _LEAST_GAIN)
            worth.rate[link] = worth.gain[link] / effort[link]
    cut_off = rule.people_weight > 0 and add_rejoining(
        arcs, needs, job.goals, effort, rule.people_weight, worth
    )
    parted = rule.trips_weight > 0 and add_reconnecting(arcs, needs, effort, rule.trips_weight, worth)
    return cut_off or parted


@inner_kernel
def _next_door(arcs: Arcs, rule: Rule, state: _State, worth: Worth, bar: float) -> tuple[int, int]:
    """The best crew and arc that need no drive, if they score above `bar`. Otherwise the arc is -1."""
    now, best_crew, best = state.free.min(), 0, -1
    for crew in range(len(state.at)):
        for place in range(arcs.first_out[state.at[crew]], arcs.first_out[state.at[crew] + 1]):
            arc, away = arcs.out[place], (state.free[crew] - now) * rule.travel_weight
            if state.opens_at[arc >> 1] == np.inf and arcs.for_crews[arc]:
                if away == 0 and rule.people_weight == rule.trips_weight == 0:
                    return crew, arc
                score = worth.gain[arc >> 1] / (away + worth.gain[arc >> 1] / worth.rate[arc >> 1])
                if score > bar:
                    best_crew, best, bar = crew, arc, score
    return best_crew, best


@inner_kernel
def _best_move(
    arcs: Arcs, job: Job, rule: Rule, state: _State, worth: Worth, tree: Tree
) -> tuple[int, int, float, float]:
    """The link with the most gain an hour goes to the crew that can be there first.

    If the quickest way to it leads through closed links, the move is to the first of those. Returns the crew,
    the arc, the hour of arrival and the score, with an arc of -1 if nothing is left that can be reached.
    """
    size, is_nearest_first = len(tree.hour), rule.people_weight == 0 and rule.trips_weight == 0
    soonest = np.argmin(state.free)
    now, crew_at, obstacle = state.free[soonest], np.full(size, soonest), np.full(size, -1)
    for junction in range(size):
        tree.hour[junction] = np.inf if job.travels else now
    if job.travels:
        for crew in range(len(state.at)):
            if state.free[crew] < tree.hour[state.at[crew]]:
                tree.hour[state.at[crew]], crew_at[state.at[crew]] = state.free[crew], crew
        hours, passable_from = arcs.drive_hours.copy(), state.passable_from.copy()
        for link in range(len(hours)):
            if state.opens_at[link] == np.inf:
                hours[link] += job.hours[link]
                passable_from[2 * link] = passable_from[2 * link + 1] = 0.0
        for junction in tree.order[: quickest(arcs, arcs.for_crews, hours, passable_from, int64(-1), tree)]:
            arc = tree.via[junction]
            if arc >= 0:
                crew_at[junction], obstacle[junction] = crew_at[arcs.tail[arc]], obstacle[arcs.tail[arc]]
                if obstacle[junction] < 0 and state.opens_at[arc >> 1] == np.inf:
                    obstacle[junction] = arc
    best, best_score = -1, 0.0
    for arc in range(len(arcs.tail)):
        link, tail = arc >> 1, arcs.tail[arc]
        if not arcs.for_crews[arc] or not (state.opens_at[link] == np.inf or state.takes_second[arc]):
            continue
        away = (tree.hour[tail] - now) * rule.travel_weight
        if state.takes_second[arc]:
            saved = (state.opens_at[link] - tree.hour[tail] - job.setup_hours) / 2
            if saved <= 0 or obstacle[tail] >= 0:
                continue
            score = worth.rate[link] * saved / (away + job.setup_hours + saved)
        else:
            score = worth.gain[link] / (away + worth.gain[link] / worth.rate[link])
        if is_nearest_first:
            score = 1 / (1 + away)
        if score > best_score:
            best, best_score = arc, score
    move, junction = best, arcs.tail[best]
    while best >= 0 and obstacle[junction] >= 0:
        move, junction = tree.via[junction], arcs.tail[tree.via[junction]]
        if state.opens_at[move >> 1] == np.inf and worth.rate[move >> 1] < best_score:
            worth.gain[move >> 1], worth.rate[move >> 1] = worth.gain[best >> 1], best_score
    return crew_at[junction], move, tree.hour[junction], best_score
