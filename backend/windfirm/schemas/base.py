"""What all requests and results share."""

from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field

Plan = Annotated[
    dict[str, str],
    Field(
        description="The species to plant on each replanted segment, by id.", examples=[{"S001": "coconut"}]
    ),
]


class Document(BaseModel):
    """A result. Results are stored, so a field added later needs a default."""

    model_config = ConfigDict(frozen=True, json_schema_serialization_defaults_required=True)


class RunRequest(BaseModel):
    """What to compute for a study. Each subclass has a `kind` that tells it apart."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    seed: int = Field(default=0, ge=0, lt=2**31, description="The same study and seed give the same result.")
    warming_c: float | None = Field(
        default=None, ge=0, le=6, description="Degrees of warming, in place of the study's own setting."
    )
