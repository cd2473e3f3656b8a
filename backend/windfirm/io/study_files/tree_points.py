"""The rows of an inventory and where they stand, from a table or a layer in any coordinate system."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import shapely
from pyproj import Proj
from pyproj.aoi import AreaOfInterest
from pyproj.database import query_crs_info
from pyproj.enums import PJType
from pyproj.exceptions import ProjError

from windfirm.arrays import Floats, Ints
from windfirm.errors import InputError, Problem
from windfirm.io.archive import unpacked
from windfirm.io.columns import Column, fold, split_brackets
from windfirm.io.grid import TABLE_SUFFIXES
from windfirm.io.layers.crs import in_degrees
from windfirm.io.layers.wkt_table import POSITION_COLUMNS, wkt_column, wkt_geometries, wkt_srid
from windfirm.io.notes import note_assumed
from windfirm.io.study_files.roads import table_of_layer
from windfirm.io.table import Table, read_table
from windfirm.io.text_file import read_bytes
from windfirm.io.units import find_unit, unit_named
from windfirm.io.vector import read_as_written
from windfirm.study.geometry import lon_near

# The grids that agencies name in a header, as in TWD97X.
_GRIDS = {"twd97": "EPSG:3826", "twd67": "EPSG:3828", "hk80": "EPSG:2326", "hk1980": "EPSG:2326"}
_AXES = "x/y east/north este/norte lon/lat lng/lat long/lat longitude/latitude 经/纬 經/緯"
_POINTS_TRIED = 500
_NEAR_DEGREES = 0.02


@dataclass(frozen=True)
class Systems:
    """What is known of an inventory's coordinate system from outside the file."""

    given: str | None = None  # for the inventory itself: it overrules the file
    of_roads: str | None = None  # tried where the file names none, and its coordinates are not degrees


@dataclass(frozen=True, eq=False)
class TreePoints:
    table: Table
    row: Ints  # [point]. A row with no usable position has no point, and a multi-point has several
    degrees: Floats  # [point, (lon, lat)]


def read_tree_points(path: Path, columns: Sequence[Column], roads: Floats, systems: Systems) -> TreePoints:
    """`roads` are the vertices of the roads, which show whether a coordinate system is the right one."""
    if path.suffix.lower() == ".zip":
        with unpacked(read_bytes(path), path.name) as folder:
            files = [file for file in folder.rglob("*") if file.is_file()]
            if len(files) == 1 and files[0].suffix.lower() in TABLE_SUFFIXES:
                return read_tree_points(files[0], columns, roads, systems)
    if path.suffix.lower() in (*TABLE_SUFFIXES, ".gz"):
        table = read_table(path, (*columns, *POSITION_COLUMNS))
        if find_unit(split_brackets(table.title("lon"))[1], "length"):  # "X (m)" is no longitude
            table.hand_on()
            table = read_table(path, columns)
        geometries, declared = _geometries(table)
    else:
        layer = read_as_written(path, "points")
        table, geometries, declared = table_of_layer(layer, columns), layer.geometries, layer.crs
        table.note_unread()
    if not len(table):
        raise InputError(
            Problem(path.name, "it holds no trees", "Add a point for each tree, or delete the file")
        )
    points, row = shapely.get_coordinates(geometries, return_index=True)
    is_point = np.isin(shapely.get_type_id(geometries), (0, 4))[row]
    # Programs write 0, 0 for no position.
    is_given = is_point & np.isfinite(points).all(axis=1) & points.any(axis=1)
    points, row = points[is_given], row[is_given]
    degrees = _in_degrees(table, points, roads, systems.given or declared, systems.of_roads)
    on_globe = (np.abs(degrees) <= (360, 90)).all(axis=1)
    return TreePoints(table, row[on_globe], degrees[on_globe])


def _geometries(table: Table) -> tuple[np.ndarray, str | None]:
    if column := wkt_column(table):
        return wkt_geometries(table, column), wkt_srid(table, column)
    axes = ("lon", "lat") if table.has("lon") and table.has("lat") else _paired_headers(table)
    if not axes:
        remedy = "Add the columns 'lon' and 'lat', or 'x' and 'y', or 'wkt'"
        raise InputError(Problem(table.source, "no columns hold the trees' positions", remedy))
    x, y = (
        table.amounts(name).converted(unit_named(name))
        if name in ("lon", "lat")
        else table.amounts(name).values
        for name in axes
    )
    return shapely.points(x, y), None


def _paired_headers(table: Table) -> tuple[str, str] | None:
    """Two headers that differ only in their axis, such as POINT_X and POINT_Y."""
    headers = {fold(header): header for header in table.other_columns}
    for across, up in (pair.split("/") for pair in _AXES.split()):
        for key, header in headers.items():
            for found in re.finditer(across, key):
                if other := headers.get(key[: found.start()] + up + key[found.end() :]):
                    return header, other
    return None


def _in_degrees(table: Table, points: Floats, roads: Floats, crs: str | None, of_roads: str | None) -> Floats:
    """The first reading that puts some of the points among the roads."""
    sample = points[:: len(points) // _POINTS_TRIED + 1]
    is_known = bool(crs) or not len(sample) or np.median(np.abs(sample)) <= 360
    named = [grid for word, grid in _GRIDS.items() if word in fold("".join(table.header))]
    for system in [crs] if is_known else [*named, *filter(None, [of_roads])]:
        for order in ([0, 1], [1, 0]):
            degrees = in_degrees(points[:, order], system, table.source)
            if _lie_among(degrees, roads).any():
                _note_reading(table.source, None if is_known else system, is_swapped=order[0] == 1)
                return degrees
    if is_known:
        return in_degrees(points, crs, table.source)
    fitting = "; ".join(sorted(_systems_that_fit(sample, roads), key=len)[:4])
    remedy = "Give the inventory's coordinate system (--trees-crs), or save it in WGS 84"
    remedy += f". These would put it among the roads: {fitting}" * bool(fitting)
    cause = "its coordinates are not degrees, and it names no coordinate system that fits the roads"
    raise InputError(Problem(table.source, cause, remedy))


def _lie_among(degrees: Floats, roads: Floats) -> np.ndarray:
    with np.errstate(invalid="ignore"):
        points, roads = (
            np.column_stack([lon_near(each[:, 0], roads[0, 0]), each[:, 1]]) for each in (degrees, roads)
        )
    low, high = roads.min(axis=0) - _NEAR_DEGREES, roads.max(axis=0) + _NEAR_DEGREES
    return ((points >= low) & (points <= high)).all(axis=1)


def _systems_that_fit(sample: Floats, roads: Floats) -> Iterator[str]:
    """They are only offered: systems that differ in their datum alone lie up to a kilometre apart."""
    (lon, lat), (x, y) = roads[len(roads) // 2], sample.T.tolist()
    for system in query_crs_info("EPSG", PJType.PROJECTED_CRS, AreaOfInterest(lon, lat, lon, lat)):
        try:
            degrees = np.column_stack(Proj(f"EPSG:{system.code}")(x, y, inverse=True))
        except ProjError:
            continue
        if _lie_among(degrees, roads).mean() > 0.2:
            yield f"EPSG:{system.code}, {system.name}"


def _note_reading(file: str, system: str | None, is_swapped: bool) -> None:
    if system:
        note_assumed(
            file,
            "other",
            f"It names no coordinate system in full, and was taken to be in {system[:60]}.",
            f"文件未完整注明坐标系，按 {system[:60]} 读取。",
            "If it is not, give the inventory's coordinate system (--trees-crs).",
            "如不是该坐标系，请指定树木清册的坐标系（--trees-crs）。",
        )
    if is_swapped:
        text = "Its two coordinates were swapped, since only then do the trees stand by the roads."
        note_assumed(file, "other", text, "两个坐标已对调，否则树木不在道路附近。")
