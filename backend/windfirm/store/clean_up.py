"""Deleting what can be computed again, and giving its space back. Studies and saved schemes stay."""

import sqlite3
from contextlib import closing
from datetime import timedelta
from pathlib import Path

from sqlalchemy import ColumnElement, delete, exists, func, select
from sqlalchemy.exc import OperationalError
from sqlalchemy.orm import Session

from windfirm.schemas.clean_up import CleanUp
from windfirm.schemas.run import ACTIVE_STATES
from windfirm.store import audit
from windfirm.store.columns import now
from windfirm.store.database import Database
from windfirm.store.storms import prune_storms
from windfirm.store.tables import all_tables
from windfirm.store.tables.runs import RunDocumentRow, RunRow, SchemeRow
from windfirm.store.tables.storms import StormRow, StormSetRow
from windfirm.store.tables.studies import StudyVersionRow
from windfirm.store.tables.work import BlobRow

_LOCK_WAIT_SECONDS = 5  # every query of a table queues behind one that waits to rewrite it


def clean_up(database: Database, by: str, older_than_days: int, dry_run: bool) -> CleanUp:
    """Runs that ended longer ago, storms that only they met, and the steps that no active run stored."""
    before = database_bytes(database)
    with database.reading() if dry_run else database.writing() as session:
        is_old = RunRow.state.not_in(ACTIVE_STATES) & (
            RunRow.finished_at <= now() - timedelta(older_than_days)
        )
        is_kept = _evaluates_saved_scheme() | RunRow.id.in_(_runs_that_found_saved_schemes(session))
        is_doomed = is_old & ~is_kept
        doomed = select(RunRow.id).where(is_doomed).correlate(None)
        is_unused_set = ~exists().where(RunRow.storm_set_id == StormSetRow.id, RunRow.id.not_in(doomed))
        is_unused_step = ~exists().where(RunRow.id == BlobRow.run_id, RunRow.state.in_(ACTIVE_STATES))

        def total(amount: ColumnElement[int], *conditions: ColumnElement[bool]) -> int:
            return session.scalar(select(amount).where(*conditions)) or 0

        counts = {
            "runs": total(func.count(RunRow.id), is_doomed),
            "runs_kept_for_schemes": total(func.count(RunRow.id), is_old, is_kept),
            "storm_sets": total(func.count(StormSetRow.id), is_unused_set),
            "cached_steps": total(func.count(BlobRow.key), is_unused_step),
        }
        storm_bytes = func.length(StormRow.fixes) + func.length(StormRow.exposure)
        deleted_bytes = (
            total(func.sum(func.length(RunDocumentRow.json)), RunDocumentRow.run_id.in_(doomed))
            + total(func.sum(storm_bytes), StormRow.set_id.in_(select(StormSetRow.id).where(is_unused_set)))
            + total(func.sum(BlobRow.size), is_unused_step)
        )
        if not dry_run:
            session.connection().execute(delete(RunRow).where(is_doomed))
            session.connection().execute(delete(BlobRow).where(is_unused_step))
            prune_storms(session)
            audit.record(session, by, "cleaned_up", "", older_than_days=older_than_days, runs=counts["runs"])
    not_compacted = None if dry_run else _compact(database)
    return CleanUp(
        dry_run=dry_run,
        older_than_days=older_than_days,
        **counts,
        deleted_bytes=deleted_bytes,
        database_bytes_before=before,
        database_bytes_after=before if dry_run else database_bytes(database),
        not_compacted=not_compacted,
    )


def database_bytes(database: Database) -> int:
    """On the disk. SQLite's log counts too."""
    if database.is_postgres:
        with database.reading() as session:
            return session.scalars(select(func.pg_database_size(func.current_database()))).one()
    files = [Path(f"{database.url.database}{suffix}") for suffix in ("", "-wal")]
    return sum(path.stat().st_size for path in files if path.exists())


def _evaluates_saved_scheme() -> ColumnElement[bool]:
    return exists().where(SchemeRow.run_id == RunRow.id, SchemeRow.name.is_not(None))


def _runs_that_found_saved_schemes(session: Session) -> set[int]:
    """A search that found the very plan which was saved is the case for it."""
    schemes = (
        select(SchemeRow.run_id, StudyVersionRow.study_id, SchemeRow.plan)
        .join(SchemeRow.run)
        .join(RunRow.version)
    )
    saved = {
        (study_id, frozenset(plan.items()))
        for _, study_id, plan in session.execute(schemes.where(SchemeRow.name.is_not(None)))
    }
    found = session.execute(schemes.where(SchemeRow.name.is_(None)).execution_options(yield_per=500))
    return {run_id for run_id, study_id, plan in found if (study_id, frozenset(plan.items())) in saved}


def _compact(database: Database) -> str | None:
    """Rewrites the tables, which needs room for a copy of what remains. Returns why it could not, if so."""
    try:
        if database.is_postgres:
            with database.engine.connect().execution_options(isolation_level="AUTOCOMMIT") as connection:
                try:
                    connection.exec_driver_sql(f"SET lock_timeout = '{_LOCK_WAIT_SECONDS}s'")
                    connection.exec_driver_sql(f"VACUUM (FULL, ANALYZE) {', '.join(all_tables().tables)}")
                finally:
                    connection.invalidate()  # the pool must not lend out its timeout
        else:
            with closing(database.engine.raw_connection()) as raw:  # outside any transaction
                raw.cursor().execute("VACUUM")
                raw.cursor().execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchall()
    except (OperationalError, sqlite3.OperationalError) as error:
        return str(getattr(error, "orig", error)).splitlines()[0]
    return None
