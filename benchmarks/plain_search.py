"""The yardsticks for the search: NSGA-II from the knapsack scheme of least loss, with no annealing.

Both score a scheme just as Windfirm's own breeding does, with the same forest on the same storms. One has
textbook operators. The other has Windfirm's, whose crossover keeps most of one parent.
"""

import sys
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
from windfirm.planning.search import guided
from windfirm.planning.search.nsga import evolve, random_picks, within_limits
from windfirm.planning.search.pareto import non_dominated, representatives
from windfirm.planning.search.surrogate import Estimator
from windfirm.planning.search.verifier import Verified, Verifier, prove_least_losses
from windfirm.schemas.optimization import OptimizeRequest

# The textbook operators need variety: with 24, or with variations of the seed to start from, they reach
# little over half the hypervolume.
POPULATION = 50


class PlainSearch(Problem):
    def __init__(self, verifier: Verifier, request: OptimizeRequest) -> None:
        """Makes all that it shares with Windfirm's search."""
        self._verifier, self._request, self._choices = verifier, request, verifier.choices
        super().__init__(
            n_var=len(self._choices.trees), n_obj=OBJECTIVE_COUNT, xl=0, xu=len(self._choices.work) - 1
        )
        ours = guided.GuidedSearch(verifier, request)
        self._estimator = Estimator(verifier.prepared.model, self._choices, ours._sketch, ours._forest)
        self._stride = max(len(ours._sketch.storms) // guided._STORMS_WHILE_BREEDING, 1)
        self._random = np.random.default_rng(request.seed)
        (proof,) = prove_least_losses(verifier, request.budgets)
        (self.knapsack,) = verifier.verify([proof.picks])

    def search(self, cpu_seconds: float, textbook: bool) -> tuple[list[Verified], int]:
        """The schemes and the count of evaluations. Choosing and verifying them comes on top of the time."""
        self._deadline, self._scored = time.process_time() + cpu_seconds, []
        with suppress(_OutOfTimeError):
            (self._breed_by_the_textbook if textbook else self._breed_as_windfirm)()
        schemes, estimates = (np.vstack(part) for part in zip(*self._scored, strict=True))
        finalists = self._best(schemes, estimates, POPULATION)
        on_all_storms = self._estimator.objectives(finalists)
        chosen = self._best(finalists, on_all_storms, self._request.max_schemes)
        return self._verifier.verify(chosen), len(schemes)

    def affordable(self, genes: Floats) -> Ints:
        picks = np.round(genes).astype(np.int64)
        picks *= picked(self._choices.allowed, picks)
        (budget,) = self._request.budgets
        return within_limits(self._choices, picks, budget, np.zeros_like(picks), self._random)

    def _breed_by_the_textbook(self) -> None:
        random = self._random
        drawn = [random_picks(self._choices, random.random(), random) for _ in range(POPULATION - 1)]
        algorithm = NSGA2(
            pop_size=POPULATION,
            sampling=np.array([self.knapsack.picks, *drawn], dtype=float),
            crossover=UniformCrossover(),
            # A step of this width changes a choice in about half of the mutations.
            mutation=PolynomialMutation(prob=1.0, eta=2),
            repair=_WithinBudget(),
        )
        algorithm.setup(self, termination=NoTermination(), seed=self._request.seed).run()

    def _breed_as_windfirm(self) -> None:
        (budget,), seeds = self._request.budgets, self.knapsack.picks[None]
        evolve(self._choices, budget, seeds, self._score, guided._POPULATION, sys.maxsize, self._request.seed)

    def _score(self, schemes: Ints) -> Floats:
        self._scored.append((schemes, self._estimator.objectives(schemes, self._stride)))
        if time.process_time() > self._deadline:
            raise _OutOfTimeError
        return self._scored[-1][1]

    def _best(self, schemes: Ints, estimates: Floats, count: int) -> Ints:
        front = non_dominated(estimates, self._choices.cost_of(schemes))
        return schemes[front[representatives(estimates[front], self._verifier.baseline.objectives, count)]]

    def _evaluate(self, population: Floats, out: dict[str, Floats], *args: object, **kwargs: object) -> None:
        out["F"] = self._score(population.astype(np.int64))


class _OutOfTimeError(Exception):
    pass


class _WithinBudget(Repair):
    def _do(self, problem: PlainSearch, population: Floats, **kwargs: object) -> Floats:
        return np.array([problem.affordable(genes) for genes in population], dtype=float)
