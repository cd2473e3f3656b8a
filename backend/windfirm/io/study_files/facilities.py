"""`facilities.*`: hospitals and other places that people must be able to reach."""

from collections.abc import Mapping, Sequence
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
from windfirm.study.depots import Depots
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
    return read_point_table(path, FACILITY_COLUMNS, crs)


def read_point_table(path: Path, columns: Sequence[Column], crs: str | None = None) -> Table:
    """From a table with `lon` and `lat`, or from a map layer of points."""
    if path.suffix.casefold() in TABLE_SUFFIXES:
        return read_table(path, columns)
    layer = read_layer(path, "points", crs)
    given = table_of_layer(layer, [column for column in columns if not column.required])
    names = [column.name for column in columns if not column.required and given.has(column.name)]
    centres = shapely.centroid(layer.geometries)
    centres[shapely.is_empty(centres)] = None
    cells = [*map(given.text, names), shapely.get_x(centres).tolist(), shapely.get_y(centres).tolist()]
    labels = [given.place(row).removeprefix(f"{given.source}, ") for row in range(len(given))]
    table = Table(given.source, [*names, "lon", "lat"], list(zip(*cells, strict=True)), columns, labels)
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
    return points_bytes(facilities, network, {"kind": facilities.kinds})


def points_bytes(places: Facilities | Depots, network: Network, own: Mapping[str, Sequence]) -> bytes | None:
    """A node is written only where it is not the nearest. None if there are no places."""
    if not places.ids:
        return None
    columns = {"id": places.ids, "name": places.names, **own}
    columns |= {"lon": places.lon.tolist(), "lat": places.lat.tolist()}
    chosen = places.node != nearest_nodes(network, places.lon, places.lat)
    if chosen.any():
        columns["node"] = np.where(chosen, np.array(network.node_ids, dtype=object)[places.node], "").tolist()
    return csv_bytes(list(columns), zip(*columns.values(), strict=True))
