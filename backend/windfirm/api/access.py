"""Who may call a route. Each route names one of these guards: `dependencies=[VIEWER]`."""

from fastapi import Depends, Request

from windfirm.api.problems import ApiError
from windfirm.schemas.accounts import Role
from windfirm.store.roles import Caller
from windfirm.store.tokens import callers_with

LOGIN_COOKIE = "windfirm_login"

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
        caller = request.state.caller = await identify(request)
        if caller is None:
            raise not_logged_in("Log in, or send a token as 'Authorization: Bearer TOKEN'.")
        if not caller.may_act_as(self.role):
            raise ApiError(403, f"This needs the {self.role} role, and yours is {caller.role}.")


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
