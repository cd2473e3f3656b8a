"""A road file as read, and which of its columns holds what."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from windfirm.errors import InputError, Problem, suggest
from windfirm.io.columns import Column, match_header
from windfirm.io.layers.layer import Layer
from windfirm.io.study_files.roads import REF, SETBACK, SPECIES_ALIASES, TREES_ALIASES, WIDTH
from windfirm.schemas.new_study import RoadField
from windfirm.study.settings import Source, StudyFormat


@dataclass(frozen=True, eq=False)
class RoadFile:
    layer: Layer
    title: str = ""  # where the file's name says nothing
    meets_at_vertices: bool = False  # lines that cross without sharing a vertex are known not to meet
    zone_nodes: dict[str, str] | None = None  # the file's own zones, and the node of each
    demand: Path | None = None
    assumed: tuple[Source, ...] = ()
    credit: str = ""
    unread_classes: Counter[str] = field(default_factory=Counter)  # features that a huge file has besides


# The surest spelling comes first.
_SPELLINGS: dict[RoadField, str] = {
    "id": "segment_id segment road_id link_id linearid osm_id 路段编号 编号 路段编码 路线编号 道路编号",
    "name": "road_name fullname street_name street 名称 路名 道路名称 路段名称 路线名称 线路名称 ref",
    "road_class": "highway fclass class mtfcc facility_type road_type 技术等级 道路等级 公路等级 行政等级"
    " 等级 道路类型 type",
    "from_node": "from_node_id fnode a_node u source 起点节点 起点编号",
    "to_node": "to_node_id tnode b_node v target 终点节点 终点编号",
    "length_km": "length_m length_mi length_ft len_km length 长度 里程 路段长度",
    "speed_kmh": "speed_kph speed_mph speed free_speed avgspeed design_speed 车速 速度 设计速度 设计车速"
    " speed_limit 限速 maxspeed",
    "capacity": "通行能力 容量",
    "oneway": "单行 单行道 单向 是否单行",
    "bridge": "is_bridge 桥梁 是否桥梁 桥 高架",
    "tunnel": "is_tunnel 隧道 是否隧道",
    "level": "layer z_level 层级",
    "species": " ".join([*SPECIES_ALIASES, "行道树"]),
    "trees": " ".join(TREES_ALIASES),
    "bpr_b": "vdf_alpha vdf_alpha1",
    "bpr_power": "vdf_beta vdf_beta1",
}
# A column called "level" is far more often a grade of road than a height.
_COLUMNS = [
    Column("stacking" if field == "level" else field, tuple(words.split()))
    for field, words in _SPELLINGS.items()
]


# Format 2 reads these too. Their columns may also serve another field, as a road's number does its name.
_ADDED_COLUMNS: dict[RoadField, Column] = {"ref": REF, "setback_m": SETBACK, "width_m": WIDTH}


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
    found = match_header(free, _COLUMNS)
    guessed = {
        field: free[found[column.name][0]]
        for field, column in zip(_SPELLINGS, _COLUMNS, strict=True)
        if column.name in found
    }
    added = match_header(layer.columns, tuple(_ADDED_COLUMNS.values()))
    guessed |= {field: layer.columns[added[field][0]] for field in _ADDED_COLUMNS if field in added}
    mapping = {
        field: column
        for field, column in (guessed | dict(chosen)).items()
        if column and (format > 1 or field not in _ADDED_COLUMNS)
    }
    if "from_node" not in mapping or "to_node" not in mapping:
        return {field: column for field, column in mapping.items() if not field.endswith("_node")}
    return mapping
