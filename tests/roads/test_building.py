"""From lines to a network."""

import networkx as nx
import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.road_files import TAVEUNI, Drawn, degrees, fork, graph_of, grid, lengths_km, road
from windfirm.network.build import build_network
from windfirm.network.graph import Graph, pieces, quickest_path_loads
from windfirm.network.road import Road, along_m, total_km
from windfirm.network.simplify import simplify

THROUGH_THE_MIDDLE = [((-1, 0), (2, 0)), ((0, -3), (0, 4))]
WITH_A_VERTEX_THERE = [((-1, 0), (0, 0), (2, 0)), ((0, -3), (0, 0), (0, 4))]


@pytest.mark.parametrize("lines", [THROUGH_THE_MIDDLE, WITH_A_VERTEX_THERE])
def test_roads_are_split_where_they_cross(build, lines):
    made = build(*(road(*line) for line in lines))
    assert (lengths_km(made), made.check.nodes) == ([1, 2, 3, 4], 5)


@pytest.mark.parametrize("lines", [THROUGH_THE_MIDDLE, WITH_A_VERTEX_THERE])
@pytest.mark.parametrize("mark", [{"bridge": "yes"}, {"tunnel": "T"}, {"layer": 1}, {"桥梁": "是"}])
def test_but_not_at_a_marked_bridge_or_tunnel(build, lines, mark):
    made = build(road(*lines[0], **mark), road(*lines[1]))
    assert (lengths_km(made), made.check.components) == ([3, 7], 2)


def test_a_bridge_joins_the_roads_at_its_ends(build):
    over = road((-2, 0), (-0.1, 0)), road((-0.1, 0), (0.1, 0), bridge="yes"), road((0.1, 0), (3, 0))
    made = build(*over, road((0, -1), (0, 1)))
    assert (lengths_km(made), made.check.components) == ([2, 5], 2)


@pytest.mark.parametrize(
    ("gap_m", "snap_m", "joined"), [(5, 20, True), (-5, 20, True), (50, 20, False), (50, 60, True)]
)
def test_a_connector_that_stops_just_short_of_the_road(build, gap_m, snap_m, joined):
    made = build(road((-1, 0), (2, 0)), road((0, 4), (0, gap_m / 1000)), snap_m=snap_m)
    assert (made.check.segments, made.check.components) == ((3, 1) if joined else (2, 2))
    assert made.check.length_km == pytest.approx(7, abs=0.06)


def test_parallel_roads_do_not_snap_together(build):
    made = build(road((0, 0), (0, 1), (5, 1), (5, 0)), road((0, 2), (0, 1.01), (5, 1.01), (5, 2)))
    assert made.check.components == 2


def test_duplicates_and_overlaps_count_once(build):
    whole = [(0, 0), (1, 1), (2, 0), (5, 0)]
    made = build(road(*whole), road(*whole[::-1]), road(*whole[2:], (5, 4)))
    assert made.check.length_km == pytest.approx(8**0.5 + 3 + 4, abs=0.01)
    assert {why: tally.count for why, tally in made.check.network.dropped.items()} == {
        "duplicate": 1,
        "overlap": 1,
    }


def test_two_ways_between_the_same_nodes_both_stay(build):
    made = build(road((-1, 0), (0, 0), (6, 0), (8, 0)), road((0, 0), (3, 4), (6, 0)))
    assert lengths_km(made) == [1, 2, 6, 10]


def test_the_two_directions_of_a_road_become_one(build):
    made = build(road((0, 0), (3, 0), oneway="yes"), road((3, 0), (0, 0), oneway="yes"))
    assert (made.study.network.oneway.tolist(), made.check.network.dropped) == ([False], {})


def test_a_chain_is_joined_and_keeps_its_curve(build):
    arc = [(np.cos(angle), np.sin(angle)) for angle in np.linspace(0, np.pi, 31)]
    made = build(road(*arc[10:21]), road(*arc[:11]), road(*arc[:19:-1]))
    assert lengths_km(made) == [3.14]
    assert made.study.network.line(0) == pytest.approx(degrees(arc), abs=2e-7)


def test_a_chain_stays_apart_where_the_species_or_the_speed_changes(build):
    kinds = [("coconut", 50), ("coconut", 50), ("narra", 50), ("narra", 80)]
    made = build(*(road((at, 0), (at + 1, 0), species=s, speed=v) for at, (s, v) in enumerate(kinds)))
    assert lengths_km(made) == [1, 1, 2]


def test_a_lone_ring_road(build):
    made = build(road((0, 0), (2, 0), (2, 2), (0, 2), (0, 0)))
    assert (lengths_km(made), made.check.nodes) == ([4, 4], 2)


def _east_of_180(shape):
    return shapely.transform(shape, lambda points: np.column_stack([points[:, 0] % 360, points[:, 1]]))


@pytest.mark.parametrize("written", [lambda shape: shape, _east_of_180], ids=["jumping", "running on"])
def test_roads_across_the_180th_meridian(build, written):
    made = build(*(Drawn(written(each.shape), {}) for each in fork((179.99, -16.8))))
    assert (lengths_km(made), made.check.components) == ([3, 4, 10], 1)
    assert (np.abs(made.study.network.vertices[:, 0]) <= 180).all()


def test_a_road_that_is_cut_at_the_180th_meridian_is_whole(build):
    west, east = degrees([(-2, 0), (3, 0)], TAVEUNI)
    made = build(Drawn(shapely.MultiLineString([[west, (180, -16.8)], [(-180, -16.8), east]]), {}))
    assert lengths_km(made) == [5]


def test_a_dense_network_is_simplified_to_the_size_asked(build):
    whole, small = (build(*grid(9), max_segments=most) for most in (0, 40))
    assert (whole.check.segments, whole.check.network.simplified) == (180, False)
    assert 30 <= small.check.segments <= 40
    assert nx.is_connected(graph_of(small.study.network))
    lost_trees = sum(sum(each.road.trees.values()) for each in small.dropped)
    assert small.check.trees + lost_trees == pytest.approx(whole.check.trees, rel=1e-4)
    assert any("simplified from 180 segments" in source.text for source in small.check.assumptions)


def test_a_dual_carriageway_becomes_one_road_with_all_its_trees(build):
    there = road((0, 0), (1, 0.03), (9, 0.03), (10, 0), oneway="yes", trees=100)
    back = road((10, 0), (9, -0.03), (1, -0.03), (0, 0), oneway="yes", trees=200)
    made = build(there, back, max_segments=1)
    assert (made.study.network.oneway.tolist(), made.check.trees) == ([False], 300)


STEPS = [(1, 0), (0, 1), (-1, 0), (0, -1)]


@st.composite
def walks(draw):
    """Lines along a lattice of 1 km, which may repeat, overlap, loop and double back."""
    starts = st.tuples(st.integers(0, 5), st.integers(0, 5))
    lines = draw(st.lists(st.tuples(starts, st.lists(st.sampled_from(STEPS), min_size=1)), min_size=1))
    return [np.cumsum([start, *steps], axis=0) for start, steps in lines]


def _built(lines, wobble_m=0.0):
    random = np.random.default_rng(0)
    drawn = [1000.0 * line + random.uniform(-wobble_m, wobble_m, line.shape) for line in lines]
    roads = [Road(points, along_m(points)[-1] / 1000, 60, 1000, {"": len(points) - 1.0}) for points in drawn]
    return build_network(roads, "unknown", snap_m=20)[0]


def _by_position(roads):
    graph = nx.MultiGraph()
    for each in roads:
        graph.add_edge(*map(tuple, each.points[[0, -1]] / 1000), weight=each.length_km)
    return graph


@settings(max_examples=60)
@given(walks())
def test_pieces_and_distances_agree_with_networkx(lines):
    lattice = nx.Graph()
    for line in lines:
        nx.add_path(lattice, map(tuple, line))
    roads = _built(lines)
    built = _by_position(roads)
    assert len(pieces(roads)) == nx.number_connected_components(lattice)
    assert total_km(roads) == pytest.approx(lattice.number_of_edges())
    assert {node: arms for node, arms in built.degree if arms != 2} == {
        node: arms for node, arms in lattice.degree if arms != 2
    }
    start = next(node for node in built if node in lattice)
    expected = nx.single_source_shortest_path_length(lattice, start)
    found = nx.single_source_dijkstra_path_length(built, start)
    assert all(km == pytest.approx(expected[node]) for node, km in found.items() if node in lattice)


@settings(max_examples=15)
@given(walks(), st.integers(1, 20), st.sampled_from([0, 0.4, 8, 200]))
def test_simplifying_parts_nothing_and_accounts_for_every_tree(lines, most, wobble_m):
    roads = pieces(_built(lines, wobble_m))[0]
    keep = {roads[0].start, roads[-1].end}
    kept, dropped = simplify(roads, most, keep)
    graph = nx.MultiGraph([each.ends for each in kept])
    assert nx.is_connected(graph)
    assert keep <= set(graph)
    assert len(kept) <= max(most, 2)
    after = [*kept, *(each.road for each in dropped)]
    assert sum(each.trees[""] for each in after) == pytest.approx(sum(each.trees[""] for each in roads))


def test_loads_agree_with_networkx():
    random = np.random.default_rng(1)
    graph = nx.connected_watts_strogatz_graph(30, 4, 0.3, seed=1)
    nx.set_edge_attributes(graph, {edge: random.uniform(1, 9) for edge in graph.edges}, "km")
    roads = [
        Road(np.zeros((2, 2)), km, 60, 1, start=str(a), end=str(b)) for a, b, km in graph.edges(data="km")
    ]
    loads = quickest_path_loads(roads, ((origin, np.ones(30)) for origin in Graph(roads).index.values()))
    expected = nx.edge_betweenness_centrality(graph, normalized=False, weight="km")
    assert loads / 2 == pytest.approx([expected[edge] for edge in graph.edges])
