"""What a run gives: its progress as it goes, the parts that it publishes, its result and its files."""

import time
from collections.abc import AsyncIterator, Hashable
from contextlib import suppress
from functools import cache
from typing import Annotated

import anyio
from fastapi import Path, Request, Response
from fastapi.responses import StreamingResponse
from pydantic import TypeAdapter
from sqlalchemy import select
from sqlalchemy.orm import Session

from windfirm.api.access import VIEWER
from windfirm.api.dependencies import DatabaseDep, ReadsDep, RowId
from windfirm.api.problems import ApiError
from windfirm.api.responses import download, download_responses, kept_response
from windfirm.api.routing import api_router
from windfirm.api.run_view import Run, find_run, finished_run, view_of_id
from windfirm.api.shared_reads import SharedReads
from windfirm.io.appraisal_tables import appraisal_workbook
from windfirm.io.exports import MEDIA_TYPES
from windfirm.io.timetable import TimetableFormat, export_timetable
from windfirm.schemas.appraisal import Appraisal
from windfirm.schemas.response import StormResponse
from windfirm.schemas.run import ACTIVE_STATES
from windfirm.steps.cache import program_fingerprint
from windfirm.store.database import OUTAGES
from windfirm.store.runs import RESULT, part_name, read_document
from windfirm.store.tables.runs import RunDocumentRow
from windfirm.workflows.registry import AnyResult

router = api_router("runs")

# A short run is seen to end at once, and a long one costs the database little.
_FIRST_POLL_SECONDS, _LONGEST_POLL_SECONDS, _POLL_GROWTH = 0.04, 0.5, 1.07
_REPEAT_SECONDS = 3


class EventStream(StreamingResponse):
    media_type = "text/event-stream"


@router.get("/runs/{run_id}/result", dependencies=[VIEWER], response_model=AnyResult, responses={409: {}})
async def read_result(run_id: RowId, request: Request) -> Response:
    """The result of a run that has succeeded: the document that the command line prints with `--json`."""
    return await _document_response(request, run_id, RESULT)


@router.get("/runs/{run_id}/parts/{name}", dependencies=[VIEWER], response_model=AnyResult)
async def read_part(
    run_id: RowId, name: Annotated[str, Path(examples=["baseline"])], request: Request
) -> Response:
    """The latest revision of a part that the run lists in `parts`."""
    return await _document_response(request, run_id, part_name(name))


@router.get(
    "/runs/{run_id}/events",
    dependencies=[VIEWER],
    response_class=EventStream,
    responses={200: {"description": "Server-sent events.", "content": {EventStream.media_type: {}}}},
)
async def follow_run(run_id: RowId, reads: ReadsDep) -> EventStream:
    """Each event's data is the whole run, so reconnecting misses nothing. The stream ends with the run."""
    headers = {"Cache-Control": "no-store", "X-Accel-Buffering": "no"}
    return EventStream(_events(reads, await reads.read(view_of_id, run_id)), headers=headers)


async def _events(reads: SharedReads, run: Run) -> AsyncIterator[str]:
    sent, sent_at, pause = None, 0.0, _FIRST_POLL_SECONDS
    while True:
        news = (run.state, run.stages, run.parts)
        if news != sent or time.monotonic() - sent_at > _REPEAT_SECONDS:
            yield f"data: {run.model_dump_json()}\n\n"
            sent, sent_at = news, time.monotonic()
        if run.state not in ACTIVE_STATES:
            return
        await anyio.sleep(pause)
        pause = min(pause * _POLL_GROWTH, _LONGEST_POLL_SECONDS)
        try:
            with suppress(*OUTAGES):
                run = await reads.read(view_of_id, run.id)
        except ApiError:  # its study was deleted
            return


def _identity(session: Session, run_id: int, name: str) -> Hashable:
    """What tells this text of a document from any other, without reading it."""
    run = find_run(session, run_id)
    program = session.scalar(select(RunDocumentRow.program).filter_by(run_id=run_id, name=name))
    if program is None and name == RESULT:
        raise ApiError(409, f"The run has no result: its state is '{run.state}'.")
    if program is None:
        raise ApiError(404, "The run has not published such a part.")
    return run_id, run.created_at, name, program, tuple(run.parts.items())


async def _document_response(request: Request, run_id: int, name: str) -> Response:
    def text() -> str:
        with request.app.state.database.reading() as session:
            document = session.get_one(RunDocumentRow, (run_id, name))
        if document.program == program_fingerprint():
            return document.json
        # A document of an earlier release gains the defaults of the fields that were added since.
        return _results().validate_json(document.json).model_dump_json()

    return await kept_response(request, await request.app.state.reads.read(_identity, run_id, name), text)


@cache
def _results() -> TypeAdapter[AnyResult]:
    return TypeAdapter(AnyResult)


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
