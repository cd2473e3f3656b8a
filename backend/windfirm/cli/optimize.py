"""`windfirm optimize`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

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
    from windfirm.schemas.optimization import Optimization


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
    for budget in result.budgets:
        print_table(
            f"Budget {budget.budget:,.0f} {result.currency}",
            ["Scheme", "Seg-\nments", *figure_header(result.currency)],
            [
                ["As planted", "0", *figure_cells(result.baseline)],
                *(
                    [
                        f"{number:<3}" + "\n   ".join(scheme.marks).replace("_", " "),
                        str(len(scheme.plan)),
                        *figure_cells(scheme),
                    ]
                    for number, scheme in enumerate(budget.schemes, start=1)
                ),
            ],
        )
        if budget.exhaustive:
            say(f"Every scheme within the budget was tried; the Pareto set has {budget.pareto_size}.")
        elif budget.least_loss:
            say(f"The least loss is proven to within {budget.least_loss.relative_gap:.3%}.")
        for note in budget.notes:
            say(note)
        say()
    if result.surrogate and result.surrogate.scheme_spearman is not None:
        say(f"The forest ranked unseen schemes with Spearman {result.surrogate.scheme_spearman:.3f}.")
    say("Every figure above comes from the full model.")
    if with_hint:
        say("Add --out DIR or --json to see which segments each scheme replants.")
