"""Proposing depots, and sharing crews among them."""

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.steps.calls import step
from windfirm.study.demand import Zones
from windfirm.study.depots import Depots
from windfirm.study.network import Network, road_distances_km

_MOST_PROPOSED, _MOST_TOWNS_TRIED = 12, 200
_KM_OF_ROAD_FOR_ONE = 64  # four times the roads take twice the depots
_ACROSS_WATER_KM = 2000


def allotted(crews: int, shares: Floats | Ints) -> Ints:
    """Whole crews in proportion, by largest remainders."""
    exact = crews * shares / shares.sum()
    whole = np.floor(exact + 1e-9).astype(np.int64)
    whole[np.argsort(whole - exact, kind="stable")[: crews - whole.sum()]] += 1
    return whole


@step
def proposed_depots(network: Network, towns: Zones, trees: Floats, crews: int | None) -> Depots:
    """At the towns that bring the roadside trees nearest to a depot, with crews shared by their trees."""
    tried = np.argsort(-np.nan_to_num(towns.population), kind="stable")[:_MOST_TOWNS_TRIED]
    tried = tried[np.sort(np.unique(towns.node[tried], return_index=True)[1])]
    km = np.minimum(road_distances_km(network, towns.node[tried], network.from_node), _ACROSS_WATER_KM)
    weight = trees if trees.any() else network.length_km + 1
    usual = round(float(np.sqrt(network.length_km.sum() / _KM_OF_ROAD_FOR_ONE)))
    count = min(max(usual, 1), _MOST_PROPOSED, len(tried), crews or _MOST_PROPOSED)

    def best_beside(others: list[int]) -> int:
        totals = np.minimum(km, km[others].min(axis=0, initial=np.inf)) @ weight
        totals[others] = np.inf
        return int(totals.argmin())

    chosen: list[int] = []
    for _ in range(count):
        chosen.append(best_beside(chosen))
    for _ in range(3 * count):  # each in turn moves to the best town, given the others
        chosen = [*chosen[1:], best_beside(chosen[1:])]
    served = np.bincount(km[chosen].argmin(axis=0), weight, count)
    town = tried[chosen]
    return Depots(
        ids=tuple(f"D{number}" for number in range(1, count + 1)),
        names=tuple(towns.names[at] or towns.ids[at] for at in town),
        lon=towns.lon[town],
        lat=towns.lat[town],
        crews=1 + allotted((crews or count) - count, served),
        node=towns.node[town],
    )
