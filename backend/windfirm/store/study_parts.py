"""A version's files, and the rows that repeat its segments, zones, tracks and species."""

import gzip
from collections.abc import Iterator, Mapping
from typing import Any, TypeVar

import numpy as np
import shapely
from sqlalchemy import Select, func, insert, select, update
from sqlalchemy.orm import Session

from windfirm.store.shapes import line_shape, meets_box
from windfirm.store.tables.studies import (
    FileRow,
    SegmentRow,
    SharedRow,
    SpeciesRow,
    StudyVersionRow,
    TrackRow,
    ZoneRow,
)
from windfirm.study.geometry import Bounds
from windfirm.study.species import DEFAULT_HEIGHT_M
from windfirm.study.study import Study

Part = TypeVar("Part", bound=SharedRow)
Values = dict[str, Any]


def part_rows(study: Study, files: Mapping[str, bytes]) -> dict[type[SharedRow], list[Values]]:
    """For each table, the values of its rows, all but their version and position."""
    return {
        FileRow: [{"path": path, "gzipped": gzip.compress(data, 6, mtime=0)} for path, data in files.items()],
        SegmentRow: list(_segments(study)),
        ZoneRow: list(_zones(study)),
        TrackRow: list(_tracks(study)),
        SpeciesRow: list(_species(study)),
    }


def store_parts(
    session: Session, table: type[SharedRow], version: StudyVersionRow, rows: list[Values]
) -> None:
    """For the newest version. Only the rows that differ from those of the version before are written."""
    columns = [table.__table__.c[name] for name in (rows[0] if rows else ())]
    standing = select(table.fid, table.position, *columns).filter_by(
        study_id=version.study_id, last_version=None
    )
    new, ended = dict(enumerate(rows)), []
    for fid, position, *values in session.execute(standing):
        if position in new and list(new[position].values()) == values:
            del new[position]
        else:
            ended.append({"fid": fid, "last_version": version.number - 1})
    if ended:
        session.execute(update(table), ended)
    if new:
        since = {"study_id": version.study_id, "first_version": version.number}
        placed = [{**row, **since, "position": position} for position, row in new.items()]
        session.execute(insert(table).execution_options(render_nulls=True), placed)


def select_parts(session: Session, table: type[Part], version_id: int, box: Bounds | None = None) -> Select:
    study_id, number = (
        select(column).where(StudyVersionRow.id == version_id).scalar_subquery()
        for column in (StudyVersionRow.study_id, StudyVersionRow.number)
    )
    in_version = number.between(table.first_version, func.coalesce(table.last_version, number))
    query = select(table).where(table.study_id == study_id, in_version).order_by(table.position)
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
