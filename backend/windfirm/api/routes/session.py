"""Logging in and out."""

import logging
import math
from typing import Annotated

from fastapi import Request, Response
from pydantic import Field

from windfirm.api.access import LOGIN_COOKIE, PUBLIC, VIEWER, identify, not_logged_in
from windfirm.api.dependencies import CallerDep, ConfigDep, DatabaseDep
from windfirm.api.problems import ApiError
from windfirm.api.routing import RequestBody, api_router
from windfirm.errors import InputError, Problem
from windfirm.schemas.accounts import Identity
from windfirm.schemas.base import Document
from windfirm.store import audit, throttle, tokens, users
from windfirm.store.database import Database
from windfirm.store.roles import Caller, lesser_role
from windfirm.store.tables.accounts import UserRow

router = api_router("access")
log = logging.getLogger(__name__)

UserName = Annotated[str, Field(min_length=1, max_length=users.MAX_NAME_LENGTH, examples=["planner"])]
Password = Annotated[
    str, Field(max_length=users.MAX_PASSWORD_LENGTH, json_schema_extra={"format": "password"})
]


class SessionState(Document):
    login_required: bool
    user: Identity | None = Field(description="Null until logged in. Without logins, everyone is an admin.")


class Login(RequestBody):
    name: UserName
    password: Password


class PasswordChange(RequestBody):
    password: Password
    new_password: Password


@router.get("/session", dependencies=[PUBLIC])
async def read_session(request: Request, config: ConfigDep) -> SessionState:
    """Whether a login is needed, and who the caller is."""
    caller = await identify(request)
    user = Identity(name=caller.name, role=caller.role) if caller else None
    return SessionState(login_required=config.login_required, user=user)


@router.post("/session", dependencies=[PUBLIC], responses={401: {}, 429: {}})
def log_in(
    login: Login, request: Request, response: Response, database: DatabaseDep, config: ConfigDep
) -> SessionState:
    """Log a browser in, by a cookie. Programs send a token instead."""
    user = _verified_user(request, database, login.name, login.password)
    if user is None:
        raise not_logged_in("The name or the password is wrong.")
    with database.writing() as session:
        _set_cookie(request, response, tokens.begin_login(session, user))
        audit.record(session, user.name, "login", _address_of(request))
    request.state.caller = Caller(
        user.name, lesser_role(user.role), user.id
    )  # for the request's line in the log
    return SessionState(login_required=config.login_required, user=Identity(name=user.name, role=user.role))


@router.delete("/session", status_code=204, dependencies=[PUBLIC])
def log_out(request: Request, response: Response, database: DatabaseDep) -> None:
    """End the browser's login."""
    if secret := request.cookies.get(LOGIN_COOKIE):
        with database.writing() as session:
            tokens.end_login(session, secret)
    response.delete_cookie(LOGIN_COOKIE)


@router.put("/session/password", status_code=204, dependencies=[VIEWER], responses={429: {}})
def change_password(
    change: PasswordChange, request: Request, response: Response, database: DatabaseDep, caller: CallerDep
) -> None:
    """Change the caller's own password. Their other logins end."""
    user = _verified_user(request, database, caller.name, change.password)
    if user is None:
        raise InputError(Problem("password", "this is not your present password", "Type it again"))
    password_hash = users.hash_password(change.new_password)
    with database.writing() as session:
        users.set_password(session, caller.name, session.get_one(UserRow, user.id), password_hash)
        if LOGIN_COOKIE in request.cookies:
            _set_cookie(request, response, tokens.begin_login(session, user))


def _verified_user(request: Request, database: Database, name: str, password: str) -> UserRow | None:
    name, address = users.user_name(name), _address_of(request)
    with database.writing() as session:
        wait = throttle.begin_attempt(session, name, address)
        user = users.find_user(session, name)
    if wait is not None:
        seconds = max(1, math.ceil(wait.total_seconds()))
        detail = (
            f"Too many failed logins. Try again in {math.ceil(seconds / 60)} min, or ask an administrator."
        )
        raise ApiError(429, detail, {"Retry-After": str(seconds)})
    if not users.has_password(user, password):
        # An unknown name may be a password, typed in the wrong field.
        log.warning("A login failed", extra={"user": user and user.name, "address": address})
        with database.writing() as session:
            audit.record(session, user.name if user else None, "login_failed", address)
        return None
    with database.writing() as session:
        throttle.forgive(session, name, address)
    return user


def _address_of(request: Request) -> str:
    return request.client.host if request.client else ""


def _set_cookie(request: Request, response: Response, secret: str) -> None:
    secure = request.url.scheme == "https" or request.headers.get("origin", "").startswith("https:")
    seconds = int(tokens.LOGIN_LASTS.total_seconds())
    response.set_cookie(
        LOGIN_COOKIE, secret, max_age=seconds, secure=secure, httponly=True, samesite="strict"
    )
