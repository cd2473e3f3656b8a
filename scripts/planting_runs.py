"""The assumed planting of the Hainan example."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from windfirm.arrays import Floats
from windfirm.network.road import UNKNOWN_SPECIES, Road, roads_at_nodes, sum_trees

_SHARPEST_TURN = np.cos(np.radians(60))


def plant_in_runs(
    roads: Sequence[Road], species: Sequence[str], odds_at: Callable[[Floats], Floats], run_km: float
) -> list[Road]:
    """Gives trees of unknown species one species for each run of about `run_km` along a corridor.

    `odds_at(point)` weighs the species at a place. The draw is seeded, so the same roads get the same trees.
    """
    random = np.random.default_rng(0)
    planted = list(roads)
    for run in _runs(roads, run_km):
        odds = odds_at(np.mean([roads[index].points.mean(axis=0) for index in run], axis=0))
        drawn = species[random.choice(len(species), p=odds / odds.sum())]
        for index in run:
            stands = (
                {drawn if s == UNKNOWN_SPECIES else s: count} for s, count in roads[index].trees.items()
            )
            planted[index] = replace(roads[index], trees=sum_trees(stands))
    return planted


def _runs(roads: Sequence[Road], run_km: float) -> list[list[int]]:
    """From the longest road not yet taken, goes on both ways as straight as the junctions allow."""
    around = roads_at_nodes(roads)
    free = set(range(len(roads)))

    def heading(index: int, away_from: str) -> Floats:
        chord = roads[index].points[-1] - roads[index].points[0]
        return chord / max(np.hypot(*chord), 1e-9) * (1 if roads[index].start == away_from else -1)

    runs = []
    for first in sorted(free, key=lambda index: -roads[index].length_km):
        if first not in free:
            continue
        free.remove(first)
        run, length_km = [first], roads[first].length_km
        for node in roads[first].ends:
            index = first
            while length_km < run_km:
                onward = [(-heading(index, node) @ heading(i, node), i) for i in around[node] if i in free]
                straightness, index = max(onward, default=(-1, -1))
                if straightness < _SHARPEST_TURN:
                    break
                free.remove(index)
                run.append(index)
                length_km += roads[index].length_km
                node = roads[index].end if roads[index].start == node else roads[index].start
        runs.append(run)
    return runs
