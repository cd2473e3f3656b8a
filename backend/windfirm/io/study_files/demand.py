"""`demand.*`: a list of trips, or a square matrix."""

from collections.abc import Collection, Sequence
from pathlib import Path

import numpy as np

from windfirm.io.cells import cell_text
from windfirm.io.columns import Column
from windfirm.io.grid import find_header, read_grid
from windfirm.io.matrix import find_matrix_header, matrix_as_list
from windfirm.io.omx import is_omx, omx_as_list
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
_ROWS_A_PAGE = 50_000


def _demand_table(path: Path, network: Network, zones: Zones, matrices: Sequence[str]) -> Table:
    known = _ends(network, zones, ())
    if is_omx(path):
        return omx_as_list(path, matrices, known, DEMAND_COLUMNS)
    grid = read_grid(path, DEMAND_COLUMNS)
    at, named = find_header(grid.rows, DEMAND_COLUMNS)
    # A matrix with "origin" in its corner and a margin of "total" names two of a list's columns.
    heads_zones = named == 2 and sum(known.find(cell_text(cell)) >= 0 for cell in grid.rows[at]) > 1
    if (named < 2 or heads_zones) and (header := find_matrix_header(grid, known)) is not None:
        return matrix_as_list(grid, header, DEMAND_COLUMNS, known)
    return table_of_grid(grid, DEMAND_COLUMNS)


def read_demand(
    path: Path, network: Network, zones: Zones, matrices: Sequence[str] = ()
) -> tuple[Demand, list[str]]:
    """The demand, and warnings. `matrices` are those to add up, in an OMX file."""
    table = _demand_table(path, network, zones, matrices)
    written = {*table.distinct_text("origin")[0], *table.distinct_text("destination")[0]} - {""}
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
    used = demand.end_nodes.tolist()
    labels = dict(zip(zones.node.tolist()[::-1], zones.ids[::-1], strict=True))
    if not all(node in labels for node in used):
        prefix = _NODE_PREFIX * bool(set(zones.ids) & set(network.node_ids))
        labels = {node: prefix + network.node_ids[node] for node in used}
    cells = {node: csv_bytes([labels[node]], [], for_excel=False).decode()[:-2] for node in used}
    pages = [csv_bytes(["origin", "destination", "trips"], [])]
    for start in range(0, len(demand.trips), _ROWS_A_PAGE):
        page = (
            each[start : start + _ROWS_A_PAGE].tolist()
            for each in (demand.origin_node, demand.destination_node, demand.trips)
        )
        lines = (
            f"{cells[one]},{cells[other]},{cell_text(trips)}\r\n"
            for one, other, trips in zip(*page, strict=True)
        )
        pages.append("".join(lines).encode())
    return b"".join(pages)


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
    zones_share_nodes = len(set(zones.node.tolist())) < len(zones.ids)
    return warnings + ([] if zones_share_nodes else _repeated_pairs(table))


def _repeated_pairs(table: Table) -> list[str]:
    (origins, origin), (destinations, destination) = map(table.distinct_text, ("origin", "destination"))
    pairs = origin.astype(np.int64) * len(destinations) + destination
    pairs.sort()
    repeated = np.unique(pairs[1:][pairs[1:] == pairs[:-1]])
    if not len(repeated):
        return []
    one, other = divmod(int(repeated[0]), len(destinations))
    first = f"{origins[one]} to {destinations[other]}"
    return [f"{table.source}: {len(repeated)} pairs, such as {first}, repeat; their trips add up."]
