"""The record of the work that active runs still need. Messages may be lost or doubled; these rows are not.

An active run has one task for its own function, and one for each step that the function waits for. A task is
held back, then sent to the workers, then leased by one, and deleted as its result is stored.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

from sqlalchemy import (
    ColumnElement,
    Double,
    ScalarSelect,
    Update,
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

_JULIAN_DAY_OF_1970 = 2440587.5
_SECONDS_A_DAY = 86400
_IS_STEP = TaskRow.call.is_not(None)
_IS_LEASED = TaskRow.owner.is_not(None)
_IS_WAITING = TaskRow.sent_at.is_not(None) & TaskRow.owner.is_(None)
_HELD_BACK = {"sent_at": None, "owner": None, "leased_until": 0, "lacks_room": False}


class Message(NamedTuple):
    """What is sent to the workers about a task."""

    task_id: int
    run_id: int
    key: str
    function: str | None  # of a step
    priority: int  # the lowest goes first
    crashes: int


@dataclass(frozen=True)
class Task:
    """One that is leased."""

    id: int
    run_id: int
    key: str
    call: dict[str, Any] | None
    crashes: int  # how many workers fell silent while they held it
    owner: str  # new for each lease


_MESSAGE = (
    TaskRow.id,
    TaskRow.run_id,
    TaskRow.key,
    TaskRow.call["name"].as_string(),
    TaskRow.priority,
    TaskRow.crashes,
)
_SENT_TASKS = select(TaskRow.run_id, TaskRow.priority, _IS_LEASED).where(
    TaskRow.run_id.in_(bindparam("runs", expanding=True)), TaskRow.sent_at.is_not(None)
)


def add_run_task(session: Session, run_id: int) -> None:
    session.execute(insert(TaskRow), [_new_row(run_id, f"run {run_id}", None)])


def add_step_tasks(session: Session, run_id: int, calls: Mapping[str, dict[str, Any]]) -> None:
    session.execute(insert(TaskRow), [_new_row(run_id, key, call) for key, call in calls.items()])


def sent_tasks(session: Session, run_ids: Collection[int]) -> list[tuple[int, int, bool]]:
    """For each: its run, its priority, and whether a worker has it."""
    return list(session.connection().execute(_SENT_TASKS, {"runs": list(run_ids)}))


def mark_sent(session: Session, run_id: int, priority: int, most: int) -> list[Message]:
    """The next tasks of a run that could start now."""
    values = {"of_run": run_id, "rank": priority, "most": most}
    rows = session.connection().execute(_marking_sent(_is_sqlite(session)), values)
    return sorted(map(Message._make, rows))


def mark_sent_again(session: Session, after_seconds: float, worst_priority: int) -> list[Message]:
    """The tasks that no worker has taken so long after they were sent."""
    clock = _clock(session)
    priority = case((TaskRow.priority > worst_priority, worst_priority), else_=TaskRow.priority)
    overdue = _unlocked(_IS_WAITING & (TaskRow.sent_at <= clock - after_seconds))
    marking = update(TaskRow).where(overdue).values(sent_at=clock, priority=priority)
    return sorted(map(Message._make, session.connection().execute(marking.returning(*_MESSAGE))))


def lease_task(session: Session, task_id: int, key: str, owner: str, seconds: float) -> Task | None:
    """None if it is done, cancelled or under way. One that is under way for another run is held back."""
    values = {"task": task_id, "its_key": key, "taker": owner, "seconds": seconds}
    if found := session.connection().execute(_leasing(_is_sqlite(session)), values).first():
        return Task(*found)
    _update(session, (TaskRow.id == task_id) & (TaskRow.key == key) & _IS_WAITING, **_HELD_BACK)
    return None


def renew_leases(session: Session, owners: Collection[str], seconds: float, lacks_room: bool) -> None:
    held = _unlocked(TaskRow.owner.in_(owners))
    _update(session, held, leased_until=_clock(session) + seconds, lacks_room=lacks_room)


def end_lease(session: Session, task: Task) -> bool:
    """Hold a task back until it is due again. Returns whether it was still this owner's."""
    return bool(
        _update(session, (TaskRow.id == task.id) & (TaskRow.owner == task.owner), **_HELD_BACK, crashes=0)
    )


def take_back_expired(session: Session) -> int:
    """Hold back the tasks whose workers have fallen silent. Returns how many there were."""
    expired = _unlocked(_IS_LEASED & (TaskRow.leased_until < _clock(session)))
    return _update(session, expired, **_HELD_BACK, crashes=TaskRow.crashes + 1)


def forgive_crash(session: Session, task_id: int) -> None:
    """For a worker that was taken for dead, and was only slow."""
    _update(session, _unlocked((TaskRow.id == task_id) & (TaskRow.crashes > 0)), crashes=TaskRow.crashes - 1)


def take_back_all(session: Session) -> None:
    """For the only worker of a database, when it starts: its forerunner's leases and messages are dead."""
    _update(session, _IS_LEASED, **_HELD_BACK, crashes=TaskRow.crashes + 1)
    _update(session, _IS_WAITING, **_HELD_BACK)


def leased_lately(session: Session, grace_seconds: float) -> list[bool]:
    """For each task that a living worker has, whether it waits for room on a disk."""
    living = _IS_LEASED & (TaskRow.leased_until > _clock(session) - grace_seconds)
    return list(session.scalars(select(TaskRow.lacks_room).where(living)))


def count_tasks(session: Session) -> dict[str, int]:
    """By state: `held` back, `waiting` for a worker, or `running`."""
    every, sent, leased = session.execute(
        select(func.count(), func.count(TaskRow.sent_at), func.count(TaskRow.owner))
    ).one()
    return {"held": every - sent, "waiting": sent - leased, "running": leased}


def owners_of(session: Session, ids: Collection[int]) -> dict[int, str | None]:
    """By task, of those that still exist."""
    rows = session.connection().execute(select(TaskRow.id, TaskRow.owner).where(TaskRow.id.in_(ids)))
    return dict(rows.all())


def steps_left(run_id: int) -> ScalarSelect[int]:
    return select(func.count()).where(TaskRow.run_id == run_id, _IS_STEP).scalar_subquery()


def delete_step(session: Session, key: str) -> set[int]:
    """For every run that waits for it. Returns those runs."""
    return set(
        session.connection().scalars(delete(TaskRow).where(TaskRow.key == key).returning(TaskRow.run_id))
    )


def delete_tasks_of_run(session: Session, run_id: int) -> None:
    session.connection().execute(delete(TaskRow).where(TaskRow.run_id == run_id))


def _new_row(run_id: int, key: str, call: dict[str, Any] | None) -> dict[str, Any]:
    return {"run_id": run_id, "key": key, "call": call, "priority": 0, "crashes": 0, **_HELD_BACK}


def _update(session: Session, which: ColumnElement[bool], **values: Any) -> int:
    return session.connection().execute(update(TaskRow).where(which).values(values)).rowcount


def _unlocked(which: ColumnElement[bool]) -> ColumnElement[bool]:
    """A locked row is being dealt with, and waiting for it could deadlock."""
    return TaskRow.id.in_(select(TaskRow.id).where(which).with_for_update(skip_locked=True).correlate(None))


def _is_sqlite(session: Session) -> bool:
    return session.get_bind().dialect.name == "sqlite"


def _clock(session: Session) -> ColumnElement[float]:
    return _clock_of(_is_sqlite(session))


def _clock_of(on_sqlite: bool) -> ColumnElement[float]:
    """Seconds since 1970 by the database, since workers on several machines need one clock."""
    if on_sqlite:
        return (func.julianday("now", type_=Double) - _JULIAN_DAY_OF_1970) * _SECONDS_A_DAY
    return cast(func.extract("epoch", func.clock_timestamp()), Double)


def _under_way_for_another_run() -> ColumnElement[bool]:
    twin = aliased(TaskRow)
    return exists().where(twin.key == TaskRow.key, twin.id != TaskRow.id, twin.owner.is_not(None))


# Every step pays for these two, and building a statement costs more than running it.


@cache
def _marking_sent(on_sqlite: bool) -> Update:
    other = aliased(TaskRow)
    waits_for_steps = exists().where(other.run_id == TaskRow.run_id, other.id != TaskRow.id)
    due = (
        select(TaskRow.id)
        .where(TaskRow.run_id == bindparam("of_run"), TaskRow.sent_at.is_(None))
        .where(_IS_STEP | ~waits_for_steps, ~_under_way_for_another_run())
        .order_by(TaskRow.id)
        .limit(bindparam("most"))
        .with_for_update(skip_locked=True, of=TaskRow)
        .cte("due")
        .prefix_with("MATERIALIZED", dialect="postgresql")  # or the planner may apply the limit many times
    )
    marking = update(TaskRow).where(TaskRow.id.in_(select(due.c.id)))
    return marking.values(sent_at=_clock_of(on_sqlite), priority=bindparam("rank")).returning(*_MESSAGE)


@cache
def _leasing(on_sqlite: bool) -> Update:
    return (
        update(TaskRow)
        .where(TaskRow.id == bindparam("task"), TaskRow.key == bindparam("its_key"))
        # The taker may be trying again, not knowing that its first try went through.
        .where((_IS_WAITING & ~_under_way_for_another_run()) | (TaskRow.owner == bindparam("taker")))
        .values(owner=bindparam("taker"), leased_until=_clock_of(on_sqlite) + bindparam("seconds"))
        .returning(TaskRow.id, TaskRow.run_id, TaskRow.key, TaskRow.call, TaskRow.crashes, TaskRow.owner)
    )
