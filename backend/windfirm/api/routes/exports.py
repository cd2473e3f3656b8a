"""A scheme as a file for GIS programs and spreadsheets."""

from typing import Annotated

from fastapi import Query, Response

from windfirm.api.access import VIEWER
from windfirm.api.dependencies import StudyDep
from windfirm.api.responses import download, download_responses
from windfirm.api.routing import RequestBody, api_router
from windfirm.io.exports import MEDIA_TYPES, ExportFormat, export_scheme
from windfirm.schemas.base import Plan
from windfirm.study.scheme import scheme_of
from windfirm.study.settings import Language

router = api_router("schemes")


class SchemeToExport(RequestBody):
    plan: Plan


@router.post(
    "/studies/{study_id}/exports",
    dependencies=[VIEWER],
    response_class=Response,
    responses=download_responses(*MEDIA_TYPES.values()),
)
def export_plan(
    scheme: SchemeToExport,
    study: StudyDep,
    format: ExportFormat = "csv",
    language: Annotated[Language, Query(description="That of the workbook.")] = "en",
) -> Response:
    """One row or feature for each work, with its trees and cost. Nothing is stored."""
    content = export_scheme(study, scheme_of(study, scheme.plan), format, language)
    return download(content, f"{study.settings.name}-scheme.{format}", MEDIA_TYPES[format])
