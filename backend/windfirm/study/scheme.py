"""A scheme as an array: for each segment, an index into `Study.works`, or `KEEP`. Its cost, and its text."""

from collections.abc import Mapping

import numpy as np

from windfirm.arrays import Bools, Floats, Ints
from windfirm.errors import InputError, Problem, suggest
from windfirm.study.study import Study
from windfirm.study.works import NO_SPECIES, REPLANT, Measure, Work

KEEP = -1


def as_planted(study: Study) -> Ints:
    """The scheme that does nothing."""
    return np.full(study.network.segment_count, KEEP, dtype=np.int64)


def planted_species(works: tuple[Work, ...], scheme: Ints) -> Ints:
    """[segment]: the species that a scheme plants, or NO_SPECIES."""
    return np.array([*(work.species for work in works), NO_SPECIES])[scheme]


def without_replanting(works: tuple[Work, ...], scheme: Ints) -> Ints:
    """The part of a scheme that helps at once, with no wait for young trees."""
    return np.where(planted_species(works, scheme) == NO_SPECIES, scheme, KEEP)


def work_costs(study: Study) -> Floats:
    """[segment, work]: the whole-life cost, with later payments discounted."""
    economics = study.settings.economics
    discount = (1.0 + economics.discount_rate) ** -np.arange(economics.horizon_years)
    payments = [discount[_is_due(study, work.measure)].sum() for work in study.works]
    return _costs(study, np.array(payments))


def scheme_cost(study: Study, scheme: Ints) -> float:
    worked = np.flatnonzero(scheme != KEEP)
    return float(work_costs(study)[worked, scheme[worked]].sum())


def payments_by_year(study: Study, scheme: Ints) -> Floats:
    """[segment, year]: what is due at once and in each later year of the horizon, undiscounted."""
    worked = np.flatnonzero(scheme != KEEP)
    per_tree = np.array([work.measure.cost_per_tree * _is_due(study, work.measure) for work in study.works])
    due = np.zeros((len(scheme), per_tree.shape[1]))
    due[worked] = study.trees[worked].sum(axis=1, keepdims=True) * per_tree[scheme[worked]]
    due[worked, 0] = _costs(study, np.ones(len(study.works)))[worked, scheme[worked]]
    return due


def _is_due(study: Study, measure: Measure) -> Bools:
    """[year of the horizon]"""
    horizon = study.settings.economics.horizon_years
    return np.arange(horizon) % (measure.every_years or horizon) == 0


def _costs(study: Study, payments: Floats) -> Floats:
    """[segment, work], where each measure's own cost is paid so many times."""
    species = np.array([work.species for work in study.works])
    replants = species != NO_SPECIES
    own = payments * [work.measure.cost_per_tree for work in study.works]
    cost = np.outer(study.trees.sum(axis=1), own + replants * study.species.price[species])
    if study.settings.model.charge_removal:
        cost += np.outer((study.trees * study.species.removal_fee).sum(axis=1), replants)
    return cost


def is_possible(study: Study) -> Bools:
    """[segment, work]. It takes trees. A species must be plantable, and firmer if nothing else helps."""
    counts, species = study.trees.sum(axis=1), study.species
    standing = (study.trees * species.fragility).sum(axis=1) / np.where(counts > 0, counts, 1)
    firmer = species.fragility < standing[:, None] - 1e-13
    columns = [
        species.plantable[work.species] & (firmer[:, work.species] | work.measure.helps_by_itself)
        if work.measure.replants
        else np.ones(len(counts), dtype=np.bool_)
        for work in study.works
    ]
    return np.column_stack(columns) & (counts > 0)[:, None]


def plan_of(study: Study, scheme: Ints) -> dict[str, str]:
    """A scheme as {segment id: the work's text}."""
    return {
        study.network.segment_ids[segment]: study.works[scheme[segment]].text
        for segment in np.flatnonzero(scheme != KEEP)
    }


def work_numbers(study: Study) -> dict[str, int]:
    """Each text that names a work, with the work's index."""
    spelt_out = {f"{REPLANT.id}:{name}": at for at, name in enumerate(study.species.ids)}
    return spelt_out | {work.text: at for at, work in reversed(list(enumerate(study.works)))}


def scheme_of(study: Study, plan: Mapping[str, str], places: Mapping[str, str] | None = None) -> Ints:
    """The scheme that {segment id: a work's text} stands for. `places` says where each entry was written."""
    segment_index = {name: index for index, name in enumerate(study.network.segment_ids)}
    work_index, possible = work_numbers(study), is_possible(study)
    scheme = as_planted(study)
    problems = []
    for segment_id, text in plan.items():
        segment, work = segment_index.get(segment_id), work_index.get(text)
        if segment is None:
            cause = f"there is no segment '{segment_id}'"
            remedy = suggest(segment_id, segment_index, "Use an id from the study's roads")
        elif work is None:
            cause, remedy = why_no_work(study, text)
        elif possible[segment, work]:
            scheme[segment] = work
            continue
        else:
            cause = _why_impossible(study, segment, study.works[work])
            others = ", ".join(study.works[other].text for other in np.flatnonzero(possible[segment]))
            remedy = "Leave the segment out" + (f", or choose one of: {others}" if others else "")
        problems.append(Problem((places or {}).get(segment_id, f"plan, segment {segment_id}"), cause, remedy))
    if problems:
        raise InputError(*problems)
    return scheme


def why_no_work(study: Study, text: str) -> tuple[str, str]:
    """The cause and the remedy, for a text that names no work."""
    measures = {measure.id: measure for measure in (REPLANT, *study.measures)}
    measure_id, colon, species_id = text.partition(":")
    measure, from_table = measures.get(measure_id), "Use an id from the study's species table"
    if measure and not measure.replants:
        return f"the measure '{measure_id}' plants no species", f"Write '{measure_id}' alone"
    if measure and not species_id:
        example = f"{measure_id}:{study.species.ids[study.species.plantable.argmax()]}"
        return f"the measure '{measure_id}' needs a species to plant", f"Name one, as in '{example}'"
    if measure:
        return f"there is no species '{species_id}'", suggest(species_id, study.species.ids, from_table)
    if colon:
        remedy = suggest(measure_id, measures, f"Use one of: {', '.join(measures)}")
        return f"there is no measure '{measure_id}'", remedy
    if study.measures:
        remedy = suggest(text, [*study.species.ids, *measures], f"{from_table} or measures table")
        return f"there is no species or measure '{text}'", remedy
    return f"there is no species '{text}'", suggest(text, study.species.ids, from_table)


def _why_impossible(study: Study, segment: int, work: Work) -> str:
    segment_id, species_id = study.network.segment_ids[segment], study.species.ids[work.species]
    if work.measure.replants and not study.species.plantable[work.species]:
        return f"'{species_id}' is not plantable"
    if not study.trees[segment].any():
        return f"segment '{segment_id}' has no trees to {'replace' if work.measure.replants else 'work on'}"
    return f"'{species_id}' has no higher fragility rank than the trees on segment '{segment_id}'"


def trees_after(trees: Floats, planted: Ints) -> Floats:
    """Trees by segment and species, once `planted_species` have replaced every tree on their segments."""
    replanted = np.flatnonzero(planted != NO_SPECIES)
    after = trees.copy()
    after[replanted] = 0
    after[replanted, planted[replanted]] = trees[replanted].sum(axis=1)
    return after
