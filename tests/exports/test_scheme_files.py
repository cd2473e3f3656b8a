"""Each export, read back by a library that had no part in writing it."""

import csv
import json
import sqlite3
import struct
import zipfile
from contextlib import closing
from xml.etree import ElementTree

import openpyxl
import pytest

from tests.support.api import api_client, import_study
from tests.support.cases import RING, RING_EXPECTED
from tests.support.cli import windfirm, windfirm_json
from tests.support.hostile import FORMULAS, ring_named
from tests.support.studies import StudyCopy, assert_same_study
from windfirm.io.scheme_file import read_scheme
from windfirm.io.study_folder import read_study
from windfirm.study.scheme import plan_of

FORMATS = ("csv", "xlsx", "geojson", "gpkg")
PLAN = {"S1": "firm", "S4": "middling"}
# A tree every 20 m, at 260 and at 130 a tree.
ROWS = [
    ("S1", "", 37.1, "middling", "firm", 1855, 482_300),
    ("S4", "", 26, "weak", "middling", 1300, 169_000),
]
FIELDS = ["segment", "name", "length_km", "from_species", "species", "trees", "cost"]
LINES = [[110.2476, 19.0, 110.137, 19.2778], [109.7974, 19.0, 109.8741, 18.7862]]


@pytest.fixture
def export(tmp_path):
    def write(format, *options, study=RING, plan=PLAN, scheme=None):
        if scheme is None:
            scheme = tmp_path / "plan.csv"
            scheme.write_text("segment,species\n" + "".join(f"{a},{b}\n" for a, b in plan.items()))
        out = tmp_path / f"out.{format}"
        assert windfirm_json("export", study, "--scheme", scheme, "--out", out, *options)["file"] == str(out)
        return out

    return write


def csv_rows(path):
    return list(csv.reader(path.read_text("utf-8-sig").splitlines()))


def test_csv(export):
    assert csv_rows(export("csv")) == [FIELDS, *([str(cell) for cell in row] for row in ROWS)]


def test_geojson(export):
    features = json.loads(export("geojson").read_text("utf-8"))["features"]
    assert [each["properties"] for each in features] == [dict(zip(FIELDS, row, strict=True)) for row in ROWS]
    assert [[x for point in each["geometry"]["coordinates"] for x in point] for each in features] == LINES


def test_geopackage(export):
    with closing(sqlite3.connect(export("gpkg"))) as package:
        assert package.execute(f"select {', '.join(FIELDS)} from scheme").fetchall() == ROWS
        assert package.execute("select table_name, srs_id from gpkg_contents").fetchone() == ("scheme", 4326)
        blobs = [blob for (blob,) in package.execute("select geom from scheme")]
    assert [list(struct.unpack("<4d", blob[-32:])) for blob in blobs] == LINES


def test_the_geopackage_has_a_default_style_for_each_of_its_works(export):
    with closing(sqlite3.connect(export("gpkg", "--ranked"))) as package:
        ((layer, qml),) = package.execute(
            "select f_table_name, styleQML from layer_styles"  # as QGIS asks
            " where f_table_schema = '' and f_geometry_column = 'geom' and useAsDefault order by update_time"
        )
        renderer = ElementTree.fromstring(qml).find("renderer-v2")
        works = package.execute(f"select rank, {renderer.get('attr')} from {layer}").fetchall()
    assert works == [(1, "Middling tree"), (2, "Firm tree")]
    assert {each.get("value") for each in renderer.iter("category")} == {"Middling tree", "Firm tree"}
    assert len({each.get("v") for each in renderer.iter("prop") if each.get("k") == "line_color"}) == 2


def test_the_works_order(export):
    order, totals = ([*sheet.values] for sheet in openpyxl.load_workbook(export("xlsx")))
    assert order[0][5:] == (
        "New species",
        "Trees",
        "Price a tree (CNY)",
        "Due at once (CNY)",
        "Whole cost (CNY)",
    )
    assert [tuple(cell or "" for cell in row) for row in order[1:]] == [
        ("S1", "", 37.1, "Middling tree", "Replant", "Firm tree", 1855, 260, 482_300, 482_300),
        ("S4", "", 26, "Weak tree", "Replant", "Middling tree", 1300, 130, 169_000, 169_000),
        ("", "Total", 63.1, "", "", "", 3155, "", 651_300, 651_300),
    ]
    assert totals[1:] == [
        ("Firm tree", 1, 37.1, 1855, 482_300, 482_300),
        ("Middling tree", 1, 26, 1300, 169_000, 169_000),
        ("Total", 2, 63.1, 3155, 651_300, 651_300),
    ]


def test_the_order_is_for_whole_trees_and_reads_back_where_two_species_share_a_name(export, tmp_path):
    study = StudyCopy(tmp_path / "study").replace("species.csv", "Firm tree", "Weak tree")
    study.put("planting.csv", "segment,species,trees\nS1,weak,10.5\n")
    path = export("xlsx", study=study.folder, plan={"S1": "firm"})
    assert [*openpyxl.load_workbook(path).active.values][1][5:] == ("firm", 11, 260, 11 * 260, 10.5 * 260)
    assert plan_of(study.read(), read_scheme(path, study.read())) == {"S1": "firm"}


def test_a_mixed_segment_lists_its_species_and_pays_for_their_removal(export, tmp_path):
    study = StudyCopy(tmp_path / "study").replace("study.toml", "crews = 1", "charge_removal = true")
    study.put("planting.csv", "segment,species,trees\nS1,weak,10\nS1,middling,30\n")
    row = csv_rows(export("csv", study=study.folder))[1]
    assert row[3:] == ["middling; weak", "firm", "40", str(40 * 260 + 10 * 120 + 30 * 100)]


@pytest.mark.parametrize("plan", [PLAN, {}], ids=["a scheme", "nothing"])
@pytest.mark.parametrize(("format", "language"), [*((each, "en") for each in FORMATS), ("xlsx", "zh")])
def test_every_export_is_a_scheme_file(export, format, language, plan):
    study = read_study(RING)
    assert plan_of(study, read_scheme(export(format, "--language", language, plan=plan), study)) == plan


@pytest.mark.parametrize("text", FORMULAS)
def test_no_cell_can_run_as_a_formula(export, tmp_path, text):
    folder, scheme = ring_named(tmp_path / "study", text)
    study = read_study(folder)
    table = export("csv", study=folder, scheme=scheme)
    windfirm_json("export", folder, "--out", tmp_path / "study.zip")
    with zipfile.ZipFile(tmp_path / "study.zip") as archive:
        archive.extractall(tmp_path / "unpacked")
    tables = [table, *(tmp_path / "unpacked").glob("*.csv")]
    assert not [
        cell for path in tables for row in csv_rows(path) for cell in row if cell.startswith(tuple("=+-@＝"))
    ]
    assert plan_of(study, read_scheme(table, study)) == plan_of(study, read_scheme(scheme, study))

    book = openpyxl.load_workbook(export("xlsx", study=folder, scheme=scheme))
    assert {cell.data_type for sheet in book for row in sheet for cell in row} <= {"s", "n"}
    assert book.active["A2"].value == study.network.segment_ids[3]
    assert not any(cell.hyperlink for row in book.active for cell in row)


def test_the_zip_imports_again_unchanged(tmp_path):
    first, second = tmp_path / "first.zip", tmp_path / "second.zip"
    windfirm_json("export", RING, "--out", first)
    windfirm_json("export", first, "--out", second)
    assert_same_study(read_study(first), read_study(RING))
    assert first.read_bytes() == second.read_bytes()


def test_a_budget_exports_a_scheme_of_the_pareto_set(tmp_path):
    pareto = RING_EXPECTED["pareto"]
    windfirm_json("export", RING, "--budget", pareto["budget"], "--out", tmp_path / "best.csv")
    plan = {row[0]: row[4] for row in csv_rows(tmp_path / "best.csv")[1:]}
    assert plan in [scheme["plan"] for scheme in pareto["schemes"]]


def test_the_service_gives_the_same_files(export, tmp_path):
    with api_client(f"sqlite:///{tmp_path}/windfirm.db") as client:
        study = import_study(client)
        for format in ("csv", "xlsx", "geojson"):  # a GeoPackage holds the time of its writing
            answer = client.post(f"{study}/exports?format={format}", json={"plan": PLAN})
            assert answer.content == export(format).read_bytes()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--out a.shp --budget 1", "End the name with .gpkg, .geojson, .csv, .xlsx, .zip"),
        ("--out a.csv", "Give either --scheme or --budget"),
        ("--out a.zip --budget 1", "a zip holds the study"),
        ("--out nowhere/a.zip", "its folder does not exist"),
        ("--out study/Roads.geojson --budget 1", "it would replace an input"),
        ("--out a.csv --scheme a.csv", "it would replace an input"),
    ],
)
def test_a_wrong_request_is_explained(tmp_path, monkeypatch, options, message):
    monkeypatch.chdir(tmp_path)
    StudyCopy(tmp_path / "study")
    finished = windfirm("export", "study", *options.split())
    assert finished.code == 2
    assert message in finished.err
