"""`demand.*`: a list of trips, or a square matrix."""

from collections import Counter
from collections.abc import Collection
from pathlib import Path

import numpy as np

from windfirm.io.columns import Column
from windfirm.io.grid import find_header, read_grid
from windfirm.io.matrix import find_matrix_header, matrix_as_list
from windfirm.io.table import Table, table_of_grid
from windfirm.io.table_writer import csv_bytes
from windfirm.study.demand import Demand, Zones
from windfirm.study.names import Names, index_of
from windfirm.study.network import Network

DEMAND_COLUMNS = (
    Column(
        "origin",
        ("from", "o", "from_zone", "o_zone_id", "orig_taz", "from_node", "起点", "出发地", "起点小区"),
        True,
    ),
    Column(
        "destination",
        ("to", "d", "dest", "to_zone", "d_zone_id", "dest_taz", "to_node", "终点", "目的地", "讫点"),
        True,
    ),
    Column(
        "trips", ("demand", "volume", "flow", "total", "出行量", "交通量", "需求", "流量", "出行次数"), True
    ),
)
_NODE_PREFIX = "node:"


def read_demand(path: Path, network: Network, zones: Zones) -> tuple[Demand, list[str]]:
    """The demand, and warnings."""
    grid = read_grid(path, DEMAND_COLUMNS)
    named = find_header(grid.rows, DEMAND_COLUMNS)[1]
    if named < 2 and (header := find_matrix_header(grid, _ends(network, zones, ()))) is not None:
        table = matrix_as_list(grid, header, DEMAND_COLUMNS)
    else:
        table = table_of_grid(grid, DEMAND_COLUMNS)
    written = {*table.text("origin"), *table.text("destination")} - {""}
    ends = _ends(network, zones, written)
    demand = Demand(
        table.lookup("origin", ends), table.lookup("destination", ends), table.numbers("trips", least=0)
    )
    if not table.problems and not demand.trips.any():
        table.fault(None, "it holds no trips", "Add trips, or delete the file to model them from the zones")
    table.raise_faults()
    table.warnings += _warnings(table, written, network, zones)
    return demand, list(dict.fromkeys(table.warnings))


def demand_bytes(demand: Demand, network: Network, zones: Zones) -> bytes:
    """By zone where every end has one, else by node."""
    used = np.union1d(demand.origin_node, demand.destination_node).tolist()
    labels = dict(zip(zones.node.tolist()[::-1], zones.ids[::-1], strict=True))
    if not all(node in labels for node in used):
        prefix = _NODE_PREFIX * bool(set(zones.ids) & set(network.node_ids))
        labels = {node: prefix + network.node_ids[node] for node in used}
    origins, destinations = (
        [labels[n] for n in nodes.tolist()] for nodes in (demand.origin_node, demand.destination_node)
    )
    return csv_bytes(
        ["origin", "destination", "trips"], zip(origins, destinations, demand.trips.tolist(), strict=True)
    )


def _ends(network: Network, zones: Zones, written: Collection[str]) -> Names:
    """An id of both a zone and a node means the zone, unless the table can only be one of nodes."""
    nodes = index_of(network.node_ids)
    zone_nodes = dict(zip(zones.ids, zones.node.tolist(), strict=True))
    ids = zone_nodes | nodes if _is_by_node(written, network, zones) else nodes | zone_nodes
    ids = {_NODE_PREFIX + name: node for name, node in nodes.items() if zones.ids} | ids
    by_name = zip(zones.names + zones.local_names, zones.node.tolist() * 2, strict=True)
    if not zones.ids:
        return Names("node", ids, "Use a from_node or to_node of the roads, or add a zones table")
    return Names("zone or node", ids, "Use an id from the zones, or a node of the roads", list(by_name))


def _is_by_node(written: Collection[str], network: Network, zones: Zones) -> bool:
    return set(written) <= set(network.node_ids) and not set(written) <= set(zones.ids)


def _warnings(table: Table, written: set[str], network: Network, zones: Zones) -> list[str]:
    warnings = []
    nodes = index_of(network.node_ids)
    both = [name for name, node in zip(zones.ids, zones.node, strict=True) if nodes.get(name, node) != node]
    both = [name for name in both if name in written]
    if both and (no_zone := min(written - set(zones.ids), default="")):
        meaning = "node" if _is_by_node(written, network, zones) else "zone"
        warnings.append(
            f"{table.source}: '{both[0]}' is both a zone and a node, and was read as the {meaning}; "
            f"'{no_zone}' is no zone. To name a node beyond doubt, write {_NODE_PREFIX}{both[0]}."
        )
    pairs = Counter(zip(table.text("origin"), table.text("destination"), strict=True))
    zones_share_nodes = len(set(zones.node.tolist())) < len(zones.ids)
    if (repeated := [pair for pair, count in pairs.items() if count > 1]) and not zones_share_nodes:
        first = " to ".join(repeated[0])
        warnings.append(
            f"{table.source}: {len(repeated)} pairs, such as {first}, repeat; their trips add up."
        )
    return warnings
