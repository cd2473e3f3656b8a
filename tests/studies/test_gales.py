"""Beaufort levels 8 and 9."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.stats import norm

from tests.support.storms import PLANE, degrees_at, track_of
from windfirm.api.routes.species import _species_of
from windfirm.damage.pattern import fallen_trees
from windfirm.damage.stand import stand_of
from windfirm.errors import InputError
from windfirm.hazard.climate import Climate, warmed_table
from windfirm.hazard.exposure import exposure_at, road_points
from windfirm.hazard.legs import WindModel
from windfirm.io.study_folder import study_from_zip, study_to_zip
from windfirm.store.storms import exposure_of, storm_rows
from windfirm.store.tables.storms import StormRow
from windfirm.store.tables.studies import SpeciesRow
from windfirm.study.beaufort import LEVELS
from windfirm.study.edits import SpeciesEdit, with_species
from windfirm.study.exposure import StormSet

RISING = "0.1,0.2,0.3,0.4,0.5,0.6,0.7,0.8"
SPECIES = f"""id,price,removal_fee,median_ms,dispersion,p8,p9,p10,p11,p12,p13,p14,p15,p16,p17
weak,1,1,,,0.02,0.05,{RISING}
middling,1,1,,,,,{RISING}
firm,1,1,40,0.3,,,,,,,,,,
"""


@pytest.fixture
def study(copy):
    copy.put("exposure.csv", "storm,segment,level,share\nA,S1,8,0.5\nA,S1,9,0.25\nA,S1,10,0.25\n")
    return copy.put("species.csv", SPECIES).read()


def test_curves_cover_gales_or_leave_them_at_zero(study):
    for species in (study.species, study_from_zip(study_to_zip(study)).species):
        by_median = norm.cdf(np.log(np.array([19.0, 22.65]) / 40) / 0.3)
        assert species.blowdown[:, :2] == pytest.approx(np.array([[0.02, 0.05], [0, 0], by_median]))
        assert species.rank[0] == species.rank[1]


def test_a_gale_that_contradicts_the_median_is_refused(copy):
    with pytest.raises(InputError, match="p8 or p9 differs from median_ms"):
        copy.put("species.csv", SPECIES.replace("40,0.3,", "40,0.3,0.2")).read()


def test_an_edit_may_give_gales(study):
    edit = SpeciesEdit(price=1, removal_fee=1, blowdown=(0.5,) * 8, p9=0.1)
    assert with_species(study, "weak", edit).species.blowdown[0].tolist() == [0, 0.1] + [0.5] * 8


def test_gales_in_a_table_fell_trees(study):
    trees = np.zeros_like(study.trees)
    trees[0, 0] = 1000
    assert fallen_trees(study.exposure, stand_of(replace(study, trees=trees)))[0, 0] == pytest.approx(
        10 + 12.5 + 25
    )


def test_weaker_storms_move_shares_no_lower_than_the_lowest_level(study):
    at_10 = replace(study.exposure, level=np.full(3, LEVELS.index(10)))
    lowest = [LEVELS[warmed_table(at_10, Climate(0.95, 1), level).level.min()] for level in (8, 10)]
    assert lowest == [9, 10]


@pytest.mark.parametrize(("wind_ms", "levels"), [(17.1, []), (17.3, [8]), (20.7, [8]), (20.9, [9])])
def test_computed_exposure_reaches_down_to_the_lowest_level(wind_ms, levels):
    track = track_of([(0, -300), (0, 0), (0, 300)], wind_ms, rmax_km=30)
    points = road_points(np.column_stack(degrees_at(np.array([(0, 0), (0, 5)]), PLANE)), np.array([0, 2]))
    met = [exposure_at([track], points, WindModel(lowest_level=lowest)).level for lowest in (8, 10)]
    assert [[LEVELS[level] for level in each] for each in met] == [levels, []]


def test_stored_levels_count_from_10(study):
    ((row,),) = storm_rows(StormSet(study.exposure))
    assert row["exposure"][4::13] == bytes([254, 255, 0])
    assert [LEVELS[level] for level in exposure_of(StormRow(**row)).level] == [8, 9, 10]


def test_a_stored_curve_of_eight_levels_gains_its_gales():
    facts = {"id": "a", "name": "", "local_name": "", "price": 1, "removal_fee": 1, "plantable": True}
    facts |= {"rank": 1, "trees": 0, "details": {}, "blowdown": [0.7] * 8}
    table = _species_of(SpeciesRow(**facts, median_ms=None, dispersion=None))
    curve = _species_of(SpeciesRow(**facts, median_ms=19.0, dispersion=0.3))
    assert (table.p8, table.p9, table.blowdown) == (0, 0, [0.7] * 8)
    assert (curve.p8, curve.blowdown) == (pytest.approx(0.5), [0.7] * 8)
