"""A road file as read, and which of its columns holds what."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from windfirm.errors import InputError, Problem, suggest
from windfirm.io.columns import Column, fold, match_header
from windfirm.io.layers.layer import Layer
from windfirm.io.roads.directions import holds_directions
from windfirm.io.study_files.roads import REF, SETBACK, SPECIES_ALIASES, TREES_ALIASES, WIDTH
from windfirm.schemas.new_study import RoadField
from windfirm.study.settings import Source, StudyFormat


@dataclass(frozen=True, eq=False)
class RoadFile:
    layer: Layer
    title: str = ""  # where the file's name says nothing
    is_osm: bool = False  # so lines meet only at shared vertices, and bare speeds are in km/h
    zone_nodes: dict[str, str] | None = None  # the file's own zones, and the node of each
    demand: Path | None = None
    assumed: tuple[Source, ...] = ()
    credit: str = ""
    unread_classes: Counter[str] = field(default_factory=Counter)  # features that a huge file has besides


# The surest spelling comes first.
_SPELLINGS: dict[RoadField, str] = {
    "id": "segment_id segment road_id link_id linearid osm_id 路段编号 编号 路段编码 路线编号 道路编号"
    " id_tramo",
    "name": "road_name fullname street_name street st_name rd_name 名称 路名 道路名称 路段名称 路线名称"
    " 线路名称 nombre_vía nombre_la_vía nombre_calle nombre_la_calle nombre_carretera"
    " nombre calle vía ref",
    "road_class": "highway fclass class mtfcc facility_type link_type_name link_type road_type"
    " functional_class func_class 技术等级 道路等级 公路等级 行政等级 等级 道路类型 tipo_vía tipo_carretera"
    " clase clasificación categoría jerarquía type tipo",
    "from_node": "from_node_id fnode a_node u source 起点节点 起点编号 nodo_origen nodo_inicial",
    "to_node": "to_node_id tnode b_node v target 终点节点 终点编号 nodo_destino nodo_final",
    "length_km": "length_m length_mi length_ft len_km length distance 长度 里程 路段长度"
    " longitud longitud_km longitud_m largo",
    "speed_kmh": "speed_kph speed_mph speed free_speed speed_ab ab_speed avgspeed design_speed 车速 速度"
    " 设计速度 设计车速 speed_limit speed_limit_mph speed_limit_kmh posted_speed 限速 速限 maxspeed"
    " velocidad velocidad_kmh velocidad_mph velocidad_máxima límite_velocidad",
    "capacity": "capacity_ab ab_capacity capacity_vph hourly_capacity daily_capacity 通行能力 容量 capacidad",
    "lanes": "lanes_ab ab_lanes num_lanes number_of_lanes lane_count through_lanes 车道数 車道數"
    " carriles número_carriles",
    "open_to": "motor_vehicle allowed_uses modes",
    "oneway": "dir_travel 单行 单行道 单向 是否单行 sentido_único una_vía direction dir sentido",
    "bridge": "is_bridge 桥梁 是否桥梁 桥 橋梁 高架 puente",
    "tunnel": "is_tunnel 隧道 是否隧道 túnel",
    "level": "layer z_level 层级",
    "species": " ".join([*SPECIES_ALIASES, "行道树"]),
    "trees": " ".join(TREES_ALIASES),
    "bpr_b": "vdf_alpha vdf_alpha1",
    "bpr_power": "vdf_beta vdf_beta1",
}
_MAY_BE_BEARINGS = ("direction", "dir", "sentido")
_CUT_AT_BYTES = (9, 10)  # a shapefile's headers, less any half of a character
# A column called "level" is far more often a grade of road than a height.
_COLUMNS = [
    Column("stacking" if field == "level" else field, tuple(words.split()))
    for field, words in _SPELLINGS.items()
]


# Format 2 reads these too. Their columns may also serve another field, as a road's number does its name.
_ADDED_COLUMNS: dict[RoadField, Column] = {
    "ref": replace(REF, aliases=(*REF.aliases, "route_number", "route_no", "ruta", "número ruta")),
    "setback_m": replace(SETBACK, aliases=(*SETBACK.aliases, "retranqueo")),
    "width_m": replace(WIDTH, aliases=(*WIDTH.aliases, "ancho calzada")),
}


def column_mapping(
    layer: Layer, chosen: Mapping[RoadField, str], format: StudyFormat
) -> dict[RoadField, str]:
    """The column for each field: the user's choice, or else a guess. Choosing "" leaves a field out."""
    listing = f"Its columns are: {', '.join(layer.columns) or 'none'}"
    problems = [
        Problem(
            layer.name, f"it has no column '{column}' for {field}", suggest(column, layer.columns, listing)
        )
        for field, column in chosen.items()
        if column and column not in layer.columns
    ]
    if problems:
        raise InputError(*problems)
    free = [column for column in layer.columns if column not in chosen.values()]
    found = match_header([_uncut(layer, column) for column in free], _COLUMNS)
    guessed = {
        field: free[found[column.name][0]]
        for field, column in zip(_SPELLINGS, _COLUMNS, strict=True)
        if column.name in found
    }
    if fold(column := guessed.get("oneway", "")) in _MAY_BE_BEARINGS and not holds_directions(
        {row[column] for row in layer.rows}
    ):
        del guessed["oneway"]
    if {"u", "v", "from", "to"} <= set(free):  # in OSMnx's undirected graphs, u and v are in no order
        guessed |= {"from_node": "from", "to_node": "to"}
    added = match_header([_uncut(layer, column) for column in layer.columns], tuple(_ADDED_COLUMNS.values()))
    guessed |= {field: layer.columns[added[field][0]] for field in _ADDED_COLUMNS if field in added}
    mapping = {
        field: column
        for field, column in (guessed | dict(chosen)).items()
        if column and (format > 1 or field not in _ADDED_COLUMNS)
    }
    if "from_node" not in mapping or "to_node" not in mapping:
        return {field: column for field, column in mapping.items() if not field.endswith("_node")}
    return mapping


def column_of_way_back(layer: Layer, column: str) -> str:
    """In a model's links, `speed_ba` for `speed_ab`. Empty if there is none."""
    name = fold(column)
    wanted = (
        "ba" + name[2:]
        if name.startswith("ab")
        else {"capacitya": "capacityb"}.get(name, re.sub("ab$", "ba", name))
    )
    return next((other for other in layer.columns if other != column and fold(other) == wanted), "")


def _uncut(layer: Layer, column: str) -> str:
    """The known spelling of which a shapefile kept only the start."""
    if not layer.name.lower().endswith(".shp") or len(column.encode()) not in _CUT_AT_BYTES:
        return column
    known = [name for each in (*_COLUMNS, *_ADDED_COLUMNS.values()) for name in (each.name, *each.aliases)]
    if fold(column) in map(fold, known) or (column.isascii() and len(column) < max(_CUT_AT_BYTES)):
        return column
    return next((name for name in known if fold(column) and fold(name).startswith(fold(column))), column)
