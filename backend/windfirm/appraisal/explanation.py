"""Why each segment is in a scheme or not, with no full evaluation beyond those of the scheme itself."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from windfirm.appraisal.dependence import dependence
from windfirm.appraisal.ranking import Items, items_in
from windfirm.appraisal.reasons import reason_in_words
from windfirm.arrays import Bools, Floats, Ints
from windfirm.damage.closure import closure_chance, closure_chance_per_year, mean_repair_hours
from windfirm.damage.pattern import tree_loss
from windfirm.planning.attribution import hourly_costs
from windfirm.planning.choices import ROUNDING_ALLOWANCE, Choices, choices_of, picked
from windfirm.planning.economics import present_benefit
from windfirm.planning.model import Model, loss_by_choice
from windfirm.planning.outcome import Outcome
from windfirm.schemas.explanation import DependentTown, ExplainedSegment, ReasonCode
from windfirm.steps.calls import step
from windfirm.steps.cancellation import checkpoint
from windfirm.study.names import index_of
from windfirm.study.quantities import planted_id
from windfirm.study.scheme import KEEP, as_planted, payments_by_year, planted_species, scheme_cost
from windfirm.study.study import Study
from windfirm.study.works import NO_SPECIES

_LEAST_DEPENDENCE = 0.2


@step
def towns_by_segment(study: Study, model: Model) -> list[list[DependentTown]]:
    shares = dependence(model)
    by_link: list[list[DependentTown]] = [[] for _ in range(shares.shape[1])]
    zones, links = np.nonzero(shares >= _LEAST_DEPENDENCE)
    for at in np.lexsort((-model.roads.access.size[zones], -shares[zones, links])):
        by_link[links[at]].append(
            DependentTown(zone=study.zones.ids[zones[at]], share=round(shares[zones[at], links[at]], 3))
        )
    return [by_link[link] for link in model.links.of_segment]


@step
def explain_works(
    study: Study,
    model: Model,
    towns: list[list[DependentTown]],
    scheme: Ints,
    as_planted: Outcome,
    benefit: float,
    early_benefit: float,
) -> list[ExplainedSegment]:
    """The scheme's works by rank, given its yearly benefits by the full model."""
    cards, segments = _Cards(study, model, towns, scheme), np.flatnonzero(scheme != KEEP)
    items = items_in(study, model, as_planted, scheme, benefit, early_benefit)
    explained = []
    for rank, card in enumerate(cards.of_works(segments, scheme, items, cards.chance_with_scheme), start=1):
        code = _why_taken(card, is_decided=card.segment in study.settings.rules.decided)
        explained.append(_with_reason(study, card, code, rank))
    return explained


@step
def explain_others(
    study: Study,
    model: Model,
    towns: list[list[DependentTown]],
    scheme: Ints,
    outcome: Outcome,
    budget: float | None,
) -> list[ExplainedSegment]:
    """The segments that the scheme leaves out, by rank, and then those where nothing may be done."""
    cards, economics = _Cards(study, model, towns, scheme), study.settings.economics
    choices = choices_of(_unlocked(study))  # so that a locked segment shows what its lock forgoes
    benefit = _benefits_of_adding(cards, choices, hourly_costs(model, outcome, economics, scheme))
    early = benefit * (choices.species == NO_SPECIES)
    limit = np.inf if budget is None else budget * ROUNDING_ALLOWANCE
    fits = scheme_cost(study, scheme) + choices.cost <= limit
    within_cap = _within_species_cap(study, scheme, choices)
    picks = _best_picks(choices, present_benefit(benefit, early, economics), fits & within_cap)
    picks[scheme != KEEP] = 0
    best, segments = choices.scheme(picks), np.flatnonzero(picks)
    items = Items(
        payments_by_year(study, best)[segments],
        picked(benefit, picks)[segments],
        picked(early, picks)[segments],
    )
    place, locked = index_of(study.network.segment_ids), set(study.settings.rules.locked)
    ranked, unranked, rank = [], [], int(np.count_nonzero(scheme != KEEP))
    after = cards.yearly_chance(cards.trees_on_link_with(best))
    idle = np.flatnonzero((picks == 0) & (scheme == KEEP)).tolist()
    for card in (*cards.of_works(segments, best, items, after), *map(cards.without_work, idle)):
        at = place[card.segment]
        if card.segment in locked:
            unranked.append(_with_reason(study, card, "locked"))
        elif card.work is None:
            unranked.append(_with_reason(study, card, "no_work" if card.trees else "no_trees"))
        else:
            rank += 1
            code = _why_left_out(
                card, cards.loss_as_planted[at] > 0, fits[at, picks[at]], within_cap[at, picks[at]]
            )
            ranked.append(_with_reason(study, card, code, rank))
    return ranked + unranked


def _why_taken(card: ExplainedSegment, is_decided: bool) -> ReasonCode:
    if is_decided:
        return "decided"
    if card.net_present_value < 0:
        return "costs_more_than_it_saves"
    if card.loss_avoided_per_year >= card.yearly_benefit / 2:
        return "saves_trees"
    return "connects_towns" if card.towns else "saves_travel"


def _why_left_out(card: ExplainedSegment, is_damaged: bool, fits: bool, within_cap: bool) -> ReasonCode:
    if card.net_present_value <= 0:
        return "does_not_pay" if is_damaged else "no_damage"
    if not fits:
        return "over_budget"
    return "would_pay" if within_cap else "species_cap"


def _with_reason(
    study: Study, card: ExplainedSegment, code: ReasonCode, rank: int | None = None
) -> ExplainedSegment:
    card = card.model_copy(update={"reason_code": code, "rank": rank})
    return card.model_copy(
        update={"reason": reason_in_words(study, card, "en"), "reason_zh": reason_in_words(study, card, "zh")}
    )


@dataclass(frozen=True, eq=False)
class _Cards:
    """The figures of segments under one scheme. Their ranks and reasons are added afterwards."""

    study: Study
    model: Model
    towns: list[list[DependentTown]]
    scheme: Ints

    def blocking(self, scheme: Ints) -> Floats:
        return self.model.blocking(scheme, np.arange(self.model.exposure.storm_count))

    def on_link(self, blocking: Floats) -> Floats:
        """[storm, segment]: the mean count of blocking trees on the segment's whole link."""
        return self.model.links.summed(blocking).take(self.model.links.of_segment, axis=1)

    @cached_property
    def _trees_on_rest_of_link(self) -> Floats:
        own = self.blocking(self.scheme)
        return np.maximum(self.on_link(own) - own, 0)

    def trees_on_link_with(self, works: Ints) -> Floats:
        """[storm, segment], where that segment alone departs from the scheme to take its entry of `works`."""
        return self._trees_on_rest_of_link + self.blocking(works)

    def yearly_chance(self, trees_on_link: Floats) -> Floats:
        return closure_chance_per_year(
            self.model.exposure, closure_chance(trees_on_link, self.model.settings)
        )

    def yearly_loss(self, works: Ints) -> Floats:
        exposure = self.model.exposure
        return tree_loss(exposure, self.model.roadside.stand(works)).sum(axis=0) / exposure.years

    @cached_property
    def loss_as_planted(self) -> Floats:
        return self.yearly_loss(as_planted(self.study))

    @cached_property
    def chance_as_planted(self) -> Floats:
        return self.yearly_chance(self.on_link(self.blocking(as_planted(self.study))))

    @cached_property
    def chance_with_scheme(self) -> Floats:
        return self.yearly_chance(self.on_link(self.blocking(self.scheme)))

    def without_work(self, segment: int) -> ExplainedSegment:
        return ExplainedSegment(
            segment=self.study.network.segment_ids[segment],
            name=self.study.network.segment_names[segment],
            in_scheme=self.scheme[segment] != KEEP,
            trees=self.study.trees[segment].sum(),
            closure_chance_before=self.chance_as_planted[segment],
            closure_chance_after=self.chance_with_scheme[segment],
            closure_chance_with_scheme=self.chance_with_scheme[segment],
            towns=self.towns[segment],
            reason_code="no_work",
        )

    def of_works(self, segments: Ints, works: Ints, items: Items, chance: Floats) -> list[ExplainedSegment]:
        """The best first. `items` are the `works` on those segments."""
        economics, avoided = self.study.settings.economics, self.loss_as_planted - self.yearly_loss(works)
        costs, benefits = items.present_cost(economics).tolist(), items.present_benefit(economics).tolist()
        cards = []
        for item in items.best_first(economics):
            segment, cost, benefit = segments[item], costs[item], benefits[item]
            work = self.study.works[works[segment]]
            figures = {
                "work": work.text,
                "measure": work.measure.id,
                "species": planted_id(self.study, work) or None,
                "cost": cost,
                "loss_avoided_per_year": float(avoided[segment]),
                "yearly_benefit": float(items.benefit[item]),
                "net_present_value": benefit - cost,
                "benefit_cost_ratio": benefit / cost if cost > 0 else None,
                "closure_chance_after": float(chance[segment]),
            }
            cards.append(self.without_work(segment).model_copy(update=figures))
        return cards


def _unlocked(study: Study) -> Study:
    rules = study.settings.rules.model_copy(update={"locked": ()})
    return replace(study, settings=study.settings.model_copy(update={"rules": rules}))


def _benefits_of_adding(cards: _Cards, choices: Choices, hourly: Floats) -> Floats:
    """[segment, choice]: the yearly gain from that one work, where the scheme leaves the segment as it is."""
    model, charged = cards.model, hourly > 0
    segment, rate = np.nonzero(charged)[1], hourly[charged]
    costs = loss_by_choice(model, choices) * model.exposure.storm_count
    for choice, works in enumerate(choices.uniform_schemes):
        checkpoint()
        hours = mean_repair_hours(cards.trees_on_link_with(works)[charged], model.settings)
        costs[:, choice] += np.bincount(segment, rate * hours, len(costs))
    return (costs[:, :1] - costs) / model.exposure.years


def _within_species_cap(study: Study, scheme: Ints, choices: Choices) -> Bools:
    """[segment, choice]: whether the species that it adds to the scheme stays within its share."""
    species = planted_species(study.works, scheme)
    replanted = species != NO_SPECIES
    planted = np.bincount(species[replanted], choices.trees[replanted], len(study.species.ids))
    added = choices.trees[:, None]
    most = choices.max_species_share * ROUNDING_ALLOWANCE * (planted.sum() + added)
    return (choices.species == NO_SPECIES) | (planted[choices.species] + added <= most)


def _best_picks(choices: Choices, present_benefits: Floats, feasible: Bools) -> Ints:
    """The most valuable work that pays, a feasible one if any; or else the one nearest to paying."""
    offered, value = choices.allowed & (choices.work != KEEP), present_benefits - choices.cost
    returns = present_benefits / np.where(choices.cost > 0, choices.cost, 1)
    pays = offered & (value > 0)
    picks = np.lexsort((-choices.cost, np.where(pays, value, returns), pays & feasible, pays, offered))[:, -1]
    return np.where(offered.any(axis=1), picks, 0)
