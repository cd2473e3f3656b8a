"""How works are drawn on paper and in GIS files. The workspace's `workStyles.ts` follows the same rules."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from windfirm.study.study import Study
from windfirm.study.works import NO_SPECIES, REPLANT, Work

INK = "#1b2b2a"
MUTED = "#a9b0ac"
CATEGORIES = ("#2a7de1", "#f2b100", "#2fa35a", "#dc267f", "#6a1b7a", "#b3300a", "#33c3d6")
WITHOUT_PLANTING = (INK, *reversed(CATEGORIES))

Pattern = Literal["solid", "dashed", "dotted", "hollow", "striped"]


@dataclass(frozen=True)
class WorkStyle:
    colour: str
    pattern: Pattern = "solid"


def work_styles(study: Study, works: Iterable[Work]) -> dict[Work, WorkStyle]:
    """Colour is the species, and pattern the measure."""
    works = list(works)
    of_species = _planted_styles(study, {work.species for work in works})

    def style_of(work: Work) -> WorkStyle:
        alike = [each for each in (REPLANT, *study.measures) if each.replants == work.measure.replants]
        place = alike.index(work.measure)
        if work.species == NO_SPECIES:
            return WorkStyle(WITHOUT_PLANTING[place % len(WITHOUT_PLANTING)], "dotted")
        planted = of_species[work.species]
        return WorkStyle(planted.colour, "hollow" if place % 2 else "striped") if place else planted

    return {work: style_of(work) for work in works}


def _planted_styles(study: Study, planted: set[int]) -> dict[int, WorkStyle]:
    """A species beyond the palette borrows a colour that the scheme leaves free, or else is dashed."""
    places = {species: place for place, species in enumerate(_species_in_order(study)) if species in planted}
    free = [colour for place, colour in enumerate(CATEGORIES) if place not in places.values()]
    styles = {}
    for species, place in places.items():
        if place < len(CATEGORIES):
            styles[species] = WorkStyle(CATEGORIES[place])
        elif free:
            styles[species] = WorkStyle(free.pop(0))
        else:
            styles[species] = WorkStyle(CATEGORIES[place % len(CATEGORIES)], "dashed")
    return styles


def _species_in_order(study: Study) -> list[int]:
    """Those that a search would plant, the cheapest first, and then the commonest."""
    species, model = study.species, study.settings.model
    if model.candidates:
        likely = np.isin(species.ids, model.candidates)
    else:
        in_all = species.price + species.removal_fee
        beats = (
            species.plantable[:, None]
            & (species.rank[:, None] >= species.rank)
            & ((species.height_m[:, None] <= species.height_m) | (model.blocking_share is not None))
            & (species.price[:, None] < species.price)
            & (in_all[:, None] <= in_all)
        )
        likely = species.plantable & ~beats.any(axis=0)
    by_price = np.argsort(species.price, kind="stable")
    commonest = np.argsort(-study.trees.sum(axis=0), kind="stable")
    return list(dict.fromkeys([*by_price[likely[by_price]].tolist(), *commonest.tolist()]))
