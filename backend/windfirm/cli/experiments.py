"""`windfirm experiments`."""

from __future__ import annotations

from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, cast

import typer

import windfirm
from windfirm.cli.options import (
    AsJson,
    Seed,
    StudyPath,
    Warming,
    money,
)
from windfirm.cli.terminal import (
    figure_cells,
    figure_header,
    print_json,
    print_table,
    progress_shown,
    say,
    warn,
)

if TYPE_CHECKING:
    from windfirm.schemas.experiments import Budgets, Experiments, Regressors, Searches

_COMPARED = {
    "expected_loss": "Loss",
    "cvar_robustness": "CVaR of robustness",
    "recovery_efficiency": "Recovery efficiency",
    "service_days_lost": "Days lost",
}


def experiments(
    study_path: StudyPath,
    out: Annotated[Path, typer.Option(metavar="DIR", help="A new or empty folder for the figures and JSON.")],
    only: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME",
            help="states, regressors, correlation, recovery, budgets or searches. May be repeated.",
        ),
    ] = None,
    states: Annotated[int, typer.Option(help="Random failure states.")] = 30_000,
    patterns: Annotated[int, typer.Option(help="Damage patterns for the regressors.")] = 30_000,
    fold_patterns: Annotated[int, typer.Option(help="The most patterns to cross-validate.")] = 3_000,
    budgets: Annotated[
        list[float] | None,
        typer.Option("--budget", parser=money, metavar="AMOUNT", help="In place of 25M, 50M and 75M."),
    ] = None,
    effort: Annotated[float, typer.Option(help="Scales the length of the searches.")] = 1,
    warming: Warming = None,
    seed: Seed = 0,
    as_json: AsJson = False,
) -> None:
    """Repeat the experiments of the paper that the method comes from. At full size this is slow."""
    with progress_shown():
        result = windfirm.experiments(
            study_path,
            out=out,
            only=cast("Any", only or ()),
            states=states,
            patterns=patterns,
            fold_patterns=fold_patterns,
            budgets=budgets or (),
            effort=effort,
            warming=warming,
            seed=seed,
        )
    warn(result.warnings)
    if as_json:
        print_json(result)
    else:
        _print_experiments(result)
        say(f"The figures and experiments.json are in {out}.")


def _print_experiments(found: Experiments) -> None:
    if states := found.states:
        say(
            f"Of {len(states.performance):,} random failure states, {states.connected_share:.1%} serve every"
            f" trip. Of the rest, {_shown(states.quicker_share, '.1%')} have less travel time than the intact"
            " network.\n"
        )
    if found.regressors:
        _print_regressors(found.regressors)
    if correlation := found.correlation:
        say(
            f"Closures of two segments have a mean absolute correlation of {correlation.mean:.2f}, and of"
            f" {_shown(correlation.neighbours_mean, '.2f')} where they meet."
            f" It is above 0.5 for {correlation.strong_share:.1%} of pairs.\n"
        )
    if recovery := found.recovery:
        say(
            f"Over {len(recovery.robustness):,} storms that close a road, robustness and recovery efficiency"
            f" have a correlation of {_shown(recovery.correlation, '.2f')}."
            f" {_shown(recovery.discordant_share, '.1%')} of pairs go the other way.\n"
        )
    if found.budgets:
        _print_budgets(found.budgets, found.currency)
    if found.searches:
        _print_searches(found.searches)


def _shown(value: float | None, form: str) -> str:
    return "-" if value is None else format(value, form)


def _print_regressors(regressors: Regressors) -> None:
    rows = [
        [
            score.name,
            f"{score.test_mse:.2e}",
            f"{score.cross_validation_mse:.2e} ± {score.cross_validation_spread:.0e}",
            _shown(score.unseen_storms_mse, ".2e"),
            _shown(score.test_r2, ".3f"),
            f"{score.seconds:.1f}",
        ]
        for score in regressors.scores
    ]
    title = f"Squared error in recovery efficiency, over {regressors.patterns:,} patterns"
    print_table(title, ["Regressor", "70/30 split", "10 folds", "Unseen storms", "R²", "Seconds"], rows)
    say(f"The folds share {regressors.fold_patterns:,} patterns. Unseen storms are judged from as few.")
    say(f"The least error on the 70/30 split: {regressors.scores[0].name}.\n")


def _print_budgets(budgets: Budgets, currency: str) -> None:
    rows = [
        [f"{each.budget:,.0f}", *figure_cells(each.schemes[each.recommended]), str(each.pareto_size)]
        for each in budgets.budgets
    ]
    print_table(
        "The recommended scheme at each budget",
        ["Budget", *figure_header(currency), "Pareto\nset"],
        [["No retrofit", *figure_cells(budgets.baseline), ""], *rows],
    )
    chosen = [budgets.baseline, *(each.schemes[each.recommended] for each in budgets.budgets)]
    changes = [
        [f"{each.budget:,.0f}", *(_change(getattr(before, name), getattr(after, name)) for name in _COMPARED)]
        for each, (before, after) in zip(budgets.budgets, pairwise(chosen), strict=True)
    ]
    print_table("Its change from the row above", ["Budget", *_COMPARED.values()], changes)


def _change(before: float, after: float) -> str:
    return f"{after / before - 1:+.1%}" if before else "-"


def _print_searches(searches: Searches) -> None:
    rows = [
        [name, f"{each.seconds:.1f}", f"{each.hypervolume:.2%}", f"{each.undominated} of {len(each.schemes)}"]
        for name, each in (("Three-level", searches.three_level), ("Surrogate", searches.surrogate))
    ]
    header = ["Search", "Processor seconds", "Hypervolume", "Schemes not beaten"]
    print_table(f"The two searches at {searches.budget:,.0f}", header, rows)
