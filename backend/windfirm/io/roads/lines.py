"""A road file's features as lines with speeds, capacities and trees."""

from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

import numpy as np
import shapely
from pyproj import Geod

from windfirm.arrays import Floats
from windfirm.errors import InputError, Problem, suggest
from windfirm.io.layers.layer import Layer
from windfirm.io.roads.attributes import (
    directions,
    lengths_km,
    levels,
    mapped_table,
    plain_text,
    positive,
    raise_faults,
)
from windfirm.io.table import Table
from windfirm.network.classes import CLASSES, RoadClass, chosen_classes, class_of
from windfirm.network.naming import number_in
from windfirm.network.road import UNKNOWN_SPECIES, Dropped, Road, along_m
from windfirm.schemas.new_study import RoadField
from windfirm.study.edits import WIDEST_M
from windfirm.study.geometry import MetreGrid
from windfirm.study.names import species_names
from windfirm.study.settings import StudyFormat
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
    assumed_speeds: Counter[RoadClass]  # features, by class
    assumed_capacities: Counter[RoadClass]
    assumed_widths: Counter[RoadClass]
    assumed_setbacks: Counter[RoadClass]
    warnings: list[str]


def lines_of_layer(
    layer: Layer,
    mapping: Mapping[RoadField, str],
    road_classes: Collection[str],
    species: Species,
    spacing_m: float,
    format: StudyFormat,
) -> Lines:
    parts = [line_parts(geometry) for geometry in layer.geometries]
    drawn = [at for at, lines in enumerate(parts) if lines]
    if not drawn:
        raise InputError(
            Problem(layer.name, "it holds no lines", "Give a file in which roads are drawn as lines")
        )
    plane = MetreGrid.around(np.vstack([line for lines in parts for line in lines]))
    features, unwanted = _by_class(layer, mapping, drawn, road_classes)
    table = mapped_table(layer, mapping, features)
    drawn_km = np.array([_length_km(parts[at]) for at in features])
    kinds = [class_of(text) for text in table.text("road_class")]
    speed_kmh, capacity = positive(table, "speed_kmh", 1000), positive(table, "capacity", 1e12)
    length_km = np.maximum(lengths_km(table, mapping.get("length_km", ""), drawn_km), _SHORTEST_KM)
    described = _described(table, length_km, speed_kmh, capacity, kinds, species, spacing_m)
    width_m, setback_m = (
        positive(table, "width_m", WIDEST_M),
        table.numbers("setback_m", np.nan, least=0, most=WIDEST_M),
    )
    if format > 1:
        described = _with_sizes(described, table, width_m, setback_m, kinds)
    direction, has_nodes = directions(table), _has_nodes(table)
    raise_faults(table, mapping)

    def name_of(feature: int) -> str:
        return plain_text(layer.rows[feature][mapping["name"]]) if "name" in mapping else ""

    roads = []
    dropped = [
        Dropped(Road(plane.metres(line), _length_km([line]), 0, 0, name=name_of(at)), "road_class")
        for at in unwanted
        for line in parts[at]
    ]
    for at, road, way in zip(features, described, direction.tolist(), strict=True):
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
    return Lines(
        roads,
        dropped,
        plane,
        has_nodes,
        has_tree_counts=any(table.text("trees")),
        assumed_speeds=Counter(kinds[row] for row in np.flatnonzero(np.isnan(speed_kmh))),
        assumed_capacities=Counter(kinds[row] for row in np.flatnonzero(np.isnan(capacity))),
        assumed_widths=Counter(kinds[row] for row in np.flatnonzero(np.isnan(width_m)) if format > 1),
        assumed_setbacks=Counter(kinds[row] for row in np.flatnonzero(np.isnan(setback_m)) if format > 1),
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


def _by_class(
    layer: Layer, mapping: Mapping[RoadField, str], features: list[int], wanted: Collection[str]
) -> tuple[list[int], list[int]]:
    """The features of the wanted classes, and the others."""
    if wanted and "road_class" not in mapping:
        remedy = "Say which column holds the class (--column road_class=NAME), or choose no classes"
        raise InputError(
            Problem(layer.name, "classes were chosen, but no column is known to hold them", remedy)
        )
    texts = mapped_table(layer, {f: c for f, c in mapping.items() if f == "road_class"}, features).text(
        "road_class"
    )
    counts = Counter(texts)
    known = {word.casefold() for word in (*counts, *(kind.name for kind in CLASSES), "unknown")}
    listing = f"Choose classes (--classes) from: {', '.join(text[:40] for text, _ in counts.most_common(30))}"
    chosen = chosen_classes(counts, wanted)
    problems = [
        Problem(layer.name, f"no road is of class '{word}'", suggest(word, counts, listing))
        for word in wanted
        if word.casefold() not in known and class_of(word).name == "unknown"
    ]
    if problems or not chosen:
        raise InputError(*problems or [Problem(layer.name, "no road is of a class that is kept", listing)])
    pairs = list(zip(features, texts, strict=True))
    return [at for at, text in pairs if text in chosen], [at for at, text in pairs if text not in chosen]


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
    kinds: list[RoadClass],
    species: Species,
    spacing_m: float,
) -> list[Road]:
    """Each feature as a road that has no points yet."""
    standing = table.lookup("species", species_names(species), required=False)
    counts = table.numbers("trees", np.nan, least=0, most=1e9)
    counts = np.where(np.isnan(counts), length_km * 1000 / spacing_m, counts)
    names = [(*species.ids, UNKNOWN_SPECIES)[index] for index in standing]
    columns = {
        "length_km": length_km.tolist(),
        "speed_kmh": np.where(np.isnan(speed_kmh), [kind.speed_kmh for kind in kinds], speed_kmh).tolist(),
        "capacity": np.where(np.isnan(capacity), [kind.capacity for kind in kinds], capacity).tolist(),
        "trees": [{name: count} for name, count in zip(names, counts.tolist(), strict=True)],
        "id": table.text("id"),
        "name": table.text("name"),
        "start": table.text("from_node"),
        "end": table.text("to_node"),
        "level": levels(table),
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
