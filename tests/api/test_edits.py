import shutil
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.api import import_study
from tests.support.cases import RING
from windfirm.io.study_folder import study_from_zip
from windfirm.store import studies

PALM = {"name": "<img onerror=x> 椰子", "price": 300, "removal_fee": 50, "median_ms": 110, "dispersion": 0.2}


@pytest.fixture
def edit(client, ring):
    def send(part, body=None, method="PATCH", version=None):
        tag = version or client.get(ring).headers["ETag"]
        return client.request(method, f"{ring}/{part}", json=body, headers={"If-Match": tag})

    return send


@pytest.fixture
def segment(client, ring):
    return lambda name, query="": client.get(f"{ring}/segments/{name}{query}").json()["properties"]


def test_an_edit_makes_a_version_and_leaves_the_old_one(client, ring, edit, segment):
    before = client.get(f"{ring}/segments").json()
    edits = {"S1": {"species": "weak", "name": "Coast road"}, "S2": {"mix": {"weak": 10, "firm": 30}}}
    response = edit("segments", {"segments": edits})
    assert (response.json()["version"], response.headers["ETag"]) == (2, '"2"')

    assert (segment("S1")["name"], segment("S1")["mix"]) == ("Coast road", {"weak": pytest.approx(1855)})
    assert (segment("S2")["species"], segment("S2")["trees"]) == ("firm", 40)
    assert client.get(f"{ring}/segments").json() != before
    assert client.get(f"{ring}/segments?version=1").json() == before
    assert study_from_zip(client.get(f"{ring}/archive").content).trees[1].tolist() == [10, 0, 30]
    assert edit("segments", {"segments": edits}).json()["version"] == 2  # nothing changed
    history = client.get(f"{ring}/versions").json()["items"]
    assert [(each["version"], each["change"]) for each in history] == [(2, "segments"), (1, "created")]


def test_an_edit_of_an_old_version_is_refused(client, ring, edit):
    assert client.patch(f"{ring}/settings", json={"name": "Blind"}).status_code == 428
    assert edit("settings", {"name": "First"}, version='W/"1"').status_code == 200
    late = edit("settings", {"name": "Second"}, version='"1"')
    assert (late.status_code, late.headers["ETag"]) == (412, '"2"')
    assert [study["name"] for study in client.get("/studies").json()["items"]] == ["First"]


def test_of_two_edits_at_the_same_moment_one_wins(client, ring, edit, monkeypatch):
    both_checked, draft_of = threading.Barrier(2, timeout=60), studies.draft_of

    def draft_together(*arguments):
        both_checked.wait()
        return draft_of(*arguments)

    monkeypatch.setattr(studies, "draft_of", draft_together)
    with ThreadPoolExecutor(2) as pool:
        answers = pool.map(
            lambda name: (edit("settings", {"name": name}, version='"1"').status_code, name), "AB"
        )
        (won, winner), (lost, _) = sorted(answers)
    assert (won, lost, client.get(ring).json()["name"]) == (200, 412, winner)


def test_trees_follow_spacing_and_length_unless_they_were_counted(edit, segment):
    edit("segments", {"segments": {"S2": {"trees": 100}, "S3": {"trees": 0}}})
    edit("settings", {"model": {"tree_spacing_m": 10}})
    assert [segment(name)["trees"] for name in ("S1", "S2", "S3")] == pytest.approx([3710, 100, 0])
    assert (segment("S3")["species"], segment("S3")["rank"]) == (None, None)
    edit("segments", {"segments": {"S1": {"length_km": 2}, "S2": {"length_km": 2}}})
    assert [segment(name)["trees"] for name in ("S1", "S2")] == pytest.approx([200, 100])


def test_modelled_trips_follow_their_settings(client, tmp_path):
    folder = shutil.copytree(RING, tmp_path / "ring", ignore=shutil.ignore_patterns("demand.csv"))
    (folder / "zones.csv").write_text("id,lon,lat,population\nA,110.25,19,1000\nB,109.84,19.18,3000\n")
    study = import_study(client, folder)
    client.patch(f"{study}/settings", json={"demand": {"trips": 777}}, headers={"If-Match": '"1"'})
    assert study_from_zip(client.get(f"{study}/archive").content).demand.trips.sum() == pytest.approx(777)


def test_settings_merge_and_null_restores_a_default(edit):
    model = edit("settings", {"model": {"crews": 3, "alpha": None}}).json()["settings"]["model"]
    assert (model["crews"], model["alpha"], model["repair_setup_hours"]) == (3, 0.05, 0.5)


def test_rules_are_set_and_lifted_by_segment(edit, segment):
    edit("segments", {"segments": {"S1": {"locked": True}, "S2": {"allowed": ["firm"]}}})
    assert (segment("S1")["locked"], segment("S2")["allowed"]) == (True, ["firm"])
    response = edit(
        "segments", {"segments": {"S1": {"locked": False, "decided": "firm"}, "S2": {"allowed": None}}}
    )
    rules = response.json()["settings"]["rules"]
    assert (rules["locked"], rules["decided"], rules["allowed"]) == ([], {"S1": "firm"}, {})


def test_species_are_added_changed_and_removed(client, ring, edit, segment):
    assert edit("species/palm", PALM, "PUT").status_code == 200
    palm = client.get(f"{ring}/species/palm").json()
    assert {name: palm[name] for name in PALM} == PALM
    assert palm["rank"] == 4

    edit("species/middling", {"price": 1, "removal_fee": 2, "blowdown": [0.9] * 8}, "PUT")
    assert segment("S1")["rank"] == 1
    assert "stands on" in edit("species/weak", method="DELETE").json()["detail"]
    assert edit("species/palm", method="DELETE").json()["species"] == 3


def test_a_bad_edit_names_its_place_and_changes_nothing(client, ring, edit):
    for part, body, expected in [
        ("segments", {"segments": {"S1": {"trees": 5}, "S99": {}}}, "segment S99"),
        ("segments", {"segments": {"S1": {"species": "frim"}}}, "meant 'firm'"),
        ("segments", {"segments": {"S1": {"length_km": -1}}}, "S1.length_km"),
        ("segments", {"segments": {"S1": {"locked": True, "decided": "firm"}}}, "S1"),
        ("settings", {"model": {"crew": 2}}, "meant 'crews'"),
        ("settings", {"model": {"blocking_share": 2}}, "blocking_share"),
        ("settings", {"rules": {"locked": ["S99"]}}, "S99"),
        ("settings", {"model": {"candidates": ["oak"]}}, "oak"),
        ("settings", {"hazard": {"years": 10**7}}, "years"),
        ("species/palm", PALM | {"blowdown": [0.1] * 8}, "either blowdown"),
        ("species/palm", {"price": 1, "removal_fee": 1, "blowdown": [2] * 8}, "blowdown"),
    ]:
        response = edit(part, body, "PUT" if part.startswith("species") else "PATCH")
        assert response.status_code == 422, body
        assert expected in response.json()["detail"]
        assert all(problem["remedy"] for problem in response.json()["problems"])
    assert client.get(ring).json()["version"] == 1


def test_an_exchange_rate_converts_every_price(client, ring, edit):
    before = study_from_zip(client.get(f"{ring}/archive").content)
    assert edit("settings?exchange_rate=0.14", {"name": "Ring"}).status_code == 422
    edit("measures/prune", {"name": "Prune", "cost_per_tree": 150, "wind_factor": 1.1}, "PUT")
    assert edit("settings?exchange_rate=0.14", {"currency": "USD"}).json()["currency"] == "USD"
    after = study_from_zip(client.get(f"{ring}/archive").content)
    assert after.species.price == pytest.approx(0.14 * before.species.price)
    assert after.species.removal_fee == pytest.approx(0.14 * before.species.removal_fee)
    economics = after.settings.economics
    assert (after.measures[0].cost_per_tree, economics.value_of_time, economics.value_per_trip) == (21, 7, 28)
