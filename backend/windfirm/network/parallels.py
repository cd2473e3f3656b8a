"""Roads that run between the same two nodes along the same way."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from windfirm.network.road import Road, sum_trees

_SAME_LINE_M = 2.0
_SAME_LENGTH = 0.05


def drop_repeated_lines(roads: Sequence[Road]) -> tuple[list[Road], list[Road]]:
    """Of lines with the very same vertices, in either order, keeps the first and returns the rest apart."""
    kept: dict[tuple[bytes, int], Road] = {}
    dropped = []
    for road in roads:
        key = min(road.points.tobytes(), road.points[::-1].tobytes()), road.level
        if key not in kept:
            kept[key] = road
            continue
        opposite = not np.array_equal(road.points, kept[key].points)
        kept[key], repeats = _as_one(kept[key], road, opposite)
        dropped += repeats
    return list(kept.values()), dropped


def drop_duplicates(roads: Sequence[Road]) -> tuple[list[Road], list[Road]]:
    """A road drawn twice counts once, and its two one-way directions become one two-way road."""

    def same(one: Road, other: Road) -> bool:
        slack_km = _SAME_LENGTH * one.length_km + _SAME_LINE_M / 1000
        return abs(one.length_km - other.length_km) <= slack_km and _gap_m(one, other) <= _SAME_LINE_M

    kept, dropped = [], []
    for road, *others in _bundles(roads, same):
        for other in others:
            road, repeats = _as_one(road, other, other.start != road.start)
            dropped += repeats
        kept.append(road)
    return kept, dropped


def merge_carriageways(roads: Sequence[Road], within_m: float) -> list[Road]:
    """Roads that keep this near each other become one, with the capacity and the trees of all."""
    merged = []
    for bundle in _bundles(roads, lambda one, other: _gap_m(one, other) <= within_m):
        main = min(bundle, key=lambda road: road.length_km / road.speed_kmh)
        if len(bundle) > 1:
            onward = sum(road.capacity for road in bundle if not road.oneway or road.start == main.start)
            back = sum(road.capacity for road in bundle if not road.oneway or road.start != main.start)
            capacity = (onward + back) / 2 if back else onward
            main = replace(main, capacity=capacity, oneway=not back, trees=sum_trees(r.trees for r in bundle))
        merged.append(main)
    return merged


def _as_one(first: Road, second: Road, opposite: bool) -> tuple[Road, list[Road]]:
    oneway = first.oneway and second.oneway and not opposite
    road = replace(first, oneway=oneway, name=first.name or second.name, ref=first.ref or second.ref)
    if first.oneway and second.oneway and opposite:
        speed_kmh, capacity = (first.speed_kmh + second.speed_kmh) / 2, (first.capacity + second.capacity) / 2
        return replace(road, speed_kmh=speed_kmh, capacity=capacity), []
    return road, [second]


def _bundles(roads: Sequence[Road], together: Callable[[Road, Road], bool]) -> Iterator[list[Road]]:
    between: dict[frozenset[str], list[list[Road]]] = {}
    for road in roads:
        bundles = between.setdefault(frozenset(road.ends), [])
        if bundle := next((bundle for bundle in bundles if together(bundle[0], road)), None):
            bundle.append(road)
        else:
            bundles.append([road])
    return (bundle for bundles in between.values() for bundle in bundles)


def _gap_m(one: Road, other: Road) -> float:
    return shapely.hausdorff_distance(shapely.linestrings(one.points), shapely.linestrings(other.points))
