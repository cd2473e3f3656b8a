"""The species of a new study: those on offer, the one that stands in, and those that the study keeps."""

from dataclasses import replace

import numpy as np

from windfirm.errors import InputError, Problem
from windfirm.io.flora import bundled_flora
from windfirm.io.places import Place
from windfirm.io.study_files.planting import typical_species
from windfirm.io.study_files.prices import check_currency
from windfirm.io.study_files.species import SPECIES_COLUMNS, bundled_species
from windfirm.io.table import Table
from windfirm.network.assembly import tree_table
from windfirm.schemas.new_study import NewStudyOptions
from windfirm.study.matching import UNKNOWN, Matcher
from windfirm.study.settings import Source
from windfirm.study.species import Species
from windfirm.study.study import Study
from windfirm.workflows.new import sources
from windfirm.workflows.new.draft import Draft


def adopt_own_species(draft: Draft, table: Table, currency: str) -> None:
    check_currency(table, SPECIES_COLUMNS, currency, strict=True)
    table.raise_faults()
    draft.warnings += table.warnings
    draft.sources.append(sources.given("species", table.source))


def main_species(draft: Draft, species: Species, is_own: bool, place: Place, options: NewStudyOptions) -> int:
    """The planner's choice; or else the commonest of the known trees, or the one that the place suggests."""
    matcher = Matcher(species, bundled_flora())
    if name := options.main_species:
        if (chosen := matcher.chosen(name)) == UNKNOWN:
            raise InputError(
                Problem("the main species", f"there is no species '{name}'", matcher.remedy(name))
            )
        return chosen
    known = tree_table(draft.roads, species.ids)[0].sum(axis=0)
    if known.any():
        return int(known.argmax())
    if options.local and (suggested := matcher.chosen(place.main_species)) != UNKNOWN:
        return suggested
    return typical_species(species if is_own else bundled_species(options.format), known)


def without_idle_species(study: Study) -> Study:
    """Of the bundled table, a study keeps the example's species, and those that stand along its roads."""
    is_usual = np.isin(study.species.ids, bundled_species(study.settings.format).ids)
    kept, heights = np.flatnonzero(is_usual | study.trees.any(axis=0)), study.surveyed_height_m
    added = [_further_species(count)] if (count := len(kept) - int(is_usual.sum())) else []
    return replace(
        study,
        settings=study.settings.model_copy(update={"sources": (*study.settings.sources, *added)}),
        species=study.species.taken(kept),
        trees=study.trees.take(kept, axis=1),
        surveyed_height_m=None if heights is None else heights.take(kept, axis=1),
    )


def _further_species(count: int) -> Source:
    return Source(
        layer="species",
        status="assumed",
        text=f"Species beyond the example's ({count}) come from the bundled table. Their curves, heights and"
        " prices are model-estimated from what is generally reported of them, and are not fitted to surveys.",
        local_text=f"另有 {count} 个树种取自内置树种表。"
        "其倒伏曲线、树高和价格由模型依据一般认识估计，未经调查数据拟合。",
        remedy="Correct them in species.csv, or fit the curves to your own survey with windfirm calibrate.",
        local_remedy="在 species.csv 中修改，或用 windfirm calibrate 按本单位的调查数据拟合曲线。",
    )
