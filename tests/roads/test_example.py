"""The Hainan example is what its README says."""

import re
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest

from tests.support.cli import windfirm_json
from tests.support.road_files import graph_of
from tests.support.studies import assert_same_study
from windfirm.io.example import EXAMPLE_FOLDER, FORMAT_2_FOLDER
from windfirm.io.study_folder import read_example, read_study, study_from_zip, study_to_zip
from windfirm.network.links import links_of


@pytest.fixture(scope="module")
def hainan():
    return read_study(EXAMPLE_FOLDER)


def test_it_is_written_as_inputs_only_and_reads_back_unchanged(tmp_path, hainan):
    files = windfirm_json("example", tmp_path / "hainan", "--format", 1)["files"]
    stems = {re.split("[./]", name)[0] for name in files}
    assert stems == {"README", "study", "roads", "species", "zones", "demand", "tracks"}
    assert windfirm_json("check", tmp_path / "hainan")["warnings"] == []
    assert_same_study(study_from_zip(study_to_zip(read_study(tmp_path / "hainan"))), hainan)


def test_the_figures_of_its_readme(hainan):
    network, demand, graph = hainan.network, hainan.demand, graph_of(hainan.network)
    readme = (EXAMPLE_FOLDER / "README.md").read_text("utf-8")
    assert f"{network.segment_count} segments between {network.node_count} nodes" in readme
    assert nx.is_connected(graph)
    assert len(set(hainan.zones.node)) == 18
    km = {node: nx.single_source_dijkstra_path_length(graph, node) for node in hainan.zones.node}
    trip_km = [
        km[origin][end] for origin, end in zip(demand.origin_node, demand.destination_node, strict=True)
    ]
    assert demand.trips.sum() == pytest.approx(150_000, abs=5)
    assert np.average(trip_km, weights=demand.trips) == pytest.approx(77, abs=0.1)
    years = [track.year for track in hainan.tracks]
    assert (min(years), max(years)) == (1980, 2024)


def test_every_layer_says_whether_it_is_real(hainan):
    status = {source.layer: source.status for source in hainan.settings.sources}
    assert status.keys() >= {"roads", "traffic", "zones", "demand", "species", "planting", "storms", "repair"}
    assert status["planting"] == "assumed"


def test_format_2_is_a_fuller_island_in_stretches(hainan):
    newer = read_example(2)
    network, links, zones = newer.network, links_of(newer), newer.zones
    assert (newer.settings.format, newer.warnings) == (2, ())
    assert network.length_km.max() <= 10
    assert len(set(network.segment_names)) == network.segment_count
    assert (len(set(zones.node)), zones.population.sum()) == (51, hainan.zones.population.sum())
    assert set(newer.settings.hazard.reports[1].worst_zones) < set(zones.ids)
    graph, used = graph_of(network), set()
    for origin in zones.node:
        paths = nx.single_source_dijkstra_path(graph, origin)
        used |= {frozenset(step) for end in zones.node for step in pairwise(paths[end])}
    unused = [frozenset(ends) not in used for ends in zip(network.from_node, network.to_node, strict=True)]
    assert links.summed(network.length_km * unused).max() < 40
    assert set(newer.facilities.hospital_nodes) < set(newer.zones.node)
    expressway_km = network.length_km[[bool(ref) for ref in network.ref]].sum()
    readme = (FORMAT_2_FOLDER / "README.md").read_text("utf-8")
    for figure in (f"{links.count} links", f"{network.segment_count} segments", f"{expressway_km:,.0f} km"):
        assert figure in readme
    ring_road = [
        (network.from_node[at], network.to_node[at]) for at, ref in enumerate(network.ref) if ref == "G98"
    ]
    assert nx.is_eulerian(nx.Graph(ring_road))
    assert_same_study(study_from_zip(study_to_zip(newer)), newer)
