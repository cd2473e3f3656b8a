"""Editing zones and facilities."""

import pytest

from tests.support.api import import_study
from tests.support.cases import CHANCE
from tests.support.studies import StudyCopy
from windfirm.io.study_folder import read_study, study_from_zip

NEAR_N2 = {"lon": 110.19, "lat": 19.25}


def places(client, study, layer):
    """The layer as it is sent back."""
    return {
        each["properties"].pop("id"): each["properties"]
        | dict(zip(("lon", "lat"), each["geometry"]["coordinates"], strict=True))
        for each in client.get(f"{study}/{layer}").json()["features"]
    }


def put(client, study, layer, by_id):
    return client.put(f"{study}/{layer}", json={layer: by_id}, headers={"If-Match": "*"})


def trips_from(study):
    nodes, demand = study.network.node_ids, study.demand
    return {nodes[node]: demand.trips[demand.origin_node == node].sum() for node in set(demand.origin_node)}


def stored(client, study):
    return study_from_zip(client.get(f"{study}/archive").content)


@pytest.mark.parametrize("layer", ["zones", "facilities"])
def test_a_layer_sent_back_as_it_came_changes_nothing(client, layer):
    study = import_study(client, CHANCE)
    assert put(client, study, layer, places(client, study, layer)).json()["version"] == 1


def test_a_hospital_is_added_at_the_nearest_node(client):
    study = import_study(client, CHANCE)
    assert put(client, study, "facilities", {"new": NEAR_N2}).json()["change"] == "facilities"
    assert places(client, study, "facilities") == {
        "new": {"name": "new", "kind": "hospital", "node": "N2", **NEAR_N2}
    }
    assert put(client, study, "facilities", {"new": NEAR_N2 | {"node": "N99"}}).status_code == 422


def test_given_trips_move_with_their_town_and_never_merge(client):
    study, before = import_study(client, CHANCE), trips_from(read_study(CHANCE))
    zones = places(client, study, "zones")
    refusal = put(client, study, "zones", zones | {"ZN3": zones["ZN1"]})
    assert "could not be told apart" in refusal.json()["problems"][0]["cause"]
    put(client, study, "zones", zones | {"ZN3": NEAR_N2}).raise_for_status()
    before["N2"] = before.pop("N3")
    assert trips_from(stored(client, study)) == before


def test_modelled_trips_reach_a_new_town(client, tmp_path):
    study = import_study(client, StudyCopy(tmp_path / "study", CHANCE).remove("demand").folder)
    zones = places(client, study, "zones") | {"new": NEAR_N2 | {"population": 5000}}
    put(client, study, "zones", zones).raise_for_status()
    assert trips_from(stored(client, study))["N2"] > 0
