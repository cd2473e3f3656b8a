"""What `new` adds in format 2: stretches, sizes by class, measures and hospitals."""

from dataclasses import replace

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from tests.support.cases import CHANCE, RING
from tests.support.road_files import ATACAMA, TAVEUNI, Drawn, degrees, make, road, save_geojson, save_table
from tests.support.studies import assert_same_study
from windfirm.io.study_folder import read_study, study_from_zip, study_to_zip
from windfirm.network.links import chained
from windfirm.network.stretches import cut_into_stretches
from windfirm.study.gravity import has_gravity_demand
from windfirm.study.network import on_globe_km
from windfirm.workflows.new.sorting import guess_role

ring = read_study(RING).network


def drawn_km(line):
    return np.linalg.norm(np.diff(on_globe_km(*line.T), axis=0), axis=1).sum()


def star(folder, origin=ATACAMA):
    arms = [
        road((0, 0), (20, 0), (35, 0), origin=origin, id="A", highway="motorway", ref="G1", width_m=None),
        road((0, 0), (0, 8), origin=origin, id="B", highway="tertiary", ref=None, width_m=None),
        road((0, 0), (-15, 0), origin=origin, id="C", highway="tertiary", ref=None, width_m=4.5),
    ]
    return save_geojson(folder / "roads.geojson", arms)


def two_zones(folder, origin=ATACAMA):
    rows = [("a", *degrees([(35, 0)], origin)[0], 900), ("b", *degrees([(-15, 0)], origin)[0], 500)]
    return save_table(
        folder / "zones.csv",
        [dict(zip(("id", "lon", "lat", "population"), row, strict=True)) for row in rows],
    )


@given(st.floats(0.5, 60))
def test_cutting_changes_no_link(most_km):
    cut, junctions = cut_into_stretches(ring, most_km).network, np.arange(ring.node_count)
    assert cut.length_km.max() <= most_km * (1 + 1e-12)
    assert len({*cut.segment_ids, *cut.node_ids}) == cut.segment_count + cut.node_count
    links = chained(cut, junctions)
    for name in ("from_node", "to_node", "length_km", "speed_kmh", "capacity", "bpr_b"):
        assert getattr(links.network, name) == pytest.approx(getattr(ring, name))
    lengths_km = np.array([drawn_km(cut.line(at)) for at in range(cut.segment_count)])
    assert links.summed(lengths_km) == pytest.approx([drawn_km(ring.line(at)) for at in range(8)], rel=1e-4)


@pytest.mark.parametrize("origin", [ATACAMA, TAVEUNI])
def test_roads_are_cut_and_sized_by_class(tmp_path, origin):
    made = make(star(tmp_path, origin), {"zones": two_zones(tmp_path, origin)}, format=2)
    study, network = made.study, made.study.network
    assert network.segment_ids == ("A-1", "A-2", "A-3", "A-4", "B", "C-1", "C-2")
    assert [drawn_km(network.line(at)) for at in range(7)] == pytest.approx(network.length_km, rel=0.01)
    assert (network.ref[3:5], network.road_class[3:5]) == (("G1", ""), ("motorway", "tertiary"))
    assert (network.width_m[3:6].tolist(), network.setback_m[3:6].tolist()) == ([11, 6, 4.5], [6, 2, 2])
    assert (made.check.links, made.check.trees) == (3, pytest.approx(50 * network.length_km.sum()))
    assert (study.settings.model.closure, study.settings.model.blocking_share) == ("chance", None)
    assert study.settings.hazard.local_wind
    assert [measure.id for measure in study.measures] == ["prune", "set_back"]
    assert has_gravity_demand(study)
    study = replace(study, tracks=())
    assert_same_study(study_from_zip(study_to_zip(study)), study)


def test_format_1_knows_none_of_it(tmp_path):
    study = make(star(tmp_path), format=1).study
    assert (study.network.segment_ids, study.measures) == (("A", "B", "C"), ())
    assert (set(study.network.width_m), study.settings.model.blocking_share) == ({7}, 0.2)


def test_a_limit_that_the_planner_set_holds_after_cutting(tmp_path):
    made = make(star(tmp_path), format=2, max_segments=5)
    assert made.check.segments == 5
    assert any("covers up to 15 km" in source.text for source in made.check.assumptions)


def test_surveyed_trees_stay_on_their_stretch_with_their_heights(tmp_path):
    points = degrees([(1, 0), (2, 0), (3, 0), (34, 0)]).tolist()
    rows = [
        {"lon": lon, "lat": lat, "species": "coconut", "height_m": m}
        for (lon, lat), m in zip(points, (8, 10, 2023, 0), strict=True)
    ]
    study = make(star(tmp_path), {"trees": save_table(tmp_path / "trees.csv", rows)}, format=2).study
    coconut = study.species.ids.index("coconut")
    assert study.trees[:, coconut].tolist() == [3, 0, 0, 1, 0, 0, 0]
    assert (study.surveyed_height_m[0, coconut], (study.surveyed_height_m > 0).sum()) == (9, 1)
    assert any("row 4: height_m is 2023" in warning for warning in study.warnings)


def test_a_hospital_joins_the_nearest_stretch(tmp_path):
    point = Drawn(shapely.Point(degrees([(18, 1)])[0]), {})
    hospitals = save_geojson(tmp_path / "county_hospitals.geojson", [point])
    assert guess_role(hospitals) == "facilities"
    made = make(star(tmp_path), {"facilities": hospitals, "zones": two_zones(tmp_path)}, format=2)
    assert (made.study.network.node_ids[made.study.facilities.hospital_nodes[0]], made.check.links) == (
        "A-n2",
        4,
    )


def test_assumed_prices_follow_another_currency(tmp_path):
    given = {"species": CHANCE / "species.csv"}
    assert make(star(tmp_path), given, format=2).study.measures[0].cost_per_tree == 150
    # Replacing a tree costs 260 on average in this table, and about 730 in the bundled one.
    assert make(star(tmp_path), given, format=2, currency="USD").study.measures[0].cost_per_tree == 53
