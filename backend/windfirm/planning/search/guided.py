"""The search of a large study: anneal, breed, verify, and anneal again from what was verified."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.planning.choices import Choices
from windfirm.planning.model import Model
from windfirm.planning.outcome import Outcome
from windfirm.planning.search.annealing import anneal
from windfirm.planning.search.full_model import evolved_front
from windfirm.planning.search.nsga import evolve
from windfirm.planning.search.pareto import non_dominated, representatives
from windfirm.planning.search.sketch import Sketch
from windfirm.planning.search.sketching import frozen_order, redrawn, sketch_of
from windfirm.planning.search.surrogate import Estimator, Surrogate
from windfirm.planning.search.training import BREEDING_BY_CHANCE, train_forest
from windfirm.planning.search.verifier import Verified, Verifier, front_of, objective_table
from windfirm.schemas.optimization import OptimizeRequest, SurrogateError
from windfirm.steps.calls import call, run_one, step
from windfirm.study.demand import Demand
from windfirm.study.network import Network
from windfirm.study.settings import ModelSettings

# Weights on the gains in loss, robustness and recovery, for which schemes are annealed.
_SEED_WEIGHTS = np.array(
    [
        [1, 1, 1],
        [1, 20, 1],
        [1, 0, 20],
        [1, 1, 0],
        [1, 0, 1],
        [1, 4, 4],
        [6, 1, 1],
        [2, 1, 0.2],
        [6, 0, 1],
        [12, 1, 1],
    ]
)
_POLISH_WEIGHTS = np.array([[1, 1, 1], [1, 40, 1], [1, 0, 40], [3, 1, 2], [1, 3, 6], [1, 2, 1]])
_MOVES = 30_000
_ISLANDS = 2
_POPULATION = 24
_GENERATIONS = 12
_STORMS_WHILE_BREEDING = 96
_POLISH_ROUNDS = 2
_SPARE_ROUNDS = 2  # for when too few schemes are non-dominated


class GuidedSearch:
    """What does not depend on the budget is made once, when first needed."""

    def __init__(self, verifier: Verifier, request: OptimizeRequest) -> None:
        self._verifier, self._request = verifier, request
        self._runner, self._model, self._choices = verifier.runner, verifier.prepared.model, verifier.choices
        self.surrogate_error: SurrogateError | None = None

    def rounds(self, budget: float, least_loss: Verified) -> Iterator[list[Verified]]:
        """The schemes that each round adds."""
        request = self._request
        seeds = np.array(
            [least_loss.picks, *self._anneal(budget, [least_loss] * len(_SEED_WEIGHTS), _SEED_WEIGHTS, 0)]
        )
        bred, objectives = self._breed(budget, seeds)
        found = [least_loss]
        chosen = representatives(objectives, objectives.max(axis=0), request.max_schemes)
        found += self._verifier.verify(bred[chosen])
        yield found

        for round_number in range(1, 1 + _POLISH_ROUNDS + _SPARE_ROUNDS):
            front = front_of(found)
            if round_number <= _POLISH_ROUNDS:
                weights = _POLISH_WEIGHTS
            elif len(front) < request.max_schemes:
                count = min(request.max_schemes - len(front) + 1, len(_SEED_WEIGHTS))
                weights = np.random.default_rng([request.seed, round_number]).dirichlet([2, 0.7, 0.7], count)
            else:
                return
            starts = [self._best_for(front, own) for own in weights]
            polished = self._verifier.verify(self._anneal(budget, starts, weights, round_number))
            found = found + polished
            yield polished

    @cached_property
    def _sketch(self) -> Sketch:
        study, baseline = self._verifier.prepared.study, self._verifier.baseline.outcome
        return run_one(
            self._runner,
            "search",
            call(_sketch, self._model, self._choices, study.network, study.demand, baseline),
        )

    @cached_property
    def _forest(self) -> Surrogate | None:
        if self._model.settings.recovery_objective == "person_hours_cut_off":
            return None
        forest, self.surrogate_error = train_forest(self._verifier, self._request.effort, self._request.seed)
        return forest

    def _anneal(
        self, budget: float, starts: Sequence[Verified], weights: Floats, round_number: int
    ) -> list[Ints]:
        sketch, baseline = self._sketch, self._verifier.baseline.outcome
        seeds = (
            np.random.default_rng([self._request.seed, round_number])
            .integers(2**31, size=len(starts))
            .tolist()
        )
        moves = int(_MOVES * self._request.effort)
        return self._runner.run(
            "search",
            [
                call(
                    _anneal,
                    sketch,
                    self._model.settings,
                    baseline,
                    start.outcome,
                    start.picks,
                    budget,
                    own,
                    moves,
                    seed,
                )
                for start, own, seed in zip(starts, weights, seeds, strict=True)
            ],
        )

    def _breed(self, budget: float, seeds: Ints) -> tuple[Ints, Floats]:
        effort, seed = self._request.effort, self._request.seed
        if (
            self._request.surrogate == "none"
            or not self._verifier.baseline.outcome.by_draw.closed_links.any()
        ):
            return evolved_front(self._verifier, budget, seeds, effort, seed)
        effort *= BREEDING_BY_CHANCE if self._verifier.prepared.by_chance else 1
        generations = max(int(_GENERATIONS * effort), 2)
        islands = self._runner.run(
            "search",
            [
                call(
                    _breed,
                    self._model,
                    self._choices,
                    self._sketch,
                    self._forest,
                    budget,
                    seeds,
                    generations,
                    _ISLANDS * seed + island,
                )
                for island in range(_ISLANDS)
            ],
        )
        schemes, objectives = (np.vstack(part) for part in zip(*islands, strict=True))
        rows = non_dominated(objectives, self._choices.cost_of(schemes))
        return schemes[rows], objectives[rows]

    def _best_for(self, front: list[Verified], weights: Floats) -> Verified:
        gains = self._verifier.baseline.objectives - objective_table(front)
        unit = 0.02 * np.abs(gains).max(axis=0) + 1e-12
        return front[int((np.arcsinh(gains / unit) * weights).sum(axis=1).argmax())]


@step
def _sketch(model: Model, choices: Choices, network: Network, demand: Demand, baseline: Outcome) -> Sketch:
    return sketch_of(model, choices, network, demand, baseline)


@step
def _anneal(
    sketch: Sketch,
    settings: ModelSettings,
    baseline: Outcome,
    outcome: Outcome,
    start: Ints,
    budget: float,
    weights: Floats,
    moves: int,
    seed: int,
) -> Ints:
    during = frozen_order(sketch.storms, sketch.link, [baseline, outcome], settings)
    return anneal(
        redrawn(sketch, settings, np.random.default_rng(seed)), during, start, budget, weights, moves, seed
    )


@step
def _breed(
    model: Model,
    choices: Choices,
    sketch: Sketch,
    forest: Surrogate | None,
    budget: float,
    seeds: Ints,
    generations: int,
    seed: int,
) -> tuple[Ints, Floats]:
    """Breed on a few storms; then judge the best, and the seeds, again on all of the sketch's."""
    stride = max(len(sketch.storms) // _STORMS_WHILE_BREEDING, 1)
    estimator = Estimator(model, choices, sketch, forest)
    schemes, objectives = evolve(
        choices,
        budget,
        seeds,
        lambda offspring: estimator.objectives(offspring, stride),
        _POPULATION,
        generations,
        seed,
    )
    front = non_dominated(objectives, choices.cost_of(schemes))
    best = front[representatives(objectives[front], objectives[front].max(axis=0), _POPULATION)]
    finalists = np.unique(np.vstack([seeds, schemes[best]]), axis=0)
    return finalists, estimator.objectives(finalists)
