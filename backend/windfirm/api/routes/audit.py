"""The audit trail."""

from typing import Annotated

from fastapi import Query

from windfirm.api.access import ADMIN
from windfirm.api.dependencies import DatabaseDep
from windfirm.api.paging import Page, PagingDep, page_of
from windfirm.api.routing import api_router
from windfirm.schemas.audit import AuditAction, AuditEvent
from windfirm.store.audit import event_document, select_events
from windfirm.store.users import user_name

router = api_router("access")


@router.get("/audit", dependencies=[ADMIN])
def list_audit_events(
    database: DatabaseDep,
    paging: PagingDep,
    user: Annotated[str, Query(description="Only what this user did.")] = "",
    action: Annotated[list[AuditAction], Query(max_length=50, description="Only these.")] = [],  # noqa: B006
    study_id: Annotated[str, Query(description="Only what was done to this study and its schemes.")] = "",
) -> Page[AuditEvent]:
    """Who logged in, and who changed accounts, studies and saved schemes. Newest first."""
    with database.reading() as session:
        return page_of(session, select_events(user_name(user), action, study_id), paging, event_document)
