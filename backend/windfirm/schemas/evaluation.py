"""The full model's verdict on one scheme."""

from typing import Literal

from pydantic import Field

from windfirm.schemas.base import Document, Plan, RunRequest


class Figures(Document):
    """A scheme's figures, always from the full model."""

    cost: float
    expected_loss: float = Field(description="Mean cost of fallen trees per storm.")
    expected_loss_per_year: float
    cvar_robustness: float = Field(description="Mean performance before repair, in the worst storms.")
    worst_storms_served_share: float = Field(
        description="Mean share of trips still possible before repair, in the same worst storms."
    )
    recovery_efficiency: float = Field(description="Mean performance while repairs last, over storms.")
    service_days_lost: float = Field(description="Mean days of full service lost per storm.")


class StormOutcome(Document):
    id: str
    name: str = ""
    year: int | None = None
    max_wind_ms: float | None = None
    loss: float
    fallen_trees: float
    closed: list[str]
    robustness: float
    recovery_efficiency: float
    service_days_lost: float
    repair_order: list[str]
    reopened_after_hours: float = Field(description="When the last closed segment reopens.")


class SegmentRisk(Document):
    """Columns in the order of `id`."""

    id: list[str]
    closure_chance_per_year: list[float]
    expected_loss_per_year: list[float]
    traffic: list[float] = Field(description="Trips in both directions on the intact network.")


class EvaluateRequest(RunRequest):
    kind: Literal["evaluate"] = "evaluate"
    plan: Plan = {}
    historical: bool = Field(default=False, description="Use the recorded storms, not the catalogue.")


class Evaluation(Figures):
    kind: Literal["evaluate"] = "evaluate"
    plan: Plan
    years: float
    storms: list[StormOutcome]
    segments: SegmentRisk
    warnings: list[str] = []
