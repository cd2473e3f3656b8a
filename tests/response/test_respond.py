"""`windfirm respond`, from a storm of the study, a track and a list of blockages."""

import csv

import openpyxl
import pytest

from tests.support.cases import RING, RING_EXPECTED, RING_SCHEME
from tests.support.cli import windfirm, windfirm_json
from tests.support.studies import StudyCopy
from windfirm.io.example import EXAMPLE_FOLDER
from windfirm.io.study_folder import read_study
from windfirm.schemas.response import RespondRequest
from windfirm.steps.direct import DirectRunner
from windfirm.workflows.registry import run_request

FIGURES = ("loss", "robustness", "recovery_efficiency", "service_days_lost")
# N5 lies between S4 and S5, and has the ring's fewest people.
ZONES = """id,name,lon,lat,population
N3,Upton,109.8374,19.1846,5000
N4,Weston,109.7974,19.0,4000
N5,=Sutton,109.8741,18.7862,1200
N6,Easton,110.1996,18.7453,3000
"""
FIXES = [(0, 113.0, 18.8, 55), (12, 110.8, 19.7, 60), (24, 108.6, 20.4, 45)]


def write(path, text):
    path.write_text(text)
    return path


def track_file(folder, fixes=FIXES):
    rows = "".join(",".join(map(str, fix)) + "\n" for fix in fixes)
    return write(folder / "forecast.csv", f"hour,lon,lat,wind_ms\n{rows}")


@pytest.fixture(scope="module")
def towns(tmp_path_factory):
    return StudyCopy(tmp_path_factory.mktemp("respond") / "ring").put("zones.csv", ZONES).folder


@pytest.fixture
def sutton_cut_off(towns, tmp_path):
    return (
        "respond",
        towns,
        "--blocked",
        write(tmp_path / "blocked.csv", "segment,trees,hours\nS4,,3\nS5,30,\n"),
    )


@pytest.mark.parametrize(
    ("case", "options"), [("as_planted", ()), ("with_ring_scheme", ("--scheme", RING_SCHEME))]
)
def test_a_storm_of_the_ring_has_its_exact_figures(case, options):
    for storm in RING_EXPECTED[case]["storms"][:5]:
        response = windfirm_json("respond", RING, "--storm", storm["id"], *options)
        assert response["closed"] == storm["closed"]
        assert [response[name] for name in FIGURES] == pytest.approx([storm[n] for n in FIGURES], abs=1e-5)


def test_blockages_give_the_towns_cut_off_and_their_rejoining(sutton_cut_off):
    response = windfirm_json(*sutton_cut_off)
    assert [(r["segment"], r["start_hour"], r["end_hour"], r["rejoins"]) for r in response["repairs"]] == [
        ("S4", 0, 3, ["N5"]),
        ("S5", 3, 3 + 0.5 + 30 * 0.25, []),
    ]
    assert [(town["name"], town["rejoined_after_hours"]) for town in response["cut_off"]] == [("=Sutton", 3)]
    assert response["served_share"] == pytest.approx(1 - 8300 / 19200)
    assert [(at["hour"], at["people_cut_off"]) for at in response["curve"]] == [(0, 1200), (3, 0), (11, 0)]
    assert (response["people_cut_off"], response["warnings"]) == (1200, [])


def test_two_crews_work_side_by_side(sutton_cut_off):
    response = windfirm_json(*sutton_cut_off, "--crews", 2)
    assert sorted((r["start_hour"], r["end_hour"]) for r in response["repairs"]) == [(0, 3), (0, 8)]
    assert ({r["crew"] for r in response["repairs"]}, response["reopened_after_hours"]) == ({1, 2}, 8)


def test_crews_of_the_study_count_in_evaluate_as_in_respond(tmp_path):
    study = StudyCopy(tmp_path / "ring").replace("study.toml", "crews = 1", "crews = 3").folder
    evaluated = windfirm_json("evaluate", study)["storms"][1]
    response = windfirm_json("respond", RING, "--storm", "T2", "--crews", 3)
    assert [response[name] for name in FIGURES] == pytest.approx([evaluated[name] for name in FIGURES])
    assert [repair["segment"] for repair in response["repairs"]] == evaluated["repair_order"]
    assert response["service_days_lost"] < RING_EXPECTED["as_planted"]["storms"][1]["service_days_lost"]


def test_a_warmer_storm_fells_more_trees():
    usual, warmer = (windfirm_json("respond", RING, "--storm", "T2", "--warming", c) for c in (0, 2))
    assert warmer["fallen_trees"] > usual["fallen_trees"]


def test_repairs_that_end_together_are_one_step(towns, tmp_path):
    blocked = write(tmp_path / "blocked.csv", "segment,hours\nS4,2\nS5,2\n")
    response = windfirm_json("respond", towns, "--blocked", blocked, "--crews", 5)
    assert [point["hour"] for point in response["curve"]] == [0, 2]
    assert [(r["performance_after"], r["rejoins"]) for r in response["repairs"]] == [(1, []), (1, ["N5"])]


def test_bare_ids_assume_a_typhoons_damage_and_say_so():
    response = windfirm_json("respond", RING, "--blocked", "S4, S5", "--blocked", "S7")
    trees = {repair["segment"]: repair["blocking_trees"] for repair in response["repairs"]}
    assert trees == pytest.approx({"S4": 1300 * 0.07, "S5": 2125 * 0.07, "S7": 3265 * 0.07})
    assert "Beaufort 12 is assumed" in response["warnings"][0]
    assert [(town["id"], town["population"]) for town in response["cut_off"]] == [("N5", None)]


def test_an_empty_list_closes_nothing(tmp_path):
    assert "No segment is closed" in windfirm("respond", RING, "--blocked", "").out


def test_the_timetable_is_printed_by_crew(sutton_cut_off):
    printed = windfirm(*sutton_cut_off, "--crews", 2).out
    for text in ("Towns cut off: 1,200 people", "=Sutton", "Crew 1", "Crew 2", "open after 8.0 hours"):
        assert text in printed


def test_the_timetable_is_exported_with_names_as_text(sutton_cut_off, tmp_path):
    for suffix in ("csv", "XLSX", "html"):
        assert windfirm(*sutton_cut_off, "--out", tmp_path / f"crews.{suffix}").code == 0
    rows = list(csv.DictReader((tmp_path / "crews.csv").read_text("utf-8-sig").splitlines()))
    assert [(row["segment"], float(row["end_hour"])) for row in rows] == [("S4", 3), ("S5", 11)]
    assert rows[0]["towns_rejoined"] == "'=Sutton"
    with (tmp_path / "crews.XLSX").open("rb") as file:
        book = openpyxl.load_workbook(file)
    assert [cell.value for cell in book["Timetable"]["F"]] == ["end_hour", 3, 11]
    assert (book["Towns cut off"]["B2"].value, book["Towns cut off"]["B2"].data_type) == ("=Sutton", "s")
    assert "=Sutton" in (tmp_path / "crews.html").read_text("utf-8")


def test_a_forecast_over_the_example(tmp_path):
    response = windfirm_json("respond", EXAMPLE_FOLDER, "--track", track_file(tmp_path), "--crews", 3)
    assert len(response["closed"]) > 30
    assert sorted(repair["segment"] for repair in response["repairs"]) == sorted(response["closed"])
    assert {repair["crew"] for repair in response["repairs"]} == {1, 2, 3}
    cut_off = {town["id"]: town["population"] for town in response["cut_off"]}
    assert "wenchang" in cut_off
    assert "sanya" not in cut_off
    assert response["people_cut_off"] == sum(cut_off.values())
    assert sorted(town for repair in response["repairs"] for town in repair["rejoins"]) == sorted(cut_off)
    assert response["footprint"][0]["level"] == 10


def test_a_drawn_track_is_the_same_as_its_file(tmp_path):
    fixes = [dict(zip(("hour", "lon", "lat", "wind_ms"), fix, strict=True)) for fix in FIXES]
    drawn = run_request(DirectRunner(), read_study(RING), RespondRequest(track=fixes))
    read = windfirm_json("respond", RING, "--track", track_file(tmp_path))
    assert drawn.closed == read["closed"] != []
    assert drawn.loss == pytest.approx(read["loss"])


def test_a_distant_storm_closes_nothing(tmp_path):
    far = track_file(tmp_path, [(0, -60, 20, 60), (6, -61, 21, 60)])
    response = windfirm_json("respond", RING, "--track", far, "--out", tmp_path / "none.xlsx")
    assert (response["closed"], response["recovery_efficiency"], response["repairs"]) == ([], 1, [])


def test_a_storm_is_picked_from_a_real_file_by_name(reference_data):
    year = reference_data / "tracks" / "cma" / "CH2014BST.txt"
    response = windfirm_json("respond", EXAMPLE_FOLDER, "--track", year, "--storm", "rammasun")
    assert (response["year"], response["max_wind_ms"]) == (2014, 72)
    assert "wenchang" in [town["id"] for town in response["cut_off"]]
    assert "storms" in windfirm("respond", RING, "--track", year).err


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ((), "Give --track, --storm or --blocked"),
        (("--storm", "T2", "--blocked", "S1"), "Give --track, --storm or --blocked"),
        (("--blocked", "S1", "--warming", 2), "apply only to a storm of the study"),
        (("--storm", "T22x"), "there is no storm 'T22x'"),
        (("--blocked", "S1,S99"), "entry 2: there is no segment 'S99'"),
        (("--blocked", "S1,S1"), "'S1' is listed twice"),
        (("--blocked", "missing.csv"), "missing.csv"),
        (("--track", "missing.csv"), "missing.csv"),
        (("--blocked", "S1", "--crews", 0), "--crews"),
        (("--blocked", "S1", "--out", "crews.doc"), "its format is unknown"),
        (("--blocked", "S1", "--out", "no/such/folder/crews.csv"), "crews.csv"),
    ],
)
def test_bad_options(options, message):
    finished = windfirm("respond", RING, *options, "--json")
    assert (finished.code, finished.out) == (2, "")
    assert message in finished.err


@pytest.mark.parametrize(
    ("option", "text", "message"),
    [
        ("--blocked", "segment,hours\nS1,-2\n", "row 2"),
        ("--blocked", "segment\nS1\nS9\n", "row 3"),
        ("--blocked", "segment\nS1\nS1\n", "listed twice"),
        ("--blocked", "colour\nred\n", "segment"),
        ("--track", "hour,lon,lat\n0,110,19\n6,109,19\n", "wind"),
        ("--track", "nothing of the kind\n", "given.csv"),
    ],
)
def test_bad_files(option, text, message, tmp_path):
    finished = windfirm("respond", RING, option, write(tmp_path / "given.csv", text))
    assert finished.code == 2
    assert "given.csv" in finished.err
    assert message in finished.err
