"""Searches with no surrogate: trying every scheme, or NSGA-II on the full model."""

from typing import NamedTuple

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.planning.choices import ROUNDING_ALLOWANCE, Choices, picked
from windfirm.planning.draw_counts import SMALL_UP_TO_LINKS
from windfirm.planning.economics import present_benefit, traffic_loss
from windfirm.planning.model import Model, blocking_by_choice, loss_by_choice, numbered_draws
from windfirm.planning.objectives import cvar, to_minimise
from windfirm.planning.outcome import Aftermath, aftermath_of
from windfirm.planning.search.nsga import evolve
from windfirm.planning.search.pareto import non_dominated
from windfirm.planning.search.verifier import Verifier, objective_table
from windfirm.planning.valuation import valued
from windfirm.steps.calls import call, run_one, step

# On a small network, patterns share their few states, so far more of them can be afforded.
_PATTERNS_BY_LINKS = {10: 4_000_000, SMALL_UP_TO_LINKS: 200_000}
_PATTERNS_OTHERWISE = 30_000
_PATTERNS_PER_STEP = 100_000
_FEWEST_SCHEMES = 160


class Bulk(NamedTuple):
    """By scheme. All but the objectives are means per storm."""

    objectives: Floats
    loss: Floats
    delay_days: Floats
    lost_trip_days: Floats


def is_small(verifier: Verifier) -> bool:
    """Whether hundreds of schemes can go through the full model at once."""
    return verifier.prepared.model.links.count <= SMALL_UP_TO_LINKS


def every_scheme(verifier: Verifier, budget: float) -> Ints | None:
    """[scheme, segment], if the budget allows few enough schemes to try them all."""
    limit = max(_affordable_schemes(verifier), 16)
    return run_one(verifier.runner, "search", call(all_picks, verifier.choices, budget, limit))


def exact_front(verifier: Verifier, schemes: Ints) -> tuple[Ints, Floats]:
    """The Pareto set of the schemes, with its objectives."""
    return _front(verifier, schemes, _objectives(verifier, schemes))


def evolved_front(
    verifier: Verifier, budget: float, seeds: Ints, harms: Floats, effort: float, seed: int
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
        harms,
    )
    return _front(verifier, schemes, objectives)


def net_present_values(verifier: Verifier, schemes: Ints) -> Floats:
    """As `valued` gives them."""
    if not is_small(verifier):
        baseline, *found = verifier.evaluated(schemes, "value")
        return np.array([valued(verifier.prepared, baseline, each).net_present_value for each in found])
    prepared, choices = verifier.prepared, verifier.choices
    economics, exposure = prepared.study.settings.economics, prepared.storms.exposure
    early, which = np.unique(choices.without_replanting(schemes), axis=0, return_inverse=True)

    def yearly_costs(own: Ints) -> Floats:
        bulk = _through_the_model(verifier, own, "value")
        per_storm = bulk.loss + traffic_loss(
            bulk.delay_days, bulk.lost_trip_days, prepared.traffic, economics
        )
        return per_storm * exposure.storm_count / exposure.years

    as_planted, *while_young = yearly_costs(np.vstack([verifier.baseline.picks, early]))
    savings = as_planted - yearly_costs(schemes), as_planted - np.array(while_young)[which.ravel()]
    return present_benefit(*savings, economics) - choices.cost_of(schemes)


def _front(verifier: Verifier, schemes: Ints, objectives: Floats) -> tuple[Ints, Floats]:
    rows = non_dominated(objectives, verifier.choices.cost_of(schemes))
    return schemes[rows], objectives[rows]


def _affordable_schemes(verifier: Verifier) -> int:
    links = verifier.prepared.model.links.count
    patterns = next(
        (count for most, count in _PATTERNS_BY_LINKS.items() if links <= most), _PATTERNS_OTHERWISE
    )
    return patterns // int(verifier.baseline.outcome.draws.sum())


def _objectives(verifier: Verifier, schemes: Ints) -> Floats:
    if is_small(verifier):
        return _through_the_model(verifier, schemes, "search").objectives
    return objective_table(verifier.verify(schemes, "search"))


def _through_the_model(verifier: Verifier, schemes: Ints, stage: str) -> Bulk:
    model, choices = verifier.prepared.model, verifier.choices
    steps = min(1 + len(schemes) * verifier.baseline.outcome.draws.sum() // _PATTERNS_PER_STEP, len(schemes))
    calls = [call(in_bulk, model, choices, part) for part in np.array_split(schemes, steps)]
    return Bulk(*map(np.concatenate, zip(*verifier.runner.run(stage, calls), strict=True)))


@step
def in_bulk(model: Model, choices: Choices, schemes: Ints) -> Bulk:
    """The full model for many schemes at once, so that alike patterns of damage share their work."""
    storms = np.arange(model.exposure.storm_count)
    draws = model.draw_counts(storms, model.draws.recovery)
    storm, number = numbered_draws(draws)
    blocking = picked(blocking_by_choice(model, choices, storms), schemes).transpose(0, 2, 1)
    mean_trees = model.links.summed(blocking)[:, storm].reshape(len(schemes) * len(storm), -1)
    hours = model.drawn_hours(mean_trees, np.tile(storm, len(schemes)), np.tile(number, len(schemes)))
    rows = np.ascontiguousarray(hours).view(np.dtype((np.void, hours[0].nbytes))).ravel()
    _, first, which = np.unique(rows, return_index=True, return_inverse=True)
    by_draw = Aftermath(
        *(
            column[which.reshape(len(schemes), -1)]
            for column in aftermath_of(model, model.repairs(hours[first]))[0]
        )
    )
    weight = 1 / draws[storm]
    means = {name: (column * weight).sum(axis=1) / len(storms) for name, column in by_draw._asdict().items()}
    means["expected_loss"] = picked(loss_by_choice(model, choices), schemes).sum(axis=1)
    means["cvar_robustness"] = cvar(by_draw.robustness, weight, model.settings.alpha * len(storms))
    return Bulk(
        to_minimise(means, model.settings),
        means["expected_loss"],
        means["delay_days"],
        means["lost_trip_days"],
    )


@step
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
