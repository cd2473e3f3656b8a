"""Junctions that share no vertex: crossings, and roads that stop just short.

Each is bridged by a short link between nodes cut into the roads. `merge_junctions` then closes the links up.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from windfirm.arrays import Floats
from windfirm.network.road import AFLOAT, Road, along_m, lines_of, node_points, roads_at_nodes

TOUCH_M = 1.0  # nearer than this is a rounding error, even where the road is no dead end
_SAME_CUT_M = 0.01
Spot = tuple[int, float]  # a road, and the metres along it


def connect_crossings(roads: Sequence[Road]) -> list[Road]:
    """Roads meet where they cross, unless they are at different levels, or afloat."""
    lines = lines_of(roads)
    level = np.array([road.level for road in roads])
    one, other = shapely.STRtree(lines).query(lines)
    candidates = (one < other) & (level[one] == level[other]) & (level[one] != AFLOAT)
    one, other = one[candidates], other[candidates]
    crossing = shapely.crosses(lines[one], lines[other])
    one, other = one[crossing], other[crossing]
    points, pair = shapely.get_parts(shapely.intersection(lines[one], lines[other]), return_index=True)
    is_point = shapely.get_type_id(points) == shapely.GeometryType.POINT
    points, pair = points[is_point], pair[is_point]
    spots = [
        zip(side.tolist(), shapely.line_locate_point(lines[side], points).tolist(), strict=True)
        for side in (one[pair], other[pair])
    ]
    return linked(roads, list(zip(*spots, strict=True)), "x")[0]


def connect_near_misses(roads: Sequence[Road], snap_m: float) -> list[Road]:
    """Links each dead end to the roads within `snap_m`, but not to the middle of a bridge or a tunnel."""
    lines, around, position = lines_of(roads), roads_at_nodes(roads), node_points(roads)
    nodes = list(around)
    loose = [_is_loose_end(node, roads, around, snap_m) for node in nodes]
    points = shapely.points([position[node] for node in nodes])
    reach_m = np.where(loose, snap_m, min(snap_m, TOUCH_M))
    links = []
    for number, index in shapely.STRtree(lines).query(points, "dwithin", reach_m).T.tolist():
        node, target = nodes[number], roads[index]
        own = around[node][0]
        source = (own, 0.0 if roads[own].start == node else lines[own].length)
        if node in target.ends:
            gap_m = np.hypot(*(target.points[0] - target.points[-1]))
            if loose[number] and gap_m <= snap_m < lines[own].length / 4:  # a ring that is not quite closed
                links.append((source, (own, lines[own].length - source[1])))
            continue
        at_m = lines[index].project(points[number])
        same_level = any(roads[arm].level == target.level for arm in around[node])
        at_its_end = min(at_m, lines[index].length - at_m) <= _SAME_CUT_M
        if same_level or (loose[number] and (target.level == 0 or at_its_end)):
            links.append((source, (index, at_m)))
    return linked(roads, links, "s")[0]


def _is_loose_end(node: str, roads: Sequence[Road], around: dict[str, list[int]], snap_m: float) -> bool:
    """A dead end, other than a stub that only overshoots a junction."""
    road = roads[around[node][0]]
    overshoots = road.length_km * 1000 < snap_m and any(len(around[end]) > 2 for end in road.ends)
    return len(around[node]) == 1 and not overshoots


def cut_at(roads: Sequence[Road], spots: Sequence[Spot], prefix: str) -> tuple[list[Road], dict[Spot, str]]:
    """The roads with a node at each spot, and those nodes. New ones' ids start with `prefix`."""
    cuts: dict[int, list[float]] = {}
    for index, at_m in sorted(set(spots)):
        cuts.setdefault(index, []).append(at_m)
    parts, node_at = [], {}
    for index, rest in enumerate(roads):
        done_m = 0.0
        for at_m in cuts.get(index, ()):
            if at_m - done_m >= along_m(rest.points)[-1] - _SAME_CUT_M:
                node_at[index, at_m] = rest.end
                continue
            if at_m - done_m > _SAME_CUT_M:
                part, rest = rest.cut(at_m - done_m, f"{prefix}{len(node_at)}")
                parts.append(part)
                done_m = at_m
            node_at[index, at_m] = rest.start
        parts.append(rest)
    return parts, node_at


def linked(
    roads: Sequence[Road], links: Sequence[tuple[Spot, Spot]], prefix: str
) -> tuple[list[Road], list[Road]]:
    """The roads with a link between each pair of spots, and those links."""
    parts, node_at = cut_at(roads, [spot for link in links for spot in link], prefix)
    position = node_points(parts)
    made: dict[frozenset[str], Road] = {}
    for source, target in links:
        start, end = node_at[source], node_at[target]
        if source[1] == 0:  # the link leads into the road, so that a one-way road can take it up
            start, end = end, start
        if start != end:
            points = np.array([position[start], position[end]])
            made.setdefault(frozenset((start, end)), _link(roads[source[0]], points, start, end))
    return [*parts, *made.values()], list(made.values())


def _link(like: Road, points: Floats, start: str, end: str) -> Road:
    return replace(like.part(points, 0, start, end), length_km=max(along_m(points)[-1], _SAME_CUT_M) / 1000)
