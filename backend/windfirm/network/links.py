"""Links: the longest chains of segments that nothing joins, starts or ends along.

One tree across a link closes all of it, however the file happened to cut the road into segments.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

import numpy as np

from windfirm.arrays import Bools, Floats, Ints
from windfirm.study.demand import Demand
from windfirm.study.network import Network
from windfirm.study.study import Study

_Leg = tuple[int, bool]  # a segment, and whether the chain runs along it forwards


@dataclass(frozen=True, eq=False)
class Links:
    """What closes and is repaired as one, as the segments of a smaller network with the same traffic.

    Where a link's segments differ in direction or in the power of their congestion curves, they cannot share
    one curve. The link then has several parts in `network`. Closing the first blocks it, so no other closes.
    """

    network: Network
    of_segment: Ints  # [segment]: its link, which is a segment of `network`
    part_of_segment: Ints  # [segment]: the segment of `network` that carries its traffic
    node: Ints  # [node of the study]: its number in `network`; -1 within a link

    @property
    def count(self) -> int:
        return len(np.unique(self.of_segment))

    def summed(self, by_segment: Floats) -> Floats:
        """[..., link] from [..., segment]."""
        rows = by_segment.reshape(-1, by_segment.shape[-1])
        width = self.network.segment_count
        cells = np.arange(len(rows))[:, None] * width + self.of_segment
        sums = np.bincount(cells.ravel(), rows.ravel(), len(rows) * width).astype(np.float64, copy=False)
        return sums.reshape(*by_segment.shape[:-1], width)

    def segments_of(self, links: Ints) -> Ints:
        """All the segments of the given links, in the order of those."""
        place = np.full(self.network.segment_count, -1)
        place[links] = np.arange(len(links))
        segments = np.flatnonzero(place[self.of_segment] >= 0)
        return segments[np.argsort(place[self.of_segment[segments]], kind="stable")]

    def carried(self, demand: Demand) -> Demand:
        """The study's trips, between the nodes of `network`."""
        origin, destination = self.node[demand.origin_node], self.node[demand.destination_node]
        kept = (origin >= 0) & (destination >= 0)  # the others have no trips
        return Demand(origin[kept], destination[kept], demand.trips[kept])


def links_of(study: Study) -> Links:
    """Where closure goes by the expected count, as in the paper, each segment is a link of its own."""
    network = study.network
    if study.settings.model.closure == "chance":
        return chained(network, occupied_nodes(study))
    segments = np.arange(network.segment_count)
    return Links(network, segments, segments, np.arange(network.node_count))


def occupied_nodes(study: Study) -> Ints:
    """Those with trips, a zone, a facility or a depot."""
    demand, travelled = study.demand, study.demand.trips > 0
    ends = demand.origin_node[travelled], demand.destination_node[travelled]
    return np.unique(np.concatenate([*ends, study.zones.node, study.facilities.node, study.depots.node]))


def chained(network: Network, occupied: Ints) -> Links:
    inner = np.bincount(np.append(network.from_node, network.to_node), minlength=network.node_count) == 2
    inner[occupied] = False
    of_segment, part_of_segment = np.empty((2, network.segment_count), dtype=np.int64)
    parts: list[list[_Leg]] = []

    def kind(leg: _Leg) -> tuple[int, float]:
        return int(network.oneway[leg[0]]) * (1 + leg[1]), network.bpr_power[leg[0]]

    for chain in _chains(network, inner):
        of_segment[[segment for segment, _ in chain]] = len(parts)
        for _, alike in groupby(chain, kind):
            legs = list(alike)
            if not legs[0][1]:
                legs = [(segment, not forwards) for segment, forwards in reversed(legs)]
            part_of_segment[[segment for segment, _ in legs]] = len(parts)
            parts.append(legs)
    merged, node = _merged(network, parts, part_of_segment, inner)
    return Links(merged, of_segment, part_of_segment, node)


def _chains(network: Network, inner: Bools) -> Iterator[list[_Leg]]:
    """In the order of their first segments, so that cutting a segment in place renumbers no link."""
    ends = np.column_stack([network.from_node, network.to_node]).tolist()
    at_node: list[list[int]] = [[] for _ in range(network.node_count)]
    for segment, pair in enumerate(ends):
        for node in pair:
            at_node[node].append(segment)
    seen: set[int] = set()

    def onwards(node: int) -> Iterator[_Leg]:
        while inner[node] and (unseen := [each for each in at_node[node] if each not in seen]):
            seen.add(unseen[0])
            forwards = ends[unseen[0]][0] == node
            yield unseen[0], forwards
            node = ends[unseen[0]][forwards]

    for segment, (start, end) in enumerate(ends):
        if segment not in seen:
            seen.add(segment)
            ahead, behind = list(onwards(end)), list(onwards(start))
            yield [*((each, not forwards) for each, forwards in reversed(behind)), (segment, True), *ahead]


def _merged(network: Network, parts: list[list[_Leg]], part_of: Ints, inner: Bools) -> tuple[Network, Ints]:
    """One segment for each part, which takes the same time at any flow, drawn as a straight line."""
    ends = np.column_stack([network.from_node, network.to_node])
    start = np.array([ends[legs[0][0], int(not legs[0][1])] for legs in parts])
    end = np.array([ends[legs[-1][0], int(legs[-1][1])] for legs in parts])
    first = np.array([legs[0][0] for legs in parts])
    kept = np.unique(np.concatenate([start, end, np.flatnonzero(~inner)]))
    node = np.full(network.node_count, -1)
    node[kept] = np.arange(len(kept))

    free_hours = network.length_km / network.speed_kmh
    capacity = np.full(len(parts), np.inf)
    np.minimum.at(capacity, part_of, network.capacity)
    rise = free_hours * network.bpr_b * (capacity[part_of] / network.capacity) ** network.bpr_power
    length_km, hours = (np.bincount(part_of, each).astype(float) for each in (network.length_km, free_hours))
    some_hours = np.where(hours > 0, hours, 1)
    corners = np.column_stack([start, end]).ravel()
    columns: dict[str, Any] = {
        name: tuple(getattr(network, name)[segment] for segment in first)
        for name in ("segment_ids", "segment_names", "road_class", "ref")
    } | {name: getattr(network, name)[first] for name in ("oneway", "bpr_power", "setback_m", "width_m")}
    merged = replace(
        network,
        node_ids=tuple(network.node_ids[each] for each in kept),
        node_lon=network.node_lon[kept],
        node_lat=network.node_lat[kept],
        from_node=node[start],
        to_node=node[end],
        length_km=length_km,
        speed_kmh=np.where(hours > 0, length_km / some_hours, network.speed_kmh[first]),
        capacity=capacity,
        bpr_b=np.bincount(part_of, rise) / some_hours,
        vertices=np.column_stack([network.node_lon[corners], network.node_lat[corners]]),
        vertex_start=2 * np.arange(len(parts) + 1),
        **columns,
    )
    return merged, node
