"""A scheme file: one row for each replanted segment."""

from dataclasses import replace
from pathlib import Path

from windfirm.arrays import Ints
from windfirm.errors import InputError
from windfirm.io.columns import Column
from windfirm.io.study_files.planting import SEGMENT
from windfirm.io.study_files.roads import SPECIES_ALIASES, table_of_layer
from windfirm.io.table import read_table
from windfirm.io.vector import read_layer
from windfirm.study.names import segment_names, species_names
from windfirm.study.scheme import scheme_of
from windfirm.study.study import Study

SCHEME_COLUMNS = (
    replace(SEGMENT, aliases=(*SEGMENT.aliases, "id")),
    Column("species", ("to_species", "new_species", "改种树种", "新树种", *SPECIES_ALIASES), True),
)
_LAYER_SUFFIXES = (".geojson", ".json", ".gpkg", ".shp")


def read_scheme(path: Path, study: Study) -> Ints:
    """From a table, or from any export of a scheme."""
    is_layer = path.suffix.lower() in _LAYER_SUFFIXES
    table = table_of_layer(read_layer(path), SCHEME_COLUMNS) if is_layer else read_table(path, SCHEME_COLUMNS)
    if is_layer and not len(table):
        return scheme_of(study, {})
    segments = table.lookup("segment", segment_names(study.network))
    kinds = table.lookup("species", species_names(study.species))
    plan, places = {}, {}
    for row, (segment, kind) in enumerate(zip(segments, kinds, strict=True)):
        segment_id = study.network.segment_ids[segment]
        if segment >= 0 and segment_id in plan:
            table.fault(row, f"segment '{segment_id}' is listed twice", "Keep one row for each segment")
        elif segment >= 0 and kind >= 0:
            plan[segment_id], places[segment_id] = study.species.ids[kind], table.place(row)
    try:
        scheme = scheme_of(study, plan, places)
    except InputError as error:
        table.problems += error.problems
    table.raise_faults()
    return scheme
