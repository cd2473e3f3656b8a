"""The columns and files that format 2 added, and older studies that happen to use their names."""

import json

import numpy as np
import pytest

from tests.support.cases import CHANCE, CHANCE_SCHEME, RING
from tests.support.studies import StudyCopy, assert_same_study
from windfirm.errors import InputError
from windfirm.io.scheme_file import read_scheme
from windfirm.io.study_folder import read_study, study_from_zip, study_to_zip
from windfirm.study.scheme import plan_of
from windfirm.study.works import Measure
from windfirm.workflows.check import check_study

chance, ring = read_study(CHANCE), read_study(RING)


@pytest.fixture
def newer(tmp_path):
    return StudyCopy(tmp_path / "chance", CHANCE)


def assert_survives(study):
    assert_same_study(study_from_zip(study_to_zip(study)), study)


def test_the_case_is_read_whole():
    assert chance.network.setback_m[:4].tolist() == [3, 3, 5, 2]
    assert chance.network.width_m[:4].tolist() == [9, 7, 9, 6]
    assert chance.species.height_m.tolist() == [16, 13, 12]
    assert chance.measures == (
        Measure("prune", "Prune", "", False, 25, 5, 1.08, 0.8, 0),
        Measure("set_back", "Replant farther back", "", True, 60, None, 1, 1, 3),
    )
    assert [chance.network.node_ids[node] for node in chance.facilities.hospital_nodes] == ["N1"]
    checked = check_study(chance)
    assert (checked.measures, checked.hospitals, checked.warnings) == (2, 1, [])
    assert_survives(chance)


def test_blocking_by_geometry_survives_in_format_1(copy):
    study = copy.put("study.toml", '[model]\nblocking_share = "geometry"').read()
    assert study.settings.model.blocking_share is None
    assert_survives(study)


def test_an_inventory_gives_mean_heights_which_survive(newer):
    lon, lat = chance.network.line(0).mean(axis=0)
    rows = ["weak,1,10", "weak,3,20.1", "weak,5,", "weak,2,0", "firm,4,"]
    trees = "\n".join(f"{lon},{lat},{row}" for row in rows)
    study = newer.put("trees.csv", f"lon,lat,species,count,树高（米）\n{trees}").read()
    assert study.trees[0].tolist() == [11, 0, 4]
    assert study.surveyed_height_m[0, 0] == pytest.approx((10 + 3 * 20.1) / 4)
    assert np.isnan(study.surveyed_height_m).sum() == study.trees.size - 1
    assert_survives(study)
    assert newer.put("planting.csv", "segment,species,trees\nS1,firm,9").read().surveyed_height_m is None


def test_facilities_may_be_a_layer_of_points(newer):
    points = [({"名称": "人民医院", "类别": "医院"}, 2), ({"kind": None}, 4)]
    network = chance.network
    features = [
        {
            "type": "Feature",
            "properties": {"名称": fields.get("名称"), "类别": fields.get("类别", "Shelter")},
            "geometry": {"type": "Point", "coordinates": [network.node_lon[node], network.node_lat[node]]},
        }
        for fields, node in points
    ]
    study = newer.put(
        "facilities.geojson", json.dumps({"type": "FeatureCollection", "features": features})
    ).read()
    assert (study.facilities.ids, study.facilities.names) == (("F1", "F2"), ("人民医院", "F2"))
    assert study.facilities.hospital_nodes.tolist() == [2]
    assert "Not so: F2" in check_study(study).warnings[0]
    assert_survives(study)


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        (
            "measures.csv",
            "id\nprune\nfirm",
            "row 3: a plan could not tell the measure 'firm' from the species",
        ),
        ("measures.csv", "id\nReplant", "row 2: 'replant' is built in. Give this measure another id"),
        ("measures.csv", "id\na:b", "row 2: the id 'a:b' has a colon"),
        ("measures.csv", "id\na\na", "row 3: id 'a' is a duplicate of row 2"),
        (
            "measures.csv",
            "id,wind_factor\na,108",
            "row 2: wind_factor is 108, but must be a number from 0.1 to 5",
        ),
        ("measures.csv", "id,every_years\na,2.5", "row 2: every_years is 2.5, but must be a whole number"),
        ("measures.csv", "id,every_years\na,0", "row 2: every_years is 0"),
        ("measures.csv", "id,cost_per_tree\na,-1", "row 2: cost_per_tree is -1"),
        ("measures.csv", "id,replants\na,maybe", "row 2: replants is 'maybe'"),
        ("facilities.csv", "lon,lat\n19,110", "row 2: lat is 110"),
        ("facilities.csv", "lon,lat,node\n110,19,N9", "row 2: there is no node 'N9'"),
        ("facilities.csv", "name,lat\na,19", "the column 'lon' is missing"),
        ("planting.csv", "segment,species,trees,height_m\nS1,weak,1,tall", "row 2: height_m is 'tall'"),
        ("planting.csv", "segment,species,trees,height (kt)\nS1,weak,1,30", "is in kt. Give it in m"),
    ],
)
def test_a_fault_names_its_row(newer, name, content, expected):
    (fault,) = newer.put(name, content).faults()
    assert fault.startswith(name)
    assert expected in fault


def test_bad_sizes_of_roads_and_species_are_faults(newer):
    newer.replace("roads.geojson", '"width_m": 9', '"width_m": 0').replace("species.csv", ",16", ",10-15")
    assert "row 2: height_m is '10-15'" in newer.faults()[0]
    assert "(S1): width_m is 0" in newer.faults()[1]


def test_an_older_study_opens_whatever_it_keeps_under_the_new_names(copy):
    lines = (RING / "species.csv").read_text().splitlines()
    copy.put("species.csv", "\n".join([f"{lines[0]},height_m", *(f"{line},10-15" for line in lines[1:])]))
    copy.edit_roads(lambda roads: roads[0]["properties"].update(width_m="2 lanes", setback_m=-1))
    copy.put("measures.csv", "id,name\nfirm,Notes of the 2019 meeting")
    study = copy.put("facilities.csv", "name,lon,lat\nDepot,110,19").read()
    assert [warning.count("is not used") for warning in study.warnings] == [1] * 5
    assert [details.pop("height_m") for details in read_study(copy.folder).species.details] == ["10-15"] * 3
    assert_survives(study)
    for details in study.species.details:
        details.clear()
    assert_same_study(study, ring)
    assert copy.put("facilities.pdf", "%PDF").put("measures.xlsx", "damaged").read().measures == ()


def test_format_1_takes_measures_and_hospitals_that_are_plainly_meant(copy):
    for name in ("measures.csv", "facilities.csv"):
        copy.put(name, (CHANCE / name).read_bytes())
    study = copy.read()
    assert (study.measures, study.facilities.ids) == (chance.measures, ("H1",))
    assert "blocking_share is a number" in check_study(study).warnings[0]
    assert "row 2: wind_factor is 0" in copy.put("measures.csv", "id,wind_factor\na,0").read().warnings[0]


PLAN = {"S1": "prune", "S2": "set_back:firm", "S4": "firm"}


@pytest.mark.parametrize(
    "content",
    [
        CHANCE_SCHEME.read_text(),
        "segment,species\nS1,prune\nS2,set_back:firm\nS4,firm",
        "segment,measure,species\nS1,prune,prune\nS2,set_back,set_back:firm\nS4,,replant:firm",
        "路段,措施,树种\nS1,Prune,-\nS2,Replant farther back,Firm tree\nS4,更换树种,FIRM",
    ],
)
def test_a_scheme_file_names_works_either_way(tmp_path, content):
    (tmp_path / "scheme.csv").write_text(content, "utf-8")
    assert plan_of(chance, read_scheme(tmp_path / "scheme.csv", chance)) == PLAN


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ("prun,", "there is no measure 'prun'. If you meant 'prune'"),
        ("prune,firm", "the measure 'prune' plants no species"),
        ("set_back,", "the measure 'set_back' needs a species"),
        ("replant,", "the measure 'replant' needs a species"),
        ("set_back,oak", "there is no species 'oak'"),
        ("set_back,prune", "measure says 'set_back', but species says 'prune'"),
        (",", "it names no species and no measure"),
    ],
)
def test_a_bad_work_names_its_row(tmp_path, row, expected):
    (tmp_path / "scheme.csv").write_text(f"segment,measure,species\nS2,prune,\nS1,{row}")
    with pytest.raises(InputError, match=f"scheme.csv, row 3: {expected}"):
        read_scheme(tmp_path / "scheme.csv", chance)


def test_an_older_scheme_file_may_keep_notes_under_measure(tmp_path):
    (tmp_path / "scheme.csv").write_text("segment,species,measure\nS4,firm,phase one")
    assert plan_of(ring, read_scheme(tmp_path / "scheme.csv", ring)) == {"S4": "firm"}


def test_a_closed_hospital_does_not_count(newer):
    study = newer.put(
        "facilities.csv", "lon,lat,node,STATUS\n110.29,19,N1,OPEN\n109.85,19.27,N3,CLOSED\n"
    ).read()
    assert [study.network.node_ids[node] for node in study.facilities.hospital_nodes] == ["N1"]
    assert "closed" in study.warnings[0]
