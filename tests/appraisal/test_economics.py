"""The economics against a case worked by hand.

Two storms in 4 years. The scheme costs 1,000 and saves, over both storms, 1,200 of trees, 80 hours of delay
at 5 and 42 trips at 20: a year, 300 + 100 + 210 = 610. At 10% over 4 years, the first bringing nothing:
610/1.21 + 610/1.331 + 610/1.4641 = 504.13 + 458.30 + 416.64 = 1,379.07.
"""

import math

import numpy as np
import pytest

from tests.support.impacts import impacts
from windfirm.appraisal.blocks import blocks_of
from windfirm.appraisal.figures import central_figures
from windfirm.planning.economics import annuity, assumed_keys, payback_years
from windfirm.study.settings import EconomicsSettings

ECONOMICS = EconomicsSettings(
    horizon_years=4, discount_rate=0.1, establishment_years=1, value_of_time=5, value_per_trip=20
)
BEFORE = impacts([1500, 500], delay_hours=[100, 30], lost_trips=[50, 0])
AFTER = impacts([700, 100], cost=1000, delay_hours=[50, 0], lost_trips=[8, 0], before=BEFORE)
BLOCKS = blocks_of(4, np.array([0, 2]), 2)


def figures(scheme=AFTER, **changes):
    return central_figures(BEFORE, scheme, BLOCKS, 0.05, ECONOMICS.model_copy(update=changes))


def test_the_case_worked_by_hand():
    found = figures()
    assert found["avoided_loss_per_year"] == pytest.approx(300)
    assert found["avoided_delay_per_year"] == pytest.approx(100)
    assert found["avoided_lost_trips_per_year"] == pytest.approx(210)
    assert found["net_present_value"] == pytest.approx(379.07, abs=0.005)
    assert found["benefit_cost_ratio"] == pytest.approx(1.37907, abs=5e-6)
    assert found["payback_years"] == 4  # 962.43 by the end of year 3


def test_trips_of_half_a_day_come_twice_a_day():
    assert figures(trip_period_hours=12)["benefit_per_year"] == pytest.approx(300 + 2 * 310)


def test_trees_that_establish_after_the_horizon_never_pay():
    found = figures(establishment_years=4)
    assert (found["net_present_value"], found["payback_years"]) == (-1000, math.inf)


def test_doing_nothing_is_worth_nothing_and_has_no_ratio():
    found = figures(BEFORE)
    assert (found["net_present_value"], found["payback_years"]) == (0, 0)
    assert math.isnan(found["benefit_cost_ratio"])


def test_the_annuity_agrees_with_its_closed_form():
    assert annuity(EconomicsSettings()) == pytest.approx((1.05**-5 - 1.05**-30) / 0.05)
    assert annuity(EconomicsSettings(discount_rate=0)) == 25


def test_benefits_that_just_equal_the_cost_pay_it_back():
    undiscounted = EconomicsSettings(discount_rate=0, establishment_years=0)
    assert payback_years(np.array([0.9]), np.array([0.3, -1]), np.zeros(2), undiscounted).tolist() == [
        3,
        math.inf,
    ]


def test_a_work_that_is_repeated_pays_back_only_once_it_stays_ahead():
    economics = EconomicsSettings(horizon_years=10, discount_rate=0, establishment_years=3)
    payments, benefit = np.array([10.0, 0, 0, 0, 0, 10]), np.array([3.0, 1.9])
    # At 3 a year it is ahead in year 4, behind again after the second payment, and ahead from year 7.
    assert payback_years(payments, benefit, benefit, economics).tolist() == [7, math.inf]
    assert payback_years(payments, benefit, 0 * benefit, economics).tolist() == [10, math.inf]


def test_only_untouched_settings_count_as_assumed():
    assert assumed_keys(ECONOMICS) == ["trip_period_hours"]
