"""The world's land outline (Natural Earth, 1:10 million), which `scripts/make_world_land.py` bundles."""

from functools import cache
from pathlib import Path

import numpy as np
import shapely
from shapely.affinity import translate

from windfirm.study.geometry import Bounds

LAND_FILE = Path(__file__).parents[1] / "data" / "world" / "land.npz"
STEPS_PER_DEGREE = 1000


def land_within(bounds: Bounds) -> shapely.MultiPolygon:
    """The land inside (west, south, east, north).

    Across the 180th meridian, give a west below -180, an east above 180, or an east less than the west.
    Longitudes of the result run on from the west without a jump.
    """
    west, south, east, north = bounds
    if east < west:
        east += 360
    pieces = []
    for turn in range(int((west + 180) // 360), int((east + 180) // 360) + 1):
        window = shapely.box(west - 360 * turn, south, east - 360 * turn, north)
        near = _polygons()[shapely.intersects(shapely.envelope(_polygons()), window)]
        pieces.append(translate(_areas(shapely.intersection(near, window)), 360 * turn))
    return pieces[0] if len(pieces) == 1 else _areas(shapely.union_all(pieces))


def _areas(geometries: np.ndarray | shapely.Geometry) -> shapely.MultiPolygon:
    parts = shapely.get_parts(geometries)
    return shapely.MultiPolygon(list(parts[shapely.area(parts) > 0]))


@cache
def _polygons() -> np.ndarray:
    with np.load(LAND_FILE) as stored:
        points = stored["moves"].cumsum(axis=1).T / STEPS_PER_DEGREE
        offsets = stored["ring_start"], stored["polygon_start"]
    return shapely.from_ragged_array(shapely.GeometryType.POLYGON, np.ascontiguousarray(points), offsets)
