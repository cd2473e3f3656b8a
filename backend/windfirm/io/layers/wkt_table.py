"""A CSV file or a workbook whose rows have a WKT geometry, or a longitude and a latitude."""

import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import shapely

from windfirm.errors import InputError, Problem
from windfirm.io.cells import cell_text
from windfirm.io.columns import Column
from windfirm.io.layers.layer import Geometries, Layer, layer_of
from windfirm.io.study_files.nodes import LAT, LON
from windfirm.io.table import Table, read_table

WKT = Column("wkt", ("geometry", "geom", "the_geom", "shape", "wkt_geom", "几何", "几何图形"))
POSITION_COLUMNS = (WKT, replace(LON, required=False), replace(LAT, required=False))
_IS_WKT = re.compile(r"(SRID=\d+;\s*)?(MULTI)?(LINESTRING|POINT)\b", re.I)
_SRID = re.compile(r"^SRID=(\d+);", re.I)
_DEEPEST = 20  # GEOS parses by recursion


def read_wkt_table(path: Path) -> Layer:
    table = read_table(path, POSITION_COLUMNS)
    table.hand_on()
    if column := wkt_column(table):
        geometries = wkt_geometries(table, column)
    elif table.has("lon") and table.has("lat"):
        geometries = shapely.points(table.numbers("lon"), table.numbers("lat"))
    else:
        remedy = "Add a column 'wkt' with each road's LINESTRING; for points, 'lon' and 'lat' will do"
        raise InputError(Problem(table.source, "no column holds a geometry", remedy))
    table.raise_faults()
    shapes = table.text(column) if column else [""] * len(table)
    rows = [
        {name: text for name, text in zip(table.header, map(cell_text, cells), strict=False) if name}
        for cells in table.rows
    ]
    rows = [
        {k: v for k, v in row.items() if v != wkt or not v} for row, wkt in zip(rows, shapes, strict=True)
    ]
    return layer_of_table(table, rows, geometries, wkt_srid(table, column) if column else None)


def wkt_column(table: Table) -> str | None:
    """Known by its header, or else by its first cells."""
    if table.has("wkt"):
        return "wkt"
    top = (zip(table.header, cells, strict=False) for cells in table.rows[:20])
    shown = {name for row in top for name, cell in row if _IS_WKT.match(cell_text(cell))}
    return next((name for name in table.other_columns if name in shown), None)


def wkt_srid(table: Table, column: str) -> str | None:
    srid = next(filter(None, map(_SRID.match, table.text(column))), None)
    return srid[1] if srid else None


def layer_of_table(
    table: Table, rows: list[dict[str, str]], geometries: Geometries, crs: str | None
) -> Layer:
    """A layer whose features are known by the table's row numbers."""
    places = tuple(table.place(row).removeprefix(f"{table.source}, ") for row in range(len(table)))
    layer = layer_of(table.source, rows, list(geometries), crs)
    return replace(layer, places=places, warnings=tuple(table.warnings))


def wkt_geometries(table: Table, column: str) -> Geometries:
    """None for an empty cell. Anything else that is no geometry is a fault of the table."""
    geometries = np.full(len(table), None)
    for row, text in enumerate(table.text(column)):
        if text and (geometry := parse_wkt(_SRID.sub("", text))) is None:
            remedy = "Write it as in LINESTRING (110.1 19.5, 110.2 19.6), in quotes and whole"
            table.fault(row, f"'{text[:40]}' is not a geometry in WKT", remedy)
        elif text:
            geometries[row] = geometry
    return geometries


def parse_wkt(text: str) -> shapely.Geometry | None:
    if text.upper().count("COLLECTION") > _DEEPEST or "CURVE" in text.upper() or "CIRCULAR" in text.upper():
        return None
    with np.errstate(invalid="ignore", over="ignore"):
        return shapely.from_wkt(text, on_invalid="ignore")
