"""The junctions: named by the roads, made from the ends of their lines, or placed by `nodes.*`."""

from collections import Counter
from dataclasses import dataclass
from itertools import count

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.io.columns import Column
from windfirm.io.table import Table
from windfirm.io.table_writer import csv_bytes
from windfirm.study.names import Names, index_of
from windfirm.study.network import Network

LON = Column(
    "lon",
    (
        "longitude",
        "lng",
        "long",
        "x",
        "lon_deg",
        "lon_dd",
        "longitude_deg",
        "longitude_dd",
        "decimal_longitude",
        "经度",
        "东经",
        "西经",
    ),
    True,
    "lon",
)
LAT = Column(
    "lat",
    (
        "latitude",
        "y",
        "lat_deg",
        "lat_dd",
        "latitude_deg",
        "latitude_dd",
        "decimal_latitude",
        "纬度",
        "北纬",
        "南纬",
    ),
    True,
    "lat",
)
NODE_COLUMNS = (Column("id", ("node_id", "node", "编号", "节点", "节点编号"), True), LON, LAT)

_SAME_POINT_DECIMALS = 7  # about a centimetre


@dataclass(frozen=True, eq=False)
class Nodes:
    ids: tuple[str, ...]
    lon: Floats
    lat: Floats


def places_of(table: Table) -> tuple[Floats, Floats]:
    """Longitudes, brought within ±180, and latitudes."""
    lon, lat = table.numbers("lon", least=-360, most=360), table.numbers("lat", least=-90, most=90)
    return np.where(np.abs(lon) > 180, lon - np.sign(lon) * 360, lon), lat


def nodes_of(table: Table) -> Nodes:
    nodes = Nodes(tuple(table.ids("id")), *places_of(table))
    table.raise_faults()
    return nodes


def join_segments(roads: Table, ends: Floats, listed: Nodes | None) -> tuple[Nodes, Ints, Ints]:
    """The nodes, and each segment's two. `ends` is [segment, (first, last), (lon, lat)]."""
    if listed:
        known = Names("node", index_of(listed.ids), "Use an id from the nodes table, or add the node to it")
        return listed, roads.lookup("from_node", known), roads.lookup("to_node", known)
    given = [
        name for pair in zip(roads.text("from_node"), roads.text("to_node"), strict=True) for name in pair
    ]
    names = _name_ends(given, ends.reshape(-1, 2))
    nodes = _place_nodes(names, ends.reshape(-1, 2))
    index = index_of(nodes.ids)
    at_ends = np.array([index[name] for name in names], dtype=np.int64)
    return nodes, at_ends[0::2].copy(), at_ends[1::2].copy()


def nodes_bytes(network: Network) -> bytes | None:
    """None where the roads alone give the same nodes."""
    starts = network.vertex_start
    ends = network.vertices[np.column_stack([starts[:-1], starts[1:] - 1]).ravel()]
    at_ends = np.column_stack([network.from_node, network.to_node]).ravel()
    implied = _place_nodes([network.node_ids[node] for node in at_ends], ends)
    places = network.node_lon, network.node_lat
    if implied.ids == network.node_ids and np.array_equal((implied.lon, implied.lat), places):
        return None
    return csv_bytes(["id", "lon", "lat"], zip(network.node_ids, *places, strict=True))


def _name_ends(given: list[str], points: Floats) -> list[str]:
    """An end with no name takes that of the ends at the same point, or a new one."""
    rounded = points.round(_SAME_POINT_DECIMALS)
    keys = [(180 if lon == -180 else lon, lat) for lon, lat in rounded.tolist()]
    at_point = {key: name for key, name in zip(keys[::-1], given[::-1], strict=True) if name}
    taken = set(given)
    fresh = (name for number in count(1) if (name := f"N{number}") not in taken)
    for key, name in zip(keys, given, strict=True):
        if not name and key not in at_point:
            at_point[key] = next(fresh)
    return [name or at_point[key] for key, name in zip(keys, given, strict=True)]


def _place_nodes(names: list[str], points: Floats) -> Nodes:
    """A node lies where most of its line ends do, since a line may be drawn against its named direction."""
    votes: dict[str, Counter[tuple[float, float]]] = {}
    for name, (lon, lat) in zip(names, points.tolist(), strict=True):
        votes.setdefault(name, Counter())[lon, lat] += 1
    places = np.array([max(ends, key=ends.__getitem__) for ends in votes.values()]).reshape(-1, 2)
    return Nodes(tuple(votes), places[:, 0].copy(), places[:, 1].copy())
