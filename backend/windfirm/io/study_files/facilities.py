"""`facilities.*`: hospitals and other places that people must be able to reach."""

from pathlib import Path

import numpy as np
import shapely

from windfirm.io.columns import Column, fold
from windfirm.io.grid import TABLE_SUFFIXES
from windfirm.io.study_files.nodes import LAT, LON, places_of
from windfirm.io.study_files.roads import filled_ids, table_of_layer
from windfirm.io.study_files.zones import NODE, joined_nodes
from windfirm.io.table import Table, read_table
from windfirm.io.table_writer import csv_bytes
from windfirm.io.vector import read_layer
from windfirm.study.demand import HOSPITAL, Facilities
from windfirm.study.network import Network, nearest_nodes

FACILITY_COLUMNS = (
    Column("id", ("facility_id", "code", "编号", "代码")),
    Column("name", ("facility_name", "名称", "机构名称", "医院名称")),
    Column("kind", ("类别",)),
    Column("status", ("状态",)),
    LON,
    LAT,
    NODE,
)
_WORDS_FOR_HOSPITAL = ("", "na", "null", HOSPITAL, "hospitals", "医院", "醫院")
_WORDS_FOR_CLOSED = ("closed", "cerrado", "关闭", "停业", "停業", "歇業")


def read_facility_table(path: Path, crs: str | None = None) -> Table:
    """From a table with `lon` and `lat`, or from a map layer of points."""
    if path.suffix.casefold() in TABLE_SUFFIXES:
        return read_table(path, FACILITY_COLUMNS)
    layer = read_layer(path, "points", crs)
    given = table_of_layer(layer, [column for column in FACILITY_COLUMNS if not column.required])
    names = [column.name for column in FACILITY_COLUMNS if not column.required and given.has(column.name)]
    centres = shapely.centroid(layer.geometries)
    centres[shapely.is_empty(centres)] = None
    columns = [*map(given.text, names), shapely.get_x(centres).tolist(), shapely.get_y(centres).tolist()]
    labels = [given.place(row).removeprefix(f"{given.source}, ") for row in range(len(given))]
    table = Table(
        given.source, [*names, "lon", "lat"], list(zip(*columns, strict=True)), FACILITY_COLUMNS, labels
    )
    table.problems += given.problems
    table.warnings += given.warnings
    return table


def facilities_of(table: Table, network: Network) -> Facilities:
    ids = filled_ids(table, "F")
    lon, lat = places_of(table)
    node = joined_nodes(table, network, lon, lat)
    kinds = [HOSPITAL if fold(kind) in _WORDS_FOR_HOSPITAL else kind for kind in table.text("kind")]
    if closed := [
        row for row, status in enumerate(table.text("status")) if fold(status) in _WORDS_FOR_CLOSED
    ]:
        names = ", ".join(ids[row] for row in closed)
        table.warnings.append(
            f"{table.source}: these are closed, so nobody is counted as reaching them: {names}."
        )
    return Facilities(
        ids=ids,
        names=tuple(name or own_id for name, own_id in zip(table.text("name"), ids, strict=True)),
        kinds=tuple(f"closed {kind}" if row in closed else kind for row, kind in enumerate(kinds)),
        lon=lon,
        lat=lat,
        node=node,
    )


def facilities_bytes(facilities: Facilities, network: Network) -> bytes | None:
    """A node is written only where it is not the nearest. None if there are no facilities."""
    if not facilities.ids:
        return None
    header = ["id", "name", "kind", "lon", "lat"]
    columns = [
        facilities.ids,
        facilities.names,
        facilities.kinds,
        facilities.lon.tolist(),
        facilities.lat.tolist(),
    ]
    chosen = facilities.node != nearest_nodes(network, facilities.lon, facilities.lat)
    if chosen.any():
        header.append("node")
        columns.append(
            np.where(chosen, np.array(network.node_ids, dtype=object)[facilities.node], "").tolist()
        )
    return csv_bytes(header, zip(*columns, strict=True))
