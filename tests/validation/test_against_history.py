"""The catalogue and the wind beside the agencies' real records."""

import numpy as np
import pytest

from tests.support.cli import windfirm_json
from tests.support.storms import PUERTO_RICO, new_study
from windfirm.hazard.legs import WindModel
from windfirm.io.example import EXAMPLE_FOLDER
from windfirm.io.tracks import read_tracks
from windfirm.study.track import RADII_WIND_MS
from windfirm.validation.storms.hindcasts import wind_radii_km


def by(key, rows):
    return {row[key]: row for row in rows}


@pytest.fixture(scope="module")
def hainan(reference_data):
    return windfirm_json(
        "validate", EXAMPLE_FOLDER, "--tracks", reference_data / "tracks/cma", "--years", 2000
    )


def test_crossings_and_energy_are_historys(hainan):
    assert hainan["box"] == [108.6, 18.1, 111.1, 20.6]
    assert [line["degrees"] for line in hainan["lines"]] == [109, 109.5, 110, 110.5, 18.5, 19, 19.5, 20, 20.5]
    assert hainan["crossing_error"] <= 0.1
    assert 0.9 <= hainan["ace_ratio"] <= 1.1


@pytest.mark.parametrize("town", ["Haikou", "Sanya", "Dongfang"])
def test_return_levels_lie_within_historys_interval(hainan, town):
    levels = by("name", hainan["return_levels"])[town]["levels"]
    assert [level["period_years"] for level in levels] == [10, 25, 50]
    assert all(level["low"] <= level["catalogue"] <= level["high"] for level in levels)


def test_the_tracks_are_new(hainan):
    novelty = hainan["fit"]["novelty"]
    assert novelty["replay_share"] < 0.05
    assert novelty["catalogue_median_km"] > 0.75 * novelty["history_median_km"]


def test_a_fit_to_odd_years_foretells_even_ones_as_well_as_they_do_themselves(hainan):
    trials = by("trial", hainan["trials"])
    assert trials["odd_on_even"]["crossing_error"] < trials["history_odd_on_even"]["crossing_error"] + 0.02
    assert trials["analogue"]["crossing_error"] < trials["paper"]["crossing_error"] < 0.2


@pytest.mark.parametrize(("at", "name"), [(0, "RAMMASUN"), (1, "YAGI")])
def test_hindcasts_hit_the_north_east(hainan, at, name):
    hindcast = hainan["hindcasts"][at]
    miller, reported = by("profile", hindcast["profiles"])["miller"], hindcast["reported"]
    assert (hindcast["name"].upper(), hindcast["peak_wind_ms"]) == (name, reported["peak_wind_ms"])
    assert set(by("id", miller["worst_zones"])) == {"wenchang", "haikou", "dingan", "chengmai"}


def test_millers_profile_gives_atlantic_hurricanes_their_recorded_reach(reference_data):
    """Its exponent was chosen on two typhoons, and never saw these storms."""
    model, winds_ms, ratios = WindModel("miller", use_wind_radii=False), list(RADII_WIND_MS), []
    for track in read_tracks([reference_data / "tracks/hurdat2_atlantic_1970-2018.txt"]).tracks:
        peak = int(np.nanargmax(track.wind_ms))
        if track.radii_km is not None and (track.radii_km[peak] > 0).all():
            ratios.append(wind_radii_km(track, peak, winds_ms, model) / track.radii_km[peak])
    assert len(ratios) > 100
    # Exponents of 0.5 and 0.7 both fail. Winds of 64 knots are left out: they reach too far, as on Hainan.
    of_34_knots, of_50_knots, _ = np.median(ratios, axis=0)
    assert (of_34_knots, of_50_knots) == pytest.approx((1, 1), abs=0.15)


def test_puerto_rico_is_like_its_history_and_maria_among_its_worst(reference_data, tmp_path):
    study = new_study(
        tmp_path, PUERTO_RICO, "--tracks", reference_data / "tracks/hurdat2_atlantic_1970-2018.txt"
    )
    result = windfirm_json("validate", study, "--years", 2000)
    assert "MARIA" in [hindcast["name"] for hindcast in result["hindcasts"][:2]]
    assert result["hindcasts"][0]["uses_recorded_radii"]
    assert result["crossing_error"] < 0.3
    assert 0.85 < result["ace_ratio"] < 1.15
