"""Any file of map features, in WGS 84. Only the formats listed here are ever opened."""

from contextlib import AbstractContextManager
from pathlib import Path

import numpy as np

from windfirm.errors import InputError, Problem
from windfirm.io.archive import unpacked
from windfirm.io.foreign_formats import refuse_known_format
from windfirm.io.grid import TABLE_SUFFIXES
from windfirm.io.layers.crs import to_wgs84
from windfirm.io.layers.gdal import PrivateCopy
from windfirm.io.layers.geodatabase import CATALOGUE, copy_of_geodatabase, geodatabase_folder
from windfirm.io.layers.geojson import read_geojson
from windfirm.io.layers.graphml import read_graphml
from windfirm.io.layers.kml import read_kml
from windfirm.io.layers.layer import Layer, Shape, choose_layer
from windfirm.io.layers.shapefile import read_shapefile, shape_of_shapefile
from windfirm.io.layers.sqlite import SQLITE_KINDS, copy_of_database
from windfirm.io.layers.unsupported import FORMATS_READ, refuse_known_endings
from windfirm.io.layers.wkt_table import read_wkt_table
from windfirm.io.text_file import read_bytes

_UNZIPPED_SUFFIXES = (".geojson", ".json", ".gpkg", ".shp", ".kml")
VECTOR_SUFFIXES = (*_UNZIPPED_SUFFIXES, ".zip", ".kmz")
NETWORK_SUFFIXES = (".sqlite", ".graphml")  # of files that hold roads, but are no part of a study's folder
_HEAD_BYTES = 4096


def read_layer(path: Path, shape: Shape = "lines", crs: str | None = None, layer: str | None = None) -> Layer:
    """Flat geometries with longitudes within ±180, and attributes as text.

    `shape` or `layer` picks among the layers of a file that has several; features are not filtered by it.
    `crs` overrides the file's own coordinate system, and may be `GCJ-02`.
    """
    with np.errstate(invalid="ignore"):  # a coordinate that is no number gets its own message
        return to_wgs84(read_as_written(path, shape, layer), crs)


def read_as_written(path: Path, shape: Shape, layer: str | None = None) -> Layer:
    """In the file's own coordinates, which are not checked."""
    try:
        with np.errstate(invalid="ignore"):
            return _read(path, shape, layer)
    except OSError as error:
        problem = Problem(path.name, f"it cannot be read ({error.strerror})", "Check the path")
        raise InputError(problem) from None


def line_layers(path: Path) -> list[str] | None:
    """A database's layers that hold lines, or do not say what they hold. None for any other file."""
    if (database := _database(path)) is None:
        return None
    with database as copy:
        return [name for name, shape in copy.shapes().items() if shape != "points"]


def _database(path: Path) -> AbstractContextManager[PrivateCopy] | None:
    if folder := geodatabase_folder(path):
        return copy_of_geodatabase(folder)
    return copy_of_database(path) if path.suffix.lower() in SQLITE_KINDS else None


def _read(path: Path, shape: Shape, layer: str | None) -> Layer:
    if database := _database(path):
        with database as copy:
            return copy.read(choose_layer(copy.name, copy.shapes(), shape, layer))
    match path.suffix.lower():
        case ".geojson" | ".json":
            return read_geojson(path)
        case ".graphml":
            return read_graphml(path)
        case ".shp":
            return read_shapefile(path)
        case ".kml":
            return read_kml(path)
        case ".zip" | ".kmz":
            with unpacked(read_bytes(path), path.name) as folder:
                return _read_among(folder, path.name, shape, layer)
        case suffix if suffix in TABLE_SUFFIXES:
            return read_wkt_table(path)
    refuse_known_endings([path])
    with path.open("rb") as file:
        refuse_known_format(file.read(_HEAD_BYTES), path.name, FORMATS_READ)
    raise InputError(Problem(path.name, "it is not in a format that Windfirm reads", FORMATS_READ))


def _read_among(folder: Path, name: str, shape: Shape, layer: str | None) -> Layer:
    """In a zip, a layer is a file, unless there is only one."""
    files = sorted(path for path in folder.rglob("*") if path.is_file())
    layers = [path for path in files if path.suffix.lower() in (*_UNZIPPED_SUFFIXES, *NETWORK_SUFFIXES)]
    layers += [path.parent for path in files if path.name == CATALOGUE]
    layers = layers or [path for path in files if path.suffix.lower() in (".csv", ".xlsx")]
    if not layers:
        refuse_known_endings(files)
        raise InputError(Problem(name, "it holds no file of map features", FORMATS_READ))
    if len(layers) == 1:
        return _read(layers[0], shape, layer)
    shapes = {
        path.relative_to(folder).as_posix(): shape_of_shapefile(path)
        if path.suffix.lower() == ".shp"
        else None
        for path in layers
    }
    return _read(folder / choose_layer(name, shapes, shape, layer), shape, None)
