"""Map features with their attributes, whatever file they came from, and which of several layers to read."""

import json
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray
from shapely import Geometry

from windfirm.errors import InputError, Problem, suggest

Shape = Literal["lines", "points"]
Geometries = NDArray[Any]  # of shapely geometries, None where a feature has none


@dataclass(frozen=True, eq=False)
class Layer:
    """Features in file order. Every attribute is text, and an absent one is the empty string."""

    name: str  # of the file, for messages
    columns: tuple[str, ...]
    rows: tuple[dict[str, str], ...]  # each has every column
    geometries: Geometries
    crs: str | None = None  # as the file declares it; `read_layer` has already converted to WGS 84
    places: tuple[str, ...] = ()  # such as "row 7", where the format has something better than a count
    warnings: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.rows)

    def place(self, feature: int) -> str:
        return f"{self.name}, {self.places[feature] if self.places else f'feature {feature + 1}'}"


def layer_of(
    name: str,
    attributes: Sequence[dict[str, Any]],
    geometries: Sequence[Geometry | None],
    crs: str | None = None,
) -> Layer:
    columns = tuple(dict.fromkeys(column for row in attributes for column in row))
    rows = tuple({column: as_text(row.get(column)) for column in columns} for row in attributes)
    array = np.empty(len(geometries), dtype=object)
    array[:] = geometries
    return Layer(name, columns, rows, array, crs)


def as_text(value: object) -> str:
    """Whole numbers lose their `.0`, so that an id reads the same from a text and from a number field."""
    if isinstance(value, str):
        return value.encode(errors="replace").decode().replace("\0", "").strip()
    if value is None or isinstance(value, bytes):
        return ""
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, float):
        return "" if math.isnan(value) else repr(value).removesuffix(".0")
    if isinstance(value, list | dict):
        return as_text(json.dumps(value, ensure_ascii=False))
    return str(value)


_TELLING_WORDS = {
    "lines": ("road", "edge", "link", "street", "highway", "centerline", "路"),
    "points": ("tree", "zone", "town", "树"),
}


def choose_layer(file: str, shapes: Mapping[str, Shape | None], shape: Shape, wanted: str | None) -> str:
    """The layer asked for; else the only one of the right shape; else the only one with a telling name."""
    listing = f"Choose a layer (--layer) from: {', '.join(shapes)}"
    if wanted is not None:
        if wanted in shapes:
            return wanted
        raise InputError(Problem(file, f"it has no layer '{wanted}'", suggest(wanted, shapes, listing)))
    fitting = [name for name in shapes if shapes[name] == shape]
    fitting = fitting or [name for name in shapes if shapes[name] is None] or list(shapes)
    telling = [name for name in fitting if any(word in name.casefold() for word in _TELLING_WORDS[shape])]
    of_osm = [name for name in fitting if name == "lines"]  # as GDAL converts OpenStreetMap
    for names in (fitting, telling, [name for name in telling if name in ("links", "edges")], of_osm):
        if len(names) == 1:
            return names[0]
    raise InputError(Problem(file, f"several of its layers could be the {shape} to read", listing))
