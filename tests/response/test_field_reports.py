"""Reports from the roads: they override the storm, place the crews, and refit the curves."""

import numpy as np
import pytest

import windfirm
from tests.support.cases import CHANCE
from tests.support.cli import windfirm as command
from tests.support.cli import windfirm_json
from tests.support.crews import assert_can_be_driven
from tests.support.studies import StudyCopy
from windfirm import InputError
from windfirm.response.crews import search

TRACK = "hour,lon,lat,wind_ms\n0,112,19,55\n12,110.1,19,55\n24,108.2,19,55\n"


@pytest.fixture(autouse=True)
def hasty(monkeypatch):
    monkeypatch.setattr(search, "_STEPS", 50_000)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("reports")
    StudyCopy(folder / "s", CHANCE).put("depots.csv", "lon,lat,crews\n110.29,19,2\n")
    (folder / "track.csv").write_text(TRACK)
    return folder


def test_the_latest_report_overrides_the_storm_and_crews_go_on_from_where_they_are(folder, tmp_path):
    study, track = windfirm.read_study(folder / "s"), folder / "track.csv"
    assert windfirm.respond(study, track=track).closed == ["S4", "S7"]
    (tmp_path / "r.csv").write_text(
        "segment,state,trees,crew,author,time\n"
        "S7,cleared,9,1,Lin,2024-09-06 10:00\n"
        "S7,blocked,9,1,Lin,2024-09-06 08:00\n"
        "S8,中断,2,2,Wu,2024-09-06 09:00\n"
    )
    response = windfirm.respond(study, track=track, reports=tmp_path / "r.csv")
    assert (response.closure_chance["S7"], response.closure_chance["S8"]) == (0, 1)
    assert "S7" not in response.closed
    assert [repair.blocking_trees for repair in response.repairs if repair.segment == "S8"] == [2]
    assert [start.node for start in response.travel.starts] == ["N4", "N1"]
    assert [(each.author, each.time.hour) for each in response.reports] == [
        ("Lin", 8),
        ("Wu", 9),
        ("Lin", 10),
    ]
    assert_can_be_driven(study, response)


def test_reports_may_stand_alone_and_must_name_what_exists(folder):
    blocked = {"segment": "S3", "state": "blocked", "hours": 2}
    response = windfirm.respond(folder / "s", reports=[blocked | {"crew": 2, "node": "N4"}])
    assert [(each.crew, each.from_node, each.end_hour) for each in response.repairs] == [(2, "N4", 2)]
    assert (
        windfirm.respond(folder / "s", reports=[blocked, {"segment": "S3", "state": "cleared"}]).repairs == []
    )
    for fault, cause in (
        ({"segment": "S99"}, "no segment"),
        ({"node": "N0"}, "no node"),
        ({"crew": 3}, "number 2"),
    ):
        with pytest.raises(InputError, match=cause):
            windfirm.respond(folder / "s", reports=[blocked | fault])


@pytest.mark.slow
def test_counts_that_match_the_curves_confirm_them_and_double_counts_weaken_them(folder, tmp_path):
    study, track = folder / "s", folder / "track.csv"
    draws = [windfirm.respond(CHANCE, track=track, draw=draw).repairs for draw in range(1, 11)]
    mean_trees = {}
    for repair in (repair for repairs in draws for repair in repairs if not repair.reopens_with):
        mean_trees[repair.segment] = mean_trees.get(repair.segment, 0) + repair.blocking_trees / len(draws)
    ratios = []
    for factor in (1, 2):
        rows = "".join(f"{segment},cleared,{factor * trees}\n" for segment, trees in mean_trees.items())
        (tmp_path / "r.csv").write_text(f"segment,state,trees\n{rows}")
        options = "--track", track, "--reports", tmp_path / "r.csv", "--survey", tmp_path / "survey.csv"
        assert command("respond", study, *options).code == 0
        fit = windfirm_json("calibrate", study, tmp_path / "survey.csv")
        ratios.append(fit["fallen"] / fit["predicted_fallen"])
    assert np.array(ratios) == pytest.approx([1, 2], rel=0.15)
