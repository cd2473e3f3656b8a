"""The world's coasts, land cover and elevation, which `scripts/make_world_terrain.py` bundles in tiles."""

from functools import lru_cache
from pathlib import Path
from typing import Literal

import numpy as np

TERRAIN_FILE = Path(__file__).parents[1] / "data" / "world" / "terrain.npz"
TILE_DEGREES = 15
HEIGHT_STEP_M = 28

WorldLayer = Literal["land", "cover", "height"]  # 1 for land; the IGBP's codes; steps above the sea
WORLD_CELLS_PER_DEGREE: dict[WorldLayer, int] = {"land": 120, "cover": 20, "height": 12}


def world_cells(layer: WorldLayer, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
    """[row, column] of the layer's own cells, counted south from the equator and east from Greenwich."""
    per_degree = WORLD_CELLS_PER_DEGREE[layer]
    side = TILE_DEGREES * per_degree
    tile_rows, rows = np.divmod((rows + 90 * per_degree).clip(0, 180 * per_degree - 1), side)
    tile_columns, columns = np.divmod((columns + 180 * per_degree) % (360 * per_degree), side)
    cells = np.zeros((len(rows), len(columns)), np.uint8)
    for tile_row in np.unique(tile_rows).tolist():
        for tile_column in np.unique(tile_columns).tolist():
            if (tile := _tile(layer, tile_row, tile_column)) is not None:
                down, across = tile_rows == tile_row, tile_columns == tile_column
                cells[np.ix_(down, across)] = tile[rows[down]][:, columns[across]]
    return cells


def tile_name(layer: WorldLayer, row: int, column: int) -> str:
    return f"{layer}_{row}_{column}"


@lru_cache(maxsize=24)
def _tile(layer: WorldLayer, row: int, column: int) -> np.ndarray | None:
    """None for open sea, which is not stored."""
    with np.load(TERRAIN_FILE) as stored:
        tile = stored.get(tile_name(layer, row, column))
    return np.unpackbits(tile, axis=1) if layer == "land" and tile is not None else tile
