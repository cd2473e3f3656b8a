"""GeoPackage, and SpatiaLite, in which AequilibraE keeps its projects."""

import re
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from windfirm.io.layers.gdal import PrivateCopy, damaged

SQLITE_KINDS = {".gpkg": "GeoPackage", ".sqlite": "SpatiaLite database"}
_SIGNATURE = b"SQLite format 3\x00"
_PLAIN = re.compile(r"CREATE (TABLE|(UNIQUE )?INDEX) ", re.I)


@contextmanager
def copy_of_database(path: Path) -> Iterator[PrivateCopy]:
    suffix = path.suffix.lower()
    kind = SQLITE_KINDS[suffix]
    with TemporaryDirectory(prefix="windfirm-") as folder:
        copy = Path(shutil.copyfile(path, Path(folder, "layer" + suffix)))
        with copy.open("rb") as file:
            if file.read(len(_SIGNATURE)) != _SIGNATURE:
                raise damaged(path.name, kind)
        try:
            _keep_plain_tables(copy)
            types = _geopackage_types(copy) if suffix == ".gpkg" else None
        except (sqlite3.Error, UnicodeError, MemoryError):
            raise damaged(path.name, kind) from None
        yield PrivateCopy(copy, path.name, kind, types)


def _keep_plain_tables(copy: Path) -> None:
    """Strikes out views, triggers and virtual tables, which can open other files or never end."""
    with closing(sqlite3.connect(copy)) as database, database:
        database.execute("PRAGMA writable_schema = ON")
        for row, sql in database.execute("SELECT rowid, sql FROM sqlite_master").fetchall():
            if sql and not _PLAIN.match(str(sql)):
                database.execute("DELETE FROM sqlite_master WHERE rowid = ?", (row,))


def _geopackage_types(copy: Path) -> dict[str, str]:
    with closing(sqlite3.connect(copy)) as database:
        layers = database.execute(
            "SELECT table_name, geometry_type_name FROM gpkg_geometry_columns"
            " WHERE lower(table_name) IN (SELECT lower(name) FROM sqlite_master WHERE type = 'table')"
        ).fetchall()
    return {str(table): str(kind) for table, kind in layers}
