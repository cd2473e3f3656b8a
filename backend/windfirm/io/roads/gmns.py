"""GMNS: link.csv and node.csv, with config.csv, geometry.csv and demand.csv where they exist."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import shapely

from windfirm.arrays import Floats
from windfirm.io.cells import NO, cell_text
from windfirm.io.columns import Column
from windfirm.io.layers.crs import to_wgs84
from windfirm.io.layers.layer import Geometries
from windfirm.io.layers.wkt_table import layer_of_table, wkt_geometries
from windfirm.io.roads.road_file import RoadFile
from windfirm.io.table import Table, read_table
from windfirm.study.names import Names, index_of
from windfirm.study.settings import Source

_NODE_COLUMNS = (
    *(Column(name, required=True) for name in ("node_id", "x_coord", "y_coord")),
    Column("zone_id"),
)
_LINK_COLUMNS = (
    Column("from_node_id", required=True),
    Column("to_node_id", required=True),
    *map(Column, ("link_id", "directed", "dir_flag", "geometry", "geometry_id")),
    *map(Column, ("length", "free_speed", "capacity", "lanes")),
)
_GEOMETRY_COLUMNS = (Column("geometry_id", required=True), Column("geometry", required=True))
_CONFIG_COLUMNS = tuple(map(Column, ("dataset_name", "long_length", "speed", "crs")))
_LONGEST_IN_MILES = 40  # a median link longer than this is in metres


def gmns_folder(path: Path) -> Path | None:
    """The folder of a GMNS network, given itself or its link or node table."""
    folder = path.parent if path.name.lower() in ("link.csv", "node.csv") else path
    return folder if folder.is_dir() and _find(folder, "link") and _find(folder, "node") else None


def read_gmns(folder: Path, crs: str | None) -> RoadFile:
    nodes = read_table(_find(folder, "node") or folder, _NODE_COLUMNS)
    node_ids = nodes.ids("node_id")
    points = np.column_stack([nodes.numbers("x_coord"), nodes.numbers("y_coord")])
    nodes.raise_faults()
    links = read_table(_find(folder, "link") or folder, _LINK_COLUMNS)
    known = Names("node", index_of(node_ids), "Use a node_id of node.csv")
    ends = np.column_stack([links.lookup("from_node_id", known), links.lookup("to_node_id", known)])
    config, shapes = _config(folder), _shapes(folder, links)
    length_unit, speed_unit, assumed = _units(config, links)
    capacity = links.numbers("capacity", np.nan, least=0) * np.fmax(links.numbers("lanes", 1, least=0), 1)
    links.raise_faults()
    own = {
        "id": links.text("link_id"),
        "from_node": [node_ids[node] for node in ends[:, 0]],
        "to_node": [node_ids[node] for node in ends[:, 1]],
        f"length ({length_unit})": links.text("length"),
        f"speed ({speed_unit})": links.text("free_speed"),
        "capacity": [cell_text(value) for value in capacity.tolist()],
        "lanes (each way)": links.text("lanes"),
        "oneway": _oneway(links),
    }
    columns = own | {name: links.text(name) for name in links.other_columns if name not in own}
    rows = [dict(zip(columns, cells, strict=True)) for cells in zip(*columns.values(), strict=True)]
    lines = np.array([_line(shape, points[pair]) for shape, pair in zip(shapes, ends, strict=True)])
    layer = to_wgs84(layer_of_table(links, rows, lines, config.get("crs") or None), crs)
    zone_nodes = _zone_nodes(nodes, points, np.isin(np.arange(len(nodes)), ends))
    layer = replace(layer, warnings=(*nodes.warnings, *layer.warnings))
    title = config.get("dataset_name") or folder.resolve().name
    return RoadFile(
        layer, title, zone_nodes=zone_nodes or None, demand=_find(folder, "demand"), assumed=assumed
    )


def _find(folder: Path, stem: str) -> Path | None:
    return next((path for path in folder.iterdir() if path.name.lower() == f"{stem}.csv"), None)


def _config(folder: Path) -> dict[str, str]:
    if (path := _find(folder, "config")) is None:
        return {}
    table = read_table(path, _CONFIG_COLUMNS)
    return {column.name: next(iter(table.text(column.name)), "") for column in _CONFIG_COLUMNS}


def _units(config: dict[str, str], links: Table) -> tuple[str, str, tuple[Source, ...]]:
    if length_unit := config.get("long_length", "").lower():
        imperial = length_unit.startswith(("mi", "f"))
        return length_unit, config.get("speed", "").lower() or ("mph" if imperial else "km/h"), ()
    lengths = links.numbers("length", 0, least=0)
    if len(lengths) and np.median(lengths) > _LONGEST_IN_MILES:
        return "m", "km/h", (_assumed_units("metres and km/h", "米和公里/小时"),)
    return "mile", "mph", (_assumed_units("miles and miles an hour", "英里和英里/小时"),)


def _assumed_units(units: str, local_units: str) -> Source:
    return Source(
        layer="traffic",
        status="assumed",
        text=f"No config.csv states the units of the GMNS links, so {units} are assumed.",
        local_text=f"没有 config.csv 说明 GMNS 路段的单位，假定为{local_units}。",
        remedy="Add config.csv with long_length and speed, and make the study again.",
        local_remedy="添加含 long_length 和 speed 的 config.csv，然后重新建立研究。",
    )


def _oneway(links: Table) -> list[str]:
    """A link is directed unless it says otherwise. Files with no `directed` say so by a `dir_flag` of 0."""
    flags = links.text("directed" if links.has("directed") else "dir_flag")
    return ["no" if flag.casefold() in NO else "yes" for flag in flags]


def _shapes(folder: Path, links: Table) -> Geometries:
    shapes = wkt_geometries(links, "geometry")
    if path := _find(folder, "geometry"):
        table = read_table(path, _GEOMETRY_COLUMNS)
        shared = dict(zip(table.ids("geometry_id"), wkt_geometries(table, "geometry"), strict=True))
        table.raise_faults()
        for row, key in enumerate(links.text("geometry_id")):
            shapes[row] = shapes[row] or shared.get(key)
    return shapes


def _line(shape: shapely.Geometry | None, ends: Floats) -> shapely.Geometry:
    """From the first node to the second, whichever way the shape is drawn."""
    vertices = shapely.get_coordinates(shape)
    if len(vertices) < 2:
        return shapely.LineString(ends)
    backwards = np.abs(vertices[[-1, 0]] - ends).sum() < np.abs(vertices[[0, -1]] - ends).sum()
    return shapely.LineString(vertices[::-1] if backwards else vertices)


def _zone_nodes(nodes: Table, points: Floats, is_linked: np.ndarray) -> dict[str, str]:
    """A zone's trips start at its member of the same id, or else at the member nearest its middle."""
    node_ids = nodes.text("node_id")
    members: dict[str, list[int]] = {}
    for node, zone in enumerate(nodes.text("zone_id")):
        if zone and is_linked[node]:
            members.setdefault(zone, []).append(node)

    def centre(zone: str, inside: list[int]) -> str:
        if any(node_ids[node] == zone for node in inside):
            return zone
        return node_ids[inside[np.abs(points[inside] - points[inside].mean(axis=0)).sum(axis=1).argmin()]]

    return {zone: centre(zone, inside) for zone, inside in members.items()}
