"""The queue. It lives in the database, so a lost message or a dead worker loses no work.

An active run has one task for its own function, and one for each step that the function waits for. A worker
leases a task, renews the lease while it works, and deletes it in the transaction that stores its result.
"""

import math
import time
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from sqlalchemy import (
    ColumnElement,
    Double,
    Select,
    bindparam,
    case,
    cast,
    delete,
    exists,
    func,
    insert,
    select,
    update,
)
from sqlalchemy.orm import Session, aliased

from windfirm.store.tables.work import TaskRow

URGENT, ORDINARY = 0, 1
_BEFORE_STEPS = -1


@dataclass(frozen=True)
class Task:
    id: int
    run_id: int
    key: str
    call: dict[str, Any] | None
    priority: int
    crashes: int  # how many workers fell silent while they held it


@dataclass(frozen=True)
class TaskFilter:
    """Which tasks a worker will take."""

    max_priority: int = ORDINARY
    max_crashes: float = math.inf
    but: Collection[int] = ()


def queue_run(session: Session, run_id: int, priority: int) -> None:
    session.execute(insert(TaskRow), [_waiting(run_id, f"run {run_id}", None, priority, _BEFORE_STEPS)])


def queue_steps(session: Session, of_run: Task, calls: Mapping[str, dict[str, Any]]) -> None:
    rows = [
        _waiting(of_run.run_id, key, call, of_run.priority, position)
        for position, (key, call) in enumerate(calls.items())
    ]
    session.execute(insert(TaskRow), rows)


def has_work(session: Session, task_filter: TaskFilter) -> bool:
    return session.execute(_next_task(), _parameters(task_filter, _clock(session))).first() is not None


def claim_task(session: Session, task_filter: TaskFilter, owner: str, lease_seconds: float) -> Task | None:
    clock = _clock(session)
    found = session.execute(_next_task_locked(), _parameters(task_filter, clock)).first()
    if found is None:
        return None
    task = Task(*found)
    _update(
        session, TaskRow.id == task.id, owner=owner, leased_until=clock + lease_seconds, crashes=task.crashes
    )
    return task


def renew_leases(session: Session, ids: Collection[int], owner: str, lease_seconds: float) -> None:
    # A locked row is about to be deleted, and waiting for it could deadlock.
    held = select(TaskRow.id).where(TaskRow.id.in_(ids), TaskRow.owner == owner)
    unlocked = TaskRow.id.in_(held.with_for_update(skip_locked=True))
    _update(session, unlocked, leased_until=_clock(session) + lease_seconds)


def release_tasks(session: Session, ids: Collection[int], owner: str) -> int:
    """Put tasks back in the queue. Returns how many were still this owner's."""
    held = TaskRow.id.in_(ids) & (TaskRow.owner == owner)
    return _update(session, held, owner=None, leased_until=0, crashes=0)


def expire_leases(session: Session) -> None:
    """For the only worker of a database, when it starts: whoever holds a lease is dead."""
    _update(session, TaskRow.owner.is_not(None), leased_until=0)


def existing_tasks(session: Session, ids: Collection[int]) -> set[int]:
    return set(session.scalars(select(TaskRow.id).where(TaskRow.id.in_(ids))))


def steps_left(session: Session, run_id: int) -> int:
    return (
        session.scalar(select(func.count()).where(TaskRow.run_id == run_id, TaskRow.call.is_not(None))) or 0
    )


def delete_step(session: Session, key: str) -> int:
    """For every run that waits for it. Returns how many did."""
    return session.connection().execute(delete(TaskRow).where(TaskRow.key == key)).rowcount


def delete_tasks_of_run(session: Session, run_id: int) -> None:
    session.connection().execute(delete(TaskRow).where(TaskRow.run_id == run_id))


def _waiting(
    run_id: int, key: str, call: dict[str, Any] | None, priority: int, position: int
) -> dict[str, Any]:
    row = {"run_id": run_id, "key": key, "call": call, "priority": priority, "position": position}
    return row | {"leased_until": 0, "crashes": 0}


def _update(session: Session, which: ColumnElement[bool], **values: Any) -> int:
    return session.connection().execute(update(TaskRow).where(which).values(values)).rowcount


def _clock(session: Session) -> float:
    """Workers on several machines need one clock."""
    if session.get_bind().dialect.name == "sqlite":
        return time.time()
    return session.execute(select(cast(func.extract("epoch", func.clock_timestamp()), Double))).scalar_one()


def _parameters(task_filter: TaskFilter, clock: float) -> dict[str, Any]:
    return vars(task_filter) | {"but": list(task_filter.but), "clock": clock}


@cache
def _next_task() -> Select:
    """Taking the lowest position first lets runs of one priority share the workers."""
    other = aliased(TaskRow)
    crashes = TaskRow.crashes + case((TaskRow.owner.is_(None), 0), else_=1)
    waits_for_steps = exists().where(other.run_id == TaskRow.run_id, other.id != TaskRow.id)
    under_way_for_another_run = exists().where(
        other.key == TaskRow.key, other.leased_until >= bindparam("clock")
    )
    return (
        select(TaskRow.id, TaskRow.run_id, TaskRow.key, TaskRow.call, TaskRow.priority, crashes)
        .where(
            TaskRow.leased_until < bindparam("clock"),
            TaskRow.priority <= bindparam("max_priority"),
            crashes <= bindparam("max_crashes", type_=Double),
            TaskRow.id.not_in(bindparam("but", expanding=True)),
            TaskRow.call.is_not(None) | ~waits_for_steps,
            ~under_way_for_another_run,
        )
        .order_by(TaskRow.priority, TaskRow.position, TaskRow.id)
        .limit(1)
    )


@cache
def _next_task_locked() -> Select:
    return _next_task().with_for_update(skip_locked=True, of=TaskRow)
