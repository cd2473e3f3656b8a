"""The rows that repeat a study's segments, zones, tracks and species, and the queries on them."""

from collections.abc import Iterator
from typing import Any, TypeVar

import numpy as np
import shapely
from sqlalchemy import Select, select
from sqlalchemy.orm import Session

from windfirm.store.shapes import line_shape, meets_box
from windfirm.store.tables.studies import PartRow, SegmentRow, SpeciesRow, TrackRow, ZoneRow
from windfirm.study.geometry import Bounds
from windfirm.study.species import DEFAULT_HEIGHT_M
from windfirm.study.study import Study

Part = TypeVar("Part", bound=PartRow)
Values = dict[str, Any]


def part_rows(study: Study) -> dict[type[PartRow], list[Values]]:
    """For each table, the values of its rows, all but their version and position."""
    return {
        SegmentRow: list(_segments(study)),
        ZoneRow: list(_zones(study)),
        TrackRow: list(_tracks(study)),
        SpeciesRow: list(_species(study)),
    }


def select_parts(session: Session, table: type[Part], version_id: int, box: Bounds | None = None) -> Select:
    query = select(table).where(table.version_id == version_id).order_by(table.position)
    return query.where(meets_box(session, table.__table__.c.geom, box)) if box else query


def _segments(study: Study) -> Iterator[Values]:
    network, species = study.network, study.species
    rank, fragility = species.rank, species.fragility
    for index, trees in enumerate(study.trees):
        count = float(trees.sum())
        mean = float(trees @ fragility / count) if count else None
        yield {
            "id": network.segment_ids[index],
            "name": network.segment_names[index],
            "from_node": network.node_ids[network.from_node[index]],
            "to_node": network.node_ids[network.to_node[index]],
            "length_km": float(network.length_km[index]),
            "speed_kmh": float(network.speed_kmh[index]),
            "capacity": float(network.capacity[index]),
            "oneway": bool(network.oneway[index]),
            "trees": count,
            "species": species.ids[trees.argmax()] if count else None,
            "mix": {species.ids[kind]: float(trees[kind]) for kind in np.flatnonzero(trees)},
            "rank": None if mean is None else int(rank[np.abs(fragility - mean).argmin()]),
            "fragility": mean,
            "geom": line_shape(network.line(index)),
        }


def _zones(study: Study) -> Iterator[Values]:
    zones = study.zones
    for index, zone_id in enumerate(zones.ids):
        yield {
            "id": zone_id,
            "name": zones.names[index],
            "local_name": zones.local_names[index],
            "population": _known(zones.population[index]),
            "node": study.network.node_ids[zones.node[index]],
            "geom": shapely.Point(zones.lon[index], zones.lat[index]),
        }


def _tracks(study: Study) -> Iterator[Values]:
    for track in study.tracks:
        yield {
            "id": track.id,
            "name": track.name,
            "year": int(track.year),
            "max_wind_ms": track.max_wind_ms,
            "geom": line_shape(np.column_stack([track.lon, track.lat])),
        }


def _species(study: Study) -> Iterator[Values]:
    species = study.species
    rank, standing = species.rank, study.trees.sum(axis=0)
    # Clients of format 1 have always found a table's heights among its other columns.
    lists_heights = study.settings.format == 1 and (species.height_m != DEFAULT_HEIGHT_M).any()
    for index, species_id in enumerate(species.ids):
        height = {"height_m": f"{species.height_m[index]:g}"} if lists_heights else {}
        yield {
            "id": species_id,
            "name": species.names[index],
            "local_name": species.local_names[index],
            "price": float(species.price[index]),
            "removal_fee": float(species.removal_fee[index]),
            "plantable": bool(species.plantable[index]),
            "rank": int(rank[index]),
            "blowdown": species.blowdown[index].tolist(),
            "median_ms": _known(species.median_ms[index]),
            "dispersion": _known(species.dispersion[index]),
            "trees": float(standing[index]),
            "details": species.details[index] | height,
        }


def _known(value: float) -> float | None:
    return float(value) if np.isfinite(value) else None
