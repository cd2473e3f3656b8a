"""ESRI File Geodatabases: a folder of numbered tables."""

import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from windfirm.io.layers.gdal import PrivateCopy, damaged

CATALOGUE = "a00000001.gdbtable"
_KIND = "File Geodatabase"
_TABLE = re.compile(r"a[0-9a-f]{8}\.gdbtabl[ex]")
_PART = re.compile(
    r"a[0-9a-f]{8}\.(.+\.)?(gdbtabl[ex]|gdbindexes|atx|spx|freelist|horizon)|gdb|timestamps|.*\.lock"
)
_SIGNATURES = (b"\x03\0\0\0", b"\x04\0\0\0")


def geodatabase_folder(path: Path) -> Path | None:
    """Given the folder itself, or any of its own files."""
    folder = path.parent if _PART.fullmatch(path.name.lower()) else path
    return folder if (folder / CATALOGUE).is_file() else None


@contextmanager
def copy_of_geodatabase(folder: Path) -> Iterator[PrivateCopy]:
    name = folder.resolve().name if folder.suffix.lower() == ".gdb" else "the geodatabase"
    with (folder / CATALOGUE).open("rb") as file:
        if file.read(4) not in _SIGNATURES:
            raise damaged(name, _KIND)
    with TemporaryDirectory(prefix="windfirm-") as scratch:
        copy = Path(scratch, "layers.gdb")
        copy.mkdir()
        for table in folder.iterdir():
            if _TABLE.fullmatch(table.name.lower()) and table.is_file():
                shutil.copyfile(table, copy / table.name.lower())
        yield PrivateCopy(copy, name, _KIND)
