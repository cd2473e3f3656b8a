"""Which pieces of a network people travel on: the long ones, and those of islands."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from windfirm.arrays import Floats, Ints
from windfirm.network.graph import pieces
from windfirm.network.road import Road, lines_of, total_km
from windfirm.study.geometry import MetreGrid

_SMALL_PIECE_SHARE = 0.03  # of the longest
_MOST_LONG_PIECES = 12
_REMOTE_M = 10_000  # a piece this far from the others serves people of its own, island or not


class LandMasses:
    def __init__(self, land: shapely.MultiPolygon, plane: MetreGrid) -> None:
        self._masses = shapely.get_parts(shapely.transform(land, plane.metres))
        shapely.prepare(self._masses)
        self._tree = shapely.STRtree(self._masses)

    def of(self, points: Floats) -> Ints:
        """The nearest, since the outline is coarse and coast roads often lie outside it."""
        mass, places = np.zeros(len(points), dtype=np.int64), shapely.points(points)
        if len(self._masses) > 1:
            place, nearest = self._tree.query_nearest(places, all_matches=False)
            mass[place] = nearest
        return mass


def with_strays_marked(roads: Sequence[Road], land: LandMasses | None) -> list[Road]:
    """A stray is a short piece beside a longer one: in truth they are joined by roads that the file lacks.

    It keeps its trees, but no zone or hospital joins it. With no `land`, every short piece is a stray.
    """
    found = pieces(roads)
    shortest_km = _SMALL_PIECE_SHARE * total_km(found[0])
    long = sum(total_km(piece) >= shortest_km for piece in found[:_MOST_LONG_PIECES])
    served = [road for piece in found[:long] for road in piece]
    if land is not None and long < len(found):
        tree = shapely.STRtree(lines_of(served))
        for piece in found[long:]:
            shortest = _shortest_way(lines_of(piece), tree)
            here, there = land.of(shapely.get_coordinates(shortest))
            if here != there or shortest.length > _REMOTE_M:
                served += piece
                tree = shapely.STRtree(lines_of(served))
    kept = set(served)
    return [road if road in kept else replace(road, stray=True) for road in roads]


def _shortest_way(lines: np.ndarray, others: shapely.STRtree) -> shapely.LineString:
    (line, other), gap_m = others.query_nearest(lines, return_distance=True, all_matches=False)
    return shapely.shortest_line(lines[line[gap_m.argmin()]], others.geometries[other[gap_m.argmin()]])
