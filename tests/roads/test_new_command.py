"""`windfirm new`: a whole study from one road file, on any coast."""

import json

import numpy as np
import pytest
import shapely

from tests.support.cases import RING, RING_EXPECTED
from tests.support.cli import windfirm, windfirm_json
from tests.support.road_files import (
    HAINAN,
    Drawn,
    degrees,
    faults_of,
    fork,
    make,
    road,
    save_geojson,
    save_table,
)
from windfirm.io.study_folder import read_study

HAINAN_ROADS = [
    [(110.33, 20.02), (110.75, 19.55), (110.46, 19.25)],
    [(110.46, 19.25), (110.33, 19.7), (110.33, 20.02)],
]
# Vanua Levu, with a ferry across the 180th meridian to Taveuni.
FIJI_ROADS = [
    [(179.38, -16.43), (179.33, -16.78)],
    [(179.33, -16.78), (179.87, -16.7), (-179.99, -16.78), (-179.88, -16.69)],
    [(179.38, -16.43), (179.9, -16.25), (179.87, -16.7)],
]
LIMA_OHIO = (-84.1, 40.74)


def saved(folder, lines):
    return save_geojson(folder / "coast.geojson", [Drawn(shapely.LineString(line), {}) for line in lines])


@pytest.mark.parametrize(
    ("lines", "town"), [(HAINAN_ROADS, "Haikou"), (FIJI_ROADS, "Labasa")], ids=["Hainan", "Fiji"]
)
def test_a_few_bare_lines_become_a_study_that_runs(tmp_path, lines, town):
    study = tmp_path / "study"
    made = windfirm_json("new", study, "--roads", saved(tmp_path, lines), "--years", 20)
    assert (made["name"], made["components"], made["storms"]["use"]) == ("coast", 1, "fitted")
    assert made["trees"] == pytest.approx(made["length_km"] * 50)
    assert town in read_study(study).zones.names
    assumed = {source["layer"] for source in made["assumptions"] if source["remedy"] and source["local_text"]}
    assert assumed == {
        "roads",
        "traffic",
        "zones",
        "demand",
        "species",
        "planting",
        "storms",
        "repair",
        "economics",
    }
    checked = windfirm_json("check", study)
    assert checked["assumptions"] == made["assumptions"]
    assert [checked[key] for key in ("segments", "nodes", "zones", "trips")] == pytest.approx(
        [made[key] for key in ("segments", "nodes", "zones", "trips")]
    )
    figures = windfirm_json("evaluate", study)
    assert figures["expected_loss"] > 0
    assert figures["cvar_robustness"] < 1


def test_assumptions_can_be_replaced_one_by_one_in_the_folder(tmp_path):
    study = tmp_path / "study"
    made = windfirm_json("new", study, "--roads", save_geojson(tmp_path / "a.json", fork()))
    settings = (study / "study.toml").read_text("utf-8")
    (study / "study.toml").write_text(settings.replace("tree_spacing_m = 20", "tree_spacing_m = 10"), "utf-8")
    ends = zip("ab", degrees([(-3, 0), (6, 0)]), strict=True)
    save_table(
        study / "zones.csv", [{"id": name, "lon": x, "lat": y, "population": 9} for name, (x, y) in ends]
    )
    checked = windfirm_json("check", study)
    assert [checked["zones"], checked["trees"]] == pytest.approx([2, 2 * made["trees"]])
    (study / "demand.csv").write_text("origin,destination,trips\na,b,75\n")
    assert windfirm_json("check", study)["trips"] == 75


def test_modelled_trips_fill_the_busiest_road(build):
    made = build(road((0, 0), (9, 0), capacity=1000))
    assert made.study.demand.trips.tolist() == pytest.approx([1200, 1200])


def test_too_few_cyclones_give_the_historical_storms(tmp_path):
    study = tmp_path / "study"
    finished = windfirm("new", study, "--roads", save_geojson(tmp_path / "a.json", fork(LIMA_OHIO)), "--json")
    storms = json.loads(finished.out)["storms"]
    assert storms["use"] == "historical"
    assert "Too few cyclones" in finished.err
    assert "exposure table" in finished.err
    assert len(windfirm_json("evaluate", study)["storms"]) == storms["storms"] > 0


def test_no_cyclones_at_all_ask_for_an_exposure_table(tmp_path):
    finished = windfirm("new", tmp_path / "study", "--roads", save_geojson(tmp_path / "a.json", fork()))
    assert finished.code == 0
    assert "Next: add exposure.csv" in finished.out


def test_given_tables_replace_every_default(tmp_path):
    tables = [
        word for name in ("species", "demand", "exposure") for word in (f"--{name}", RING / f"{name}.csv")
    ]
    options = "--years", 10, "--format", 1
    made = windfirm_json("new", tmp_path / "study", "--roads", RING / "roads.geojson", *tables, *options)
    assumed = {source["layer"] for source in made["assumptions"] if source["status"] == "assumed"}
    assert assumed == {"planting", "repair"}
    figures = windfirm_json("evaluate", tmp_path / "study")
    assert figures["expected_loss"] == pytest.approx(RING_EXPECTED["as_planted"]["expected_loss"])


def test_exposure_of_a_road_holds_for_the_parts_that_it_is_split_into(tmp_path):
    lines = [road((-1, 0), (2, 0), id="a"), road((0, 0), (0, 4), id="b"), road((0, 4), (0, 0), id="twin")]
    rows = [{"storm": "one", "segment": name, "level": 14, "share": 0.5} for name in ("a", "twin")]
    made = make(save_geojson(tmp_path / "a.json", lines), {"exposure": save_table(tmp_path / "e.csv", rows)})
    exposure, ids = made.study.exposure, made.study.network.segment_ids
    assert ([ids[at] for at in exposure.segment], exposure.share.tolist()) == (["a-1", "a-2"], [0.5, 0.5])
    assert any("'twin'" in warning for warning in made.check.warnings)


def test_given_zones_and_a_tree_inventory(tmp_path):
    zones = [
        {"id": name, "lon": x, "lat": y}
        for name, (x, y) in zip("ab", degrees([(0, 0), (4, 0.1)]), strict=True)
    ]
    spots = degrees([(1, 0.005), (2, -0.005), (7, 0.005)])
    trees = [
        {"lon": x, "lat": y, "species": s}
        for (x, y), s in zip(spots, ["narra", "coconut", "narra"], strict=True)
    ]
    given = {"zones": save_table(tmp_path / "z.csv", zones), "trees": save_table(tmp_path / "t.csv", trees)}
    study = make(save_geojson(tmp_path / "a.json", [road((0, 0), (9, 0))]), given).study
    assert study.network.length_km == pytest.approx([4, 5], abs=0.02)
    assert study.trees.sum(axis=1).tolist() == [2, 1]
    assert np.count_nonzero(study.trees[0]) == 2


def test_given_tracks_replace_the_bundled_ones(tmp_path):
    rows = [
        {"storm": "x", "year": 2020, "hour": 6 * at, "lon": 112 - at, "lat": 19.6, "wind_ms": 45}
        for at in range(4)
    ]
    made = make(
        save_geojson(tmp_path / "a.json", fork(HAINAN)), {"tracks": (save_table(tmp_path / "t.csv", rows),)}
    )
    assert (made.check.tracks, made.check.storms.use) == (1, "historical")


def test_pieces_and_dropped_lines_are_written_as_features(tmp_path):
    lines = [*fork(), fork()[0], road((20, 0), (22, 0), name="Island")]
    windfirm_json("new", tmp_path / "study", "--roads", save_geojson(tmp_path / "a.json", lines))
    features = json.loads((tmp_path / "study/network-report.geojson").read_bytes())["features"]
    listed = [(each["properties"]["kind"], round(each["properties"]["length_km"])) for each in features]
    assert listed == [("piece", 17), ("piece", 2), ("duplicate", 3)]
    assert np.array(features[1]["geometry"]["coordinates"][0]) == pytest.approx(
        degrees([(20, 0), (22, 0)]), abs=2e-6
    )


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--snap", "-1"], "--snap"),
        (["--max-segments", "-5"], "--max-segments"),
        (["--column", "sped=V"], "FIELD=COLUMN"),
        (["--classes", "trunk"], "no column is known to hold them"),
        (["--planting-cost", "$300"], "is not in CNY"),
    ],
)
def test_a_wrong_option_writes_nothing(tmp_path, words, message):
    finished = windfirm(
        "new", tmp_path / "study", "--roads", save_geojson(tmp_path / "a.json", fork()), *words
    )
    assert finished.code == 2
    assert message in finished.err
    assert not (tmp_path / "study").exists()


def test_a_folder_in_use_is_left_alone(tmp_path):
    roads = save_geojson(tmp_path / "a.json", fork())
    assert "already exists" in windfirm("new", tmp_path, "--roads", roads).err
    assert list(tmp_path.iterdir()) == [roads]


def test_tracks_and_exposure_exclude_each_other(tmp_path):
    given = {"tracks": (tmp_path / "t.csv",), "exposure": RING / "exposure.csv"}
    assert "Give one or the other" in faults_of(RING / "roads.geojson", given)
