import math

import numpy as np

from tests.support.impacts import impacts
from windfirm.appraisal.blocks import blocks_of, exceedance_curve
from windfirm.appraisal.figures import central_figures
from windfirm.study.settings import EconomicsSettings


def levels(loss, years, storm_year):
    storms = impacts(loss)
    blocks = blocks_of(years, storm_year, len(loss))
    found = central_figures(storms, storms, blocks, 0.05, EconomicsSettings())
    return [found[f"loss_{period}_year"] for period in (10, 50, 100)]


def test_the_hundred_year_loss_is_the_fifth_largest_in_five_hundred_years():
    assert levels(np.arange(1, 501), 500, np.arange(500)) == [451, 491, 496]


def test_storms_of_one_year_add_up_and_calm_years_count():
    assert levels([4, 3, 5], 100, np.array([7, 7, 20])) == [0, 5, 7]


def test_storms_without_years_are_ranked_singly():
    assert levels([4, 3, 5], 100, None) == [0, 4, 5]


def test_nothing_is_said_beyond_the_span_of_the_catalogue():
    ten, fifty, hundred = levels([4, 3, 5], 20, np.array([0, 1, 2]))
    assert ten == 4
    assert math.isnan(fifty)
    assert math.isnan(hundred)


def test_the_curve_passes_through_the_figures():
    periods, losses = exceedance_curve(np.arange(1.0, 501), 500)
    curve = dict(zip(periods, losses, strict=True))
    assert [curve[period] for period in (1, 10, 50, 100, 500)] == [1, 451, 491, 496, 500]
