"""A scheme with every kind of work, as files and through the service."""

import csv

import openpyxl
import pytest

import windfirm
from tests.support.api import import_study
from tests.support.cases import CHANCE, CHANCE_EXPECTED
from tests.support.runs import result_of, start, working_client
from tests.support.studies import StudyCopy
from windfirm.io.scheme_file import read_scheme
from windfirm.store.schemes import works_of
from windfirm.store.tables.runs import SchemeRow
from windfirm.study.scheme import plan_of

MIXED = {"S1": "prune", "S2": "set_back:firm", "S4": "firm"}
WORKS = [
    {"segment": "S1", "measure": "prune", "species": None},
    {"segment": "S2", "measure": "set_back", "species": "firm"},
    {"segment": "S4", "measure": "replant", "species": "firm"},
]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    copy = StudyCopy(tmp_path_factory.mktemp("works") / "chance", CHANCE)
    return copy.replace("study.toml", "draws = 2000", "draws = 50").folder


@pytest.fixture(scope="module")
def study(folder):
    return windfirm.read_study(folder)


@pytest.mark.parametrize("plan", [MIXED, {"S1": "prune"}, {}])
@pytest.mark.parametrize(
    ("format", "language"), [("csv", "en"), ("xlsx", "en"), ("xlsx", "zh"), ("geojson", "en"), ("gpkg", "en")]
)
def test_every_export_reads_back(study, tmp_path, format, language, plan):
    windfirm.export(study, scheme=plan, out=tmp_path / f"out.{format}", language=language)
    assert plan_of(study, read_scheme(tmp_path / f"out.{format}", study)) == plan


def test_an_export_says_what_is_due_at_once_and_later(study, tmp_path):
    for format in ("csv", "xlsx"):
        windfirm.export(study, scheme=MIXED, out=tmp_path / f"out.{format}")
    rows = csv.DictReader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines())
    found = [
        (
            row["measure"],
            row["species"],
            row["every_years"],
            *(round(float(row[f"cost_{when}"])) for when in ("at_once", "later")),
        )
        for row in rows
    ]
    assert found == [
        ("prune", "", "5", 352 * 25, 5 * 352 * 25),
        ("set_back", "firm", "", 459 * 420, 0),
        ("replant", "firm", "", 365 * 380, 0),
    ]
    totals = {
        row[0]: row[5] for row in list(openpyxl.load_workbook(tmp_path / "out.xlsx")["Totals"].values)[1:]
    }
    assert list(totals) == ["Replant farther back: Firm tree", "Replant: Firm tree", "Prune", "Total"]
    assert totals["Total"] == pytest.approx(CHANCE_EXPECTED["with_scheme"]["cost"])


@pytest.mark.slow
def test_the_files_of_a_search_read_back_and_its_works_make_a_layer(study, tmp_path):
    result = windfirm.optimize(study, budgets=[7e4], out=tmp_path)
    schemes = result.budgets[0].schemes
    for number, scheme in enumerate(schemes, start=1):
        assert (
            plan_of(study, read_scheme(tmp_path / f"budget-70000-scheme-{number}.csv", study)) == scheme.plan
        )
    assert (
        len(result.to_layer("budgets.schemes.works", study)["features"])
        == sum(len(each.plan) for each in schemes)
        > 0
    )
    layer = windfirm.evaluate(study, scheme=MIXED).to_layer("works", study)
    assert [feature["properties"] for feature in layer["features"]] == WORKS


@pytest.mark.slow
def test_the_service_keeps_each_schemes_value_works_and_verdict(folder, study, sqlite_url):
    with working_client(sqlite_url) as client:
        path = import_study(client, folder)
        saved = client.post(f"{path}/schemes", json={"name": "Mine", "plan": MIXED}).json()
        result_of(client, f"/runs/{saved['run_id']}")
        saved = client.get(f"/schemes/{saved['id']}").json()
        assert saved["works"] == WORKS
        assert saved["net_present_value"] == pytest.approx(
            windfirm.evaluate(study, scheme=MIXED).net_present_value
        )
        segments = [
            each["properties"] for each in client.get(f"/schemes/{saved['id']}/segments").json()["features"]
        ]
        assert [(each["work"], each["to_species"]) for each in segments] == list(
            zip(MIXED.values(), ["", "firm", "firm"], strict=True)
        )
        assert sum(each["cost"] for each in segments) == pytest.approx(saved["cost"])

        run = start(client, path, kind="optimize", budgets=[7e4])
        found = result_of(client, run)["budgets"][0]["schemes"]
        stored = client.get(f"{path}/schemes", params={"run_id": run.rpartition("/")[2]}).json()["items"]
        for name in ("net_present_value", "works", "marks"):
            assert [each[name] for each in stored] == [each[name] for each in found]

        best_first = sorted(found, key=lambda scheme: "recommended" not in scheme["marks"])
        run = start(client, path, kind="appraise", schemes=[{"plan": each["plan"]} for each in best_first])
        result_of(client, run)
        best, other = (client.get(f"{run}/report?budget=70000&scheme={number}").text for number in (0, 1))
        assert "of the budget of ¥70K" in best
        assert ("not the recommended one" in best, "not the recommended one" in other) == (False, True)


def test_a_scheme_that_was_stored_without_works_replants():
    (work,) = works_of(SchemeRow(plan={"S4": "firm"}, figures={"cost": 1}))
    assert dict(work) == WORKS[2]
