"""Depots as a part of the study."""

import pytest

from tests.support.api import api_client, import_study
from tests.support.cases import CHANCE
from tests.support.cli import windfirm_json
from tests.support.studies import StudyCopy, assert_same_study
from windfirm import InputError
from windfirm.io.study_folder import read_study, study_from_zip, study_to_zip
from windfirm.network.links import links_of

DEPOTS = "name,lon,lat,crews,node\nNorth,110.19,19.25,2,\nSouth,110.19,19.25,,N5\n"


def with_depots(tmp_path, text=DEPOTS):
    return StudyCopy(tmp_path / "s", CHANCE).put("depots.csv", text).folder


def test_depots_are_read_written_and_end_links(tmp_path):
    study = read_study(with_depots(tmp_path))
    depots = study.depots
    assert (depots.ids, depots.names, depots.crews.tolist()) == (("D1", "D2"), ("North", "South"), [2, 1])
    assert [study.network.node_ids[node] for node in depots.node] == ["N2", "N5"]
    assert links_of(study).count == links_of(read_study(CHANCE)).count + 1
    assert_same_study(study, study_from_zip(study_to_zip(study)))


@pytest.mark.parametrize(("crews", "cause"), [("0", "0 crews"), ("1.5", "whole"), ("-1", "crews")])
def test_impossible_crews_are_refused(tmp_path, crews, cause):
    with pytest.raises(InputError, match=cause):
        read_study(with_depots(tmp_path, f"lon,lat,crews\n110.19,19.25,{crews}\n"))


@pytest.mark.slow
def test_new_takes_depots(tmp_path):
    (tmp_path / "yards.csv").write_text("lon,lat,crews\n110.19,19.25,3\n")
    given = [part for name in ("exposure", "species") for part in (f"--{name}", CHANCE / f"{name}.csv")]
    roads = CHANCE / "roads.geojson"
    windfirm_json("new", tmp_path / "s", "--roads", roads, *given, "--depots", tmp_path / "yards.csv")
    assert read_study(tmp_path / "s").depots.crews.tolist() == [3]


def test_depots_are_served_and_replaced(sqlite_url):
    with api_client(sqlite_url) as client:
        study = import_study(client, CHANCE)

        def put(**depots):
            return client.put(f"{study}/depots", json={"depots": depots}, headers={"If-Match": "*"})

        assert put(A={"lon": 110.19, "lat": 19.25, "crews": 2}).json()["depots"] == 1
        (depot,) = client.get(f"{study}/depots").json()["features"]
        assert depot["properties"] == {"id": "A", "name": "A", "crews": 2, "node": "N2"}
        assert put(A={"lon": 110, "lat": 19, "node": "N9"}).status_code == 422
        assert put(A={"lon": 110, "lat": 19, "crews": 0}).status_code == 422
        assert put().json()["depots"] == 0
