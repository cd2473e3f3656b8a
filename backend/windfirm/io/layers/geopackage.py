"""GeoPackage."""

import re
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from windfirm.errors import InputError, Problem
from windfirm.io.layers.gdal import damaged, read_copy
from windfirm.io.layers.layer import Layer, Shape, choose_layer

_SIGNATURE = b"SQLite format 3\x00"
_PLAIN = re.compile(r"CREATE (TABLE|(UNIQUE )?INDEX) ", re.I)


def read_geopackage(path: Path, shape: Shape, wanted: str | None) -> Layer:
    with _plain_copy(path) as (copy, shapes):
        return read_copy(copy, path.name, "GeoPackage", layer=choose_layer(path.name, shapes, shape, wanted))


def line_layers(path: Path) -> list[str]:
    """Those that hold lines, or do not say what they hold."""
    with _plain_copy(path) as (_, shapes):
        return [name for name, shape in shapes.items() if shape != "points"]


@contextmanager
def _plain_copy(path: Path) -> Iterator[tuple[Path, dict[str, Shape | None]]]:
    with TemporaryDirectory(prefix="windfirm-") as folder:
        copy = Path(shutil.copyfile(path, Path(folder, "layer.gpkg")))
        with copy.open("rb") as file:
            if file.read(len(_SIGNATURE)) != _SIGNATURE:
                raise damaged(path.name, "GeoPackage")
        try:
            shapes = _keep_plain_tables(copy)
        except (sqlite3.Error, UnicodeError, MemoryError):
            raise damaged(path.name, "GeoPackage") from None
        if not shapes:
            remedy = "Export the layer as a table of its own; views and virtual tables are not read"
            raise InputError(Problem(path.name, "it holds no table of features", remedy))
        yield copy, shapes


def _keep_plain_tables(copy: Path) -> dict[str, Shape | None]:
    """Strikes out views, triggers and virtual tables, which can open other files or never end.

    Returns the shape of each layer that is left.
    """
    with closing(sqlite3.connect(copy)) as database, database:
        database.execute("PRAGMA writable_schema = ON")
        for row, sql in database.execute("SELECT rowid, sql FROM sqlite_master").fetchall():
            if sql and not _PLAIN.match(str(sql)):
                database.execute("DELETE FROM sqlite_master WHERE rowid = ?", (row,))
    with closing(sqlite3.connect(copy)) as database:
        layers = database.execute(
            "SELECT table_name, geometry_type_name FROM gpkg_geometry_columns"
            " WHERE lower(table_name) IN (SELECT lower(name) FROM sqlite_master WHERE type = 'table')"
        ).fetchall()
    return {str(table): _shape(str(kind).upper()) for table, kind in layers if "POLYGON" not in str(kind)}


def _shape(kind: str) -> Shape | None:
    if "POINT" in kind:
        return "points"
    return "lines" if "STRING" in kind or "CURVE" in kind else None
