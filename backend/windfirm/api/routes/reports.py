"""The printable report of an appraisal, or of the response to a storm."""

from dataclasses import replace
from typing import Annotated, Any

from fastapi import Query, Response
from sqlalchemy import select
from sqlalchemy.orm import Session

from windfirm.api.access import VIEWER
from windfirm.api.dependencies import LARGEST_INTEGER, DatabaseDep, RowId
from windfirm.api.responses import download, download_responses
from windfirm.api.routing import api_router
from windfirm.api.run_view import find_run, finished_run
from windfirm.errors import InputError, Problem
from windfirm.reports.page import ClimateTest, Report
from windfirm.schemas.appraisal import Appraisal
from windfirm.schemas.optimization import BudgetResult, Optimization
from windfirm.schemas.response import StormResponse
from windfirm.store.studies import load_study
from windfirm.store.tables.runs import RunRow, SchemeRow
from windfirm.study.settings import Language
from windfirm.study.study import Study, warmed

router = api_router("runs")


def _other_run(description: str) -> Any:
    return Query(ge=1, le=LARGEST_INTEGER, description=description)


@router.get(
    "/runs/{run_id}/report",
    dependencies=[VIEWER],
    response_class=Response,
    responses={**download_responses("text/html"), 409: {}},
)
def read_report(
    run_id: RowId,
    database: DatabaseDep,
    language: Language = "en",
    scheme: Annotated[int, Query(ge=0, description="Which of the appraisal's schemes, from 0.")] = 0,
    budget: Annotated[
        float | None,
        Query(ge=0, le=1e18, description="The budget that it was searched for, for the verdict."),
    ] = None,
    climate_run: Annotated[int | None, _other_run("An `appraise` run of it under other warming.")] = None,
    response_run: Annotated[int | None, _other_run("A `respond` run to add.")] = None,
    inline: Annotated[bool, Query(description="For the browser to show, not to save.")] = False,
) -> Response:
    """One self-contained HTML file, from an `appraise` or a `respond` run that has succeeded.

    It holds every part that the appraisal was asked for. Other runs must be of the same version of the study.
    """
    from windfirm.reports.page import render_report

    with database.reading() as session:
        run = find_run(session, run_id)
        report = Report(_study_of(session, run), run.request["seed"])
        if run.kind == "respond":
            report = replace(report, response=finished_run(session, run_id, StormResponse)[1])
        else:
            appraisal = finished_run(session, run_id, Appraisal)[1]
            if scheme and scheme >= len(appraisal.plans):
                cause = f"the run appraised {len(appraisal.plans)} schemes"
                raise InputError(Problem("query.scheme", cause, "Count them from 0"))
            report = replace(report, appraisal=appraisal, scheme=scheme, budget=budget)
            report = replace(report, search=_search_that_found(session, run, report))
            if climate_run:
                report = replace(report, climate_test=_climate_test(session, run, climate_run, report))
            if response_run:
                report = replace(report, response=_response(session, run, response_run))
    page = render_report(report, language)
    if inline:
        return Response(page, media_type="text/html")
    return download(page, f"{report.study.settings.name}-report.html", "text/html")


def _study_of(session: Session, run: RunRow) -> Study:
    return warmed(load_study(session, run.version), run.request["warming_c"])


def _search_that_found(session: Session, run: RunRow, report: Report) -> BudgetResult | None:
    """The newest that lists the scheme at the budget. Under other storms or economics its verdict is void."""
    if report.budget is None or not report.appraisal or not report.appraisal.plans:
        return None
    if report.appraisal.economics != report.study.settings.economics:
        return None
    listed = (
        select(SchemeRow)
        .join(SchemeRow.run)
        .where(
            RunRow.version_id == run.version_id, RunRow.kind == "optimize", SchemeRow.budget == report.budget
        )
    )
    for row in session.scalars(listed.order_by(SchemeRow.run_id.desc())).all():
        if row.plan == report.plan and all(
            row.run.request[key] == run.request[key] for key in ("seed", "warming_c")
        ):
            budgets = finished_run(session, row.run_id, Optimization)[1].budgets
            return next(found for found in budgets if found.budget == report.budget)
    return None


def _climate_test(session: Session, run: RunRow, other_id: int, report: Report) -> ClimateTest:
    other, appraisal = finished_run(session, other_id, Appraisal)
    _require_same_version(run, other, "query.climate_run")
    if appraisal.plans[:1] != [report.plan]:
        cause = "its first scheme is not the one reported"
        raise InputError(Problem("query.climate_run", cause, "Appraise the same plan with another warming_c"))
    return ClimateTest(_study_of(session, other).settings.hazard.warming_c, appraisal)


def _response(session: Session, run: RunRow, other_id: int) -> StormResponse:
    other, response = finished_run(session, other_id, StormResponse)
    _require_same_version(run, other, "query.response_run")
    if len({_study_of(session, each).settings.hazard.warming_c for each in (run, other)}) > 1:
        cause = "it is for another climate than the report"
        raise InputError(Problem("query.response_run", cause, "Give both runs the same warming_c"))
    return response


def _require_same_version(run: RunRow, other: RunRow, place: str) -> None:
    if other.version_id != run.version_id:
        cause = f"run {other.id} is of another study or version than run {run.id}"
        raise InputError(Problem(place, cause, f"Run it on version {run.version.number} of the same study"))
