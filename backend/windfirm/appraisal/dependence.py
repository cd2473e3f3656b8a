"""Which towns depend on which roads: those that must be cleared to rejoin a town that a storm has cut off."""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from windfirm.arrays import Floats, Ints
from windfirm.planning.model import Model
from windfirm.recovery.access import Access
from windfirm.study.scheme import KEEP
from windfirm.traffic.model import arcs_of

_DRAWS = 600  # a share is then good to a few points
_DRIVING_WEIGHT = 1e-6  # of an hour of clearing: it only settles ties


def dependence(model: Model) -> Floats:
    """[zone, link]: of the times that the zone is cut off as planted, the share that need the link cleared.

    The way back is that of least clearing, to a hospital or else to the island's largest zone.
    """
    network, access = model.links.network, model.roads.access
    tail, head, link = arcs_of(network)
    nodes, arcs = network.node_count, np.arange(len(link))
    # Each arc is a vertex of its own, since two links may join the same nodes. The search runs backwards.
    rows, columns = np.append(head, nodes + arcs), np.append(nodes + arcs, tail)
    graph = csr_array((np.arange(1.0, len(rows) + 1), (rows, columns)), shape=(nodes + len(link),) * 2)
    link_of_entry = np.tile(link, 2)[graph.data.astype(np.int64) - 1]
    driving = _DRIVING_WEIGHT * (network.length_km / network.speed_kmh + _DRIVING_WEIGHT)
    goals, zones = _goals(access), len(access.zone_node)
    needed, times_cut_off = np.zeros((zones, network.segment_count)), np.zeros(zones)
    for hours in _closures(model) if zones else ():
        graph.data = (hours + driving)[link_of_entry]
        towards = dijkstra(graph, indices=goals, min_only=True, return_predecessors=True)[1]
        zone, at, is_cut_off = np.arange(zones), access.zone_node, np.zeros(zones, dtype=bool)
        while len(zone := zone[towards[at] >= 0]):
            arc = towards[at[towards[at] >= 0]]
            passed, at = link[arc - nodes], towards[arc]
            closed = hours[passed] > 0
            needed[zone[closed], passed[closed]] += 1
            is_cut_off[zone[closed]] = True
        times_cut_off += is_cut_off
    return needed / np.maximum(times_cut_off, 1)[:, None]


def _closures(model: Model) -> Floats:
    """[draw, link]: hours of clearing, in draws spread evenly over the storms that have wind on the roads."""
    as_planted, storms = np.full(len(model.roadside.trees), KEEP), np.arange(model.exposure.storm_count)
    mean_trees = model.links.summed(model.blocking(as_planted, storms))
    windy = np.flatnonzero(mean_trees.any(axis=1))
    each = -(-_DRAWS // max(len(windy), 1)) if model.settings.closure == "chance" else 1
    storm, draw = np.repeat(windy, each), np.tile(np.arange(each), len(windy))
    hours = model.drawn_hours(mean_trees[storm], storm, draw)
    closing = np.flatnonzero(hours.any(axis=1))
    return hours[closing[:: max(len(closing) // _DRAWS, 1)]]


def _goals(access: Access) -> Ints:
    if len(access.hospital_node):
        return np.unique(access.hospital_node)
    largest_first = np.argsort(-access.size, kind="stable")
    return access.zone_node[largest_first[np.unique(access.island[largest_first], return_index=True)[1]]]
