"""Towns, zones, hospitals and the trips between them."""

from dataclasses import dataclass

import numpy as np

from windfirm.arrays import Floats, Ints

HOSPITAL = "hospital"


@dataclass(frozen=True)
class Town:
    name: str
    local_name: str  # in Chinese, or empty
    lon: float
    lat: float
    population: int  # 0 where unknown
    country: str  # ISO 3166, two letters


@dataclass(frozen=True, eq=False)
class Zones:
    """Towns or districts, each joined to its nearest node. A study may have none."""

    ids: tuple[str, ...]
    names: tuple[str, ...]
    local_names: tuple[str, ...]
    lon: Floats
    lat: Floats
    population: Floats  # NaN where unknown
    node: Ints


@dataclass(frozen=True, eq=False)
class Demand:
    """Trips between nodes, one direction a row.

    Pairs may repeat, and may include trips that the traffic model leaves out: those that start and end at
    one node, and those that even the intact network cannot serve.
    """

    origin_node: Ints
    destination_node: Ints
    trips: Floats

    @property
    def end_nodes(self) -> Ints:
        """Those at which any row starts or ends, in order."""
        return np.union1d(
            *(np.flatnonzero(np.bincount(ends)) for ends in (self.origin_node, self.destination_node))
        )

    @property
    def pair_count(self) -> int:
        """The pairs of different nodes that have trips, each direction counting once."""
        ends, moves = self.end_nodes, (self.trips > 0) & (self.origin_node != self.destination_node)
        has_trips = np.zeros((len(ends), len(ends)), dtype=np.bool_)
        has_trips[
            ends.searchsorted(self.origin_node[moves]), ends.searchsorted(self.destination_node[moves])
        ] = True
        return int(has_trips.sum())


NO_ZONES = Zones((), (), (), np.zeros(0), np.zeros(0), np.zeros(0), np.zeros(0, dtype=np.int64))


@dataclass(frozen=True, eq=False)
class Facilities:
    """Places that people must be able to reach, each joined to a node. A study may have none."""

    ids: tuple[str, ...]
    names: tuple[str, ...]
    kinds: tuple[str, ...]
    lon: Floats
    lat: Floats
    node: Ints

    @property
    def hospital_nodes(self) -> Ints:
        return np.unique(self.node[np.array([kind == HOSPITAL for kind in self.kinds], dtype=np.bool_)])


NO_FACILITIES = Facilities((), (), (), np.zeros(0), np.zeros(0), np.zeros(0, dtype=np.int64))
