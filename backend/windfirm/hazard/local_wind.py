"""How the ground around a place changes its wind, for each direction that the wind may come from.

The ground is sampled along 16 rays. A few measures of it, each with a fitted weight, add up to the log of the
factor on the mean wind over open water.
"""

import math

import numpy as np

from windfirm.arrays import Floats
from windfirm.hazard.ground import SLOWING_BY_COVER, ground_within
from windfirm.hazard.wind_constants import FITTED_GROUND, GroundConstants
from windfirm.kernels import inline_kernel, kernel
from windfirm.steps.cancellation import checkpoint
from windfirm.study.geometry import KM_PER_DEGREE, grown
from windfirm.study.terrain import BUNDLED_TERRAIN, CELLS_PER_DEGREE, REACH_KM, Raster, Terrain

DIRECTIONS = 16  # from the north, clockwise
# The weights of `ground_measures`, in its order.
MEASURES = (
    "rough_upwind",
    "rough_around",
    "above_upwind",
    "summit",
    "rugged_near",
    "mountains_upwind",
    "islet",
)
MEAN_OVER_TRACK_WIND = 0.93  # a 10-minute mean at sea, over the short mean of best tracks
OPEN_GUST_FACTOR = 1.4  # a 3-second gust over the 2-minute mean, in open terrain

_BEARINGS = 2 * np.pi * np.arange(DIRECTIONS) / DIRECTIONS
_RINGS_KM = np.array([0, 0.5, 1, 2, 3, 4.5, 6.5, 9, 13, 18, 25, 35, 50, 70])
_SCALES_KM = np.array([2.0, 5.0, 15.0, 40.0])
_RING_WEIGHTS = np.gradient(_RINGS_KM) * np.exp(-_RINGS_KM / _SCALES_KM[:, None])
_RING_WEIGHTS /= _RING_WEIGHTS.sum(axis=1, keepdims=True)
_RINGS_AT_THE_PLACE = 3
_TILE_DEGREES = 6
_WIND_ALOFT = 1.35  # over that at sea: all that a summit can reach
_MOST_FACTOR = 1.7  # with the speed-up over a small, steep hill
_LEAST_GUST_FACTOR = 1.2
_NEAR_KM = np.array([0.1, 0.2, 0.35, 0.5, 0.75])
_SPEED_UP_PER_SLOPE = 1.6
_STEEPEST_SLOPE = 0.3  # over a steeper hill the flow separates, and gains no more
_NEAR_ROUGHNESS_SHARE = 0.4  # of the slowing over endless ground, which the last few hundred metres bring

# Over a storm's peak the wind swings through several directions, so factors keep only their first harmonics.
HARMONICS = np.array(
    [np.ones(DIRECTIONS)] + [wave(k * _BEARINGS) for k in (1, 2, 3) for wave in (np.cos, np.sin)]
)
_SMOOTHING = np.linalg.pinv(HARMONICS) @ HARMONICS


def local_factors(lon: Floats, lat: Floats, terrain: Terrain = BUNDLED_TERRAIN) -> Floats:
    """[place, direction]: the mean wind at 10 m, over that of open water."""
    factors = weighed(ground_measures(lon, lat, terrain))
    if terrain.elevation and terrain.elevation.cells_per_degree > CELLS_PER_DEGREE:
        factors *= _hill_speed_up(lon, lat, terrain.elevation)
    if terrain.land_cover and terrain.land_cover.cells_per_degree > CELLS_PER_DEGREE:
        factors *= _near_shelter(lon, lat, terrain.land_cover)
    return np.minimum(factors, _MOST_FACTOR)


def weighed(measures: Floats, constants: GroundConstants = FITTED_GROUND) -> Floats:
    """[place, direction]: the factors of the ground that has these measures."""
    logs = measures @ np.array([getattr(constants, name) for name in MEASURES])
    return np.minimum(np.exp(logs @ _SMOOTHING), _WIND_ALOFT)


def mean_factors(factors: Floats) -> Floats:
    """The 10-minute mean over the wind of the storm's field, given the local factors."""
    return MEAN_OVER_TRACK_WIND * factors


def gust_factors(factors: Floats, constants: GroundConstants = FITTED_GROUND) -> Floats:
    """Likewise the 3-second gust. Rough ground makes wind gusty, so it lowers the gust less than the mean."""
    gust = constants.gust_over_water * factors**constants.gust_power
    return MEAN_OVER_TRACK_WIND * np.maximum(gust, _LEAST_GUST_FACTOR * factors)


def tree_factors(factors: Floats) -> Floats:
    """Likewise the wind that trees feel: the 2-minute wind that would give the gust in open terrain."""
    return gust_factors(factors) / OPEN_GUST_FACTOR


def ground_measures(lon: Floats, lat: Floats, terrain: Terrain) -> Floats:
    """[place, direction, measure]. The ground is read a tile at a time, so places may lie anywhere."""
    lon = (lon + 180) % 360 - 180
    tile = (lon // _TILE_DEGREES) * 1000 + lat // _TILE_DEGREES
    measures = np.empty((len(lon), DIRECTIONS, len(MEASURES)))
    for key in np.unique(tile):
        checkpoint()
        x, y = lon[tile == key], lat[tile == key].clip(-84, 84)
        ground = ground_within(grown((x.min(), y.min(), x.max(), y.max()), REACH_KM), terrain)
        row, column = (ground.north - y) * CELLS_PER_DEGREE - 0.5, (x - ground.west) * CELLS_PER_DEGREE - 0.5
        cells = np.stack([ground.slowing, ground.height_m, ground.is_land], axis=-1)
        found = np.empty((len(x), DIRECTIONS, len(MEASURES)))
        _measure(cells, row, column, 1 / np.cos(np.radians(y)), np.empty((DIRECTIONS, 3)), found)
        measures[tile == key] = found
    return measures


@kernel
def _measure(
    cells: Floats, row: Floats, column: Floats, stretch: Floats, rays: Floats, found: Floats
) -> None:
    """Means along a ray fade with distance, over 2, 5, 15 or 40 km."""
    cells_per_km = CELLS_PER_DEGREE / KM_PER_DEGREE
    for ray in range(DIRECTIONS):
        rays[ray, 0], rays[ray, 1] = -math.cos(_BEARINGS[ray]), math.sin(_BEARINGS[ray])
    for place in range(len(row)):
        own_height = _between_cells(cells, row[place], column[place])[1]
        rough_around = height_2 = square_2 = height_15 = land_5 = land_here = 0.0
        for ray in range(DIRECTIONS):
            down, across = rays[ray, 0] * cells_per_km, rays[ray, 1] * cells_per_km * stretch[place]
            rough = height_5 = height_40 = square_40 = 0.0
            for ring in range(len(_RINGS_KM)):
                km = _RINGS_KM[ring]
                slowing, height, land = _between_cells(
                    cells, row[place] + km * down, column[place] + km * across
                )
                height_2 += _RING_WEIGHTS[0, ring] * height / DIRECTIONS
                square_2 += _RING_WEIGHTS[0, ring] * height * height / DIRECTIONS
                height_5 += _RING_WEIGHTS[1, ring] * height
                land_5 += _RING_WEIGHTS[1, ring] * land / DIRECTIONS
                rough += _RING_WEIGHTS[2, ring] * slowing
                height_15 += _RING_WEIGHTS[2, ring] * height / DIRECTIONS
                height_40 += _RING_WEIGHTS[3, ring] * height
                square_40 += _RING_WEIGHTS[3, ring] * height * height
                if ring < _RINGS_AT_THE_PLACE:
                    land_here = max(land_here, land)
            rough_around += rough / DIRECTIONS
            found[place, ray, 0] = rough
            found[place, ray, 2] = math.tanh((own_height - height_5) / 220)
            found[place, ray, 5] = _ruggedness(height_40, square_40)
        found[place, :, 1] = rough_around
        found[place, :, 3] = math.log1p(max(own_height - height_15, 0.0) / 200)
        found[place, :, 4] = _ruggedness(height_2, square_2)
        # An islet is a hill that no world layer resolves.
        found[place, :, 6] = min(1.5 * land_here, 1.0) * (1 - land_5) ** 2


@inline_kernel
def _ruggedness(mean_m: float, mean_square: float) -> float:
    return math.log1p(math.sqrt(max(mean_square - mean_m * mean_m, 0.0)) / 100)


@inline_kernel
def _between_cells(cells: Floats, row: float, column: float) -> tuple[float, float, float]:
    i, j = min(max(int(row), 0), cells.shape[0] - 2), min(max(int(column), 0), cells.shape[1] - 2)
    down, across = row - i, column - j
    a, b, c, d = (1 - down) * (1 - across), (1 - down) * across, down * (1 - across), down * across
    return (
        a * cells[i, j, 0] + b * cells[i, j + 1, 0] + c * cells[i + 1, j, 0] + d * cells[i + 1, j + 1, 0],
        a * cells[i, j, 1] + b * cells[i, j + 1, 1] + c * cells[i + 1, j, 1] + d * cells[i + 1, j + 1, 1],
        a * cells[i, j, 2] + b * cells[i, j + 1, 2] + c * cells[i + 1, j, 2] + d * cells[i + 1, j + 1, 2],
    )


def _hill_speed_up(lon: Floats, lat: Floats, elevation: Raster) -> Floats:
    """Over hills too small for the cells of `ground_measures`, as wind codes have it: 1.6 times the slope.

    The slope is the height above the ground on both sides, along the wind, over its distance. It is negative
    in a hollow, which slows the wind by half as much, and 0 on an even hillside.
    """
    own = elevation.at(lon, lat)[:, None]
    slope = np.zeros((len(lon), DIRECTIONS))
    for km in _NEAR_KM[1:]:
        upwind = _ring(elevation, lon, lat, km)
        slope += np.nan_to_num(own - (upwind + np.roll(upwind, DIRECTIONS // 2, axis=1)) / 2) / (1000 * km)
    slope = (slope / len(_NEAR_KM[1:])).clip(-_STEEPEST_SLOPE, _STEEPEST_SLOPE)
    return 1 + _SPEED_UP_PER_SLOPE * np.where(slope > 0, slope, slope / 2) @ _SMOOTHING


def _near_shelter(lon: Floats, lat: Floats, land_cover: Raster) -> Floats:
    """From the cover just upwind, as far as it differs from that of the next few kilometres all around."""

    def slowing(km: float) -> Floats:
        codes = _ring(land_cover, lon, lat, km)
        return np.ma.masked_array(SLOWING_BY_COVER[np.nan_to_num(codes).astype(np.int64)], np.isnan(codes))

    near = np.ma.stack([slowing(km) for km in _NEAR_KM]).mean(axis=0)
    around = np.ma.stack([slowing(km) for km in (1, 2, 3, 5)]).mean(axis=(0, 2))
    return np.exp(_NEAR_ROUGHNESS_SHARE * (around[:, None] - near).filled(0) @ _SMOOTHING)


def _ring(raster: Raster, lon: Floats, lat: Floats, km: float) -> Floats:
    """[place, direction]: the raster this far upwind."""
    degrees = km / KM_PER_DEGREE
    east = degrees * np.sin(_BEARINGS) / np.cos(np.radians(lat))[:, None]
    return raster.at(lon[:, None] + east, lat[:, None] + degrees * np.cos(_BEARINGS))
