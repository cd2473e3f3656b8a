"""`roads.*`: one line for each segment."""

import json
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import shapely
from pyproj import Geod

from windfirm.arrays import Floats
from windfirm.io.columns import Column
from windfirm.io.layers.layer import Layer
from windfirm.io.study_files.additions import added_metres, added_text
from windfirm.io.study_files.assumptions import assumed_column
from windfirm.io.study_files.nodes import Nodes, join_segments
from windfirm.io.table import Table
from windfirm.study.edits import WIDEST_M
from windfirm.study.network import DEFAULT_SETBACK_M, DEFAULT_WIDTH_M, Network, on_globe_km
from windfirm.study.settings import Source

SPECIES_ALIASES = ("species_id", "tree_species", "树种", "树种编号", "树种名称")
TREES_ALIASES = ("tree_count", "株数", "棵数", "树木数量", "数量")
ROAD_COLUMNS = (
    Column("id", ("segment_id", "segment", "编号", "路段编号")),
    Column("name", ("road_name", "名称", "路名", "道路名称", "路段名称")),
    Column("from_node", ("from_node_id", "起点节点", "起点编号", "起点")),
    Column("to_node", ("to_node_id", "终点节点", "终点编号", "终点")),
    Column("length_km", ("长度(km)", "长度(公里)", "里程(km)", "里程(公里)"), unit="km"),
    Column("speed_kmh", ("speed_kph", "速度", "车速", "设计速度"), unit="km/h"),
    Column("capacity", ("通行能力", "容量")),
    Column("oneway", ("单行", "单行道", "单向")),
    Column("bpr_b"),
    Column("bpr_power"),
    Column("species", SPECIES_ALIASES),
    Column("trees", TREES_ALIASES),
)
ROAD_CLASS = Column("road_class", ("公路等级", "道路等级", "技术等级"))
REF = Column("ref", ("road_number", "路线编号", "路线编码"))
SETBACK = Column("setback_m", ("setback", "退距", "树距路缘"), unit="m")
WIDTH = Column("width_m", ("carriageway_width", "路面宽度"), unit="m")
ADDED_ROAD_COLUMNS = (ROAD_CLASS, REF, SETBACK, WIDTH)
DEFAULTS = {"speed_kmh": 60.0, "capacity": 9000.0, "bpr_b": 0.15, "bpr_power": 4.0}

_NOWHERE = np.zeros((2, 2))
_GAP_KM = 0.001


def table_of_layer(layer: Layer, columns: Iterable[Column] = ROAD_COLUMNS) -> Table:
    labels = layer.places or [f"feature {number + 1}" for number in range(len(layer))]
    rows = [[row[name] for name in layer.columns] for row in layer.rows]
    table = Table(layer.name, layer.columns, rows, tuple(columns), labels)
    table.warnings += layer.warnings
    return table


def network_of(
    table: Table, geometries: Any, listed: Nodes | None, strict: bool
) -> tuple[Network, list[Source]]:
    """The network, and what was assumed of it. It is sound only if the table has no faults afterwards."""
    if not len(table):
        table.fault(None, "it holds no roads", "Give it a line for each road segment")
        table.raise_faults()
    ids = filled_ids(table, "S")
    table.name_rows(table.text("id"))
    lines = [_line(table, row, geometry) for row, geometry in enumerate(geometries)]
    nodes, from_node, to_node = join_segments(table, np.array([line[[0, -1]] for line in lines]), listed)
    length_km = table.numbers("length_km", np.nan, least=0, most=40_000)
    for row in np.flatnonzero(np.isnan(length_km)):
        length_km[row] = Geod(ellps="WGS84").line_length(*lines[row].T.tolist()) / 1000
    setback_m = added_metres(table, SETBACK, strict, least=0, most=WIDEST_M)
    width_m = added_metres(table, WIDTH, strict, above=0, most=WIDEST_M)
    assumed = [
        assumed_column(column, local_column, f"{default:g}", count, len(table))
        for column, local_column, values, default in (
            ("setback_m", "树木退距（米）", setback_m, DEFAULT_SETBACK_M),
            ("width_m", "路面宽度（米）", width_m, DEFAULT_WIDTH_M),
        )
        if strict and (count := int(np.isnan(values).sum()))
    ]
    network = Network(
        node_ids=nodes.ids,
        node_lon=nodes.lon,
        node_lat=nodes.lat,
        segment_ids=ids,
        segment_names=tuple(table.text("name")),
        from_node=from_node,
        to_node=to_node,
        length_km=length_km,
        speed_kmh=_or_assumed(table, "speed_kmh", "车速（km/h）", assumed),
        capacity=_or_assumed(table, "capacity", "通行能力", assumed),
        oneway=table.flags("oneway", default=False),
        bpr_b=table.numbers("bpr_b", DEFAULTS["bpr_b"], least=0, most=1e6),
        bpr_power=table.numbers("bpr_power", DEFAULTS["bpr_power"], least=0, most=20),
        road_class=added_text(table, ROAD_CLASS, strict),
        ref=added_text(table, REF, strict),
        setback_m=np.nan_to_num(setback_m, nan=DEFAULT_SETBACK_M),
        width_m=np.nan_to_num(width_m, nan=DEFAULT_WIDTH_M),
        vertices=np.concatenate(lines),
        vertex_start=np.cumsum([0, *map(len, lines)], dtype=np.int64),
    )
    return network, assumed


def road_records(network: Network, with_additions: bool) -> list[dict[str, Any]]:
    """The columns that describe the network. Those of format 2 are left out where they say nothing."""
    columns = {
        "id": network.segment_ids,
        "name": network.segment_names,
        "from_node": [network.node_ids[node] for node in network.from_node],
        "to_node": [network.node_ids[node] for node in network.to_node],
    }
    for name in ("length_km", "speed_kmh", "capacity", "oneway", "bpr_b", "bpr_power"):
        columns[name] = getattr(network, name).tolist()
    columns |= {name: getattr(network, name) for name in ("road_class", "ref") if any(getattr(network, name))}
    for name, default in (("setback_m", DEFAULT_SETBACK_M), ("width_m", DEFAULT_WIDTH_M)):
        if with_additions or (getattr(network, name) != default).any():
            columns[name] = getattr(network, name).tolist()
    return [dict(zip(columns, values, strict=True)) for values in zip(*columns.values(), strict=True)]


def lines_geojson(features: Iterable[tuple[Mapping[str, Any], Floats]]) -> bytes:
    """One feature a line of text, from properties and vertices. Numbers keep every bit."""
    lines = (
        {
            "type": "Feature",
            "properties": fields,
            "geometry": {"type": "LineString", "coordinates": line.tolist()},
        }
        for fields, line in features
    )
    body = ",\n".join(json.dumps(line, ensure_ascii=False, allow_nan=False) for line in lines)
    return f'{{"type": "FeatureCollection", "features": [\n{body}\n]}}\n'.encode("utf-8", "replace")


def filled_ids(table: Table, prefix: str) -> tuple[str, ...]:
    """A row with no id is numbered."""
    ids = table.ids("id", required=False)
    taken = set(ids)
    for row in (row for row, given in enumerate(ids) if not given):
        ids[row] = f"{prefix}{row + 1}"
        while ids[row] in taken:
            ids[row] += "a"
    return tuple(ids)


def _or_assumed(table: Table, column: str, local_column: str, assumed: list[Source]) -> Floats:
    values = table.numbers(column, np.nan, above=0)
    if count := int(np.isnan(values).sum()):
        assumed.append(assumed_column(column, local_column, f"{DEFAULTS[column]:g}", count, len(table)))
    return np.where(np.isnan(values), DEFAULTS[column], values)


def _line(table: Table, row: int, geometry: Any) -> Floats:
    kind = "nothing" if geometry is None or geometry.is_empty else geometry.geom_type
    if kind == "LineString":
        return shapely.get_coordinates(geometry)
    parts = [] if kind == "nothing" else [part for part in shapely.get_parts(geometry) if not part.is_empty]
    if not parts or any(part.geom_type != "LineString" for part in parts):
        cause = "it has no line" if kind == "nothing" else f"it is a {kind}, not a line"
        table.fault(row, cause, "Draw the road as a line, or delete the feature")
        return _NOWHERE
    line, gap_km = _chain([shapely.get_coordinates(part) for part in parts])
    if gap_km > _GAP_KM:
        table.warnings.append(
            f"{table.place(row)}: its parts were joined across gaps of {gap_km:.3f} km. "
            "If they are separate roads, split them, or build the study with `windfirm new`."
        )
    return line


def _chain(parts: list[Floats]) -> tuple[Floats, float]:
    """The parts end to end, keeping the direction of the first, and the length of the gaps between them."""
    line, gap_km = parts.pop(0), 0.0
    while parts:
        tips = on_globe_km(*np.array([part[[0, -1]] for part in parts]).transpose(2, 0, 1))
        apart = np.linalg.norm(on_globe_km(*line[[-1, 0]].T)[:, None, None] - tips, axis=-1)
        at_start, nearest, by_last = np.unravel_index(apart.argmin(), apart.shape)
        part = parts.pop(nearest)[:: -1 if by_last else 1][int(apart.min() == 0) :]
        line = np.concatenate([part[::-1], line] if at_start else [line, part])
        gap_km += apart.min()
    return line, gap_km
