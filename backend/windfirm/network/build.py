"""From lines to a network of segments between junctions."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Literal

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.network.chains import join_chains
from windfirm.network.connecting import TOUCH_M, connect_crossings, connect_near_misses
from windfirm.network.contraction import merge_junctions
from windfirm.network.parallels import drop_duplicates, drop_repeated_lines
from windfirm.network.road import Dropped, Road, along_m, node_points, without_loops

# What a file says of its junctions: node ids; a shared vertex at each (OpenStreetMap); or nothing.
Junctions = Literal["nodes", "vertices", "unknown"]


def build_network(
    lines: Sequence[Road], junctions: Junctions, snap_m: float, join: bool = True
) -> tuple[list[Road], list[Dropped]]:
    """Given nodes are taken as they are. Without `join`, chains stay apart and so keep their ids."""
    if junctions == "nodes":
        roads, repeats = drop_duplicates(drawn_from_start(lines))
        return without_loops(roads), [Dropped(road, "duplicate") for road in repeats]

    def joined(roads: list[Road]) -> list[Road]:
        return join_chains(roads) if join else roads

    roads, repeats = drop_repeated_lines(lines)
    roads, overlaps = drop_duplicates(split_at_shared_vertices(roads, by_level=junctions == "unknown"))
    roads = joined(roads)
    if junctions == "unknown":
        roads = connect_crossings(roads)
    # With all junctions found, a bridge is just a stretch of its road.
    roads = [replace(road, level=0) for road in connect_near_misses(roads, snap_m)]
    roads = merge_junctions(joined(roads), max(snap_m, TOUCH_M))
    roads, late_overlaps = drop_duplicates(roads)
    dropped = [Dropped(road, "duplicate") for road in repeats]
    dropped += [Dropped(road, "overlap") for road in join_chains(overlaps) + late_overlaps]
    return with_numbered_nodes(joined(roads)), dropped


def with_numbered_nodes(roads: Sequence[Road]) -> list[Road]:
    number = {node: f"N{at}" for at, node in enumerate(node_points(roads), 1)}
    return [replace(road, start=number[road.start], end=number[road.end]) for road in roads]


_SAME_POINT_M = 0.001


def split_at_shared_vertices(roads: Sequence[Road], by_level: bool = True) -> list[Road]:
    """With `by_level`, roads that both run on through a vertex at different levels do not meet there."""
    sizes = np.array([len(road.points) for road in roads])
    line = np.repeat(np.arange(len(roads)), sizes)
    grid = np.round(np.vstack([road.points for road in roads]) / _SAME_POINT_M)
    node = np.unique(grid[:, 0] + 1j * grid[:, 1], return_inverse=True)[1]
    if by_level and any(road.level for road in roads):
        node = _apart_by_level(node, line, np.array([road.level for road in roads])[line])
    shared = np.bincount(node)[node] > 1
    parts = []
    for road, first in zip(roads, (sizes.cumsum() - sizes).tolist(), strict=True):
        last = len(road.points) - 1
        along = along_m(road.points)
        stops = [0, *(np.flatnonzero(shared[first + 1 : first + last]) + 1).tolist(), last]
        for a, b in pairwise(stops):
            start, end, span_m = str(node[first + a]), str(node[first + b]), float(along[b] - along[a])
            if start != end or span_m > 10 * _SAME_POINT_M:
                parts.append(road.part(road.points[a : b + 1], span_m / float(along[-1]), start, end))
    return without_loops(parts)


def _apart_by_level(node: Ints, line: Ints, level: Ints) -> Ints:
    """Every level that runs through a point, but for the lowest, gets a node of its own there."""
    follows = np.flatnonzero(line[1:] == line[:-1])
    arms = np.bincount(np.concatenate([follows, follows + 1]), minlength=len(node))
    groups, group = np.unique(np.column_stack([node, level]), axis=0, return_inverse=True)
    through = np.flatnonzero(np.bincount(group, arms) >= 2)
    upper = through[1:][groups[through[1:], 0] == groups[through[:-1], 0]]
    return np.where(np.isin(group, upper), node.max() + 1 + group, node)


def drawn_from_start(roads: Sequence[Road]) -> list[Road]:
    """Turns round the lines that run against their given nodes, as the other roads at those nodes show."""
    tips: dict[str, list[Floats]] = {}
    for road in roads:
        for node in road.ends:
            tips.setdefault(node, []).append(road.points[[0, -1]])

    def misfit_m(node: str, point: Floats) -> float:
        return np.linalg.norm(np.array(tips[node][:8]) - point, axis=2).min(axis=1).sum()

    def turned(road: Road) -> Road:
        first, last = road.points[[0, -1]]
        as_drawn = misfit_m(road.start, first) + misfit_m(road.end, last)
        if as_drawn and misfit_m(road.start, last) + misfit_m(road.end, first) < as_drawn / 2:
            return replace(road, points=road.points[::-1])
        return road

    return [turned(road) for road in roads]
