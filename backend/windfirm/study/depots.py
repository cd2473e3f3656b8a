"""Depots: where the clearing crews start."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from pydantic import Field

from windfirm.arrays import Floats, Ints
from windfirm.errors import InputError, Problem, suggest
from windfirm.study.network import Network, nearest_nodes
from windfirm.study.section import Section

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


class DepotEdit(Section):
    """A whole depot."""

    name: str = Field(default="", max_length=500, examples=["Haikou yard"])
    lon: float = Field(ge=-180, le=180, examples=[110.32])
    lat: float = Field(ge=-90, le=90, examples=[20.03])
    crews: int = Field(default=1, ge=0, le=MOST_CREWS)
    node: str | None = Field(default=None, description="Where it joins the roads. By default, the nearest.")


def depots_on(network: Network, edits: Mapping[str, DepotEdit]) -> Depots:
    lon, lat = np.array([(each.lon, each.lat) for each in edits.values()], dtype=float).reshape(-1, 2).T
    node = nearest_nodes(network, lon, lat)
    for at, (depot_id, edit) in enumerate(edits.items()):
        if not depot_id.strip():
            raise InputError(Problem("depots", "a depot has an empty id", "Give it one, such as D1"))
        if edit.node is None:
            continue
        if edit.node not in network.node_ids:
            remedy = suggest(edit.node, network.node_ids, "Leave it out to use the nearest")
            raise InputError(Problem(f"depot {depot_id}", f"there is no node '{edit.node}'", remedy))
        node[at] = network.node_ids.index(edit.node)
    names = tuple(edit.name or depot_id for depot_id, edit in edits.items())
    crews = np.array([edit.crews for edit in edits.values()], dtype=np.int64)
    return Depots(tuple(edits), names, lon, lat, crews, node)
