"""A road while the network is being built."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, Self

import numpy as np
import shapely
from numpy.typing import NDArray

from windfirm.arrays import Floats
from windfirm.study.network import DEFAULT_SETBACK_M, DEFAULT_WIDTH_M

UNKNOWN_SPECIES = ""
AFLOAT = -99  # the level of a ferry, or of a connector: it meets nothing on its way
DropReason = Literal[
    "duplicate", "overlap", "no_length", "road_class", "no_road", "no_access", "small_piece", "minor_road"
]


@dataclass(frozen=True, eq=False)
class Road:
    points: Floats  # [vertex, (east, north)] in metres on a `Plane`
    length_km: float
    speed_kmh: float
    capacity: float
    trees: dict[str, float] = field(default_factory=dict)  # by species
    id: str = ""
    name: str = ""
    start: str = ""  # node ids; empty until the junctions are found
    end: str = ""
    oneway: bool = False
    level: int = 0  # above 0 on a bridge, below 0 in a tunnel
    bpr_b: float = 0.15
    bpr_power: float = 4
    road_class: str = ""
    ref: str = ""
    setback_m: float = DEFAULT_SETBACK_M
    width_m: float = DEFAULT_WIDTH_M
    bare_share: float = 0  # of its length, where no tree can stand: ferries, bridges, tunnels and connectors
    stray: bool = False  # on a piece that no zone joins

    @property
    def ends(self) -> tuple[str, str]:
        return self.start, self.end

    @property
    def bare(self) -> bool:
        return self.bare_share == 1

    def reversed(self) -> Self:
        return replace(self, points=self.points[::-1], start=self.end, end=self.start)

    def part(self, points: Floats, share: float, start: str, end: str) -> Self:
        """A stretch of this road, with its share of the length and the trees."""
        trees = {species: count * share for species, count in self.trees.items()}
        return replace(
            self, points=points, length_km=self.length_km * share, trees=trees, start=start, end=end
        )

    def cut(self, at_m: float, node: str) -> tuple[Self, Self]:
        along = along_m(self.points)
        point = [np.interp(at_m, along, self.points[:, axis]) for axis in (0, 1)]
        share = at_m / along[-1]
        return (
            self.part(np.vstack([self.points[along < at_m], point]), share, self.start, node),
            self.part(np.vstack([point, self.points[along > at_m]]), 1 - share, node, self.end),
        )


@dataclass(frozen=True)
class Dropped:
    road: Road
    reason: DropReason


def along_m(points: Floats) -> Floats:
    """The distance of each vertex from the first, along the line."""
    steps = points[1:] - points[:-1]
    return np.concatenate([[0], np.hypot(steps[:, 0], steps[:, 1]).cumsum()])


def total_km(roads: Iterable[Road]) -> float:
    return sum(road.length_km for road in roads)


def sum_trees(stands: Iterable[dict[str, float]]) -> dict[str, float]:
    total: dict[str, float] = defaultdict(float)
    for stand in stands:
        for species, count in stand.items():
            total[species] += count
    return dict(total)


def roads_at_nodes(roads: Sequence[Road]) -> dict[str, list[int]]:
    at: dict[str, list[int]] = defaultdict(list)
    for index, road in enumerate(roads):
        at[road.start].append(index)
        at[road.end].append(index)
    return dict(at)


def node_points(roads: Iterable[Road]) -> dict[str, Floats]:
    return {node: road.points[end] for road in roads for node, end in ((road.start, 0), (road.end, -1))}


def without_loops(roads: Iterable[Road]) -> list[Road]:
    """A road that ends where it starts becomes two."""
    return [
        part
        for index, road in enumerate(roads)
        for part in (
            road.cut(along_m(road.points)[-1] / 2, f"{road.start}~{index}")
            if road.start == road.end
            else [road]
        )
    ]


def lines_of(roads: Sequence[Road]) -> NDArray[Any]:
    """The roads as an array of shapely lines."""
    owner = np.repeat(np.arange(len(roads)), [len(road.points) for road in roads])
    return shapely.linestrings(np.vstack([road.points for road in roads]), indices=owner)
