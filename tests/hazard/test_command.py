"""`windfirm storms`, on the example and on other coasts."""

import csv

import numpy as np
import pytest

from tests.support.cases import RING
from tests.support.cli import windfirm, windfirm_json
from tests.support.storms import new_study
from tests.support.track_files import STORMS, hurdat2, read_lines
from windfirm.hazard.storm_sets import prepare_storms
from windfirm.io.example import EXAMPLE_FOLDER
from windfirm.io.tracks import read_tracks, tracks_to_csv

FIJI = [(177.5, -18.1), (178.4, -18.1), (178.7, -17.0), (179.9, -16.7), (-179.9, -16.75)]
DJIBOUTI = [(43.14, 11.58), (42.71, 11.16), (42.37, 11.11), (42.88, 11.79)]


def test_the_written_catalogue_is_the_one_that_runs_use(tmp_path, runner, example):
    out = tmp_path / "storms.csv"
    summary = windfirm_json("storms", EXAMPLE_FOLDER, "--years", 40, "--out", out)
    rows = list(csv.DictReader(out.read_text().splitlines()))
    assert list(rows[0]) == ["storm", "year", "hour", "lon", "lat", "wind_ms", "pressure_hpa"]
    assert (summary["storms"], summary["years"]) == (len({row["storm"] for row in rows}), 40)
    assert tracks_to_csv(read_tracks([out]).tracks) == tracks_to_csv(
        prepare_storms(runner, example, 0).tracks
    )


def test_a_warmer_catalogue_says_that_it_differs_from_history():
    finished = windfirm("storms", EXAMPLE_FOLDER, "--years", 40, "--warming", 2)
    assert "of a warmer climate" in finished.err
    assert "109.5°E" in finished.out
    assert "Mean crossing error" in finished.out


def test_cma_tracks_of_1949_to_2015_replace_the_bundled_ones(reference_data):
    files = [reference_data / "tracks" / "cma" / f"CH{year}BST.txt" for year in range(1949, 2016)]
    summary = windfirm_json("storms", EXAMPLE_FOLDER, "--tracks", *files)
    record = summary["record"]
    assert (record["first_year"], record["last_year"], summary["years"]) == (1949, 2015, 500)
    assert summary["storms"] / 500 == pytest.approx(record["storms"] / 67, rel=0.1)
    assert summary["crossing_error"] < 0.1
    assert 0.9 < summary["ace_ratio"] < 1.1


def test_tracks_of_another_ocean_are_refused(tmp_path):
    atlantic = {name: [row._replace(lon=row.lon - 180) for row in rows] for name, rows in STORMS.items()}
    read_lines(tmp_path, hurdat2(atlantic))
    finished = windfirm("storms", EXAMPLE_FOLDER, "--tracks", tmp_path)
    assert finished.code == 2
    assert "Check that the tracks are of this basin" in finished.err


def test_an_exposure_table_has_no_tracks_to_write(tmp_path):
    assert windfirm_json("storms", RING)["source"] == "table"
    finished = windfirm("storms", RING, "--out", tmp_path / "storms.csv")
    assert (finished.code, list(tmp_path.iterdir())) == (2, [])


def test_fiji_has_southern_storms_on_both_sides_of_180(tmp_path):
    study, out = new_study(tmp_path, FIJI), tmp_path / "storms.csv"
    summary = windfirm_json("storms", study, "--years", 1000, "--out", out)
    tracks = read_tracks([out]).tracks
    lon = np.concatenate([track.lon for track in tracks]) % 360
    days = np.array([track.hour[0] / 24 for track in tracks])
    assert 170 < lon.min() < 180 < lon.max() < 190
    assert ((days < 150) | (days > 290)).mean() > 0.95
    assert summary["crossing_error"] < 0.25
    assert 0.85 < summary["ace_ratio"] < 1.15
    worst = max(windfirm_json("evaluate", study, "--historical")["storms"], key=lambda storm: storm["loss"])
    assert worst["id"] == "2016041S14170"  # Winston


def test_djibouti_has_too_few_cyclones_and_runs_on_its_historical_ones(tmp_path):
    study = new_study(tmp_path, DJIBOUTI)
    summary = windfirm_json("storms", study)
    assert (summary["source"], summary["years"], summary["crossing_error"]) == ("historical", 45, None)
    assert any("Too few cyclones" in text and "exposure table" in text for text in summary["warnings"])
    damaging = [storm["id"] for storm in windfirm_json("evaluate", study)["storms"] if storm["loss"]]
    assert damaging == ["2018136N11054"]  # Sagar, the one cyclone that has brought it a gale
    hindcasts = windfirm_json("validate", study, "--out", tmp_path / "plots")["hindcasts"]
    assert [(one["name"], len(one["profiles"])) for one in hindcasts] == [("Sagar", 3)]
    assert (tmp_path / "plots" / "hindcasts.png").exists()
