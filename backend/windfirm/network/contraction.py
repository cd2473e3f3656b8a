"""Merging junctions that lie close together."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from windfirm.arrays import Floats
from windfirm.network.road import Road, along_m, node_points, roads_at_nodes, sum_trees, without_loops

_LOOP_RADII = 4  # a loop longer than this many radii is a road of its own, not part of a junction


def merge_junctions(roads: Sequence[Road], radius_m: float, keep: Collection[str] = ()) -> list[Road]:
    """Ends of roads shorter than `radius_m` become one node, and their trees pass to the roads around.

    No merged junction is wider than twice the radius, and nodes in `keep` neither move nor merge.
    """
    points = node_points(roads)
    centre_of = _centres(roads, points, radius_m, keep)
    kept: list[Road] = []
    inside: dict[str, list[Road]] = {}
    for road in roads:
        start, end = centre_of.get(road.start, road.start), centre_of.get(road.end, road.end)
        if start == end and min(road.length_km * 1000, along_m(road.points)[-1]) <= _LOOP_RADII * radius_m:
            inside.setdefault(start, []).append(road)
        else:
            kept.append(road if (start, end) == road.ends else _moved(road, start, end, points))
    around = roads_at_nodes(kept)
    for node, absorbed in inside.items():
        if node not in around:  # the whole piece is this small
            kept += absorbed
            continue
        trees = sum_trees(road.trees for road in absorbed)
        heirs = [index for index in around[node] if not kept[index].bare] or around[node]
        for index in heirs:
            share = {species: count / len(heirs) for species, count in trees.items()}
            kept[index] = replace(kept[index], trees=sum_trees([kept[index].trees, share]))
    return without_loops(kept)


def _centres(
    roads: Sequence[Road], points: dict[str, Floats], radius_m: float, keep: Collection[str]
) -> dict[str, str]:
    cluster_of: dict[str, list[str]] = {}
    for road in sorted(
        (road for road in roads if road.length_km * 1000 < radius_m), key=lambda r: r.length_km
    ):
        one, other = (cluster_of.get(node, [node]) for node in road.ends)
        if one is other:
            continue
        both = one + other
        width_m = np.hypot(*np.ptp([points[node] for node in both], axis=0))
        if width_m <= 2 * radius_m and sum(node in keep for node in both) < 2:
            cluster_of |= dict.fromkeys(both, both)
    around = roads_at_nodes(roads)
    centre_of: dict[str, str] = {}
    for cluster in {members[0]: members for members in cluster_of.values()}.values():
        middle = np.mean([points[node] for node in cluster], axis=0)
        merit = [(n in keep, len(around[n]) > 1, -float(np.hypot(*(points[n] - middle))), n) for n in cluster]
        centre_of |= dict.fromkeys(cluster, max(merit)[-1])
    return centre_of


def _moved(road: Road, start: str, end: str, points: dict[str, Floats]) -> Road:
    line = _starting_at(_starting_at(road.points, points[start])[::-1], points[end])[::-1]
    before_m, after_m = along_m(road.points)[-1], along_m(line)[-1]
    stretch = after_m / before_m if before_m and after_m else 1
    return replace(road, points=line, length_km=road.length_km * stretch, start=start, end=end)


def _starting_at(line: Floats, point: Floats) -> Floats:
    """Skips the vertices that would make the line double back."""
    distance = np.hypot(*(line - point).T)
    first = 1
    while first < len(line) - 1 and distance[first] <= distance[0]:
        first += 1
    return np.vstack([point, line[first:]])
