"""Cutting long segments into stretches, so that a work can cover part of a road."""

from dataclasses import dataclass, fields, replace
from itertools import pairwise
from typing import Any

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.study.geometry import lon_near
from windfirm.study.network import Network, on_globe_km

STRETCH_KM = 10.0
_NOT_BY_SEGMENT = ("node_ids", "node_lon", "node_lat", "vertices", "vertex_start")


@dataclass(frozen=True, eq=False)
class Stretches:
    """The old nodes keep their numbers. Each new one joins just two stretches, so no link changes."""

    network: Network
    segment: Ints  # [stretch]: the segment that it was cut from
    share: Floats  # [stretch]: of that segment's length


def stretch_km_within(length_km: Floats, most_segments: int) -> float:
    """The usual length of a stretch, or a longer one if that keeps their number within the limit."""
    stretch_km = STRETCH_KM
    while _counts(length_km, stretch_km).sum() > max(most_segments, len(length_km)):
        stretch_km = float(np.ceil(1.1 * stretch_km))
    return stretch_km


def cut_into_stretches(network: Network, most_km: float = STRETCH_KM) -> Stretches:
    """A segment that is too long becomes equal stretches, numbered after it: S7-1, S7-2 and so on."""
    counts = _counts(network.length_km, most_km)
    segment = np.repeat(np.arange(network.segment_count), counts)
    ids: list[str] = []
    lines: list[Floats] = []
    ends: list[tuple[int, int]] = []
    node_ids, places = list(network.node_ids), np.column_stack([network.node_lon, network.node_lat]).tolist()
    segments_taken, nodes_taken = set(network.segment_ids), set(network.node_ids)
    for at, (name, count) in enumerate(zip(network.segment_ids, counts.tolist(), strict=True)):
        parts = _equal_parts(_drawn_from_start(network, at), count) if count > 1 else [network.line(at)]
        inner = range(len(node_ids), len(node_ids) + count - 1)
        ids += [_unused(f"{name}-{n + 1}", segments_taken) for n in range(count)] if count > 1 else [name]
        node_ids += [_unused(f"{name}-n{n}", nodes_taken) for n in range(1, count)]
        places += [part[0].tolist() for part in parts[1:]]
        ends += pairwise([network.from_node[at], *inner, network.to_node[at]])
        lines += parts
    columns: dict[str, Any] = {
        name: tuple(column[at] for at in segment) if isinstance(column, tuple) else column[segment]
        for name, column in ((field.name, getattr(network, field.name)) for field in fields(network))
        if name not in _NOT_BY_SEGMENT
    }
    (from_node, to_node), (lon, lat) = np.array(ends, dtype=np.int64).T.copy(), np.array(places).T.copy()
    columns |= {
        "segment_ids": tuple(ids),
        "from_node": from_node,
        "to_node": to_node,
        "length_km": (network.length_km / counts)[segment],
        "node_ids": tuple(node_ids),
        "node_lon": lon,
        "node_lat": lat,
        "vertices": np.vstack(lines),
        "vertex_start": np.cumsum([0, *map(len, lines)], dtype=np.int64),
    }
    return Stretches(replace(network, **columns), segment, 1 / counts[segment])


def _counts(length_km: Floats, most_km: float) -> Ints:
    return np.maximum(np.ceil(length_km / most_km), 1).astype(np.int64)


def _drawn_from_start(network: Network, segment: int) -> Floats:
    line, start = network.line(segment), network.from_node[[segment]]
    tips = on_globe_km(*line[[0, -1]].T) - on_globe_km(network.node_lon[start], network.node_lat[start])
    return line[::-1] if np.linalg.norm(tips[1]) < np.linalg.norm(tips[0]) else line


def _equal_parts(line: Floats, count: int) -> list[Floats]:
    along_km = np.append(0, np.linalg.norm(np.diff(on_globe_km(*line.T), axis=0), axis=1).cumsum())
    cuts_km = np.linspace(0, along_km[-1], count + 1)
    lon = lon_near(np.interp(cuts_km, along_km, lon_near(line[:, 0], line[0, 0])), 0)
    cuts = np.column_stack([lon, np.interp(cuts_km, along_km, line[:, 1])]).round(7)
    cuts[[0, -1]] = line[[0, -1]]
    return [
        np.vstack([cuts[part], line[(along_km > start_km) & (along_km < end_km)], cuts[part + 1]])
        for part, (start_km, end_km) in enumerate(pairwise(cuts_km))
    ]


def _unused(name: str, taken: set[str]) -> str:
    while name in taken:
        name += "a"
    taken.add(name)
    return name
