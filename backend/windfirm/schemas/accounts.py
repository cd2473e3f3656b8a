"""Users and tokens, as the API and the command line show them."""

from datetime import datetime
from typing import Literal

from pydantic import Field

from windfirm.schemas.base import Document

Role = Literal["viewer", "planner", "admin"]


class Identity(Document):
    name: str = Field(examples=["planner"])
    role: Role


class User(Identity):
    id: int
    created_at: datetime


class Token(Document):
    id: int
    name: str = Field(examples=["Nightly export"])
    user: str = Field(examples=["planner"])
    role: Role
    created_at: datetime
    expires_at: datetime | None
    parent_id: int | None = Field(description="The token that made this one, and with which it ends.")


class IssuedToken(Token):
    secret: str = Field(description="Shown this once. Send it as `Authorization: Bearer SECRET`.")


class Lockout(Document):
    """Logins that are refused for now: of a name, from an address, or of a name from an address."""

    name: str | None = Field(examples=["planner"])
    address: str | None = Field(examples=["192.0.2.7"])
    until: datetime
