"""Joining roads that follow one another with no junction between."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from windfirm.network.road import Road, roads_at_nodes, sum_trees, total_km

_Step = tuple[Road, bool]  # a road of a chain, and whether it points the chain's way
_LONGEST_JOINED_BRIDGE_KM = 0.25  # a longer bridge or tunnel is a segment of its own


def join_chains(roads: Sequence[Road], keep: Collection[str] = (), only_alike: bool = True) -> list[Road]:
    """Nodes in `keep` stay. With `only_alike`, so do those where traffic, species, level or size change."""
    through = {
        node: pair
        for node, pair in roads_at_nodes(roads).items()
        if len(pair) == 2 and node not in keep and (not only_alike or _alike(node, *(roads[i] for i in pair)))
    }
    used: set[int] = set()

    def follow(index: int, node: str) -> list[_Step]:
        steps = []
        while node in through and (index := sum(through[node]) - index) not in used:
            used.add(index)
            forward = roads[index].start == node
            steps.append((roads[index], forward))
            node = roads[index].end if forward else roads[index].start
        return steps

    joined = []
    for index, road in enumerate(roads):
        if index not in used:
            used.add(index)
            after = follow(index, road.end)
            before = [(part, not forward) for part, forward in reversed(follow(index, road.start))]
            joined += _join([*before, (road, True), *after])
    return joined


def _alike(node: str, one: Road, other: Road) -> bool:
    def character(road: Road) -> tuple[object, ...]:
        traffic = road.speed_kmh, road.capacity, road.oneway, road.bpr_b, road.bpr_power
        return traffic, road.level, road.setback_m, road.width_m

    is_short_bridge = any(road.bare and road.length_km <= _LONGEST_JOINED_BRIDGE_KM for road in (one, other))
    like_trees = is_short_bridge or (one.trees.keys(), one.bare) == (other.trees.keys(), other.bare)
    head_on = one.oneway and (one.end == node) == (other.end == node)
    return character(one) == character(other) and like_trees and not head_on


def _join(chain: Sequence[_Step]) -> list[Road]:
    """One road with the chain's length, free travel time and trees; or two, if the chain is a ring."""
    if len(chain) == 1:
        return [chain[0][0]]
    parts = [road if forward else road.reversed() for road, forward in chain]
    if parts[0].start == parts[-1].end:
        return _join(chain[: len(chain) // 2]) + _join(chain[len(chain) // 2 :])
    length_km = total_km(parts)
    road = replace(
        max(parts, key=lambda part: part.length_km),
        points=np.vstack([parts[0].points, *(part.points[1:] for part in parts[1:])]),
        length_km=length_km,
        speed_kmh=round(length_km / sum(part.length_km / part.speed_kmh for part in parts), 6),
        capacity=round(length_km / sum(part.length_km / part.capacity for part in parts), 6),
        trees=sum_trees(part.trees for part in parts),
        bare_share=sum(part.bare_share * part.length_km for part in parts) / length_km,
        name=max(parts, key=lambda part: (bool(part.name), part.length_km)).name,
        ref=max(parts, key=lambda part: (bool(part.ref), part.length_km)).ref,
        start=parts[0].start,
        end=parts[-1].end,
        oneway=all(part.oneway and forward for part, forward in chain),
    )
    return [road]
