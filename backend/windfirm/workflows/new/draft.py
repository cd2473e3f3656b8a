"""The files that a planner has, and the study in the making."""

from dataclasses import dataclass, field
from pathlib import Path

from windfirm.network.assembly import network_of_roads
from windfirm.network.islands import LandMasses
from windfirm.network.road import Dropped, Road
from windfirm.study.demand import NO_ZONES, Demand, Zones
from windfirm.study.geometry import MetreGrid
from windfirm.study.network import Network
from windfirm.study.settings import Source


@dataclass(frozen=True)
class GivenFiles:
    roads: Path
    tracks: tuple[Path, ...] = ()
    species: Path | None = None
    zones: Path | None = None
    demand: Path | None = None
    trees: Path | None = None
    exposure: Path | None = None
    elevation: Path | None = None
    land_cover: Path | None = None
    facilities: Path | None = None
    measures: Path | None = None
    depots: Path | None = None


@dataclass
class Draft:
    """The nodes of `zones` and `demand` are those of `network()`."""

    roads: list[Road]
    plane: MetreGrid
    dropped: list[Dropped]
    warnings: list[str]
    land: LandMasses | None = None  # None in format 1, which knows nothing of islands
    sources: list[Source] = field(default_factory=list)
    zones: Zones = NO_ZONES
    demand: Demand | None = None  # None: to be modelled

    def network(self) -> Network:
        return network_of_roads(self.roads, self.plane)
