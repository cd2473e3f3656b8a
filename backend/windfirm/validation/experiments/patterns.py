"""The experiments on damage patterns: ten regressors, and the correlation of closures."""

from dataclasses import dataclass

import numpy as np

from windfirm.arrays import Bools, Floats, Ints
from windfirm.damage.closure import repair_hours
from windfirm.planning.choices import Choices, choices_of
from windfirm.planning.evaluation import PreparedStudy
from windfirm.planning.model import Model
from windfirm.recovery.repairs import plan_repairs
from windfirm.schemas.experiments import Regressors, RegressorScore, StateCorrelation
from windfirm.steps.calls import Runner, call, step
from windfirm.study.network import Network
from windfirm.study.settings import ModelSettings
from windfirm.validation.experiments.regressors import (
    REGRESSORS,
    Split,
    folds,
    random_split,
    squared_error,
    storm_split,
)
from windfirm.validation.experiments.states import damage_patterns, mean_or_none
from windfirm.validation.experiments.timing import timed

_PATTERNS_A_STEP = 250
_MOST_CORRELATED_SEGMENTS = 300
_STRONG_CORRELATION = 0.5
_NO_SPREAD = 1e-9


@dataclass(frozen=True, eq=False)
class Patterns:
    storm: Ints
    fallen: Floats  # [pattern, segment]


def pattern_hours(fallen: Floats, settings: ModelSettings) -> Floats:
    """By the paper's rule, in which one share of all fallen trees blocks."""
    assert settings.blocking_share is not None
    return repair_hours(fallen * settings.blocking_share, settings)


def draw_patterns(runner: Runner, prepared: PreparedStudy, storms: Ints, count: int, seed: int) -> Patterns:
    """Each pattern is one of `storms` under a random scheme."""
    drawn, choices = np.random.default_rng(seed).choice(storms, count), choices_of(prepared.study)
    calls = [
        call(_draw, prepared.model, choices, drawn[first : first + _PATTERNS_A_STEP], [seed, first])
        for first in range(0, count, _PATTERNS_A_STEP)
    ]
    return Patterns(drawn, np.vstack(runner.run("labels", calls)))


def compare_regressors(
    runner: Runner, model: Model, patterns: Patterns, fold_patterns: int, seed: int
) -> Regressors | None:
    """None if every pattern recovers alike, which leaves nothing to learn."""
    count = len(patterns.storm)
    blocks = np.array_split(patterns.fallen, 1 + count // _PATTERNS_A_STEP)
    target = np.concatenate(runner.run("labels", [call(_label, model, block) for block in blocks]))
    if np.ptp(target) < _NO_SPREAD:
        return None
    main = random_split(count, seed)
    folded = main[0][:fold_patterns]
    by_folds = folds(folded)
    # It trains on no more than a fold does, so that the two errors compare.
    by_storm = storm_split(patterns.storm, len(by_folds[0][0]), seed)
    splits = [main, *by_folds, *([by_storm] if by_storm else [])]
    calls = [
        timed(call(_error, name, patterns.fallen, target, split, seed))
        for name in REGRESSORS
        for split in splits
    ]
    results = np.reshape(runner.run("regressors", calls), (len(REGRESSORS), len(splits), 2))
    variance = target[main[1]].var()
    scores = []
    for name, (errors, seconds) in zip(REGRESSORS, results.transpose(0, 2, 1), strict=True):
        by_fold = errors[1:-1] if by_storm else errors[1:]
        score = RegressorScore(
            name=name,
            test_mse=errors[0],
            test_r2=1 - errors[0] / variance if variance > _NO_SPREAD**2 else None,
            cross_validation_mse=by_fold.mean(),
            cross_validation_spread=by_fold.std(ddof=1),
            unseen_storms_mse=errors[-1] if by_storm else None,
            seconds=seconds[0],
        )
        scores.append(score)
    return Regressors(
        patterns=count, fold_patterns=len(folded), scores=sorted(scores, key=lambda score: score.test_mse)
    )


@step
def correlate_closures(network: Network, closed: Bools) -> StateCorrelation | None:
    """None unless at least two segments are sometimes closed and sometimes open."""
    varying = np.flatnonzero(closed.any(axis=0) & ~closed.all(axis=0))
    if len(varying) < 2:
        return None
    longitude = network.node_lon[network.from_node] + network.node_lon[network.to_node]
    evenly = (
        np.linspace(0, len(varying) - 1, min(len(varying), _MOST_CORRELATED_SEGMENTS)).round().astype(int)
    )
    segments = varying[np.argsort(longitude[varying], kind="stable")][evenly]
    matrix = np.array(np.corrcoef(closed[:, segments], rowvar=False)).round(4)
    first, second = np.triu_indices(len(segments), 1)
    strength = np.abs(matrix[first, second])
    ends = np.column_stack([network.from_node, network.to_node])[segments]
    meet = (ends[first, :, None] == ends[second, None, :]).any(axis=(1, 2))
    return StateCorrelation(
        patterns=len(closed),
        segments=[network.segment_ids[segment] for segment in segments],
        matrix=matrix.tolist(),
        mean=strength.mean(),
        strong_share=(strength > _STRONG_CORRELATION).mean(),
        neighbours_mean=mean_or_none(strength[meet]),
    )


@step
def _draw(model: Model, choices: Choices, storms: Ints, seed: list[int]) -> Floats:
    return damage_patterns(model, choices, storms, np.random.default_rng(seed))


@step
def _label(model: Model, fallen: Floats) -> Floats:
    return plan_repairs(
        model.traffic, pattern_hours(fallen, model.settings), model.settings
    ).recovery_efficiency


@step
def _error(name: str, features: Floats, target: Floats, split: Split, seed: int) -> float:
    return squared_error(name, features, target, split, seed)
