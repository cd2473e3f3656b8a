"""What a scheme may do on each segment, given the species, the measures and the agency's rules."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from windfirm.arrays import Bools, Floats, Ints
from windfirm.damage.stand import blocking_chance, strengthened
from windfirm.planning.rules import check_rules, share_cap_conflict, works_named
from windfirm.study.beaufort import STORM
from windfirm.study.scheme import KEEP, is_possible, planted_species, work_costs
from windfirm.study.species import Species
from windfirm.study.study import Study
from windfirm.study.works import NO_SPECIES, Work

# A cost or share that equals its limit on paper is within it, whatever the order of summing.
ROUNDING_ALLOWANCE = 1 + 1e-12


@dataclass(frozen=True, eq=False)
class Choices:
    """Choice 0 leaves a segment as it is; the others are works, from the weakest to the strongest.

    The search holds a scheme as *picks*: an array with one choice for each segment.
    """

    work: Ints  # [choice]: an index into `Study.works`, or KEEP
    species: Ints  # [choice]: the one that it plants, or NO_SPECIES
    allowed: Bools  # [segment, choice]
    cost: Floats  # [segment, choice]
    trees: Floats  # [segment]
    max_species_share: float

    def scheme(self, picks: Ints) -> Ints:
        return self.work[picks]

    @property
    def uniform_schemes(self) -> list[Ints]:
        """For each choice, the scheme in which every segment takes it."""
        return [np.full(len(self.trees), work) for work in self.work]

    def without_replanting(self, picks: Ints) -> Ints:
        return np.where(self.species[picks] == NO_SPECIES, picks, 0)

    def cost_of(self, picks: Ints) -> Floats:
        return picked(self.cost, picks).sum(axis=-1)

    @cached_property
    def planting(self) -> Ints:
        """[choice]: 0 where it plants nothing, and otherwise a number for its species, from 1."""
        in_order = list(dict.fromkeys(self.species.tolist()))
        return np.array([in_order.index(species) for species in self.species])

    def planted(self, picks: Ints) -> Floats:
        """[..., planting - 1]: new trees of each species."""
        plants = self.planting[picks][..., None] == np.arange(1, self.planting.max() + 1)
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
        """[segment]: 0, unless the segment's work is already decided."""
        return np.where(self.allowed, self.cost, np.inf).min(axis=1)

    @property
    def cheapest_step_cost(self) -> float | None:
        """The least that one more work costs."""
        optional = self.cost[:, 1:][self.allowed[:, 1:] & self.allowed[:, :1]]
        return float(optional.min()) if len(optional) else None


def picked(table: np.ndarray, picks: Ints) -> np.ndarray:
    """The entries of a table [segment, choice, ...] that picks [..., segment] select."""
    return table[np.arange(len(table)), picks]


def choices_of(study: Study) -> Choices:
    """Raises `InputError` where the rules contradict each other."""
    check_rules(study)
    species, rules, model = study.species, study.settings.rules, study.settings.model
    segment_index = {name: index for index, name in enumerate(study.network.segment_ids)}
    planted = np.array([work.species for work in study.works])
    if model.candidates:
        candidate = np.isin(species.ids, model.candidates)
    else:
        candidate = unbeaten(species, species.plantable, by_height=model.blocking_share is None)
    usual = (planted == NO_SPECIES) | candidate[planted]

    allowed = np.tile(usual, (len(study.trees), 1))
    may_keep = np.ones(len(study.trees), dtype=bool)
    for segment_id, names in rules.allowed.items():
        allowed[segment_index[segment_id]] = works_named(study, names, usual)
    for segment_id in rules.locked:
        allowed[segment_index[segment_id]] = False
    for segment_id, name in rules.decided.items():
        allowed[segment_index[segment_id]] = works_named(study, (name,), usual)
        may_keep[segment_index[segment_id]] = False
    allowed &= is_possible(study)

    weakest_first = np.argsort([-_danger(study, work) for work in study.works], kind="stable")
    used = weakest_first[allowed[:, weakest_first].any(axis=0)]
    kinds = [species.ids[index] for index in dict.fromkeys(planted[used]) if index != NO_SPECIES]
    if 0 < len(kinds) * rules.max_species_share * ROUNDING_ALLOWANCE < 1:
        raise share_cap_conflict(rules.max_species_share, kinds)
    work = np.append(KEEP, used)
    return Choices(
        work=work,
        species=planted_species(study.works, work),
        allowed=np.ascontiguousarray(np.column_stack([may_keep, allowed[:, used]])),
        cost=np.ascontiguousarray(np.column_stack([np.zeros(len(may_keep)), work_costs(study)[:, used]])),
        trees=study.trees.sum(axis=1),
        max_species_share=rules.max_species_share,
    )


def unbeaten(species: Species, among: Bools, by_height: bool = False) -> Bools:
    """Those that no other beats at once on price, price plus removal, fragility and perhaps height."""
    value = species.price + species.removal_fee
    merits = np.column_stack([species.price, value, species.fragility, species.height_m * by_height])
    rivals = merits[among, None]
    beaten = ((rivals <= merits).all(axis=2) & (rivals < merits).any(axis=2)).any(axis=0)
    return among & ~beaten


def _danger(study: Study, work: Work) -> float:
    """About how likely a tree is to fall and block a usual road of the study, after the work."""
    species, measure, network = study.species, work.measure, study.network
    danger = strengthened(species.blowdown, measure.wind_factor)[:, STORM].mean(axis=1).round(12)
    if study.settings.model.blocking_share is None:
        setback_m = network.setback_m.mean() + measure.added_setback_m
        danger *= blocking_chance(species.height_m * measure.height_factor, setback_m, network.width_m.mean())
    if measure.replants:
        return danger[work.species]
    return (danger * study.trees.sum(axis=0)).sum() / (study.trees.sum() or 1)
