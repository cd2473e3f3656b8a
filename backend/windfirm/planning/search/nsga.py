"""NSGA-II over picks, with operators that keep a scheme within its budget."""

from collections.abc import Callable
from typing import Any

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.crossover import Crossover
from pymoo.core.problem import Problem
from pymoo.core.termination import NoTermination
from pymoo.operators.mutation.nom import NoMutation

from windfirm.arrays import Floats, Ints
from windfirm.planning.choices import Choices, picked
from windfirm.planning.objectives import OBJECTIVE_COUNT
from windfirm.planning.search.rounding import cheapest_picks
from windfirm.steps.cancellation import checkpoint

_BY_SLOPES = 0.8  # the share of children that are the knapsack's
_MOST_TOP_UPS = 3


def evolve(
    choices: Choices,
    budget: float,
    seeds: Ints,
    objectives_of: Callable[[Ints], Floats],
    size: int,
    generations: int,
    seed: int,
    harms: Floats | None = None,
) -> tuple[Ints, Floats]:
    """Every scheme that was evaluated, with its objectives. The seeds honour the budget and the rules.

    `harms[seed, segment, choice]` are the tables for which the seeds are the knapsack's answers, if known.
    """
    random, mating = np.random.default_rng(seed), _Mating(choices, budget, seeds, harms)
    couples = (seeds[random.integers(len(seeds), size=2)] for _ in range(size - len(seeds)))
    first = [mating.child(mother, father, random) for mother, father in couples]
    drawn = [random_picks(choices, random.random(), random) for _ in range(size // 8)]
    first += [within_limits(choices, picks, budget, seeds[0], random) for picks in drawn]
    problem = _Retrofit(len(choices.trees), objectives_of)
    algorithm = NSGA2(
        pop_size=size,
        sampling=np.unique(np.vstack([seeds, *first]), axis=0),
        crossover=mating,
        mutation=NoMutation(),
    )
    algorithm.setup(problem, termination=NoTermination(), seed=seed)
    for _ in range(generations):
        checkpoint()
        offspring = algorithm.ask()
        if offspring is None or not len(offspring):
            break
        algorithm.evaluator.eval(problem, offspring)
        algorithm.tell(infills=offspring)
    return np.array([picks for picks, _ in problem.seen.values()]), np.array(
        [row for _, row in problem.seen.values()]
    )


class _Retrofit(Problem):
    def __init__(self, segment_count: int, objectives_of: Callable[[Ints], Floats]) -> None:
        super().__init__(n_var=segment_count, n_obj=OBJECTIVE_COUNT, vtype=int)
        self._objectives_of = objectives_of
        self.seen: dict[bytes, tuple[Ints, Floats]] = {}

    def _evaluate(self, population: Floats, out: dict[str, Floats], *args: Any, **kwargs: Any) -> None:
        schemes = population.astype(np.int64)
        fresh = [picks for picks in schemes if picks.tobytes() not in self.seen]
        if fresh:
            for picks, row in zip(fresh, self._objectives_of(np.array(fresh)), strict=True):
                self.seen[picks.tobytes()] = (picks, row)
        out["F"] = np.array([self.seen[picks.tobytes()][1] for picks in schemes])


class _Mating(Crossover):
    """Chance alone seldom betters a good scheme of many segments.

    So most children take what is best by a mix of their parents' slopes, and lie on the front between them.
    """

    def __init__(self, choices: Choices, budget: float, seeds: Ints, harms: Floats | None) -> None:
        super().__init__(n_parents=2, n_offsprings=1, prob=1.0)
        self._choices, self._budget, self._seeds, self._harms = choices, budget, seeds, harms
        self._descent = dict(zip((picks.tobytes() for picks in seeds), np.eye(len(seeds)), strict=True))

    def _do(
        self, problem: Problem, parents: Ints, *args: Any, random_state: np.random.Generator, **kwargs: Any
    ) -> Ints:
        couples = zip(*parents.astype(np.int64), strict=True)
        return np.array([[self.child(mother, father, random_state) for mother, father in couples]])

    def child(self, mother: Ints, father: Ints, random: np.random.Generator) -> Ints:
        """Its descent is its share in each seed."""
        even = np.full(len(self._seeds), 1 / len(self._seeds))
        descent, other = (self._descent.get(each.tobytes(), even) for each in (mother, father))
        picks = mother
        if self._harms is not None and random.random() < _BY_SLOPES:
            descent = descent + random.random() * (other - descent)
            picks = cheapest_picks(self._choices, np.einsum("k,kec->ec", descent, self._harms), self._budget)
        if picks is mother or picks.tobytes() in self._descent:
            picks = _mutant(self._choices, _blend(mother, father, random), random)
        picks = within_limits(self._choices, picks, self._budget, self._seeds[0], random)
        picks = _topped_up(self._choices, picks, self._budget, random)
        self._descent.setdefault(picks.tobytes(), descent)
        return picks


def _blend(mother: Ints, father: Ints, random: np.random.Generator) -> Ints:
    """Mostly one parent: an even mix would break the protected routes of both."""
    return np.where(random.random(len(mother)) < random.random() ** 2 / 2, father, mother)


def _mutant(choices: Choices, picks: Ints, random: np.random.Generator) -> Ints:
    drawn = random.integers(len(choices.work), size=len(picks))
    changed = picked(choices.allowed, drawn) & (random.random(len(picks)) < 2 / len(picks))
    return np.where(changed, drawn, picks)


def _topped_up(choices: Choices, picks: Ints, budget: float, random: np.random.Generator) -> Ints:
    """With a few stronger works at random, from the money that is left."""
    for _ in range(random.integers(_MOST_TOP_UPS + 1)):
        extra = choices.cost - picked(choices.cost, picks)[:, None]
        stronger = choices.allowed & (np.arange(len(choices.work)) > picks[:, None])
        steps = np.argwhere(stronger & (extra <= budget - choices.cost_of(picks)))
        if not len(steps):
            break
        segment, choice = steps[random.integers(len(steps))]
        trial = np.where(np.arange(len(picks)) == segment, choice, picks)
        picks = trial if choices.is_feasible(trial, budget) else picks
    return picks


def random_picks(choices: Choices, share: float, random: np.random.Generator) -> Ints:
    """Work on about this share of the segments that can be, each with any of its choices."""
    lots = random.random(choices.allowed.shape) * choices.allowed
    lots[:, 0] = np.where(choices.allowed[:, 0] & (random.random(len(lots)) >= share), 2, 0)
    return lots.argmax(axis=1)


def within_limits(
    choices: Choices, picks: Ints, budget: float, fallback: Ints, random: np.random.Generator
) -> Ints:
    """Undo random works until the limits hold. Where that cannot be done, the fallback."""
    picks = picks.copy()
    optional = random.permutation(np.flatnonzero((picks > 0) & choices.allowed[:, 0]))
    overspend = choices.cost_of(picks) - budget
    if overspend > 0:
        savings = np.cumsum(picked(choices.cost, picks)[optional])
        picks[optional[: np.searchsorted(savings, overspend) + 1]] = 0
    while not choices.is_feasible(picks, budget):
        commonest = optional[choices.planting[picks[optional]] == choices.planted(picks).argmax() + 1]
        if not len(commonest):
            return fallback
        picks[commonest[0]] = 0
    return picks
