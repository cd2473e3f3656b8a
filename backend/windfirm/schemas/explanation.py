"""Why each segment is in a scheme, or is not."""

from typing import Literal

from pydantic import Field

from windfirm.schemas.base import Document, Plan, RunRequest, WithMessages

ReasonCode = Literal[
    # In the scheme.
    "decided",
    "connects_towns",
    "saves_travel",
    "saves_trees",
    "costs_more_than_it_saves",
    # Left out.
    "locked",
    "no_trees",
    "no_work",
    "no_damage",
    "does_not_pay",
    "over_budget",
    "species_cap",
    "would_pay",
]


class DependentTown(Document):
    zone: str
    share: float = Field(
        description="Of the times that the town is cut off today, those in which this segment must be cleared"
        " to rejoin it soonest."
    )


class ExplainedSegment(Document):
    """Outside the scheme, the work and its figures are the segment's best, if it has one."""

    segment: str
    name: str = ""
    in_scheme: bool
    rank: int | None = Field(
        default=None,
        description="From 1: the scheme's works by falling `benefit_cost_ratio`, then the segments left out."
        " None where no work may be done.",
    )
    work: str | None = Field(default=None, description="As a plan writes it.")
    measure: str | None = None
    species: str | None = Field(default=None, description="None where the measure plants nothing.")
    trees: float
    cost: float = Field(default=0, description="Over the work's whole life, with later payments discounted.")
    loss_avoided_per_year: float = Field(default=0, description="In fallen trees. It is exact.")
    yearly_benefit: float = Field(
        default=0,
        description="That, with the delay and lost trips avoided. In the scheme, the work's share of the"
        " scheme's benefit; outside, an estimate of what adding it would gain.",
    )
    net_present_value: float = 0
    benefit_cost_ratio: float | None = Field(
        default=None, description="Discounted benefits for each 1 of cost. None where nothing is paid."
    )
    closure_chance_before: float = Field(description="The chance of a closure in a year, as planted.")
    closure_chance_after: float = Field(description="The same with the scheme and this work.")
    closure_chance_with_scheme: float = Field(description="The same with the scheme as it is.")
    towns: list[DependentTown] = Field(default=[], description="The most dependent first.")
    reason_code: ReasonCode
    reason: str = Field(default="", description="One plain sentence.")
    reason_zh: str = Field(default="", description="The same in Simplified Chinese.")


class RememberedStorm(Document):
    """The latest storm that the study has a report of; or else the recorded one, if any, worst for towns."""

    id: str
    name: str
    year: int | None = Field(description="None unless the storm is a recorded one.")
    towns_cut_off_before: float = Field(description="As planted, before any repair: a mean over chance.")
    towns_cut_off_after: float = Field(description="The same with the scheme.")


class ExplainRequest(RunRequest):
    kind: Literal["explain"] = "explain"
    plan: Plan = {}
    budget: float | None = Field(
        default=None, ge=0, le=1e18, description="Without it, no segment is said not to fit the budget."
    )


class Explanation(WithMessages):
    kind: Literal["explain"] = "explain"
    currency: str
    plan: Plan
    budget: float | None
    cost: float
    yearly_benefit: float = Field(description="By the full model, once new trees are established.")
    net_present_value: float
    segments: list[ExplainedSegment] = Field(description="Every segment of the study, by rank.")
    storm: RememberedStorm | None = Field(default=None, description="None if it cuts no town off.")
    warnings: list[str] = []
