"""Secrets that stand for a user: programs' tokens and browsers' logins."""

from collections.abc import Sequence
from datetime import timedelta
from hashlib import sha256
from secrets import token_urlsafe

from sqlalchemy import Select, bindparam, delete, or_, select
from sqlalchemy.orm import Session

from windfirm.errors import InputError, Problem
from windfirm.schemas.accounts import IssuedToken, Role, Token
from windfirm.store import audit
from windfirm.store.columns import now
from windfirm.store.roles import Caller, lesser_role
from windfirm.store.tables.accounts import TokenRow, UserRow

LOGIN_LASTS = timedelta(days=7)
MOST_GENERATIONS = 10  # a database cascades a deletion only so deep

# Every request runs this, and building it takes longer than running it.
_CALLERS = (
    select(TokenRow.secret_hash, UserRow.id, UserRow.name, UserRow.role, TokenRow.role.label("token_role"))
    .add_columns(TokenRow.id.label("token_id"), TokenRow.is_login)
    .join_from(TokenRow, UserRow)
    .where(TokenRow.secret_hash.in_(bindparam("hashes", expanding=True)))
    .where(or_(TokenRow.expires_at.is_(None), TokenRow.expires_at > bindparam("now")))
)


def issue_token(
    session: Session,
    by: str,
    user: UserRow,
    name: str,
    role: Role | None = None,
    days: int | None = None,
    parent_id: int | None = None,
) -> IssuedToken:
    """`parent_id` is the token that asks for this one, which then expires no later."""
    if role and lesser_role(role, user.role) != role:
        cause = f"a token cannot do more than its user, who is a {user.role}"
        raise InputError(Problem("role", cause, f"Ask for {user.role} or less"))
    token = TokenRow(user=user, is_login=False, name=name, role=role or user.role)
    token.expires_at = now() + timedelta(days=days) if days else None
    if parent_id:
        _bind_to_parent(session, token, session.get_one(TokenRow, parent_id))
    secret, document = _give_secret(session, token), token_document(token)
    facts = document.model_dump(mode="json", include={"user", "role", "expires_at", "parent_id"})
    audit.record(session, by, "token_issued", name, token_id=token.id, **facts)
    return IssuedToken(**dict(document), secret=secret)


def _bind_to_parent(session: Session, token: TokenRow, parent: TokenRow) -> None:
    token.parent_id = parent.id
    token.expires_at = min(filter(None, (token.expires_at, parent.expires_at)), default=None)
    for _ in range(MOST_GENERATIONS - 1):
        if parent.parent_id is None:
            return
        parent = session.get_one(TokenRow, parent.parent_id)
    cause = f"it is the last of a chain of {MOST_GENERATIONS} tokens, each made by the one before"
    raise InputError(Problem("your token", cause, "Log in, and make the token on the Account page"))


def revoke_tokens(session: Session, by: str, tokens: Sequence[TokenRow]) -> list[Token]:
    """With all that they made. Returns every token that has ended."""
    ended = [token_document(token) for token in _with_descendants(session, tokens)]
    for token in ended:
        audit.record(session, by, "token_revoked", token.name, token_id=token.id, user=token.user)
    session.execute(delete(TokenRow).where(TokenRow.id.in_([token.id for token in tokens])))
    return ended


def tokens_of(session: Session, user: UserRow) -> Sequence[TokenRow]:
    return session.scalars(select_tokens().filter_by(user_id=user.id)).all()


def lower_tokens_made_for_others(session: Session, user: UserRow) -> None:
    """To the user's present role. Their own tokens need no change, since that role caps them anyway."""
    for token in _with_descendants(session, tokens_of(session, user)):
        if token.user_id != user.id:
            token.role = lesser_role(token.role, user.role)


def _with_descendants(session: Session, tokens: Sequence[TokenRow]) -> list[TokenRow]:
    found: dict[int, TokenRow] = {}
    while tokens:
        found |= {token.id: token for token in tokens}
        tokens = session.scalars(select(TokenRow).where(TokenRow.parent_id.in_([t.id for t in tokens]))).all()
    return list(found.values())


def end_logins(session: Session, user: UserRow) -> None:
    session.execute(delete(TokenRow).filter_by(user_id=user.id, is_login=True))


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
        by_hash[row.secret_hash]: Caller(
            row.name, lesser_role(row.role, row.token_role), row.id, None if row.is_login else row.token_id
        )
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
        parent_id=row.parent_id,
    )
