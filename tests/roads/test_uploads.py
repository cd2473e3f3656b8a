"""A heap of uploaded files: what each is taken for, and that none can name another file or an address."""

import json
import shutil
import sqlite3
import threading
from contextlib import closing
from socketserver import BaseRequestHandler, TCPServer
from zipfile import ZipFile, ZipInfo

import pytest
import shapely

from tests.support.api import zip_of
from tests.support.cases import RING
from tests.support.road_files import (
    ATACAMA,
    Drawn,
    fork,
    road,
    save_by_gdal,
    save_geojson,
    save_osm,
    save_wkt,
)
from tests.support.studies import assert_same_study
from windfirm.api.importing.previewing import preview_of_uploads
from windfirm.api.importing.uploads import study_of_uploads
from windfirm.io.archive import pack
from windfirm.io.example import EXAMPLE_FOLDER
from windfirm.io.study_folder import read_study
from windfirm.schemas.new_study import ImportOptions
from windfirm.workflows.new.sorting import sort_files

LIMIT_BYTES = 10**7


@pytest.fixture
def uploads(tmp_path):
    (tmp_path / "uploads").mkdir()
    return tmp_path / "uploads"


def preview(folder, **options):
    return preview_of_uploads(folder, ImportOptions(**options), LIMIT_BYTES)


def test_files_are_told_apart_by_content(uploads):
    save_by_gdal(uploads / "1.shp", fork())
    save_geojson(uploads / "2.geojson", [Drawn(shapely.Point(ATACAMA), {"species": "narra"})])
    save_geojson(uploads / "3.geojson", [Drawn(shapely.box(0, 0, 1, 1), {})])
    tables = ["species.csv", "zones.csv", "demand.csv", "tracks/jtwc_1980-2024.csv", "README.md"]
    for number, path in enumerate([RING / "exposure.csv", *(EXAMPLE_FOLDER / name for name in tables)], 4):
        shutil.copyfile(path, uploads / f"{number}{path.suffix}")
    (uploads / "metadata.xml").write_text("<metadata/>")
    roles = "roads trees ignored exposure species zones demand tracks ignored ignored"
    assert list(sort_files(uploads, {}).values()) == roles.split()


def test_two_road_files_need_a_choice(uploads):
    save_geojson(uploads / "a.geojson", fork())
    save_wkt(uploads / "b.csv", fork()[:1])
    assert preview(uploads)["problems"][0]["cause"] == "each could be the roads"
    assert preview(uploads, roles={"a.geojson": "ignored"})["check"].segments == 1


def test_classes_and_layers_are_offered(uploads):
    words = ["primary", "primary_link", "footway", "B7"]
    path = save_by_gdal(
        uploads / "a.gpkg", [road((0, 0), (at, 1), highway=w) for at, w in enumerate(words)], layer="roads"
    )
    save_by_gdal(path, fork(), layer="rivers")
    found = preview(uploads)
    assert found["layers"] == ["roads", "rivers"]
    offered = [(each["name"], each["features"], each["kept"]) for each in found["classes"]]
    assert offered == [("primary", 2, True), ("path", 1, False), ("B7", 1, True)]


def test_a_huge_osm_extract_still_offers_the_classes_that_it_did_not_read(uploads, monkeypatch):
    monkeypatch.setattr("windfirm.io.roads.osm.MOST_LINES", 1)
    save_osm(uploads / "a.osm", [road((0, 0), (3, 0)), road((0, 0), (0, 4), highway="residential")])
    found = preview(uploads, road_classes=["primary"])
    assert found["network"].features == 1
    assert [(each["name"], each["kept"]) for each in found["classes"]] == [
        ("primary", True),
        ("local", False),
    ]


def test_the_loose_files_of_a_study_keep_their_tracks(uploads):
    for path in EXAMPLE_FOLDER.rglob("*.*"):
        shutil.copyfile(path, uploads / path.name)
    assert_same_study(study_of_uploads(uploads, ImportOptions(), LIMIT_BYTES), read_study(EXAMPLE_FOLDER))


def test_a_table_beside_a_studys_zip_replaces_its_own(uploads):
    (uploads / "ring.zip").write_bytes(zip_of(RING))
    (uploads / "our winds.csv").write_text("storm,segment,level,share\nours,,,0\n")
    assert study_of_uploads(uploads, ImportOptions(), LIMIT_BYTES).exposure.storm_ids == ("ours",)


def test_zips_share_one_limit(uploads):
    for name in ("a.zip", "b.zip"):
        (uploads / name).write_bytes(pack({"zeros": bytes(LIMIT_BYTES * 2 // 3)}))
    assert "it unpacks to more than" in preview(uploads)["problems"][0]["cause"]


@pytest.fixture(scope="module")
def listener():
    """On loopback. It notes each caller, and hangs up."""

    class Note(BaseRequestHandler):
        def handle(self):
            server.callers.append(self.client_address)

    with TCPServer(("127.0.0.1", 0), Note) as server:
        server.callers = []
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture(params=["file", "address"])
def elsewhere(request, tmp_path, listener):
    """Somewhere that an upload must not reach: a good road file outside its folder, or the listener."""
    secret = save_geojson(tmp_path / "other.geojson", [road((0, 0), (1, 1), name="SECRET")])
    yield (
        str(secret) if request.param == "file" else f"http://127.0.0.1:{listener.server_address[1]}/a.geojson"
    )
    assert not listener.callers


def assert_refused(uploads, because="", **options):
    found = preview(uploads, roles={path.name: "roads" for path in uploads.iterdir()}, **options)
    assert because in found["problems"][0]["cause"]
    assert "SECRET" not in str(found)


@pytest.mark.parametrize(
    "suffix", ["vrt", "geojson", "gpkg", "shp", "kml", "csv", "osm", "xml", "pbf", "zip"]
)
def test_a_virtual_layer_under_any_name(uploads, elsewhere, suffix):
    source = f"/vsicurl/{elsewhere}" if elsewhere.startswith("http") else elsewhere
    layer = f'<OGRVRTLayer name="other"><SrcDataSource>{source}</SrcDataSource></OGRVRTLayer>'
    (uploads / f"a.{suffix}").write_text(f"<OGRVRTDataSource>{layer}</OGRVRTDataSource>")
    assert_refused(uploads)


@pytest.mark.parametrize(("name", "root"), [("a.kml", "kml"), ("a.osm", "osm")])
def test_an_xml_entity(uploads, elsewhere, name, root):
    entity = f'<!DOCTYPE {root} [<!ENTITY other SYSTEM "{elsewhere}">]>'
    (uploads / name).write_text(f'{entity}<{root} version="0.6">&other;</{root}>')
    assert_refused(uploads, "entities")


def test_a_network_link(uploads, elsewhere):
    (uploads / "a.kml").write_text(
        f"<kml><NetworkLink><Link><href>{elsewhere}</href></Link></NetworkLink></kml>"
    )
    assert_refused(uploads, "not followed")


def test_a_linked_coordinate_system(uploads, elsewhere):
    save_geojson(uploads / "a.geojson", fork(), crs={"type": "link", "properties": {"href": elsewhere}})
    assert_refused(uploads, "not followed")


@pytest.mark.parametrize(
    "crs",
    [
        "+proj=longlat +ellps=GRS80 +nadgrids=THERE",
        "+proj=longlat +ellps=GRS80 +nadgrids=@null,THERE",
        "+init=THERE:1",
        'GEOGCS["a",DATUM["b",SPHEROID["c",6378137,298],EXTENSION["PROJ4_GRIDS","THERE"]],UNIT["degree",0.01745]]',
        json.dumps({"type": "BoundCRS", "transformation": {"parameters": [{"value": "THERE"}]}}),
    ],
)
def test_a_coordinate_system_with_a_grid(uploads, elsewhere, crs):
    save_geojson(uploads / "a.geojson", fork())
    assert_refused(uploads, "can refer to other files", crs=crs.replace("THERE", elsewhere))


def test_a_virtual_table_in_a_geopackage(uploads, elsewhere):
    with closing(sqlite3.connect(save_by_gdal(uploads / "a.gpkg", fork()))) as database, database:
        database.execute("PRAGMA writable_schema = ON")
        table = f"CREATE VIRTUAL TABLE a USING VirtualOGR('{elsewhere}')"
        database.execute("UPDATE sqlite_master SET sql = ?, rootpage = 0 WHERE name = 'a'", (table,))
    assert_refused(uploads)


@pytest.mark.parametrize(("name", "mode"), [("a.geojson", 0o120777), ("../../a.geojson", 0o100644)])
def test_a_zip_with_a_link_or_a_path_that_leads_out(uploads, elsewhere, name, mode):
    member = ZipInfo(name)
    member.external_attr = mode << 16
    with ZipFile(uploads / "a.zip", "w") as archive:
        archive.writestr(member, elsewhere)
    assert_refused(uploads, "link" if name == "a.geojson" else "leads out")
