"""`windfirm optimize`."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from windfirm.cli.options import AsJson, Seed, StudyPath, Warming, money

if TYPE_CHECKING:
    from windfirm.schemas.optimization import Optimization


class Surrogate(StrEnum):
    forest = "forest"
    none = "none"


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
        Surrogate, typer.Option(help="What stands in for the full model during the search.")
    ] = Surrogate.forest,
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
    from windfirm.cli.terminal import print_json, run_in_terminal, warn
    from windfirm.io.study_folder import read_study
    from windfirm.schemas.optimization import Optimization, OptimizeRequest

    request = OptimizeRequest(
        budgets=budgets,
        surrogate=surrogate.value,
        max_schemes=max_schemes,
        effort=effort,
        warming_c=warming,
        seed=seed,
    )
    result = run_in_terminal(read_study(study_path), request, Optimization)
    warn(result.warnings)
    if as_json:
        warn(note for budget in result.budgets for note in budget.notes)
        print_json(result)
    else:
        _print(result, with_hint=out is None)
    if out:
        _write_schemes(result, out)


def _print(result: "Optimization", with_hint: bool) -> None:
    from windfirm.cli.figures import figure_cells, figure_header
    from windfirm.cli.terminal import print_table, say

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


def _write_schemes(result: "Optimization", folder: Path) -> None:
    from windfirm.io.table_writer import csv_bytes

    folder.mkdir(parents=True, exist_ok=True)
    for budget in result.budgets:
        for number, scheme in enumerate(budget.schemes, start=1):
            path = folder / f"budget-{budget.budget:.0f}-scheme-{number}.csv"
            path.write_bytes(csv_bytes(["segment", "species"], scheme.plan.items()))
