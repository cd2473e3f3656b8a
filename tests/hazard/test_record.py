"""The region, and which years and storms make its record."""

from dataclasses import replace

import numpy as np
import pytest
import shapely

from tests.support.storms import PLANE, degrees_at, track_of
from windfirm.hazard.intensity import WindPressure, completed, fit_wind_pressure
from windfirm.hazard.record import gather_record
from windfirm.hazard.region import region_of
from windfirm.study.hazard_settings import DEFAULT_WIND_FACTORS, WindFactors

ROADS = np.column_stack(degrees_at([(-40, -40), (40, -40), (40, 40), (-40, 40)]))
THROUGH = [(400, 0), (0, 0), (-400, 0)]


def region_on(half_width_km):
    land = shapely.box(-half_width_km, -half_width_km, half_width_km, half_width_km)
    return region_of(ROADS, PLANE.unproject(land), 113)


def record_of(tracks, span=None, factors=DEFAULT_WIND_FACTORS):
    return gather_record(tracks, region_on(50), span, factors)


def test_the_region_is_an_island_or_the_hull_of_roads_on_a_continent():
    assert region_on(50).buffer().bounds == pytest.approx((-163, -163, 163, 163), abs=0.5)
    assert region_on(500).buffer().bounds == pytest.approx((-153, -153, 153, 153), abs=0.5)


def test_a_storm_that_jumps_the_buffer_between_fixes_still_enters_it():
    through, past = track_of([(400, 0), (-400, 0)], 30, id="in"), track_of([(400, 170), (-400, 170)], 30)
    record = record_of([through, past])
    assert [track.id for track in record.entering] == ["in"]
    assert record.passages[0].from_hour - through.hour[0] == pytest.approx(6 * (400 - 163) / 800, abs=0.5)


def test_a_storm_that_comes_back_makes_two_passages():
    record = record_of([track_of([(0, 0), (400, 0), (0, 50)], 30)])
    assert [passage.born_inside for passage in record.passages] == [True, False]


@pytest.mark.parametrize("elsewhere", [(0, -4000), (-5200, -500)], ids=["Australia", "Bay of Bengal"])
def test_years_watched_only_in_another_basin_do_not_count(elsewhere):
    own = [
        track_of(THROUGH, 30, year=year, id=f"{year}{each}") for year in range(1980, 2000) for each in "ab"
    ]
    others = [track_of([elsewhere], 30, year=year, id=str(year)) for year in range(1950, 2000)]
    record = record_of(own + others)
    assert record.years == tuple(range(1980, 2000))
    assert "no usable storm of the western Pacific in 1950–1979" in record.warnings[0]


def test_calm_years_count_on_a_quiet_coast():
    record = record_of([track_of(THROUGH, 30, year=year) for year in (1990, 1997, 2009)])
    assert (record.years, record.warnings) == (tuple(range(1990, 2010)), ())


def test_a_missing_file_of_a_busy_basin_is_no_calm_year():
    record = record_of([track_of(THROUGH, 30, year=year) for year in (1990, 1991, 1993) for _ in range(20)])
    assert record.years == (1990, 1991, 1993)
    assert "no storm in 1992" in record.warnings[0]


def test_record_years_choose_the_storms():
    record = record_of([track_of(THROUGH, 30, year=year) for year in (1990, 1997, 2009)], span=(1991, 2000))
    assert ([track.year for track in record.entering], len(record.years)) == ([1997], 10)


def test_each_kind_of_wind_has_its_own_factor():
    own = track_of(THROUGH, 50, id="a")
    record = record_of(
        [own, replace(own, id="b", averaging="one_minute")], factors=WindFactors(one_minute=0.871)
    )
    assert [track.max_wind_ms for track in record.tracks] == [50, 43.55]


def test_wind_and_pressure_stand_in_for_each_other():
    deficit = np.linspace(20, 100, 120)
    known = track_of(np.zeros((120, 2)), 4 * deficit**0.6, pressure_hpa=1010 - deficit)
    relation = fit_wind_pressure([known])
    assert (relation.scale, relation.power) == pytest.approx((4, 0.6))
    for column in ("wind_ms", "pressure_hpa"):
        filled = completed(replace(known, **{column: np.full(120, np.nan)}), relation)
        assert getattr(filled, column) == pytest.approx(getattr(known, column))


def test_a_storm_does_not_strengthen_after_its_last_recorded_wind():
    track = track_of(THROUGH, [30, 20, np.nan], pressure_hpa=[980, 990, 960])
    assert completed(track, WindPressure()).wind_ms.tolist() == [30, 20, 20]
