"""GeoTIFFs of elevation and land cover, in any coordinate system, as a `Terrain` around some places.

GDAL warps the part that matters onto cells of longitude and latitude, a window at a time, so the rest of a
file may be of any size. What is written reads back cell for cell.
"""

import math
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from windfirm.arrays import Floats
from windfirm.errors import InputError, Problem
from windfirm.hazard.ground import ground_within
from windfirm.io.land_cover import IGBP, igbp_codes
from windfirm.study.geometry import Bounds, grown, lon_near
from windfirm.study.limits import MAX_RASTER_BLOCK_CELLS, MAX_RASTER_CELLS
from windfirm.study.terrain import CELLS_PER_DEGREE, NO_DATA, REACH_KM, Raster, Terrain

RASTER_SUFFIXES = (".tif", ".tiff")
RASTER_STEMS = ("elevation", "land_cover")
ELEVATION_FILE, LAND_COVER_FILE = (f"{stem}.tif" for stem in RASTER_STEMS)
NEEDS_LOCAL_WIND = "Elevation and land cover change no wind until local_wind = true is set under [hazard]."

_MOST_FINER = 10  # cells of 3 arc seconds, or about 90 m
_MOST_CELLS = 8_000_000
_HIGHEST_M = 9000
_USUAL_MARKS_OF_NO_DATA = (-9999, -32767, -32768, -99999, 32767, 65535)
_METRES_IN = {"ft": 0.3048, "feet": 0.3048, "foot": 0.3048, "us survey foot": 0.3048006, "km": 1000.0}
_CELLS_TO_COMPARE = 900
_LEGEND_TAG = "LEGEND"

Dataset = Any  # rasterio's; it is slow to import, and most studies have no raster


def read_terrain(
    elevation: Path | None, land_cover: Path | None, lon: Floats, lat: Floats, what: str = "roads"
) -> tuple[Terrain, list[str]]:
    """With warnings. `what` names the places in messages. The faults of both files are raised at once."""
    notes: list[str] = []
    problems: list[Problem] = []
    layers: list[Raster | None] = []
    for path, read in ((elevation, _read_elevation), (land_cover, _read_land_cover)):
        try:
            layers.append(_read_layer(path, read, lon, lat, what, notes) if path else None)
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
    return Terrain(*layers), notes


def raster_bytes(raster: Raster, is_land_cover: bool = False) -> bytes:
    from rasterio import MemoryFile

    height, width = raster.values.shape
    shape = {"height": height, "width": width, "count": 1, "dtype": "int16", "nodata": NO_DATA}
    layout = {"driver": "GTiff", "compress": "deflate", "predictor": 2, "tiled": True}
    with MemoryFile() as memory:
        with memory.open(crs="EPSG:4326", transform=_transform(raster), **shape, **layout) as file:
            file.write(raster.values, 1)
            if is_land_cover:
                file.update_tags(**{_LEGEND_TAG: IGBP})
        return bytes(memory.read())


def _read_layer(path: Path, read: Any, lon: Floats, lat: Floats, what: str, notes: list[str]) -> Raster:
    with _opened(path) as source:
        grid = _grid_around(source, lon, lat, path.name, what)
        values = read(source, grid, path.name, notes)
    raster = replace(grid, values=np.nan_to_num(values.round(), nan=NO_DATA).astype(np.int16))
    lacking = np.isnan(raster.at(lon, lat))
    if lacking.all():
        remedy = "Give a raster that covers them, or check its no-data value"
        raise InputError(Problem(path.name, f"it has no data under the {what}", remedy))
    holes = _holes_on_land(raster)
    gaps = [f"does not cover {max(lacking.mean(), 0.01):.0%} of the {what}"] * bool(lacking.any())
    gaps += [f"has holes on land ({holes:,} cell{'s' * (holes > 1)} of no data)"] * bool(holes)
    if gaps:
        notes.append(f"{path.name} {', and '.join(gaps)}. The coarser world layer stands in there.")
    if read is _read_elevation:
        _compare_with_the_world(raster, path.name, notes)
    return raster


@contextmanager
def _opened(path: Path) -> Iterator[Dataset]:
    """As a GeoTIFF alone, and with no files beside it: other formats can point to any file or address."""
    import rasterio
    from rasterio._err import CPLE_BaseError

    if not path.is_file():
        raise InputError(Problem(str(path), "there is no such file", "Give a GeoTIFF"))
    alone = rasterio.Env(GDAL_DISABLE_READDIR_ON_OPEN="EMPTY_DIR", GDAL_PAM_ENABLED="NO")
    try:
        with alone, warnings.catch_warnings():
            warnings.simplefilter("ignore", rasterio.errors.NotGeoreferencedWarning)
            with rasterio.open(path.resolve(), driver="GTiff") as source:
                if not source.crs or source.transform.is_identity:
                    remedy = "Save it from your GIS as a GeoTIFF with its coordinate system"
                    raise InputError(Problem(path.name, "it has no coordinate system", remedy))
                if source.count != 1:
                    cause = f"it has {source.count} bands, as a picture of a map has"
                    raise InputError(Problem(path.name, cause, "Give one band, of heights or of class codes"))
                yield source
    except (rasterio.errors.RasterioError, rasterio.errors.CRSError, CPLE_BaseError) as error:
        remedy = "Save it again from your GIS, as a GeoTIFF with its coordinate system"
        raise InputError(Problem(path.name, "it is not a GeoTIFF, or is damaged", remedy)) from error


def _grid_around(source: Dataset, lon: Floats, lat: Floats, name: str, what: str) -> Raster:
    """Empty cells over the part of the source that bears on the places."""
    from rasterio.warp import transform_bounds

    left, bottom, right, top = source.bounds
    west, south, east, north = transform_bounds(
        source.crs, "EPSG:4326", left, min(bottom, top), right, max(bottom, top)
    )
    east += 360 * (east < west)
    near_lon = lon_near(lon, (west + east) / 2) if math.isfinite(west + east) else lon
    inside = (near_lon >= west) & (near_lon <= east) & (lat >= south) & (lat <= north)
    if not inside.any() or not math.isfinite(west + south + east + north):
        cause = (
            f"it misses the {what}: it covers longitudes {west:.2f} to {east:.2f} and latitudes {south:.2f}"
            f" to {north:.2f}, and they lie around {np.median(lon):.2f}, {np.median(lat):.2f}"
        )
        raise InputError(
            Problem(name, cause, "Give a raster that covers them, or mend its coordinate system")
        )
    x, y = near_lon[inside], lat[inside]
    wanted = grown((x.min(), y.min(), x.max(), y.max()), REACH_KM)
    first_column, first_row, last_column, last_row = _cell_edges(
        (max(west, wanted[0]), max(south, wanted[1]), min(east, wanted[2]), min(north, wanted[3]))
    )
    rows, columns = max(last_row - first_row, 1), max(last_column - first_column, 1)
    if rows * columns > 4 * _MOST_CELLS:
        raise InputError(
            Problem(name, f"the {what} span too much of the world for it", "Take one coast at a time")
        )
    own_cell = math.sqrt((east - west) * (north - south) / (source.width * source.height))
    _require_within_limits(source, rows * columns / (CELLS_PER_DEGREE * own_cell) ** 2, name, what)
    finer = round(1 / CELLS_PER_DEGREE / own_cell)
    finer = max(min(finer, _MOST_FINER, math.isqrt(_MOST_CELLS // (rows * columns))), 1)
    values = np.empty((rows * finer, columns * finer), np.int16)
    return Raster(CELLS_PER_DEGREE * finer, first_row * finer, first_column * finer, values)


def _require_within_limits(source: Dataset, cells_to_read: float, name: str, what: str) -> None:
    """A file of a few kilobytes can claim any number of cells, and GDAL unpacks a whole block at once."""
    cells = min(cells_to_read, source.width * source.height)
    if cells > MAX_RASTER_CELLS:
        cause = f"it has {cells:,.0f} cells near the {what}, over the limit of {MAX_RASTER_CELLS:,}"
        raise InputError(Problem(name, cause, "Resample it to cells of 30 to 90 m, which loses nothing here"))
    if (block := math.prod(source.block_shapes[0])) > MAX_RASTER_BLOCK_CELLS:
        cause = f"it is stored in blocks of {block:,} cells, over the limit of {MAX_RASTER_BLOCK_CELLS:,}"
        raise InputError(Problem(name, cause, "Save it again with tiles (in GDAL, -co TILED=YES)"))


def _cell_edges(bounds: Bounds) -> tuple[int, int, int, int]:
    """West, north, east and south, rounded outward."""
    west, south, east, north = (round(edge * CELLS_PER_DEGREE, 6) for edge in bounds)
    return math.floor(west), math.floor(-north), math.ceil(east), math.ceil(-south)


def _transform(raster: Raster) -> Any:
    from rasterio import Affine

    cell = 1 / raster.cells_per_degree
    return Affine(cell, 0, raster.first_column * cell, 0, -cell, -raster.first_row * cell)


def _warped(source: Dataset, grid: Raster, method: str, no_data: float | None) -> np.ndarray:
    """NaN where the source has no data."""
    import rasterio
    from rasterio.warp import Resampling, reproject

    values = np.full(grid.values.shape, np.nan, np.float32)
    reproject(
        rasterio.band(source, 1),
        values,
        src_nodata=no_data,
        dst_transform=_transform(grid),
        dst_crs="EPSG:4326",
        dst_nodata=np.nan,
        resampling=Resampling[method],
    )
    return values


def _has_the_same_cells(source: Dataset, grid: Raster) -> bool:
    return bool(source.crs.is_geographic and np.allclose(np.array(source.res) * grid.cells_per_degree, 1))


def _read_elevation(source: Dataset, grid: Raster, name: str, notes: list[str]) -> np.ndarray:
    """Metres. The sea's bed counts as its surface."""
    values, no_data = _warped(source, grid, "nearest", source.nodata), source.nodata
    marks = np.isin(values, _USUAL_MARKS_OF_NO_DATA) | (np.abs(values) > 1e30)
    if marks.any():
        no_data = float(values[marks][0])
        notes.append(f"{name} does not declare {no_data:g} as its no-data value, but it is taken for that.")
    holes = marks | np.isnan(values)
    if not _has_the_same_cells(source, grid):
        smooth = _warped(source, grid, "bilinear", no_data)
        values = np.where(np.abs(smooth) < 1e30, smooth, values)
    unit = _METRES_IN.get((source.units[0] or "").casefold(), 1.0)
    values = (np.where(holes, np.nan, values) * source.scales[0] + source.offsets[0]) * unit
    if (values > _HIGHEST_M).any():
        cause = f"its heights reach {np.nanmax(values):,.0f}, so they are not in metres"
        raise InputError(Problem(name, cause, "Convert them to metres; from feet, multiply by 0.3048"))
    return values.clip(min=0)


def _read_land_cover(source: Dataset, grid: Raster, name: str, notes: list[str]) -> np.ndarray:
    method = "nearest" if _has_the_same_cells(source, grid) else "mode"
    codes = _warped(source, grid, method, source.nodata)
    return igbp_codes(codes, source.tags().get(_LEGEND_TAG), name, notes)


def _bounds(raster: Raster) -> Bounds:
    """Through the outermost cells, so that `ground_within` gives the same area."""
    rows, columns = raster.values.shape
    west, north = raster.first_column + 0.5, -raster.first_row - 0.5
    edges = np.array([west, north - rows + 1, west + columns - 1, north]) / raster.cells_per_degree
    return edges[0], edges[1], edges[2], edges[3]


def _holes_on_land(raster: Raster) -> int:
    """Cells with no data that cells with data enclose. The sea and the edges of a raster often have none."""
    from scipy.ndimage import binary_fill_holes

    known = raster.values != NO_DATA
    if known.all():
        return 0
    finer = raster.cells_per_degree // CELLS_PER_DEGREE
    rows, columns = np.nonzero(binary_fill_holes(known) & ~known)
    return int(ground_within(_bounds(raster)).is_land[rows // finer, columns // finer].sum())


def _compare_with_the_world(elevation: Raster, name: str, notes: list[str]) -> None:
    """Heights in feet or kilometres follow the world layer, at a wrong scale."""
    finer, bounds = elevation.cells_per_degree // CELLS_PER_DEGREE, _bounds(elevation)
    world, own = ground_within(bounds), elevation.values[finer // 2 :: finer, finer // 2 :: finer]
    both = world.is_land & (own != NO_DATA)
    own_m, world_m = own[both].astype(float), world.height_m[both]
    if both.sum() < _CELLS_TO_COMPARE or world_m.mean() < 30:
        return
    ratio = own_m.mean() / world_m.mean()
    if 0.3 < ratio < 2.3:
        return
    cause = f"its heights are {ratio:.2g} times those of the world layer"
    if own_m.std() > 0 and world_m.std() > 0 and np.corrcoef(own_m, world_m)[0, 1] > 0.6:
        remedy = "Convert them to metres" + "; from feet, multiply by 0.3048" * bool(2.3 <= ratio < 5)
        raise InputError(Problem(name, f"{cause}, so they are not in metres", remedy))
    notes.append(f"{name}: {cause}. Check that it holds metres above the sea.")
