"""A run as the API shows it."""

from datetime import datetime
from typing import TypeVar

from pydantic import Field
from sqlalchemy.orm import Session

from windfirm.api.problems import ApiError
from windfirm.runs.progress import progress_of
from windfirm.schemas.base import Document
from windfirm.schemas.run import RunFailure, RunState, Stage
from windfirm.store.runs import RESULT, is_outdated, lock_run, read_document, refresh_with_steps_left
from windfirm.store.tables.runs import RunRow
from windfirm.workflows.registry import AnyRequest

Result = TypeVar("Result", bound=Document)


class Run(Document):
    id: int = Field(examples=[1])
    study_id: str = Field(examples=["5f0c2a9be417"])
    study_version: int = Field(description="The version that the run uses, whatever is edited later.")
    kind: str = Field(examples=["optimize"])
    request: AnyRequest
    author: str = Field(examples=["planner"])
    state: RunState
    outdated: bool = Field(
        description="Its figures are from another release's model. They stay readable, but are not reused."
    )
    stages: list[Stage] = Field(description="Those reached so far.")
    stage: str | None = Field(description="The stage under way, or the one at which the run ended.")
    progress: float = Field(description="An estimate, from 0 to 1.", examples=[0.4])
    seconds_left: float | None = Field(description="An estimate, once the run has shown its pace.")
    parts: dict[str, int] = Field(
        description="The parts of the result that can be read already, each with its revision.",
        examples=[{"baseline": 1, "schemes": 3}],
    )
    error: RunFailure | None
    created_at: datetime
    started_at: datetime | None
    finished_at: datetime | None


def find_run(session: Session, run_id: int, lock: bool = False) -> RunRow:
    run = lock_run(session, run_id) if lock else session.get(RunRow, run_id)
    if run is None:
        raise ApiError(404, "There is no such run.")
    return run


def finished_run(session: Session, run_id: int, result_type: type[Result]) -> tuple[RunRow, Result]:
    """A run of the kind that gives this result, and the result."""
    run, kind = find_run(session, run_id), result_type.model_fields["kind"].default
    document = read_document(session, run_id, RESULT) if run.kind == kind else None
    if document is None:
        raise ApiError(409, f"This needs a `{kind}` run that has succeeded, and run {run_id} is not one.")
    return run, result_type.model_validate_json(document.json)


def view_of_id(session: Session, run_id: int) -> Run:
    return view_of(session, find_run(session, run_id))


def view_of(session: Session, run: RunRow) -> Run:
    progress = progress_of(run, refresh_with_steps_left(session, run) if run.state == "running" else 0)
    return Run(
        id=run.id,
        study_id=run.version.study_id,
        study_version=run.version.number,
        kind=run.kind,
        request=run.request,
        author=run.author,
        state=run.state,
        outdated=is_outdated(session, run),
        stages=progress.stages,
        stage=run.batches[-1]["stage"] if run.batches else None,
        progress=progress.share,
        seconds_left=progress.seconds_left,
        parts=run.parts,
        error=run.error,
        created_at=run.created_at,
        started_at=run.started_at,
        finished_at=run.finished_at,
    )
