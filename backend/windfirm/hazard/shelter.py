"""How far the ground around each road shelters it, whatever the storm."""

from dataclasses import dataclass

import numpy as np

from windfirm.arrays import Floats
from windfirm.hazard.exposure import road_points
from windfirm.hazard.legs import WindModel
from windfirm.hazard.local_wind import DIRECTIONS, gust_factors, local_factors
from windfirm.study.network import Network
from windfirm.study.terrain import Terrain


@dataclass(frozen=True, eq=False)
class Shelter:
    """[segment]: its gusts, over those of open water under the same storm."""

    mean: Floats  # along the segment, and over all directions of wind
    highest: Floats  # at its most exposed point, from the worst direction
    worst_bearing: Floats  # degrees from north, whence the wind is strongest along it


def road_shelter(network: Network, terrain: Terrain) -> Shelter:
    points = road_points(network.vertices, network.vertex_start, WindModel(local_wind=True), terrain)
    gusts = gust_factors(local_factors(points.lon, points.lat, terrain)) / gust_factors(np.ones(1))
    first = points.start[:-1]
    by_direction = np.add.reduceat(gusts, first) / np.diff(points.start)[:, None]
    return Shelter(
        mean=by_direction.mean(axis=1),
        highest=np.maximum.reduceat(gusts.max(axis=1), first),
        worst_bearing=by_direction.argmax(axis=1) * (360 / DIRECTIONS),
    )
