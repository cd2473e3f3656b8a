"""What all requests and results share."""

from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field

from windfirm.schemas import tables
from windfirm.study.study import Study

_MOST_ITEMS_SHOWN = 6

Plan = Annotated[
    dict[str, str],
    Field(
        description="The work on each segment, by id: a species to plant, a measure, or `measure:species`.",
        examples=[{"S001": "coconut"}],
    ),
]


class Document(BaseModel):
    """A result. Results are stored, so a field added later needs a default."""

    model_config = ConfigDict(frozen=True, json_schema_serialization_defaults_required=True)

    def table_names(self) -> list[str]:
        """The names that `to_table` takes."""
        return tables.table_names(type(self))

    def to_table(self, name: str) -> tables.Table:
        """One of the result's tables as a dict of columns, which `pandas.DataFrame` takes.

        Args:
            name: The path to it, such as "storms" or "budgets.schemes". Each list along the way adds a
                column that says to which of its items a row belongs.
        """
        return tables.table_of(self, name)

    def to_layer(self, name: str, study: Study | None = None) -> tables.MapLayer:
        """A table whose rows are places, as GeoJSON in WGS 84, which `GeoDataFrame.from_features` takes.

        Args:
            name: As in `to_table`.
            study: What `read_study` returned. Tables of segments and zones take their shapes from it.
        """
        return tables.layer_of(self, name, study)

    def __repr_args__(self) -> Iterator[tuple[str | None, Any]]:
        """A notebook shows this, and a result may hold thousands of storms."""
        for name, value in super().__repr_args__():
            is_long = isinstance(value, list | dict) and len(value) > _MOST_ITEMS_SHOWN and name != "warnings"
            yield name, _Omitted(f"<{len(value):,} items>") if is_long else value


class _Omitted(str):
    __repr__ = str.__str__


class RunRequest(BaseModel):
    """What to compute for a study. Each subclass has a `kind` that tells it apart."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    seed: int = Field(default=0, ge=0, lt=2**31, description="The same study and seed give the same result.")
    warming_c: float | None = Field(
        default=None, ge=0, le=6, description="Degrees of warming, in place of the study's own setting."
    )
