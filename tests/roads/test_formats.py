"""The same roads give the same network, in any format and any coordinate system."""

import numpy as np
import pytest
import shapely

from tests.support.road_files import (
    FORMATS,
    HAINAN,
    Drawn,
    by_name,
    degrees,
    faults_of,
    fork,
    lengths_km,
    make,
    projected,
    road,
    save_by_gdal,
    save_geojson,
    save_gmns,
    save_osm,
    save_table,
    save_wkt,
)
from windfirm.io.vector import read_layer

FORK_KM = {"海榆西线": 3, "Rue de l'Été": 4, "Bend & <Sons>": 10}


@pytest.mark.parametrize("kind", FORMATS)
def test_each_format(tmp_path, kind):
    made = make(FORMATS[kind](tmp_path, fork()))
    assert by_name(made, "length_km") == pytest.approx(FORK_KM, abs=1e-3)
    assert (made.check.nodes, made.check.components) == (4, 1)
    assert made.study.network.line(2) == pytest.approx(np.array(fork()[2].shape.coords), abs=2e-7)
    if not kind.startswith(("osm", "pbf", "gmns")):
        assert made.study.network.segment_ids == ("007", "NA", "c")


@pytest.mark.parametrize(
    ("name", "crs"), [("a.shp", "EPSG:32649"), ("a.gpkg", "EPSG:3857"), ("a.shp", "EPSG:4525")]
)
def test_a_declared_coordinate_system(tmp_path, name, crs):
    layer = read_layer(save_by_gdal(tmp_path / name, projected(fork(HAINAN), crs), crs))
    assert shapely.equals_exact(layer.geometries, [each.shape for each in fork(HAINAN)], 1e-7).all()


def test_geojson_with_a_named_coordinate_system(tmp_path):
    crs = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::32719"}}
    path = save_geojson(tmp_path / "a.geojson", projected(fork(), "EPSG:32719"), crs=crs)
    assert lengths_km(make(path)) == [3, 4, 10]


def test_metres_with_no_coordinate_system_are_not_guessed_at(tmp_path):
    path = save_wkt(tmp_path / "a.csv", projected(fork(), "EPSG:32719"))
    assert "names no coordinate system. Give its coordinate system (--crs)" in faults_of(path)
    assert "'EPSG:0' is unknown" in faults_of(path, crs="EPSG:0")
    assert lengths_km(make(path, crs="32719")) == [3, 4, 10]


def test_latitude_before_longitude(tmp_path):
    swapped = [Drawn(shapely.transform(each.shape, np.fliplr), {}) for each in fork(HAINAN)]
    assert "latitudes seem to come before" in faults_of(save_geojson(tmp_path / "a.json", swapped))


def test_gcj02_is_undone_only_on_request(tmp_path):
    shifted, true = (116.4102445, 39.9164043), (116.404, 39.915)  # a widely quoted pair, in Beijing
    path = save_geojson(tmp_path / "a.geojson", [Drawn(shapely.LineString([shifted, (116.5, 40)]), {})])
    assert read_layer(path).geometries[0].coords[0] == shifted
    assert read_layer(path, crs="GCJ-02").geometries[0].coords[0] == pytest.approx(true, abs=2e-7)


def test_a_chinese_shapefile_with_no_code_page(tmp_path):
    roads = [
        Drawn(each.shape, {"路名": f"海榆{word}线"}) for each, word in zip(fork(), "西中东", strict=True)
    ]
    path = save_by_gdal(tmp_path / "道路.shp", roads, encoding="GBK")
    path.with_suffix(".cpg").unlink()
    assert make(path).study.network.segment_names == ("海榆西线", "海榆中线", "海榆东线")


def test_a_shapefile_without_its_index(tmp_path):
    path = save_by_gdal(tmp_path / "a.shp", fork())
    path.with_suffix(".shx").unlink()
    assert "a.shx is missing" in faults_of(path)


def test_a_geopackage_of_several_layers(tmp_path):
    path = save_by_gdal(tmp_path / "a.gpkg", fork(), layer="north")
    save_by_gdal(path, [Drawn(shapely.Point(HAINAN), {"id": "1"})], layer="towns")
    assert lengths_km(make(path)) == [3, 4, 10]
    save_by_gdal(path, fork()[:1], layer="south")
    assert "Choose a layer (--layer) from: north, towns, south" in faults_of(path)
    assert lengths_km(make(path, layer="south")) == [3]


@pytest.mark.parametrize("kind", ["geojson", "gpkg", "shp", "csv"])
def test_multi_part_lines(tmp_path, kind):
    west, north, bend = (each.shape for each in fork())
    roads = [
        Drawn(shapely.MultiLineString([west, bend]), {"id": "a", "trees": "130"}),
        Drawn(shapely.MultiLineString([north]), {"id": "b", "trees": "7"}),
    ]
    study = make(FORMATS[kind](tmp_path, roads), format=1).study  # whose roads are not cut
    trees = dict(zip(study.network.segment_ids, study.trees.sum(axis=1), strict=True))
    assert trees == pytest.approx({"a-1": 30, "a-2": 100, "b": 7}, abs=0.1)


@pytest.mark.parametrize("kind", ["geojson", "gpkg", "shp", "csv"])
def test_lines_with_heights(tmp_path, kind):
    roads = [Drawn(shapely.force_3d(each.shape, 900 * at), each.fields) for at, each in enumerate(fork())]
    made = make(FORMATS[kind](tmp_path, roads))
    assert (lengths_km(made), made.check.components) == ([3, 4, 10], 1)


def test_what_is_no_line_is_left_out_with_a_warning(build):
    made = build(Drawn(shapely.Point(HAINAN), {}), *fork(), road((9, 9), (9, 9)))
    assert lengths_km(made) == [3, 4, 10]
    assert "roads.geojson, feature 1: it has no line" in made.check.warnings[0]
    assert made.check.network.dropped["no_length"].count == 1


@pytest.mark.parametrize("name", ["a.osm", "a.osm.pbf"])
def test_osm_by_class(tmp_path, name):
    kinds = {"trunk": (3, 0), "primary_link": (0, 4), "residential": (-5, 0), "footway": (0, -6)}
    path = save_osm(tmp_path / name, [road((0, 0), end, highway=kind) for kind, end in kinds.items()])
    assert lengths_km(make(path)) == [3, 4, 5]
    made = make(path, road_classes=["trunk", "primary"])
    assert lengths_km(made) == [3, 4]
    assert made.check.network.dropped["road_class"].length_km == pytest.approx(11, abs=0.01)
    assert "OpenStreetMap" in made.study.settings.sources[0].credit
    assert "If you meant 'trunk'" in faults_of(path, road_classes=["trnuk"])


def test_osm_ways_meet_only_at_shared_nodes(tmp_path):
    path = save_osm(tmp_path / "a.osm", [road((-1, 0), (1, 0)), road((0, -1), (0, 1))])
    assert make(path).check.components == 2


@pytest.mark.parametrize("name", ["a.osm", "a.osm.pbf"])
def test_a_clipped_osm_file_that_refers_to_missing_nodes(tmp_path, name):
    out_and_back = road((0, 0), (2, 0), (9, 9), (3, 4), (0, 4))
    roads = [out_and_back, road((0, 0), (0, 4)), road((9, 9), (9, 8))]
    made = make(save_osm(tmp_path / name, roads, without=[tuple(degrees((9, 9))[0])]))
    assert made.check.length_km == pytest.approx(2 + 3 + 4, abs=0.01)
    assert "2 of 3 ways refer to missing nodes" in made.check.warnings[0]


def test_gmns_with_units_lanes_zones_and_trips(tmp_path):
    link = {"directed": 1, "length": 2, "free_speed": 50, "capacity": 900, "lanes": 2}
    folder = save_gmns(tmp_path / "a", [road((0, 0), (3, 0), **link), road((3, 0), (0, 0), **link)])
    save_table(folder / "config.csv", [{"dataset_name": "Twin", "long_length": "mile", "speed": "mph"}])
    save_table(folder / "demand.csv", [{"o_zone_id": 2, "d_zone_id": 1, "volume": 70}])
    made = make(folder / "link.csv")
    network = made.study.network
    assert (made.check.name, made.check.trips, network.oneway.tolist()) == ("Twin", 70, [False])
    assert [*network.length_km, *network.speed_kmh, *network.capacity] == pytest.approx(
        [3.2187, 80.47, 1800], 1e-4
    )


def test_zero_travel_times(tmp_path):
    """As models code their connectors: no length, no speed, or both ends at one place."""
    folder = tmp_path / "a"
    folder.mkdir()
    places = degrees([(0, 0), (0, 0), (2, 0), (2, 3)])
    save_table(
        folder / "node.csv", [{"node_id": n, "x_coord": x, "y_coord": y} for n, (x, y) in enumerate(places)]
    )
    (folder / "link.csv").write_text(
        "from_node_id,to_node_id,directed,length,free_speed\n0,1,0,0,30\n1,2,0,0,30\n2,3,0,1.9,0\n"
    )
    made = make(folder)
    hours = made.study.network.length_km / made.study.network.speed_kmh
    assert lengths_km(made) == [0, 2, 3.06]
    assert ((hours > 0) & (hours < 0.1)).all()
    assert sum("is 0, which was read as unknown" in warning for warning in made.check.warnings) == 2


def test_other_formats_and_missing_files(tmp_path):
    assert "there is no such file" in faults_of(tmp_path / "a.dwg")
    (tmp_path / "a.dwg").write_text("AC1032")
    assert "Save it as GeoJSON, GeoPackage" in faults_of(tmp_path / "a.dwg")
