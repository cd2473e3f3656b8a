"""The timetable of a `respond` run, as a file."""

from fastapi import Response

from windfirm.api.access import VIEWER
from windfirm.api.dependencies import DatabaseDep, RowId
from windfirm.api.problems import ApiError
from windfirm.api.responses import download, download_responses
from windfirm.api.routing import api_router
from windfirm.api.run_view import find_run
from windfirm.io.exports import MEDIA_TYPES
from windfirm.io.timetable import TimetableFormat, export_timetable
from windfirm.schemas.response import StormResponse
from windfirm.store.runs import RESULT, read_document

router = api_router("runs")


@router.get(
    "/runs/{run_id}/timetable",
    dependencies=[VIEWER],
    response_class=Response,
    responses={**download_responses(MEDIA_TYPES["csv"], MEDIA_TYPES["xlsx"]), 409: {}},
)
def download_timetable(run_id: RowId, database: DatabaseDep, format: TimetableFormat = "xlsx") -> Response:
    """Each crew's repairs, from a `respond` run that has succeeded."""
    with database.reading() as session:
        run = find_run(session, run_id)
        document = read_document(session, run_id, RESULT)
    if run.kind != "respond":
        raise ApiError(404, f"Only a `respond` run has a timetable, and this one is `{run.kind}`.")
    if document is None:
        raise ApiError(409, f"The run has no timetable: its state is '{run.state}'.")
    content = export_timetable(StormResponse.model_validate_json(document.json), format)
    return download(content, f"timetable-{run_id}.{format}", MEDIA_TYPES[format])
