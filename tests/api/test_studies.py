import json
import shutil
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from sqlalchemy import func, select, text

from tests.support.api import import_study, zip_of
from tests.support.cases import RING
from windfirm.api.responses import download
from windfirm.io.example import EXAMPLE_FOLDER
from windfirm.io.exports import MEDIA_TYPES
from windfirm.io.scheme_file import read_scheme
from windfirm.io.study_folder import read_study, study_from_zip
from windfirm.store.database import Database
from windfirm.store.shapes import line_shape, meets_box
from windfirm.store.tables.studies import SegmentRow
from windfirm.study.scheme import plan_of

ROADS = json.loads((RING / "roads.geojson").read_text())["features"]


def ids(response):
    return [feature["id"] for feature in response.json()["features"]]


def test_a_study_is_imported_read_exported_and_deleted(client):
    first, second = import_study(client), import_study(client)
    study = client.get(first).json()
    assert (study["name"], study["version"], study["segments"]) == ("Invented ring 3", 1, len(ROADS))
    assert study["settings"]["model"]["alpha"] == 0.2
    assert study["bounds"] == list(shapely.from_geojson((RING / "roads.geojson").read_text()).bounds)
    page = client.get("/studies?limit=1&offset=1").json()
    assert (page["total"], [item["id"] for item in page["items"]]) == (2, [study["id"]])

    archive = client.get(f"{first}/archive")
    assert 'filename="Invented-ring-3-v1.zip"' in archive.headers["Content-Disposition"]
    assert study_from_zip(archive.content).network.segment_count == len(ROADS)

    assert client.delete(first).status_code == 204
    assert client.get(f"{first}/segments").status_code == 404
    assert client.get(second).status_code == 200
    with client.app.state.database.reading() as session:
        assert session.scalar(select(func.count()).select_from(SegmentRow)) == len(ROADS)


def test_an_upload_repeated_with_its_key_makes_one_study(client, tmp_path):
    def upload(key, folder=RING):
        files = {"file": ("study.zip", zip_of(folder))}
        return client.post("/studies", files=files, headers={"Idempotency-Key": key})

    with ThreadPoolExecutor(3) as pool:
        answers = list(pool.map(upload, "aab"))
    assert [answer.status_code for answer in answers] == [201] * 3
    assert answers[0].json() == answers[1].json() != answers[2].json()
    other = shutil.copytree(RING, tmp_path / "other")
    (other / "exposure.csv").write_text("storm,segment,level,share\nT1,S1,14,1\n")
    assert answers[0].json()["id"] in upload("a", other).json()["problems"][0]["cause"]
    assert client.get("/studies").json()["total"] == 2


def test_segments_and_species_are_those_of_the_files(client, ring):
    response = client.get(f"{ring}/segments")
    assert response.headers["Content-Type"] == "application/geo+json"
    for served, road in zip(response.json()["features"], ROADS, strict=True):
        given = road["properties"]
        assert served["geometry"] == road["geometry"]
        assert {name: served["properties"][name] for name in given} == given
        assert served["properties"]["mix"] == {given["species"]: pytest.approx(given["length_km"] * 50)}
        assert served["properties"]["rank"] == ["weak", "middling", "firm"].index(given["species"]) + 1

    assert client.get(f"{ring}/segments/S2").json() == response.json()["features"][1]
    assert client.get(f"{ring}/segments", headers={"Accept-Encoding": "identity"}).json() == response.json()
    page = client.get(f"{ring}/segments?limit=2&offset=1")
    assert (ids(page), page.json()["total"]) == (["S2", "S3"], len(ROADS))
    species = client.get(f"{ring}/species").json()["items"]
    assert [(each["id"], each["rank"], each["price"]) for each in species][::2] == [
        ("weak", 1, 80),
        ("firm", 3, 260),
    ]
    assert client.get(f"{ring}/species/firm").json()["blowdown"][-1] == 0.14


def test_a_box_finds_the_segments_that_touch_it(client, ring):
    lines = {road["properties"]["id"]: shapely.geometry.shape(road["geometry"]) for road in ROADS}
    west, south, east, north = client.get(ring).json()["bounds"]
    corners = np.sort(np.random.default_rng(0).uniform([west, south], [east, north], (25, 2, 2)), axis=1)
    for box in corners.reshape(-1, 4).tolist():
        touching = [name for name, line in lines.items() if line.intersects(shapely.box(*box))]
        assert ids(client.get(f"{ring}/segments", params={"bbox": ",".join(map(str, box))})) == touching
    assert "S1" in ids(client.get(f"{ring}/segments?bbox=110.2476,19,110.2476,19"))
    for bad in ("1,2,3", "a,b,c,d", "0,10,1,5", "nan,0,1,1", "0,0,181,1"):
        assert client.get(f"{ring}/segments", params={"bbox": bad}).status_code == 422


def test_postgis_can_answer_a_box_from_its_spatial_index(postgres_url):
    with closing(Database(postgres_url)) as database, database.reading() as session:
        query = select(SegmentRow.id).where(
            meets_box(session, SegmentRow.__table__.c.geom, (110, 19, 111, 20))
        )
        sql = query.compile(database.engine, compile_kwargs={"literal_binds": True})
        session.execute(text("SET enable_seqscan = off"))
        assert "ix_stored_segments_geom" in str(session.execute(text(f"EXPLAIN {sql}")).all())


def test_roads_across_the_antimeridian_are_cut_there(client, tmp_path):
    folder = shutil.copytree(RING, tmp_path / "ring")
    roads = json.loads((RING / "roads.geojson").read_text())
    for road in roads["features"]:
        line = road["geometry"]["coordinates"]
        line[:] = [[(lon + 70 + 180) % 360 - 180, lat - 35.7] for lon, lat in line]
    (folder / "roads.geojson").write_text(json.dumps(roads))
    study = import_study(client, folder)

    west, _, east, _ = client.get(study).json()["bounds"]
    assert 179 < west < 180 < east < 181
    before, after = client.get(f"{study}/segments/S2").json()["geometry"]["coordinates"]
    assert (before[-1][0], after[0][0], before[-1][1]) == (-180, 180, after[0][1])
    assert "S2" in ids(client.get(f"{study}/segments?bbox=179.99,-17,-179.99,-16"))
    assert ids(client.get(f"{study}/segments?bbox=-170,-20,170,-10")) == []
    assert all(179 < town["lon"] < 181 for town in client.get(f"{study}/base-map").json()["towns"])


@given(st.lists(st.tuples(st.sampled_from([170, 179.5, 180, 185, 200]), st.integers(-30, 30)), min_size=1))
def test_cutting_a_line_keeps_its_length(points):
    points = np.array(points, dtype=float)
    shape = line_shape(points)
    assert shape.length == pytest.approx(np.hypot(*np.diff(points, axis=0).T).sum())
    assert -180 <= shape.bounds[0] <= shape.bounds[2] <= 180


def test_the_example_has_zones_tracks_and_a_base_map(client):
    study = import_study(client, EXAMPLE_FOLDER)
    zones = client.get(f"{study}/zones?bbox=110.1,19.9,110.6,20.2").json()["features"]
    assert [zone["properties"]["name"] for zone in zones] == ["Haikou"]
    assert "2014190N08154" in ids(client.get(f"{study}/tracks?bbox=110.5,19.5,111.5,20.5"))

    with ThreadPoolExecutor(4) as pool:
        base_map, *others = pool.map(lambda _: client.get(f"{study}/base-map").json(), range(4))
    assert others == [base_map] * 3
    land = shapely.geometry.shape(base_map["land"])
    assert shapely.contains_xy(land, [109.7, 112], [19.1, 18]).tolist() == [True, False]
    assert all(polygon.exterior.is_ccw for polygon in land.geoms)
    assert "Sanya" in [town["name"] for town in base_map["towns"]]

    database = client.app.state.database
    if database.is_postgres:
        with database.reading() as session:
            columns = session.execute(text("SELECT f_table_name, type, srid FROM geometry_columns")).all()
            indexed = session.scalars(
                text("SELECT tablename FROM pg_indexes WHERE indexdef LIKE '%gist%'")
            ).all()
        lines = {(table, "MULTILINESTRING", 4326) for table in ("segments", "tracks")}
        assert {*lines, ("zones", "POINT", 4326)} <= set(columns)
        assert {"stored_segments", "stored_tracks", "stored_zones"} <= set(indexed)


@pytest.mark.parametrize("file_format", MEDIA_TYPES)
def test_an_exported_scheme_reads_back(sqlite_client, tmp_path, file_format):
    study, plan = import_study(sqlite_client), {"S1": "firm"}
    response = sqlite_client.post(f"{study}/exports", params={"format": file_format}, json={"plan": plan})
    assert response.headers["Content-Type"].startswith(MEDIA_TYPES[file_format])
    path = tmp_path / f"scheme.{file_format}"
    path.write_bytes(response.content)
    ring = read_study(RING)
    assert plan_of(ring, read_scheme(path, ring)) == plan
    assert sqlite_client.post(f"{study}/exports", json={"plan": {"S1": "weak"}}).status_code == 422


def test_a_name_cannot_break_out_of_a_header():
    disposition = download(b"", '../海南 "roads"\r\nSet-Cookie: a.zip', "application/zip").headers[
        "Content-Disposition"
    ]
    assert disposition == (
        'attachment; filename="__-roads-Set-Cookie-a.zip"; '
        "filename*=UTF-8''%E6%B5%B7%E5%8D%97-roads-Set-Cookie-a.zip"
    )
