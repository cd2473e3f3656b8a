"""The yardstick for the search: textbook NSGA-II, with a forest on fallen trees for recovery efficiency.

It is given loss and connectivity exactly, and they are computed as cheaply as in Windfirm's own search.
"""

import time

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import Problem
from pymoo.core.repair import Repair
from pymoo.core.termination import NoTermination
from pymoo.operators.crossover.ux import UniformCrossover
from pymoo.operators.mutation.pm import PolynomialMutation
from sklearn.ensemble import RandomForestRegressor

from windfirm.arrays import Floats, Ints
from windfirm.damage.pattern import fallen_trees, repair_hours
from windfirm.planning.choices import picked
from windfirm.planning.model import loss_by_choice
from windfirm.planning.objectives import tail_weights
from windfirm.planning.search.nsga import random_picks, within_limits
from windfirm.planning.search.verifier import Verifier
from windfirm.recovery.repairs import plan_repairs
from windfirm.study.scheme import trees_after
from windfirm.traffic.performance import served_share

POPULATION = 50
TRAINING_PATTERNS = 3000


class PlainSearch(Problem):
    def __init__(self, verifier: Verifier, seed: int) -> None:
        self._model, self._choices = model, choices = verifier.prepared.model, verifier.choices
        super().__init__(n_var=len(choices.trees), n_obj=3, xl=0, xu=len(choices.species) - 1)
        self._seed, self._random = seed, np.random.default_rng(seed)
        damaging = model.exposure.select(np.flatnonzero(verifier.baseline.outcome.closed_count))
        uniform = [trees_after(model.trees, np.full(self.n_var, species)) for species in choices.species]
        self._fallen = np.stack([fallen_trees(damaging, model.species, trees).T for trees in uniform], axis=1)
        self._loss = loss_by_choice(model, choices)
        self._tail = tail_weights(model.exposure.storm_count, model.settings.alpha)[: damaging.storm_count]
        self._forest = self._train()

    def front(self, budget: float, cpu_seconds: float) -> tuple[Ints, Floats, int]:
        """The non-dominated schemes of the last generation, their estimates, and the count of evaluations."""
        deadline = time.process_time() + cpu_seconds
        start = [random_picks(self._choices, self._random.random(), self._random) for _ in range(POPULATION)]
        algorithm = NSGA2(
            pop_size=POPULATION,
            sampling=np.array(start, dtype=float),
            crossover=UniformCrossover(),
            # A step of this width changes a choice in about half of the mutations.
            mutation=PolynomialMutation(prob=1.0, eta=2),
            repair=_WithinBudget(self, budget),
        )
        algorithm.setup(self, termination=NoTermination(), seed=self._seed)
        while time.process_time() < deadline:
            algorithm.next()
        return algorithm.opt.get("X").astype(np.int64), algorithm.opt.get("F"), algorithm.evaluator.n_eval

    def affordable(self, genes: Floats, budget: float) -> Ints:
        picks = np.round(genes).astype(np.int64)
        picks *= picked(self._choices.allowed, picks)
        return within_limits(self._choices, picks, budget, np.zeros_like(picks), self._random)

    def _train(self) -> RandomForestRegressor:
        random, model = self._random, self._model
        fallen = np.array(
            [
                picked(
                    self._fallen[:, :, storm],
                    random_picks(self._choices, random.integers(1, 10) / 10, random),
                )
                for storm in random.integers(self._fallen.shape[2], size=TRAINING_PATTERNS)
            ]
        )
        labels = plan_repairs(model.traffic, repair_hours(fallen, model.settings), model.settings)
        forest = RandomForestRegressor(max_features="sqrt", random_state=self._seed)
        return forest.fit(fallen, labels.recovery_efficiency)

    def _evaluate(self, population: Floats, out: dict[str, Floats], *args: object, **kwargs: object) -> None:
        schemes = population.astype(np.int64)
        fallen = picked(self._fallen, schemes).transpose(0, 2, 1).reshape(-1, self.n_var)
        closed = repair_hours(fallen, self._model.settings) > 0
        robustness = served_share(self._model.traffic, closed).reshape(len(schemes), -1) / 2
        efficiency = np.where(closed.any(axis=1), self._forest.predict(fallen), 1).reshape(len(schemes), -1)
        out["F"] = np.column_stack(
            [
                picked(self._loss, schemes).sum(axis=1),
                -np.sort(robustness)[:, : len(self._tail)] @ self._tail,
                -efficiency.mean(axis=1),
            ]
        )


class _WithinBudget(Repair):
    def __init__(self, search: PlainSearch, budget: float) -> None:
        super().__init__()
        self._search, self._budget = search, budget

    def _do(self, problem: Problem, population: Floats, **kwargs: object) -> Floats:
        return np.array([self._search.affordable(genes, self._budget) for genes in population], dtype=float)
