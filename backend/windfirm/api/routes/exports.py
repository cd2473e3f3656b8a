"""A scheme as a file for GIS programs and spreadsheets."""

from typing import Annotated

from fastapi import Query, Response

from windfirm.api.access import VIEWER
from windfirm.api.dependencies import LARGEST_INTEGER, DatabaseDep, StudyDep, VersionDep
from windfirm.api.responses import download, download_responses
from windfirm.api.routing import RequestBody, api_router
from windfirm.api.run_view import finished_run
from windfirm.errors import InputError, Problem
from windfirm.io.exports import MEDIA_TYPES, ExportFormat, export_scheme
from windfirm.schemas.base import Plan
from windfirm.schemas.explanation import Explanation
from windfirm.study.scheme import plan_of, scheme_of
from windfirm.study.settings import Language

router = api_router("schemes")


class SchemeToExport(RequestBody):
    plan: Plan


@router.post(
    "/studies/{study_id}/exports",
    dependencies=[VIEWER],
    response_class=Response,
    responses={**download_responses(*MEDIA_TYPES.values()), 409: {}},
)
def export_plan(
    scheme: SchemeToExport,
    study: StudyDep,
    version: VersionDep,
    database: DatabaseDep,
    format: ExportFormat = "csv",
    language: Annotated[Language, Query(description="That of the workbook, and of the legend.")] = "en",
    explain_run: Annotated[
        int | None,
        Query(ge=1, le=LARGEST_INTEGER, description="An `explain` run of the plan, to rank its works by."),
    ] = None,
) -> Response:
    """One row or feature for each work, with its trees and cost. Nothing is stored."""
    works, explanation = scheme_of(study, scheme.plan), None
    if explain_run:
        with database.reading() as session:
            run, explanation = finished_run(session, explain_run, Explanation)
            if run.version_id != version.id or explanation.plan != plan_of(study, works):
                cause = "it explains another plan, or another version of the study"
                raise InputError(Problem("query.explain_run", cause, "Explain this plan on this version"))
    content = export_scheme(study, works, format, language, explanation)
    return download(content, f"{study.settings.name}-scheme.{format}", MEDIA_TYPES[format])
