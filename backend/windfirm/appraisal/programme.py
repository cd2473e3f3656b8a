"""Splitting a scheme into yearly work programmes, the best return first."""

from dataclasses import dataclass

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.errors import InputError, Problem
from windfirm.planning.attribution import hourly_costs, segment_benefits
from windfirm.planning.economics import annuity
from windfirm.planning.model import Model
from windfirm.planning.outcome import Outcome
from windfirm.schemas.appraisal import Programme, ProgrammeYear, Work
from windfirm.steps.calls import step
from windfirm.study.scheme import KEEP, work_costs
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


def schedule(cost: Floats, benefit: Floats, annual_budget: float) -> Schedule:
    """Each year takes, by falling benefit per cost, every item that still fits. Unspent money lapses.

    Only an item dearer than a whole year's budget is split: it takes what is left when its turn comes, and
    goes on in the following years.
    """
    returns = np.divide(benefit, cost, out=np.full(len(cost), np.inf), where=cost > 0)
    waiting = {int(item): float(cost[item]) for item in np.argsort(-returns, kind="stable")}
    slack = annual_budget * _ROUNDING_ALLOWANCE
    rows: list[tuple[int, int, float]] = []
    for year in range(MOST_YEARS):
        left = annual_budget
        for item, unpaid in list(waiting.items()):
            if unpaid <= left + slack:
                rows.append((year, item, unpaid / cost[item] if cost[item] > 0 else 1))
                left -= waiting.pop(item)
            elif cost[item] > annual_budget + slack and left > slack:
                rows.append((year, item, left / cost[item]))
                waiting[item], left = unpaid - left, 0
    if waiting:
        cause = f"at {annual_budget:,.0f} a year, work of {cost.sum():,.0f} takes over {MOST_YEARS} years"
        raise InputError(
            Problem("annual budget", cause, "Give a larger annual budget, in whole units of money")
        )
    years, items, shares = np.array(rows).reshape(-1, 3).T
    return Schedule(years.astype(np.int64), items.astype(np.int64), shares.copy())


def phased_value(works: Schedule, cost: Floats, benefit: Floats, economics: EconomicsSettings) -> float:
    """The net present value when each piece is paid for, and starts to grow, at the start of its year."""
    annuities = np.array([annuity(economics, year) for year in works.year])
    paid = cost[works.item] * (1.0 + economics.discount_rate) ** -works.year
    return float((works.share * (benefit[works.item] * annuities - paid)).sum())


@step
def programme(
    study: Study, model: Model, as_planted: Outcome, scheme: Ints, benefit_per_year: float, budget: float
) -> Programme:
    segments = np.flatnonzero(scheme != KEEP)
    cost = work_costs(study)[segments, scheme[segments]]
    hourly = hourly_costs(model, as_planted, study.settings.economics)
    benefit = segment_benefits(model, hourly, scheme, benefit_per_year)
    rows = schedule(cost, benefit, budget)
    by_year: dict[int, list[Work]] = {}
    for year, item, share in zip(rows.year, rows.item, rows.share, strict=True):
        segment = segments[item]
        work = Work(
            segment=study.network.segment_ids[segment],
            name=study.network.segment_names[segment],
            species=study.species.ids[scheme[segment]],
            share=share,
            trees=share * study.trees[segment].sum(),
            cost=share * cost[item],
            benefit_per_year=share * benefit[item],
        )
        by_year.setdefault(int(year) + 1, []).append(work)
    return Programme(
        annual_budget=budget,
        net_present_value=phased_value(rows, cost, benefit, study.settings.economics),
        split_segments=[study.network.segment_ids[each] for each in segments[np.bincount(rows.item) > 1]],
        years=[_year(year, works) for year, works in by_year.items()],
    )


def _year(year: int, works: list[Work]) -> ProgrammeYear:
    return ProgrammeYear(
        year=year,
        cost=sum(work.cost for work in works),
        benefit_per_year=sum(work.benefit_per_year for work in works),
        works=works,
    )
