"""The uncertainty of the curves' spread, in the sensitivity."""

from dataclasses import replace
from math import exp

import pytest
from scipy.special import ndtri

from windfirm.appraisal.variations import cases, vary
from windfirm.io.example import EXAMPLE_FOLDER
from windfirm.io.study_folder import read_study
from windfirm.study.settings import Settings
from windfirm.study.species import lognormal_blowdown


def test_a_wider_curve_still_fells_a_tenth_in_the_same_wind():
    study = read_study(EXAMPLE_FOLDER)
    median_ms, dispersion = study.species.median_ms[0], study.species.dispersion[0]
    wider = lognormal_blowdown(median_ms * exp(-0.3 * dispersion * ndtri(0.1)), 1.3 * dispersion)
    assert vary(study, [], "curve_spread", 1.3)[0].species.blowdown[0] == pytest.approx(wider)
    assert ("curve_spread", 1.3) not in cases(study, [])
    assert ("curve_spread", 1.3) in cases(replace(study, settings=Settings(format=2)), [])
