"""Who may call a route. Each route names one of these guards: `dependencies=[VIEWER]`."""

from collections.abc import AsyncIterable, AsyncIterator
from contextlib import suppress
from typing import TypeVar

from fastapi import Depends, Request

from windfirm.api.problems import ApiError
from windfirm.schemas.accounts import Role
from windfirm.store.database import OUTAGES
from windfirm.store.roles import Caller
from windfirm.store.tokens import callers_with

LOGIN_COOKIE = "windfirm_login"

Chunk = TypeVar("Chunk")

_LOCAL_CALLER = Caller("local", "admin")


class Guard:
    """Names the least role of a route; None lets anyone in. `routing.GuardedRoute` enforces it."""

    def __init__(self, role: Role | None) -> None:
        self.role = role

    async def __call__(self) -> None:
        """Nothing is left to do: dependencies run after the body is read, which is too late to refuse."""

    async def admit(self, request: Request) -> None:
        if self.role is None:
            return
        caller = await identify(request)
        if caller is None:
            raise not_logged_in("Log in, or send a token as 'Authorization: Bearer TOKEN'.")
        request.state.caller = caller
        if not caller.may_act_as(self.role):
            raise ApiError(403, f"This needs the {self.role} role, and yours is {caller.role}.")

    async def while_admitted(self, request: Request, chunks: AsyncIterable[Chunk]) -> AsyncIterator[Chunk]:
        """A stream can last for hours, so it ends as soon as its caller would be refused."""
        async for chunk in chunks:
            try:
                with suppress(*OUTAGES):  # nobody can be removed while the database is away
                    await self.admit(request)
            except ApiError:
                return
            yield chunk


PUBLIC = Depends(Guard(None))
VIEWER = Depends(Guard("viewer"))
PLANNER = Depends(Guard("planner"))
ADMIN = Depends(Guard("admin"))


def not_logged_in(detail: str) -> ApiError:
    return ApiError(401, detail, {"WWW-Authenticate": "Bearer"})


async def identify(request: Request) -> Caller | None:
    if not request.app.state.config.login_required:
        return _LOCAL_CALLER
    scheme, _, token = request.headers.get("authorization", "").partition(" ")
    secret = token.strip() if scheme.lower() == "bearer" else request.cookies.get(LOGIN_COOKIE)
    return await request.app.state.reads.look_up(callers_with, secret) if secret else None
