"""A survey of fallen trees, and the fragility curves refitted to it."""

from typing import Annotated, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from windfirm.schemas.base import Document, RunRequest, WithMessages

MAX_SURVEY_ROWS = 50_000


class SurveyRow(BaseModel):
    """The trees counted on one segment after one storm."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    storm: str = Field(description="The id of a storm in the study's exposure table or tracks.")
    segment: str
    standing: float = Field(gt=0, le=1e9, description="Trees that stood before the storm.")
    fallen: float = Field(ge=0, le=1e9, description="Those of them that fell.")
    species: str | None = Field(default=None, description="Null: the segment's mix in the study.")
    level: int | None = Field(
        default=None, ge=0, le=17, description="The peak Beaufort level. Null: the model's wind in the storm."
    )

    @model_validator(mode="after")
    def _no_more_fell_than_stood(self) -> Self:
        if self.fallen > self.standing:
            raise ValueError("fallen may not exceed standing, which counts the trees before the storm")
        return self


SurveyRows = Annotated[list[SurveyRow], Field(min_length=1, max_length=MAX_SURVEY_ROWS)]


class Survey(WithMessages):
    """A survey table as it was read."""

    rows: SurveyRows
    warnings: list[str] = []


class CalibrateRequest(RunRequest):
    """A survey is of storms that happened, so `seed` and `warming_c` change nothing."""

    kind: Literal["calibrate"] = "calibrate"
    survey: SurveyRows
    prior_weight: float = Field(
        default=1, ge=0.001, le=1000, description="Above 1 trusts the current curves more; below 1, less."
    )


class Fitted(Document):
    """A refitted value with its 95% interval."""

    value: float
    low: float
    high: float


class LevelRates(Document):
    """One species at one Beaufort level. A row that spans several is shared out by the refitted curves."""

    level: int
    standing: float
    fallen: float
    observed: float | None = Field(description="The share that fell. Null where no tree was surveyed.")
    predicted: float = Field(description="By the study's current curve.")
    refitted: Fitted


class SpeciesFit(Document):
    id: str
    rows: int = Field(description="Rows of the survey in which it met the study's lowest level or more.")
    standing: float = Field(description="Its trees that met the study's lowest level or more.")
    fallen: float
    predicted_fallen: float
    lognormal: bool = Field(
        description="False for a curve given level by level. Its median and dispersion are then the nearest."
    )
    current_median_ms: float
    current_dispersion: float
    median_ms: Fitted
    dispersion: Fitted
    current_rank: int
    rank: int = Field(description="Its fragility rank once every refitted curve is adopted.")
    levels: list[LevelRates]


class SurveyTotal(Document):
    """The survey's own counts for one storm or one segment, beside what the curves give."""

    id: str
    name: str
    standing: float
    fallen: float
    predicted_fallen: float
    refitted_fallen: float


class Calibration(WithMessages):
    kind: Literal["calibrate"] = "calibrate"
    rows: int = Field(description="Those used: the rows that met the study's lowest level or more.")
    standing: float
    fallen: float
    predicted_fallen: float
    prior_weight: float
    correlation: float = Field(description="Between the fates of two trees of one row. 0: independent.")
    species: list[SpeciesFit] = Field(description="Those in the survey. The others keep their curves.")
    storms: list[SurveyTotal]
    segments: list[SurveyTotal]
    warnings: list[str] = []
