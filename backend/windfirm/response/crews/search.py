"""The best moves that can be found: a greedy list, improved by annealing."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.response.crews.dispatch import Job, Moves, Rule, dispatch
from windfirm.response.crews.needs import Needs, hours_cut_off_a_person, service_hours_lost
from windfirm.response.crews.roads import Arcs
from windfirm.response.crews.shifts import Shifts
from windfirm.steps.cancellation import checkpoint

_NO_MOVES = np.zeros(0, dtype=np.int64)
_TIE_BREAK = 1e-5
_STEPS = 4_000_000  # about half a second
_STEPS_A_TRIAL = 600  # Python's share of each
_TRIALS_A_PAIR_OF_LINKS = 100
_HEAT = 0.3  # at first, a trial that loses this share more, over the count of closed links, is often kept
_ROUND_TRIALS = 800  # after so many, the annealing starts hot again


@dataclass(frozen=True, eq=False)
class Clearance:
    """One storm's closed links, the crews, and what their order serves."""

    arcs: Arcs
    needs: Needs
    job: Job
    shifts: Shifts
    hospitals_first: bool
    # By the mask of the closed links that are still closed, where they are few enough to list every state.
    performance: Floats | None = None

    def rule(self) -> Rule:
        weights = (1.0, _TIE_BREAK) if self.hospitals_first else (0.0, 1.0)
        return Rule(*weights, 1.0, np.ones(len(self.job.hours)))

    def moves(self, rule: Rule, crew: Ints = _NO_MOVES, arc: Ints = _NO_MOVES) -> Moves:
        return dispatch(self.arcs, self.needs, self.job, rule, crew, arc)

    def in_order_of_time(self, moves: Moves) -> Moves:
        """A crew can then use every road that is open by its hour, whenever the move to that was chosen."""
        order = np.argsort(moves.start, kind="stable")
        again = self.moves(self.rule(), moves.crew[order], moves.arc[order])
        return again._replace(steps=again.steps + moves.steps)

    def opens_at(self, moves: Moves) -> Floats:
        """[link], on the clock. Links that no crew reaches count as if one cleared them after all others."""
        left = np.isinf(moves.opens_at)
        if not left.any():
            return self.shifts.clock(moves.opens_at)
        last = moves.opens_at[~left].max(initial=0) + self.job.hours[left].sum()
        return self.shifts.clock(np.where(left, last, moves.opens_at))

    def hours_cut_off_a_person(self, moves: Moves) -> float:
        return hours_cut_off_a_person(self.arcs, self.needs, self.job.goals, *self._reopenings(moves))

    def loss(self, moves: Moves) -> float:
        opens_at, by_time = self._reopenings(moves)
        if self.performance is None:
            lost = service_hours_lost(self.arcs, self.needs, opens_at, by_time)
        else:
            bits = 1 << np.searchsorted(np.sort(by_time), by_time)
            lost_from = 1 - self.performance[bits[::-1].cumsum()[::-1]]
            lost = float(lost_from @ np.diff(opens_at[by_time], prepend=0))
        lost += 10 * _TIE_BREAK * opens_at.max()
        if not self.hospitals_first:
            return lost
        return _TIE_BREAK * lost + hours_cut_off_a_person(
            self.arcs, self.needs, self.job.goals, opens_at, by_time
        )

    def _reopenings(self, moves: Moves) -> tuple[Floats, Ints]:
        opens_at = self.opens_at(moves)
        return opens_at, opens_at.argsort(kind="stable")[len(opens_at) - np.count_nonzero(opens_at) :]


def greedy(clearance: Clearance) -> Moves:
    return clearance.in_order_of_time(clearance.moves(clearance.rule()))


def nearest_first(clearance: Clearance) -> Moves:
    """The rule of thumb, with or without second crews on long links, whichever does better."""
    rule = clearance.rule()._replace(people_weight=0.0, trips_weight=0.0)
    singly = replace(clearance, job=clearance.job._replace(both_ends_from_hours=math.inf))
    may_double = (clearance.job.hours >= clearance.job.both_ends_from_hours).any()
    ways = (clearance, singly) if may_double else (clearance,)
    return min((each.in_order_of_time(each.moves(rule)) for each in ways), key=clearance.loss)


def best_moves(clearance: Clearance, rivals: Sequence[Moves], seed: int) -> Moves:
    """Never worse than a rival. The effort is counted in steps, so the result is the same on any machine."""
    random, closed = np.random.default_rng(seed), int(np.count_nonzero(clearance.job.hours))
    first = greedy(clearance)
    best = current = min([first, *rivals], key=clearance.loss)
    least = loss = clearance.loss(best)
    steps, steps_a_loss = first.steps, len(clearance.needs.zone) * len(clearance.needs.people) // 8
    for trial in range(_TRIALS_A_PAIR_OF_LINKS * closed**2 if len(best.arc) else 0):
        if steps > _STEPS:
            break
        checkpoint()
        changed = _changed(clearance, current, random)
        changed_loss = clearance.loss(changed)
        steps += changed.steps + steps_a_loss + _STEPS_A_TRIAL
        heat = _HEAT / closed**1.5 * (1 - trial % _ROUND_TRIALS / _ROUND_TRIALS) * min(closed, 8) ** 0.5
        if changed_loss <= loss * (1 + heat * random.exponential()):
            current, loss = changed, changed_loss
        if changed_loss < least:
            best, least = changed, changed_loss
    return best if best is first else min(clearance.in_order_of_time(best), best, key=clearance.loss)


def _changed(clearance: Clearance, moves: Moves, random: np.random.Generator) -> Moves:
    """Moves that a change makes impossible are dropped, and their links are then dealt with greedily."""
    rule, count, crews = clearance.rule(), len(moves.arc), len(clearance.job.start)
    order = moves.start.argsort(kind="stable")
    crew, arc = moves.crew[order], moves.arc[order]
    kind, early, anywhere, which, coin = random.random(5).tolist()
    # Early moves decide the most.
    one, other, someone = int(count * early**2), int(count * anywhere), int(crews * which)
    if kind < 0.15:  # go on from here by another rule
        bias = np.exp(0.4 * random.standard_normal(len(rule.bias)))
        rule = rule._replace(travel_weight=4 ** (2 * coin - 1), bias=bias)
        return clearance.in_order_of_time(clearance.moves(rule, crew[:one], arc[:one]))
    if kind < 0.25:  # two crews exchange what is left to them
        later, own = crew[one:], crew[one]
        later[:] = np.where(later == own, someone, np.where(later == someone, own, later))
    elif kind < 0.35:  # two links exchange their places
        arc[one], arc[other] = arc[other], arc[one] ^ (coin < 0.5)
    elif kind < 0.45:  # a link gains a second crew, or loses one
        crew, arc = np.insert(crew, one + 1, someone), np.insert(arc, one + 1, arc[one] ^ 1)
        if coin < 0.3:
            crew, arc = np.delete(crew, (one, one + 1)), np.delete(arc, (one, one + 1))
    elif kind < 0.55:  # a crew takes a stretch of its work in the opposite direction
        own = np.flatnonzero(crew == crew[one])
        own = own[own >= one][: 1 + int(4 * coin)]
        arc[own] = arc[own[::-1]] ^ 1
    else:  # a move takes another place, and perhaps another end or crew
        source, target = (one, other) if kind < 0.7 else (other, one)
        arc[source] ^= coin < 0.4
        crew[source] = someone if 0.2 < coin < 0.7 else crew[source]
        places = list(range(count))
        places.insert(target, places.pop(source))
        crew, arc = crew[places], arc[places]
    return clearance.moves(rule, crew, arc)
