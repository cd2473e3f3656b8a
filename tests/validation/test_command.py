"""`windfirm validate`, with the bundled data alone."""

import json

import numpy as np
import pytest

from tests.support.cases import RING, RING_EXPECTED
from tests.support.cli import windfirm, windfirm_json
from tests.support.studies import StudyCopy
from windfirm.io.example import EXAMPLE_FOLDER


@pytest.fixture(scope="module")
def validated(tmp_path_factory):
    folder = tmp_path_factory.mktemp("validation")
    study = StudyCopy(folder / "study", EXAMPLE_FOLDER)
    study.replace("study.toml", "years = 500", "years = 30\nwarming_c = 2")
    study.replace("study.toml", 'storm = "Rammasun"', 'storm = "Nobody"')
    finished = windfirm("validate", study.folder, "--years", 50, "--out", folder / "out")
    assert finished.code == 0, finished.err
    return finished, folder / "out"


def test_each_part_is_printed_and_plotted(validated):
    finished, out = validated
    for words in ("Mean crossing error", "judged on even", "Dongfang", "Hindcast of Yagi (2024)", "167,800"):
        assert words in finished.out
    plots = {plot.stem for plot in out.glob("*.png")}
    assert plots == {
        "crossings",
        "return_levels",
        "distributions",
        "decay",
        "tracks",
        "exposure",
        "hindcasts",
    }


def test_each_fitted_distribution_stands_beside_its_data(validated):
    result = json.loads((validated[1] / "validation.json").read_text("utf-8"))
    distributions = result["fit"]["distributions"]
    extreme = [one["variable"] for one in distributions if one["extreme_value_fit"]]
    assert extreme == ["storms_a_year", "day", "deficit_hpa"]
    for one in distributions:
        assert (sum(one["history"]), sum(one["catalogue"])) == pytest.approx((1, 1), abs=0.002)
        sample = result["record"]["years" if one["variable"] == "storms_a_year" else "storms"]
        apart = np.abs(np.cumsum(one["catalogue"]) - np.cumsum(one["history"])).max()
        assert apart < 1.36 / np.sqrt(sample)  # Kolmogorov's bound at the 5% level


def test_what_is_left_out_is_said(validated):
    assert "Warming is left out" in validated[0].err
    assert "Nobody (2014) is not among the tracks" in validated[0].err


def test_an_exposure_table_shows_what_it_can():
    result = windfirm_json("validate", RING)
    loss = result["exposure"]["loss_per_year"] * result["years"] / result["storms"]
    assert (result["source"], result["fit"], result["hindcasts"]) == ("table", None, [])
    assert loss == pytest.approx(RING_EXPECTED["as_planted"]["expected_loss"])


def test_a_folder_in_use_is_left_alone(tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    assert windfirm("validate", RING, "--out", tmp_path).code == 2
    assert [path.name for path in tmp_path.iterdir()] == ["notes.txt"]
