"""Searches with no surrogate: trying every scheme, or NSGA-II on the full model."""

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.planning.choices import ROUNDING_ALLOWANCE, Choices
from windfirm.planning.model import Model
from windfirm.planning.outcome import objectives_in_bulk
from windfirm.planning.search.nsga import evolve
from windfirm.planning.search.pareto import non_dominated
from windfirm.planning.search.verifier import Verifier, objectives_of
from windfirm.steps.calls import call, run_one, step

# On a small network, patterns share their few states, so far more of them can be afforded.
_PATTERNS_BY_SEGMENTS = {10: 4_000_000, 16: 200_000}
_PATTERNS_OTHERWISE = 30_000
_PATTERNS_PER_STEP = 100_000
_FEWEST_SCHEMES = 160


def exact_front(verifier: Verifier, budget: float) -> tuple[Ints, Floats] | None:
    """The whole Pareto set with its objectives, if the budget allows few enough schemes to try them all."""
    limit = max(_affordable_schemes(verifier), 16)
    schemes = run_one(verifier.runner, "search", call(_enumerate, verifier.choices, budget, limit))
    return None if schemes is None else _front(verifier, schemes, _objectives(verifier, schemes))


def evolved_front(
    verifier: Verifier, budget: float, seeds: Ints, effort: float, seed: int
) -> tuple[Ints, Floats]:
    """The paper's three-level search: every scheme that NSGA-II breeds goes through the full model."""
    evaluations = effort * np.clip(_affordable_schemes(verifier), _FEWEST_SCHEMES, 4000)
    size = max(int(2 * np.sqrt(evaluations)), 8)
    schemes, objectives = evolve(
        verifier.choices,
        budget,
        seeds,
        lambda offspring: _objectives(verifier, offspring),
        size,
        max(int(evaluations / size), 1),
        seed,
    )
    return _front(verifier, schemes, objectives)


def _front(verifier: Verifier, schemes: Ints, objectives: Floats) -> tuple[Ints, Floats]:
    rows = non_dominated(objectives, verifier.choices.cost_of(schemes))
    return schemes[rows], objectives[rows]


def _affordable_schemes(verifier: Verifier) -> int:
    segments = len(verifier.choices.trees)
    patterns = next(
        (count for most, count in _PATTERNS_BY_SEGMENTS.items() if segments <= most), _PATTERNS_OTHERWISE
    )
    return patterns // verifier.prepared.model.exposure.storm_count


def _objectives(verifier: Verifier, schemes: Ints) -> Floats:
    model, choices = verifier.prepared.model, verifier.choices
    if len(choices.trees) > max(_PATTERNS_BY_SEGMENTS):
        return objectives_of(verifier.verify(schemes, "search"))
    steps = min(1 + len(schemes) * model.exposure.storm_count // _PATTERNS_PER_STEP, len(schemes))
    return np.vstack(
        verifier.runner.run(
            "search", [call(_bulk, model, choices, part) for part in np.array_split(schemes, steps)]
        )
    )


@step
def _enumerate(choices: Choices, budget: float, limit: int) -> Ints | None:
    return all_picks(choices, budget, limit)


@step
def _bulk(model: Model, choices: Choices, schemes: Ints) -> Floats:
    return objectives_in_bulk(model, choices, schemes)


def all_picks(choices: Choices, budget: float, limit: int) -> Ints | None:
    """[scheme, segment], or None if the budget allows more than `limit` schemes."""
    least = choices.least_cost
    spare = np.array([budget * ROUNDING_ALLOWANCE - least.sum()])
    picks = np.zeros((1, 0), dtype=np.int16)
    for allowed, extra_cost in zip(choices.allowed, choices.cost - least[:, None], strict=True):
        parent, choice = np.nonzero(allowed & (extra_cost <= spare[:, None] + 1e-9))
        if len(parent) > limit:
            return None
        picks = np.column_stack([picks[parent], choice.astype(np.int16)])
        spare = spare[parent] - extra_cost[choice]
    return picks[choices.is_feasible(picks.astype(np.int64), budget)].astype(np.int64)
