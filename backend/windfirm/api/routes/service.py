"""The service itself: whether it is up, and how it is set."""

from typing import Literal

from pydantic import Field

from windfirm import __version__
from windfirm.api.access import PUBLIC, VIEWER
from windfirm.api.dependencies import ConfigDep, DatabaseDep, DispatcherDep
from windfirm.api.limits import MAX_JSON_MB
from windfirm.api.problems import DISK_FULL, ApiError
from windfirm.api.routing import api_router
from windfirm.runs.trouble import Trouble, find_trouble
from windfirm.schemas.base import Document
from windfirm.store.migrating import latest_revision, revision_of

router = api_router("service")

_TROUBLES: dict[Trouble, str] = {
    "disk_full": DISK_FULL,
    "stalled": "Runs are waiting, but the workers have stalled or none is running. Start them again.",
}


class Health(Document):
    status: Literal["ok"] = "ok"


class Condition(Document):
    trouble: Trouble | None = Field(description="What keeps runs from going on, if anything does.")


class Limits(Document):
    max_upload_mb: int = Field(examples=[256])
    max_unpacked_mb: int = Field(examples=[1024])
    max_reader_mb: int = Field(examples=[2048])
    max_json_mb: int = Field(examples=[16])
    max_segments: int = Field(examples=[100_000])
    max_years: int = Field(examples=[100_000])
    max_segment_years: int = Field(examples=[60_000_000])
    max_queued_runs: int = Field(examples=[200])
    max_runs_per_user: int = Field(examples=[25])


class Service(Document):
    version: str = Field(examples=["0.1.0"])
    mode: Literal["embedded", "server"]
    tile_url: str | None = Field(
        description="Online base tiles, as a `{z}/{x}/{y}` template, if any are set."
    )
    tile_attribution: str
    limits: Limits


@router.get("/health", dependencies=[PUBLIC])
async def read_health() -> Health:
    """Answers whenever the process is up."""
    return Health()


@router.get("/ready", dependencies=[PUBLIC], responses={503: {}})
def read_readiness(database: DatabaseDep, dispatcher: DispatcherDep, config: ConfigDep) -> Health:
    """Answers 503 with the cause unless the database is reachable, migrated and has room, and runs go on."""
    with database.reading() as session:
        if revision_of(session.connection()) != latest_revision():
            raise ApiError(503, "The database's schema is not this release's. Run 'windfirm migrate'.")
    trouble = find_trouble(database, config.lease_seconds)
    if trouble != "disk_full" and not dispatcher.is_ready():
        raise ApiError(503, "Runs cannot start: the broker or the local worker does not answer.")
    if trouble:
        raise ApiError(503, _TROUBLES[trouble])
    return Health()


@router.get("/service/condition", dependencies=[VIEWER])
def read_condition(database: DatabaseDep, config: ConfigDep) -> Condition:
    """Whether runs are held up by a full disk or by stalled workers."""
    return Condition(trouble=find_trouble(database, config.lease_seconds))


@router.get("/service", dependencies=[VIEWER])
async def read_service(config: ConfigDep) -> Service:
    """The release, the mode and the limits."""
    return Service(
        version=__version__,
        mode="server" if config.server_mode else "embedded",
        tile_url=config.tile_url,
        tile_attribution=config.tile_attribution,
        limits=Limits(**dict(config), max_json_mb=MAX_JSON_MB),
    )
