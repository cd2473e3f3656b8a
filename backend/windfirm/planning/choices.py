"""What a scheme may do on each segment, given the species table and the agency's rules."""

from dataclasses import dataclass

import numpy as np

from windfirm.arrays import Bools, Floats, Ints
from windfirm.planning.rules import check_rules, share_cap_conflict
from windfirm.study.scheme import KEEP, is_possible, work_costs
from windfirm.study.species import Species
from windfirm.study.study import Study

# A cost or share that equals its limit on paper is within it, whatever the order of summing.
ROUNDING_ALLOWANCE = 1 + 1e-12


@dataclass(frozen=True, eq=False)
class Choices:
    """Choice 0 keeps a segment's trees; the others plant a species, from the most fragile to the firmest.

    The search works on *picks*: an array with one choice for each segment.
    """

    species: Ints  # [choice]
    allowed: Bools  # [segment, choice]
    cost: Floats  # [segment, choice]
    trees: Floats  # [segment]
    max_species_share: float

    def scheme(self, picks: Ints) -> Ints:
        return self.species[picks]

    def cost_of(self, picks: Ints) -> Floats:
        return picked(self.cost, picks).sum(axis=-1)

    def planted(self, picks: Ints) -> Floats:
        """[..., planting choice]: new trees of each species."""
        plants = picks[..., None] == np.arange(1, len(self.species))
        return (plants * self.trees[:, None]).sum(axis=-2)

    def is_feasible(self, picks: Ints, budget: float) -> Bools:
        planted = self.planted(picks)
        cap = self.max_species_share * planted.sum(axis=-1) * ROUNDING_ALLOWANCE
        return (
            picked(self.allowed, picks).all(axis=-1)
            & (self.cost_of(picks) <= budget * ROUNDING_ALLOWANCE)
            & (planted.max(axis=-1, initial=0) <= cap)
        )

    @property
    def least_cost(self) -> Floats:
        """[segment]: 0, unless the segment's replanting is already decided."""
        return np.where(self.allowed, self.cost, np.inf).min(axis=1)

    @property
    def cheapest_step_cost(self) -> float | None:
        """The least that replanting one more segment costs."""
        optional = self.cost[:, 1:][self.allowed[:, 1:] & self.allowed[:, :1]]
        return float(optional.min()) if len(optional) else None


def picked(table: np.ndarray, picks: Ints) -> np.ndarray:
    """The entries of a table [segment, choice, ...] that picks [..., segment] select."""
    return table[np.arange(len(table)), picks]


def choices_of(study: Study) -> Choices:
    """Raises `InputError` where the rules contradict each other."""
    check_rules(study)
    species, rules = study.species, study.settings.rules
    segment_index = {name: index for index, name in enumerate(study.network.segment_ids)}

    def among(names: tuple[str, ...]) -> Bools:
        return np.array([name in names for name in species.ids]) & species.plantable

    listed = study.settings.model.candidates
    plantable = np.tile(
        among(listed) if listed else unbeaten(species, species.plantable), (len(study.trees), 1)
    )
    may_keep = np.ones(len(study.trees), dtype=bool)
    for segment_id, names in rules.allowed.items():
        plantable[segment_index[segment_id]] = among(names)
    for segment_id in rules.locked:
        plantable[segment_index[segment_id]] = False
    for segment_id, name in rules.decided.items():
        plantable[segment_index[segment_id]] = among((name,))
        may_keep[segment_index[segment_id]] = False
    plantable &= is_possible(study)

    by_rank = np.argsort(species.rank, kind="stable")
    used = by_rank[plantable[:, by_rank].any(axis=0)]
    if 0 < len(used) * rules.max_species_share * ROUNDING_ALLOWANCE < 1:
        raise share_cap_conflict(rules.max_species_share, [species.ids[index] for index in used])
    return Choices(
        species=np.append(KEEP, used),
        allowed=np.ascontiguousarray(np.column_stack([may_keep, plantable[:, used]])),
        cost=np.ascontiguousarray(np.column_stack([np.zeros(len(may_keep)), work_costs(study)[:, used]])),
        trees=study.trees.sum(axis=1),
        max_species_share=rules.max_species_share,
    )


def unbeaten(species: Species, among: Bools) -> Bools:
    """Those that no other beats on price, on price plus removal and on fragility at once."""
    merits = np.column_stack([species.price, species.price + species.removal_fee, species.fragility])
    rivals = merits[among, None]
    beaten = ((rivals <= merits).all(axis=2) & (rivals < merits).any(axis=2)).any(axis=0)
    return among & ~beaten
