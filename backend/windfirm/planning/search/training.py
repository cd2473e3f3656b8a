"""Labelling damage patterns, and training and testing the forest. None of it depends on the budget."""

import numpy as np

from windfirm.arrays import Ints
from windfirm.planning.choices import Choices
from windfirm.planning.model import Model
from windfirm.planning.search.sketching import spread_sample
from windfirm.planning.search.surrogate import (
    Accuracy,
    Labels,
    Surrogate,
    accuracy,
    label,
    like_cost_picks,
    split_storms,
    train,
    training_labels,
)
from windfirm.planning.search.verifier import Verifier
from windfirm.schemas.optimization import SurrogateError
from windfirm.steps.calls import call, run_one, step

# Where closure is by chance the reported draws need the time, so breeding gets this share of the usual.
BREEDING_BY_CHANCE = 0.5
_TRAINING_BLOCKS = 32
_PATTERNS_PER_BLOCK = 200
_TEST_SCHEMES = 48  # a rank correlation over fewer varies too much with the draw
_TEST_STORMS = 120
# A label costs more than in proportion to the network, so beyond this size fewer are made.
_LINKS_AT_FULL_SIZE = 300


def train_forest(verifier: Verifier, effort: float, seed: int) -> tuple[Surrogate, SurrogateError | None]:
    """The error is None where too few storms do damage to hold any out."""
    runner, model, choices = verifier.runner, verifier.prepared.model, verifier.choices
    training_storms, test_storms = split_storms(
        np.flatnonzero(verifier.baseline.outcome.by_storm.closed_links), seed
    )
    scale = min(effort, 1) * min(_LINKS_AT_FULL_SIZE / model.links.count, 1)
    scale *= BREEDING_BY_CHANCE if verifier.prepared.by_chance else 1
    per_block = max(int(scale * _PATTERNS_PER_BLOCK), 10)
    test_storms = spread_sample(test_storms, max(int(scale * _TEST_STORMS), 10))
    seeds = np.random.default_rng(seed).integers(2**31, size=_TRAINING_BLOCKS + _TEST_SCHEMES).tolist()
    calls = [
        call(_training, model, choices, training_storms, per_block, own) for own in seeds[:_TRAINING_BLOCKS]
    ]
    if len(test_storms):
        calls += [call(_test, model, choices, test_storms, own) for own in seeds[_TRAINING_BLOCKS:]]
    labels = runner.run("labels", calls)
    surrogate, measured = run_one(
        runner, "forest", call(_fit, labels[:_TRAINING_BLOCKS], labels[_TRAINING_BLOCKS:], seed)
    )
    if measured is None:
        return surrogate, None
    return surrogate, SurrogateError(
        training_patterns=_TRAINING_BLOCKS * per_block,
        test_patterns=_TEST_SCHEMES * len(test_storms),
        pattern_rmse=measured.pattern_rmse,
        scheme_spearman=measured.scheme_spearman,
    )


@step
def _training(model: Model, choices: Choices, storms: Ints, count: int, seed: int) -> Labels:
    return training_labels(model, choices, storms, count, seed)


@step
def _test(model: Model, choices: Choices, storms: Ints, seed: int) -> Labels:
    return label(model, model.repair_hours(choices.scheme(like_cost_picks(choices, seed)), storms))


@step
def _fit(training: list[Labels], test: list[Labels], seed: int) -> tuple[Surrogate, Accuracy | None]:
    surrogate = train(training, seed)
    return surrogate, accuracy(surrogate, test) if test else None
