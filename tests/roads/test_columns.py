"""What a road file's columns mean."""

import pytest

from tests.support.road_files import (
    by_name,
    degrees,
    faults_of,
    lengths_km,
    make,
    road,
    save_geojson,
    save_wkt,
)

ENGLISH = ["Road_ID", "ROAD NAME", "Length (km)", "Speed", "Capacity", "Tree species", "Trees", "OneWay"]
CHINESE = ["路段编号", "道路名称", "里程（公里）", "设计速度", "通行能力", "树种", "株数", "单行"]


@pytest.mark.parametrize(
    ("header", "species", "no", "encoding"),
    [(ENGLISH, "Coconut", "N", "utf-8-sig"), (CHINESE, "椰子", "否", "gb18030")],
    ids=["English", "Chinese"],
)
def test_common_names_are_recognised(tmp_path, header, species, no, encoding):
    fields = dict(zip(header, ["G98", "Ring", 3.3, 80, 1500, species, 42, no], strict=True))
    made = make(save_wkt(tmp_path / "a.csv", [road((0, 0), (3, 0), **fields)], encoding))
    study, network = made.study, made.study.network
    assert sorted(made.check.network.columns.values()) == sorted(header)
    assert (network.segment_ids, network.segment_names) == (("G98",), ("Ring",))
    assert [*network.length_km, *network.speed_kmh, *network.capacity] == [3.3, 80, 1500]
    assert study.trees[0, study.species.ids.index("coconut")] == study.trees.sum() == 42
    assumed = [each for each in made.check.assumptions if each.layer in ("traffic", "planting")]
    assert ["set-back" in each.text for each in assumed] == [True]


def test_the_user_maps_the_rest_and_overrules_a_guess(build):
    line = road((0, 0), (3, 0), VMAX=70, speed=5, capacity="high")
    network = build(line, columns={"speed_kmh": "VMAX", "capacity": ""}).study.network
    assert [*network.speed_kmh, *network.capacity] == [70, 9000]


def test_a_column_that_is_not_there(tmp_path):
    path = save_geojson(tmp_path / "a.geojson", [road((0, 0), (3, 0), VMAX=70)])
    assert "If you meant 'VMAX'" in faults_of(path, columns={"speed_kmh": "vmaks"})


def test_all_faults_are_named_at_once(tmp_path):
    fields = [{"speed": "fast"}, {"length_km": -1}, {"species": "cocnut"}, {"oneway": "maybe"}]
    roads = [road((0, 0), (at, 1), **each) for at, each in enumerate(fields)]
    faults = faults_of(save_geojson(tmp_path / "a.geojson", roads)).splitlines()
    assert sorted(fault.split(":")[0] for fault in faults) == [
        f"a.geojson, feature {n}" for n in (1, 2, 3, 4)
    ]


def test_a_fault_in_a_guessed_column_says_how_to_do_without_it(tmp_path):
    path = save_geojson(tmp_path / "a.geojson", [road((0, 0), (3, 0), 树种="oddwood")])
    assert "Or leave out the column '树种' (--column species=)" in faults_of(path)


def test_speeds_and_capacities_follow_the_class(build):
    words = ["高速公路", "primary_link", "S1200", "乡道", "B7", "Freeway Ramp"]
    made = build(*(road((0, 0), (at, 2), name=word, fclass=word) for at, word in enumerate(words)))
    assert by_name(made, "speed_kmh") == dict(zip(words, [100, 60, 50, 40, 60, 50], strict=True))
    assert by_name(made, "capacity")["高速公路"] == 40_000
    assert any("100 for motorway" in source.text for source in made.check.assumptions)


def test_speed_limits_as_openstreetmap_writes_them(build):
    limits = ["30 mph", "50;70", "['40', '60']", "signals"]
    made = build(*(road((0, 0), (at, 2), name=str(at), maxspeed=text) for at, text in enumerate(limits)))
    assert list(by_name(made, "speed_kmh").values()) == [48.28, 50, 40, 60]


@pytest.mark.parametrize(("column", "value"), [("length", 3300), ("length", 3.3), ("length_ft", 10827)])
def test_the_unit_of_length_is_told_by_the_name_or_the_lines(build, column, value):
    assert lengths_km(build(road((0, 0), (3, 0), **{column: value}))) == [3.3]


def test_a_capacity_that_rounds_to_zero_is_unknown(build):
    made = build(road((0, 0), (1, 0), capacity=1e-300), road((1, 0), (2, 0), capacity=1e-300))
    assert made.study.network.capacity.tolist() == [9000]


def test_one_way_against_the_line(build):
    network = build(road((0, 0), (3, 0), oneway="-1"), road((0, 0), (1, 2), (3, 0))).study.network
    assert network.oneway.tolist() == [True, False]
    assert network.node_lon[network.from_node[0]] == pytest.approx(degrees((3, 0))[0, 0])


def test_given_nodes_win_over_the_lines(build):
    crossing = road((-1, 0), (1, 0), u="a", v="b"), road((0, -1), (0, 1), u="c", v="d")
    made = build(*crossing, road((1.2, 0), (5, 0), u="b", v="e"))
    assert (sorted(made.study.network.node_ids), made.check.components) == (list("abcde"), 2)
