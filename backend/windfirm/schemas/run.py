"""Where a run of the service stands."""

from typing import Literal

from pydantic import Field

from windfirm.errors import Problem
from windfirm.schemas.base import Document, WithMessages

RunState = Literal["queued", "running", "succeeded", "failed", "cancelled"]
ACTIVE_STATES: tuple[RunState, ...] = ("queued", "running")


class RunFailure(WithMessages):
    message: str
    problems: list[Problem] = Field(default=[], description="What to mend, if the input was at fault.")


class Stage(Document):
    name: str
    title: str
    done: int = Field(description="Steps done.")
    total: int = Field(description="Steps so far. It grows when a run comes back to the stage.")
