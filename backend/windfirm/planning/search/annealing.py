"""Simulated annealing on the sketch, which gives NSGA-II schemes worth breeding from.

Robustness rises only when a whole route between towns stays open, so random changes to single segments
rarely find it. Annealing makes tens of thousands of changes a second, some of them to whole routes.
"""

from typing import NamedTuple

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.kernels import kernel
from windfirm.planning.choices import ROUNDING_ALLOWANCE
from windfirm.planning.objectives import LOSS, RECOVERY, ROBUSTNESS
from windfirm.planning.search.sketch import Sketch, end_trial, new_tail, tail_mean, try_choice
from windfirm.steps.cancellation import checkpoint

_STAGES = 20
_SOFT_STAGES = 17
# Temperatures are in units of the merit that one work brings.
_FIRST_TEMPERATURE = 0.1
_LAST_TEMPERATURE = 0.005


class Goal(NamedTuple):
    """Merit is a weighted sum of the logarithms of the gains over doing nothing, so it needs no units."""

    budget: float
    weights: Floats  # by objective
    smallest_gain: Floats  # below it merit is linear, so that a gain may be nil or negative
    during: Floats  # [segment, storm]: the service kept while it is repaired, in a frozen order


def anneal(
    sketch: Sketch, during: Floats, start: Ints, budget: float, weights: Floats, moves: int, seed: int
) -> Ints:
    """The best picks that were met. `start` honours the budget and the rules, and so does the result."""
    work_cost = sketch.cost[:, 1:][sketch.allowed[:, 1:]]
    works = float(np.clip(budget / max(work_cost.mean(), 1e-9), 1, len(start)))
    goal = Goal(float(budget), weights / weights.sum(), 0.05 * sketch.room * works / len(start), during)
    best, current, price = start.copy(), start.copy(), 0.5
    best_merit = -np.inf
    temperatures = np.geomspace(_FIRST_TEMPERATURE, _LAST_TEMPERATURE, _STAGES) / works
    # The budget is soft at first, with a price that keeps spending near it; then it is a wall.
    stiffness = np.geomspace(0.02, 0.3, _STAGES) * works
    for stage, stage_seed in enumerate(np.random.default_rng(seed).integers(2**31, size=_STAGES)):
        checkpoint()
        if stage >= _SOFT_STAGES:
            current, price, stiffness[stage] = best.copy(), 0.0, 0.0
        best_merit, price = _walk(
            sketch, goal, current, best, best_merit, price, stiffness[stage], temperatures[stage],
            moves // _STAGES, stage_seed,
        )  # fmt: skip
    return best


@kernel
def _walk(
    sketch: Sketch,
    goal: Goal,
    picks: Ints,
    best: Ints,
    best_merit: float,
    price: float,
    stiffness: float,
    temperature: float,
    moves: int,
    seed: int,
) -> tuple[float, float]:
    """Metropolis moves at one temperature. Updates `picks` and `best`; a stiffness of 0 makes limits hard."""
    np.random.seed(seed)
    changes = np.empty((MAX_CHANGES, 2), np.int64)
    tail = new_tail(sketch, picks)
    totals = _totals_of(sketch, goal, picks)
    trial = totals.copy()
    robustness = tail_mean(sketch, tail, np.inf)
    tail_ends_at = tail.worst[-1]
    merit = _merit(sketch, goal, totals, robustness)
    overspend, excess = _overruns(sketch, goal, totals)
    for _ in range(moves + 1):
        if merit > best_merit and overspend <= 0 and excess <= 0:
            best_merit = merit
            for segment in range(len(picks)):
                best[segment] = picks[segment]
        price = max(0.0, price + 0.001 * stiffness * overspend)

        count = propose(sketch, picks, changes)
        if count == 0:
            continue
        for index in range(len(totals)):
            trial[index] = totals[index]
        any_firmer = False
        for index in range(count):
            segment, choice = changes[index, 0], changes[index, 1]
            any_firmer |= choice > picks[segment]
            _add(sketch, goal, trial, segment, picks[segment], -1.0)
            _add(sketch, goal, trial, segment, choice, 1.0)
        new_overspend, new_excess = _overruns(sketch, goal, trial)
        if stiffness == 0 and (new_overspend > 0 or new_excess > 0):
            continue
        needed = merit + temperature * np.log(np.random.random()) + price * (new_overspend - overspend)
        needed += stiffness * (new_overspend**2 - overspend**2 + new_excess - excess)

        new_merit, new_robustness = _merit(sketch, goal, trial, robustness), robustness
        # Weaker trees cannot raise robustness, so the dear part is spared for moves that fail anyway.
        if goal.weights[ROBUSTNESS] > 0 and (any_firmer or new_merit >= needed):
            for index in range(count):
                try_choice(sketch, tail, changes[index, 0], changes[index, 1])
            others = new_merit - _gain(goal, ROBUSTNESS, sketch.baseline[ROBUSTNESS] + robustness)
            # Most moves fail on the worst storms alone; the rest are looked at for those that pass.
            for up_to in (tail_ends_at, np.inf):
                new_robustness = tail_mean(sketch, tail, up_to)
                new_merit = others + _gain(goal, ROBUSTNESS, sketch.baseline[ROBUSTNESS] + new_robustness)
                if new_merit < needed:
                    for index in range(count):
                        try_choice(sketch, tail, changes[index, 0], picks[changes[index, 0]])
                    break
            else:
                tail_ends_at = tail.worst[-1]
            end_trial(tail, new_merit >= needed)
        if new_merit >= needed:
            for index in range(count):
                picks[changes[index, 0]] = changes[index, 1]
            totals, trial = trial, totals
            merit, robustness, overspend, excess = new_merit, new_robustness, new_overspend, new_excess
    return best_merit, price


# Totals are one array, so that a trial is one copy: loss, cost, trees of each planting, then for each storm
# the hours of repair, then for each storm the hours of service lost.
_LOSS, _COST, _TREES = 0, 1, 2


@kernel
def _totals_of(sketch: Sketch, goal: Goal, picks: Ints) -> Floats:
    totals = np.zeros(_TREES + sketch.hours.shape[1] + 2 * sketch.hours.shape[2])
    for segment in range(len(picks)):
        _add(sketch, goal, totals, segment, picks[segment], 1.0)
    return totals


@kernel
def _add(sketch: Sketch, goal: Goal, totals: Floats, segment: int, choice: int, sign: float) -> None:
    totals[_LOSS] += sign * sketch.loss[segment, choice]
    totals[_COST] += sign * sketch.cost[segment, choice]
    totals[_TREES + sketch.planting[choice]] += sign * sketch.trees[segment]
    hours, during = sketch.hours[segment, choice], goal.during[segment]
    repair = totals[_TREES + sketch.hours.shape[1] :]
    lost = repair[len(hours) :]
    for storm in range(len(hours)):
        repair[storm] += sign * hours[storm]
        lost[storm] += sign * hours[storm] * (1 - during[storm])


@kernel
def _merit(sketch: Sketch, goal: Goal, totals: Floats, robustness: float) -> float:
    storms = sketch.hours.shape[2]
    repair = totals[_TREES + sketch.hours.shape[1] :]
    lost = repair[storms:]
    shortfall = 0.0
    for storm in range(storms):
        if repair[storm] > 1e-6:
            shortfall += lost[storm] / repair[storm] if sketch.is_mean_over_period else lost[storm]
    return (
        _gain(goal, LOSS, sketch.baseline[LOSS] - totals[_LOSS])
        + _gain(goal, ROBUSTNESS, sketch.baseline[ROBUSTNESS] + robustness)
        + _gain(goal, RECOVERY, sketch.baseline[RECOVERY] - shortfall)
    )


@kernel
def _gain(goal: Goal, objective: int, gain: float) -> float:
    return goal.weights[objective] * np.arcsinh(gain / goal.smallest_gain[objective])


@kernel
def _overruns(sketch: Sketch, goal: Goal, totals: Floats) -> tuple[float, float]:
    """As shares: spending beyond the budget (negative within it), and new trees beyond the cap."""
    planted, excess = 0.0, 0.0
    for planting in range(1, sketch.hours.shape[1]):
        planted += totals[_TREES + planting]
    if sketch.max_species_share < 1:
        for planting in range(1, sketch.hours.shape[1]):
            excess += max(0.0, totals[_TREES + planting] - sketch.max_species_share * planted - 1e-9)
    overspend = (totals[_COST] - goal.budget * ROUNDING_ALLOWANCE) / max(goal.budget, 1e-9)
    return overspend, excess / max(planted, 1.0)


MAX_CHANGES = 48


@kernel
def propose(sketch: Sketch, picks: Ints, changes: Ints) -> int:
    """Fill rows of `changes` with (segment, choice), each segment at most once, and return their count."""
    kind = np.random.random()
    if kind < 0.15 and len(sketch.route_start) > 1:
        return _change_route(sketch, picks, changes, kind < 0.09)
    count = 0
    for _ in range(1 if kind < 0.65 else 2):
        segment = sketch.free_segments[_below(len(sketch.free_segments))]
        choice = _nearby_choice(sketch, segment, picks[segment])
        if choice != picks[segment] and (count == 0 or changes[0, 0] != segment):
            changes[count, 0], changes[count, 1] = segment, choice
            count += 1
    return count


@kernel
def _nearby_choice(sketch: Sketch, segment: int, current: int) -> int:
    for _ in range(8):
        choice = _below(sketch.allowed.shape[1])
        if choice != current and sketch.allowed[segment, choice]:
            return choice
    return current


@kernel
def _change_route(sketch: Sketch, picks: Ints, changes: Ints, firmer: bool) -> int:
    """Bring a route, or a stretch of it, up to a choice or down to it."""
    route = _below(len(sketch.route_start) - 1)
    first, end = sketch.route_start[route], sketch.route_start[route + 1]
    if end - first > MAX_CHANGES or np.random.random() < 0.3:
        first += _below(end - first)
        end = first + 1 + _below(min(end - first, MAX_CHANGES))
    level = _below(sketch.allowed.shape[1])
    count = 0
    for segment in sketch.route_segments[first:end]:
        choice = level if sketch.allowed[segment, level] else 0
        if sketch.allowed[segment, choice] and (
            choice > picks[segment] if firmer else choice < picks[segment]
        ):
            changes[count, 0], changes[count, 1] = segment, choice
            count += 1
    return count


@kernel
def _below(limit: int) -> int:
    return int(np.random.random() * limit)
