"""The bill of quantities of a scheme."""

from dataclasses import dataclass

import numpy as np

from windfirm.arrays import Ints
from windfirm.study.scheme import KEEP, work_costs
from windfirm.study.study import Study


@dataclass(frozen=True)
class Item:
    """One replanted segment. Segments and species are indices."""

    segment: int
    length_km: float
    from_species: tuple[int, ...]  # the commonest first
    to_species: int
    trees: float
    cost: float


@dataclass(frozen=True)
class Total:
    segments: int
    length_km: float
    trees: float
    cost: float


def bill_of_quantities(study: Study, scheme: Ints) -> list[Item]:
    cost = work_costs(study)
    items = []
    for segment in np.flatnonzero(scheme != KEEP).tolist():
        trees, planted = study.trees[segment], int(scheme[segment])
        standing = np.argsort(-trees, kind="stable")[: np.count_nonzero(trees)]
        items.append(
            Item(
                segment=segment,
                length_km=float(study.network.length_km[segment]),
                from_species=tuple(standing.tolist()),
                to_species=planted,
                trees=float(trees.sum()),
                cost=float(cost[segment, planted]),
            )
        )
    return items


def total_of(items: list[Item]) -> Total:
    sums = (float(sum(getattr(item, name) for item in items)) for name in ("length_km", "trees", "cost"))
    return Total(len(items), *sums)


def totals_by_species(items: list[Item]) -> dict[int, Total]:
    """For each species planted, the most trees first."""
    planted = sorted({item.to_species for item in items})
    totals = {kind: total_of([item for item in items if item.to_species == kind]) for kind in planted}
    return dict(sorted(totals.items(), key=lambda pair: -pair[1].trees))
