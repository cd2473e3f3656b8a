"""Conflicts among the agency's rules, and the rules that a given scheme breaks."""

from collections.abc import Collection, Iterator

import numpy as np

from windfirm.arrays import Bools, Ints
from windfirm.errors import InputError, Problem, suggest
from windfirm.study.scheme import plan_of, planted_species, scheme_of, why_no_work, work_numbers
from windfirm.study.study import Study
from windfirm.study.works import NO_SPECIES, REPLANT

_PLACE = "study.toml, [rules]"


def check_rules(study: Study) -> None:
    """Raise `InputError` with every rule that names something unknown or contradicts another."""
    problems = [*_unknown_names(study), *_contradictions(study)]
    decided = study.settings.rules.decided
    try:
        scheme_of(study, decided, dict.fromkeys(decided, f"{_PLACE} decided"))
    except InputError as error:
        problems += error.problems
    if problems:
        raise InputError(*problems)


def works_named(study: Study, names: Collection[str], usual: Bools | bool = True) -> Bools:
    """[work]. A rule names a work by its text, or all the `usual` works of a measure by the measure's id."""
    numbers = work_numbers(study)
    named = np.array([work.measure.id in names for work in study.works]) & usual
    named[[numbers[name] for name in names if name in numbers]] = True
    return named


def share_cap_conflict(cap: float, candidates: list[str]) -> InputError:
    return InputError(
        Problem(
            f"{_PLACE} max_species_share",
            f"no planting can keep each species within {cap:.0%}, "
            f"since only {', '.join(candidates)} may be planted",
            f"Raise the cap to at least 1/{len(candidates)}, or list more species in [model] candidates",
        )
    )


def budget_conflict(study: Study, budget: float, decided_cost: float) -> InputError:
    """Why no scheme within the budget honours the rules."""
    rules, currency = study.settings.rules, study.settings.currency
    decided = f"the decided segments ({', '.join(rules.decided)})"
    if decided_cost > budget:
        cause = f"{decided} cost {decided_cost:,.0f} {currency}, more than the budget of {budget:,.0f}"
        return InputError(Problem(f"{_PLACE} decided", cause, "Raise the budget, or decide fewer segments"))
    cause = (
        f"{decided} put a species above max_species_share = {rules.max_species_share:g}, and no planting "
        f"within {budget:,.0f} {currency} was found that brings it back under"
    )
    remedy = "Raise the budget or the cap, or decide on other species"
    return InputError(Problem(f"{_PLACE} decided and max_species_share", cause, remedy))


def broken_rules(study: Study, scheme: Ints) -> list[str]:
    """A sentence for each rule that a planner's own scheme breaks."""
    rules, plan = study.settings.rules, plan_of(study, scheme)
    planted_on = planted_species(study.works, scheme)
    works = {study.network.segment_ids[segment]: scheme[segment] for segment in np.flatnonzero(scheme >= 0)}

    def does(name: str, texts: Collection[str]) -> bool:
        return name in works and works_named(study, texts)[works[name]]

    def verb(text: str) -> str:
        return "plant" if text in study.species.ids else "use"

    broken = [
        f"The scheme {'replants' if study.works[works[name]].measure.replants else 'works on'} '{name}', "
        "which is locked."
        for name in rules.locked
        if name in plan
    ]
    broken += [
        f"The scheme does not {verb(text)} '{text}' on '{name}', as was decided."
        for name, text in rules.decided.items()
        if not does(name, (text,))
    ]
    broken += [
        f"The scheme {verb(plan[name])}s '{plan[name]}' on '{name}', where it is not allowed."
        for name, allowed in rules.allowed.items()
        if name in plan and not does(name, allowed)
    ]
    replanted = planted_on != NO_SPECIES
    planted = np.bincount(planted_on[replanted], study.trees[replanted].sum(axis=1))
    return broken + [
        f"'{study.species.ids[species]}' makes up {planted[species] / planted.sum():.0%} of the new trees, "
        f"above the cap of {rules.max_species_share:.0%}."
        for species in np.flatnonzero(planted > (rules.max_species_share + 1e-9) * planted.sum())
    ]


def _unknown_names(study: Study) -> Iterator[Problem]:
    rules = study.settings.rules
    segments, species = set(study.network.segment_ids), set(study.species.ids)
    for place, names, known, noun in [
        (f"{_PLACE} locked", rules.locked, segments, "segment"),
        (f"{_PLACE} allowed", rules.allowed, segments, "segment"),
        ("study.toml, [model] candidates", study.settings.model.candidates, species, "species"),
    ]:
        for name in names:
            if name not in known:
                remedy = suggest(name, sorted(known), f"Use the id of one of the study's {noun} rows")
                yield Problem(place, f"there is no {noun} '{name}'", remedy)
    known = {*work_numbers(study), *(measure.id for measure in (REPLANT, *study.measures))}
    for segment, texts in rules.allowed.items():
        for text in texts:
            if text not in known:
                yield Problem(f"{_PLACE} allowed.{segment}", *why_no_work(study, text))


def _contradictions(study: Study) -> Iterator[Problem]:
    rules = study.settings.rules
    for segment, text in rules.decided.items():
        plain = text in study.species.ids
        if segment in rules.locked:
            work = "be replanted with" if plain else "have"
            cause = f"segment '{segment}' is locked, and also decided to {work} '{text}'"
            yield Problem(f"{_PLACE} locked and decided", cause, "Remove it from one of the two")
        if (works_named(study, (text,)) & ~works_named(study, rules.allowed.get(segment, (text,)))).any():
            noun = "species" if plain else "works"
            cause = f"'{text}' is decided for segment '{segment}', but is not among the {noun} allowed there"
            yield Problem(
                f"{_PLACE} allowed and decided", cause, "Allow it, or decide on one that is allowed"
            )
