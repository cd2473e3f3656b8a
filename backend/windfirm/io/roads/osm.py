"""OpenStreetMap extracts, as XML or PBF."""

import bz2
import gzip
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from itertools import groupby
from pathlib import Path
from typing import Any

import osmium
import shapely

from windfirm.errors import InputError, Problem
from windfirm.io.archive import ZIP_FAULTS
from windfirm.io.layers.crs import to_wgs84
from windfirm.io.layers.layer import layer_of
from windfirm.io.roads.osm_tags import TAGS, highway_of
from windfirm.io.roads.road_file import RoadFile
from windfirm.network.classes import MOST_LINES, chosen_classes

_FORMATS = {".pbf": "pbf", ".osm": "osm", ".xml": "osm", ".osm.bz2": "osm.bz2", ".osm.gz": "osm.gz"}
_LARGEST_FILTERED_ID = 2**36  # the id filter is a bitmap
Position = tuple[float, float]


@dataclass(frozen=True)
class _Way:
    attributes: dict[str, str]
    nodes: list[int]


def is_osm(path: Path) -> bool:
    """An `.xml` file is judged by its content, since most are some layer's metadata."""
    if not path.name.lower().endswith(tuple(_FORMATS)) or not path.is_file():
        return False
    with path.open("rb") as file:
        return path.suffix.lower() != ".xml" or b"<osm" in file.read(2000)


def read_osm(path: Path, road_classes: Collection[str], crs: str | None) -> RoadFile:
    """A way is broken where it names a node that the file lacks, as clipped extracts do."""
    positions: dict[int, Position] = {}
    try:
        ways = list(_ways(path, positions))
        ways, unread = _manageable(ways, road_classes)
        _locate(path, {node for way in ways for node in way.nodes}, positions)
    except (*ZIP_FAULTS, IndexError, MemoryError, osmium.InvalidLocationError) as error:
        cause = f"it is damaged, or is not an OpenStreetMap file ({str(error)[:120]})"
        raise InputError(Problem(path.name, cause, "Download or export the extract again")) from None
    warnings = []
    if unread:
        listing = ", ".join(word for word, _ in unread.most_common(10))
        warnings.append(f"{path.name}: {unread.total():,} ways of other classes were not read: {listing}.")
    if clipped := sum(any(node not in positions for node in way.nodes) for way in ways):
        warnings.append(
            f"{path.name}: {clipped} of {len(ways)} ways refer to missing nodes, as in a clipped extract. "
            "The stretches between known nodes were kept."
        )
    layer = layer_of(path.name, [way.attributes for way in ways], [_line(way, positions) for way in ways])
    places = tuple(f"way {way.attributes['id']}" for way in ways)
    layer = to_wgs84(replace(layer, places=places, warnings=tuple(warnings)), crs)
    return RoadFile(layer, is_osm=True, unread_classes=unread)


def _objects(path: Path, kind: Any) -> Any:
    """By absolute path: libosmium would fetch a name that looks like an address."""
    form = next(form for suffix, form in _FORMATS.items() if path.name.lower().endswith(suffix))
    if str(path.absolute()).isascii():
        return osmium.FileProcessor(osmium.io.File(str(path.absolute()), form), kind)
    # On Windows it cannot open any other path, so it is handed the content.
    form, _, packing = form.partition(".")
    content = path.read_bytes()
    if packing:
        content = gzip.decompress(content) if packing == "gz" else bz2.decompress(content)
    return osmium.FileProcessor(osmium.io.FileBuffer(content, form), kind)


def _ways(path: Path, positions: dict[int, Position]) -> Iterator[_Way]:
    """Notes in `positions` those that ways carry themselves, as in Overpass's `out geom`."""
    for way in _objects(path, osmium.osm.WAY).with_filter(osmium.filter.KeyFilter("highway", "route")):
        tags = dict(way.tags)
        if not (highway := highway_of(tags)):
            continue
        attributes = (
            {"id": str(way.id)} | {tag: tags[tag] for tag in TAGS if tag in tags} | {"highway": highway}
        )
        nodes = list(way.nodes)
        if nodes and nodes[0].location.valid():
            positions.update((node.ref, (node.lon, node.lat)) for node in nodes if node.location.valid())
        yield _Way(attributes, [node.ref for node in nodes])


def _manageable(ways: list[_Way], wanted: Collection[str]) -> tuple[list[_Way], Counter[str]]:
    """In a large extract, the unwanted classes go before their nodes are looked up."""
    if len(ways) <= MOST_LINES:
        return ways, Counter()
    counts = Counter(way.attributes["highway"] for way in ways)
    classes = chosen_classes(counts, wanted) or set(counts)  # a wrong choice is explained later
    kept = [way for way in ways if way.attributes["highway"] in classes]
    return kept, Counter({word: count for word, count in counts.items() if word not in classes})


def _locate(path: Path, wanted: set[int], positions: dict[int, Position]) -> None:
    nodes = _objects(path, osmium.osm.NODE)
    if wanted and min(wanted) > 0 and max(wanted) < _LARGEST_FILTERED_ID:  # editors number new nodes below 0
        nodes = nodes.with_filter(osmium.filter.IdFilter(wanted))
    for node in nodes:
        if node.id in wanted and node.location.valid():
            positions[node.id] = node.lon, node.lat


def _line(way: _Way, positions: dict[int, Position]) -> shapely.Geometry:
    runs = (
        [positions[node] for node in run]
        for known, run in groupby(way.nodes, positions.__contains__)
        if known
    )
    return shapely.MultiLineString([run for run in runs if len(run) > 1])
