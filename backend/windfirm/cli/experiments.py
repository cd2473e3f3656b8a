"""`windfirm experiments`."""

from pathlib import Path
from typing import Annotated

import typer

from windfirm.cli.options import AsJson, Seed, StudyPath, Warming, money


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
    from windfirm.cli.experiments_text import print_experiments
    from windfirm.cli.terminal import print_json, run_in_terminal, say, warn
    from windfirm.io.fresh_folder import require_unused
    from windfirm.io.study_folder import read_study
    from windfirm.reports.experiment_figures import write_experiments
    from windfirm.schemas.experiments import Experiments, ExperimentsRequest

    request = ExperimentsRequest(
        experiments=only or ExperimentsRequest().experiments,
        states=states,
        patterns=patterns,
        fold_patterns=fold_patterns,
        budgets=budgets or [],
        effort=effort,
        warming_c=warming,
        seed=seed,
    )
    require_unused(out)
    result = run_in_terminal(read_study(study_path), request, Experiments)
    warn(result.warnings)
    write_experiments(result, out)
    if as_json:
        print_json(result)
    else:
        print_experiments(result)
        say(f"The figures and experiments.json are in {out}.")
