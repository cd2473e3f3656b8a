"""One storm on the roads: what closes, who is cut off, and the timetable of repairs."""

from datetime import UTC, datetime
from itertools import pairwise
from typing import Literal, Self

from pydantic import BaseModel, ConfigDict, Field, field_validator, model_validator

from windfirm.schemas.base import Document, Plan, RunRequest, WithMessages
from windfirm.schemas.calibration import SurveyRow
from windfirm.study.limits import MAX_FIELD_REPORTS, MAX_FORECAST_MEMBERS
from windfirm.study.response_settings import LONGEST_SHIFT_HOURS

MOST_DRAWS = 100_000
SPREAD_MEMBERS = 50

Order = Literal["hospitals", "trips"]
RoadState = Literal["blocked", "cleared", "open"]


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
    base64: bool = Field(
        default=False, description="Whether `text` is a binary file in Base64, such as BUFR."
    )


class Blockage(_Input):
    """A segment reported blocked. Without trees or hours, the damage of Beaufort 12 is assumed."""

    segment: str
    trees: float | None = Field(default=None, gt=0, le=1e7, description="Trees that lie across the road.")
    hours: float | None = Field(default=None, gt=0, le=1e6, description="Hours for one crew to clear it.")


class Observation(_Input):
    """What someone found on a road. It holds for the whole link, unless its other segments have their own."""

    segment: str = Field(max_length=500, examples=["S001"])
    state: RoadState = Field(description="`open` means that it was never blocked.")
    trees: float | None = Field(default=None, ge=0, le=1e7, description="Across the road, or taken off it.")
    hours: float | None = Field(default=None, gt=0, le=1e6, description="For one crew to clear what is left.")
    crew: int | None = Field(default=None, ge=1, le=1000, description="The crew that is there.")
    node: str | None = Field(default=None, max_length=500, description="The end at which that crew stands.")


class FieldReport(Observation):
    author: str = Field(default="", max_length=500)
    time: datetime | None = Field(default=None, description="In UTC, unless it says otherwise.")

    @field_validator("time")
    @classmethod
    def _in_utc(cls, time: datetime | None) -> datetime | None:
        return time.replace(tzinfo=UTC) if time and time.tzinfo is None else time


class RespondRequest(RunRequest):
    """Give one of `storm`, `track`, `track_file` and `blocked`. `reports` may come with it, or alone."""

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
    ensemble: bool = Field(
        default=False, description="Use every member, or spread members round a lone track."
    )
    members: int = Field(
        default=SPREAD_MEMBERS, ge=1, le=MAX_FORECAST_MEMBERS, description="How many to spread."
    )
    member: str | None = Field(
        default=None, max_length=100, description="The member whose timetable is shown."
    )
    reports: list[FieldReport] = Field(
        default=[], max_length=MAX_FIELD_REPORTS, description="They override the storm, and place the crews."
    )
    order: Order | None = Field(
        default=None, description="What is served first. Null: as the study's objective."
    )
    propose_depots: bool = Field(
        default=False, description="Where the study has none, use the proposed ones."
    )
    hours_per_tree: float | None = Field(default=None, gt=0, le=1000, description="Instead of the study's.")
    shift_hours: float | None = Field(default=None, ge=1, le=LONGEST_SHIFT_HOURS, description="Likewise.")
    rest_hours: float | None = Field(default=None, ge=0, le=LONGEST_SHIFT_HOURS, description="Likewise.")
    elapsed_hours: float = Field(
        default=0, ge=0, le=1e5, description="Since the first shift began, which places the next rest."
    )

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        named = self.storm if self.track_file is None else self.track_file
        sources = sum(source is not None for source in (named, self.track, self.blocked))
        if sources > 1 or not (sources or self.reports):
            raise ValueError("give exactly one of storm, track, track_file and blocked")
        if self.ensemble and named is None and self.track is None:
            raise ValueError("an ensemble needs a storm or a track")
        if self.member is not None and not self.ensemble:
            raise ValueError("member needs ensemble")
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
    start_hour: float = Field(description="When clearing starts.")
    end_hour: float = Field(description="When the segment reopens.")
    performance_after: float
    rejoins: list[str] = Field(description="The ids of the towns that this reopening rejoins.")
    reopens_with: str | None = Field(
        default=None,
        description="The segment whose row holds this one's repair. This row then takes no time.",
    )
    depot: str | None = Field(
        default=None, description="The crew's. Null without depots, as is what follows."
    )
    leave_hour: float | None = Field(default=None, description="When the crew must be on its way.")
    travel_hours: float | None = Field(default=None, description="Of driving, along `route`.")
    route: list[str] = Field(
        default=[], description="The segments driven to get here, beginning with those that it last cleared."
    )
    via: list[str] = Field(default=[], description="The roads from where it came out, by number or name.")
    from_node: str | None = Field(default=None, description="The end of the link at which the crew arrives.")
    from_lon: float | None = None
    from_lat: float | None = None
    to_node: str | None = Field(default=None, description="The end at which it comes out.")
    meets_crew: int | None = Field(
        default=None, description="The crew that works from the other end, if any."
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
    out_of_reach: bool = Field(default=False, description="No crew can rejoin it, so its hours are a guess.")


class CurvePoint(Document):
    """What holds from this hour until the next point."""

    hour: float
    performance: float
    served_share: float
    towns_cut_off: int
    people_cut_off: float


class CrewDepot(Document):
    id: str
    name: str
    lon: float
    lat: float
    node: str
    crews: int


class CrewStart(Document):
    crew: int
    depot: str
    node: str = Field(description="Its depot's, or where it last reported.")
    lon: float
    lat: float


class Travel(Document):
    """How the crews work, and what the same crews would do by always going to the nearest closed road."""

    order: Order
    shift_hours: float
    rest_hours: float
    starts: list[CrewStart]
    driving_hours: float = Field(description="Of all crews together.")
    out_of_reach: list[str] = Field(
        description="Closed segments to which no crew has a road. They get no row."
    )
    nearest_first_person_hours: float | None = Field(description="Null after reports, as is the next.")
    nearest_first_service_days: float | None


class Range(Document):
    """Over the members. Eight in ten lie between `low` and `high`."""

    least: float
    low: float
    median: float
    high: float
    most: float
    mean: float


class Member(Document):
    """Its repairs are those of its first draw, in the greedy order."""

    name: str
    path: list[tuple[float, float]] = Field(
        description="Longitudes and latitudes. Empty if it lost the storm."
    )
    fallen_trees: float
    closed_segments: int
    crew_hours: float = Field(description="Of all crews together, until each has finished.")
    reopened_after_hours: float
    person_hours_cut_off: float


class Ensemble(Document):
    """The forecast alone: reports change none of this."""

    spread: bool = Field(description="Whether the members were spread round a lone track, by the two errors.")
    track_error_km_per_day: float | None
    wind_error_ms: float | None
    shown: str = Field(description="The member whose timetable is shown.")
    members: list[Member]
    fallen_trees: Range
    crew_hours: Range
    reopened_after_hours: Range
    person_hours_cut_off: Range
    reopens_after_hours: dict[str, Range] = Field(description="By segment, over the members that close it.")
    rejoined_after_hours: dict[str, Range] = Field(description="By zone, over the members that cut it off.")


class Waiting(Document):
    """Where the crews should wait. Person-hours cut off are means over the members, with hospitals first."""

    crews: dict[str, int] = Field(description="By depot.")
    person_hours_as_placed: float
    person_hours: float
    person_hours_saved: float
    saved_standard_error: float
    extra_crew_depot: str = Field(description="Where one more crew would do most.")
    extra_crew_saves: float = Field(description="Person-hours.")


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

    forecast: str | None = Field(default=None, description="Whose forecast was used.", examples=["JTWC"])
    cycle: str | None = Field(default=None, description="Its start, in UTC.", examples=["2024-09-05 00:00"])
    members: int = Field(default=1, description="Over how many the chances are taken.")
    ensemble: Ensemble | None = None
    depots: list[CrewDepot] = Field(default=[], description="Those from which the crews start.")
    proposed_depots: list[CrewDepot] = Field(default=[], description="For a study that has none.")
    travel: Travel | None = Field(
        default=None, description="Null without depots: the timetable ignores travel."
    )
    waiting: Waiting | None = Field(
        default=None, description="For an ensemble with depots, until reports come."
    )
    reports: list[FieldReport] = Field(default=[], description="Those that were used, the oldest first.")
    survey: list[SurveyRow] = Field(default=[], description="Their counts of trees, for a `calibrate` run.")
    warnings: list[str] = []
