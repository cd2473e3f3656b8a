"""The yardstick for the search: textbook NSGA-II from the knapsack scheme of least loss.

It scores a scheme just as Windfirm's own breeding does, with the same forest on the same storms.
"""

import time
from contextlib import suppress

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import Problem
from pymoo.core.repair import Repair
from pymoo.core.termination import NoTermination
from pymoo.operators.crossover.ux import UniformCrossover
from pymoo.operators.mutation.pm import PolynomialMutation

from windfirm.arrays import Floats, Ints
from windfirm.planning.choices import picked
from windfirm.planning.objectives import OBJECTIVE_COUNT
from windfirm.planning.search.estimator import Estimator
from windfirm.planning.search.nsga import random_picks, within_limits
from windfirm.planning.search.pareto import non_dominated, representatives

# The textbook operators need variety: with 24, or with variations of the seed to start from, they reach
# little over half the hypervolume.
POPULATION = 50


class PlainSearch(Problem):
    def __init__(self, estimator: Estimator, budget: float, least_loss: Ints) -> None:
        self._estimator, self._choices = estimator, estimator.choices
        self._budget, self._least_loss, self._random = budget, least_loss, np.random.default_rng(0)
        super().__init__(n_var=len(least_loss), n_obj=OBJECTIVE_COUNT, xl=0, xu=len(self._choices.work) - 1)

    def search(self, cpu_seconds: float, count: int) -> Ints:
        """Choosing and verifying the schemes comes on top of the time."""
        self._deadline, self._scored, random = time.process_time() + cpu_seconds, [], self._random
        drawn = [random_picks(self._choices, random.random(), random) for _ in range(POPULATION - 1)]
        algorithm = NSGA2(
            pop_size=POPULATION,
            sampling=np.array([self._least_loss, *drawn], dtype=float),
            crossover=UniformCrossover(),
            # A step of this width changes a choice in about half of the mutations.
            mutation=PolynomialMutation(prob=1.0, eta=2),
            repair=_WithinBudget(),
        )
        with suppress(_OutOfTimeError):
            algorithm.setup(self, termination=NoTermination(), seed=0).run()
        schemes, estimates = (np.vstack(part) for part in zip(*self._scored, strict=True))
        front = non_dominated(estimates, self._choices.cost_of(schemes))
        (as_planted,) = self._estimator.objectives(0 * schemes[:1])
        return schemes[front[representatives(estimates[front], as_planted, count)]]

    def affordable(self, genes: Floats) -> Ints:
        picks = np.round(genes).astype(np.int64)
        picks *= picked(self._choices.allowed, picks)
        return within_limits(self._choices, picks, self._budget, np.zeros_like(picks), self._random)

    def _evaluate(self, population: Floats, out: dict[str, Floats], *args: object, **kwargs: object) -> None:
        schemes = population.astype(np.int64)
        out["F"] = self._estimator.objectives(schemes)
        self._scored.append((schemes, out["F"]))
        if time.process_time() > self._deadline:
            raise _OutOfTimeError


class _OutOfTimeError(Exception):
    pass


class _WithinBudget(Repair):
    def _do(self, problem: PlainSearch, population: Floats, **kwargs: object) -> Floats:
        return np.array([problem.affordable(genes) for genes in population], dtype=float)
