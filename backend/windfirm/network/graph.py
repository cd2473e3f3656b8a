"""Roads as a graph, and trips on its quickest paths, with no congestion and all two-way."""

from collections.abc import Iterable, Sequence
from itertools import chain

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

from windfirm.arrays import Floats, Ints
from windfirm.network.road import Road, node_points, total_km
from windfirm.study.demand import Demand


class Graph:
    def __init__(self, roads: Sequence[Road]) -> None:
        points = node_points(roads)
        self.index = {node: number for number, node in enumerate(points)}
        self.points = np.array(list(points.values()))
        self.start: Ints = np.array([self.index[road.start] for road in roads])
        self.end: Ints = np.array([self.index[road.end] for road in roads])
        self.length_km: Floats = np.array([road.length_km for road in roads])

    def matrix(self, weight: Floats, back_weight: Floats | None = None) -> csr_array:
        """The least weight from node to node. A road of infinite weight cannot be used that way."""
        tail, head = np.concatenate([self.start, self.end]), np.concatenate([self.end, self.start])
        weights = np.concatenate([weight, weight if back_weight is None else back_weight])
        order = np.argsort(weights, kind="stable")
        least = order[np.unique((tail * len(self.index) + head)[order], return_index=True)[1]]
        ends = tail[least].astype(np.int32), head[least].astype(np.int32)
        return csr_array((weights[least], ends), shape=(len(self.index),) * 2)

    def piece_of_node(self) -> Ints:
        return connected_components(self.matrix(np.ones(len(self.start))), directed=False)[1]

    def km_at_node(self) -> Floats:
        """Half of each road goes to each of its ends."""
        return np.bincount(np.concatenate([self.start, self.end]), np.tile(self.length_km / 2, 2)).astype(
            float
        )


def pieces(roads: Sequence[Road]) -> list[list[Road]]:
    """The parts that no road joins, the longest first."""
    graph = Graph(roads)
    found: dict[int, list[Road]] = {}
    for road, piece in zip(roads, graph.piece_of_node()[graph.start].tolist(), strict=True):
        found.setdefault(piece, []).append(road)
    return sorted(found.values(), key=total_km, reverse=True)


def main_pieces(roads: Sequence[Road]) -> tuple[list[Road], list[Road]]:
    """The roads of the pieces that people travel on, such as two islands; and the strays."""
    by_piece = list(chain(*pieces(roads)))
    return [road for road in by_piece if not road.stray], [road for road in by_piece if road.stray]


def quickest_path_loads(roads: Sequence[Road], trips_from: Iterable[tuple[int, Floats]]) -> Floats:
    """Both directions together. `trips_from` gives each origin's trips to every node of `Graph(roads)`."""
    graph, hours = Graph(roads), np.array([road.length_km / road.speed_kmh for road in roads])

    def pair_key(one: Ints, other: Ints) -> Ints:
        return np.minimum(one, other) * len(graph.index) + np.maximum(one, other)

    quickest_first = np.lexsort((hours, pair_key(graph.start, graph.end)))
    keys = pair_key(graph.start, graph.end)[quickest_first]
    matrix, loads = graph.matrix(hours), np.zeros(len(roads))
    for origin, trips in trips_from:
        parent = dijkstra(matrix, indices=origin, return_predecessors=True)[1].astype(np.int64)
        node = np.flatnonzero(parent >= 0)
        loads[quickest_first[np.searchsorted(keys, pair_key(node, parent[node]))]] += _subtree_sums(
            parent, trips
        )[node]
    return loads


def busiest_load(roads: Sequence[Road], demand: Demand, node_count: int) -> float:
    """The greatest ratio of trips one way to capacity."""
    rows = {origin: demand.origin_node == origin for origin in np.unique(demand.origin_node).tolist()}
    trips_from = (
        (origin, np.bincount(demand.destination_node[own], demand.trips[own], node_count).astype(float))
        for origin, own in rows.items()
    )
    return float((quickest_path_loads(roads, trips_from) / 2 / [road.capacity for road in roads]).max())


def _subtree_sums(parent: Ints, weight: Floats) -> Floats:
    """By doubling: each round adds the descendants up to twice as far down."""
    sums, ancestor = weight.copy(), parent.copy()
    while (below := np.flatnonzero(ancestor >= 0)).size:
        sums += np.bincount(ancestor[below], sums[below], len(sums))
        ancestor[below] = ancestor[ancestor[below]]
    return sums
