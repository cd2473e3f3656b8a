"""The road network: its segments, the node nearest to a place, and the distances over it."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

from windfirm.arrays import Bools, Floats, Ints

DEFAULT_SETBACK_M = 3.0
DEFAULT_WIDTH_M = 7.0
EARTH_RADIUS_KM = 6371.0088
_SHORTEST_KM = 1e-9  # in a sparse matrix, a length of 0 would be no road at all


@dataclass(frozen=True, eq=False)
class Network:
    """Segments between nodes. A segment is one road, in both directions unless it is one-way."""

    node_ids: tuple[str, ...]
    node_lon: Floats
    node_lat: Floats

    segment_ids: tuple[str, ...]
    segment_names: tuple[str, ...]
    from_node: Ints
    to_node: Ints
    length_km: Floats
    speed_kmh: Floats
    capacity: Floats  # per direction, over the same period as trips
    oneway: Bools  # passable only from `from_node` to `to_node`
    bpr_b: Floats  # time = free time * (1 + bpr_b * (flow / capacity) ** bpr_power)
    bpr_power: Floats
    road_class: tuple[str, ...]  # empty where unknown, as is `ref`
    ref: tuple[str, ...]  # the road's number
    setback_m: Floats  # from the trunks to the road's edge
    width_m: Floats  # of one carriageway

    # WGS 84, longitudes within ±180. Segment i owns vertices[vertex_start[i] : vertex_start[i + 1]].
    vertices: Floats  # [vertex, (lon, lat)]
    vertex_start: Ints

    @property
    def segment_count(self) -> int:
        return len(self.segment_ids)

    @property
    def node_count(self) -> int:
        return len(self.node_ids)

    def line(self, segment: int) -> Floats:
        """The (lon, lat) vertices of a segment."""
        return self.vertices[self.vertex_start[segment] : self.vertex_start[segment + 1]]


def nearest_nodes(network: Network, lon: Floats, lat: Floats) -> Ints:
    """Of equally near nodes, the first."""
    nodes = on_globe_km(network.node_lon, network.node_lat)
    nearest = [((nodes - place) ** 2).sum(axis=1).argmin() for place in on_globe_km(lon, lat)]
    return np.array(nearest, dtype=np.int64)


def on_globe_km(lon: Floats, lat: Floats) -> Floats:
    """[place, (x, y, z)]. Straight lines between these know no 180th meridian."""
    lon, lat = np.radians(lon), np.radians(lat)
    return EARTH_RADIUS_KM * np.stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)], -1)


def road_distances_km(network: Network, origins: Ints, destinations: Ints) -> Floats:
    """[origin, destination]: the shortest way by road, heeding one-way roads; else infinite."""
    graph = _graph(network)
    rows = [dijkstra(graph, indices=origin)[destinations] for origin in origins]
    return np.array(rows).reshape(len(origins), len(destinations))


def piece_of_node(network: Network) -> Ints:
    """Numbers the connected pieces from 0, whatever the direction of the roads."""
    return connected_components(_graph(network), connection="weak")[1].astype(np.int64)


def _graph(network: Network) -> csr_array:
    back = ~network.oneway
    tail = np.append(network.from_node, network.to_node[back])
    head = np.append(network.to_node, network.from_node[back])
    km = np.maximum(np.append(network.length_km, network.length_km[back]), _SHORTEST_KM)
    order = np.argsort(km)
    shortest = order[np.unique((tail * network.node_count + head)[order], return_index=True)[1]]
    return csr_array((km[shortest], (tail[shortest], head[shortest])), shape=(network.node_count,) * 2)
