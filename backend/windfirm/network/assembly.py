"""The finished roads as a study's network and trees."""

from collections import Counter
from collections.abc import Sequence
from itertools import count

import numpy as np

from windfirm.arrays import Floats
from windfirm.network.graph import Graph
from windfirm.network.road import UNKNOWN_SPECIES, Road
from windfirm.study.geometry import MetreGrid
from windfirm.study.network import Network


def network_of_roads(roads: Sequence[Road], plane: MetreGrid) -> Network:
    """Nodes are numbered as in `Graph(roads)`."""
    graph = Graph(roads)
    lon, lat = plane.degrees(graph.points).T
    return Network(
        node_ids=tuple(graph.index),
        node_lon=lon.copy(),
        node_lat=lat.copy(),
        segment_ids=_segment_ids([road.id for road in roads]),
        segment_names=tuple(road.name for road in roads),
        from_node=graph.start,
        to_node=graph.end,
        length_km=np.maximum(graph.length_km.round(6), 1e-6),
        speed_kmh=np.array([road.speed_kmh for road in roads], dtype=float),
        capacity=np.array([road.capacity for road in roads], dtype=float),
        oneway=np.array([road.oneway for road in roads]),
        bpr_b=np.array([road.bpr_b for road in roads], dtype=float),
        bpr_power=np.array([road.bpr_power for road in roads], dtype=float),
        road_class=tuple(road.road_class for road in roads),
        ref=tuple(road.ref for road in roads),
        setback_m=np.array([road.setback_m for road in roads], dtype=float),
        width_m=np.array([road.width_m for road in roads], dtype=float),
        vertices=plane.degrees(np.vstack([road.points for road in roads])),
        vertex_start=np.cumsum([0, *(len(road.points) for road in roads)], dtype=np.int64),
    )


def tree_table(roads: Sequence[Road], species_ids: Sequence[str]) -> tuple[Floats, Floats]:
    """[segment, species] of the trees whose species is known, and [segment] of the others."""
    trees = np.array(
        [[road.trees.get(name, 0.0) for name in (*species_ids, UNKNOWN_SPECIES)] for road in roads]
    )
    return trees[:, :-1].copy(), trees[:, -1]


def _segment_ids(given: list[str]) -> tuple[str, ...]:
    """An id that one road has is kept. The parts of a split road are numbered after it."""
    uses = Counter(given)
    taken = {name for name in uses if name and uses[name] == 1}
    numbers = {name: count(1) for name in uses}

    def fresh(name: str) -> str:
        names = (f"{name}-{number}" if name else f"S{number}" for number in numbers[name])
        return next(each for each in names if each not in taken)

    return tuple(name if name and uses[name] == 1 else fresh(name) for name in given)
