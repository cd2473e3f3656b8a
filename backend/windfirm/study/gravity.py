"""Demand from the zones' populations, for a study with no trip survey."""

from dataclasses import replace

import numpy as np

from windfirm.arrays import Floats
from windfirm.errors import InputError
from windfirm.study.demand import Demand, Zones
from windfirm.study.limits import require_pairs_within_limit, require_zones_within_limits
from windfirm.study.network import Network, road_distances_km
from windfirm.study.settings import DemandSettings
from windfirm.study.study import Study

ASSUMED_POPULATION = 100_000.0


def gravity_demand(network: Network, zones: Zones, settings: DemandSettings) -> Demand:
    """Trips in proportion to both populations and to exp(-road distance / decay_km).

    Zones that share a node, or that no road joins, exchange none.
    """
    nodes, node_of_zone = np.unique(zones.node, return_inverse=True)
    require_zones_within_limits(len(zones.ids), len(nodes))
    people = np.bincount(node_of_zone, _populations(zones), minlength=len(nodes))
    km = road_distances_km(network, nodes, nodes)
    np.fill_diagonal(km, np.inf)
    origin, destination = np.nonzero(np.isfinite(km) & (np.outer(people, people) > 0))
    require_pairs_within_limit(len(origin))
    if not len(origin):
        return Demand(nodes[:0], nodes[:0], np.zeros(0))
    apart_km = km[origin, destination]
    pull = people[origin] * people[destination] * np.exp((apart_km.min() - apart_km) / settings.decay_km)
    total = settings.trips or settings.trips_per_person * people[np.union1d(origin, destination)].sum()
    return Demand(nodes[origin], nodes[destination], total * pull / pull.sum())


def with_demand_following(before: Study, after: Study) -> Study:
    """An edited study, its demand modelled afresh if it was modelled before the edit."""
    if not has_gravity_demand(before):
        return after
    return replace(after, demand=gravity_demand(after.network, after.zones, after.settings.demand))


def has_gravity_demand(study: Study) -> bool:
    try:
        demand, modelled = study.demand, gravity_demand(study.network, study.zones, study.settings.demand)
    except InputError:  # too many zones to model, so the trips were given
        return False
    return (
        np.array_equal(demand.origin_node, modelled.origin_node)
        and np.array_equal(demand.destination_node, modelled.destination_node)
        and np.allclose(demand.trips, modelled.trips, rtol=1e-12, atol=0)
    )


def _populations(zones: Zones) -> Floats:
    unknown = np.isnan(zones.population)
    typical = ASSUMED_POPULATION if unknown.all() else np.median(zones.population[~unknown])
    return np.where(unknown, typical, zones.population)
