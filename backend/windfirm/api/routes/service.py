"""The service itself: whether it is up, and how it is set."""

from typing import Literal

from pydantic import Field

from windfirm import __version__
from windfirm.api.access import PUBLIC, VIEWER
from windfirm.api.dependencies import ConfigDep, DatabaseDep, DispatcherDep
from windfirm.api.limits import MAX_JSON_MB
from windfirm.api.problems import ApiError
from windfirm.api.routing import api_router
from windfirm.schemas.base import Document
from windfirm.store.migrating import latest_revision, revision_of

router = api_router("service")


class Health(Document):
    status: Literal["ok"] = "ok"


class Limits(Document):
    max_upload_mb: int = Field(examples=[256])
    max_unpacked_mb: int = Field(examples=[1024])
    max_reader_mb: int = Field(examples=[2048])
    max_json_mb: int = Field(examples=[16])
    max_segments: int = Field(examples=[100_000])
    max_years: int = Field(examples=[100_000])
    max_queued_runs: int = Field(examples=[200])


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
def read_readiness(database: DatabaseDep, dispatcher: DispatcherDep) -> Health:
    """Answers 503 unless the database is reachable and migrated and runs can be started."""
    with database.reading() as session:
        if revision_of(session.connection()) != latest_revision():
            raise ApiError(503, "The database's schema is not this release's. Run 'windfirm migrate'.")
    if not dispatcher.is_ready():
        raise ApiError(503, "Runs cannot start: the broker or the local worker does not answer.")
    return Health()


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
