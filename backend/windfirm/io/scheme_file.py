"""A scheme file: one row for each segment that is worked on."""

from dataclasses import replace
from pathlib import Path

from windfirm.arrays import Ints
from windfirm.errors import InputError
from windfirm.io.cells import NO_VALUE, TOTALS, cell_text
from windfirm.io.columns import Column
from windfirm.io.study_files.additions import needs_additions
from windfirm.io.study_files.planting import SEGMENT
from windfirm.io.study_files.roads import SPECIES_ALIASES, table_of_layer
from windfirm.io.table import Table, read_table
from windfirm.io.vector import read_layer
from windfirm.study.names import Names, index_of, segment_names, species_names
from windfirm.study.scheme import scheme_of, work_numbers
from windfirm.study.study import Study
from windfirm.study.works import REPLANT, work_text

_SEGMENT = replace(SEGMENT, aliases=(*SEGMENT.aliases, "id"))
_SPECIES = Column("species", ("to_species", "new_species", "改种树种", "新树种", *SPECIES_ALIASES), True)
_MEASURE = Column("measure", ("measure_id", "措施", "措施编号"))
SCHEME_COLUMNS = (_SEGMENT, replace(_SPECIES, required=False), _MEASURE)
_LAYER_SUFFIXES = (".geojson", ".json", ".gpkg", ".shp")


def read_scheme(path: Path, study: Study) -> Ints:
    """From a table, or from any export of a scheme."""
    # For a study that knows no measures, a column of that name holds the planner's notes.
    knows_measures = bool(study.measures) or needs_additions(study.settings)
    columns = SCHEME_COLUMNS if knows_measures else (_SEGMENT, _SPECIES)
    is_layer = path.suffix.lower() in _LAYER_SUFFIXES
    table = table_of_layer(read_layer(path), columns) if is_layer else read_table(path, columns)
    if is_layer and not len(table):
        return scheme_of(study, {})
    if (
        len(table)
        and not table.text("segment")[-1]
        and TOTALS & {cell_text(cell).casefold() for cell in table.rows[-1]}
    ):
        table.drop_rows_without("segment", "species", "measure")
    segments = table.lookup("segment", segment_names(study.network))
    if knows_measures:
        works = _work_texts(table, study)
    else:
        kinds = table.lookup("species", species_names(study.species))
        works = [study.species.ids[kind] if kind >= 0 else "" for kind in kinds]
    plan, places = {}, {}
    for row, (segment, work) in enumerate(zip(segments, works, strict=True)):
        segment_id = study.network.segment_ids[segment]
        if segment >= 0 and segment_id in plan:
            table.fault(row, f"segment '{segment_id}' is listed twice", "Keep one row for each segment")
        elif segment >= 0 and work:
            plan[segment_id], places[segment_id] = work, table.place(row)
    try:
        scheme = scheme_of(study, plan, places)
    except InputError as error:
        table.problems += error.problems
    table.raise_faults()
    return scheme


def _work_texts(table: Table, study: Study) -> list[str]:
    """Each row's work as a plan writes it, for `scheme_of` to judge. Empty where the row is at fault."""
    if not table.has("species") and not table.has("measure"):
        table.fault(None, "the column 'species' is missing", "Add it, or a column 'measure', or both")
        return [""] * len(table)
    measures = (REPLANT, *study.measures)
    ids = [measure.id for measure in measures]
    labels = [
        (label, at) for at, each in enumerate(measures) for label in (each.name, each.local_name) if label
    ]
    known_measures = Names("measure", index_of(ids), f"Use one of: {', '.join(ids)}", labels)
    known_species, exact = species_names(study.species), work_numbers(study)

    def measure_and_species(text: str) -> tuple[str, str]:
        """What the species column says, by ids where it names something that the study has."""
        if (kind := known_species.find(text)) >= 0 and (text not in exact or text in study.species.ids):
            return "", study.species.ids[kind]
        if text.casefold() in NO_VALUE and text not in exact:
            return "", ""
        head, _, tail = (part.strip() for part in text.replace("：", ":").partition(":"))
        if (measure := known_measures.find(head)) < 0:
            return "", text
        return ids[measure], study.species.ids[kind] if (kind := known_species.find(tail)) >= 0 else tail

    texts = []
    for row, (given, text) in enumerate(zip(table.text("measure"), table.text("species"), strict=True)):
        implied, species_id = measure_and_species(text)
        measure_id = ids[at] if (at := known_measures.find(given)) >= 0 else implied
        if at < 0 and given.casefold() not in NO_VALUE:
            table.fault(row, f"there is no measure '{given}'", known_measures.remedy(given))
        elif implied and implied != measure_id:
            cause = f"measure says '{measure_id}', but species says '{text}'"
            table.fault(row, cause, "Name the measure in one of the two")
        elif not measure_id and not species_id:
            table.fault(row, "it names no species and no measure", "Fill one in, or delete the row")
        else:
            texts.append(work_text(measure_id, species_id))
            continue
        texts.append("")
    return texts
