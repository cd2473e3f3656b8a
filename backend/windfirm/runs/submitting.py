"""Queueing runs."""

import json
from hashlib import sha256

from sqlalchemy.orm import Session

from windfirm.store.columns import now
from windfirm.store.tables.runs import RunRow
from windfirm.store.tasks import ORDINARY, URGENT, queue_run
from windfirm.workflows.registry import INTERACTIVE_KINDS, AnyRequest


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
    session.flush()
    queue_run(session, run.id, URGENT if run.kind in INTERACTIVE_KINDS else ORDINARY)


def request_digest(request: AnyRequest) -> str:
    """Equal for equal requests."""
    return sha256(json.dumps(request.model_dump(mode="json"), sort_keys=True).encode()).hexdigest()
