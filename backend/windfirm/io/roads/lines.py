"""A road file's features as lines with speeds, capacities and trees."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

import numpy as np
import shapely
from pyproj import Geod

from windfirm.arrays import Bools, Floats, Ints
from windfirm.errors import InputError, Problem, suggest
from windfirm.io.columns import fold
from windfirm.io.flora import bundled_flora
from windfirm.io.layers.layer import Layer
from windfirm.io.notes import note_assumed, note_unread
from windfirm.io.roads.attributes import (
    is_closed_to_cars,
    lengths_km,
    levels,
    mapped_table,
    marked,
    metres,
    positive,
    raise_faults,
    texts_of,
)
from windfirm.io.roads.directions import ways_of_codes
from windfirm.io.roads.road_file import RoadFile, column_of_way_back
from windfirm.io.roads.traffic import capacities, speeds_kmh
from windfirm.io.table import Table
from windfirm.network.build import drawn_from_start
from windfirm.network.classes import ALL_CLASSES, NO_ROAD, RoadClass, chosen_classes, class_of
from windfirm.network.naming import number_in
from windfirm.network.road import AFLOAT, UNKNOWN_SPECIES, Dropped, DropReason, Road, along_m
from windfirm.schemas.new_study import CapacityPeriod, NewStudyOptions, RoadField
from windfirm.study.edits import WIDEST_M
from windfirm.study.geometry import MetreGrid
from windfirm.study.matching import Matcher
from windfirm.study.names import species_names
from windfirm.study.species import Species

_GLOBE = Geod(ellps="WGS84")
_SHORTEST_M = 0.05
_SHORTEST_KM = 0.001  # for a link between two nodes at one place


@dataclass(frozen=True, eq=False)
class Lines:
    roads: list[Road]
    dropped: list[Dropped]
    plane: MetreGrid
    has_nodes: bool
    has_tree_counts: bool
    capacity_period: CapacityPeriod
    assumed_speeds: Counter[RoadClass]  # features, by class
    assumed_capacities: Counter[RoadClass]
    assumed_widths: Counter[RoadClass]
    assumed_setbacks: Counter[RoadClass]
    warnings: list[str]


def lines_of_file(
    road_file: RoadFile,
    mapping: Mapping[RoadField, str],
    options: NewStudyOptions,
    species: Species,
    spacing_m: float,
) -> Lines:
    layer, column_of = road_file.layer, defaultdict(str, mapping)
    parts = [line_parts(geometry) for geometry in layer.geometries]
    drawn = [at for at, lines in enumerate(parts) if lines]
    if not drawn:
        raise InputError(
            Problem(layer.name, "it holds no lines", "Give a file in which roads are drawn as lines")
        )
    plane = MetreGrid.around(np.vstack([line for lines in parts for line in lines]))
    left_out = _left_out(layer, mapping, drawn, options.road_classes)
    features = [at for at in drawn if at not in left_out]
    codes = texts_of(layer, column_of["oneway"])
    way_of = ways_of_codes(layer.name, column_of["oneway"], set(codes), road_file.is_osm)
    ways = np.array([way_of.get(codes[at].casefold(), 0) for at in features])
    table = mapped_table(layer, mapping, features, ways.tolist())
    table.fault_rows(
        np.array([codes[at].casefold() not in way_of for at in features]),
        lambda row: (
            f"oneway is '{codes[features[row]][:40]}'",
            "Write yes, no, or -1 for against the line's direction",
        ),
    )
    kinds = [class_of(text) for text in table.text("road_class")]
    is_tag = road_file.is_osm or ("highway" in layer.columns and column_of["speed_kmh"] == "maxspeed")
    speed_unit = options.speed_unit or ("km/h" if is_tag else None)
    speed_kmh = speeds_kmh(table, column_of["speed_kmh"], speed_unit, plane)
    lanes = _lanes_each_way(layer, table, column_of["lanes"], ways)
    capacity = capacities(table, column_of["capacity"], kinds, lanes, options.capacity_period)
    drawn_km = np.array([_length_km(parts[at]) for at in features])
    length_km = np.maximum(lengths_km(table, column_of["length_km"], drawn_km), _SHORTEST_KM)
    is_bare = _are_bare(layer, table, features, kinds)
    described = _described(table, length_km, speed_kmh, capacity.each_way, is_bare, kinds, species, spacing_m)
    width_m = positive(table, "width_m", metres(table, "width_m", column_of["width_m"], WIDEST_M))
    setback_m = metres(table, "setback_m", column_of["setback_m"], WIDEST_M)
    if has_sizes := options.format > 1:
        described = _with_sizes(described, table, width_m, setback_m, kinds)
    has_nodes = _has_nodes(table)
    raise_faults(table, mapping)
    _note_unread(layer, mapping)

    roads, names = [], texts_of(layer, column_of["name"])
    dropped = [
        Dropped(Road(plane.metres(line), _length_km([line]), 0, 0, name=names[at]), reason)
        for at, reason in left_out.items()
        for line in parts[at]
    ]
    for at, road, way in zip(features, described, ways.tolist(), strict=True):
        for part in _placed(
            replace(road, oneway=bool(way)), [plane.metres(line) for line in parts[at]], has_nodes
        ):
            if along_m(part.points)[-1] < _SHORTEST_M and part.start == part.end:
                dropped.append(Dropped(part, "no_length"))
            else:
                roads.append(part.reversed() if way < 0 else part)
    if not roads:
        raise InputError(
            Problem(layer.name, "none of its lines has any length", "Draw each road from end to end")
        )
    if has_nodes and road_file.is_osm:
        roads = _one_way_as_drawn(roads)

    def by_class(is_assumed: Bools) -> Counter[RoadClass]:
        return Counter(kinds[row] for row in np.flatnonzero(is_assumed))

    planted = has_sizes & ~is_bare
    return Lines(
        roads,
        dropped,
        plane,
        has_nodes,
        has_tree_counts=any(table.text("trees")),
        capacity_period=capacity.period,
        assumed_speeds=by_class(np.isnan(speed_kmh)),
        assumed_capacities=by_class(capacity.is_assumed),
        assumed_widths=by_class(np.isnan(width_m) & planted),
        assumed_setbacks=by_class(np.isnan(setback_m) & planted),
        warnings=[*layer.warnings, *_not_lines(layer, parts), *table.warnings],
    )


def line_parts(geometry: shapely.Geometry | None) -> list[Floats]:
    if geometry is None or geometry.is_empty:
        return []
    if geometry.geom_type == "LineString":
        return [shapely.get_coordinates(geometry)]
    return [line for part in getattr(geometry, "geoms", ()) for line in line_parts(part)]


def _length_km(lines: list[Floats]) -> float:
    return sum(_GLOBE.line_length(*line.T.tolist()) for line in lines) / 1000


def _not_lines(layer: Layer, parts: list[list[Floats]]) -> list[str]:
    others = [at for at, lines in enumerate(parts) if not lines]
    note = f"it has no line, and was left out ({len(others)} such in all)."
    return [f"{layer.place(others[0])}: {note}"] if others else []


def _left_out(
    layer: Layer, mapping: Mapping[RoadField, str], features: list[int], wanted: Collection[str]
) -> dict[int, DropReason]:
    """The features that are of no wanted class, or that cars may not use."""
    if wanted and "road_class" not in mapping:
        remedy = "Say which column holds the class (--column road_class=NAME), or choose no classes"
        raise InputError(
            Problem(layer.name, "classes were chosen, but no column is known to hold them", remedy)
        )
    texts = texts_of(layer, mapping.get("road_class"))
    counts = Counter(texts[at] for at in features)
    known = {word.casefold() for word in (*counts, *(kind.name for kind in ALL_CLASSES), "unknown")}
    listing = f"Choose classes (--classes) from: {', '.join(text[:40] for text, _ in counts.most_common(30))}"
    chosen = chosen_classes(counts, wanted)
    problems = [
        Problem(layer.name, f"no road is of class '{word}'", suggest(word, counts, listing))
        for word in wanted
        if word.casefold() not in known and class_of(word).name == "unknown"
    ]
    if problems or not chosen:
        raise InputError(*problems or [Problem(layer.name, "no road is of a class that is kept", listing)])
    column = mapping.get("open_to", "")
    users = texts_of(layer, column)
    left_out: dict[int, DropReason] = {}
    for at in features:
        if texts[at] not in chosen:
            left_out[at] = "no_road" if class_of(texts[at]) == NO_ROAD else "road_class"
        elif is_closed_to_cars(users[at], column):
            left_out[at] = "no_access"
    if len(left_out) == len(features):
        remedy = f"To keep them all the same, leave out the column '{column}' (--column open_to=)"
        raise InputError(Problem(layer.name, "none of its roads is open to cars", remedy))
    return left_out


def _lanes_each_way(layer: Layer, table: Table, column: str, ways: Ints) -> Floats:
    """Models count the lanes of each direction, and maps those of the whole road."""
    lanes = table.numbers("lanes", np.nan, least=0, most=100)
    lanes[lanes == 0] = np.nan
    is_each_way = "eachway" in fold(column) or bool(column and column_of_way_back(layer, column))
    return lanes if is_each_way else np.where(ways, lanes, lanes / 2)


def _are_bare(layer: Layer, table: Table, features: list[int], kinds: list[RoadClass]) -> Bools:
    """Where no tree can stand. OSMnx marks a whole edge as a bridge if one of the ways merged into it is."""
    is_structure = marked(table, "bridge") | marked(table, "tunnel")
    is_merged = np.array([layer.rows[at].get("osmid", "").startswith("[") for at in features])
    if count := int((is_structure & is_merged).sum()):
        note_assumed(
            layer.name,
            "other",
            f"Edges that are only in part a bridge or a tunnel ({count:,}) have trees all along.",
            f"{count:,} 条边仅部分为桥梁或隧道，按全线有树计。",
            "Give the OpenStreetMap extract itself, or a graph that was not simplified.",
            "请改用 OpenStreetMap 原始数据，或未经简化的路网图。",
        )
    return (is_structure & ~is_merged) | np.array([not kind.has_trees for kind in kinds])


def _one_way_as_drawn(roads: list[Road]) -> list[Road]:
    """In OSMnx's undirected graphs, only the line tells which of its nodes a one-way street starts at."""
    turned = drawn_from_start(roads)
    return [
        other.reversed() if road.oneway and other is not road else road
        for road, other in zip(roads, turned, strict=True)
    ]


def _note_unread(layer: Layer, mapping: Mapping[RoadField, str]) -> None:
    read = {*mapping.values(), *(column_of_way_back(layer, column) for column in mapping.values())}
    unread = (column for column in layer.columns if column not in read)
    note_unread(layer.name, [column for column in unread if any(row[column] for row in layer.rows)])


def _has_nodes(table: Table) -> bool:
    named = [bool(a and b) for a, b in zip(table.text("from_node"), table.text("to_node"), strict=True)]
    if any(named) and not all(named):
        place = table.place(named.index(False))
        table.warnings.append(
            f"{place}: it names no nodes, so all junctions were found from the lines instead."
        )
    return all(named)


def _described(
    table: Table,
    length_km: Floats,
    speed_kmh: Floats,
    capacity: Floats,
    is_bare: Bools,
    kinds: list[RoadClass],
    species: Species,
    spacing_m: float,
) -> list[Road]:
    """Each feature as a road that has no points yet."""
    standing = table.lookup(
        "species", species_names(species, Matcher(species, bundled_flora()).chosen), required=False
    )
    counts = table.numbers("trees", np.nan, least=0, most=1e9)
    is_bare = is_bare & ~(counts > 0)  # trees that were counted are there
    counts = np.where(np.isnan(counts), length_km * 1000 / spacing_m, counts)
    names = [(*species.ids, UNKNOWN_SPECIES)[index] for index in standing]
    columns = {
        "length_km": length_km.tolist(),
        "speed_kmh": np.where(np.isnan(speed_kmh), [kind.speed_kmh for kind in kinds], speed_kmh).tolist(),
        "capacity": capacity.tolist(),
        "trees": [
            {} if bare else {name: count}
            for name, count, bare in zip(names, counts.tolist(), is_bare, strict=True)
        ],
        "bare_share": is_bare.astype(float).tolist(),
        "id": table.text("id"),
        "name": table.text("name"),
        "start": table.text("from_node"),
        "end": table.text("to_node"),
        "level": np.where([kind.has_trees for kind in kinds], levels(table), AFLOAT).tolist(),
        "bpr_b": table.numbers("bpr_b", Road.bpr_b, least=0, most=1e6).tolist(),
        "bpr_power": table.numbers("bpr_power", Road.bpr_power, least=0, most=20).tolist(),
    }
    nowhere = np.zeros((0, 2))
    return [
        Road(nowhere, **dict(zip(columns, row, strict=True))) for row in zip(*columns.values(), strict=True)
    ]


def _with_sizes(
    roads: list[Road], table: Table, width_m: Floats, setback_m: Floats, kinds: list[RoadClass]
) -> list[Road]:
    width_m = np.where(np.isnan(width_m), [kind.width_m for kind in kinds], width_m)
    setback_m = np.where(np.isnan(setback_m), [kind.setback_m for kind in kinds], setback_m)
    columns = roads, table.text("road_class"), table.text("ref"), width_m.tolist(), setback_m.tolist()
    return [
        replace(
            road, road_class=road_class, ref=ref or number_in(road.name), width_m=width, setback_m=setback
        )
        for road, road_class, ref, width, setback in zip(*columns, strict=True)
    ]


def _placed(road: Road, lines: list[Floats], has_nodes: bool) -> list[Road]:
    """Between given nodes, the parts of a feature are one road. Otherwise each is a road of its own."""
    if has_nodes:
        merged = line_parts(shapely.line_merge(shapely.MultiLineString(lines))) if len(lines) > 1 else lines
        return [replace(road, points=np.vstack(merged if len(merged) == 1 else lines))]
    drawn_m = [float(along_m(line)[-1]) for line in lines]
    return [road.part(line, m / (sum(drawn_m) or 1), "", "") for line, m in zip(lines, drawn_m, strict=True)]
