"""`windfirm.report`."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

from pydantic import Field

from windfirm.errors import Problem
from windfirm.reports.page import ClimateTest, Report, render_report
from windfirm.reports.phrases import Phrases
from windfirm.schemas.appraisal import Appraisal, AppraiseRequest, NamedPlan
from windfirm.schemas.files import WrittenFile
from windfirm.study.settings import Language
from windfirm.study.study import warmed
from windfirm.verbs import OptionError
from windfirm.verbs.arguments import (
    AnyPath,
    AnyScheme,
    AnyStudy,
    Budget,
    given_study,
    named_plans,
    require_writable,
    scheme_list,
    verb,
)
from windfirm.verbs.optimize import marked_schemes, optimize
from windfirm.verbs.respond import respond
from windfirm.verbs.running import run


@verb
def report(
    study: AnyStudy,
    *,
    out: AnyPath,
    scheme: AnyScheme | Sequence[AnyScheme] | None = None,
    budget: Budget | None = None,
    annual_budget: float | None = None,
    fresh: bool = False,
    sensitivity: bool = False,
    payoff: bool = False,
    try_warming: Annotated[float, Field(ge=0, le=6)] | None = None,
    storm: str | None = None,
    historical: bool = False,
    language: Language = "en",
    warming: float | None = None,
    seed: int = 0,
) -> WrittenFile:
    """Write a self-contained report of a scheme, or of the roads as planted, to read or to print.

    Args:
        study: What `read_study` returned, or a study's folder or zip.
        out: The report's file, as .html.
        scheme: A dict from segment to work, a scheme of a result, or a scheme file. In a list of these,
            the first is reported and the others are its alternatives.
        budget: Search within this amount of the study's currency, and report the recommended scheme.
        annual_budget: Add a yearly work programme of this cost.
        fresh: Add a check on storms that no search saw.
        sensitivity: Add the varied assumptions.
        payoff: Add where more money stops paying.
        try_warming: Add the scheme under so many degrees Celsius of warming.
        storm: Add the repairs after the storm with this id or name.
        historical: Find `storm` among the recorded storms.
        language: "en", or "zh" for Simplified Chinese.
        warming: Degrees Celsius of warming for the whole report, in place of the study's.
        seed: The same seed gives the same result.

    Example:
        >>> windfirm.report("hainan", scheme={"S001": "royal_palm"}, out="report.html").file
        'report.html'
    """
    out, given = Path(out), scheme_list(scheme)
    require_writable(out, ("html", "htm"), inputs=[study])
    if not given and budget is None and (annual_budget or fresh or sensitivity or try_warming is not None):
        remedy = "Leave them out, or give `scheme` or `budget` too"
        raise OptionError(Problem("report", "those parts are about a scheme", remedy))
    request = AppraiseRequest(
        annual_budget=annual_budget,
        fresh=fresh,
        sensitivity=sensitivity,
        payoff=payoff,
        warming_c=warming,
        seed=seed,
    )
    study = warmed(given_study(study), warming)
    schemes, notes, found = named_plans(study, given), [], None
    if budget is not None:
        found = optimize(study, budgets=[budget], seed=seed).budgets[0]
        phrases, notes = Phrases(language, study.settings.currency), found.notes
        schemes += [
            NamedPlan(name=phrases("numbered", number=number, budget=phrases.money(budget)), plan=marked.plan)
            for number, marked in marked_schemes(found)
        ]
    response = climate_test = None
    if storm is not None:
        reported = schemes[0] if schemes else None
        response = respond(study, storm=storm, historical=historical, scheme=reported, seed=seed)
    appraisal = run(study, request.model_copy(update={"schemes": schemes}), Appraisal)
    if try_warming is not None:
        testing = AppraiseRequest(schemes=schemes[:1], warming_c=try_warming, seed=seed)
        climate_test = ClimateTest(try_warming, run(study, testing, Appraisal))
    contents = Report(study, seed, appraisal, 0, None if given else budget, climate_test, response, found)
    size = out.write_bytes(render_report(contents, language))
    return WrittenFile(file=str(out), bytes=size, warnings=[*notes, *appraisal.warnings])
