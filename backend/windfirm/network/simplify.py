"""Making a dense network small enough to search, by dropping the roads that it can best do without."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np
import shapely
from scipy.cluster.hierarchy import DisjointSet
from scipy.sparse.csgraph import dijkstra

from windfirm.arrays import Bools, Floats
from windfirm.network.chains import join_chains
from windfirm.network.contraction import merge_junctions
from windfirm.network.graph import Graph, main_pieces, quickest_path_loads
from windfirm.network.parallels import merge_carriageways
from windfirm.network.road import Dropped, Road, lines_of, total_km

_JUNCTION_SHARE = 0.2  # of the spacing that the simplified network will have
_SMOOTHING_SHARE = 0.01  # of a junction's radius
_WAY_BACK_LENGTHS = 4


def simplify(
    roads: Sequence[Road], max_segments: int, keep: Collection[str]
) -> tuple[list[Road], list[Dropped]]:
    """At most `max_segments`, unless it takes more to join the nodes in `keep`.

    Small pieces go first. Then interchanges become single nodes and dual carriageways single roads, which
    loses no tree. Last, the least used roads go, with their trees.
    """
    roads, small = main_pieces(roads)
    dropped = [Dropped(road, "small_piece") for road in small]
    radius_m = _JUNCTION_SHARE * _spacing_m(roads, max_segments)
    for share in (1 / 16, 1 / 4, 1 / 2, 1):
        if len(roads) > max_segments:
            roads = _consolidated(roads, share * radius_m, keep)
    # Taking one road out lets up to two chains be joined, so a sixth of the excess goes about half way.
    while (excess := len(roads) - max_segments) > 0 and (spare := least_used(roads, keep, 1 + excess // 6)):
        dropped += [Dropped(roads[index], "minor_road") for index in sorted(spare)]
        roads = _consolidated([road for i, road in enumerate(roads) if i not in spare], radius_m, keep)
    return _with_ways_back(_smoothed(roads, radius_m * _SMOOTHING_SHARE)), dropped


def _spacing_m(roads: Sequence[Road], segments: int) -> float:
    """Over an area; or along a line, for a single corridor."""
    hull = shapely.multipoints(Graph(roads).points).convex_hull
    spread_m = max(np.sqrt(hull.area / segments), hull.length / 2 / segments)
    return min(spread_m, 1000 * total_km(roads) / segments)


def _consolidated(roads: Sequence[Road], radius_m: float, keep: Collection[str]) -> list[Road]:
    roads = merge_junctions(join_chains(roads, keep, only_alike=False), radius_m, keep)
    return join_chains(merge_carriageways(roads, radius_m), keep, only_alike=False)


def _smoothed(roads: Sequence[Road], within_m: float) -> list[Road]:
    """With fewer vertices, but the same lengths."""
    lines = shapely.simplify(lines_of(roads), within_m)
    return [
        replace(road, points=shapely.get_coordinates(line)) for road, line in zip(roads, lines, strict=True)
    ]


def _with_ways_back(roads: Sequence[Road]) -> list[Road]:
    """A one-way road whose way back was lost stands for both directions."""
    graph = Graph(roads)
    back_km = np.where([road.oneway for road in roads], np.inf, graph.length_km)
    matrix = graph.matrix(graph.length_km, back_km)

    def has_way_back(index: int) -> bool:
        limit_km = _WAY_BACK_LENGTHS * graph.length_km[index]
        return dijkstra(matrix, indices=graph.end[index], limit=limit_km)[graph.start[index]] < np.inf

    return [
        replace(road, oneway=False) if road.oneway and not has_way_back(index) else road
        for index, road in enumerate(roads)
    ]


_SAMPLED_ORIGINS = 100
_DEAD_END_WORTH = 0.03  # no trip between zones will use it, even as a detour


def least_used(roads: Sequence[Road], keep: Collection[str], count: int) -> set[int]:
    """Up to `count` roads that can all go without parting the rest, or losing a node in `keep`."""
    graph = Graph(roads)
    kept = np.zeros(len(graph.index), dtype=np.bool_)
    kept[[graph.index[node] for node in keep]] = True
    use = _use(roads, graph.km_at_node() / graph.length_km.sum() + kept / max(kept.sum(), 1))
    arms = np.bincount(np.concatenate([graph.start, graph.end]))
    is_tip = (arms == 1) & ~kept
    dead_end = (is_tip[graph.start] | is_tip[graph.end]) & (arms[graph.start] + arms[graph.end] > 2)
    spare = np.flatnonzero(dead_end | _closes_a_ring(graph, use))
    # Of roads in like use, the longer has more trees and is the better way round.
    worth = use * (1 + graph.length_km / graph.length_km.mean()) * np.where(dead_end, _DEAD_END_WORTH, 1)
    return set(spare[np.argsort(worth[spare], kind="stable")][:count].tolist())


def _use(roads: Sequence[Road], weight: Floats) -> Floats:
    """The loads of trips that start and end at nodes in proportion to their weight."""
    quantiles = (np.arange(_SAMPLED_ORIGINS) + 0.5) / _SAMPLED_ORIGINS * weight.sum()
    origins = Counter(np.searchsorted(weight.cumsum(), quantiles).tolist())
    return quickest_path_loads(roads, ((origin, times * weight) for origin, times in origins.items()))


def _closes_a_ring(graph: Graph, use: Floats) -> Bools:
    """The roads outside the spanning tree of greatest use."""
    joined = DisjointSet(range(len(graph.index)))
    closes = np.zeros(len(use), dtype=np.bool_)
    for road in np.argsort(-use, kind="stable"):
        closes[road] = not joined.merge(int(graph.start[road]), int(graph.end[road]))
    return closes
