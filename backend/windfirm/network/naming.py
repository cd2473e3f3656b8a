"""Naming segments by their road's number and the towns that they lie between."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.spatial import KDTree

from windfirm.arrays import Floats, Ints
from windfirm.network.zoning import town_points
from windfirm.study.demand import Town
from windfirm.study.geometry import MetreGrid
from windfirm.study.network import Network

_NEAR_M = 30_000
_COMMON_NAME_ROADS, _COMMON_NAME_SPAN_M = 4, 20_000
_SPELT_OUT = re.compile(
    r"(?P<prefix>PR|US|SR|I|Carr|Carretera|Ruta|Route|Rte|Hwy|Highway|(State|US|Co) (Hwy|Rte|Rd))"
    r"[-. ]+(?P<number>\d{1,4}[A-Z]?)(?P<rest> [A-Za-z]{1,4})?",
    re.I,
)
_AS_WRITTEN = re.compile(r"[GSXY]\d{2,4}|[台臺縣县國国省道]{1,2}\d{1,4}[甲乙丙丁戊己庚]?[線线號号]?")


def number_in(name: str) -> str:
    """The road's number, if its name is no more than that: "Pr- 3" gives "PR-3"."""
    if found := _SPELT_OUT.fullmatch(name):
        prefix, number = found["prefix"], found["number"].upper() + (found["rest"] or "")
        return f"{prefix.upper()}-{number}" if len(prefix) <= 2 else f"{prefix} {number}"
    return name if _AS_WRITTEN.fullmatch(name) else ""


def named_by_towns(network: Network, towns: Sequence[Town], plane: MetreGrid, road: Ints | None) -> Network:
    """Segments with no name are called after the towns at their road's ends; in China, in both scripts.

    Given the `road` that each was cut from, the towns also follow a name that is only a number, or that
    roads far apart share, and segments that would still be namesakes are counted off.
    """
    whole = np.arange(network.segment_count) if road is None else road
    first, after = (network.vertex_start[np.searchsorted(whole, whole, side)] for side in ("left", "right"))
    ends = plane.metres(network.vertices[np.column_stack([first, after - 1])])
    between = towns_between(ends.reshape(-1, 2, 2), towns, plane)
    names = list(network.segment_names)
    if road is None:
        return replace(network, segment_names=tuple(a or b for a, b in zip(names, between, strict=True)))
    common = _common_names(names, road, ends[::2])
    made = {}
    for at, (name, ref) in enumerate(zip(names, network.ref, strict=True)):
        if not name or name == ref or number_in(name):
            made[at] = f"{ref or number_in(name)} {between[at]}".strip()
        elif name in common:
            made[at] = f"{ref} {name}, {between[at]}".strip(", ")
    uses, seen = Counter(made.values()), Counter[str]()
    for at, name in made.items():
        seen[name] += 1
        names[at] = f"{name} ({seen[name]})" if name and uses[name] > 1 else name
    return replace(network, segment_names=tuple(names))


def towns_between(ends: Floats, towns: Sequence[Town], plane: MetreGrid) -> list[str]:
    """`ends` is [road, end, (east, north)]."""
    if not towns:
        return [""] * len(ends)

    def name(nearest: list[int]) -> str:
        near = [towns[index] for index in dict.fromkeys(nearest) if index < len(towns)]
        latin = "–".join(town.name for town in near)
        if near and all(town.country == "CN" and town.local_name for town in near):
            return f"{latin} {'–'.join(town.local_name for town in near)}"
        return latin

    nearest = KDTree(town_points(towns, plane)).query(ends, distance_upper_bound=_NEAR_M)[1]
    return [name(pair) for pair in nearest.tolist()]


def _common_names(names: Sequence[str], road: Ints, starts: Floats) -> set[str]:
    segments = defaultdict(list)
    for at, name in enumerate(names):
        segments[name].append(at)
    return {
        name
        for name, own in segments.items()
        if len(set(road[own])) >= _COMMON_NAME_ROADS
        and np.ptp(starts[own], axis=0).max() > _COMMON_NAME_SPAN_M
    }
