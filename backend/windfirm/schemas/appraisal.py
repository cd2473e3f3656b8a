"""Whether schemes pay, how sure that is, and the order in which to carry them out."""

from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

from windfirm.schemas.base import Document, Plan, RunRequest, WithMessages
from windfirm.schemas.evaluation import DrawCounts, ZoneAccess
from windfirm.schemas.explanation import ExplainedSegment, RememberedStorm
from windfirm.study.settings import EconomicsSettings

NAME_LENGTH = 200

Factor = Literal[
    "fragility",
    "new_tree_fragility",
    "curve_spread",
    "prices",
    "blocking_share",
    "repair_rate",
    "value_of_time",
    "value_per_trip",
    "discount_rate",
    "measure_prices",
    "measure_wind_factor",
]
Pays = Literal["yes", "no", "unclear"]


class NamedPlan(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")

    name: str = Field(default="", max_length=NAME_LENGTH, description="Left empty, the scheme is numbered.")
    plan: Plan


class AppraiseRequest(RunRequest):
    kind: Literal["appraise"] = "appraise"
    schemes: list[NamedPlan] = Field(default=[], max_length=60)
    economics: EconomicsSettings | None = Field(default=None, description="Replaces the study's table.")
    annual_budget: float | None = Field(
        default=None, gt=0, le=1e18, description="Split each scheme into yearly work programmes."
    )
    fresh: bool = Field(default=False, description="Evaluate again on storms that the search never saw.")
    sensitivity: bool = Field(default=False, description="Vary the assumptions, one at a time.")
    payoff: bool = Field(default=False, description="Find the budget beyond which more money no longer pays.")


class Estimate(Document):
    """A figure with its 95% interval, from resampling the catalogue's years."""

    value: float | None = Field(description="Null where the figure does not exist.")
    low: float | None
    high: float | None


_NOT_ESTIMATED = Estimate(value=None, low=None, high=None)


class Estimates(Document):
    """Avoided costs are against the roads as planted, once the new trees are established."""

    expected_loss: Estimate
    expected_loss_per_year: Estimate
    cvar_robustness: Estimate
    worst_storms_served_share: Estimate
    recovery_efficiency: Estimate
    service_days_lost: Estimate
    loss_10_year: Estimate = Field(description="Tree loss reached once in 10 years. Null in fewer years.")
    loss_50_year: Estimate
    loss_100_year: Estimate
    avoided_loss_per_year: Estimate
    avoided_delay_per_year: Estimate = Field(description="In money. Counted while every trip can be made.")
    avoided_lost_trips_per_year: Estimate = Field(description="In money.")
    benefit_per_year: Estimate
    net_present_value: Estimate
    benefit_cost_ratio: Estimate = Field(description="Null for a scheme that costs nothing.")
    payback_years: Estimate = Field(
        description="The year from which discounted benefits stay ahead of the payments. Null: never."
    )
    person_hours_cut_off: Estimate = _NOT_ESTIMATED
    early_benefit_per_year: Estimate = Field(
        default=_NOT_ESTIMATED, description="While new trees are young: that of the works that plant nothing."
    )

    @property
    def benefits(self) -> tuple[float, float]:
        """A year: once new trees are established, and until then."""
        return self.benefit_per_year.value or 0.0, self.early_benefit_per_year.value or 0.0


class Exceedance(Document):
    """Each tree loss is reached once in so many years. Columns, from the rarest to the commonest."""

    return_period_years: list[float]
    loss: list[float]


class AppraisedScheme(Document):
    name: str
    cost: float = Field(description="Over the works' whole life, with later payments discounted.")
    figures: Estimates
    pays: Pays = Field(
        description="Whether the interval of the net present value lies above 0, below it, or around it."
    )
    exceedance: Exceedance
    pays_in_full: Pays | None = Field(
        default=None, description="As `pays`, with any `uncharged_removal` counted too. This is the verdict."
    )
    cost_at_once: float | None = None
    later_costs: dict[int, float] = Field(
        default={}, description="What is due so many years from now, undiscounted."
    )
    standard_errors: dict[str, float] = Field(
        default={}, description="By figure, the error that is due to the draws of chance."
    )
    zones: list[ZoneAccess] = []
    first_works: list[ExplainedSegment] = Field(
        default=[], description="The ten of highest rank, as `explain` gives them. Not for fresh storms."
    )
    storm: RememberedStorm | None = None


class Difference(Estimate):
    figure: str = Field(description="A field of `Estimates`.")
    told_apart: bool = Field(description="The interval excludes 0.")


class Comparison(Document):
    """The second less the first, on the same resampled years."""

    first: int | None = Field(description="An index into `schemes`; null for the roads as planted.")
    second: int
    differences: list[Difference]
    told_apart: bool = Field(description="They differ in any of these figures but the net present value.")


class Assessment(Document):
    """The schemes on one catalogue of storms."""

    years: float
    storms: int
    by_year: bool = Field(
        description="False where storms have no years: single storms are then resampled and ranked."
    )
    few_storms: bool = Field(description="So few years or storms do damage that intervals are too narrow.")
    baseline: AppraisedScheme
    schemes: list[AppraisedScheme]
    comparisons: list[Comparison]


class VariedScheme(Document):
    cost: float
    expected_loss: float
    cvar_robustness: float
    recovery_efficiency: float
    service_days_lost: float
    net_present_value: float
    person_hours_cut_off: float | None = None


class SensitivityCase(Document):
    factor: Factor
    multiplier: float = Field(
        description="On the factor. For fragility, on the wind that trees feel. For `measure_wind_factor`, on"
        " the part of it beyond 1."
    )
    wind_factor: float | None = Field(
        default=None, description="What `measure_wind_factor` comes to, where the measures have but one."
    )
    schemes: list[VariedScheme]
    choice: int | None = Field(description="The scheme of highest net present value; null if none pays.")
    regret: float = Field(description="The net present value forgone here by keeping the central choice.")


class Sensitivity(Document):
    choice: int | None = Field(description="The scheme of highest net present value; null if none pays.")
    holds: bool = Field(description="The choice is the same in every case.")
    cases: list[SensitivityCase] = Field(description="A low and a high case for each factor.")
    draws: DrawCounts | None = Field(
        default=None, description="Set where each case's change is measured on fewer draws than the figures."
    )


class Work(Document):
    segment: str
    name: str
    measure: str = "replant"
    species: str = Field(description="Empty where the measure plants nothing.")
    share: float = Field(description="Below 1 for a segment dearer than a year's budget, done in parts.")
    trees: float
    cost: float = Field(description="What is paid in this year.")
    benefit_per_year: float = Field(description="Avoided tree loss, and an estimated share of the rest.")


class ProgrammeYear(Document):
    year: int = Field(description="From 1.")
    cost: float = Field(description="Of the works that begin in this year.")
    benefit_per_year: float
    works: list[Work]
    repeat_cost: float = Field(default=0, description="Due besides, to repeat the works of earlier years.")


class Programme(Document):
    annual_budget: float
    net_present_value: float = Field(description="With costs and benefits put off as the programme has them.")
    split_segments: list[str] = Field(description="Segments dearer than a year's budget.")
    years: list[ProgrammeYear] = Field(description="Those in which works begin.")
    repeat_costs: dict[int, float] = Field(
        default={}, description="For every year, from 1, what is due to repeat earlier works, undiscounted."
    )


class PayoffPoint(Document):
    budget: float = Field(description="What the scheme costs.")
    benefit_per_year: float
    net_present_value: float
    recommended: bool = Field(
        default=False, description="Where the study recommends by value: the scheme that it recommends."
    )


class Payoff(Document):
    """Schemes chosen for their return in trees and traffic together, by rising cost."""

    points: list[PayoffPoint]
    pays_up_to: float = Field(
        description="The budget of highest net present value: more returns less than it costs. 0: none pays."
    )
    plan: Plan = Field(description="The scheme that costs `pays_up_to`.")
    uncharged_removal: float = Field(
        default=0, description="What removing that scheme's standing trees would add to its cost."
    )


class Appraisal(WithMessages):
    kind: Literal["appraise"] = "appraise"
    currency: str
    warming_c: float = Field(description="The degrees of warming that the storms are scaled for.")
    economics: EconomicsSettings
    assumed: list[str] = Field(description="The keys of `economics` that are still at their defaults.")
    plans: list[Plan] = Field(description="Every list of schemes in this document is in this order.")
    uncharged_removal: list[float] = Field(
        default=[],
        description="What removing each scheme's standing trees would add. 0 with `charge_removal`.",
    )
    catalogue: Assessment = Field(description="On the storms that the search uses.")
    fresh: Assessment | None = Field(default=None, description="Null too where the storms are not drawn.")
    sensitivity: Sensitivity | None = None
    programmes: list[Programme] | None = None
    payoff: Payoff | None = None
    recommend: Literal["balance", "value"] = "balance"
    draws: DrawCounts | None = Field(default=None, description="None where closure is not by chance.")
    warnings: list[str] = []
