"""Who is asking, and how much they may do."""

from dataclasses import dataclass
from typing import get_args

from windfirm.schemas.accounts import Role

ROLES: tuple[Role, ...] = get_args(Role)  # each may do all that those before it may


@dataclass(frozen=True)
class Caller:
    name: str
    role: Role
    user_id: int | None = None  # None where the service asks for no login
    token_id: int | None = None  # None for a browser's login too

    def may_act_as(self, role: Role) -> bool:
        return ROLES.index(self.role) >= ROLES.index(role)


def lesser_role(*roles: str) -> Role:
    return next(role for role in ROLES if role in roles)
