"""Coordinate systems: anything that PROJ knows, and the shifted GCJ-02 of Chinese web maps."""

import re
from dataclasses import replace

import numpy as np
import shapely
from pyproj import CRS, Transformer
from pyproj.exceptions import ProjError

from windfirm.arrays import Floats
from windfirm.errors import InputError, Problem
from windfirm.io.layers.layer import Layer

_REMEDY = "Give its coordinate system (--crs), as in EPSG:32649, or save it in WGS 84"
# PROJ would open the grid or the definition that these name.
_NAMES_A_FILE = re.compile(
    r"""PARAMETERFILE | PROJ4_GRIDS | GEOIDMODEL | \{  # WKT, and PROJJSON with any of those
    | (grids|file|model) \s* = (?! @null ([\s"]|$) ) | init \s* = (?! epsg:\d )""",
    re.I | re.X,
)
_KRASOVSKY_AXIS_M = 6378245.0
_KRASOVSKY_ECCENTRICITY_SQUARED = 0.00669342162296594323


def to_wgs84(layer: Layer, crs: str | None = None) -> Layer:
    """`crs` overrides what the file declares. With neither, coordinates must be degrees."""
    crs = crs or layer.crs
    points, feature = shapely.get_coordinates(layer.geometries, return_index=True)
    points = in_degrees(points, crs, layer.name)
    _check_degrees(layer, points, feature, crs)
    points[:, 0] = np.where(np.abs(points[:, 0]) > 180, (points[:, 0] + 180) % 360 - 180, points[:, 0])
    geometries = shapely.set_coordinates(shapely.force_2d(layer.geometries), points)
    return replace(layer, geometries=geometries, crs=crs)


def in_degrees(points: Floats, crs: str | None, file: str) -> Floats:
    """In WGS 84. A point that does not fit the coordinate system comes out off the globe."""
    if crs and re.fullmatch(r"gcj[-_ ]?02", crs, re.I):
        is_on_globe = (np.abs(points) <= (360, 90)).all(axis=1, keepdims=True)
        return np.where(is_on_globe, gcj02_to_wgs84(np.where(is_on_globe, points, 0)), points)
    return _transform(points, crs, file) if crs else points


def _transform(points: Floats, crs: str, file: str) -> Floats:
    if _NAMES_A_FILE.search(crs):
        raise InputError(
            Problem(file, "its coordinate system is in a form that can refer to other files", _REMEDY)
        )
    try:
        source = CRS.from_user_input(f"EPSG:{crs}" if crs.isdecimal() else crs)
        if source.name.startswith("Undefined"):  # how a GeoPackage says that it has none
            return points
        transformer = Transformer.from_crs(source, "OGC:CRS84", always_xy=True)
        return np.column_stack(transformer.transform(points[:, 0].tolist(), points[:, 1].tolist()))
    except (ProjError, ValueError):
        raise InputError(Problem(file, f"the coordinate system '{crs[:60]}' is unknown", _REMEDY)) from None


def _check_degrees(layer: Layer, points: Floats, feature: np.ndarray, crs: str | None) -> None:
    wrong = ~((np.abs(points[:, 0]) <= 360) & (np.abs(points[:, 1]) <= 90))
    if not wrong.any():
        return
    if wrong.mean() < 0.5:
        cause, remedy = "it has a coordinate that is not on the globe", "Redraw it, or delete it"
        raise InputError(*(Problem(layer.place(i), cause, remedy) for i in np.unique(feature[wrong])))
    if (np.abs(points) <= (90, 360)).all():
        remedy = "Put the longitude first, or give the file's coordinate system (--crs)"
        raise InputError(Problem(layer.name, "its latitudes seem to come before its longitudes", remedy))
    cause = (
        "do not fit its coordinate system" if crs else "are not degrees, and it names no coordinate system"
    )
    raise InputError(Problem(layer.name, f"its coordinates {cause}", _REMEDY))


def gcj02_to_wgs84(points: Floats) -> Floats:
    """Inverts the shift by iteration, to under a millimetre."""
    true = points
    for _ in range(4):
        true = points - _gcj02_shift(true)
    return true


def _gcj02_shift(points: Floats) -> Floats:
    x, y = points[:, 0] - 105, points[:, 1] - 35

    def waves(value: Floats, *terms: tuple[float, float]) -> Floats:
        return 2 / 3 * np.sum([size * np.sin(np.pi * value * rate) for size, rate in terms], axis=0)

    ripple, root = waves(x, (20, 6), (20, 2)), np.sqrt(np.abs(x))
    east_m = 300 + x + 2 * y + 0.1 * x * x + 0.1 * x * y + 0.1 * root + ripple
    east_m += waves(x, (20, 1), (40, 1 / 3), (150, 1 / 12), (300, 1 / 30))
    north_m = -100 + 2 * x + 3 * y + 0.2 * y * y + 0.1 * x * y + 0.2 * root + ripple
    north_m += waves(y, (20, 1), (40, 1 / 3), (160, 1 / 12), (320, 1 / 30))
    lat = np.radians(points[:, 1])
    squash = 1 - _KRASOVSKY_ECCENTRICITY_SQUARED * np.sin(lat) ** 2
    parallel_m = _KRASOVSKY_AXIS_M / np.sqrt(squash) * np.cos(lat)
    meridian_m = _KRASOVSKY_AXIS_M * (1 - _KRASOVSKY_ECCENTRICITY_SQUARED) / squash**1.5
    return np.degrees(np.column_stack([east_m / parallel_m, north_m / meridian_m]))
