"""The height and roughness of the ground: from a study's own layers, and else from the world's."""

import math
from dataclasses import dataclass

import numpy as np

from windfirm.arrays import Bools, Floats
from windfirm.hazard.world_terrain import HEIGHT_STEP_M, WORLD_CELLS_PER_DEGREE, world_cells
from windfirm.study.geometry import Bounds
from windfirm.study.terrain import BUNDLED_TERRAIN, CELLS_PER_DEGREE, NO_DATA, WATER, Raster, Terrain

# Roughness lengths by the IGBP's code. They are of whole landscapes, with their hedges, sheds and lone trees,
# and of a sea that a cyclone has raised.
_ROUGHNESS_M = np.array(
    [
        0.002,  # water
        *[1.2, 1.2, 1.0, 1.0, 1.2],  # forests: evergreen (two kinds), deciduous (two kinds) and mixed
        *[0.3, 0.15],  # shrubs: closed and open
        *[0.7, 0.35],  # savanna: wooded and open
        *[0.1, 0.15, 0.15],  # grass, wetland and crops
        *[1.0, 0.35],  # towns, and crops among natural growth
        *[0.002, 0.02],  # ice and bare ground
    ]
)
_UNKNOWN_LAND = 14  # a shore or an islet too small for the world's land cover is taken for a mosaic
_SURELY_LAND_M = 20


def _slowing(roughness_m: Floats) -> Floats:
    """The log of the wind at 10 m over the sea, less that over endless ground of this roughness.

    Wind grows as the log of height, and under the same wind aloft the friction velocity grows as the
    roughness length to the power 0.07.
    """
    wind = roughness_m**0.07 * np.log(10 / roughness_m)
    return np.log(wind[WATER] / wind)


SLOWING_BY_COVER = _slowing(_ROUGHNESS_M)


@dataclass(frozen=True, eq=False)
class Ground:
    """Cells of 30 arc seconds, in rows from north to south."""

    west: float
    north: float
    is_land: Bools
    height_m: Floats
    slowing: Floats  # 0 over water, and 0.9 in forest

    cell_degrees = 1 / CELLS_PER_DEGREE


def ground_within(bounds: Bounds, terrain: Terrain = BUNDLED_TERRAIN) -> Ground:
    west, south, east, north = (edge * CELLS_PER_DEGREE for edge in bounds)
    rows = np.arange(math.floor(-north), math.floor(-south) + 1)
    columns = np.arange(math.floor(west), math.floor(east) + 1)
    is_land = world_cells("land", rows, columns) > 0
    height_m = _world_height_m(rows, columns) * is_land
    if terrain.elevation:
        own = _cell_means(terrain.elevation, rows, columns)
        height_m = np.where(np.isnan(own), height_m, own)
        is_land |= height_m > _SURELY_LAND_M
    cells_in_one = CELLS_PER_DEGREE // WORLD_CELLS_PER_DEGREE["cover"]
    cover = world_cells("cover", rows // cells_in_one, columns // cells_in_one)
    slowing = SLOWING_BY_COVER[np.where(cover == WATER, _UNKNOWN_LAND, cover)] * is_land
    if terrain.land_cover:
        own = _cell_means(terrain.land_cover, rows, columns, SLOWING_BY_COVER)
        slowing = np.where(np.isnan(own), slowing, own)
        is_land = np.where(np.isnan(own), is_land, own > 0)
    return Ground(columns[0] / CELLS_PER_DEGREE, -rows[0] / CELLS_PER_DEGREE, is_land, height_m, slowing)


def _world_height_m(rows: np.ndarray, columns: np.ndarray) -> Floats:
    """Linear between the centres of the world's larger cells."""
    cells_in_one = CELLS_PER_DEGREE // WORLD_CELLS_PER_DEGREE["height"]
    (row, down), (column, across) = (np.divmod((at + 0.5) / cells_in_one - 0.5, 1) for at in (rows, columns))
    spans = (np.arange(int(at[0]), int(at[-1]) + 2) for at in (row, column))
    coarse = world_cells("height", *spans) * float(HEIGHT_STEP_M)
    row, column = (row - row[0]).astype(np.int64), (column - column[0]).astype(np.int64)
    wide = coarse[:, column] + np.diff(coarse, axis=1)[:, column] * across
    return wide[row] + np.diff(wide, axis=0)[row] * down[:, None]


def _cell_means(
    raster: Raster, rows: np.ndarray, columns: np.ndarray, by_code: Floats | None = None
) -> Floats:
    """[row, column]: the mean of the raster's finer cells, or of what they stand for; NaN if none."""
    finer = raster.cells_per_degree // CELLS_PER_DEGREE
    row = rows - raster.first_row // finer
    column = (columns - raster.first_column // finer) % (360 * CELLS_PER_DEGREE)
    height, width = (cells // finer for cells in raster.values.shape)
    down, across = (row >= 0) & (row < height), column < width
    cells = raster.values.reshape(height, finer, width, finer)[row[down]][:, :, column[across]]
    known = cells != NO_DATA
    values = np.where(known, cells, 0) if by_code is None else by_code[cells.clip(min=0)] * known
    means = np.full((len(rows), len(columns)), np.nan)
    with np.errstate(invalid="ignore"):
        means[np.ix_(down, across)] = values.sum(axis=(1, 3)) / known.sum(axis=(1, 3))
    return means
