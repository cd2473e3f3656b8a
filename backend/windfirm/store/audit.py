"""Who did what. An event is stored in the transaction of its change, and is never altered or deleted."""

from collections.abc import Collection
from typing import Any

from sqlalchemy import Select, select
from sqlalchemy.orm import Session

from windfirm.schemas.audit import AuditAction, AuditEvent
from windfirm.store.tables.audit import AuditEventRow

COMMAND_LINE = "(command line)"  # no user can have this name


def record(
    session: Session,
    by: str | None,
    action: AuditAction,
    subject: str,
    study_id: str | None = None,
    **details: Any,
) -> None:
    session.add(
        AuditEventRow(user_name=by, action=action, subject=subject, study_id=study_id, details=details)
    )


def select_events(
    user: str | None = None, actions: Collection[str] = (), study_id: str | None = None
) -> Select:
    """Newest first."""
    wanted = {name: value for name, value in {"user_name": user, "study_id": study_id}.items() if value}
    query = select(AuditEventRow).filter_by(**wanted).order_by(AuditEventRow.id.desc())
    return query.where(AuditEventRow.action.in_(actions)) if actions else query


def event_document(row: AuditEventRow) -> AuditEvent:
    return AuditEvent(
        id=row.id,
        at=row.happened_at,
        user=row.user_name,
        action=row.action,
        subject=row.subject,
        study_id=row.study_id,
        details=row.details,
    )
