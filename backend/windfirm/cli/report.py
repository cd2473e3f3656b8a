"""`windfirm report`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from windfirm.cli.options import AsJson, Language, Seed, StudyPath, Warming, money

if TYPE_CHECKING:
    from windfirm.schemas.optimization import Scheme
    from windfirm.study.study import Study


def report(
    study_path: StudyPath,
    out: Annotated[Path, typer.Option(metavar="FILE", help="The report, as .html.")],
    scheme_paths: Annotated[
        list[Path] | None,
        typer.Option("--scheme", metavar="FILE", help="The scheme to report. Repeat it to add alternatives."),
    ] = None,
    budget: Annotated[
        float | None,
        typer.Option(
            parser=money, metavar="AMOUNT", help="Search, and take the recommended and marked schemes."
        ),
    ] = None,
    annual_budget: Annotated[
        float | None, typer.Option(parser=money, metavar="AMOUNT", help="Add a yearly work programme.")
    ] = None,
    fresh: Annotated[bool, typer.Option("--fresh", help="Add a check on storms that no search saw.")] = False,
    sensitivity: Annotated[bool, typer.Option("--sensitivity", help="Add the varied assumptions.")] = False,
    payoff: Annotated[bool, typer.Option("--payoff", help="Add where more money stops paying.")] = False,
    try_warming: Annotated[
        float | None, typer.Option(min=0, max=6, metavar="DEGREES", help="Add the scheme in another climate.")
    ] = None,
    storm: Annotated[
        str | None, typer.Option(metavar="ID", help="Add the repairs after this storm, by id or name.")
    ] = None,
    historical: Annotated[
        bool, typer.Option("--historical", help="Find the storm among those recorded.")
    ] = False,
    language: Language = "en",
    warming: Warming = None,
    seed: Seed = 0,
    as_json: AsJson = False,
) -> None:
    """Write a self-contained report of a scheme, or of the roads as planted, to read or to print."""
    from windfirm.cli.chosen_schemes import scheme_from_file
    from windfirm.cli.terminal import run_in_terminal, warn
    from windfirm.cli.written import print_written, require_writable
    from windfirm.io.study_folder import read_study
    from windfirm.reports.page import ClimateTest, Report, render_report
    from windfirm.reports.phrases import Phrases
    from windfirm.schemas.appraisal import Appraisal, AppraiseRequest, NamedPlan
    from windfirm.schemas.response import RespondRequest, StormResponse
    from windfirm.study.study import warmed

    require_writable(out, ("html", "htm"), inputs=[study_path])
    if (
        not scheme_paths
        and budget is None
        and (annual_budget or fresh or sensitivity or try_warming is not None)
    ):
        raise typer.BadParameter("those parts are about a scheme, so give --scheme or --budget too")
    study = warmed(read_study(study_path), warming)
    phrases = Phrases(language, study.settings.currency)
    schemes = [scheme_from_file(path, study) for path in scheme_paths or []]
    request = AppraiseRequest(
        annual_budget=annual_budget,
        fresh=fresh,
        sensitivity=sensitivity,
        payoff=payoff,
        seed=seed,
    )
    if budget is not None:
        schemes += [
            NamedPlan(name=phrases("numbered", number=number, budget=phrases.money(budget)), plan=scheme.plan)
            for number, scheme in marked_schemes(study, budget, warming, seed)
        ]
    response = climate_test = None
    if storm is not None:
        plan = schemes[0].plan if schemes else {}
        responding = RespondRequest(storm=storm, historical=historical, plan=plan, seed=seed)
        response = run_in_terminal(study, responding, StormResponse)
    appraisal = run_in_terminal(study, request.model_copy(update={"schemes": schemes}), Appraisal)
    if try_warming is not None:
        testing = AppraiseRequest(schemes=schemes[:1], warming_c=try_warming, seed=seed)
        climate_test = ClimateTest(try_warming, run_in_terminal(study, testing, Appraisal))
    warn(appraisal.warnings)
    contents = Report(study, seed, appraisal, 0, None if scheme_paths else budget, climate_test, response)
    out.write_bytes(render_report(contents, language))
    print_written(out, as_json)


def marked_schemes(
    study: "Study", budget: float, warming: float | None, seed: int
) -> "list[tuple[int, Scheme]]":
    """The recommended scheme, then the best on each objective, numbered as `optimize` numbers them."""
    from windfirm.cli.terminal import run_in_terminal, warn
    from windfirm.schemas.optimization import Optimization, OptimizeRequest

    request = OptimizeRequest(budgets=[budget], warming_c=warming, seed=seed)
    found = run_in_terminal(study, request, Optimization).budgets[0]
    warn(found.notes)
    ordered = sorted(enumerate(found.schemes, 1), key=lambda pair: "recommended" not in pair[1].marks)
    return ordered[:1] + [pair for pair in ordered[1:] if pair[1].marks]
