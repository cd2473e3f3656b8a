"""Road files as other programs write them: only roads are roads, and trees stand only where they can."""

import json
import shutil
from zipfile import ZipFile

import h5py
import networkx as nx
import numpy as np
import pyogrio.raw
import pytest

from tests.support.cases import FAULTS
from tests.support.road_files import (
    Drawn,
    by_name,
    degrees,
    faults_of,
    make,
    road,
    save_by_gdal,
    save_geojson,
    zipped,
)
from windfirm.io.layers.code_pages import code_page_of, declared_code_page
from windfirm.io.vector import read_layer
from windfirm.workflows.new.sorting import sort_files

FLORIDA = (-80.4, 26.1)


def case(path, given=None, **options):
    """In format 1, whose roads are not cut, and without the storms, which take longest."""
    tracks = {"tracks": (FAULTS / "track-hemisphere/hemi.csv",)}
    return make(FAULTS / path, tracks | (given or {}), **{"format": 1} | options)


def trees_by_name(made):
    return dict(zip(made.study.network.segment_names, made.study.trees.sum(axis=1).round(), strict=True))


def one_ways(made):
    network = made.study.network
    ends = zip(network.from_node, network.to_node, network.oneway, strict=True)
    return {(network.node_ids[start], network.node_ids[end]) for start, end, oneway in ends if oneway}


def eastward(made):
    network = made.study.network
    heads_east = network.node_lon[network.to_node] > network.node_lon[network.from_node]
    return {name: bool(heads_east[at]) for at, name in enumerate(network.segment_names) if network.oneway[at]}


def notes(made, kind):
    return " ".join(note.text for note in made.check.reading_notes if note.kind == kind)


@pytest.mark.parametrize("format", [1, 2])
def test_ferries_tunnels_and_viaducts_have_no_trees(format):
    made = case("ferry-and-tunnel/ferry.geojson", format=format)
    assert (round(made.check.trees), made.check.components) == (1410, 1)
    assert {name for name, trees in trees_by_name(made).items() if trees} == {
        "South approach",
        "North approach",
    }


def test_a_ferry_joins_an_island_in_its_own_time():
    made = case("ferry-and-tunnel/osmferry.osm")
    network, ferry = made.study.network, made.study.network.segment_ids.index("102")
    assert (made.check.components, made.study.trees[ferry].sum()) == (1, 0)
    assert network.length_km[ferry] / network.speed_kmh[ferry] == pytest.approx(0.5, rel=0.01)


def test_ferries_that_cross_do_not_meet(build):
    crossing = road((-2, 0), (2, 0), type="ferry"), road((0, -2), (0, 2), type="Car ferry")
    assert build(*crossing, road((2, 0), (5, 0), type="primary")).check.components == 2


@pytest.mark.parametrize(("bridge_km", "segments"), [(0.2, 1), (2, 3)])
def test_a_bridge_within_a_road_has_no_trees(build, bridge_km, segments):
    bridge = road((0, 0), (bridge_km, 0), bridge="yes")
    check = build(road((-2, 0), (0, 0)), bridge, road((bridge_km, 0), (5, 0))).check
    assert (check.segments, check.trees) == (segments, pytest.approx(50 * (7 - bridge_km), abs=0.1))


def test_trees_that_were_counted_on_a_bridge_stay(build):
    assert build(road((0, 0), (2, 0), bridge="yes", trees=30)).check.trees == 30


@pytest.mark.parametrize("through_gdal", [False, True])
def test_osm_tags(tmp_path, through_gdal):
    path = FAULTS / "osm-tags/tags.osm"
    if through_gdal:
        meta, _, shapes, fields = pyogrio.raw.read(path, layer="lines")
        path = tmp_path / "lines.gpkg"
        pyogrio.raw.write(path, shapes, fields, meta["fields"], geometry_type="LineString", crs="EPSG:4326")
    made = case(path)
    trees, capacity, speed = trees_by_name(made), by_name(made, "capacity"), by_name(made, "speed_kmh")
    left_out = {each.road.name: each.reason for each in made.dropped}
    unbuilt = "busway", "planned", "razed", "disused", "escape", "via_ferrata", "construction"
    assert left_out == {"access=no": "no_access", "private": "no_access"} | dict.fromkeys(unbuilt, "no_road")
    assert {name for name in trees if not trees[name]} == {"tunnel", "seabridge"}
    assert [capacity[name] for name in ("lanes1", "open", "lanes8")] == [6000, 12_000, 48_000]
    assert [speed[name] for name in ("mph", "CN:urban")] == [48.28, 60]
    assert (made.study.network.oneway.sum(), {"rev", "roundabout"} < set(eastward(made))) == (3, True)


def test_rivers_and_fences_among_osms_lines_are_no_roads(build):
    kinds = [{"highway": "primary"}, {"waterway": "river"}, {"barrier": "fence"}, {"highway": "slipway"}]
    allowed = {"highway": "primary", "access": "no", "motor_vehicle": "yes"}
    made = build(*(road((0, 0), (at, 2), osm_id=at, **tags) for at, tags in enumerate([*kinds, allowed])))
    assert made.check.network.dropped.keys() == {"no_road"}
    assert (made.check.network.dropped["no_road"].count, made.check.trees > 0) == (3, True)


def test_access_control_closes_no_road(build):
    assert build(road((0, 0), (2, 0), ACCESS="No")).check.segments == 1


@pytest.mark.parametrize("without", [(), ("from", "to")])
def test_osmnx_one_way_streets(tmp_path, without):
    edges = json.loads((FAULTS / "osmnx-one-way/block-edges.geojson").read_text())
    for feature in edges["features"]:
        feature["properties"] = {k: v for k, v in feature["properties"].items() if k not in without}
    (path := tmp_path / "edges.geojson").write_text(json.dumps(edges))
    made = case(path, {"demand": FAULTS / "osmnx-one-way/block-trips.csv"})
    assert one_ways(made) == {("1", "4"), ("2", "1"), ("3", "2"), ("4", "3")}
    assert made.check.trips == 200


def test_osmnx_graphml(tmp_path):
    graph = nx.MultiDiGraph(crs="epsg:4326")
    for node, (x, y) in enumerate(degrees([(0, 0), (3, 0), (0, 4)]).tolist()):
        graph.add_node(node, x=x, y=y)
    tags = {"highway": "primary", "oneway": "True", "bridge": "yes"}
    graph.add_edge(0, 1, osmid="1", name="bridge", **tags)
    graph.add_edge(
        1, 2, osmid="[2, 3]", name="merged", geometry=road((3, 0), (3, 4), (0, 4)).shape.wkt, **tags
    )
    graph.add_edge(2, 0, osmid="4", name="plain", **tags | {"bridge": ""})
    nx.write_graphml(graph, tmp_path / "city.graphml")
    made = make(tmp_path / "city.graphml")
    assert trees_by_name(made) == {"bridge": 0, "merged": 350, "plain": 200}
    assert one_ways(made) == {("0", "1"), ("1", "2"), ("2", "0")}
    assert "only in part a bridge" in notes(made, "other")


def test_geofabriks_f_and_t_with_no_b_among_the_kept_roads():
    path = FAULTS / "geofabrik-one-way/gis_osm_roads_free_1.shp"
    made, layer = case(path, road_classes=["motorway"]), read_layer(path)
    network = made.study.network
    assert network.oneway.all()
    for row, line in zip(layer.rows[:4], layer.geometries, strict=False):
        start = network.from_node[network.segment_names.index(row["name"])]
        assert (network.node_lon[start], network.node_lat[start]) == pytest.approx(
            line.coords[-(row["oneway"] == "T")]
        )
    assert "F was read as one-way as drawn; T was read as one-way against" in notes(made, "direction")


def test_t_and_f_alone_are_true_and_false_and_bearings_are_no_directions(build):
    made = build(
        road((0, 0), (2, 0), name="a", oneway="T"), road((0, 0), (1, 1), (2, 0), name="b", oneway="F")
    )
    assert eastward(made) == {"a": True}
    assert "F was read as two-way" in notes(made, "direction")
    made = build(road((0, 0), (2, 0), direction="N"), road((0, 0), (0, 2), direction="E"))
    assert notes(made, "unread") == "Columns not read: direction."


def test_aequilibrae_links():
    made = case("aequilibrae-links/aeq-links.geojson")
    assert one_ways(made) == {("2", "3"), ("3", "4")}
    assert made.study.network.speed_kmh.tolist() == [80, 80, 30, 30, 20]
    assert set(made.study.network.capacity) == {1800}
    assert (made.study.trees.sum(axis=1) > 0).tolist() == [True, True, True, True, False]
    assert not notes(made, "unread")


@pytest.mark.parametrize("name", ["project_database.sqlite", "links.shp"])
def test_each_direction_of_a_models_link(tmp_path, name):
    links = [
        road(
            (0, 0), (at, 2), name=str(at), direction=way, modes=modes, capacity_ab="1000", capacity_ba="2000"
        )
        for at, (way, modes) in enumerate([("1", "c"), ("-1", "ctw"), ("0", "c"), ("0", "wb")])
    ]
    links = [
        Drawn(each.shape, {key[: 10 if "shp" in name else 99]: v for key, v in each.fields.items()})
        for each in links
    ]
    made = make(save_by_gdal(tmp_path / name, links, layer="links"))
    assert by_name(made, "capacity") == {"0": 1000, "1": 2000, "2": 1500}
    assert "has their mean both ways" in notes(made, "direction")


def test_capacities_keep_to_one_period():
    made = case("gmns-capacity")
    assert list(by_name(made, "capacity").values()) == [6000, 1800, 1200, 500]
    assert made.study.settings.economics.trip_period_hours == 2.4
    assert "vehicles an hour" in notes(made, "unit")
    daily = case("gmns-capacity", capacity_period="day")
    assert by_name(daily, "capacity")["arterial blank"] == 12_000


def test_allowed_uses(build):
    uses = ["auto,bike", "walk, bike", "", "all"]
    made = build(*(road((0, 0), (at, 2), name=str(at), allowed_uses=text) for at, text in enumerate(uses)))
    assert [(each.road.name, each.reason) for each in made.dropped] == [("1", "no_access")]


@pytest.mark.parametrize("path", ["speeds-in-mph/centerlines.shp", "geodatabase/county.gdb.zip"])
def test_floridas_centrelines(path):
    made = case(path)
    speeds = {"Palm Ave": 88.5, "Bay Rd": 72.4, "Gull St": 56.3, "Reef Dr": 40.2}
    assert by_name(made, "speed_kmh") == pytest.approx(speeds, abs=0.05)
    assert (made.check.segments, round(made.check.length_km, 1)) == (4, 42.2)
    assert "'SPEEDLIMIT' states no unit, and was taken to be in mph" in notes(made, "unit")
    assert "'LENGTH' states no unit, and was taken to be in mi" in notes(made, "unit")
    assert "Shape_Leng" in notes(made, "unread")


@pytest.mark.parametrize(
    ("fields", "options", "speed_kmh"),
    [
        ({"speed": 50}, {"speed_unit": "km/h"}, 50),
        ({"speed_kmh": 50}, {}, 50),
        ({"speed": "50 km/h"}, {}, 50),
        ({"speed": 100}, {}, 100),
        ({"maxspeed": 50, "highway": "primary"}, {}, 50),
        ({"maxspeed": 50}, {}, 80.47),
    ],
)
def test_mph_only_where_nothing_says_otherwise(tmp_path, fields, options, speed_kmh):
    path = save_geojson(tmp_path / "a.geojson", [road((0, 0), (2, 0), origin=FLORIDA, **fields)])
    assert set(case(path, **options).study.network.speed_kmh) == {speed_kmh}


def test_spanish_headers_and_units_in_headers_and_cells(build):
    fields = {
        "Nombre de la vía": "Calle Sol",
        "Tipo de vía": "Autopista",
        "Velocidad (mph)": 50,
        "Carriles": 6,
    }
    made = build(
        road((0, 0), (3, 0), Longitud="2 mi", Sentido="Doble", **fields, **{"Ancho de calzada (ft)": 30})
    )
    network = made.study.network
    assert (network.segment_names, network.speed_kmh[0], network.capacity[0]) == (
        ("Calle Sol",),
        80.47,
        60_000,
    )
    assert (network.length_km[0], network.width_m[0]) == pytest.approx((3.2187, 9.144), abs=1e-3)
    assert not made.check.reading_notes


def test_a_geodatabase_as_a_folder_and_among_uploads(tmp_path):
    ZipFile(FAULTS / "geodatabase/county.gdb.zip").extractall(tmp_path)
    assert len(read_layer(tmp_path / "county.gdb")) == 4
    assert sort_files(tmp_path, {}) == {"county.gdb/a00000001.gdbtable": "roads"}
    (tmp_path / "county.gdb/a00000001.gdbtable").write_text("<OGRVRTDataSource/>")
    assert "county.gdb: it is damaged, or is not a File Geodatabase" in faults_of(tmp_path / "county.gdb")


@pytest.mark.parametrize(
    ("path", "names"),
    [
        ("big5/roads.shp", ["中山北路", "仁愛路"]),
        ("sjis/roads.shp", ["国道五十八号", "さくら通り"]),
        ("half/r.shp", ["海文高", "海榆东线"]),
    ],
)
def test_shapefile_encodings(path, names):
    assert [row["name"] for row in read_layer(FAULTS / "shapefile-encodings" / path).rows[:2]] == names


def test_headers_that_a_shapefile_cut_short():
    made = case("shapefile-encodings/utf8/r.shp")
    assert made.check.network.columns == {"name": "道路名", "road_class": "技术等", "speed_kmh": "设计速"}
    assert by_name(made, "speed_kmh")["海文高速"] == 120


@pytest.mark.parametrize(
    ("text", "code_page"),
    [
        ("海榆西线 环岛高速", "gb18030"),
        ("忠孝東路 台9線", "cp950"),
        ("県道七号線 バイパス", "cp932"),
        ("세종대로 올림픽대로 강변북로 테헤란로 해안길", "cp949"),
        ("Río Piedras, Muñoz Rivera, Ávila", "cp1252"),
        ("São João, Conceição", "cp1252"),
    ],
)
def test_a_code_page_is_told_by_its_letters(text, code_page):
    assert code_page_of(text.encode(code_page), None, 0x57) == (code_page, True)
    assert code_page_of(text.encode(), None, 0x57) == ("utf-8", False)


def test_what_a_cpg_file_may_say():
    words = b"UTF-8\r\n", b"ANSI 1252", b"88591", b"950", b"System", b"hex", b"utf-16"
    assert list(map(declared_code_page, words)) == ["utf-8", "cp1252", "iso8859-1", "cp950", None, None, None]


@pytest.mark.parametrize(
    ("name", "content", "kind"),
    [
        ("a.tab", "!table", "a MapInfo layer"),
        ("a.dat", "%PDF-1.4", "a PDF document"),
        ("a.json", '{"type": "Topology"}', "a TopoJSON file"),
        ("a.json", '{"features": [{"attributes": {}, "geometry": {"paths": []}}]}', "Esri's JSON"),
    ],
)
def test_an_unsupported_format_is_named(tmp_path, name, content, kind):
    (tmp_path / name).write_text(content)
    assert f"it is {kind}, which is not supported" in faults_of(tmp_path / name)
    if name == "a.tab":
        assert kind in faults_of(zipped(tmp_path / "a.zip", [tmp_path / name]))


@pytest.fixture
def three_nodes(tmp_path):
    return save_geojson(
        tmp_path / "a.geojson", [road((0, 0), (2, 0), u=1, v=2), road((2, 0), (2, 3), u=2, v=3)]
    )


def omx(folder, lookup=None, **matrices):
    with h5py.File(folder / "trips.omx", "w") as file:
        for name, matrix in matrices.items():
            file.create_dataset(f"data/{name}", data=matrix, compression="gzip")
        if lookup:
            file["lookup/taz"] = lookup
    return {"demand": folder / "trips.omx"}


def trips_by_pair(made):
    demand, ids = made.study.demand, made.study.network.node_ids
    return {
        ids[a] + ids[b]: n
        for a, b, n in zip(demand.origin_node, demand.destination_node, demand.trips, strict=True)
    }


def test_omx_demand(tmp_path, three_nodes):
    cars = np.array([[0, 5, np.nan], [0, 0, 0], [7, 0, 0]])
    assert trips_by_pair(make(three_nodes, omx(tmp_path, [3, 1, 2], cars=cars))) == {"31": 5, "23": 7}
    made = make(three_nodes, omx(tmp_path, trips=cars, minutes=cars + 1))
    assert trips_by_pair(made) == {"12": 5, "31": 7}
    assert ("zones 1 to 3" in notes(made, "other"), "minutes" in notes(made, "unread")) == (True, True)
    several = omx(tmp_path, cars=cars, trucks=2 * cars)
    assert "(--matrix) from: cars, trucks" in faults_of(three_nodes, several)
    assert make(three_nodes, several, matrices=["cars", "trucks"]).check.trips == 36


def test_omx_that_cannot_be_used(tmp_path, three_nodes):
    assert "there is no node '9'" in faults_of(three_nodes, omx(tmp_path, [1, 2, 9], cars=np.ones((3, 3))))
    given = omx(tmp_path, cars=np.ones((3, 2)))
    assert "not square" in faults_of(three_nodes, given)
    other = shutil.move(omx(tmp_path, cars=np.ones((3, 3)))["demand"], tmp_path / "other.h5")
    with h5py.File(given["demand"], "w") as file:
        file["data"] = h5py.ExternalLink(str(other), "data")
    assert "holds no OMX matrix" in faults_of(three_nodes, given)
    given["demand"].write_bytes(other.read_bytes()[:900])
    assert "it is damaged, or is not an OMX file" in faults_of(three_nodes, given)
