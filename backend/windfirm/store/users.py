"""Users and their passwords."""

import re
import unicodedata
from functools import cache

from argon2 import PasswordHasher
from argon2.exceptions import VerificationError
from sqlalchemy import Select, select
from sqlalchemy.orm import Session

from windfirm.errors import InputError, Problem
from windfirm.schemas.accounts import Role, User
from windfirm.store import audit, throttle, tokens
from windfirm.store.tables.accounts import UserRow

MIN_PASSWORD_LENGTH = 10
MAX_PASSWORD_LENGTH = 256
MAX_NAME_LENGTH = 64

# OWASP's Argon2id profile of 19 MiB: a burst of logins must not exhaust the memory.
_hasher = PasswordHasher(time_cost=2, memory_cost=19 * 1024, parallelism=1)


def user_name(text: str) -> str:
    """The one spelling under which a name is kept, whatever its case or the width of its letters."""
    return unicodedata.normalize("NFKC", text).strip().casefold()


def hash_password(password: str) -> str:
    if not MIN_PASSWORD_LENGTH <= len(password) <= MAX_PASSWORD_LENGTH or len(set(password)) < 4:
        remedy = (
            f"Use {MIN_PASSWORD_LENGTH} to {MAX_PASSWORD_LENGTH} characters, such as a few unrelated words"
        )
        raise InputError(Problem("password", "it is too short, too long or too plain", remedy))
    return _hasher.hash(unicodedata.normalize("NFKC", password))


def has_password(user: UserRow | None, password: str) -> bool:
    """Takes as long for an unknown user as for a known one."""
    try:
        _hasher.verify(user.password_hash if user else _decoy_hash(), unicodedata.normalize("NFKC", password))
    except VerificationError:
        return False
    return user is not None


@cache
def _decoy_hash() -> str:
    return _hasher.hash("")


def find_user(session: Session, name: str) -> UserRow | None:
    return session.scalar(select(UserRow).filter_by(name=user_name(name)))


def named_user(session: Session, name: str) -> UserRow:
    user = find_user(session, name)
    if user is None:
        raise InputError(Problem("user", f"there is no user '{name}'", "Name an existing user"))
    return user


def select_users() -> Select:
    return select(UserRow).order_by(UserRow.name)


def any_user(session: Session) -> bool:
    return session.scalar(select(UserRow.id).limit(1)) is not None


def add_user(session: Session, by: str, name: str, role: Role, password_hash: str) -> UserRow:
    name = user_name(name)
    if not re.fullmatch(rf"\w[\w.@+-]{{0,{MAX_NAME_LENGTH - 1}}}", name):
        remedy = f"Use up to {MAX_NAME_LENGTH} letters, digits and the signs . @ + - _"
        raise InputError(Problem("name", "this cannot be a user's name", remedy))
    if find_user(session, name):
        raise InputError(Problem("name", f"there is already a user '{name}'", "Choose another name"))
    user = UserRow(name=name, role=role, password_hash=password_hash)
    session.add(user)
    session.flush()
    audit.record(session, by, "user_added", name, role=role)
    return user


def set_password(session: Session, by: str, user: UserRow, password_hash: str) -> None:
    """Logs the user out everywhere. Tokens stay valid until they are revoked."""
    user.password_hash = password_hash
    tokens.end_logins(session, user)
    audit.record(session, by, "password_changed", user.name)


def reset_password(session: Session, by: str, user: UserRow, password_hash: str) -> None:
    """An administrator's change, after which the user can log in from anywhere."""
    set_password(session, by, user, password_hash)
    throttle.let_in(session, by, user.name)


def set_role(session: Session, by: str, user: UserRow, role: Role) -> None:
    if role == user.role:
        return
    if role != "admin":
        _keep_an_admin(session, user)
    audit.record(session, by, "role_changed", user.name, role=role, was=user.role)
    user.role = role
    tokens.lower_tokens_made_for_others(session, user)


def remove_user(session: Session, by: str, user: UserRow) -> None:
    _keep_an_admin(session, user)
    tokens.revoke_tokens(session, by, tokens.tokens_of(session, user))
    audit.record(session, by, "user_removed", user.name, role=user.role)
    session.delete(user)


def _keep_an_admin(session: Session, leaving: UserRow) -> None:
    # Locked, or two admins could each remove the other.
    admins = select(UserRow.id).filter_by(role="admin").order_by(UserRow.id).with_for_update()
    if session.scalars(admins).all() == [leaving.id]:
        cause = f"'{leaving.name}' is the only admin"
        raise InputError(Problem("user", cause, "Make another user an admin first"))


def user_document(row: UserRow) -> User:
    return User(id=row.id, name=row.name, role=row.role, created_at=row.created_at)
