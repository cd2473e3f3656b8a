"""Users, for admins."""

from sqlalchemy.orm import Session

from windfirm.api.access import ADMIN
from windfirm.api.dependencies import DatabaseDep, RowId
from windfirm.api.paging import Page, PagingDep, page_of
from windfirm.api.problems import ApiError
from windfirm.api.routes.session import Password, UserName
from windfirm.api.routing import RequestBody, api_router
from windfirm.schemas.accounts import Role, User
from windfirm.store import users
from windfirm.store.tables.accounts import UserRow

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
def add_user(new: NewUser, database: DatabaseDep) -> User:
    """Add a user. A name is the same in any case."""
    password_hash = users.hash_password(new.password)
    with database.writing() as session:
        return users.user_document(users.add_user(session, new.name, new.role, password_hash))


@router.patch("/users/{user_id}", dependencies=[ADMIN])
def change_user(user_id: RowId, change: UserChange, database: DatabaseDep) -> User:
    """A new role holds at once, for tokens too. A new password ends the user's logins."""
    password_hash = None if change.password is None else users.hash_password(change.password)
    with database.writing() as session:
        user = _existing(session, user_id)
        if change.role:
            users.set_role(session, user, change.role)
        if password_hash:
            users.set_password(session, user, password_hash)
        return users.user_document(user)


@router.delete("/users/{user_id}", status_code=204, dependencies=[ADMIN])
def remove_user(user_id: RowId, database: DatabaseDep) -> None:
    """Remove a user with their logins and tokens. Their studies and runs stay."""
    with database.writing() as session:
        users.remove_user(session, _existing(session, user_id))


def _existing(session: Session, user_id: int) -> UserRow:
    user = session.get(UserRow, user_id)
    if user is None:
        raise ApiError(404, "There is no such user.")
    return user
