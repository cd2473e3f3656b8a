"""Reading through GDAL.

GDAL picks a driver by a file's name and first bytes, and some drivers open other files and addresses.
So it only ever sees a private copy, under a name of our choosing, whose signature has been checked.
"""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import pyogrio.errors
import pyogrio.raw
import shapely

from windfirm.errors import InputError, Problem
from windfirm.io.layers.layer import Layer, Shape, layer_of

_FAULTS = (
    pyogrio.errors.DataSourceError,
    pyogrio.errors.DataLayerError,
    shapely.errors.ShapelyError,
    ValueError,
    MemoryError,
    NotImplementedError,
)
_BYTE_FOR_BYTE = "ISO-8859-1"


def damaged(name: str, kind: str) -> InputError:
    return InputError(Problem(name, f"it is damaged, or is not a {kind}", "Export the layer again"))


def shape_named(geometry_type: str) -> Shape | None:
    kind = geometry_type.upper()
    if "POINT" in kind:
        return "points"
    return "lines" if "STRING" in kind or "CURVE" in kind else None


@dataclass(frozen=True)
class PrivateCopy:
    path: Path
    name: str  # of the file that was given
    kind: str  # its format, for messages
    geometry_types: dict[str, str] | None = None  # by layer, where they are known without GDAL

    def shapes(self) -> dict[str, Shape | None]:
        """Of the layers that could hold lines or points."""
        with self._reading():
            types = (
                dict(pyogrio.list_layers(self.path)) if self.geometry_types is None else self.geometry_types
            )
        shapes = {
            str(layer): shape_named(kind)
            for layer, kind in types.items()
            if kind and "POLYGON" not in kind.upper()
        }
        if not shapes:
            remedy = "Export the layer as a table of its own; views and virtual tables are not read"
            raise InputError(Problem(self.name, "it holds no table of features", remedy))
        return shapes

    def read(self, layer: str | None = None, code_page: str | None = None) -> Layer:
        """With a `code_page`, the text is decoded here: GDAL refuses a character that was cut in half."""

        def decoded(value: Any) -> Any:
            is_raw = code_page and isinstance(value, str)
            return value.encode(_BYTE_FOR_BYTE, "ignore").decode(code_page, "ignore") if is_raw else value

        with self._reading():
            meta, _, wkb, fields = pyogrio.raw.read(
                self.path,
                layer=layer,
                encoding=code_page and _BYTE_FOR_BYTE,
                force_2d=True,
                datetime_as_string=True,
            )
            if wkb is None:
                raise damaged(self.name, self.kind)
            geometries = shapely.from_wkb(wkb, on_invalid="ignore")
        columns: list[str] = []
        for column in (decoded(str(column)) for column in meta["fields"]):
            columns.append(f"{column}_{len(columns) + 1}" if column in columns else column)
        values = [list(map(decoded, field.tolist())) for field in fields]
        rows = [
            {column: cells[i] for column, cells in zip(columns, values, strict=True)} for i in range(len(wkb))
        ]
        return replace(layer_of(self.name, rows, geometries, meta["crs"]), columns=tuple(columns))

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                yield
        except _FAULTS:
            raise damaged(self.name, self.kind) from None
