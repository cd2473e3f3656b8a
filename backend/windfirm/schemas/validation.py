"""A study's storms and wind beside history."""

from typing import Literal

from pydantic import Field

from windfirm.schemas.base import Document, RunRequest, WithMessages
from windfirm.schemas.calibration import Calibration
from windfirm.study.hazard_settings import StormReport, TrackMethod, WindProfile

StormSource = Literal["synthetic", "historical", "table", "given"]
Variable = Literal["storms_a_year", "day", "deficit_hpa", "wind_ms", "lon", "lat", "heading_deg", "speed_kmh"]
Trial = Literal["analogue", "paper", "odd_on_even", "history_odd_on_even"]
Path = list[tuple[float, float]]


class RecordSummary(Document):
    storms: int = Field(description="Historical storms that enter the buffer.")
    years: int = Field(description="Years that were watched.")
    first_year: int
    last_year: int


class LineCrossings(Document):
    """Crossings a year, with a wind of 17.2 m/s or more."""

    axis: Literal["lon", "lat"]
    degrees: float
    history: float
    catalogue: float

    @property
    def label(self) -> str:
        degrees = self.degrees - 360 * round(self.degrees / 360)
        return f"{abs(degrees):g}°{('EW' if self.axis == 'lon' else 'NS')[degrees < 0]}"


class CatalogueSummary(WithMessages):
    source: StormSource
    storms: int
    years: float
    crossing_error: float | None = Field(default=None, description="Mean relative error over the lines.")
    ace_ratio: float | None = Field(default=None, description="Cyclone energy a year, over history's.")
    box: tuple[float, float, float, float] | None = Field(
        default=None, description="West, south, east, north."
    )
    lines: list[LineCrossings] = []
    record: RecordSummary | None = None
    warnings: list[str] = []


class TrialFigures(Document):
    """`analogue` and `paper` are judged on the years that they were fitted to.

    `odd_on_even` is fitted to odd years and judged on even ones. `history_odd_on_even` judges the odd years
    themselves, and so shows how far chance alone parts the two halves.
    """

    trial: Trial
    crossing_error: float | None
    ace_ratio: float | None


class ReturnLevel(Document):
    """Wind in m/s. `low` and `high` bound history's 95% bootstrap interval."""

    period_years: int
    history: float
    low: float
    high: float
    catalogue: float | None
    within: bool | None


class PlaceLevels(Document):
    id: str
    name: str
    local_name: str
    levels: list[ReturnLevel]


class Distribution(Document):
    """Shares of storms, or of years, between successive edges."""

    variable: Variable
    edges: list[float]
    history: list[float]
    catalogue: list[float]
    extreme_value_fit: list[float] | None = Field(description="The curve that the paper's form samples.")


class DecayLaw(Document):
    """Each 6-hour move over land as recorded, and as the law has it."""

    quantity: Literal["wind_ms", "deficit_hpa"]
    rate_per_hour: float
    storms: int = Field(description="Storms that the law was fitted to; 0 where too few left the default.")
    recorded: list[float]
    modelled: list[float]


class Novelty(Document):
    """Mean distances to the most alike historical track, over the first 18 hours."""

    catalogue_median_km: float
    history_median_km: float = Field(description="The same for each historical track, among the others.")
    replay_share: float = Field(description="The share of synthetic tracks within 10 km of a historical one.")


class FitCheck(Document):
    track_model: TrackMethod
    distributions: list[Distribution]
    history_tau: float | None = Field(description="Kendall's tau between an origin's longitude and latitude.")
    catalogue_tau: float | None
    decay: list[DecayLaw]
    landfall_reduction: float
    background_wind_ms: float
    drift: float = Field(description="Wind gained in a step at sea, set to match the buffer's energy.")
    novelty: Novelty | None
    buffer: list[Path]
    history_tracks: list[Path] = Field(description="A sample, from where each enters the buffer.")
    catalogue_tracks: list[Path]


class LevelExposure(Document):
    """Kilometres of road a year whose peak wind is at a Beaufort level."""

    level: int
    km_a_year: float
    history_km_a_year: float | None


class ExposureCheck(Document):
    """The storms that the study's results rest on."""

    storms: int
    damaging_storms: int
    years: float
    levels: list[LevelExposure]
    loss_per_year: float
    history_loss_per_year: float | None
    loss_standard_error: float | None = Field(description="Of the yearly loss, as a share of it.")
    history_standard_error: float | None
    worst_storm_share: float | None = Field(description="The share of all loss that one storm causes.")


class ZoneDamage(Document):
    """On the segments that lie nearest to the zone."""

    id: str
    name: str
    local_name: str
    fallen_trees: float
    fallen_share: float


class ProfileHindcast(Document):
    profile: WindProfile
    level_10_radius_km: float
    level_12_radius_km: float
    fallen_trees: float
    closed_segments: int
    reopened_in_a_day: int
    reopened_after_hours: float
    worst_zones: list[ZoneDamage] = Field(description="By the share of trees that fall, the worst first.")


class Hindcast(Document):
    """A historical storm on today's roads and trees. Wind and radii are those of its strongest near fix."""

    id: str
    name: str
    year: int
    peak_wind_ms: float
    uses_recorded_radii: bool
    profiles: list[ProfileHindcast]
    reported: StormReport | None


class ValidateRequest(RunRequest):
    kind: Literal["validate"] = "validate"
    years: int = Field(default=3000, ge=10, le=20_000, description="Years to draw for each comparison.")


class Validation(CatalogueSummary):
    """What a study's data cannot show is left empty. All is for today's climate."""

    kind: Literal["validate"] = "validate"
    trials: list[TrialFigures] = []
    return_levels: list[PlaceLevels] = []
    fit: FitCheck | None = None
    exposure: ExposureCheck | None = None
    hindcasts: list[Hindcast] = []


class SurveyedValidation(Validation):
    """What `windfirm validate --survey` gives."""

    calibration: Calibration
