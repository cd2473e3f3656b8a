"""Users, and the tokens with which their programs call the API. Users manage their own tokens, admins all."""

from pydantic import Field
from sqlalchemy import Select
from sqlalchemy.orm import Session

from windfirm.api.access import ADMIN, VIEWER
from windfirm.api.dependencies import CallerDep, DatabaseDep, RowId
from windfirm.api.paging import Page, PagingDep, page_of
from windfirm.api.problems import ApiError
from windfirm.api.routes.session import Password, UserName
from windfirm.api.routing import RequestBody, api_router
from windfirm.schemas.accounts import IssuedToken, Lockout, Role, Token, User
from windfirm.schemas.base import Document
from windfirm.store import throttle, tokens, users
from windfirm.store.roles import Caller, lesser_role
from windfirm.store.tables.accounts import TokenRow, UserRow

router = api_router("access")


class NewUser(RequestBody):
    name: UserName
    role: Role
    password: Password


class UserChange(RequestBody):
    role: Role | None = None
    password: Password | None = None


@router.get("/users", dependencies=[ADMIN])
def list_users(database: DatabaseDep, paging: PagingDep) -> Page[User]:
    """Every user, by name."""
    with database.reading() as session:
        return page_of(session, users.select_users(), paging, users.user_document)


@router.post("/users", status_code=201, dependencies=[ADMIN])
def add_user(new: NewUser, database: DatabaseDep, caller: CallerDep) -> User:
    """Add a user. A name is the same in any case."""
    password_hash = users.hash_password(new.password)
    with database.writing() as session:
        return users.user_document(users.add_user(session, caller.name, new.name, new.role, password_hash))


@router.patch("/users/{user_id}", dependencies=[ADMIN])
def change_user(user_id: RowId, change: UserChange, database: DatabaseDep, caller: CallerDep) -> User:
    """A new role holds at once, for tokens too. A new password ends the user's logins and lock-outs."""
    password_hash = None if change.password is None else users.hash_password(change.password)
    with database.writing() as session:
        user = _existing(session, user_id)
        if change.role:
            users.set_role(session, caller.name, user, change.role)
        if password_hash:
            users.reset_password(session, caller.name, user, password_hash)
        return users.user_document(user)


@router.delete("/users/{user_id}", status_code=204, dependencies=[ADMIN])
def remove_user(user_id: RowId, database: DatabaseDep, caller: CallerDep) -> None:
    """Remove a user with their logins and tokens. Their studies and runs stay."""
    with database.writing() as session:
        users.remove_user(session, caller.name, _existing(session, user_id))


@router.delete("/users/{user_id}/tokens", status_code=204, dependencies=[ADMIN])
def revoke_users_tokens(user_id: RowId, database: DatabaseDep, caller: CallerDep) -> None:
    """Revoke all of a user's tokens, and those that they made."""
    with database.writing() as session:
        tokens.revoke_tokens(session, caller.name, tokens.tokens_of(session, _existing(session, user_id)))


class Lockouts(Document):
    items: list[Lockout]


@router.get("/lockouts", dependencies=[ADMIN])
def list_lockouts(database: DatabaseDep) -> Lockouts:
    """The users and addresses whose logins are refused, after too many failures."""
    with database.reading() as session:
        return Lockouts(items=throttle.lockouts(session))


@router.delete("/lockouts", status_code=204, dependencies=[ADMIN])
def lift_lockouts(
    database: DatabaseDep, caller: CallerDep, name: UserName | None = None, address: str | None = None
) -> None:
    """Forget the failed logins of a name, of an address, or of the one at the other. With neither, all."""
    with database.writing() as session:
        throttle.lift(session, caller.name, name and users.user_name(name), address)


def _existing(session: Session, user_id: int) -> UserRow:
    user = session.get(UserRow, user_id)
    if user is None:
        raise ApiError(404, "There is no such user.")
    return user


class NewToken(RequestBody):
    name: str = Field(
        min_length=1, max_length=200, description="What it is for.", examples=["Nightly export"]
    )
    role: Role | None = Field(default=None, description="By default, the role of its user.")
    days: int | None = Field(default=None, ge=1, le=3650, description="By default, it lasts until revoked.")
    user: UserName | None = Field(default=None, description="An admin may name another user.")


@router.get("/tokens", dependencies=[VIEWER])
def list_tokens(database: DatabaseDep, caller: CallerDep, paging: PagingDep) -> Page[Token]:
    """The caller's tokens or, for an admin, everyone's. Their secrets are not kept."""
    with database.reading() as session:
        return page_of(session, _managed_by(caller), paging, tokens.token_document)


@router.post("/tokens", status_code=201, dependencies=[VIEWER])
def issue_token(new: NewToken, database: DatabaseDep, caller: CallerDep) -> IssuedToken:
    """Make a token. This answer is the only one to hold its secret.

    One that is made with a token expires no later than that token, and is revoked with it.
    """
    name = users.user_name(new.user or caller.name)
    if not caller.may_act_as(new.role or "viewer") or (name != caller.name and caller.role != "admin"):
        raise ApiError(403, "You may make tokens only for yourself, and with no higher role than yours.")
    with database.writing() as session:
        user = users.named_user(session, name)
        role = new.role or lesser_role(caller.role, user.role)
        return tokens.issue_token(session, caller.name, user, new.name, role, new.days, caller.token_id)


@router.delete("/tokens/{token_id}", status_code=204, dependencies=[VIEWER])
def revoke_token(token_id: RowId, database: DatabaseDep, caller: CallerDep) -> None:
    """Revoke a token at once, and those that it made."""
    with database.writing() as session:
        token = session.scalar(_managed_by(caller).where(TokenRow.id == token_id))
        if token is None:
            raise ApiError(404, "You have no such token.")
        if not caller.may_act_as(tokens.token_document(token).role):
            raise ApiError(403, "A token cannot revoke one that may do more.")
        tokens.revoke_tokens(session, caller.name, [token])


def _managed_by(caller: Caller) -> Select:
    query = tokens.select_tokens()
    return query if caller.role == "admin" else query.where(TokenRow.user_id == caller.user_id)
