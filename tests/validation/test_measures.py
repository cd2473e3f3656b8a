"""The measures of likeness, on cases worked by hand."""

from dataclasses import replace

import numpy as np
import pytest
import shapely
from scipy import stats

from tests.support.storms import PLANE, track_of
from windfirm.hazard.intensity import WindPressure
from windfirm.hazard.legs import WindModel
from windfirm.hazard.record import Passage, Record
from windfirm.hazard.region import Region
from windfirm.study.hazard_settings import CheckGrid
from windfirm.validation.storms.crossings import Tally, grid_for, tally
from windfirm.validation.storms.fit_check import nearest_history_km
from windfirm.validation.storms.hindcasts import wind_radii_km
from windfirm.validation.storms.return_levels import bootstrap_interval, return_levels, yearly_peaks

REGION = Region(PLANE, *(shapely.box(-km, -km, km, km).wkb for km in (100, 300, 100)))
GRID = CheckGrid(box=(139, 19, 141, 21), lons=(139.5, 140.5), lats=(20,))


def along(lon, lat, wind_ms):
    return replace(track_of(np.zeros((len(lon), 2)), wind_ms), lon=np.array(lon), lat=np.array(lat))


@pytest.mark.parametrize(
    ("track", "crossings"),
    [
        pytest.param(along([142, 138.0], [19.5, 20.5], 30), [1, 1, 1], id="through"),
        pytest.param(along([142, 138.0], [21.5, 21.5], 30), [0, 0, 0], id="beside the box"),
        pytest.param(along([141, 139.0], [19.5, 19.5], [20, 14]), [0, 1, 0], id="fades on the way"),
        pytest.param(along([141, 140.5, 140.0], [19.5] * 3, 30), [0, 1, 0], id="a fix on the line"),
        pytest.param(along([141, 140, 141.0], [19.5] * 3, 30), [0, 2, 0], id="there and back"),
        pytest.param(along([-218, -222.0], [19.5, 19.5], 30), [1, 1, 0], id="a turn of the globe away"),
    ],
)
def test_crossings_count_within_the_box_at_gale_force(track, crossings):
    assert tally([track, track], 4, GRID, REGION).crossings_a_year * 2 == pytest.approx(crossings)


def test_ace_is_squared_knots_for_each_six_hours_in_the_box():
    half_inside = along([142, 141, 140, 139, 138.0], [20.5] * 5, 51.44)
    assert tally([half_inside], 1, GRID, REGION).ace == pytest.approx(2 * 100**2 / 1e4)


def test_errors_are_per_year_over_the_lines_that_history_crossed():
    history, drawn = Tally(np.array([10.0, 20, 0]), 5, 30, 10), Tally(np.array([110.0, 140, 3]), 45, 300, 100)
    assert drawn.crossing_error(history) == pytest.approx((0.1 + 0.3) / 2)
    assert drawn.ace_ratio(history) == pytest.approx(0.9)


def test_a_grid_of_another_coast_is_replaced():
    laid = grid_for(REGION, CheckGrid(box=(108, 18, 111, 21), lons=(109,)))
    assert grid_for(REGION, GRID) == GRID
    assert laid.box == pytest.approx((138.1, 18.2, 141.9, 21.8), abs=0.11)
    assert (laid.lons, laid.lats) == ((139, 140, 141), (19, 20, 21))


def test_a_years_peak_is_its_strongest_storms():
    tracks = [track_of([(300, 0), (0, 0)], wind, year=year) for wind, year in ((30, 1), (45, 1), (35, 3))]
    peaks = yearly_peaks(tracks, (1, 2, 3), np.array([PLANE.lon]), np.array([PLANE.lat]), WindModel())
    assert peaks[:, 0] == pytest.approx([45, 0, 35])


def test_return_levels_and_their_intervals_match_a_known_distribution():
    known, rng = stats.gumbel_r(25, 6), np.random.default_rng(0)
    truth = known.ppf([0.9, 0.96, 0.98])
    assert return_levels(known.rvs(100_000, random_state=rng)) == pytest.approx(truth, rel=0.01)
    (low,), (high,) = bootstrap_interval(known.rvs((76, 100), random_state=rng), [10])
    assert 0.85 <= ((low <= truth[0]) & (truth[0] <= high)).mean() < 1


def test_a_replayed_track_is_told_from_a_new_one():
    first, second, new = (track_of([(150 - 100 * at, north) for at in range(4)], 30) for north in (0, 80, 30))
    passages = tuple(Passage(at, first.hour[0], False) for at in range(2))
    drawn, history = nearest_history_km(
        [first, new], Record(REGION, (2000,), (first, second), passages, WindPressure())
    )
    assert drawn == pytest.approx([0, 30], abs=1e-6)
    assert history == pytest.approx([80, 80])


def test_hindcast_radii_follow_the_profile():
    track = track_of([(100, 0), (0, 0)], [40, 60], rmax_km=25)
    expected = [25 * (60 / 24.5) ** (1 / 0.6), 25 * (60 / 32.7) ** (1 / 0.6), 0]
    assert wind_radii_km(track, 1, [24.5, 32.7, 70], WindModel()) == pytest.approx(expected, abs=1)
