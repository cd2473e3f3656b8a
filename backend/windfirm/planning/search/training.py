"""Labelling damage patterns, and training and testing the forest. None of it depends on the budget."""

import numpy as np

from windfirm.arrays import Ints
from windfirm.planning.choices import Choices
from windfirm.planning.model import Model
from windfirm.planning.search.sketch import spread_sample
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

_TRAINING_PATTERNS, _FEWEST_PATTERNS, _TRAINING_BLOCKS = 3_200, 32, 8
_TEST_SCHEMES, _FEWEST_TEST_SCHEMES = 48, 6  # a rank correlation over few varies much with the draw
_TEST_STORMS, _FEWEST_TEST_STORMS = 40, 4
# A label costs in proportion to the steps of all paths, so beyond this many fewer are made.
_PATH_STEPS_AT_FULL_SIZE, _SHRINKING_POWER = 1_300, 0.75


def train_forest(verifier: Verifier, effort: float, seed: int) -> tuple[Surrogate, SurrogateError | None]:
    """The error is None where too few storms do damage to hold any out."""
    runner, model, choices = verifier.runner, verifier.prepared.model, verifier.choices
    training_storms, test_storms = split_storms(
        np.flatnonzero(verifier.baseline.outcome.by_storm.closed_links), seed
    )
    size = max(len(model.traffic.intact_paths.links) / _PATH_STEPS_AT_FULL_SIZE, 1)
    scale = min(effort, 1) / size**_SHRINKING_POWER
    per_block = max(int(scale * _TRAINING_PATTERNS), _FEWEST_PATTERNS) // _TRAINING_BLOCKS
    test_schemes = max(int(scale**0.5 * _TEST_SCHEMES), _FEWEST_TEST_SCHEMES)
    test_storms = spread_sample(test_storms, max(int(scale**0.5 * _TEST_STORMS), _FEWEST_TEST_STORMS))
    seeds = np.random.default_rng(seed).integers(2**31, size=_TRAINING_BLOCKS + test_schemes).tolist()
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
        test_patterns=test_schemes * len(test_storms),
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
