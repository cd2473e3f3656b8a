"""Depots: where the clearing crews start."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from pydantic import Field

from windfirm.arrays import Floats, Ints
from windfirm.study.network import Network
from windfirm.study.place_edits import PlaceEdit, located

MOST_CREWS = 500
MOST_DEPOTS = 200


@dataclass(frozen=True, eq=False)
class Depots:
    """Each is joined to a node. One without crews is a place where they could wait."""

    ids: tuple[str, ...]
    names: tuple[str, ...]
    lon: Floats
    lat: Floats
    crews: Ints
    node: Ints


NO_DEPOTS = Depots((), (), np.zeros(0), np.zeros(0), np.zeros(0, dtype=np.int64), np.zeros(0, dtype=np.int64))


class DepotEdit(PlaceEdit):
    """A whole depot."""

    crews: int = Field(default=1, ge=0, le=MOST_CREWS)


def depots_on(network: Network, edits: Mapping[str, DepotEdit]) -> Depots:
    names, lon, lat, node = located(network, edits, "depot")
    crews = np.array([edit.crews for edit in edits.values()], dtype=np.int64)
    return Depots(tuple(edits), names, lon, lat, crews, node)
