"""Tree inventories as agencies keep them."""

import gzip

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from tests.support.cases import CASES
from tests.support.cli import windfirm
from tests.support.road_files import (
    Drawn,
    degrees,
    faults_of,
    make,
    projected,
    road,
    save_geojson,
    save_table,
)
from tests.support.studies import assert_same_study
from windfirm.damage.stand import blocking_chance
from windfirm.io.study_folder import study_from_zip, study_to_zip
from windfirm.workflows.new.inventory import equivalent_setbacks
from windfirm.workflows.new.sorting import guess_role

NAMES, PROJECTED = CASES / "faults" / "inventory-names", CASES / "faults" / "inventory-projected"


@pytest.fixture
def no_storms(tmp_path):
    """An exposure table on one road, so that no storms are fitted."""

    def save(segment):
        return save_table(
            tmp_path / "winds.csv", [{"storm": "a", "segment": segment, "level": 15, "share": 1}]
        )

    return save


@pytest.fixture
def street(tmp_path):
    lines = [road((0, 0), (1, 0), id="A", width_m=8), road((1, 0), (1, 1), id="B", width_m=6)]
    return save_geojson(tmp_path / "roads.geojson", lines)


@pytest.fixture
def listed(tmp_path):
    """Saves rows of trees along road A, 10 m apart and `back_m` from its line."""

    def save(*rows, back_m=6):
        spots = degrees(
            [(0.1 + at / 100, metres / 1000) for at, metres in enumerate(np.resize(back_m, len(rows)))]
        )
        placed = [{"lon": lon, "lat": lat} | row for (lon, lat), row in zip(spots, rows, strict=True)]
        return {"trees": save_table(tmp_path / "trees.csv", placed)}

    return save


def counts(made):
    return {
        name: count
        for name, count in zip(made.study.species.ids, made.study.trees.sum(axis=0), strict=True)
        if count
    }


@pytest.mark.parametrize(
    ("file", "trees", "warning"),
    [
        (
            "cultivar",
            {"coconut": 3, "eucalyptus": 2, "flame_tree": 1, "chinese_banyan": 1, "royal_palm": 1},
            "genus",
        ),
        ("vacant", {"coconut": 3, "flame_tree": 1}, "2 of 6 rows are vacant"),
        ("genus", {"coconut": 1, "flame_tree": 1}, None),
        ("code", {"coconut": 1, "flame_tree": 1}, None),
        ("nocoord", {"coconut": 1, "flame_tree": 1}, "row 3: it has no usable position. 2 of 4"),
    ],
)
def test_one_odd_row_does_not_refuse_the_file(no_storms, file, trees, warning):
    made = make(NAMES / "street.geojson", {"trees": NAMES / f"inv-{file}.csv", "exposure": no_storms("R1")})
    assert counts(made) == trees
    warnings = " ".join(text for text in made.check.warnings if text.startswith("inv-"))
    assert warning in warnings if warning else not warnings


def test_the_report_lists_the_names_by_count_and_corrections_are_taken(street, listed):
    given = listed(
        *({"species": name} for name in ["Oddwood", "Coconut", "Coconut", "Stump", "Khaya sp.", ""])
    )
    made = make(street, given)
    assert [tuple(dict(each).values()) for each in made.check.inventory.matches] == [
        ("Coconut", 2, 2, "coconut", "name"),
        ("Oddwood", 1, 1, "coconut", "stand_in"),
        ("Khaya sp.", 1, 1, "african_mahogany", "genus"),
        ("", 1, 1, "coconut", "stand_in"),
        ("Stump", 1, 0, None, "no_tree"),
    ]
    assert any(
        "40% of the trees are of unknown species" in source.text for source in made.study.settings.sources
    )
    matches = {"oddwood": "Quercus virginiana", "Khaya sp.": "none", "Absent": "teak"}
    made = make(street, given, matches=matches, main_species="芒果")
    assert counts(made) == {"coconut": 2, "live_oak": 1, "mango": 1}
    assert made.study.species.ids[17:] == ("live_oak", "mango")
    assert any("no tree is called 'Absent'" in warning for warning in made.check.warnings)
    assert_same_study(study_from_zip(study_to_zip(made.study), "study.zip"), made.study)
    assert "there is no species 'tek'" in faults_of(street, given, matches={"Oddwood": "tek"})


def test_the_command_takes_corrections_and_prints_the_matches(street, listed, tmp_path):
    trees = listed({"species": "Oddwood"}, {"species": "Ficus sp."})["trees"]
    finished = windfirm(
        "new", tmp_path / "study", "--roads", street, "--trees", trees, "--match", "Oddwood=teak"
    )
    rows = [line.split() for line in finished.out.replace("│", " ").splitlines()]
    assert ["Oddwood", "1", "teak", "chosen"] in rows
    assert ["Ficus", "sp.", "1", "sacred_fig", "genus"] in rows


def test_a_road_file_may_name_its_species_in_the_same_ways(build):
    lines = (
        road((0, 0), (1, 0), species="樟樹", trees=4),
        road((1, 0), (1, 1), species="Palm, Coconut", trees=2),
    )
    assert counts(build(*lines)) == {"camphor": 4, "coconut": 2}


def test_roads_that_the_inventory_does_not_cover(street, listed):
    given = listed({"species": "teak"})
    made = make(street, given)
    assert (made.study.trees.sum(axis=1).tolist(), made.check.inventory.uncovered_km) == (
        [1, 0],
        pytest.approx(1),
    )
    assert counts(make(street, given, fill_uncovered=True)) == {
        "teak": pytest.approx(1 + 1000 / 20, abs=0.01)
    }


def test_a_tree_above_a_tunnel_belongs_to_the_street(tmp_path, listed):
    lines = [
        road((0, 0), (1, 0), id="under", tunnel="yes"),
        road((0, 0.04), (1, 0.04), id="over", tunnel="no"),
    ]
    study = make(save_geojson(tmp_path / "a.geojson", lines), listed({"species": "teak"}), snap_m=1).study
    assert [study.network.segment_ids[at] for at in np.flatnonzero(study.trees.any(axis=1))] == ["over"]


def test_names_are_found_under_any_header_and_positions_are_enough(street, listed):
    assert counts(make(street, listed({"street": "Oak St", "qKind": "Tectona grandis"}))) == {"teak": 1}
    assert counts(make(street, listed({"street": "Oak St"}), main_species="mango")) == {"mango": 1}


@pytest.mark.parametrize(
    "row", [{"species": "Stump"}, {"species": "teak", "lon": ""}, {"species": "teak", "lat": 95}]
)
def test_an_inventory_with_nothing_to_count_is_refused(street, listed, row):
    assert "no tree stands within 100 m of a road" in faults_of(street, listed(row))


def test_a_status_and_odd_counts(street, listed):
    rows = [("Alive", "2"), ("Dead", "1"), ("Removed", "1"), ("Poor", "many"), ("Good", "-3"), ("Good", "0")]
    made = make(
        street, listed(*({"species": "narra", "Status": state, "count": count} for state, count in rows))
    )
    assert (counts(made), made.check.inventory.no_tree_rows) == ({"narra": 4}, 3)
    assert any("row 5: its count of trees is impossible. 2 of 6" in text for text in made.check.warnings)


@pytest.mark.parametrize(
    ("header", "cells", "mean_m", "impossible", "assumed"),
    [
        ("TreeHeight", ["8", "12", "0", "2023", "-4", "tall", "94", ""], 10, 5, "m"),
        ("Height (ft)", ["20", "40", "300"], 9.144, 1, None),
        ("Height", ["40", "60"], 15.24, 0, "ft"),
        ("樹高", ["900", "1100"], 10, 0, "cm"),
        ("height_m", ["5-15", "30-60 ft", "10 m"], (20 + 45 * 0.3048) / 3, 0, None),
    ],
)
def test_heights_in_any_unit(street, listed, header, cells, mean_m, impossible, assumed):
    made = make(street, listed(*({"species": "coconut", header: cell} for cell in cells)))
    assert np.nanmax(made.study.surveyed_height_m) == pytest.approx(mean_m)
    assert (made.check.trees, made.check.inventory.impossible_heights) == (len(cells), impossible)
    notes = [note.text for note in made.check.reading_notes if note.columns == (header,)]
    assert notes == [f"'{header}' states no unit, and was taken to be in {assumed}."] * bool(assumed)


def test_set_backs_come_from_the_positions(street, listed, tmp_path):
    given = listed(*[{"species": "coconut"}] * 3, back_m=[9, -9, 0.2])
    made = make(street, given)
    assert made.study.network.setback_m.tolist() == [5, 3]
    assert (made.check.trees, made.check.inventory.setbacks, made.check.inventory.points_on_the_line) == (
        3,
        1,
        1,
    )
    own = save_geojson(tmp_path / "own.geojson", [road((0, 0), (1, 0), setback_m=2)])
    assert set(make(own, given).study.network.setback_m) == {2}


@given(st.lists(st.tuples(st.floats(1.5, 100), st.floats(2, 40)), min_size=1, max_size=8))
def test_one_set_back_blocks_as_often_as_the_trees_own(trees):
    (distance_m, height_m), width_m = np.array(trees).T, np.array([7.0, 7.0])
    found = equivalent_setbacks(width_m, np.zeros(len(trees), int), distance_m, height_m, np.ones(len(trees)))
    wanted = blocking_chance(height_m, np.maximum(distance_m - 3.5, 0), width_m[0]).sum()
    nearer, farther = (blocking_chance(height_m, found[0] + step, width_m[0]).sum() for step in (-0.1, 0.1))
    assert nearer >= wanted >= farther
    assert np.isnan(found[1])


def test_points_share_the_coordinate_system_given_for_the_roads():
    made = make(PROJECTED / "tw-roads.csv", {"trees": PROJECTED / "tw-trees.csv"}, crs="EPSG:3826", years=1)
    (segment,) = np.flatnonzero(made.study.trees.any(axis=1))
    assert counts(made) == {"coconut": 3}
    assert made.study.network.segment_names[segment].startswith("R0")


def test_points_in_a_system_of_their_own(street, tmp_path):
    (tree,) = projected([Drawn(shapely.Point(degrees([(0.5, 0.006)])[0]), {})], "EPSG:32719")
    row = {"Tree Type": "narra", "X (m)": tree.shape.x, "Y (m)": tree.shape.y}
    path = save_table(tmp_path / "a.csv", [row])
    assert "EPSG:32719, WGS 84 / UTM zone 19S" in faults_of(street, {"trees": path})
    packed = tmp_path / "inventory.csv.gz"
    packed.write_bytes(gzip.compress(path.read_bytes()))
    assert guess_role(packed) == "trees"
    assert counts(make(street, {"trees": packed}, trees_crs="EPSG:32719")) == {"narra": 1}


def test_swapped_coordinates_are_turned_and_noted(street, tmp_path):
    lon, lat = degrees([(0.5, 0.006)])[0]
    made = make(street, {"trees": save_table(tmp_path / "a.csv", [{"species": "narra", "x": lat, "y": lon}])})
    assert counts(made) == {"narra": 1}
    assert any("swapped" in note.text for note in made.check.reading_notes)


def test_a_layer_with_odd_features(street, tmp_path):
    shapes = [shapely.Point(degrees([(0.5, 0.006)])[0]), shapely.Point(5e5, 4e6), road((0, 0), (1, 0)).shape]
    trees = save_geojson(
        tmp_path / "a.geojson",
        [Drawn(shape, {"species": "narra", "DBH": 3}) for shape in [shapes[0], *shapes]],
    )
    made = make(street, {"trees": trees})
    assert (counts(made), made.check.inventory.unplaced_rows) == ({"narra": 2}, 2)
    assert ("DBH",) in [note.columns for note in made.check.reading_notes]


@pytest.mark.slow
def test_taipeis_inventory_loads_as_it_is(reference_data, tmp_path, no_storms):
    """Streets 150 m apart over the whole city leave no tree out of reach."""
    lines = [
        Drawn(shapely.LineString([(121.45, lat), (121.64, lat)]), {"id": f"S{at}"})
        for at, lat in enumerate(np.arange(24.97, 25.17, 0.00135))
    ]
    lines.append(Drawn(shapely.LineString([(121.45, 24.97), (121.45, 25.17)]), {"id": "spine"}))
    trees = reference_data / "regions" / "taiwan" / "taipei_street_trees.csv.gz"
    made = make(
        save_geojson(tmp_path / "roads.geojson", lines), {"trees": trees, "exposure": no_storms("S1")}
    )
    report, found = made.check.inventory, counts(made)
    assert (report.rows, report.no_tree_rows, report.trees, len(report.matches)) == (91_368, 4, 91_364, 291)
    assert [found[name] for name in ("bishop_wood", "queens_crape_myrtle", "paperbark")] >= [
        10_230,
        2_264,
        4_457,
    ]
    assert sum(each.trees for each in report.matches if each.how == "name") > 0.9 * report.trees
    assert np.nanmax(made.study.surveyed_height_m) < 45
