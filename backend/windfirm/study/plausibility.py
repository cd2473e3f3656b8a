"""What is allowed in a study, yet likely to be a mistake."""

from collections.abc import Iterator, Sequence

import numpy as np

from windfirm.arrays import Bools
from windfirm.study.network import on_globe_km, piece_of_node, road_distances_km
from windfirm.study.scheme import is_possible
from windfirm.study.study import Study

_FAR_ZONE_KM = 25
_STRAY_END_KM = 1
_NAMES_SHOWN = 5


def trips_left_out(study: Study) -> tuple[float, float]:
    """Trips that start and end at one node, and trips that even the intact network cannot serve."""
    demand = study.demand
    origins, row = np.unique(demand.origin_node, return_inverse=True)
    destinations, column = np.unique(demand.destination_node, return_inverse=True)
    unserved = np.isinf(road_distances_km(study.network, origins, destinations)[row, column])
    within = demand.origin_node == demand.destination_node
    return float(demand.trips[within].sum()), float(demand.trips[unserved].sum())


def plausibility_warnings(study: Study) -> list[str]:
    return [*_about_roads(study), *_about_zones(study), *_about_species(study), *_about_storms(study)]


def _about_roads(study: Study) -> Iterator[str]:
    network = study.network
    sizes = np.bincount(pieces := piece_of_node(network)[network.from_node], network.length_km)
    if names := _names(network.segment_ids, pieces != sizes.argmax()):
        yield f"The roads fall into {len(set(pieces))} pieces. Not joined to the largest: {names}."
    if names := _names(network.segment_ids, network.length_km == 0):
        yield f"Segments of no length take no time to travel: {names}."

    points = on_globe_km(*network.vertices.T)
    along_km = np.append(0, np.linalg.norm(np.diff(points, axis=0), axis=1).cumsum())
    first, last = network.vertex_start[:-1], network.vertex_start[1:] - 1
    if names := _names(network.segment_ids, network.length_km > 100 * (along_km[last] - along_km[first]) + 1):
        yield f"length_km is over 100 times the length of the line, and may be in metres: {names}."

    nodes = on_globe_km(network.node_lon, network.node_lat)
    ends, named = points[[first, last]], nodes[[network.from_node, network.to_node]]
    gap_km = np.minimum(*(np.linalg.norm(each - named, axis=-1).max(axis=0) for each in (ends, ends[::-1])))
    if names := _names(network.segment_ids, gap_km > _STRAY_END_KM):
        yield f"Lines end over {_STRAY_END_KM} km from their nodes, so check from_node and to_node: {names}."

    place = np.unique(nodes.round(3), axis=0, return_inverse=True)[1]
    roads_at = np.bincount(np.append(network.from_node, network.to_node), minlength=network.node_count)
    if names := _names(network.node_ids, (roads_at == 1) & (np.bincount(place)[place] > 1)):
        yield f"Dead ends lie on another node but are not joined to it, so check their ids: {names}."


def _about_zones(study: Study) -> Iterator[str]:
    zones, network = study.zones, study.network
    nodes = on_globe_km(network.node_lon[zones.node], network.node_lat[zones.node])
    away_km = np.linalg.norm(on_globe_km(zones.lon, zones.lat) - nodes, axis=1)
    if names := _names(zones.ids, away_km > _FAR_ZONE_KM):
        yield f"Zones lie over {_FAR_ZONE_KM} km from the roads, so check lon and lat: {names}."
    unknown = np.isnan(zones.population)
    if (names := _names(zones.ids, unknown)) and not unknown.all():
        yield f"Zones have no population: {names}."


def _about_species(study: Study) -> Iterator[str]:
    if names := _names(study.species.ids, np.diff(study.species.blowdown).min(axis=1) < 0):
        yield f"The chance of blowdown falls as the wind rises for: {names}."
    if not study.trees.any():
        yield "No segment has trees, so no storm does any damage."
    elif not is_possible(study).any():
        yield "No plantable species is firmer than the standing trees, so nothing can be replanted."


def _about_storms(study: Study) -> Iterator[str]:
    if study.exposure and study.tracks:
        yield "The study has both an exposure table and tracks. Its storms come from the exposure table."
    if not study.exposure and not study.tracks:
        yield "The study has no storms. Add best-track files to tracks/, or add an exposure table."


def _names(ids: Sequence[str], chosen: Bools) -> str:
    shown = [ids[index] for index in np.flatnonzero(chosen)[:_NAMES_SHOWN]]
    more = int(chosen.sum()) - len(shown)
    return ", ".join(shown) + (f" and {more:,} more" if more else "")
