"""Edits of the places that join the roads: zones and facilities, and what they share with depots."""

from collections.abc import Mapping

import numpy as np
from pydantic import Field

from windfirm.arrays import Floats, Ints
from windfirm.errors import InputError, Problem, suggest
from windfirm.study.demand import HOSPITAL, Demand, Facilities, Zones
from windfirm.study.network import Network, nearest_nodes
from windfirm.study.section import Section


class PlaceEdit(Section):
    name: str = Field(default="", max_length=500, examples=["Haikou"])
    lon: float = Field(ge=-180, le=180, examples=[110.32])
    lat: float = Field(ge=-90, le=90, examples=[20.03])
    node: str | None = Field(default=None, description="Where it joins the roads. By default, the nearest.")


class ZoneEdit(PlaceEdit):
    """A whole zone."""

    local_name: str = Field(default="", max_length=500)
    population: float | None = Field(default=None, ge=0, le=1e10, description="Null where unknown.")


class FacilityEdit(PlaceEdit):
    """A whole facility."""

    kind: str = Field(default=HOSPITAL, min_length=1, max_length=500)


def located(
    network: Network, edits: Mapping[str, PlaceEdit], noun: str
) -> tuple[tuple[str, ...], Floats, Floats, Ints]:
    """The places' names, longitudes, latitudes and nodes."""
    lon, lat = np.array([(each.lon, each.lat) for each in edits.values()], dtype=float).reshape(-1, 2).T
    node = nearest_nodes(network, lon, lat)
    for at, (place_id, edit) in enumerate(edits.items()):
        if not place_id.strip():
            remedy = f"Give it one, such as {noun[0].upper()}1"
            raise InputError(Problem(noun, f"a {noun} has an empty id", remedy))
        if edit.node is None:
            continue
        if edit.node not in network.node_ids:
            remedy = suggest(edit.node, network.node_ids, "Leave it out to use the nearest")
            raise InputError(Problem(f"{noun} {place_id}", f"there is no node '{edit.node}'", remedy))
        node[at] = network.node_ids.index(edit.node)
    return tuple(edit.name or place_id for place_id, edit in edits.items()), lon, lat, node


def facilities_on(network: Network, edits: Mapping[str, FacilityEdit]) -> Facilities:
    names, lon, lat, node = located(network, edits, "facility")
    return Facilities(tuple(edits), names, tuple(edit.kind for edit in edits.values()), lon, lat, node)


def zones_on(network: Network, edits: Mapping[str, ZoneEdit]) -> Zones:
    names, lon, lat, node = located(network, edits, "zone")
    local_names = tuple(edit.local_name for edit in edits.values())
    population = np.array([edit.population for edit in edits.values()], dtype=float)
    return Zones(tuple(edits), names, local_names, lon, lat, population, node)


def trips_following(demand: Demand, before: Zones, after: Zones, node_count: int) -> Demand:
    """Given trips go with a zone that moves. Trips are kept by node, so it must have its nodes to itself."""
    node_now, moved_to = dict(zip(after.ids, after.node, strict=True)), np.arange(node_count)
    for zone, old in zip(before.ids, before.node, strict=True):
        new = node_now.get(zone, old)
        if new == old or not (old in demand.origin_node or old in demand.destination_node):
            continue
        if np.count_nonzero(before.node == old) > 1:
            cause = "it shares its junction with another zone, so its trips cannot be told apart"
            raise InputError(Problem(f"zone {zone}", cause, "Move it in the study's zones and demand"))
        if np.count_nonzero(after.node == new) > 1:
            cause = "it would share a junction with another zone, and their trips could not be told apart"
            raise InputError(Problem(f"zone {zone}", cause, "Put it nearer to another junction"))
        moved_to[old] = new
    return Demand(moved_to[demand.origin_node], moved_to[demand.destination_node], demand.trips)
