"""Secrets that stand for a user: programs' tokens and browsers' logins."""

from datetime import timedelta
from hashlib import sha256
from secrets import token_urlsafe

from sqlalchemy import Select, bindparam, delete, or_, select
from sqlalchemy.orm import Session

from windfirm.errors import InputError, Problem
from windfirm.schemas.accounts import IssuedToken, Role, Token
from windfirm.store.columns import now
from windfirm.store.roles import Caller, lesser_role
from windfirm.store.tables.accounts import TokenRow, UserRow

LOGIN_LASTS = timedelta(days=7)

# Every request runs this, and building it takes longer than running it.
_CALLERS = (
    select(TokenRow.secret_hash, UserRow.id, UserRow.name, UserRow.role, TokenRow.role.label("token_role"))
    .join_from(TokenRow, UserRow)
    .where(TokenRow.secret_hash.in_(bindparam("hashes", expanding=True)))
    .where(or_(TokenRow.expires_at.is_(None), TokenRow.expires_at > bindparam("now")))
)


def issue_token(
    session: Session, user: UserRow, name: str, role: Role | None = None, days: int | None = None
) -> IssuedToken:
    if role and lesser_role(role, user.role) != role:
        cause = f"a token cannot do more than its user, who is a {user.role}"
        raise InputError(Problem("role", cause, f"Ask for {user.role} or less"))
    token = TokenRow(user=user, is_login=False, name=name, role=role or user.role)
    token.expires_at = now() + timedelta(days=days) if days else None
    secret = _give_secret(session, token)
    return IssuedToken(**dict(token_document(token)), secret=secret)


def begin_login(session: Session, user: UserRow) -> str:
    """The secret of a new login, which can do whatever its user can at the time."""
    session.execute(delete(TokenRow).where(TokenRow.is_login, TokenRow.expires_at < now()))
    login = TokenRow(user_id=user.id, is_login=True, name="", role="admin", expires_at=now() + LOGIN_LASTS)
    return _give_secret(session, login)


def end_login(session: Session, secret: str) -> None:
    session.execute(delete(TokenRow).filter_by(secret_hash=_hash(secret), is_login=True))


def callers_with(session: Session, secrets: set[str]) -> dict[str, Caller]:
    """By secret, for those that are valid."""
    by_hash = {_hash(secret): secret for secret in secrets}
    return {
        by_hash[row.secret_hash]: Caller(row.name, lesser_role(row.role, row.token_role), row.id)
        for row in session.connection().execute(_CALLERS, {"hashes": list(by_hash), "now": now()})
    }


def select_tokens() -> Select:
    return select(TokenRow).filter_by(is_login=False).order_by(TokenRow.id.desc())


def _give_secret(session: Session, token: TokenRow) -> str:
    secret = f"wf_{token_urlsafe(32)}"
    token.secret_hash = _hash(secret)
    session.add(token)
    session.flush()
    return secret


def _hash(secret: str) -> str:
    """A secret is 256 random bits, so a fast hash keeps it as safe as a slow one."""
    return sha256(secret.encode()).hexdigest()


def token_document(row: TokenRow) -> Token:
    return Token(
        id=row.id,
        name=row.name,
        user=row.user.name,
        role=lesser_role(row.role, row.user.role),
        created_at=row.created_at,
        expires_at=row.expires_at,
    )
