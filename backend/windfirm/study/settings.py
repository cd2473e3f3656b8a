"""All of `study.toml`."""

from typing import Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from windfirm.study.hazard_settings import HazardSettings
from windfirm.study.response_settings import ResponseSettings
from windfirm.study.section import Section

RecoveryObjective = Literal["recovery_efficiency", "service_days_lost", "person_hours_cut_off"]
StudyFormat = Literal[1, 2]

# A format only chooses defaults. Those of the fields below are format 1's: the paper's model.
FORMAT_2_DEFAULTS: dict[str, dict[str, Any]] = {
    "model": {
        "closure": "chance",
        "blocking_share": None,
        "charge_removal": True,
        "recovery_objective": "service_days_lost",
        "recommend": "value",
    },
    "hazard": {"wind_profile": "composite", "local_wind": True, "buffer_km": 200.0, "lowest_level": 8},
}
BY_GEOMETRY = "geometry"  # TOML has no null, so this word unsets `blocking_share`


class ModelSettings(Section):
    tree_spacing_m: float = Field(
        default=20, gt=0, description="Metres of road per tree, where a segment gives no count."
    )
    blocking_share: float | None = Field(
        default=1,
        ge=0,
        le=1,
        description="The share of fallen trees that block the road. Unset: from height, set-back and width.",
    )
    closure_trees: float = Field(default=1, gt=0, description="This many blocking trees close a road.")
    closure: Literal["expected", "chance"] = Field(
        default="expected",
        description="`expected` closes a segment on its mean count of trees, `chance` a link on a draw.",
    )
    draws: int | None = Field(
        default=None, ge=2, le=100_000, description="Draws of chance a storm. Unset: chosen from the study."
    )
    settled_draws: int | None = Field(
        default=None,
        ge=10,
        le=10**9,
        description="Draws in all on which traffic is settled. Unset: all on a small study, else a sample.",
    )
    repair_setup_hours: float = Field(default=0.25, ge=0, description="Hours to start on a closed road.")
    repair_hours_per_tree: float = Field(default=1 / 6, ge=0, description="Hours to clear a blocking tree.")
    crews: int = Field(default=1, ge=1, le=1000, description="Crews that repair at the same time.")
    repair_method: Literal["auto", "genetic"] = Field(
        default="auto",
        description="`auto`: exact when few segments close, else heuristic. `genetic` is the reference.",
    )
    equilibrium_gap: float = Field(
        default=1e-5, gt=0, le=0.1, description="The relative gap at which traffic counts as settled."
    )
    equilibrium_method: Literal["paths", "frank-wolfe"] = Field(
        default="paths",
        description="`paths` is warm-started gradient projection; `frank-wolfe` the reference.",
    )
    alpha: float = Field(
        default=0.05, gt=0, le=1, description="The share of worst storms that `cvar_robustness` averages."
    )
    recovery_objective: RecoveryObjective = Field(
        default="recovery_efficiency", description="The figure that serves as the third objective."
    )
    charge_removal: bool = Field(
        default=False, description="Whether a scheme also pays to remove the standing trees."
    )
    recommend: Literal["balance", "value"] = Field(
        default="balance",
        description="Recommend the best-balanced scheme, or the one of highest net present value.",
    )
    candidates: tuple[str, ...] = Field(
        default=(), description="Species that the search may plant. Empty: those that no other beats."
    )

    @field_validator("blocking_share", mode="before")
    @classmethod
    def _unset_by_word(cls, value: Any) -> Any:
        return None if value == BY_GEOMETRY else value

    @model_validator(mode="after")
    def _repairs_take_time(self) -> Self:
        if self.repair_setup_hours == 0 and self.repair_hours_per_tree == 0:
            raise ValueError("repair_setup_hours and repair_hours_per_tree may not both be 0")
        return self

    @model_validator(mode="after")
    def _repair_method_serves_the_objective(self) -> Self:
        if self.repair_method == "genetic" and self.recovery_objective == "person_hours_cut_off":
            raise ValueError("the genetic repair_method cannot serve person_hours_cut_off; use auto")
        return self


class DemandSettings(Section):
    trips: float | None = Field(
        default=None, gt=0, le=1e12, description="Trips between zones in all. Unset: from `trips_per_person`."
    )
    trips_per_person: float = Field(
        default=0.015, gt=0, le=100, description="Trips between zones for each resident."
    )
    decay_km: float = Field(
        default=50, ge=0.1, le=1e6, description="Each further stretch of this length divides trips by e."
    )


class EconomicsSettings(Section):
    horizon_years: int = Field(default=30, ge=1, le=200, description="Years over which benefits count.")
    discount_rate: float = Field(
        default=0.05, ge=0, lt=1, description="The real yearly discount rate: 0.05 is 5%."
    )
    establishment_years: int = Field(
        default=5, ge=0, le=100, description="Years after planting in which young trees bring no benefit."
    )
    value_of_time: float = Field(
        default=50,
        ge=0,
        le=1e12,
        description="The cost of delaying one trip by an hour. The default is an assumption, in yuan.",
    )
    value_per_trip: float = Field(
        default=200,
        ge=0,
        le=1e12,
        description="The cost of a trip that cannot be made. The default is an assumption, in yuan.",
    )
    trip_period_hours: float = Field(
        default=24, ge=0.01, le=8784, description="The hours of traffic that the study's trips stand for."
    )


class Rules(Section):
    locked: tuple[str, ...] = Field(default=(), description="Segments that are left as they are.")
    decided: dict[str, str] = Field(
        default={}, description="Segments on which every scheme does a work that is already chosen."
    )
    allowed: dict[str, tuple[str, ...]] = Field(
        default={}, description="For a segment, the only works that may be done on it."
    )
    max_species_share: float = Field(
        default=1, gt=0, le=1, description="The largest share of new trees that one species may have."
    )


Language = Literal["en", "zh"]
Layer = Literal["roads", "traffic", "zones", "demand", "species", "planting", "storms", "repair", "economics"]


class Source(Section):
    """Where a layer of the study came from, so that results can say what they rest on."""

    layer: Layer
    status: Literal["real", "modelled", "assumed"]
    text: str = Field(description="What the data is, or what was assumed.")
    local_text: str = Field(default="", description="The same in Simplified Chinese.")
    remedy: str = Field(default="", description="How to replace an assumption with the agency's own data.")
    local_remedy: str = Field(default="", description="The same in Simplified Chinese.")
    credit: str = Field(default="", description="Attribution and licence.")

    def text_in(self, language: Language) -> str:
        return (language == "zh" and self.local_text) or self.text

    def remedy_in(self, language: Language) -> str:
        return (language == "zh" and self.local_remedy) or self.remedy


class Settings(Section):
    format: StudyFormat = Field(default=1, description="Chooses the defaults: 1 is the paper's model.")
    name: str = Field(default="Untitled study", min_length=1, max_length=200)
    currency: str = Field(default="CNY", min_length=1, max_length=20)
    model: ModelSettings = ModelSettings()
    hazard: HazardSettings = HazardSettings()
    demand: DemandSettings = DemandSettings()
    rules: Rules = Rules()
    economics: EconomicsSettings = EconomicsSettings()
    response: ResponseSettings = ResponseSettings()
    sources: tuple[Source, ...] = ()

    @model_validator(mode="before")
    @classmethod
    def _with_defaults_of_format(cls, values: Any) -> Any:
        """A table that is given as a model already has all its values."""
        if not isinstance(values, dict) or values.get("format") != 2:
            return values
        return values | {
            name: defaults | values.get(name, {})
            for name, defaults in FORMAT_2_DEFAULTS.items()
            if isinstance(values.get(name, {}), dict)
        }
