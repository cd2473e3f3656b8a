"""Making a study from uploaded files."""

import json

import pytest

from tests.support.api import zip_of
from tests.support.cases import CHANCE, RING
from tests.support.road_files import (
    FORMATS,
    TAVEUNI,
    degrees,
    fork,
    projected,
    road,
    save_by_gdal,
    save_geojson,
)
from windfirm.api.importing import process


def send(client, route, paths, **options):
    files = [("files", (path.name, path.read_bytes())) for path in paths]
    return client.post(route, files=files, data={"options": json.dumps(options)})


def stored(client):
    return client.get("/studies").json()["total"]


def test_a_loose_shapefile_is_previewed_and_then_made_a_study(sqlite_client, tmp_path):
    roads = [*fork(TAVEUNI), fork(TAVEUNI)[0]]
    save_by_gdal(tmp_path / "taveuni.shp", projected(roads, "EPSG:3460"), "EPSG:3460")
    parts = list(tmp_path.glob("taveuni.*"))

    preview = send(sqlite_client, "/imports/preview", parts).json()
    assert (preview["files"], preview["problems"]) == ({"taveuni.shp": "roads"}, [])
    assert preview["columns"]["id"] == ["007", "NA", "c"]
    assert [feature["properties"]["kind"] for feature in preview["features"]] == ["piece", "duplicate"]
    west, _, east, _ = preview["bounds"]
    assert east - west == pytest.approx(0.084, abs=0.001)
    assert preview["base_map"]["land"]["coordinates"]
    assert preview["storms"]["use"] == "fitted"
    assert stored(sqlite_client) == 0

    made = send(sqlite_client, "/imports", parts, name="Taveuni", years=30)
    assert made.status_code == 201, made.text
    study = sqlite_client.get(f"/studies/{made.json()['id']}").json()
    assert (study["name"], study["segments"], study["settings"]["hazard"]["years"]) == ("Taveuni", 3, 30)
    assert all(source in study["settings"]["sources"] for source in preview["check"]["assumptions"])


def test_a_fault_is_previewed_where_it_lies_and_stores_nothing(sqlite_client, tmp_path):
    roads = [save_geojson(tmp_path / "a.geojson", [*fork(), road((0, 4), (2, 4), speed="fast")])]
    preview = send(sqlite_client, "/imports/preview", roads).json()
    [problem] = preview["problems"]
    assert (problem["place"], preview["check"]) == ("a.geojson, feature 4", None)
    assert problem["position"] == pytest.approx(degrees((1, 4))[0], abs=1e-5)
    assert preview["mapping"]["speed_kmh"] == "speed"
    assert len(preview["features"][0]["geometry"]["coordinates"]) == 4

    refused = send(sqlite_client, "/imports", roads)
    assert (refused.status_code, refused.json()["problems"][0]["cause"]) == (422, problem["cause"])
    assert stored(sqlite_client) == 0


def test_a_studys_zip_is_taken_as_it_is_and_only_under_its_own_name(sqlite_client):
    made = sqlite_client.post("/imports", files=[("files", ("../../ring.zip", zip_of(RING)))])
    assert (made.status_code, made.json()["storms_from"]) == (201, "exposure")


@pytest.mark.parametrize("names", [[".."], ["c:a.geojson"], ["a.geojson", "in/a.geojson"]])
def test_names_that_cannot_be_used(sqlite_client, names):
    refused = sqlite_client.post("/imports/preview", files=[("files", (name, b"{}")) for name in names])
    assert refused.status_code == 422
    assert "name" in refused.json()["problems"][0]["cause"]


def test_a_misspelt_option(sqlite_client, tmp_path):
    refused = send(sqlite_client, "/imports", [FORMATS["csv"](tmp_path, fork())], snap=5)
    assert refused.status_code == 422
    assert "snap" in refused.text


def test_a_reader_that_does_not_end_is_stopped(sqlite_client, tmp_path, monkeypatch):
    monkeypatch.setattr(process, "_MOST_SECONDS", 0)
    refused = send(sqlite_client, "/imports", [FORMATS["csv"](tmp_path, fork())])
    assert (refused.status_code, stored(sqlite_client)) == (422, 0)
    assert "too large" in refused.json()["problems"][0]["cause"]


@pytest.mark.slow
def test_hospitals_and_measures_come_with_the_roads(sqlite_client):
    paths = [CHANCE / "roads.geojson", *CHANCE.glob("*.csv")]
    study = send(sqlite_client, "/imports", paths, years=6).json()
    assert (study["format"], study["facilities"], study["segments"]) == (2, 1, 8)
    measures = sqlite_client.get(f"/studies/{study['id']}/measures").json()["measures"]
    assert [measure["cost_per_tree"] for measure in measures] == [0, 25, 60]
