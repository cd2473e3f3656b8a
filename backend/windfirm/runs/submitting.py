"""Queueing runs."""

import json
from hashlib import sha256

from sqlalchemy.orm import Session

from windfirm.store.columns import now
from windfirm.store.tables.runs import RunRow
from windfirm.store.tasks import add_run_task
from windfirm.workflows.registry import AnyRequest


def submit_run(session: Session, version_id: int, request: AnyRequest, author: str) -> RunRow:
    """Queue a run on one version of a study. Commit, then call the dispatcher's `wake`."""
    run = RunRow(
        version_id=version_id,
        kind=request.kind,
        request=request.model_dump(mode="json"),
        request_digest=request_digest(request),
        author=author,
        parts={},
        created_at=now(),
    )
    session.add(run)
    queue_afresh(session, run)
    return run


def queue_afresh(session: Session, run: RunRow) -> None:
    """Steps that an earlier try finished are found in the cache."""
    run.state, run.batches, run.error, run.started_at, run.finished_at = "queued", [], None, None, None
    if run.id:
        run.worked_at = now()  # or its age would be taken for a stall
    session.flush()
    add_run_task(session, run.id)


def request_digest(request: AnyRequest) -> str:
    """Equal for equal requests."""
    return sha256(json.dumps(request.model_dump(mode="json"), sort_keys=True).encode()).hexdigest()
