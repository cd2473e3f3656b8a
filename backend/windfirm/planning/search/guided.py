"""The search of a large study: descend to good schemes, breed from them, and choose those to report."""

from functools import cached_property

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.planning.choices import Choices, picked
from windfirm.planning.model import Model
from windfirm.planning.search.descent import Descended, descend
from windfirm.planning.search.estimator import Estimator
from windfirm.planning.search.full_model import evolved_front
from windfirm.planning.search.nsga import evolve, within_limits
from windfirm.planning.search.pareto import non_dominated, representatives
from windfirm.planning.search.sketch import Sketch, ordering_work, sketch_of
from windfirm.planning.search.training import train_forest
from windfirm.planning.search.verifier import Verifier
from windfirm.schemas.optimization import OptimizeRequest, SurrogateError
from windfirm.steps.calls import call, run_one, step

# Weights on the gains in loss, robustness and recovery, for each of which a scheme is sought.
_WEIGHTS = np.array(
    [
        [1, 1, 1],
        [1, 40, 1],
        [1, 0, 40],
        [1, 1, 0],
        [1, 0, 1],
        [1, 4, 4],
        [3, 1, 2],
        [1, 2, 1],
        [6, 1, 1],
        [1, 1, 4],
    ]
)
_ROUNDS, _FEWEST_ROUNDS = 80, 8
_ISLANDS, _SMALLEST_POPULATION = 2, 16
_BREEDING_WORK, _FEWEST_CHILDREN, _MOST_CHILDREN = 3.4e7, 16, 500  # on each island


class GuidedSearch:
    """What does not depend on the budget is made once, when first needed."""

    def __init__(self, verifier: Verifier, request: OptimizeRequest) -> None:
        self._verifier, self._request = verifier, request
        self._runner, self._model, self._choices = verifier.runner, verifier.prepared.model, verifier.choices
        self.surrogate_error: SurrogateError | None = None

    def trade_offs(self, budget: float, least_loss: Ints, count: int) -> tuple[Ints, int]:
        """Up to `count` picks to report, and how many were found that no other seems to beat."""
        schemes, objectives = self._breed(budget, self._descend(budget, least_loss))
        rows = non_dominated(objectives, self._choices.cost_of(schemes))
        reference = self._verifier.baseline.objectives
        return schemes[rows[representatives(objectives[rows], reference, count)]], len(rows)

    @cached_property
    def estimator(self) -> Estimator:
        model, baseline, request, forest = self._model, self._verifier.baseline.outcome, self._request, None
        hours = baseline.by_storm.reopened_after_hours
        sketch = run_one(self._runner, "search", call(_sketch, model, self._choices, hours))
        takes_equilibria = model.settings.recovery_objective != "person_hours_cut_off" and hours.any()
        if request.surrogate == "forest" and takes_equilibria:
            forest, self.surrogate_error = train_forest(self._verifier, request.effort, request.seed)
        return Estimator(model, self._choices, sketch, forest)

    def _descend(self, budget: float, least_loss: Ints) -> list[Descended]:
        """The first is the scheme of least loss."""
        rounds, loss = max(int(_ROUNDS * self._request.effort), _FEWEST_ROUNDS), self.estimator.sketch.loss
        seeds = np.random.default_rng(self._request.seed).integers(2**31, size=len(_WEIGHTS)).tolist()
        calls = [
            call(_descend, self.estimator, budget, weights, rounds, least_loss, seed)
            for weights, seed in zip(_WEIGHTS, seeds, strict=True)
        ]
        first = Descended(least_loss, loss / (np.abs(loss[:, 0] - picked(loss, least_loss)).sum() or 1))
        return [first, *self._runner.run("search", calls)]

    def _breed(self, budget: float, descended: list[Descended]) -> tuple[Ints, Floats]:
        effort, seed, estimator = self._request.effort, self._request.seed, self.estimator
        seeds, harms = (
            np.array([each.picks for each in descended]),
            np.array([each.harm for each in descended]),
        )
        if self._request.surrogate == "none":
            return evolved_front(self._verifier, budget, seeds, harms, effort, seed)
        affordable = _BREEDING_WORK / ordering_work(self._model) / len(estimator.sketch.storms)
        children = effort * np.clip(affordable, _FEWEST_CHILDREN, _MOST_CHILDREN)
        size = max(int(2 * np.sqrt(children)), _SMALLEST_POPULATION)
        generations = 1 + max(round(children / size), 1)
        calls = [
            call(_breed, estimator, budget, seeds, harms, size, generations, _ISLANDS * seed + island)
            for island in range(_ISLANDS)
        ]
        schemes, objectives = (
            np.vstack(part) for part in zip(*self._runner.run("search", calls), strict=True)
        )
        return schemes, objectives


@step
def _sketch(model: Model, choices: Choices, as_planted_hours: Floats) -> Sketch:
    return sketch_of(model, choices, as_planted_hours)


@step
def _descend(
    estimator: Estimator, budget: float, weights: Floats, rounds: int, fallback: Ints, seed: int
) -> Descended:
    found, random = descend(estimator, budget, weights, rounds, seed), np.random.default_rng(seed)
    return Descended(within_limits(estimator.choices, found.picks, budget, fallback, random), found.harm)


@step
def _breed(
    estimator: Estimator, budget: float, seeds: Ints, harms: Floats, size: int, generations: int, seed: int
) -> tuple[Ints, Floats]:
    return evolve(estimator.choices, budget, seeds, estimator.objectives, size, generations, seed, harms)
