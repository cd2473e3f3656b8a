"""The measures that a new study offers beside replanting."""

from dataclasses import replace
from pathlib import Path

from windfirm.io.example import example_files
from windfirm.io.study_files.measures import MEASURE_COLUMNS, measures_of
from windfirm.io.study_files.species import bundled_species
from windfirm.io.table import read_table
from windfirm.study.edits import measure_id_fault
from windfirm.study.settings import Settings
from windfirm.study.species import Species
from windfirm.study.works import Measure
from windfirm.workflows.new import sources
from windfirm.workflows.new.draft import Draft


def settle_measures(draft: Draft, path: Path | None, species: Species, base: Settings) -> tuple[Measure, ...]:
    """The planner's own; or else, in format 2, those of the example."""
    if path:
        table = read_table(path, MEASURE_COLUMNS)
        measures = measures_of(table, species)
        draft.warnings += table.warnings
        draft.sources.append(sources.given("economics", path.name))
        return measures
    if base.format == 1:
        return ()
    files, example_species = example_files(base.format), bundled_species(base.format)
    # Their prices are in yuan. In another currency they keep their ratio to the cost of replacing a tree.
    rate = 1 if base.currency == "CNY" else _mean_cost(species) / _mean_cost(example_species)
    measures = tuple(
        replace(measure, cost_per_tree=float(f"{rate * measure.cost_per_tree:.2g}"))
        for measure in measures_of(read_table(files["measures.csv"], MEASURE_COLUMNS), example_species)
        if not measure_id_fault(measure.id, species.ids)
    )
    draft.sources += [sources.assumed_measures(measures, base.currency)] if measures else []
    return measures


def _mean_cost(species: Species) -> float:
    return float((species.price + species.removal_fee).mean())
