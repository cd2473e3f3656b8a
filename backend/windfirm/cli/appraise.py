"""`windfirm appraise`."""

from pathlib import Path
from typing import Annotated

import typer

from windfirm.cli.options import AsJson, Seed, StudyPath, Warming, money
from windfirm.errors import InputError, Problem


def appraise(
    study_path: StudyPath,
    scheme_paths: Annotated[
        list[Path] | None, typer.Option("--scheme", metavar="FILE", help="A scheme. May be repeated.")
    ] = None,
    budgets: Annotated[
        list[float] | None,
        typer.Option(
            "--budget",
            parser=money,
            metavar="AMOUNT",
            help="Search, and take the recommended scheme. May be repeated.",
        ),
    ] = None,
    all_schemes: Annotated[
        bool, typer.Option("--all-schemes", help="Take every scheme that the search reports.")
    ] = False,
    annual_budget: Annotated[
        float | None,
        typer.Option(parser=money, metavar="AMOUNT", help="Split each scheme into yearly work programmes."),
    ] = None,
    fresh: Annotated[
        bool, typer.Option("--fresh", help="Evaluate again on storms that the search never saw.")
    ] = False,
    sensitivity: Annotated[
        bool, typer.Option("--sensitivity", help="Vary the assumptions, and say whether the choice holds.")
    ] = False,
    payoff: Annotated[
        bool, typer.Option("--payoff", help="Find the budget beyond which more money no longer pays.")
    ] = False,
    horizon_years: Annotated[int | None, typer.Option(help="Years over which benefits count.")] = None,
    discount_rate: Annotated[float | None, typer.Option(help="A year: 0.05 is 5%.")] = None,
    establishment_years: Annotated[int | None, typer.Option(help="Years before benefits begin.")] = None,
    value_of_time: Annotated[float | None, typer.Option(help="The cost of an hour's delay.")] = None,
    value_per_trip: Annotated[float | None, typer.Option(help="The cost of a trip not made.")] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="A new folder for the tables, as Excel and CSV.")
    ] = None,
    warming: Warming = None,
    seed: Seed = 0,
    as_json: AsJson = False,
) -> None:
    """Say whether schemes pay, how sure that is, and in what order to carry them out."""
    from windfirm.cli.appraisal_text import print_appraisal
    from windfirm.cli.chosen_schemes import scheme_from_file, schemes_from_search
    from windfirm.cli.terminal import print_json, run_in_terminal, warn
    from windfirm.io.appraisal_tables import write_appraisal
    from windfirm.io.fresh_folder import require_unused
    from windfirm.io.study_folder import read_study
    from windfirm.schemas.appraisal import Appraisal, AppraiseRequest
    from windfirm.schemas.optimization import Optimization, OptimizeRequest

    needs_schemes = not payoff or fresh or sensitivity or annual_budget is not None
    if needs_schemes and not (scheme_paths or budgets):
        remedy = "Give --scheme or --budget; only --payoff works without one"
        raise InputError(Problem("appraise", "there is no scheme to appraise", remedy))
    if out:
        require_unused(out)
    study = read_study(study_path)
    economics = {
        "horizon_years": horizon_years,
        "discount_rate": discount_rate,
        "establishment_years": establishment_years,
        "value_of_time": value_of_time,
        "value_per_trip": value_per_trip,
    }
    given = {key: value for key, value in economics.items() if value is not None}
    request = AppraiseRequest(
        schemes=[scheme_from_file(path, study) for path in scheme_paths or []],
        economics=study.settings.economics.model_dump() | given,
        annual_budget=annual_budget,
        fresh=fresh,
        sensitivity=sensitivity,
        payoff=payoff,
        warming_c=warming,
        seed=seed,
    )
    if budgets:
        found = run_in_terminal(
            study, OptimizeRequest(budgets=budgets, warming_c=warming, seed=seed), Optimization
        )
        schemes = request.schemes + schemes_from_search(found, all_schemes)
        request = request.model_copy(update={"schemes": schemes})
    appraisal = run_in_terminal(study, request, Appraisal)
    warn(appraisal.warnings)
    if out:
        write_appraisal(appraisal, out)
    if as_json:
        print_json(appraisal)
    else:
        print_appraisal(appraisal)
