"""The service's settings, each read from the environment variable `WINDFIRM_<NAME>`."""

from pathlib import Path
from typing import Any, Literal

from pydantic import Field, ValidationError
from pydantic_settings import BaseSettings, SettingsConfigDict

from windfirm.errors import InputError, Problem
from windfirm.home import home_folder


class Config(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="WINDFIRM_", env_ignore_empty=True, frozen=True)

    database_url: str = Field(default_factory=lambda: f"sqlite:///{home_folder().resolve() / 'windfirm.db'}")
    broker_url: str | None = None

    worker_threads: int | None = Field(default=None, ge=1, description="By default, one for each core.")
    lease_seconds: float = Field(default=15, gt=0, description="A worker silent for so long counts as dead.")
    step_cache_mb: int = Field(default=1024, ge=0)
    max_queued_runs: int = Field(default=200, ge=1)
    max_runs_per_user: int = Field(default=25, ge=1, description="Queued or running, where there are logins.")
    max_upload_mb: int = Field(default=256, ge=1)
    max_unpacked_mb: int = Field(default=1024, ge=1)
    max_reader_mb: int = Field(default=2048, ge=256, description="The memory for reading one upload.")
    max_segments: int = Field(default=100_000, ge=1)
    max_years: int = Field(default=100_000, ge=1)
    max_segment_years: int = Field(
        default=60_000_000, ge=1, description="A run's memory goes by this product."
    )

    require_login: bool = Field(default=False, description="Ask for a login even in embedded mode.")
    trusted_proxies: str = Field(default="", description="Addresses whose X-Forwarded headers are believed.")
    example: bool = Field(default=True, description="Load the example, and run it, at the first start.")
    warm_up: bool = Field(default=True, description="An idle worker loads the model before a run needs it.")
    tile_url: str | None = Field(default=None, pattern=r"^https?://[\w.{}:-]+/\S*$")
    tile_attribution: str = ""
    static_dir: Path = Path(__file__).parent / "static"
    log_format: Literal["text", "json"] | None = Field(default=None, description="JSON in server mode.")

    @property
    def server_mode(self) -> bool:
        """Whether Celery workers carry out the runs, and not a process that `serve` starts."""
        return self.broker_url is not None

    @property
    def login_required(self) -> bool:
        return self.server_mode or self.require_login

    @property
    def logs_json(self) -> bool:
        return self.log_format == "json" if self.log_format else self.server_mode


def load_config(**overrides: Any) -> Config:
    try:
        config = Config(**overrides)
    except ValidationError as error:
        remedy = "Correct the variable, or unset it for the default"
        faults = [(f"WINDFIRM_{str(fault['loc'][0]).upper()}", fault["msg"]) for fault in error.errors()]
        raise InputError(*(Problem(place, cause, remedy) for place, cause in faults)) from None
    if config.server_mode and config.database_url.startswith("sqlite"):
        cause = "a broker is set, but the workers have no database to share"
        remedy = "Set WINDFIRM_DATABASE_URL to a PostgreSQL database, or unset the broker"
        raise InputError(Problem("WINDFIRM_BROKER_URL", cause, remedy))
    return config
