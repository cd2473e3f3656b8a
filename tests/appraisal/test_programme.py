import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from windfirm.appraisal.programme import phased_value, schedule
from windfirm.errors import InputError
from windfirm.study.settings import EconomicsSettings


def rows(cost, benefit, annual_budget):
    works = schedule(np.array(cost, dtype=float), np.array(benefit, dtype=float), annual_budget)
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


@given(
    st.lists(st.tuples(st.integers(0, 50), st.integers(0, 50)), min_size=1, max_size=12), st.integers(7, 80)
)
def test_all_work_is_done_once_and_no_year_overspends(items, annual_budget):
    cost, benefit = np.array(items, dtype=float).T
    works = schedule(cost, benefit, annual_budget)
    assert np.bincount(works.item, works.share) == pytest.approx(1)
    assert np.bincount(works.year, works.share * cost[works.item]).max() <= annual_budget + 1e-9
    assert (works.share[cost[works.item] <= annual_budget] == 1).all()


def test_later_work_is_paid_for_later_and_earns_for_fewer_years():
    economics = EconomicsSettings(horizon_years=3, discount_rate=0.1, establishment_years=1)
    cost, benefit = np.array([10.0, 10.0]), np.array([20.0, 15.0])
    by_hand = -10 + 20 / 1.21 + 20 / 1.331 - 10 / 1.1 + 15 / 1.331
    assert phased_value(schedule(cost, benefit, 10), cost, benefit, economics) == pytest.approx(by_hand)
