"""The full model's verdict on one scheme."""

from typing import Literal

from pydantic import Field

from windfirm.arrays import Ints
from windfirm.schemas.base import Document, Plan, RunRequest, WithMessages
from windfirm.study.quantities import planted_id
from windfirm.study.scheme import KEEP
from windfirm.study.study import Study


class ZoneAccess(Document):
    id: str
    name: str = ""
    hours_cut_off: float = Field(description="Mean hours per storm with no route to a hospital.")
    times_cut_off_per_year: float | None = Field(default=None, description="How often a storm does that.")


class DrawCounts(Document):
    """The draws of chance for each storm."""

    recovery: float = Field(description="For the figures that take an order of repair; a mean over storms.")
    connection: int = Field(description="For the trips still possible before repair. Mild storms get fewer.")
    settled: int | None = Field(
        default=None,
        description="Draws in all on which traffic was settled, to scale the others' delay. None: on each.",
    )


class SchemeWork(Document):
    segment: str
    measure: str
    species: str | None = Field(description="None where the measure plants nothing.")

    @classmethod
    def listed(cls, study: Study, scheme: Ints) -> list["SchemeWork"]:
        works = {
            name: study.works[at]
            for name, at in zip(study.network.segment_ids, scheme, strict=True)
            if at != KEEP
        }
        return [
            cls(segment=name, measure=work.measure.id, species=planted_id(study, work) or None)
            for name, work in works.items()
        ]


class Figures(Document):
    """A scheme's figures, always from the full model."""

    cost: float = Field(description="Over the works' whole life, with later payments discounted.")
    expected_loss: float = Field(description="Mean cost of fallen trees per storm.")
    expected_loss_per_year: float
    cvar_robustness: float = Field(description="Mean performance before repair, in the worst storms.")
    worst_storms_served_share: float = Field(
        description="Mean share of trips still possible before repair, in the same worst storms."
    )
    recovery_efficiency: float = Field(description="Mean performance while repairs last, over storms.")
    service_days_lost: float = Field(description="Mean days of full service lost per storm.")
    person_hours_cut_off: float | None = Field(
        default=None, description="People times their hours cut off, as a mean per storm."
    )
    zones: list[ZoneAccess] = []
    standard_errors: dict[str, float] = Field(
        default={}, description="By figure, the error that is due to the draws of chance."
    )
    cost_at_once: float | None = None
    later_costs: dict[int, float] = Field(
        default={}, description="What is due so many years from now, undiscounted."
    )


class StormOutcome(Document):
    """Means over the storm's draws of chance."""

    id: str
    name: str = ""
    year: int | None = None
    max_wind_ms: float | None = None
    loss: float
    fallen_trees: float
    closed: list[str] = Field(description="The segments that are more likely closed than not.")
    robustness: float
    recovery_efficiency: float
    service_days_lost: float
    repair_order: list[str]
    reopened_after_hours: float = Field(description="When the last closed segment reopens.")
    person_hours_cut_off: float | None = None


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


class Evaluation(Figures, WithMessages):
    kind: Literal["evaluate"] = "evaluate"
    plan: Plan
    years: float
    storms: list[StormOutcome]
    segments: SegmentRisk
    draws: DrawCounts | None = Field(default=None, description="None where closure is not by chance.")
    works: list[SchemeWork] = []
    net_present_value: float | None = Field(
        default=None, description="Discounted benefits less the cost, by the study's economics."
    )
    baseline: Figures | None = Field(default=None, description="The roads as planted, if there is a scheme.")
    warnings: list[str] = []
