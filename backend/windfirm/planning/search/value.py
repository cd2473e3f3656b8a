"""The search for the scheme of highest net present value."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.planning.attribution import hourly_costs_in, traffic_costs_in
from windfirm.planning.choices import Choices
from windfirm.planning.economics import annuity, early_annuity
from windfirm.planning.model import Model, loss_by_choice
from windfirm.planning.outcome import Outcome
from windfirm.planning.search.full_model import is_small, net_present_values
from windfirm.planning.search.least_loss import GAP_FOR_ESTIMATES, least_loss
from windfirm.planning.search.verifier import Verifier
from windfirm.steps.calls import call, step
from windfirm.study.settings import EconomicsSettings
from windfirm.study.works import NO_SPECIES

# A hurdle's scheme takes every work that is estimated to return this much for each 1 that it costs.
# The best lies near 1; the others let the full model correct the estimate.
SEARCHED_HURDLES = (1.5, 1, 0.7)
_SHORTLIST = 2
_MOST_NEIGHBOURS = 150


def value_shortlist(verifier: Verifier, budget: float = np.inf, among: Ints | None = None) -> list[Ints]:
    """The picks of most value that the search finds within the budget, and the cheapest that the rules allow.

    `among` is every scheme within the budget, where those are few. Empty if the rules allow none.
    """
    searcher, choices = verifier.for_search, verifier.choices
    if among is not None:
        return [*_most_valuable(searcher, among), among[choices.cost_of(among).argmin()]]
    # All budgets that cover the best scheme of any price then agree on it.
    found = hurdle_schemes(searcher, SEARCHED_HURDLES)
    if not found or not choices.is_feasible(found[0], budget):
        return []
    none_fits = len(found) > 1 and not choices.is_feasible(found[1], budget) and not is_small(searcher)
    best = np.array(found[1:]) if none_fits else _improved(searcher, found, np.inf)
    if not choices.is_feasible(best[0], budget):
        best = _improved(searcher, hurdle_schemes(searcher, SEARCHED_HURDLES[:2], budget), budget)
    return [*(picks for picks in best if choices.is_feasible(picks, budget)), found[0]]


def hurdle_schemes(verifier: Verifier, hurdles: Sequence[float], budget: float = np.inf) -> list[Ints]:
    """Picks by rising cost, from the least that the rules allow. Each is best by the estimate, at its hurdle.

    The schemes of least tree loss would not do: they are blind to traffic, which may be most of the benefit.
    """
    prepared, choices, runner = verifier.prepared, verifier.choices, verifier.runner
    economics = prepared.study.settings.economics
    model, repairs = prepared.model, replace(verifier.baseline.outcome, loss=np.empty(0))
    # The traffic's part is given no prices, so that it stays cached when one changes.
    inputs = model.without_prices, choices.work, repairs, economics
    calls = [call(_traffic_costs, *inputs, storms) for storms in model.storm_blocks]
    yearly = np.sum(runner.run("value", [*calls, call(_tree_costs, model, choices)]), axis=0)
    saved_early = (yearly[:, :1] - yearly) * (choices.species == NO_SPECIES)
    # The present value of what storms will cost, give or take a sum for each segment.
    to_come = annuity(economics) * yearly - early_annuity(economics) * saved_early
    to_come -= np.minimum(to_come.min(axis=1, keepdims=True), 0)
    tables = [choices.cost, *(to_come + hurdle * choices.cost for hurdle in hurdles)]
    budget = min(budget, float((choices.cost * choices.allowed).max(axis=1).sum()))
    found = runner.run("value", [call(_cheapest, choices, table, budget) for table in tables])
    by_cost = {float(choices.cost_of(picks)): picks for picks in found if picks is not None}
    return [by_cost[cost] for cost in sorted(by_cost)]


def _most_valuable(searcher: Verifier, schemes: Ints) -> Ints:
    order = np.lexsort((searcher.choices.cost_of(schemes), -net_present_values(searcher, schemes)))
    return schemes[order[:_SHORTLIST]]


def _improved(searcher: Verifier, starts: list[Ints], budget: float) -> Ints:
    """The best few, the best first. A small study can afford to climb on from there by the full model."""
    if budget < np.inf and len(starts) <= _SHORTLIST and not is_small(searcher):
        return np.array(starts)
    best = _most_valuable(searcher, np.array(starts))
    while is_small(searcher):
        start, best = best[0], _most_valuable(searcher, _with_neighbours(searcher.choices, best, budget))
        if np.array_equal(start, best[0]):
            break
    return best


def _with_neighbours(choices: Choices, best: Ints, budget: float) -> Ints:
    """Those that differ from the first on one segment; or on two, where the budget forbids the one change."""
    segment, choice = np.nonzero(choices.allowed)
    changed = np.tile(best[0], (len(segment), 1))
    changed[np.arange(len(segment)), segment] = choice
    too_dear = changed[~choices.is_feasible(changed, budget)]
    paid_for = [np.where(np.arange(len(best[0])) == other, 0, too_dear) for other in np.flatnonzero(best[0])]
    near = np.unique(np.vstack([changed, *paid_for]), axis=0)
    near = np.random.default_rng(0).permutation(near[choices.is_feasible(near, budget)])
    return np.unique(np.vstack([best, near[:_MOST_NEIGHBOURS]]), axis=0)


@step
def _traffic_costs(
    model: Model, works: Ints, as_planted: Outcome, economics: EconomicsSettings, storms: Ints
) -> Floats:
    """[segment, work]: what these storms cost the traffic a year."""
    hourly, segments = hourly_costs_in(model, as_planted, economics, storms), len(model.roadside.trees)
    return np.column_stack(
        [traffic_costs_in(model, hourly, storms, np.full(segments, work)) for work in works]
    )


@step
def _tree_costs(model: Model, choices: Choices) -> Floats:
    """[segment, choice]: the loss of trees a year."""
    return loss_by_choice(model, choices) * model.exposure.storm_count / model.exposure.years


@step
def _cheapest(choices: Choices, table: Floats, budget: float) -> Ints | None:
    # Scaled, so that a currency of small units cannot overflow the solver.
    solved = least_loss(choices, table / (table.max() or 1), budget, GAP_FOR_ESTIMATES)
    return solved.picks if solved else None
