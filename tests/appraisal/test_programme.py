import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from windfirm.appraisal.programme import phased_value, schedule
from windfirm.appraisal.ranking import Items
from windfirm.errors import InputError
from windfirm.study.settings import EconomicsSettings

ECONOMICS = EconomicsSettings(horizon_years=6, discount_rate=0.1, establishment_years=1)


def items_of(cost, benefit, every_years=6):
    """Those that are repeated plant nothing, and so help at once."""
    every_years, benefit = np.full(len(cost), every_years), np.array(benefit, dtype=float)
    is_due = np.arange(6) % every_years[:, None] == 0
    return Items(np.array(cost, dtype=float)[:, None] * is_due, benefit, benefit * (every_years < 6))


def rows(cost, benefit, annual_budget, every_years=6):
    works = schedule(items_of(cost, benefit, every_years), annual_budget, ECONOMICS)
    return list(zip(works.year.tolist(), works.item.tolist(), works.share.tolist(), strict=True))


def test_the_best_return_goes_first_and_smaller_work_fills_the_year():
    assert rows([6, 6, 3, 4], [6, 18, 1, 8], 10) == [(0, 1, 1), (0, 3, 1), (1, 0, 1), (1, 2, 1)]
    assert rows([6, 6, 3], [12, 18, 1], 10) == [(0, 1, 1), (0, 2, 1), (1, 0, 1)]


def test_only_work_dearer_than_a_year_is_split():
    assert rows([4, 20, 5], [40, 100, 1], 10) == [(0, 0, 1), (0, 1, 0.3), (1, 1, 0.5), (2, 1, 0.2), (2, 2, 1)]


def test_an_empty_scheme_has_no_work():
    assert rows([], [], 10) == []


def test_a_budget_that_would_take_centuries_is_refused():
    with pytest.raises(InputError, match="takes over 200 years"):
        rows([5e6], [1], 5)


def test_repeats_come_first_and_count_against_a_works_return():
    # The first is due again in years 2 and 4, when it leaves 2 of the 10.
    assert rows([8, 9, 5], [90, 20, 1], 10, [2, 6, 6]) == [(0, 0, 1), (1, 1, 1), (2, 2, 0.4), (3, 2, 0.6)]
    assert rows([6, 6], [10, 9], 10, [1, 6])[0] == (0, 1, 1)


@given(
    st.lists(st.tuples(st.integers(0, 50), st.integers(0, 50), st.integers(1, 6)), min_size=1, max_size=12),
    st.integers(7, 80),
)
def test_all_work_is_done_once_and_no_year_overspends(items, annual_budget):
    cost, benefit, every_years = np.array(items).T
    works, spent = schedule(items_of(cost, benefit, every_years), annual_budget, ECONOMICS), np.zeros(206)
    for year, item, share in zip(works.year, works.item, works.share, strict=True):
        spent[[year, *range(year + every_years[item], 6, every_years[item])]] += share * cost[item]
    assert np.bincount(works.item, works.share) == pytest.approx(1)
    assert spent.max() <= annual_budget + 1e-9
    assert spent == pytest.approx(
        works.repeats + np.bincount(works.year, works.share * cost[works.item], 206)
    )
    once = schedule(items_of(cost, benefit), annual_budget, ECONOMICS)
    assert (once.share[cost[once.item] <= annual_budget] == 1).all()


def test_later_work_is_paid_for_later_and_earns_for_fewer_years():
    items = items_of([10, 10], [20, 15], [6, 3])
    replanted = -10 + sum(20 / 1.1**year for year in range(2, 7))
    pruned = -10 / 1.1 - 10 / 1.1**4 + sum(15 / 1.1**year for year in range(2, 7))
    assert phased_value(schedule(items, 10, ECONOMICS), items, ECONOMICS) == pytest.approx(replanted + pruned)
