"""Storms as rows. Their fixes and exposure are packed records, whose layouts must never change."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

import numpy as np
from sqlalchemy import Select, delete, exists, func, insert, select, update
from sqlalchemy.orm import Session, aliased

from windfirm.schemas.run import ACTIVE_STATES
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

# A long catalogue takes a minute to store. It goes into a draft a few rows at a time, so that it holds up
# neither other writers nor a cancel. Workers who store the same storms share one draft.
_DRAFT = "draft "
_ROWS_AT_ONCE = 500


def find_storms(session: Session, digest: str) -> int | None:
    """The id of the set, which cannot be pruned until this transaction ends."""
    same = select(StormSetRow.id).filter_by(digest=digest)
    return session.scalar(same.with_for_update(read=True, key_share=True))


def open_draft(session: Session, digest: str, years: float) -> None:
    session.execute(insert_if_new(session, StormSetRow).values(digest=_DRAFT + digest, years=years))


def add_to_draft(session: Session, digest: str, rows: list[dict[str, Any]]) -> None:
    """Only if these rows come next. Another worker may have added them, or finished the draft."""
    draft = select(StormSetRow.id).filter_by(digest=_DRAFT + digest).with_for_update(key_share=True)
    if draft_id := session.scalar(draft):
        stored = session.scalar(select(func.max(StormRow.position) + 1).filter_by(set_id=draft_id)) or 0
        if stored == rows[0]["position"]:
            session.connection().execute(insert(StormRow), [row | {"set_id": draft_id} for row in rows])


def finish_draft(session: Session, digest: str) -> None:
    finished = aliased(StormSetRow)
    draft = update(StormSetRow).where(
        StormSetRow.digest == _DRAFT + digest, ~exists().where(finished.digest == digest)
    )
    session.connection().execute(draft.values(digest=digest))


def prune_storms(session: Session) -> None:
    """Delete the sets that no run uses. Drafts stay while any run is active."""
    any_active = exists().where(RunRow.state.in_(ACTIVE_STATES))
    unused = select(StormSetRow.id).where(
        ~exists().where(RunRow.storm_set_id == StormSetRow.id),
        ~(StormSetRow.digest.startswith(_DRAFT) & any_active),
    )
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


def storm_rows(storms: StormSet) -> Iterator[list[dict[str, Any]]]:
    """A few at a time."""
    exposure = storms.exposure
    exposed = _packed(exposure, EXPOSED)
    exposed["level"] -= STORM.start
    starts = np.searchsorted(exposure.storm, np.arange(exposure.storm_count + 1))
    rows = (
        {
            "position": index,
            "id": storm_id,
            "exposure": exposed[starts[index] : starts[index + 1]].tobytes(),
            **(_track_columns(storms.tracks[index]) if storms.tracks else _NO_TRACK),
        }
        for index, storm_id in enumerate(exposure.storm_ids)
    )
    while some := list(islice(rows, _ROWS_AT_ONCE)):
        yield some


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
