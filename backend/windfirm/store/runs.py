"""Runs and their documents."""

from collections.abc import Collection
from datetime import datetime
from typing import NamedTuple

from sqlalchemy import ColumnElement, Select, bindparam, delete, exists, func, insert, select, update
from sqlalchemy.orm import Mapped, Session

from windfirm.schemas.run import ACTIVE_STATES, RunFailure, RunState
from windfirm.steps.cache import program_fingerprint
from windfirm.store.columns import now
from windfirm.store.tables.runs import RunDocumentRow, RunRow
from windfirm.store.tables.studies import StudyRow
from windfirm.store.tasks import delete_tasks_of_run, steps_left

RESULT = "result"


class ActiveRun(NamedTuple):
    id: int
    author: str
    kind: str
    work_seconds: float


_IS_ACTIVE = RunRow.state.in_(ACTIVE_STATES)
_ACTIVE_RUNS = select(RunRow.id, RunRow.author, RunRow.kind, RunRow.work_seconds).where(_IS_ACTIVE)
_ACTIVE_RUNS_BESIDE = _ACTIVE_RUNS.where(
    RunRow.author.in_(
        select(RunRow.author).where(RunRow.id.in_(bindparam("ids", expanding=True))).correlate(None)
    )
)
_ADDING_WORK = (
    update(RunRow)
    .where(RunRow.id == bindparam("run"))
    .values(work_seconds=RunRow.work_seconds + bindparam("seconds"), worked_at=bindparam("now"))
)


def part_name(name: str) -> str:
    return f"parts/{name}"


def lock_study(session: Session, study_id: str) -> None:
    """Makes those who add runs or schemes to a study take turns, so that none is added twice."""
    session.execute(select(StudyRow.id).filter_by(id=study_id).with_for_update(key_share=True)).one()


def lock_run(session: Session, run_id: int) -> RunRow | None:
    """The run as it is now. Every change to a run takes this lock first, and then touches its tasks."""
    return session.get(RunRow, run_id, with_for_update={"key_share": True}, populate_existing=True)


def end_run(session: Session, run: RunRow, state: RunState, failure: RunFailure | None = None) -> None:
    """A worker that holds one of its steps finds the task gone, and stops."""
    run.state, run.finished_at = state, now()
    run.error = failure.model_dump(mode="json") if failure else None
    if left := session.scalar(select(steps_left(run.id))):
        run.batches = [*run.batches[:-1], run.batches[-1] | {"left": left}]
    delete_tasks_of_run(session, run.id)


def refresh_with_steps_left(session: Session, run: RunRow) -> int:
    """In one statement, or the count could be of another round than the row's."""
    both = select(RunRow, steps_left(run.id)).where(RunRow.id == run.id)
    found = session.execute(both.execution_options(populate_existing=True)).first()
    return found[1] if found else 0


def count_active_runs(session: Session, author: str | None = None) -> int:
    counting = select(func.count()).where(_IS_ACTIVE)
    return session.scalar(counting.where(RunRow.author == author) if author else counting) or 0


def active_runs(session: Session, beside: Collection[int] | None = None) -> list[ActiveRun]:
    """All of them, or those by the authors of the runs `beside`."""
    query, values = (_ACTIVE_RUNS, {}) if beside is None else (_ACTIVE_RUNS_BESIDE, {"ids": list(beside)})
    return list(map(ActiveRun._make, session.connection().execute(query, values)))


def add_work(session: Session, run_id: int, seconds: float) -> None:
    """This locks the run, so of two steps that end together, the later sees that both have."""
    session.connection().execute(_ADDING_WORK, {"run": run_id, "seconds": seconds, "now": now()})


def unattended_since(session: Session) -> datetime | None:
    """Since when runs have been active with no task ending. None if no run is active."""
    oldest = session.scalar(select(func.min(RunRow.created_at)).where(_IS_ACTIVE))
    return oldest and max(oldest, session.scalar(select(func.max(RunRow.worked_at))) or oldest)


def find_same_run(session: Session, version_id: int, request_digest: str) -> RunRow | None:
    """A run that has answered the request with today's model, or else one that is going to."""
    same: Select[RunRow] = select(RunRow).where(
        RunRow.version_id == version_id,
        RunRow.request_digest == request_digest,
        _IS_ACTIVE | ((RunRow.state == "succeeded") & ~exists().where(_outdated_documents(RunRow.id))),
    )
    return session.scalar(same.order_by(RunRow.state != "succeeded", RunRow.id).limit(1))


def rounds_of_last_run(session: Session, kind: str) -> int:
    """Of the newest one of this kind that succeeded. 0 if there is none."""
    newest = select(RunRow.batches).filter_by(kind=kind, state="succeeded").order_by(RunRow.id.desc())
    return len(session.scalar(newest.limit(1)) or ())


def is_outdated(session: Session, run: RunRow) -> bool:
    """Whether the run has ended with figures from another model than today's."""
    return run.state not in ACTIVE_STATES and bool(
        session.scalar(select(exists().where(_outdated_documents(run.id))))
    )


def drop_outdated_parts(session: Session, run: RunRow) -> None:
    """For a run that is taken up again after an upgrade, and will publish them anew."""
    dropping = delete(RunDocumentRow).where(_outdated_documents(run.id)).returning(RunDocumentRow.name)
    dropped = set(session.scalars(dropping))
    run.parts = {name: revision for name, revision in run.parts.items() if part_name(name) not in dropped}


def _outdated_documents(run_id: int | Mapped[int]) -> ColumnElement[bool]:
    return (RunDocumentRow.run_id == run_id) & (RunDocumentRow.program != program_fingerprint())


def write_document(session: Session, run_id: int, name: str, json: str) -> None:
    session.execute(
        delete(RunDocumentRow).where(RunDocumentRow.run_id == run_id, RunDocumentRow.name == name)
    )
    row = {"run_id": run_id, "name": name, "json": json, "program": program_fingerprint()}
    session.execute(insert(RunDocumentRow), [row])


def read_document(session: Session, run_id: int, name: str) -> RunDocumentRow | None:
    return session.get(RunDocumentRow, (run_id, name))
