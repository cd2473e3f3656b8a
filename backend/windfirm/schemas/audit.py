"""The audit trail, as the API and the command line show it."""

from datetime import datetime
from typing import Any, Literal

from pydantic import Field

from windfirm.schemas.base import Document

AuditAction = Literal[
    "login",
    "login_failed",
    "lockout_lifted",
    "user_added",
    "user_removed",
    "role_changed",
    "password_changed",
    "token_issued",
    "token_revoked",
    "study_added",
    "study_changed",
    "study_deleted",
    "scheme_saved",
    "scheme_deleted",
    "run_deleted",
    "report_withdrawn",
    "cleaned_up",
]


class AuditEvent(Document):
    id: int
    at: datetime
    user: str | None = Field(
        description="Who did it. Null for a failed login under a name that no user has.", examples=["planner"]
    )
    action: AuditAction
    subject: str = Field(
        description="The name of the user, token, study or scheme. For a login, the address it came from.",
        examples=["Hainan highways"],
    )
    study_id: str | None
    details: dict[str, Any] = Field(examples=[{"version": 2, "change": "settings", "settings": ["name"]}])
