"""What all requests and results share."""

from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field, computed_field

from windfirm.messages.recognition import recognised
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


class Message(Document):
    """One text of a warning or an error, for a program to tell apart and for a planner to read."""

    text: str = Field(description="As it stands elsewhere in the same object.")
    code: str = Field(description="It stays the same when the wording changes.", examples=["no_such_study"])
    params: dict[str, str] = Field(description="The names and numbers in it, as they are written there.")
    plain: str = Field(description="In English, without the command line's options or the settings' keys.")
    plain_zh: str = Field(description="The same in Simplified Chinese.")


class WithMessages(Document):
    """A document with `warnings`, `notes`, `problems`, or one `detail` or `message`."""

    @computed_field(repr=False)  # type: ignore[prop-decorator]
    @property
    def messages(self) -> list[Message]:
        """For each warning or note, and each problem's place, cause and remedy, that has a known wording."""
        fields = vars(self)
        texts = [
            text for each in fields.get("problems", ()) for text in (each.cause, each.remedy, each.place)
        ]
        texts = texts or [fields[name] for name in ("detail", "message") if name in fields]
        return [
            Message(
                text=text, code=found.code, params=found.params, plain=found.plain, plain_zh=found.chinese
            )
            for text in dict.fromkeys([*texts, *fields.get("warnings", ()), *fields.get("notes", ())])
            if (found := recognised(text))
        ]


class _Omitted(str):
    __repr__ = str.__str__


class RunRequest(BaseModel):
    """What to compute for a study. Each subclass has a `kind` that tells it apart."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    seed: int = Field(default=0, ge=0, lt=2**31, description="The same study and seed give the same result.")
    warming_c: float | None = Field(
        default=None, ge=0, le=6, description="Degrees of warming, in place of the study's own setting."
    )
