"""The cache of encoded arguments and results. What is missing from it is computed again."""

from collections.abc import Collection, Iterator, Mapping

from sqlalchemy import delete, func, select
from sqlalchemy.orm import Session

from windfirm.schemas.run import ACTIVE_STATES
from windfirm.store.columns import now
from windfirm.store.database import insert_if_new
from windfirm.store.tables.runs import RunRow
from windfirm.store.tables.work import BlobRow

_KEYS_PER_QUERY = 500


def missing_blobs(session: Session, keys: Collection[str]) -> set[str]:
    missing = set(keys)
    for some in _chunks(keys):
        missing.difference_update(session.scalars(select(BlobRow.key).where(BlobRow.key.in_(some))))
    return missing


def read_blobs(session: Session, keys: Collection[str]) -> Iterator[tuple[str, bytes]]:
    """Those of the keys that are stored, each with its data."""
    for some in _chunks(keys):
        yield from session.execute(select(BlobRow.key, BlobRow.data).where(BlobRow.key.in_(some)))


def store_blobs(session: Session, run_id: int, blobs: Mapping[str, bytes]) -> None:
    # In one order, so that two workers who store the same blobs cannot deadlock.
    rows = [
        {"key": key, "size": len(blobs[key]), "stored_at": now(), "run_id": run_id, "data": blobs[key]}
        for key in sorted(blobs)
    ]
    if rows:
        session.execute(insert_if_new(session, BlobRow), rows)


def prune_blobs(session: Session, max_bytes: int) -> None:
    """Delete the oldest blobs until the rest fit. What active runs stored stays, or they might never end."""
    if (session.scalar(select(func.sum(BlobRow.size))) or 0) <= max_bytes:
        return
    active = select(RunRow.id).where(RunRow.state.in_(ACTIVE_STATES))
    is_spared = func.coalesce(BlobRow.run_id.in_(active), False)
    with_newer = func.sum(BlobRow.size).over(
        order_by=(is_spared.desc(), BlobRow.stored_at.desc(), BlobRow.key)
    )
    ranked = select(BlobRow.key, is_spared.label("is_spared"), with_newer.label("with_newer")).subquery()
    beyond = select(ranked.c.key).where(ranked.c.with_newer > max_bytes, ~ranked.c.is_spared)
    session.connection().execute(delete(BlobRow).where(BlobRow.key.in_(beyond)))


def _chunks(keys: Collection[str]) -> list[list[str]]:
    listed = list(keys)
    return [listed[start : start + _KEYS_PER_QUERY] for start in range(0, len(listed), _KEYS_PER_QUERY)]
