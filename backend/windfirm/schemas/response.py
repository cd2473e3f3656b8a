"""One storm on the roads: what closes, who is cut off, and the timetable of repairs."""

from itertools import pairwise
from typing import Literal, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from windfirm.schemas.base import Document, Plan, RunRequest, WithMessages

MOST_DRAWS = 100_000


class _Input(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


class Fix(_Input):
    """The storm's centre at one time."""

    hour: float = Field(ge=-1e5, le=1e5, description="Hours from any fixed time.")
    lon: float = Field(ge=-720, le=720)
    lat: float = Field(ge=-89, le=89)
    wind_ms: float = Field(ge=0, le=150, description="The strongest 2-minute mean wind at 10 m.")
    pressure_hpa: float | None = Field(default=None, ge=800, le=1100)
    rmax_km: float | None = Field(default=None, gt=0, le=1000, description="The radius of strongest wind.")


class TrackFile(_Input):
    """A best-track or forecast file, in any format that a study's tracks may have."""

    name: str = Field(min_length=1, max_length=200)
    text: str


class Blockage(_Input):
    """A segment reported blocked. Without trees or hours, the damage of Beaufort 12 is assumed."""

    segment: str
    trees: float | None = Field(default=None, gt=0, le=1e7, description="Trees that lie across the road.")
    hours: float | None = Field(default=None, gt=0, le=1e6, description="Hours for one crew to clear it.")


class RespondRequest(RunRequest):
    """Give one of `storm`, `track`, `track_file` and `blocked`."""

    kind: Literal["respond"] = "respond"
    storm: str | None = Field(
        default=None, description="The id or name of a storm of the study, or of one in `track_file`."
    )
    historical: bool = Field(default=False, description="Find `storm` among the recorded storms.")
    track: list[Fix] | None = Field(default=None, min_length=1, max_length=2000)
    track_file: TrackFile | None = None
    blocked: list[Blockage] | None = None
    plan: Plan = {}
    crews: int | None = Field(default=None, ge=1, le=1000, description="Instead of the study's.")
    draw: int = Field(
        default=1,
        ge=1,
        le=MOST_DRAWS,
        description="Which draw of chance to show, where closure is by chance.",
    )

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        named = self.storm if self.track_file is None else self.track_file
        if sum(source is not None for source in (named, self.track, self.blocked)) != 1:
            raise ValueError("give exactly one of storm, track, track_file and blocked")
        if any(not 0 < later.hour - fix.hour <= 240 for fix, later in pairwise(self.track or [])):
            raise ValueError("each fix of the track must be later than the one before, by 240 hours at most")
        return self


class TrackPoint(Document):
    hour: float
    lon: float = Field(description="Near the network's longitudes, so it may pass ±180.")
    lat: float
    wind_ms: float | None


class WindBand(Document):
    level: int = Field(description="Beaufort, 8 to 17. Bands do not overlap.")
    polygons: list[list[list[tuple[float, float]]]] = Field(
        description="The coordinates of a GeoJSON MultiPolygon."
    )


class SegmentDamage(Document):
    segment: str
    level: int | None = Field(description="The highest Beaufort level on it; null for a reported blockage.")
    fallen_trees: float
    loss: float
    closed: bool = Field(description="In the draw that is shown.")
    closure_chance: float | None = Field(default=None, description="Over all draws.")


class Repair(Document):
    """A closed segment. Hours count from the start of the work.

    A link is repaired as one. The row of its worst segment holds all its trees and hours.
    """

    segment: str
    name: str
    crew: int = Field(description="From 1.")
    blocking_trees: float
    start_hour: float
    end_hour: float = Field(description="When the segment reopens.")
    performance_after: float
    rejoins: list[str] = Field(description="The ids of the towns that this reopening rejoins.")
    reopens_with: str | None = Field(
        default=None,
        description="The segment whose row holds this one's repair. This row then takes no time.",
    )


class CutOffTown(Document):
    """A zone with no open route to a hospital or, in a study without any, to and from the main piece."""

    id: str
    name: str
    local_name: str
    lon: float
    lat: float
    population: float | None
    rejoined_after_hours: float


class CurvePoint(Document):
    """What holds from this hour until the next point."""

    hour: float
    performance: float
    served_share: float
    towns_cut_off: int
    people_cut_off: float


class StormResponse(WithMessages):
    kind: Literal["respond"] = "respond"
    storm: str = Field(description="Its id; empty for a list of fixes or of blockages.")
    name: str
    year: int | None
    max_wind_ms: float | None
    plan: Plan
    crews: int

    track: list[TrackPoint] = Field(description="Empty for blockages, and for an exposure table.")
    footprint: list[WindBand] = Field(description="Around the network, weakest first.")
    damage: list[SegmentDamage] = Field(description="The segments that are closed or lose trees.")
    fallen_trees: float
    loss: float
    closed: list[str]

    robustness: float
    served_share: float = Field(description="The share of trips still possible before any repair.")
    recovery_efficiency: float
    service_days_lost: float
    reopened_after_hours: float = Field(description="When the last closed segment reopens.")
    cut_off: list[CutOffTown] = Field(description="In the order in which they are rejoined.")
    people_cut_off: float = Field(description="In the towns whose population is known.")
    repairs: list[Repair] = Field(description="In the order in which they start.")
    curve: list[CurvePoint] = Field(description="Hour 0, then each reopening.")
    person_hours_cut_off: float | None = Field(default=None, description="People times their hours cut off.")
    hospitals: int = Field(default=0, description="How many the study has.")
    zones_left_out: list[str] = Field(default=[], description="They are cut off even on the intact network.")

    draw: int | None = Field(
        default=None, description="The draw of chance that is shown, from 1. Null where nothing is drawn."
    )
    closure_chance: dict[str, float] = Field(default={}, description="By segment, over all draws.")
    cut_off_chance: dict[str, float] = Field(default={}, description="By zone, before any repair.")
    warnings: list[str] = []
