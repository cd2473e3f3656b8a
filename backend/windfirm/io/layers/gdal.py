"""Reading through GDAL.

GDAL picks a driver by a file's name and first bytes, and some drivers open other files and addresses.
So it only ever sees a private copy, under a name of our choosing, whose signature has been checked.
"""

import warnings
from dataclasses import replace
from pathlib import Path

import pyogrio.errors
import pyogrio.raw
import shapely

from windfirm.errors import InputError, Problem
from windfirm.io.layers.layer import Layer, layer_of

_FAULTS = (pyogrio.errors.DataSourceError, pyogrio.errors.DataLayerError, ValueError, MemoryError)


def damaged(name: str, kind: str) -> InputError:
    return InputError(Problem(name, f"it is damaged, or is not a {kind}", "Export the layer again"))


def read_copy(copy: Path, name: str, kind: str, **options: str | None) -> Layer:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            meta, _, wkb, fields = pyogrio.raw.read(copy, force_2d=True, datetime_as_string=True, **options)
            if wkb is None:
                raise damaged(name, kind)
            geometries = shapely.from_wkb(wkb, on_invalid="ignore")
    except (*_FAULTS, shapely.errors.ShapelyError, NotImplementedError):
        raise damaged(name, kind) from None
    columns = [str(column) for column in meta["fields"]]
    values = [field.tolist() for field in fields]
    rows = [
        {column: cells[i] for column, cells in zip(columns, values, strict=True)} for i in range(len(wkb))
    ]
    return replace(layer_of(name, rows, geometries, meta["crs"]), columns=tuple(columns))
