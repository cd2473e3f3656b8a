"""`zones.*`."""

from collections import Counter

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.io.columns import Column
from windfirm.io.study_files.nodes import LAT, LON, places_of
from windfirm.io.table import Table
from windfirm.io.table_writer import csv_bytes
from windfirm.study.demand import Zones
from windfirm.study.names import node_names
from windfirm.study.network import Network, nearest_nodes

NODE = Column("node", ("node_id", "节点", "节点编号"))
ZONE_COLUMNS = (
    Column("id", ("zone_id", "zone", "code", "编号", "代码", "分区", "分区编号", "小区编号", "zona")),
    Column(
        "name",
        ("zone_name", "town", "municipality", "名称", "分区名称", "地名", "nombre", "municipio", "localidad"),
    ),
    Column("local_name", ("chinese_name", "中文名", "中文名称")),
    LON,
    LAT,
    Column("population", ("pop", "residents", "night_population", "人口", "人口数", "常住人口")),
    NODE,
)


def zones_of(table: Table, network: Network) -> Zones:
    ids = _ids(table)
    lon, lat = places_of(table)
    population = table.numbers("population", np.nan, least=0, most=1e10, counted=True)
    node = joined_nodes(table, network, lon, lat)
    return Zones(
        ids=tuple(ids),
        names=tuple(name or own_id for name, own_id in zip(table.text("name"), ids, strict=True)),
        local_names=tuple(table.text("local_name")),
        lon=lon,
        lat=lat,
        population=population,
        node=node,
    )


def _ids(table: Table) -> list[str]:
    """With no ids, zones go by their names. Namesakes are told apart by their place in the list."""
    if table.has("id"):
        return table.ids("id")
    names = table.text("name")
    uses = Counter(names)
    return [
        name if name and uses[name] == 1 else f"{name or 'Z'}{'#' * bool(name)}{row}"
        for row, name in enumerate(names, 1)
    ]


def joined_nodes(table: Table, network: Network, lon: Floats, lat: Floats) -> Ints:
    """The node that each row names, or else the nearest. Raises the table's faults."""
    node = table.lookup("node", node_names(network), required=False)
    table.raise_faults()
    return np.where(node >= 0, node, nearest_nodes(network, lon, lat))


def zones_bytes(zones: Zones, network: Network) -> bytes | None:
    """A zone's node is written only where it is not the nearest. None if there are no zones."""
    if not zones.ids:
        return None
    columns = {"id": zones.ids, "name": zones.names, "local_name": zones.local_names}
    columns |= {name: getattr(zones, name) for name in ("lon", "lat", "population")}
    chosen = zones.node != nearest_nodes(network, zones.lon, zones.lat)
    if chosen.any():
        columns["node"] = tuple(
            network.node_ids[node] * own for node, own in zip(zones.node, chosen.tolist(), strict=True)
        )
    return csv_bytes(list(columns), zip(*columns.values(), strict=True))
