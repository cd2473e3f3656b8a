"""Carrying zones and trips over to a simplified network."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from windfirm.arrays import Ints
from windfirm.network.graph import Graph, main_pieces
from windfirm.network.road import Road
from windfirm.network.zoning import nearest, spread
from windfirm.study.demand import Demand, Zones


def seats_of_nodes(roads: Sequence[Road], zones: Zones, demand: Demand | None, count: int) -> Ints:
    """For each node, the one of at most `count` seats that takes over its trips.

    Seats are the busiest and best spread ends of trips, moved off any small piece.
    """
    graph = Graph(roads)
    main = np.array([graph.index[node] for node in Graph(main_pieces(roads)[0]).index])
    weight = np.zeros(len(graph.index))
    if demand is None:
        np.add.at(weight, zones.node, np.nan_to_num(zones.population) + 1)
    else:
        np.add.at(
            weight, np.concatenate([demand.origin_node, demand.destination_node]), np.tile(demand.trips, 2)
        )
    ends = np.flatnonzero(weight)
    if len(ends) > count:
        ends = ends[spread(graph.points[ends], weight[ends], count)]
    seats = np.where(np.isin(ends, main), ends, main[nearest(graph.points[ends], graph.points[main])])
    seat_of = seats[nearest(graph.points, graph.points[seats])]
    seat_of[seats] = seats  # two seats may lie at one place
    return seat_of


def moved_demand(demand: Demand, node_of: Ints) -> Demand:
    pairs = np.column_stack([node_of[demand.origin_node], node_of[demand.destination_node]])
    pairs, pair = np.unique(pairs, axis=0, return_inverse=True)
    return Demand(pairs[:, 0].copy(), pairs[:, 1].copy(), np.bincount(pair, demand.trips).astype(float))


def moved_zones(zones: Zones, seat_of: Ints, node_of: Ints) -> Zones:
    """Of zones that share a seat, the one already there stands for all, with all their people."""
    node = node_of[zones.node]
    seated_first = np.argsort(seat_of[zones.node] != zones.node, kind="stable")
    kept = np.sort(seated_first[np.unique(node[seated_first], return_index=True)[1]])
    people = [zones.population[node == node[zone]] for zone in kept]
    return replace(
        zones,
        ids=tuple(zones.ids[zone] for zone in kept),
        names=tuple(zones.names[zone] for zone in kept),
        local_names=tuple(zones.local_names[zone] for zone in kept),
        lon=zones.lon[kept],
        lat=zones.lat[kept],
        population=np.array([np.nan if np.isnan(each).all() else np.nansum(each) for each in people]),
        node=node[kept],
    )
