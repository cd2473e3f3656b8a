"""Real road files, against the counts that are published with them."""

from itertools import pairwise

import networkx as nx
import numpy as np
import pytest

from tests.support.cli import windfirm_json
from tests.support.road_files import make
from windfirm.io.roads import opened_roads
from windfirm.io.roads.lines import line_parts
from windfirm.io.study_folder import read_study
from windfirm.schemas.new_study import NewStudyOptions
from windfirm.study.network import piece_of_node

PUERTO_RICO = "roads/puerto_rico_tiger/tl_2015_72_prisecroads.shp"
MUNICIPALITIES = "regions/puerto_rico/municipalities.csv"


def lines_in(path):
    with opened_roads(path, NewStudyOptions()) as road_file:
        parts = [line for shape in road_file.layer.geometries for line in line_parts(shape)]
    return [tuple((line[:, 0] + 1j * line[:, 1]).tolist()) for line in parts]


def pieces_at_ends_and_at_vertices(lines):
    """To seven decimals, since one vertex may be stored with different rounding errors."""
    lines, sharing = [np.round(line, 7).tolist() for line in lines], {}
    for number, line in enumerate(lines):
        for vertex in line:
            sharing.setdefault(vertex, []).append(number)
    touching = nx.empty_graph(len(lines))
    touching.add_edges_from(pair for numbers in sharing.values() for pair in pairwise(numbers))
    end_to_end = nx.Graph((line[0], line[-1]) for line in lines)
    return nx.number_connected_components(end_to_end), nx.number_connected_components(touching)


@pytest.fixture(scope="module")
def puerto_rico(reference_data, tmp_path_factory):
    """The study's folder, and what `new` said of it."""
    folder, tracks = (
        tmp_path_factory.mktemp("study"),
        reference_data / "tracks/hurdat2_atlantic_1970-2018.txt",
    )
    files = "--roads", reference_data / PUERTO_RICO, "--tracks", tracks
    return folder, windfirm_json("new", folder, *files, "--zones", reference_data / MUNICIPALITIES)


def test_puerto_rico(reference_data, puerto_rico):
    lines, made = lines_in(reference_data / PUERTO_RICO), puerto_rico[1]
    repeats = len(lines) - len({frozenset([line, line[::-1]]) for line in lines})
    report = made["network"]
    assert (report["features"], repeats) == (5905, 1044)
    assert pieces_at_ends_and_at_vertices(lines) == (1159, 161)
    # Tolerances and crossings can only find more repeats and more junctions than exact vertices do.
    assert report["dropped"]["duplicate"]["count"] >= repeats
    assert report["pieces"] <= 161
    assert report["largest_piece_share"] >= 0.935
    assert made["length_km"] == pytest.approx(report["built"]["length_km"])
    assert (made["zones"], report["joined"]["count"], made["storms"]["use"]) == (78, 0, "fitted")
    study = read_study(puerto_rico[0])
    piece = dict(zip(study.zones.names, piece_of_node(study.network)[study.zones.node], strict=True))
    assert {name for name in piece if piece[name] != piece["San Juan"]} == {"Vieques", "Culebra"}
    assert "PR-2 Ponce (1)" in study.network.segment_names


def test_taiwan(reference_data):
    region = reference_data / "regions/taiwan"
    made = make(region / "highways.geojson", {"zones": region / "population.csv"})
    assert (made.check.components, made.check.zones) == (1, 100)
    assert made.check.network.joined.length_km < 0.01 * made.check.length_km
    assert made.study.zones.population.sum() == pytest.approx(23e6, rel=0.05)


def test_maria_is_puerto_ricos_most_damaging_storm(puerto_rico):
    storms = windfirm_json("evaluate", puerto_rico[0], "--historical")["storms"]
    assert max(storms, key=lambda storm: storm["loss"])["id"] == "AL152017"


def test_djibouti(reference_data):
    path = next(reference_data.glob("roads/djibouti_osm_pbf/*.pbf"))
    assert pieces_at_ends_and_at_vertices(lines_in(path)) == (115, 1)
    made = make(path)
    assert (made.check.components, made.check.storms.use) == (1, "historical")


def test_miami_beach(reference_data):
    made = make(reference_data / "roads/miami_beach_gpkg/miami_beach_edges.gpkg", max_segments=0)
    assert (made.check.network.features, made.check.components) == (1155, 1)
    assert made.check.storms.use == "fitted"


def test_sioux_falls(reference_data):
    check = make(reference_data / "roads/gmns_Sioux_Falls").check
    assert (check.network.features, check.links, check.zones, check.trips) == (76, 38, 24, 360_600)


def test_lima(reference_data):
    made = make(reference_data / "roads/gmns_Lima", max_segments=0)
    network = made.study.network
    assert (made.check.network.features, made.check.components) == (6095, 1)
    assert [network.node_lon.mean(), network.node_lat.mean()] == pytest.approx([-84.1, 40.75], abs=0.1)
    assert network.length_km[network.segment_ids.index("1 100002")] == pytest.approx(
        277 * 0.0003048, abs=1e-6
    )
    assert "declared in miles, but the lines show them to be in feet" in made.check.warnings[0]
