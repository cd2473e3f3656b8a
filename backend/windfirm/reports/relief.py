"""Shaded relief around a study, as a picture to lay over the land of a Web Mercator map."""

import io
from dataclasses import dataclass

import numpy as np
import shapely
from matplotlib.image import imsave
from rasterio.features import rasterize
from scipy.ndimage import gaussian_filter, map_coordinates

from windfirm.arrays import Floats
from windfirm.hazard.land import land_within
from windfirm.hazard.world_terrain import HEIGHT_STEP_M, WORLD_CELLS_PER_DEGREE, world_cells
from windfirm.study.geometry import KM_PER_DEGREE, Bounds, grown
from windfirm.study.terrain import Raster

_LONGER_SIDE_PX = 1500
_MARGIN_SHARE = 1.0  # of the study's longer side
_LEAST_MARGIN_KM = 10.0
_FADING_SHARE = 0.1  # of the picture's side
_SHADOW, _LIGHT = (74, 84, 70), (255, 255, 252)
_DARKEST, _LIGHTEST = 0.42, 2.0  # white shows far less on pale land
_STEPS = 40  # few opacities make a small file
_HIGH_GROUND_M = 1200


@dataclass(frozen=True)
class Relief:
    bounds: Bounds
    png: bytes


def shaded_relief(around: Bounds, elevation: Raster | None) -> Relief:
    """Lit from the north-west, and darker with height. It is clear over water, and fades at its edges."""
    size_km = KM_PER_DEGREE * max(around[2] - around[0], around[3] - around[1])
    west, south, east, north = bounds = grown(around, max(_MARGIN_SHARE * size_km, _LEAST_MARGIN_KM))
    top, bottom = _mercator(np.array([north, south]))
    pixel = max(east - west, top - bottom) / _LONGER_SIDE_PX
    x, y = (_centres(first, last, pixel) for first, last in ((west, east), (top, bottom)))
    lat = np.degrees(np.arctan(np.sinh(np.radians(y))))
    pixel_km = pixel * KM_PER_DEGREE * np.cos(np.radians(lat))[:, None]
    shade = _shade(_world_height_m(x, lat), pixel_km, WORLD_CELLS_PER_DEGREE["height"], pixel)
    if elevation:
        own = elevation.at(*np.meshgrid(x, lat))
        blur = max(0.5 / elevation.cells_per_degree / pixel, 0.6)
        known = gaussian_filter(np.isfinite(own).astype(np.float64), blur)
        height_m = gaussian_filter(np.nan_to_num(own), blur) / np.maximum(known, 1e-9)
        own_shade = _shade(height_m, pixel_km, elevation.cells_per_degree, pixel)
        shade = np.where(np.isfinite(own), own_shade, shade)
    shade *= _fading(len(y))[:, None] * _fading(len(x)) * _is_land(bounds, (len(y), len(x)))
    opacity = np.round(np.abs(shade) * _STEPS) * (255 / _STEPS)
    colours = np.where((shade < 0)[..., None] & (opacity > 0)[..., None], _LIGHT, _SHADOW)
    png = io.BytesIO()
    imsave(
        png, np.dstack([colours, opacity]).astype(np.uint8), format="png", metadata={"Software": "Windfirm"}
    )
    return Relief(bounds, png.getvalue())


def _mercator(lat: Floats) -> Floats:
    """In degrees of longitude."""
    return np.degrees(np.arcsinh(np.tan(np.radians(lat))))


def _centres(first: float, last: float, pixel: float) -> Floats:
    count = max(round(abs(last - first) / pixel), 2)
    return first + (np.arange(count) + 0.5) * (last - first) / count


def _world_height_m(lon: Floats, lat: Floats) -> Floats:
    """By a spline, since the slopes of flat facets would show the layer's cells."""
    per_degree = WORLD_CELLS_PER_DEGREE["height"]
    row, column = -lat * per_degree - 0.5, lon * per_degree - 0.5
    rows, columns = (np.arange(int(at[0]) - 3, int(at[-1]) + 4) for at in (row, column))
    cells = world_cells("height", rows, columns) * float(HEIGHT_STEP_M)
    at = np.meshgrid(row - rows[0], column - columns[0], indexing="ij")
    return map_coordinates(cells, at, order=3, mode="nearest").clip(min=0)


def _shade(height_m: Floats, pixel_km: Floats, cells_per_degree: int, pixel: float) -> Floats:
    """From -1, lit, to 1, dark. Slopes are steepened, the more so where coarse cells flatten them."""
    cell_km = KM_PER_DEGREE * max(1 / cells_per_degree, pixel)
    rise_to_south, rise_to_east = np.gradient(height_m)
    away_from_light = -(rise_to_south + rise_to_east) / (1000 * pixel_km)
    slope = np.tanh(4 * np.sqrt(cell_km) * away_from_light)
    dark = 0.75 * slope + 0.55 * np.tanh(height_m / _HIGH_GROUND_M)
    return np.where(dark > 0, _DARKEST * dark, _LIGHTEST * dark).clip(-1, 1)


def _fading(count: int) -> Floats:
    along = np.linspace(0, 1, count)
    return np.minimum(np.minimum(along, 1 - along) / _FADING_SHARE, 1)


def _is_land(bounds: Bounds, shape: tuple[int, int]) -> np.ndarray:
    """By the outline that the map draws."""
    west, south, east, north = bounds
    top, bottom = _mercator(np.array([north, south]))

    def to_pixels(points: Floats) -> Floats:
        across, down = (points[:, 0] - west) / (east - west), (top - _mercator(points[:, 1])) / (top - bottom)
        return np.column_stack([across * shape[1], down * shape[0]])

    land = shapely.transform(land_within(bounds), to_pixels)
    return np.zeros(shape) if land.is_empty else rasterize([land], shape)
