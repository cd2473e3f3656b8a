"""ESRI shapefiles."""

import shutil
import struct
from pathlib import Path
from tempfile import TemporaryDirectory

from windfirm.errors import InputError, Problem
from windfirm.io.layers.code_pages import code_page_of, declared_code_page
from windfirm.io.layers.gdal import PrivateCopy, damaged
from windfirm.io.layers.layer import Layer, Shape
from windfirm.io.notes import note_assumed

PARTS = (".shp", ".shx", ".dbf", ".prj", ".cpg")
_SIGNATURE = b"\x00\x00\x27\x0a"
_HEADER_BYTES = 100
_SHAPES: dict[int, Shape] = {1: "points", 8: "points", 3: "lines"}


def shape_of_shapefile(path: Path) -> Shape | None:
    with path.open("rb") as file:
        return _SHAPES.get(int.from_bytes(file.read(36)[32:], "little") % 10)


def read_shapefile(path: Path) -> Layer:
    parts = {
        file.suffix.lower(): file
        for file in path.parent.iterdir()
        if file.stem.casefold() == path.stem.casefold() and file.suffix.lower() in PARTS and file.is_file()
    }
    _check_header(path)
    if ".shx" not in parts:
        remedy = "Give the .shp with its .shx, .dbf and .prj, loose or in one zip"
        raise InputError(Problem(path.name, f"{path.stem}.shx is missing", remedy))
    with TemporaryDirectory(prefix="windfirm-") as folder:
        for suffix, file in parts.items():
            if suffix != ".cpg":
                shutil.copyfile(file, Path(folder, "layer" + suffix))
        layer = PrivateCopy(Path(folder, "layer.shp"), path.name, "shapefile").read(
            code_page=_code_page(parts)
        )
    if ".dbf" in parts and not layer.columns:
        raise damaged(parts[".dbf"].name, "shapefile's table")
    return layer


def _check_header(path: Path) -> None:
    """GDAL reads a shapefile that was cut short as one whose last features have no geometry."""
    with path.open("rb") as file:
        header = file.read(_HEADER_BYTES)
    if len(header) < _HEADER_BYTES or not header.startswith(_SIGNATURE):
        raise damaged(path.name, "shapefile")
    if 2 * struct.unpack(">i", header[24:28])[0] > path.stat().st_size:
        raise InputError(Problem(path.name, "it was cut short", "Copy or export it again"))


def _code_page(parts: dict[str, Path]) -> str | None:
    if ".dbf" not in parts:
        return None
    data = parts[".dbf"].read_bytes()
    header_bytes = int.from_bytes(data[8:10], "little")
    names = (data[start : start + 11] for start in range(32, min(header_bytes, len(data)) - 32, 32))
    declared = declared_code_page(parts[".cpg"].read_bytes()) if ".cpg" in parts else None
    language_driver = int.from_bytes(data[29:30])
    code_page, guessed = code_page_of(b" ".join([*names, data[header_bytes:]]), declared, language_driver)
    if guessed:
        cpg = parts[".dbf"].with_suffix(".cpg").name
        note_assumed(
            parts[".dbf"].name,
            "other",
            f"Its text was taken to be in the code page {code_page}.",
            f"文字按 {code_page} 编码读取。",
            f"If names look wrong, write the right code page in {cpg}.",
            f"如名称显示不正确，请在 {cpg} 中写明正确的编码。",
        )
    return code_page
