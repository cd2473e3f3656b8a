"""The roads file, the defaults that fill its gaps, and the trees."""

import json

import numpy as np
import pytest

from tests.support.cases import RING
from tests.support.studies import assert_same_study
from windfirm.io.study_files.inventory import nearest_segments
from windfirm.io.study_folder import read_study

ring = read_study(RING)


def points(*trees):
    features = [
        {"type": "Feature", "properties": fields, "geometry": {"type": "Point", "coordinates": list(place)}}
        for place, fields in trees
    ]
    return json.dumps({"type": "FeatureCollection", "features": features})


def beside(segment, share=0.5, north_m=10):
    start, end = ring.network.line(segment)
    return start + share * (end - start) + [0, north_m / 111_000]


def test_the_ring_reads_as_written():
    network = ring.network
    assert network.node_ids == ("N1", "N2", "N3", "N4", "N5", "N6")
    assert (network.from_node[7], network.to_node[7], network.oneway.tolist()) == (2, 5, [False] * 7 + [True])
    assert ring.trees[0].tolist() == [0, 1855, 0]
    assert ring.species.rank.tolist() == [1, 2, 3]
    assert (ring.exposure.storm_count, ring.exposure.years, ring.exposure.storm[0]) == (12, 6, 1)
    assert ring.settings.sources == ()


def test_nodes_ids_and_lengths_come_from_the_lines_where_none_are_given(copy):
    network = copy.drop_from_roads("id", "from_node", "to_node", "length_km").read().network
    assert (network.segment_ids, network.node_ids) == (ring.network.segment_ids, ring.network.node_ids)
    assert np.array_equal(network.to_node, ring.network.to_node)
    # 0.2778° north and 0.1106° west, at 19.14°N.
    assert network.length_km[0] == pytest.approx(np.hypot(0.2778 * 110.70, 0.1106 * 105.21), rel=1e-3)


def test_an_unnamed_end_joins_the_named_node_at_its_place(copy):
    assert_same_study(copy.replace("roads.geojson", '"to_node": "N2", ', "").read(), ring)


def test_given_nodes_win_over_a_line_drawn_backwards(copy):
    network = copy.edit_roads(lambda roads: roads[6]["geometry"]["coordinates"].reverse()).read().network
    assert np.array_equal(network.from_node, ring.network.from_node)
    assert np.array_equal(network.node_lon, ring.network.node_lon)


def test_a_line_in_several_parts_with_heights_is_one_segment(copy):
    def split(roads):
        start, end = ([*point, 35.0] for point in roads[0]["geometry"]["coordinates"])
        a, b = [110.22, 19.1, 40], [110.18, 19.2, 40]
        roads[0]["geometry"] = {"type": "MultiLineString", "coordinates": [[a, b], [end, b], [start, a]]}

    study = copy.edit_roads(split).read()
    assert study.network.line(0).tolist() == [
        [110.2476, 19],
        [110.22, 19.1],
        [110.18, 19.2],
        [110.137, 19.2778],
    ]
    assert study.warnings == ()


def test_what_is_filled_in_is_listed_as_assumed_in_both_languages(copy):
    copy.drop_from_roads("speed_kmh", "capacity").replace("roads.geojson", ', "species": "middling"', "")
    study = copy.replace("study.toml", "years = 6", "").read()
    assert (study.network.speed_kmh[0], study.network.capacity[0]) == (60, 9000)
    assert study.trees[0].tolist() == [1855, 0, 0]
    assert [source.layer for source in study.settings.sources] == ["traffic", "traffic", "planting", "storms"]
    assert study.settings.sources[2].text == "1 of 8 segments give no species, so weak is assumed."
    assert all(s.status == "assumed" and s.local_text and s.local_remedy for s in study.settings.sources)


def test_without_a_species_table_the_bundled_one_is_assumed(copy):
    study = copy.drop_from_roads("species").remove("species").read()
    assert "coconut" in study.species.ids
    assert [source.layer for source in study.settings.sources] == ["species", "planting"]


def test_a_curve_by_median_and_dispersion(copy):
    table = "id,price,removal_fee,median_ms,dispersion\nweak,1,1,26.5,0.3\nmiddling,1,1,58.7,0.2\n"
    blowdown = copy.put("species.csv", table).read().species.blowdown[:, 2:]
    assert (blowdown[0, 0], blowdown[1, 7]) == (0.5, 0.5)
    assert blowdown[0, 1] == pytest.approx(0.68422, abs=1e-5)  # Φ(ln(30.6 / 26.5) / 0.3)


def test_own_counts_no_trees_and_mixes(copy):
    copy.replace("roads.geojson", '"species": "middling"', '"trees": 0')
    copy.replace("roads.geojson", '"species": "middling"', '"species": "FIRM TREE", "trees": 12')
    study = copy.put("planting.csv", "路段,树种,株数\nS3,weak,5\nS3,firm,2\nS3,weak,1\n").read()
    assert study.trees[:4].tolist() == [[0, 0, 0], [0, 0, 12], [6, 0, 2], [1300, 0, 0]]
    assert study.settings.sources == ()


def test_an_inventory_gives_counts_and_mixes(copy):
    weak, firm = {"species": "weak"}, {"species": "Firm tree", "trees": 3}
    inventory = points((beside(0), weak), (beside(0, 0.3), firm), (beside(3), weak), ((110, 19), weak))
    study = copy.put("trees.geojson", inventory).read()
    assert study.trees[[0, 3]].tolist() == [[1, 0, 3], [1, 0, 0]]
    assert np.array_equal(study.trees[1], ring.trees[1])
    assert "feature 4: it stands more than 100 m from any road. 1 of 4" in study.warnings[0]

    bare = copy.drop_from_roads("species").read()
    assert (bare.trees.sum(), bare.settings.sources) == (5, ())


def test_an_inventory_may_be_a_table(copy):
    lon, lat = beside(0)
    assert copy.put("trees.csv", f"树种,经度,纬度\nfirm,{lon},{lat}\n").read().trees[0].tolist() == [0, 0, 1]


def test_the_faults_of_an_inventory(copy):
    assert (
        copy.put("trees.geojson", points((beside(0), {"species": "oak"})))
        .faults()[0]
        .startswith("trees.geojson, feature 1: there is no species 'oak'")
    )
    assert (
        "no tree stands within"
        in copy.put("trees.geojson", points(((0, 0), {"species": "weak"}))).faults()[0]
    )


def test_the_nearest_segment_is_found_across_the_180th_meridian(copy):
    def move(roads):
        roads[0]["geometry"]["coordinates"] = [[179.99, -17], [-179.99, -17]]
        for road in roads[1:]:
            road["geometry"]["coordinates"] = [[179.99, -17.001], [-179.99, -17.001]]

    trees = np.array([[180, -17.0004], [-179.995, -17.0006], [179.995, -17.003]])
    assert nearest_segments(copy.edit_roads(move).read().network, trees)[0].tolist() == [0, 1, -1]
