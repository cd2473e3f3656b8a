"""How real crews work. Only `respond` reads these."""

from pydantic import Field

from windfirm.study.section import Section

LONGEST_SHIFT_HOURS = 240


class ResponseSettings(Section):
    hours_per_tree: float | None = Field(
        default=None,
        gt=0,
        le=1000,
        description="A crew's hours for a blocking tree. Unset: `model.repair_hours_per_tree`.",
    )
    shift_hours: float = Field(
        default=12, ge=1, le=LONGEST_SHIFT_HOURS, description="Hours of driving and clearing between rests."
    )
    rest_hours: float = Field(
        default=0, ge=0, le=LONGEST_SHIFT_HOURS, description="After each shift. 0: a relief takes over."
    )
    speed_share: float = Field(
        default=1, ge=0.01, le=1, description="The crews' speed, as a share of the road's."
    )
    both_ends_from_hours: float = Field(
        default=4, ge=0, description="A link with so many hours of clearing may be worked from both ends."
    )
    track_error_km_per_day: float = Field(
        default=70, ge=0, le=1000, description="A lone forecast's mean error in position, for each day ahead."
    )
    wind_error_ms: float = Field(
        default=4,
        ge=0,
        le=30,
        description="Its mean error in wind a day ahead. It grows as the root of time.",
    )
