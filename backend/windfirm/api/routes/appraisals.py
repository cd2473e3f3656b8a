"""The result of an appraisal as a workbook."""

from fastapi import Response

from windfirm.api.access import VIEWER
from windfirm.api.dependencies import DatabaseDep, RowId
from windfirm.api.responses import download, download_responses
from windfirm.api.routing import api_router
from windfirm.api.run_view import finished_run
from windfirm.io.appraisal_tables import appraisal_workbook
from windfirm.io.exports import MEDIA_TYPES
from windfirm.schemas.appraisal import Appraisal

router = api_router("runs")


@router.get(
    "/runs/{run_id}/appraisal.xlsx",
    dependencies=[VIEWER],
    response_class=Response,
    responses={**download_responses(MEDIA_TYPES["xlsx"]), 409: {}},
)
def export_appraisal(run_id: RowId, database: DatabaseDep) -> Response:
    """Every table of a run of the kind `appraise`, its work programmes first."""
    with database.reading() as session:
        _, appraisal = finished_run(session, run_id, Appraisal)
    workbook = appraisal_workbook(appraisal)
    return download(workbook, f"appraisal-{run_id}.xlsx", MEDIA_TYPES["xlsx"])
