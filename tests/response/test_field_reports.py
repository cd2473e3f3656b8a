"""Reports from the roads: they override the storm, place the crews, and refit the curves."""

from datetime import UTC, datetime, timedelta

import numpy as np
import pytest

import windfirm
from tests.support.accounts import bearer
from tests.support.api import api_client, import_study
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


def test_the_service_keeps_reports_with_their_author_and_time(database_url, folder, tmp_path):
    with api_client(database_url, require_login=True) as client:
        client.headers.update(bearer(client, "admin"))
        study = import_study(client, folder / "s")

        def report(event="Yagi", **fields):
            return client.post(f"{study}/field-reports", json={"event": event, "state": "blocked", **fields})

        first = report(segment="S3", hours=2, crew=2, node="N4").json()
        assert first["author"] == "admin"
        assert abs(datetime.fromisoformat(first["time"]) - datetime.now(UTC)) < timedelta(hours=1)
        mistake = report(segment="S4").json()
        report("Another storm", segment="S7")
        assert [
            report(**fault).status_code for fault in ({"segment": "S99"}, {"segment": "S3", "author": "Wu"})
        ] == [422, 422]
        assert client.delete(f"{study}/field-reports/{mistake['id']}").status_code == 204
        assert client.get("/audit?action=report_withdrawn").json()["items"][0]["subject"] == "S4"
        assert client.put(f"{study}/depots", json={"depots": {}}, headers={"If-Match": "*"}).is_success
        assert client.get(f"{study}/field-reports?event=Yagi").json()["items"] == [first]
        assert [each["event"] for each in client.get(f"{study}/field-events").json()["items"]] == [
            "Another storm",
            "Yagi",
        ]
        (tmp_path / "r.csv").write_bytes(client.get(f"{study}/field-reports.csv?event=Yagi").content)
        assert client.delete(study).is_success
    response = windfirm.respond(folder / "s", reports=tmp_path / "r.csv")
    assert [(each.segment, each.crew, each.end_hour) for each in response.repairs] == [("S3", 2, 2)]
    assert response.reports[0].author == "admin"
