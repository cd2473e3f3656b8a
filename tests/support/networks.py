"""Invented road networks with trips, of any size."""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial import Delaunay

from windfirm.study.demand import Demand
from windfirm.study.network import Network


def network_of(ends, hours, capacity=1000.0, oneway=False, b=0.15, power=4.0, places=None):
    """Segments as (from, to) node numbers, each with its free-flow hours."""
    from_node, to_node = np.array(ends, dtype=np.int64).T.copy()
    count, nodes = len(from_node), int(np.max(ends)) + 1
    places = np.column_stack([np.arange(nodes) / 10, np.zeros(nodes)]) if places is None else places
    ids = tuple(f"S{segment}" for segment in range(count))
    return Network(
        node_ids=tuple(f"N{node}" for node in range(nodes)),
        node_lon=places[:, 0].copy(),
        node_lat=places[:, 1].copy(),
        segment_ids=ids,
        segment_names=ids,
        from_node=from_node,
        to_node=to_node,
        length_km=np.full(count, hours) * 60.0,
        speed_kmh=np.full(count, 60.0),
        capacity=np.full(count, capacity, dtype=float),
        oneway=np.full(count, oneway),
        bpr_b=np.full(count, b, dtype=float),
        bpr_power=np.full(count, power, dtype=float),
        road_class=("",) * count,
        ref=("",) * count,
        setback_m=np.full(count, 3.0),
        width_m=np.full(count, 7.0),
        vertices=places[np.ravel(ends)],
        vertex_start=2 * np.arange(count + 1),
    )


def demand_of(*rows):
    """Rows of (origin node, destination node, trips)."""
    origin, destination, trips = np.array(rows, dtype=float).T
    return Demand(origin.astype(np.int64), destination.astype(np.int64), trips.copy())


def planar_ends(places, segments, random):
    """A spanning tree of the places, and other short edges of their triangulation up to `segments`."""
    corners = Delaunay(places).simplices
    ends = np.unique(np.sort(np.vstack([corners[:, :2], corners[:, 1:], corners[:, ::2]])), axis=0)
    length = np.hypot(*(places[ends[:, 0]] - places[ends[:, 1]]).T) * random.uniform(1, 3, len(ends))
    tree = minimum_spanning_tree(coo_array((length, tuple(ends.T)), shape=(len(places),) * 2)).tocsr()
    return ends[np.argsort(length * (tree[tuple(ends.T)] == 0), kind="stable")[:segments]]


def invented(seed, segments, zones, oneway_share=0.0, mirrored=False, load=1.0):
    """A connected network with about three segments to two nodes, and trips that congest it."""
    random = np.random.default_rng(seed)
    places = random.uniform(0, 1.5, (max(2 * segments // 3, zones, 4), 2))
    ends = planar_ends(places, segments, random)
    # A random direction for each segment; those beyond the triangulation's run parallel to others.
    ends = random.permuted(np.resize(ends, (segments, 2)), axis=1)
    hours = np.hypot(*(places[ends[:, 0]] - places[ends[:, 1]]).T) * 2
    capacity = random.uniform(600, 1800, segments)
    network = network_of(ends, hours, capacity, random.random(segments) < oneway_share, places=places)
    size = random.lognormal(0, 0.7, zones)
    trips = np.outer(size, size) * (1 if mirrored else random.uniform(0.3, 1.7, (zones, zones)))
    np.fill_diagonal(trips, 0)
    origin, destination = np.nonzero(trips)
    trips *= load * 1500 * np.sqrt(zones) / trips.sum()
    return network, Demand(origin.copy(), destination.copy(), trips[origin, destination])


def random_hours(seed, storms, segments, closed):
    """Repair hours, with `closed` (a number, or one for each storm) segments closed at random."""
    random = np.random.default_rng(seed)
    chosen = random.random((storms, segments)).argsort(axis=1) < np.reshape(closed, (-1, 1))
    return chosen * (0.25 + random.lognormal(0, 1.2, (storms, segments)))
