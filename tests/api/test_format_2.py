"""Serving and editing what format 2 added, and upgrading to it."""

import pytest

from tests.support.api import import_study
from tests.support.cases import CHANCE
from tests.support.studies import StudyCopy
from windfirm.io.study_folder import study_from_zip


@pytest.fixture
def chance(client):
    return import_study(client, CHANCE)


def editor(client, study):
    def send(part, body=None, method="PATCH"):
        return client.request(method, f"{study}/{part}", json=body, headers={"If-Match": "*"})

    return send


def test_sizes_measures_and_hospitals_are_served(client, chance):
    study = client.get(chance).json()
    assert (study["format"], study["measures"], study["facilities"]) == (2, 2, 1)
    road = client.get(f"{chance}/segments").json()["features"][2]["properties"]
    assert (road["setback_m"], road["width_m"], road["ref"]) == (5, 9, "")
    assert [each["height_m"] for each in client.get(f"{chance}/species").json()["items"]] == [16, 13, 12]
    listed = client.get(f"{chance}/measures").json()
    assert [(each["id"], each["built_in"]) for each in listed["measures"]] == [
        ("replant", True),
        ("prune", False),
        ("set_back", False),
    ]
    assert listed["works"][3] == {"text": "prune", "measure": "prune", "species": None, "segments": 8}
    assert listed["works"][-1]["text"] == "set_back:firm"
    (hospital,) = client.get(f"{chance}/facilities?bbox=110,18,111,20").json()["features"]
    assert (hospital["geometry"]["coordinates"], hospital["properties"]["node"]) == ([110.2905, 19], "N1")
    assert client.get(f"{chance}/facilities?bbox=170,18,-170,20").json()["total"] == 0


def test_sizes_are_edited_and_surveyed_heights_follow_their_trees(sqlite_client, tmp_path):
    planting = "segment,species,trees,height_m\nS1,middling,10,21\nS2,middling,10,9"
    study = import_study(
        sqlite_client, StudyCopy(tmp_path / "s", CHANCE).put("planting.csv", planting).folder
    )
    edit, palm = (
        editor(sqlite_client, study),
        {"price": 1, "removal_fee": 1, "median_ms": 99, "dispersion": 0.3},
    )
    edit(
        "segments",
        {"segments": {"S1": {"setback_m": 0, "width_m": 4.5, "ref": "G1"}, "S2": {"species": "firm"}}},
    )
    edit("species/palm", palm | {"height_m": 7}, "PUT")
    edit("species/palm", palm, "PUT")  # as a client does that knows no heights
    assert sqlite_client.get(f"{study}/species/palm").json()["height_m"] == 7
    assert edit("species/palm", method="DELETE").status_code == 200
    road = sqlite_client.get(f"{study}/segments/S1").json()["properties"]
    assert (road["setback_m"], road["width_m"], road["ref"]) == (0, 4.5, "G1")
    height_m = study_from_zip(sqlite_client.get(f"{study}/archive").content).surveyed_height_m
    assert (height_m[0, 1], (height_m > 0).sum()) == (21, 1)


def test_rules_name_works_and_hold_on_to_their_measures(client, chance):
    edit = editor(client, chance)
    assert edit("measures/stake", {"cost_per_tree": 9, "wind_factor": 1.1}, "PUT").json()["measures"] == 3
    rules = {"S1": {"decided": "stake"}, "S2": {"allowed": ["set_back", "prune", "firm"]}}
    assert edit("segments", {"segments": rules}).status_code == 200
    assert client.get(f"{chance}/segments/S2").json()["properties"]["allowed"] == rules["S2"]["allowed"]
    for part, body, method, expected in [
        ("measures/stake", None, "DELETE", "a work on S1 that would no longer exist"),
        ("measures/stake", {"replants": True}, "PUT", "a work on S1"),
        ("measures/set_back", None, "DELETE", "a work on S2"),
        ("measures/replant", None, "DELETE", "built in"),
        ("measures/replant", {}, "PUT", "built in"),
        ("measures/firm", {}, "PUT", "from the species 'firm'"),
        ("measures/a:b", {}, "PUT", "colon"),
        ("measures/top", {"height_factor": 80}, "PUT", "height_factor"),
        ("species/prune", {"price": 1, "removal_fee": 1, "blowdown": [0] * 8}, "PUT", "the measure 'prune'"),
        ("segments", {"segments": {"S3": {"decided": "set_back"}}}, "PATCH", "needs a species"),
        ("segments", {"segments": {"S3": {"allowed": ["prun"]}}}, "PATCH", "meant 'prune'"),
        ("settings", {"format": 1}, "PATCH", "is in format 2"),
        ("settings", {"format": None}, "PATCH", "is in format 2"),
    ]:
        response = edit(part, body, method)
        assert (response.status_code, expected in response.json()["detail"]) == (422, True), response.text
    edit("segments", {"segments": {"S1": {"decided": None}}})
    assert edit("measures/stake", method="DELETE").json()["measures"] == 2
    assert edit("measures/stake", method="DELETE").status_code == 404


@pytest.mark.parametrize("format", [1, 2])
def test_blocking_is_served_as_a_number_and_changes_only_when_meant(sqlite_client, tmp_path, format):
    copy = StudyCopy(tmp_path / "s", CHANCE).replace("study.toml", "format = 2", f"format = {format}")
    copy.replace("study.toml", "[model]", '[model]\nblocking_share = "geometry"')
    copy.drop_from_roads("setback_m", "width_m").replace("species.csv", "height_m", "girth")
    study = import_study(sqlite_client, copy.folder)
    edit, served = editor(sqlite_client, study), sqlite_client.get(study).json()["settings"]

    def blocking(**model):
        after = edit("settings", {"model": model}).json()["settings"]["model"]
        return after["blocking_by_geometry"], pytest.approx(after["blocking_share"], abs=0.005)

    newer = ("closure", "draws", "recommend", "blocking_by_geometry")
    older = {key: value for key, value in served["model"].items() if key not in newer}
    assert [edit("settings", body).json()["version"] for body in (served, {"model": older})] == [1, 1]
    assert blocking() == (True, 0.29)
    assert blocking(**served["model"] | {"blocking_share": 0.5}) == (False, 0.5)
    assert blocking(blocking_share=0.5, blocking_by_geometry=True) == (True, 0.29)
    assert blocking(blocking_by_geometry=False) == (False, 0.29)
    assert blocking(blocking_share="geometry") == (True, 0.29)
    assert blocking(blocking_share=None) == ((False, 1) if format == 1 else (True, 0.29))
    assert edit("settings", {"model": {"blocking_by_geometry": "no"}}).status_code == 422


def test_an_upgrade_is_the_next_version(client, ring):
    changes = client.get(f"{ring}/upgrade").json()["changes"]
    assert client.post(f"{ring}/upgrade").status_code == 428
    newer = client.post(f"{ring}/upgrade", headers={"If-Match": '"1"'}).json()
    assert (newer["version"], newer["format"], newer["change"]) == (2, 2, "upgrade")
    assert (changes[0]["subject"], changes[0]["after"]) == (
        "model.closure",
        newer["settings"]["model"]["closure"],
    )
    assert client.get(f"{ring}?version=1").json()["settings"]["model"]["closure"] == "expected"
    assert client.get(f"{ring}/upgrade?version=1").json()["changes"] == changes
    assert (
        "already in format 2" in client.post(f"{ring}/upgrade", headers={"If-Match": '"2"'}).json()["detail"]
    )
