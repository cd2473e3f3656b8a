"""A study's own elevation and land cover, which take the place of the bundled world layers."""

from dataclasses import dataclass

import numpy as np

from windfirm.arrays import Floats

# The wind is judged on cells of 30 arc seconds. A finer layer divides each into a whole number of cells.
CELLS_PER_DEGREE = 120
REACH_KM = 75.0  # ground this far from a place bears on its wind
NO_DATA = -32768
WATER = 0  # among the IGBP's codes of land cover, which run to 16


@dataclass(frozen=True, eq=False)
class Raster:
    """Cells in longitude and latitude, counted east from Greenwich and south from the equator."""

    cells_per_degree: int  # a multiple of `CELLS_PER_DEGREE`
    first_row: int
    first_column: int
    values: np.ndarray  # [row, column] of int16; `NO_DATA` in holes

    def at(self, lon: Floats, lat: Floats) -> Floats:
        """The value of the cell at each place; NaN in a hole or outside."""
        rows, columns = self.values.shape
        row = np.floor(-lat * self.cells_per_degree).astype(np.int64) - self.first_row
        column = np.floor(lon * self.cells_per_degree).astype(np.int64) - self.first_column
        column %= 360 * self.cells_per_degree
        values = self.values[row.clip(0, rows - 1), column.clip(max=columns - 1)]
        return np.where((row >= 0) & (row < rows) & (column < columns) & (values != NO_DATA), values, np.nan)


@dataclass(frozen=True, eq=False)
class Terrain:
    elevation: Raster | None = None  # metres above the sea
    land_cover: Raster | None = None  # the IGBP's codes

    @property
    def cells_per_degree(self) -> int:
        """Of the finest layer; 0 where there is none."""
        return max(
            (layer.cells_per_degree for layer in (self.elevation, self.land_cover) if layer), default=0
        )


BUNDLED_TERRAIN = Terrain()
