"""Users, their secrets, and failed logins. No secret is kept, only its hash."""

from datetime import datetime

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column, relationship

from windfirm.store.columns import now
from windfirm.store.tables import Base


class UserRow(Base):
    __tablename__ = "users"
    __table_args__ = {"sqlite_autoincrement": True}

    id: Mapped[int] = mapped_column(primary_key=True)
    name: Mapped[str] = mapped_column(unique=True)
    role: Mapped[str]
    password_hash: Mapped[str]
    created_at: Mapped[datetime] = mapped_column(default=now)


class TokenRow(Base):
    """A secret that stands for a user: a program's token, or a browser's login."""

    __tablename__ = "tokens"
    __table_args__ = {"sqlite_autoincrement": True}

    id: Mapped[int] = mapped_column(primary_key=True)
    user_id: Mapped[int] = mapped_column(ForeignKey("users.id", ondelete="CASCADE"), index=True)
    is_login: Mapped[bool]
    name: Mapped[str]
    role: Mapped[str]  # the most that it may do; its user's present role caps it too
    secret_hash: Mapped[str] = mapped_column(unique=True)
    created_at: Mapped[datetime] = mapped_column(default=now)
    expires_at: Mapped[datetime | None]
    # The token that made this one. Revoking it revokes this too.
    parent_id: Mapped[int | None] = mapped_column(ForeignKey("tokens.id", ondelete="CASCADE"), index=True)

    user: Mapped[UserRow] = relationship(lazy="joined")


class LoginAttemptRow(Base):
    """A login that failed, or is being checked."""

    __tablename__ = "login_attempts"

    id: Mapped[int] = mapped_column(primary_key=True)
    name: Mapped[str]
    address: Mapped[str]
    made_at: Mapped[datetime] = mapped_column(default=now, index=True)
