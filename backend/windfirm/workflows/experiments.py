"""The experiments of the paper that the method comes from, on any study."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import Literal

import moocore
import numpy as np

from windfirm.arrays import Floats
from windfirm.damage.stand import stand_of
from windfirm.planning.choices import choices_of
from windfirm.planning.evaluation import evaluate_schemes, prepare_model
from windfirm.schemas.evaluation import Figures
from windfirm.schemas.experiments import (
    BudgetOutcome,
    Budgets,
    Experiments,
    ExperimentsRequest,
    Searches,
    SearchOutcome,
    StateCorrelation,
)
from windfirm.schemas.optimization import BudgetResult, Optimization, OptimizeRequest
from windfirm.steps.calls import Runner, call, run_one
from windfirm.study.scheme import as_planted
from windfirm.study.settings import ModelSettings, RecoveryObjective
from windfirm.study.study import Study
from windfirm.validation.experiments.patterns import (
    Patterns,
    compare_regressors,
    correlate_closures,
    draw_patterns,
    pattern_hours,
)
from windfirm.validation.experiments.states import random_states, robustness_and_recovery
from windfirm.validation.experiments.timing import Stopwatch
from windfirm.workflows import optimize

_NEED_CLOSURES = frozenset({"regressors", "correlation"})


def run(runner: Runner, study: Study, request: ExperimentsRequest) -> Experiments:
    study = _by_the_papers_method(study)
    prepared = prepare_model(runner, study, request.seed)
    (baseline,) = evaluate_schemes(runner, "baseline", prepared, [as_planted(study)])
    closing = np.flatnonzero(baseline.by_storm.closed_links)
    budgets = budgets_to_try(study, request)

    @cache
    def patterns() -> Patterns:
        return draw_patterns(runner, prepared, closing, request.patterns, request.seed)

    def closures() -> StateCorrelation | None:
        closed = pattern_hours(patterns().fallen, study.settings.model) > 0
        return run_one(runner, "experiments", call(correlate_closures, study.network, closed))

    experiments = {
        "states": lambda: random_states(runner, prepared.traffic, request.states, request.seed),
        "regressors": lambda: compare_regressors(
            runner, prepared.model, patterns(), request.fold_patterns, request.seed
        ),
        "correlation": closures,
        "recovery": lambda: run_one(runner, "experiments", call(robustness_and_recovery, baseline)),
        "budgets": lambda: compare_budgets(runner, study, budgets, request),
        "searches": lambda: compare_searches(runner, study, budgets[0], request),
    }
    results = {
        name: experiment()
        for name, experiment in experiments.items()
        if name in request.experiments and (closing.size or name not in _NEED_CLOSURES)
    }
    found = Experiments.model_validate({"currency": study.settings.currency, **results})
    return found.model_copy(update={"warnings": [*prepared.warnings, *_caveats(found, request)]})


def _by_the_papers_method(study: Study) -> Study:
    """The study with what the paper's model lacks taken out. Its storms, prices and traffic stay."""
    model, rules, paper = study.settings.model, study.settings.rules, ModelSettings()
    changes: dict[str, object] = {
        "closure": paper.closure,
        "recommend": paper.recommend,
        "blocking_share": model.blocking_share,
    }
    if model.closure == "chance" or model.recovery_objective == "person_hours_cut_off":
        changes["recovery_objective"] = paper.recovery_objective
    if model.blocking_share is None:
        stand = stand_of(study)
        changes["blocking_share"] = round(float(stand.blocking.sum() / (stand.fallen.sum() or 1)), 2)
    if model.model_copy(update=changes) == model and not study.measures:
        return study
    species = set(study.species.ids)
    replanting = {
        "decided": {segment: text for segment, text in rules.decided.items() if text in species},
        "allowed": {
            segment: tuple(t for t in texts if t in species) for segment, texts in rules.allowed.items()
        },
    }
    tables = {"model": model.model_copy(update=changes), "rules": rules.model_copy(update=replanting)}
    warning = (
        "The experiments follow the paper's method: replanting is the only measure, and a segment closes when"
        f" {changes['blocking_share']:.0%} of its expected fallen trees reach closure_trees."
    )
    settings = study.settings.model_copy(update=tables)
    return replace(study, settings=settings, measures=(), warnings=(*study.warnings, warning))


def _caveats(found: Experiments, request: ExperimentsRequest) -> Iterator[str]:
    for name in dict.fromkeys(request.experiments):
        if getattr(found, name) is None:
            yield f"The experiment '{name}' was left out: too few roads close, or always the same."
    if found.searches and found.searches.exhaustive:
        yield "The study is so small that both searches tried every scheme, so they cannot differ."


_PAPERS_BUDGETS = [25e6, 50e6, 75e6]

Surrogate = Literal["none", "forest"]


def budgets_to_try(study: Study, request: ExperimentsRequest) -> list[float]:
    choices = choices_of(study)
    least, most = float(choices.least_cost.sum()), float((choices.cost * choices.allowed).max(axis=1).sum())
    papers_fit = least <= _PAPERS_BUDGETS[0] and _PAPERS_BUDGETS[-1] <= most
    quarters = [least + (most - least) * quarter / 4 for quarter in (1, 2, 3)]
    return sorted(set(request.budgets or (_PAPERS_BUDGETS if papers_fit else quarters)))


def compare_budgets(
    runner: Runner, study: Study, budgets: list[float], request: ExperimentsRequest
) -> Budgets:
    found, _ = _search(runner, study, budgets, "forest", request)
    return Budgets(baseline=found.baseline, budgets=[_budget_outcome(result) for result in found.budgets])


def compare_searches(runner: Runner, study: Study, budget: float, request: ExperimentsRequest) -> Searches:
    surrogates: tuple[Surrogate, ...] = ("none", "forest")
    runs = {surrogate: _search(runner, study, [budget], surrogate, request) for surrogate in surrogates}
    first, _ = runs["none"]
    nothing = _objectives([first.baseline], first.recovery_objective)[0]
    points = {
        surrogate: _objectives(list(found.budgets[0].schemes), first.recovery_objective)
        for surrogate, (found, _) in runs.items()
    }
    together = np.vstack(list(points.values()))
    # Gains count from doing nothing, or from a little beyond a scheme that is no better in some respect.
    reference = np.maximum(nothing, together.max(axis=0) + 0.1 * np.ptp(together, axis=0) + 1e-9)

    def outcome(surrogate: Surrogate) -> SearchOutcome:
        (found, seconds), own = runs[surrogate], points[surrogate]
        beaten = ((together[:, None] <= own).all(axis=2) & (together[:, None] < own).any(axis=2)).any(axis=0)
        return SearchOutcome(
            surrogate=surrogate,
            seconds=sum(seconds.values()),
            seconds_by_stage=seconds,
            hypervolume=moocore.hypervolume(own, ref=reference)
            / moocore.hypervolume(together, ref=reference),
            undominated=np.count_nonzero(~beaten),
            schemes=_figures(found.budgets[0]),
        )

    return Searches(
        budget=budget,
        effort=request.effort,
        exhaustive=first.budgets[0].exhaustive,
        three_level=outcome("none"),
        surrogate=outcome("forest"),
    )


def _search(
    runner: Runner, study: Study, budgets: list[float], surrogate: Surrogate, request: ExperimentsRequest
) -> tuple[Optimization, dict[str, float]]:
    stopwatch = Stopwatch(runner)
    search = OptimizeRequest(budgets=budgets, surrogate=surrogate, effort=request.effort, seed=request.seed)
    return optimize.run(stopwatch, study, search), stopwatch.seconds


def _budget_outcome(result: BudgetResult) -> BudgetOutcome:
    efficiency = [scheme.recovery_efficiency for scheme in result.schemes]
    return BudgetOutcome(
        budget=result.budget,
        schemes=_figures(result),
        pareto_size=result.pareto_size,
        recommended=next(row for row, scheme in enumerate(result.schemes) if "recommended" in scheme.marks),
        least_loss_recovers_worst=efficiency[0] < min(efficiency[1:], default=0),
    )


def _figures(result: BudgetResult) -> list[Figures]:
    return [Figures(**dict(scheme)) for scheme in result.schemes]


def _objectives(schemes: list[Figures], recovery: RecoveryObjective) -> Floats:
    """Signed so that less is better."""
    sign = 1 if recovery == "service_days_lost" else -1
    return np.array(
        [[each.expected_loss, -each.cvar_robustness, sign * getattr(each, recovery)] for each in schemes]
    )
