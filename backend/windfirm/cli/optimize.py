"""`windfirm optimize`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

import windfirm
from windfirm.cli.figures import MONEY, SERVICE_FIGURES, error_cell, say_draws, works_in_words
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
    from windfirm.schemas.evaluation import Figures
    from windfirm.schemas.optimization import BudgetResult, Optimization


def optimize(
    study_path: StudyPath,
    budgets: Annotated[
        list[float],
        typer.Option(
            "--budget",
            parser=money,
            metavar="AMOUNT",
            help="Such as 25000000 or 25M. Repeat it to compare budgets.",
        ),
    ],
    surrogate: Annotated[
        Literal["forest", "none"], typer.Option(help="What stands in for the full model during the search.")
    ] = "forest",
    max_schemes: Annotated[int, typer.Option(min=1, max=100_000, help="The most schemes per budget.")] = 12,
    effort: Annotated[float, typer.Option(min=0.01, max=100, help="Scales the length of the search.")] = 1,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write each scheme there as a scheme file.")
    ] = None,
    warming: Warming = None,
    seed: Seed = 0,
    as_json: AsJson = False,
) -> None:
    """Find the best retrofit schemes for each budget."""
    with progress_shown():
        result = windfirm.optimize(
            study_path,
            budgets=budgets,
            surrogate=surrogate,
            max_schemes=max_schemes,
            effort=effort,
            out=out,
            warming=warming,
            seed=seed,
        )
    warn(result.warnings)
    if as_json:
        warn(note for budget in result.budgets for note in budget.notes)
        print_json(result)
    else:
        _print(result, with_hint=out is None)


def _print(result: Optimization, with_hint: bool) -> None:
    by_value = result.recommend == "value"
    header = _value_header(result) if by_value else figure_header(result.currency)

    def cells(figures: Figures) -> list[str]:
        return _value_cells(result, figures) if by_value else figure_cells(figures)

    for budget in result.budgets:
        print_table(
            f"Budget {budget.budget:,.0f} {result.currency}",
            ["Scheme", "Seg-\nments", *header],
            [
                ["As planted", "0", *cells(result.baseline)],
                *(
                    [
                        f"{number:<3}" + "\n   ".join(scheme.marks).replace("_", " "),
                        str(len(scheme.plan)),
                        *cells(scheme),
                    ]
                    for number, scheme in enumerate(budget.schemes, start=1)
                ),
            ],
        )
        _print_verdict(result, budget)
        if budget.exhaustive:
            say(f"Every scheme within the budget was tried; the Pareto set has {budget.pareto_size}.")
        elif budget.least_loss:
            say(f"The least loss is proven to within {budget.least_loss.relative_gap:.3%}.")
        for note in budget.notes:
            if "spend nothing" not in note:  # the verdict has said so
                say(note)
        say()
    if result.surrogate and result.surrogate.scheme_spearman is not None:
        say(f"The forest ranked unseen schemes with Spearman {result.surrogate.scheme_spearman:.3f}.")
    say("Every figure above comes from the full model.")
    say_draws(result.draws)
    if with_hint:
        say("Add --out DIR or --json to see what each scheme does on each segment.")


def _value_header(result: Optimization) -> list[str]:
    recovery = "Recov.\neffic." if result.recovery_objective == "recovery_efficiency" else "Days\nlost"
    return [
        f"Cost\n{result.currency}",
        "Net present\nvalue",
        "Loss a\nyear",
        "Trips\nleft",
        recovery,
        "Person-\nhours",
    ]


def _value_cells(result: Optimization, figures: Figures) -> list[str]:
    by_efficiency = result.recovery_objective == "recovery_efficiency"
    money = figures.cost, getattr(figures, "net_present_value", 0), figures.expected_loss_per_year
    return [
        *map(MONEY.format, money),
        f"{figures.worst_storms_served_share:.1%}",
        f"{figures.recovery_efficiency if by_efficiency else figures.service_days_lost:.4f}",
        f"{figures.person_hours_cut_off:,.0f}",
    ]


def _print_verdict(result: Optimization, found: BudgetResult) -> None:
    from windfirm.reports.phrases import Phrases
    from windfirm.reports.verdicts import recommended_of, what_to_spend, who_gains_least

    phrases, best, before = Phrases("en", result.currency), recommended_of(found), result.baseline
    if result.recommend == "value":
        say(what_to_spend(phrases, found))
    if not best.plan:
        return
    say(f"The recommended scheme is number {found.schemes.index(best) + 1}: {works_in_words(best.works)}.")
    value = MONEY.format(best.net_present_value)
    if result.recommend != "value":
        say(f"It is the best balanced. On the cost shown, its net present value is {value}.")
    for name in ("worst_storms_served_share", "service_days_lost", "person_hours_cut_off"):
        (label, form), error = SERVICE_FIGURES[name], error_cell(best.standard_errors, name)
        was, becomes = (form.format(getattr(side, name)) for side in (before, best))
        if getattr(before, name) or getattr(best, name):
            say(f"  {label}: {was} to {becomes}" + f" (standard error {error})" * bool(error))
    if error := error_cell(best.standard_errors, "net_present_value"):
        say(f"  Net present value: {value} (standard error {error})")
    if least := who_gains_least(phrases, before.zones, best.zones):
        say(least)
