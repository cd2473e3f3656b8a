"""The bundled towns of the world: GeoNames' seats of government and places of over 500 people."""

import zipfile
from functools import lru_cache
from pathlib import Path

from windfirm.study.demand import Town

TOWNS_FILE = Path(__file__).parents[1] / "data" / "towns.zip"
TOWNS_CREDIT = "Towns: GeoNames (geonames.org), CC BY 4.0"
_TILE_DEGREES = 20


def towns_within(bounds: tuple[float, float, float, float]) -> tuple[Town, ...]:
    """The largest first. Bounds are west, south, east, north; east may pass 180, but towns keep to ±180."""
    west, south, east, north = bounds
    width = east - west if east >= west else east - west + 360
    tiles = {
        tile_name(lon, lat)
        for lon in range(int(west // _TILE_DEGREES) * _TILE_DEGREES, int(west + width) + 1, _TILE_DEGREES)
        for lat in range(int(south // _TILE_DEGREES) * _TILE_DEGREES, int(north) + 1, _TILE_DEGREES)
    }
    towns = (town for tile in sorted(tiles) for town in _read_tile(tile))
    inside = (town for town in towns if (town.lon - west) % 360 <= width and south <= town.lat <= north)
    return tuple(sorted(inside, key=lambda town: -town.population))


def tile_name(lon: float, lat: float) -> str:
    return f"{int(lon % 360 // _TILE_DEGREES)}_{int(lat // _TILE_DEGREES)}.tsv"


@lru_cache(maxsize=8)
def _read_tile(name: str) -> tuple[Town, ...]:
    with zipfile.ZipFile(TOWNS_FILE) as archive:
        if name not in archive.namelist():
            return ()
        columns = [line.split("\t") for line in archive.read(name).decode().split("\n")]
    return tuple(
        Town(town, local_name, float(lon), float(lat), int(population), country)
        for town, local_name, lon, lat, population, country in zip(*columns, strict=True)
    )
