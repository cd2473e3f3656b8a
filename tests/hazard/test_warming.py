"""Storms in a warmer climate."""

import numpy as np
import pytest

from tests.support.storms import with_hazard
from windfirm.hazard.catalogue import draw_years
from windfirm.hazard.climate import Climate, climate_at, warmed_table
from windfirm.hazard.storm_sets import prepare_storms
from windfirm.steps.codec import encode
from windfirm.study.exposure import Exposure
from windfirm.study.hazard_settings import HazardSettings


@pytest.mark.parametrize(
    ("lon", "lat", "intensity", "frequency"),
    [
        pytest.param(110, 19, 1.053, 0.897, id="Hainan"),
        pytest.param(-66.4, 18.2, 1.029, 0.856, id="Puerto Rico"),
        pytest.param(-96.1, 19.2, 1.029, 0.856, id="Veracruz"),
        pytest.param(-99.9, 16.9, 1.055, 0.962, id="Acapulco"),
        pytest.param(202.1, 21.3, 1.055, 0.962, id="Oahu"),
        pytest.param(90, 22, 1.043, 0.955, id="Bangladesh"),
        pytest.param(49, -18, 1.054, 0.827, id="Madagascar"),
        pytest.param(180.2, -17, 1.009, 0.819, id="Fiji"),
    ],
)
def test_each_basin_has_knutsons_medians_at_two_degrees(lon, lat, intensity, frequency):
    climate = climate_at(lon, lat, HazardSettings(warming_c=2))
    assert (climate.intensity, climate.frequency) == pytest.approx((intensity, frequency))


def test_the_factors_can_be_edited_and_scale_with_the_degrees():
    settings = HazardSettings(warming_c=3, intensity_percent_at_2c=10, frequency_percent_at_2c=0)
    assert climate_at(110, 19, settings) == Climate(1.15, 1)


@pytest.mark.parametrize("catalogue", ["synthetic", "historical"])
def test_no_warming_changes_nothing(runner, example, catalogue):
    today = with_hazard(example, catalogue=catalogue)
    edited = with_hazard(today, warming_c=0, intensity_percent_at_2c=20, frequency_percent_at_2c=50)
    assert encode(prepare_storms(runner, edited, 0)) == encode(prepare_storms(runner, today, 0))


@pytest.mark.parametrize("frequency", [0.897, 1.3])
def test_storms_keep_their_paths_and_grow_stronger(track_model, frequency):
    today, warm = (
        {track.id: track for track in draw_years(track_model, 0, 1, 300, climate)}
        for climate in (Climate(), Climate(1.053, frequency))
    )
    assert len(warm) / len(today) == pytest.approx(frequency, abs=0.04)
    assert len(warm.keys() & today.keys()) == min(len(warm), len(today))
    for storm in warm.keys() & today.keys():
        assert (warm[storm].lon == today[storm].lon).all()
        assert np.allclose(warm[storm].wind_ms, 1.053 * today[storm].wind_ms, atol=0.006)
        assert (warm[storm].pressure_hpa <= today[storm].pressure_hpa).all()


def test_fewer_historical_storms_stand_for_a_longer_span(runner, example):
    today, warm = (
        prepare_storms(runner, with_hazard(example, warming_c=degrees), 0, historical=True).exposure
        for degrees in (0, 2)
    )
    assert warm.years == pytest.approx(45 / 0.897)
    for level in range(2, 10):
        assert warm.share[warm.level >= level].sum() > today.share[today.level >= level].sum()


def test_a_table_moves_shares_up_the_levels():
    storm, segment, level = np.array([[0, 1], [2, 0], [2, 9]])
    table = Exposure(10, ("a", "b"), None, storm, segment, level, np.array([0.5, 1.0]))
    warm = warmed_table(table, Climate(1.1, 0.8), 10)
    stays = (28.5 - 1.1 * 24.5) / (1.1 * 4)
    assert (warm.storm.tolist(), warm.segment.tolist(), warm.level.tolist()) == (
        [0, 0, 1],
        [2, 2, 0],
        [2, 3, 9],
    )
    assert warm.share == pytest.approx([0.5 * stays, 0.5 * (1 - stays), 1])
    assert warm.years == 12.5
