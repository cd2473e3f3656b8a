"""What is allowed in a study, yet likely to be a mistake."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from windfirm.arrays import Bools, Floats
from windfirm.study.demand import HOSPITAL, Facilities, Zones
from windfirm.study.depots import Depots
from windfirm.study.network import Network, on_globe_km, piece_of_node, road_distances_km
from windfirm.study.scheme import is_possible
from windfirm.study.settings import BY_GEOMETRY
from windfirm.study.study import Study
from windfirm.study.works import Measure

_FAR_ZONE_KM = 25
_FAR_FACILITY_KM = 10
_STRAY_END_KM = 1
_NAMES_SHOWN = 5


def trips_left_out(study: Study) -> tuple[float, float]:
    """Trips that start and end at one node, and trips that even the intact network cannot serve."""
    demand = study.demand
    ends, place = demand.end_nodes, np.zeros(study.network.node_count, dtype=np.int32)
    place[ends] = np.arange(len(ends))
    has_no_route = np.isinf(road_distances_km(study.network, ends, ends))
    unserved = has_no_route[place[demand.origin_node], place[demand.destination_node]]
    within = demand.origin_node == demand.destination_node
    return float(demand.trips[within].sum()), float(demand.trips[unserved].sum())


def plausibility_warnings(study: Study) -> list[str]:
    subjects = (
        _about_roads,
        _about_zones,
        _about_facilities,
        _about_depots,
        _about_species,
        _about_measures,
        _about_storms,
    )
    return [warning for about in subjects for warning in about(study)]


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
    zones = study.zones
    if names := _names(zones.ids, _km_from_node(study.network, zones) > _FAR_ZONE_KM):
        yield f"Zones lie over {_FAR_ZONE_KM} km from the roads, so check lon and lat: {names}."
    unknown = np.isnan(zones.population)
    if (names := _names(zones.ids, unknown)) and not unknown.all():
        yield f"Zones have no population: {names}."


def _about_facilities(study: Study) -> Iterator[str]:
    facilities, zones = study.facilities, study.zones
    if names := _names(facilities.ids, _km_from_node(study.network, facilities) > _FAR_FACILITY_KM):
        yield f"Facilities lie over {_FAR_FACILITY_KM} km from the nodes that serve them: {names}."
    if names := _names(facilities.ids, np.array([kind != HOSPITAL for kind in facilities.kinds])):
        yield f"Only facilities of kind '{HOSPITAL}' keep a zone from being cut off. Not so: {names}."
    if len(hospitals := facilities.hospital_nodes) and zones.ids:
        stranded = np.isinf(road_distances_km(study.network, zones.node, hospitals).min(axis=1))
        if names := _names(zones.ids, stranded):
            yield f"Zones reach no hospital even on the intact network, and are left out: {names}."
    has_people = (zones.population > 0).any()
    if study.settings.model.recovery_objective == "person_hours_cut_off" and not has_people:
        yield "No zone has a population, so the objective person_hours_cut_off is 0 for every scheme."


def _about_depots(study: Study) -> Iterator[str]:
    if names := _names(study.depots.ids, _km_from_node(study.network, study.depots) > _FAR_FACILITY_KM):
        yield f"Depots lie over {_FAR_FACILITY_KM} km from the nodes at which their crews start: {names}."


def _km_from_node(network: Network, places: Zones | Facilities | Depots) -> Floats:
    nodes = on_globe_km(network.node_lon[places.node], network.node_lat[places.node])
    return np.linalg.norm(on_globe_km(places.lon, places.lat) - nodes, axis=1)


def _about_measures(study: Study) -> Iterator[str]:
    measures, model = study.measures, study.settings.model

    def those(holds: Callable[[Measure], bool]) -> str:
        return _names(
            [measure.id for measure in measures], np.array([holds(measure) for measure in measures])
        )

    if names := those(lambda measure: not measure.replants and not measure.helps_by_itself):
        yield f"Measures neither replant nor make trees firmer, shorter or farther from the road: {names}."
    if names := those(lambda measure: measure.helps_by_itself and not measure.cost_per_tree):
        yield f"Measures help at no cost, so check cost_per_tree: {names}."
    if model.blocking_share is not None and (
        names := those(lambda measure: measure.height_factor != 1 or measure.added_setback_m > 0)
    ):
        yield (
            "blocking_share is a number, so height and set-back count for nothing in these measures: "
            f'{names}. To count them, write blocking_share = "{BY_GEOMETRY}".'
        )


def _about_species(study: Study) -> Iterator[str]:
    if names := _names(study.species.ids, np.diff(study.species.blowdown).min(axis=1) < 0):
        yield f"The chance of blowdown falls as the wind rises for: {names}."
    if not study.trees.any():
        yield "No segment has trees, so no storm does any damage."
    elif not is_possible(study).any():
        yield "No plantable species is firmer than the standing trees, so nothing can be replanted."


def _about_storms(study: Study) -> Iterator[str]:
    if study.exposure and (study.tracks or study.catalogue):
        yield "The study has both an exposure table and tracks. Its storms come from the exposure table."
    elif study.catalogue and not len(study.catalogue.storms):
        yield f"No storm of {study.catalogue.source} comes near the roads. Is it of their basin?"
    if not (study.exposure or study.tracks or study.catalogue):
        yield "The study has no storms. Add best-track files to tracks/, or add an exposure table."


def _names(ids: Sequence[str], chosen: Bools) -> str:
    shown = [ids[index] for index in np.flatnonzero(chosen)[:_NAMES_SHOWN]]
    more = int(chosen.sum()) - len(shown)
    return ", ".join(shown) + (f" and {more:,} more" if more else "")
