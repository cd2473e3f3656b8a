"""`depots.*`: where the clearing crews start."""

from pathlib import Path

import numpy as np

from windfirm.io.columns import Column
from windfirm.io.study_files.facilities import points_bytes, read_point_table
from windfirm.io.study_files.nodes import LAT, LON, places_of
from windfirm.io.study_files.roads import filled_ids
from windfirm.io.study_files.zones import NODE, joined_nodes
from windfirm.io.table import Table
from windfirm.study.depots import MOST_CREWS, MOST_DEPOTS, Depots
from windfirm.study.network import Network

DEPOT_COLUMNS = (
    Column("id", ("depot_id", "code", "编号", "代码")),
    Column("name", ("depot_name", "depot", "名称", "驻地", "驻地名称")),
    LON,
    LAT,
    Column("crews", ("crew", "teams", "crew_count", "队伍数", "班组数")),
    NODE,
)


def read_depot_table(path: Path, crs: str | None = None) -> Table:
    return read_point_table(path, DEPOT_COLUMNS, crs)


def depots_of(table: Table, network: Network) -> Depots:
    ids = filled_ids(table, "D")
    lon, lat = places_of(table)
    crews = table.numbers("crews", 1, least=0, most=MOST_CREWS, whole=True)
    if len(table) > MOST_DEPOTS:
        table.fault(None, f"it lists {len(table):,} depots", f"Keep {MOST_DEPOTS} at most")
    elif len(table) and not table.problems and not 1 <= crews.sum() <= MOST_CREWS:
        table.fault(None, f"its depots have {crews.sum():,.0f} crews", f"Give them 1 to {MOST_CREWS} in all")
    node = joined_nodes(table, network, lon, lat)
    names = tuple(name or own_id for name, own_id in zip(table.text("name"), ids, strict=True))
    return Depots(ids, names, lon, lat, crews.astype(np.int64), node)


def depots_bytes(depots: Depots, network: Network) -> bytes | None:
    return points_bytes(depots, network, {"crews": depots.crews.tolist()})
