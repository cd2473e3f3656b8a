"""Roads drawn through sparse points, such as mileposts, whose ends stop short of the roads that they meet."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from scipy.cluster.hierarchy import DisjointSet
from scipy.sparse.csgraph import dijkstra

from windfirm.network.build import with_numbered_nodes
from windfirm.network.chains import join_chains
from windfirm.network.connecting import Spot, linked
from windfirm.network.contraction import merge_junctions
from windfirm.network.graph import Graph
from windfirm.network.islands import LandMasses
from windfirm.network.road import Road, along_m, lines_of, roads_at_nodes

_STEPS_SHORT = 2  # an end may lack the last point before the junction, and that one may lie a step short
_FEWEST_VERTICES = 5  # lines with fewer are sketched from junction to junction, not sampled
_LONGEST_REACH_M = 2000
_PIECE_REACHES = 15  # how much farther a piece that would otherwise be cut off may reach
_FEWEST_GAPS = 3
_DETOUR = 5  # a road that is fewer gaps than this away by road is already met


@dataclass(frozen=True)
class _Gap:
    length_m: float
    source: Spot
    target: Spot


def gap_reach_m(lines: Sequence[Road]) -> float:
    """How far short of a junction a line may stop, given the spacing of the file's vertices."""
    if np.median([len(line.points) for line in lines]) < _FEWEST_VERTICES:
        return 0
    step_m = np.quantile(np.concatenate([np.diff(along_m(line.points)) for line in lines]), 0.9)
    return min(float(f"{_STEPS_SHORT * step_m:.1g}"), _LONGEST_REACH_M)


def join_gaps(
    roads: Sequence[Road], line_count: int, reach_m: float, snap_m: float, land: LandMasses
) -> tuple[list[Road], list[Road]]:
    """The roads with their gaps joined, and the joins. No join leads from one island to another.

    Nothing is joined unless more of the file's line ends stop short of a road than touch one. In any other
    file, a dead end near a road is a true one.
    """
    loose = sum(len(arms) == 1 for arms in roads_at_nodes(roads).values())
    touching = 2 * line_count - loose
    gaps = _gaps(roads, reach_m, land) if loose > touching else []
    if len(gaps) < max(_FEWEST_GAPS, touching):
        return list(roads), []
    roads, near = linked(roads, _one_for_each_pair(gaps), "g")
    wide = _joining_pieces(roads, _gaps(roads, _PIECE_REACHES * reach_m, land, between_pieces=True))
    roads, far = linked(roads, wide, "w")
    return with_numbered_nodes(join_chains(merge_junctions(roads, snap_m))), near + far


def _gaps(
    roads: Sequence[Road], reach_m: float, land: LandMasses, between_pieces: bool = False
) -> list[_Gap]:
    """From each dead end to the nearest road that it does not yet meet. The shortest come first."""
    graph, lines = Graph(roads), lines_of(roads)
    tree, matrix, piece = shapely.STRtree(lines), graph.matrix(1000 * graph.length_km), graph.piece_of_node()
    gaps = []
    for node, (own, *other_arms) in roads_at_nodes(roads).items():
        if other_arms:
            continue
        start = graph.index[node]
        point = shapely.Point(graph.points[start])
        near = tree.query(point, "dwithin", reach_m)
        near = near[piece[graph.start[near]] != piece[start] if between_pieces else near != own]
        if not len(near):
            continue
        gap_m, at_m = shapely.distance(lines[near], point), shapely.line_locate_point(lines[near], point)
        away_m = dijkstra(matrix, indices=start, limit=_DETOUR * reach_m)
        by_road_m = np.minimum(
            away_m[graph.start[near]] + at_m, away_m[graph.end[near]] + shapely.length(lines[near]) - at_m
        )
        targets = shapely.get_coordinates(shapely.line_interpolate_point(lines[near], at_m))
        masses = land.of(np.vstack([graph.points[start], targets]))
        fit = np.flatnonzero((by_road_m > _DETOUR * gap_m) & (masses[1:] == masses[0]))
        if len(fit):
            best = fit[gap_m[fit].argmin()]
            source = own, 0.0 if roads[own].start == node else lines[own].length
            gaps.append(_Gap(float(gap_m[best]), source, (int(near[best]), float(at_m[best]))))
    return sorted(gaps, key=lambda gap: gap.length_m)


def _one_for_each_pair(gaps: Sequence[_Gap]) -> list[tuple[Spot, Spot]]:
    """Two ends that face each other need only the shorter join."""
    kept: dict[tuple[int, int], list[_Gap]] = {}
    for gap in gaps:
        facing = kept.get((gap.target[0], gap.source[0]), [])
        if all(abs(other.target[1] - gap.source[1]) > 2 * gap.length_m for other in facing):
            kept.setdefault((gap.source[0], gap.target[0]), []).append(gap)
    return [(gap.source, gap.target) for pair in kept.values() for gap in pair]


def _joining_pieces(roads: Sequence[Road], gaps: Sequence[_Gap]) -> list[tuple[Spot, Spot]]:
    """The shortest gaps that leave the fewest pieces."""
    graph = Graph(roads)
    piece = graph.piece_of_node()[graph.start].tolist()
    joined = DisjointSet(piece)
    return [
        (gap.source, gap.target) for gap in gaps if joined.merge(piece[gap.source[0]], piece[gap.target[0]])
    ]
