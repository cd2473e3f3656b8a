"""Geometry as the store keeps it, within ±180° of longitude, and the query for a bounding box."""

import math
from typing import Any

import numpy as np
import shapely
from sqlalchemy import ColumnElement, func, or_
from sqlalchemy.orm import Session

from windfirm.arrays import Floats
from windfirm.store.columns import WGS84
from windfirm.study.geometry import Bounds


def line_shape(points: Floats) -> shapely.MultiLineString:
    """A line of (lon, lat), cut where it crosses the antimeridian, as RFC 7946 asks."""
    if len(points) == 1:
        points = np.repeat(points, 2, axis=0)
    if np.ptp(points[:, 0]) <= 180 and np.abs(points[:, 0]).max() <= 180:
        return shapely.multilinestrings([shapely.linestrings(points)])
    lons, lats = np.unwrap(points[:, 0], period=360).tolist(), points[:, 1].tolist()
    turn = _turn(lons[0])
    parts = [[(lons[0] - 360 * turn, lats[0])]]
    for lon0, lat0, lon1, lat1 in zip(lons, lats, lons[1:], lats[1:], strict=False):
        if _turn(lon1) != turn:
            edge = math.copysign(180, lon1 - lon0)
            lat = lat0 + (lat1 - lat0) * (edge + 360 * turn - lon0) / (lon1 - lon0)
            parts[-1].append((edge, lat))
            parts.append([(-edge, lat)])
            turn = _turn(lon1)
        parts[-1].append((lon1 - 360 * turn, lat1))
    return shapely.MultiLineString([part for part in parts if len(set(part)) > 1] or parts[:1])


def _turn(lon: float) -> int:
    return math.floor((lon + 180) / 360)


def meets_box(session: Session, geom: Any, box: Bounds) -> ColumnElement[bool]:
    """Whether a geometry column touches a box. A box whose west exceeds its east spans the antimeridian."""
    west, south, east, north = box
    spans = [(west, east)] if west <= east else [(west, 180), (-180, east)]
    boxes = [(left, south, right, north) for left, right in spans]
    connection = session.connection()
    if connection.dialect.name == "postgresql":
        shapes = [func.ST_GeomFromText(_box_shape(*box).wkt, WGS84) for box in boxes]
        return or_(*(geom.op("&&")(shape) & func.ST_Intersects(geom, shape) for shape in shapes))
    if not connection.info.get("meets_box"):
        connection.connection.create_function("meets_box", 5, _meets_box, deterministic=True)
        connection.info["meets_box"] = True
    return or_(*(func.meets_box(geom, *box) == 1 for box in boxes))


def _box_shape(west: float, south: float, east: float, north: float) -> shapely.Geometry:
    """A box without width or height is no valid polygon, so it becomes a line or a point."""
    return shapely.box(west, south, east, north).convex_hull


def _meets_box(wkb: bytes, *box: float) -> bool:
    return bool(shapely.from_wkb(wkb).intersects(_box_shape(*box)))
