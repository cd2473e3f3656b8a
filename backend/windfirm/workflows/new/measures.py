"""The measures that a new study offers beside replanting."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from windfirm.io.example import example_files
from windfirm.io.study_files.measures import MEASURE_COLUMNS, measures_of
from windfirm.io.study_files.prices import check_currency
from windfirm.io.study_files.species import bundled_species
from windfirm.io.table import read_table
from windfirm.schemas.new_study import LocalCosts
from windfirm.study.edits import measure_id_fault
from windfirm.study.settings import StudyFormat
from windfirm.study.species import Species
from windfirm.study.works import Measure
from windfirm.workflows.new import sources
from windfirm.workflows.new.costs import scaled
from windfirm.workflows.new.draft import Draft


def settle_measures(
    draft: Draft, path: Path | None, species: Species, format: StudyFormat, costs: LocalCosts
) -> tuple[Measure, ...]:
    """The planner's own; or else, in format 2, those of the example."""
    if path:
        table = read_table(path, MEASURE_COLUMNS)
        check_currency(table, MEASURE_COLUMNS, costs.currency, strict=True)
        measures = measures_of(table, species)
        draft.warnings += table.warnings
        draft.sources.append(sources.given("economics", path.name))
        return measures
    if format == 1:
        return ()
    table = read_table(example_files(format)["measures.csv"], MEASURE_COLUMNS)
    measures = tuple(
        _at_local_price(measure, costs)
        for measure in measures_of(table, bundled_species(format))
        if not measure_id_fault(measure.id, species.ids)
    )
    draft.sources += [sources.assumed_measures(measures, costs.currency)] if measures else []
    return measures


def _at_local_price(measure: Measure, costs: LocalCosts) -> Measure:
    """Digging goes with the cost of planting, and cutting with that of removal."""
    follows = "planting_cost" if measure.replants else "removal_cost"
    return replace(measure, cost_per_tree=scaled(np.array([measure.cost_per_tree]), costs, follows, 2).item())
