"""What a folder of uploads would become, as the fields of an `ImportPreview`."""

from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from windfirm.api.importing.uploads import study_folder, unzip_all, whole_study
from windfirm.arrays import Floats
from windfirm.errors import InputError, Problem
from windfirm.io.layers.layer import Layer
from windfirm.io.notes import taking_notes
from windfirm.io.roads import opened_roads
from windfirm.io.roads.attributes import plain_text
from windfirm.io.roads.lines import line_parts
from windfirm.io.roads.road_file import RoadFile, column_mapping
from windfirm.io.vector import line_layers
from windfirm.network.classes import ALL_CLASSES, CLASSES, UNKNOWN_CLASS, chosen_classes, class_of
from windfirm.network.road import Road
from windfirm.schemas.new_study import ImportOptions
from windfirm.study.demand import NO_ZONES, Zones
from windfirm.study.geometry import MetreGrid
from windfirm.study.money import CURRENCIES
from windfirm.study.species import Species
from windfirm.workflows.check import check_study
from windfirm.workflows.new import study_of_roads
from windfirm.workflows.new.features import Group, features_of, report_groups
from windfirm.workflows.new.sorting import given_files, sort_files

_MOST_FEATURES = 2000
_MOST_LINES = 20_000
_MOST_COLUMNS, _MOST_CLASSES, _SAMPLES = 200, 100, 3
_MOST_PROBLEMS = 200
Fields = dict[str, Any]


def preview_of_uploads(folder: Path, options: ImportOptions, max_bytes: int) -> Fields:
    """Goes as far as it can, so that a fault is shown with all that was learnt before it."""
    found: Fields = {}
    layer = None
    try:
        unzip_all(folder, max_bytes)
        if root := study_folder(folder):
            found["is_study"] = True
            study = whole_study(folder, root, options)
            found |= _map_of_lines(map(study.network.line, range(study.network.segment_count)), study.zones)
            return found | {"check": check_study(study)}
        found["files"] = sort_files(folder, options.roles)
        files = given_files(folder, found["files"])
        found["layers"] = line_layers(files.roads) or []
        with taking_notes(), opened_roads(files.roads, options) as road_file:
            layer = road_file.layer
            found["columns"] = _samples(layer)
            found["mapping"] = column_mapping(layer, options.columns, options.format)
            if column := found["mapping"].get("road_class"):
                found["classes"] = _classes(road_file, column, options.road_classes)
            made = study_of_roads(road_file, files, options)
    except InputError as error:
        lines = [] if layer is None else [line for shape in layer.geometries for line in line_parts(shape)]
        found |= _map_of_lines(lines[:_MOST_LINES], NO_ZONES) if lines else {}
        return found | {"problems": _placed(error.problems[:_MOST_PROBLEMS], layer, found.get("bounds"))}
    found |= _map_of(report_groups(made, _MOST_FEATURES), made.plane, made.study.zones)
    found |= {"costs": made.check.costs, "currencies": list(CURRENCIES), "inventory": made.check.inventory}
    found |= {"species": _species(made.offered), "main_species": made.check.main_species}
    return found | {"check": made.check, "network": made.check.network, "storms": made.check.storms}


def _species(species: Species) -> list[Fields]:
    fields = zip(species.ids, species.names, species.local_names, species.latin_names, strict=True)
    return [dict(zip(("id", "name", "local_name", "latin_name"), each, strict=True)) for each in fields]


def _samples(layer: Layer) -> dict[str, list[str]]:
    return {
        column: list(dict.fromkeys(row[column][:40] for row in layer.rows[:500] if row[column]))[:_SAMPLES]
        for column in layer.columns[:_MOST_COLUMNS]
    }


def _classes(road_file: RoadFile, column: str, wanted: Sequence[str]) -> list[Fields]:
    """The words for a known class are chosen together, under its name. Any other word stands alone."""
    counts = Counter(plain_text(row[column]) for row in road_file.layer.rows) + road_file.unread_classes
    kept = chosen_classes(counts, wanted)
    groups: dict[str, list[str]] = {kind.name: [] for kind in (*CLASSES, *ALL_CLASSES)}
    for word, _ in counts.most_common():
        groups.setdefault(word if class_of(word) == UNKNOWN_CLASS else class_of(word).name, []).append(word)
    local_names = {kind.name: kind.local_name for kind in ALL_CLASSES}
    return [
        {
            "name": name,
            "local_name": local_names.get(name, ""),
            "words": words[:_SAMPLES],
            "features": sum(counts[word] for word in words),
            "kept": words[0] in kept,
        }
        for name, words in groups.items()
        if words
    ][:_MOST_CLASSES]


def _map_of_lines(lines: Iterable[Floats], zones: Zones) -> Fields:
    lines = list(lines)
    plane = MetreGrid.around(np.vstack(lines))
    return _map_of([("line", "", [Road(plane.metres(line), 0, 0, 0) for line in lines])], plane, zones)


def _map_of(groups: Sequence[Group], plane: MetreGrid, zones: Zones) -> Fields:
    positions = plane.running_degrees(plane.metres(np.column_stack([zones.lon, zones.lat]))).round(6).tolist()
    return {
        "features": features_of(groups, plane),
        "zones": [
            {"name": name or zone, "local_name": local_name, "position": position}
            for zone, name, local_name, position in zip(
                zones.ids, zones.names, zones.local_names, positions, strict=True
            )
        ],
        "bounds": plane.bounds(np.vstack([road.points for *_, roads in groups for road in roads])),
    }


def _placed(problems: Sequence[Problem], layer: Layer | None, bounds: Sequence[float] | None) -> list[Fields]:
    shapes = {} if layer is None else {layer.place(at): shape for at, shape in enumerate(layer.geometries)}

    def position(place: str) -> tuple[float, float] | None:
        points = shapely.get_coordinates(shapes.get(place))
        if not len(points) or bounds is None:
            return None
        points[:, 0] += 360 * np.round(((bounds[0] + bounds[2]) / 2 - points[:, 0]) / 360)
        lon, lat = points[[(len(points) - 1) // 2, len(points) // 2]].mean(axis=0).round(6).tolist()
        return lon, lat

    return [vars(problem) | {"position": position(problem.place)} for problem in problems]
