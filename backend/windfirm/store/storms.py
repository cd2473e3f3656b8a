"""Storms as rows. Their fixes and exposure are packed records, whose layouts must never change."""

from typing import Any

import numpy as np
from sqlalchemy import Select, delete, exists, insert, select
from sqlalchemy.orm import Session

from windfirm.store.database import insert_if_new
from windfirm.store.shapes import line_shape
from windfirm.store.tables.runs import RunRow
from windfirm.store.tables.storms import StormRow, StormSetRow
from windfirm.study.beaufort import STORM
from windfirm.study.exposure import Exposure, StormSet
from windfirm.study.track import Track

FIX_FIELDS = ("hour", "lon", "lat", "wind_ms", "pressure_hpa", "rmax_km")
FIX = np.dtype([(name, "<f8") for name in FIX_FIELDS])
# The level is counted from 10, and so is negative for a gale.
EXPOSED = np.dtype([("segment", "<i4"), ("level", "i1"), ("share", "<f8")])


def keep_storms(session: Session, digest: str, storms: StormSet) -> int:
    """The id of the set with this digest, which is stored if it is new."""
    same = select(StormSetRow.id).filter_by(digest=digest).with_for_update(read=True, key_share=True)
    if known := session.scalar(same):
        return known
    new_set = insert_if_new(session, StormSetRow).values(digest=digest, years=storms.exposure.years)
    set_id = session.scalar(new_set.returning(StormSetRow.id))
    if set_id is None:  # another worker has just stored it
        return session.scalars(same).one()
    if rows := _rows(set_id, storms):
        session.connection().execute(insert(StormRow), rows)
    return set_id


def prune_storms(session: Session) -> None:
    """Delete the sets that only deleted studies had used."""
    unused = select(StormSetRow.id).where(~exists().where(RunRow.storm_set_id == StormSetRow.id))
    if ids := session.scalars(unused.with_for_update(skip_locked=True)).all():
        # Asking again sees a run that took one of them up just before the lock.
        session.execute(delete(StormSetRow).where(StormSetRow.id.in_(unused.where(StormSetRow.id.in_(ids)))))


def select_storms(set_id: int | None) -> Select[StormRow]:
    return select(StormRow).filter_by(set_id=set_id).order_by(StormRow.position)


def fixes_of(storm: StormRow) -> dict[str, list[float | None]]:
    """By field of `FIX`. Missing values are None."""
    fixes = np.frombuffer(storm.fixes, FIX)
    return {
        name: [None if np.isnan(value) else value for value in fixes[name].tolist()] for name in FIX_FIELDS
    }


def exposure_of(storm: StormRow) -> Exposure:
    """A table of this one storm."""
    exposed = np.frombuffer(storm.exposure, EXPOSED)
    return Exposure(
        years=1.0,
        storm_ids=(storm.id,),
        storm_year=None,
        storm=np.zeros(len(exposed), np.int64),
        segment=exposed["segment"].astype(np.int64),
        level=exposed["level"].astype(np.int64) + STORM.start,
        share=exposed["share"].astype(np.float64),
    )


def _rows(set_id: int, storms: StormSet) -> list[dict[str, Any]]:
    exposure = storms.exposure
    exposed = _packed(exposure, EXPOSED)
    exposed["level"] -= STORM.start
    starts = np.searchsorted(exposure.storm, np.arange(exposure.storm_count + 1))
    return [
        {
            "set_id": set_id,
            "position": index,
            "id": storm_id,
            "exposure": exposed[starts[index] : starts[index + 1]].tobytes(),
            **(_track_columns(storms.tracks[index]) if storms.tracks else _NO_TRACK),
        }
        for index, storm_id in enumerate(exposure.storm_ids)
    ]


_NO_TRACK = {"name": "", "year": None, "max_wind_ms": None, "geom": None, "fixes": b""}


def _track_columns(track: Track) -> dict[str, Any]:
    return {
        "name": track.name,
        "year": int(track.year),
        "max_wind_ms": track.max_wind_ms,
        "geom": line_shape(np.column_stack([track.lon, track.lat])),
        "fixes": _packed(track, FIX).tobytes(),
    }


def _packed(columns: Track | Exposure, layout: np.dtype[np.void]) -> np.ndarray:
    return np.rec.fromarrays([getattr(columns, name) for name in layout.names or ()], dtype=layout)
