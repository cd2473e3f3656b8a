"""`windfirm check`: counts, and warnings of what is allowed but doubtful."""

import pytest

from tests.support.cases import RING
from tests.support.cli import windfirm, windfirm_json
from windfirm.errors import InputError
from windfirm.io.example import EXAMPLE_FOLDER
from windfirm.io.study_folder import read_study
from windfirm.workflows.check import check_study


def add_island(roads):
    line = {"type": "LineString", "coordinates": [[111, 19], [111.1, 19]]}
    fields = roads[0]["properties"] | {"id": "S9", "from_node": "N7", "to_node": "N8"}
    roads.append({"type": "Feature", "properties": fields, "geometry": line})


def test_the_ring():
    checked = windfirm_json("check", RING)
    counts = {name: checked[name] for name in ("segments", "nodes", "zones", "components", "warnings")}
    assert counts == {"segments": 8, "nodes": 6, "zones": 4, "components": 1, "warnings": []}
    assert checked["length_km"] == pytest.approx(333.7)
    assert "The study is valid." in windfirm("check", RING).out


def test_the_example_is_clean_and_owns_up_to_its_assumptions():
    checked = check_study(read_study(EXAMPLE_FOLDER))
    assert (checked.warnings, checked.components, checked.zones) == ([], 1, 18)
    assert "planting" in {source.layer for source in checked.assumptions}


def test_trips_that_are_left_out_are_reported(copy):
    copy.edit_roads(add_island).replace("demand.csv", "N6,N3,1500", "N6,N3,1500\nN6,N6,300\nN6,N7,500")
    checked = check_study(copy.read())
    assert (checked.trips, checked.trips_within_zones, checked.trips_unserved) == (19200, 300, 500)
    assert checked.components == 2
    assert checked.warnings == [
        "The roads fall into 2 pieces. Not joined to the largest: S9.",
        "300 trips (1.5%) start and end within one zone, and are left out.",
        "500 trips (2.5%) have no route on the intact network, and are left out.",
    ]


def test_a_study_in_which_no_trip_can_be_made_is_refused(copy):
    with pytest.raises(InputError, match="no trip joins"):
        check_study(copy.edit_roads(add_island).put("demand.csv", "origin,destination,trips\nN1,N7,5").read())


@pytest.mark.parametrize(
    ("file", "old", "new", "warning"),
    [
        ("roads.geojson", "37.1", "37100", "may be in metres: S1"),
        ("roads.geojson", "37.1", "0", "no length take no time to travel: S1"),
        ("roads.geojson", '"to_node": "N2"', '"to_node": "N5"', "check from_node and to_node: S1"),
        ("roads.geojson", '"to_node": "N3"', '"to_node": "N33"', "not joined to it, so check their ids: N33"),
        ("roads.geojson", '"oneway"', '"onewya"', "If 'onewya' is meant, rename it to 'oneway'"),
        ("species.csv", "0.67", "0.067", "falls as the wind rises for: weak"),
        ("demand.csv", "N6,N4", "N6,N3", "such as N6 to N3, repeat"),
    ],
)
def test_a_likely_mistake_gets_a_warning(copy, file, old, new, warning):
    assert warning in " ".join(check_study(copy.replace(file, old, new).read()).warnings)


@pytest.mark.parametrize(
    ("stem", "written", "meant"),
    [("trees", "tree.csv", "trees.csv"), ("study", "settings.toml", "study.toml")],
)
def test_a_misnamed_file_is_pointed_out(copy, stem, written, meant):
    study = copy.remove(stem).put(written, "").put("notes.csv", "").read()
    assert study.warnings == (f"{written} is not read. If it is meant, rename it to {meant}.",)


def test_a_study_without_storms_says_so(copy):
    assert "no storms" in check_study(copy.remove("exposure").read()).warnings[0]
