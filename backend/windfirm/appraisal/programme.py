"""Splitting a scheme into yearly work programmes, the best return first."""

from dataclasses import dataclass

import numpy as np

from windfirm.appraisal.ranking import Items, items_in
from windfirm.arrays import Floats, Ints
from windfirm.errors import InputError, Problem
from windfirm.planning.economics import annuity, discounted, early_annuity
from windfirm.planning.model import Model
from windfirm.planning.outcome import Outcome
from windfirm.schemas.appraisal import Estimates, Programme, ProgrammeYear, Work
from windfirm.steps.calls import step
from windfirm.study.quantities import planted_id
from windfirm.study.scheme import KEEP
from windfirm.study.settings import EconomicsSettings
from windfirm.study.study import Study

MOST_YEARS = 200
_ROUNDING_ALLOWANCE = 1e-12  # of the annual budget


@dataclass(frozen=True, eq=False)
class Schedule:
    """One row for each piece of work, in the order of doing them."""

    year: Ints  # from 0
    item: Ints
    share: Floats  # of the item
    repeats: Floats  # [year]: what is due to repeat earlier works


def schedule(items: Items, annual_budget: float, economics: EconomicsSettings) -> Schedule:
    """Each year pays its repeats, then begins every item that still fits, with its own. Unspent money lapses.

    Only an item dearer than all that a year has for new work is split: it takes what is left when its turn
    comes, and goes on in the following years.
    """
    cost = items.payments[:, 0]
    waiting = {int(item): float(cost[item]) for item in items.best_first(economics)}
    slack, repeats = annual_budget * _ROUNDING_ALLOWANCE, np.zeros(MOST_YEARS + items.payments.shape[1])
    rows: list[tuple[int, int, float]] = []
    for year in range(MOST_YEARS):
        left = for_new_work = annual_budget - repeats[year]
        for item, unpaid in list(waiting.items()):
            later = items.due(item, year)[1:]
            ahead = repeats[year + 1 : year + 1 + len(later)]
            room = ((annual_budget - ahead[later > 0]) / later[later > 0] * cost[item]).min(initial=left)
            if unpaid <= room + slack:
                paid = waiting.pop(item)
            elif cost[item] > for_new_work + slack and room > slack:
                paid, waiting[item] = room, unpaid - room
            else:
                continue
            share = paid / cost[item] if cost[item] > 0 else 1
            rows.append((year, item, share))
            left -= paid
            ahead += share * later
    if waiting:
        cause = f"at {annual_budget:,.0f} a year, work of {cost.sum():,.0f} takes over {MOST_YEARS} years"
        raise InputError(
            Problem("annual budget", cause, "Give a larger annual budget, in whole units of money")
        )
    years, begun, shares = np.array(rows).reshape(-1, 3).T
    return Schedule(years.astype(np.int64), begun.astype(np.int64), shares.copy(), repeats)


def phased_value(works: Schedule, items: Items, economics: EconomicsSettings) -> float:
    """The net present value when each piece is paid for, and begun, at the start of its year."""
    later, early = (np.array([of(economics, year) for year in works.year]) for of in (annuity, early_annuity))
    earned = items.benefit[works.item] * later + items.early_benefit[works.item] * early
    paid = items.payments[works.item, 0] * (1.0 + economics.discount_rate) ** -works.year
    return float((works.share * (earned - paid)).sum() - discounted(works.repeats, economics).sum())


@step
def programme(
    study: Study, model: Model, as_planted: Outcome, scheme: Ints, figures: Estimates, budget: float
) -> Programme:
    economics, segments = study.settings.economics, np.flatnonzero(scheme != KEEP)
    items = items_in(study, model, as_planted, scheme, *figures.benefits)
    rows = schedule(items, budget, economics)
    by_year: dict[int, list[Work]] = {}
    for year, item, share in zip(rows.year, rows.item, rows.share, strict=True):
        segment = segments[item]
        chosen = study.works[scheme[segment]]
        work = Work(
            segment=study.network.segment_ids[segment],
            name=study.network.segment_names[segment],
            measure=chosen.measure.id,
            species=planted_id(study, chosen),
            share=share,
            trees=share * study.trees[segment].sum(),
            cost=share * items.payments[item, 0],
            benefit_per_year=share * items.benefit[item],
        )
        by_year.setdefault(int(year), []).append(work)
    return Programme(
        annual_budget=budget,
        net_present_value=phased_value(rows, items, economics),
        split_segments=[study.network.segment_ids[each] for each in segments[np.bincount(rows.item) > 1]],
        years=[_year(year + 1, works, rows.repeats[year]) for year, works in by_year.items()],
        repeat_costs={year: cost for year, cost in enumerate(rows.repeats.tolist(), start=1) if cost},
    )


def _year(year: int, works: list[Work], repeat_cost: float) -> ProgrammeYear:
    return ProgrammeYear(
        year=year,
        cost=sum(work.cost for work in works),
        benefit_per_year=sum(work.benefit_per_year for work in works),
        works=works,
        repeat_cost=repeat_cost,
    )
