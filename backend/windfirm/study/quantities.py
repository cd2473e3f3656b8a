"""The bill of quantities of a scheme."""

from dataclasses import dataclass, fields

import numpy as np

from windfirm.arrays import Ints
from windfirm.study.scheme import KEEP, payments_by_year, work_costs
from windfirm.study.settings import Language
from windfirm.study.study import Study
from windfirm.study.works import Work


@dataclass(frozen=True)
class Item:
    """The work on one segment. Segments and species are indices."""

    segment: int
    length_km: float
    from_species: tuple[int, ...]  # the commonest first
    work: Work
    trees: float
    cost: float  # over its whole life, with later payments discounted
    cost_at_once: float
    cost_later: float  # all later payments within the horizon, undiscounted


@dataclass(frozen=True)
class Total:
    segments: int
    length_km: float
    trees: float
    cost: float
    cost_at_once: float
    cost_later: float


def bill_of_quantities(study: Study, scheme: Ints) -> list[Item]:
    cost, payments = work_costs(study), payments_by_year(study, scheme)
    items = []
    for segment in np.flatnonzero(scheme != KEEP).tolist():
        trees = study.trees[segment]
        standing = np.argsort(-trees, kind="stable")[: np.count_nonzero(trees)]
        items.append(
            Item(
                segment=segment,
                length_km=float(study.network.length_km[segment]),
                from_species=tuple(standing.tolist()),
                work=study.works[scheme[segment]],
                trees=float(trees.sum()),
                cost=float(cost[segment, scheme[segment]]),
                cost_at_once=float(payments[segment, 0]),
                cost_later=float(payments[segment, 1:].sum()),
            )
        )
    return items


def total_of(items: list[Item]) -> Total:
    sums = (float(sum(getattr(item, field.name) for item in items)) for field in fields(Total)[1:])
    return Total(len(items), *sums)


def totals_by_work(items: list[Item]) -> dict[Work, Total]:
    """The most trees first."""
    works = sorted({item.work for item in items}, key=lambda work: (work.species, work.text))
    totals = {work: total_of([item for item in items if item.work == work]) for work in works}
    return dict(sorted(totals.items(), key=lambda pair: -pair[1].trees))


def planted_id(study: Study, work: Work) -> str:
    """The species that a work plants. Empty if none."""
    return study.species.ids[work.species] if work.measure.replants else ""


def work_label(study: Study, work: Work, language: Language) -> str:
    """For people: "Prune" or "Replant: Firm tree"; just "Firm tree" where there is no other measure."""
    measure = work.measure.label(language)
    if not work.measure.replants:
        return measure
    species = study.species.labels(language)[work.species]
    return f"{measure}{'：' if language == 'zh' else ': '}{species}" if study.measures else species
