"""Edits of a study. Each gives a new study, and leaves the old one as it was."""

from collections.abc import Collection, Mapping
from dataclasses import fields, replace
from typing import Annotated, Any, Self

import numpy as np
from pydantic import Field, model_validator

from windfirm.arrays import Bools, Floats
from windfirm.errors import InputError, Problem, suggest
from windfirm.study.scheme import why_no_work, work_numbers
from windfirm.study.section import Section
from windfirm.study.settings import Rules, Settings
from windfirm.study.species import DEFAULT_HEIGHT_M, Species, lognormal_blowdown
from windfirm.study.study import Study
from windfirm.study.works import REPLANT, Measure

Amount = Annotated[float, Field(ge=0, le=1e12)]
Positive = Annotated[float, Field(ge=1e-6, le=1e12)]
Name = Annotated[str, Field(max_length=500)]
Probability = Annotated[float, Field(ge=0, le=1)]

TALLEST_M, WIDEST_M = 120, 200
# The least and the most. A factor beyond these is more likely a percentage than a measure.
MEASURE_RANGES = {
    "cost_per_tree": (0, 1e12),
    "every_years": (1, 200),
    "wind_factor": (0.1, 5),
    "height_factor": (0.01, 2),
    "added_setback_m": (0, WIDEST_M),
}

_NETWORK_FIELDS = ("length_km", "speed_kmh", "capacity", "oneway", "setback_m", "width_m")
_TEXT_FIELDS = {"name": "segment_names", "road_class": "road_class", "ref": "ref"}


class SegmentEdit(Section):
    """What is left out stays as it is."""

    name: Name | None = None
    length_km: Positive | None = None
    speed_kmh: Positive | None = None
    capacity: Positive | None = None
    oneway: bool | None = None
    road_class: Name | None = None
    ref: Name | None = Field(default=None, description="The road's number.")
    setback_m: float | None = Field(
        default=None, ge=0, le=WIDEST_M, description="From trunks to the road's edge."
    )
    width_m: float | None = Field(default=None, gt=0, le=WIDEST_M, description="Of one carriageway.")
    species: str | None = Field(default=None, description="Make every tree of this species.")
    trees: Amount | None = Field(default=None, description="The number of trees; the mix keeps its shares.")
    mix: dict[str, Amount] | None = Field(default=None, description="Trees by species, for a mixed segment.")
    locked: bool | None = None
    decided: str | None = Field(default=None, description="A work's text. An explicit null lifts the rule.")
    allowed: tuple[str, ...] | None = Field(
        default=None,
        description="Works' texts, or a replanting measure's id for all its species. Null lifts the rule.",
    )

    @model_validator(mode="after")
    def _trees_are_given_one_way(self) -> Self:
        if self.mix is not None and (self.species is not None or self.trees is not None):
            raise ValueError("give either mix, or species and trees")
        return self


class SpeciesEdit(Section):
    """A whole species. Its curve is either `blowdown`, or `median_ms` with `dispersion`."""

    name: Name = Field(default="", examples=["Coconut palm"])
    local_name: Name = ""
    price: Amount = Field(examples=[400])
    removal_fee: Amount = Field(examples=[150])
    plantable: bool = True
    height_m: float | None = Field(default=None, gt=0, le=TALLEST_M, description="Unset: as it was.")
    blowdown: Annotated[tuple[Probability, ...], Field(min_length=8, max_length=8)] | None = Field(
        default=None, description="The chance that a tree falls, at Beaufort levels 10 to 17."
    )
    p8: Probability | None = Field(default=None, description="With `blowdown`: the same at level 8, or 0.")
    p9: Probability | None = Field(default=None, description="With `blowdown`: the same at level 9, or 0.")
    median_ms: Positive | None = Field(default=None, examples=[75])
    dispersion: Positive | None = Field(default=None, examples=[0.3])

    @model_validator(mode="after")
    def _has_one_curve(self) -> Self:
        parameters = [value is not None for value in (self.median_ms, self.dispersion)]
        if parameters != [self.blowdown is None] * 2:
            raise ValueError("give either blowdown, or median_ms with dispersion")
        if self.blowdown is None and (self.p8, self.p9) != (None, None):
            raise ValueError("p8 and p9 go with blowdown, since median_ms covers every level")
        return self


def _within(name: str) -> dict[str, Any]:
    return dict(zip(("ge", "le"), MEASURE_RANGES[name], strict=True))


class MeasureEdit(Section):
    """A whole measure."""

    name: Name = Field(default="", examples=["Prune"])
    local_name: Name = ""
    replants: bool = Field(default=False, description="Whether its works also name a species to plant.")
    cost_per_tree: float = Field(default=0, **_within("cost_per_tree"), examples=[150])
    every_years: int | None = Field(default=None, **_within("every_years"), description="Null: paid once.")
    wind_factor: float = Field(
        default=1, **_within("wind_factor"), description="On the wind that trees withstand."
    )
    height_factor: float = Field(default=1, **_within("height_factor"))
    added_setback_m: float = Field(default=0, **_within("added_setback_m"))


def with_settings(study: Study, settings: Settings) -> Study:
    """Segments whose trees followed from the old spacing take the new one; counted trees stay."""
    if settings.format != study.settings.format:
        cause = f"the study is in format {study.settings.format}, which an edit of settings does not change"
        remedy = "Upgrade the study, or change the settings of the model one by one"
        raise InputError(Problem("study.toml, format", cause, remedy))
    old, new = study.settings.model.tree_spacing_m, settings.model.tree_spacing_m
    spaced = _is_spaced(study.trees.sum(axis=1), study.network.length_km, old)
    return replace(study, settings=settings, trees=study.trees * np.where(spaced, old / new, 1)[:, None])


def with_segments(study: Study, edits: Mapping[str, SegmentEdit]) -> Study:
    network, trees = study.network, study.trees.copy()
    index_of = {segment_id: index for index, segment_id in enumerate(network.segment_ids)}
    columns = {name: getattr(network, name).copy() for name in _NETWORK_FIELDS}
    texts, problems = {name: list(getattr(network, field)) for name, field in _TEXT_FIELDS.items()}, []
    for segment_id, edit in edits.items():
        if faults := _segment_problems(study, index_of, segment_id, edit):
            problems += faults
            continue
        index = index_of[segment_id]
        trees[index] = _edited_trees(study, index, edit)
        for name, column in (columns | texts).items():
            if getattr(edit, name) is not None:
                column[index] = getattr(edit, name)
    if problems:
        raise InputError(*problems)
    columns |= {field: tuple(texts[name]) for name, field in _TEXT_FIELDS.items()}
    edited = replace(
        study,
        network=replace(network, **columns),
        trees=trees,
        settings=study.settings.model_copy(update={"rules": _edited_rules(study.settings.rules, edits)}),
    )
    return with_surveyed_heights(edited, study.surveyed_height_m)


def with_surveyed_heights(study: Study, height_m: Floats | None) -> Study:
    """Heights are kept only where such trees stand."""
    kept = None if height_m is None else np.where(study.trees > 0, height_m, np.nan)
    return replace(study, surveyed_height_m=None if kept is None or np.isnan(kept).all() else kept)


def with_species(study: Study, species_id: str, edit: SpeciesEdit) -> Study:
    """Replace a species, or add it. Columns that the edit has no field for stay as they are."""
    rows, trees, heights = _species_rows(study.species), study.trees, study.surveyed_height_m
    for measure in study.measures:
        if fault := measure_id_fault(measure.id, [species_id]):
            raise InputError(Problem(f"species {species_id}", *fault))
    if species_id not in rows:
        trees = np.column_stack([trees, np.zeros(len(trees))])
        heights = None if heights is None else np.column_stack([heights, np.full(len(trees), np.nan)])
    by_curve = (
        edit.median_ms and edit.dispersion and lognormal_blowdown(edit.median_ms, edit.dispersion).tolist()
    )
    rows[species_id] = {
        "details": {},
        "height_m": DEFAULT_HEIGHT_M,
        **rows.get(species_id, {}),
        "ids": species_id,
        "names": edit.name or species_id,
        "local_names": edit.local_name,
        "price": float(edit.price),
        "removal_fee": float(edit.removal_fee),
        "plantable": edit.plantable,
        "blowdown": by_curve or (edit.p8 or 0.0, edit.p9 or 0.0, *(edit.blowdown or ())),
        "median_ms": edit.median_ms or np.nan,
        "dispersion": edit.dispersion or np.nan,
    }
    if edit.height_m is not None:
        rows[species_id]["height_m"] = edit.height_m
    return replace(study, species=_species_table(study.species, rows), trees=trees, surveyed_height_m=heights)


def without_species(study: Study, species_id: str) -> Study:
    index = study.species.ids.index(species_id)
    if standing := np.count_nonzero(study.trees[:, index]):
        cause = f"it stands on {standing} segments"
        raise InputError(Problem(f"species {species_id}", cause, "Give them another species first"))
    rows, heights = _species_rows(study.species), study.surveyed_height_m
    del rows[species_id]
    edited = replace(
        study,
        species=_species_table(study.species, rows),
        trees=np.delete(study.trees, index, 1),
        surveyed_height_m=None if heights is None else np.delete(heights, index, 1),
    )
    return _with_rules_intact(edited, f"species {species_id}")


def with_measure(study: Study, measure_id: str, edit: MeasureEdit) -> Study:
    """Replace a measure, or add it."""
    place = f"measure {measure_id}"
    if fault := measure_id_fault(measure_id, study.species.ids):
        raise InputError(Problem(place, *fault))
    measures = {measure.id: measure for measure in study.measures}
    measures[measure_id] = Measure(measure_id, edit.name or measure_id, **edit.model_dump(exclude={"name"}))
    return _with_rules_intact(replace(study, measures=tuple(measures.values())), place)


def without_measure(study: Study, measure_id: str) -> Study:
    if measure_id == REPLANT.id:
        remedy = "To keep it off a segment, allow only other works there"
        raise InputError(Problem(f"measure {measure_id}", "it is built in", remedy))
    measures = tuple(measure for measure in study.measures if measure.id != measure_id)
    return _with_rules_intact(replace(study, measures=measures), f"measure {measure_id}")


def _with_rules_intact(study: Study, place: str) -> Study:
    """A rule is the agency's decision, so an edit never lifts one in passing."""
    rules, works, allowable = study.settings.rules, work_numbers(study), _allowable(study)
    naming = [segment for segment, text in rules.decided.items() if text not in works]
    naming += [segment for segment, texts in rules.allowed.items() if not allowable.issuperset(texts)]
    if naming:
        listed = ", ".join(list(dict.fromkeys(naming))[:5])
        cause = f"the rules decide or allow a work on {listed} that would no longer exist"
        raise InputError(Problem(place, cause, "Change or lift those rules first"))
    return study


def _allowable(study: Study) -> set[str]:
    return {*work_numbers(study), *(measure.id for measure in (REPLANT, *study.measures))}


def measure_id_fault(measure_id: str, species_ids: Collection[str]) -> tuple[str, str] | None:
    """The cause and the remedy, where an id would let a plan's text mean two things."""
    if measure_id.casefold() == REPLANT.id:
        return f"'{REPLANT.id}' is built in", "Give this measure another id, or delete it"
    if ":" in measure_id or "：" in measure_id:
        return f"the id '{measure_id}' has a colon, which parts a measure from its species", "Use '_' instead"
    for species_id in species_ids:
        if species_id.partition(":")[0] == measure_id:
            cause = f"a plan could not tell the measure '{measure_id}' from the species '{species_id}'"
            return cause, "Give one of them another id"
    return None


def _is_spaced(count: Floats, length_km: Floats, spacing_m: float) -> Bools:
    return np.isclose(count, length_km * 1000 / spacing_m, rtol=1e-9, atol=0)


def _segment_problems(
    study: Study, index_of: Mapping[str, int], segment_id: str, edit: SegmentEdit
) -> list[Problem]:
    place, known = f"segment {segment_id}", study.species.ids
    if segment_id not in index_of:
        remedy = suggest(segment_id, index_of, "Use an id from the study's roads")
        return [Problem(place, "there is no such segment", remedy)]
    if edit.trees and edit.species is None and not study.trees[index_of[segment_id]].any():
        return [Problem(place, "it has no trees whose species could be kept", "Give a species too")]
    no_works = [text for text in edit.allowed or () if text not in _allowable(study)]
    no_works += [] if edit.decided is None or edit.decided in work_numbers(study) else [edit.decided]
    return [
        Problem(
            place, f"there is no species '{name}'", suggest(name, known, "Use an id from the species table")
        )
        for name in (edit.species, *(edit.mix or ()))
        if name is not None and name not in known
    ] + [Problem(place, *why_no_work(study, text)) for text in no_works]


def _edited_trees(study: Study, index: int, edit: SegmentEdit) -> Floats:
    if edit.mix is not None:
        return np.array([edit.mix.get(species_id, 0.0) for species_id in study.species.ids])
    trees, length_km = study.trees[index], study.network.length_km[index]
    standing, spacing_m = trees.sum(), study.settings.model.tree_spacing_m
    if edit.trees is not None:
        count = edit.trees
    elif standing == 0 or _is_spaced(standing, length_km, spacing_m):
        count = (edit.length_km or length_km) * 1000 / spacing_m
    else:
        count = standing
    if edit.species is not None:
        return count * (np.array(study.species.ids) == edit.species)
    return trees * (count / standing) if standing else trees


def _edited_rules(rules: Rules, edits: Mapping[str, SegmentEdit]) -> Rules:
    tables: dict[str, dict[str, Any]] = {
        "locked": dict.fromkeys(rules.locked, True),
        "decided": dict(rules.decided),
        "allowed": dict(rules.allowed),
    }
    for segment_id, edit in edits.items():
        for rule in edit.model_fields_set & tables.keys():
            if getattr(edit, rule) in (None, False):
                tables[rule].pop(segment_id, None)
            else:
                tables[rule][segment_id] = getattr(edit, rule)
    return rules.model_copy(update={**tables, "locked": tuple(tables["locked"])})


def _species_rows(species: Species) -> dict[str, dict[str, Any]]:
    columns = {field.name: getattr(species, field.name) for field in fields(species)}
    return {
        species_id: {name: column[index] for name, column in columns.items()}
        for index, species_id in enumerate(species.ids)
    }


def _species_table(like: Species, rows: Mapping[str, Mapping[str, Any]]) -> Species:
    columns: dict[str, Any] = {}
    for name, old in vars(like).items():
        values = tuple(row[name] for row in rows.values())
        is_array = isinstance(old, np.ndarray)
        columns[name] = np.array(values, old.dtype).reshape(-1, *old.shape[1:]) if is_array else values
    return Species(**columns)
