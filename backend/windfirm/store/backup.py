"""A backup is a SQLite database, whichever store it came from, so migrations keep old ones readable."""

import os
import shutil
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import BinaryIO

from sqlalchemy import URL, Connection, Table, delete, func, insert, select, text
from sqlalchemy.exc import DatabaseError

from windfirm.errors import InputError, Problem
from windfirm.store.database import Database
from windfirm.store.migrating import latest_revision, migrate, revision_of
from windfirm.store.tables import all_tables
from windfirm.store.tables.work import BlobRow

Counts = dict[str, int]  # rows by table

_ROWS_AT_ONCE = 100


def write_backup(database: Database, file: BinaryIO) -> Counts:
    """All but the cache of steps, as of one moment. The service may go on meanwhile."""
    snapshot = {"isolation_level": "REPEATABLE READ"} if database.is_postgres else {}
    with database.engine.connect().execution_options(**snapshot) as source, _scratch_file() as path:
        if revision_of(source) != latest_revision():
            cause = "it is empty, or its schema is another release's"
            remedy = (
                "Check WINDFIRM_DATABASE_URL and WINDFIRM_HOME, and back up with the release that serves it"
            )
            raise InputError(Problem("the database", cause, remedy))
        with closing(_open(path)) as copy:
            migrate(copy)
            with copy.writing() as session:
                counts = _copy_rows(source, session.connection())
        with path.open("rb") as finished:
            shutil.copyfileobj(finished, file)
    return counts


def restore_backup(database: Database, file: BinaryIO, name: str, replace: bool) -> Counts:
    """All or nothing. `database` must be migrated, and empty unless it is to be replaced."""
    with _scratch_file() as path:
        with path.open("wb") as copied:
            shutil.copyfileobj(file, copied)
        with closing(_open(path)) as backup:
            _check_and_migrate(backup, name)
            with backup.reading() as source, database.writing() as target:
                _empty(target.connection(), replace)
                counts = _copy_rows(source.connection(), target.connection())
                if database.is_postgres:
                    _advance_sequences(target.connection())
    return counts


def _check_and_migrate(backup: Database, name: str) -> None:
    try:
        with backup.engine.connect() as connection:
            is_sound = revision_of(connection) and connection.scalar(text("PRAGMA integrity_check")) == "ok"
    except DatabaseError:
        is_sound = False
    if not is_sound:
        remedy = "Give a whole file that 'windfirm backup' wrote"
        raise InputError(Problem(name, "it is not a Windfirm backup, or it is damaged", remedy))
    migrate(backup)


def _empty(target: Connection, replace: bool) -> None:
    for table in reversed(all_tables().sorted_tables):
        if replace:
            target.execute(delete(table))
        elif table is not BlobRow.__table__ and target.execute(select(1).select_from(table).limit(1)).first():
            remedy = "Restore into an empty database, or add --replace to discard all that it holds"
            raise InputError(Problem("the database", "it is not empty", remedy))


def _copy_rows(source: Connection, target: Connection) -> Counts:
    tables = [table for table in all_tables().sorted_tables if table is not BlobRow.__table__]
    return {table.name: _copy_table(table, source, target) for table in tables}


def _copy_table(table: Table, source: Connection, target: Connection) -> int:
    count = 0
    in_order = select(table).order_by(*table.primary_key)  # a token comes after the one that made it
    rows = source.execute(in_order.execution_options(yield_per=_ROWS_AT_ONCE))
    for some in rows.mappings().partitions():
        target.execute(insert(table), [dict(row) for row in some])
        count += len(some)
    return count


def _advance_sequences(target: Connection) -> None:
    """Rows that are inserted with their ids leave PostgreSQL's counters behind."""
    for table in all_tables().sorted_tables:
        if (column := table.autoincrement_column) is not None:
            sequence = func.pg_get_serial_sequence(table.name, column.name)
            target.execute(
                select(func.setval(sequence, func.greatest(func.max(column), func.nextval(sequence))))
            )


def _open(path: Path) -> Database:
    return Database(URL.create("sqlite", database=os.fspath(path)))


@contextmanager
def _scratch_file() -> Iterator[Path]:
    with TemporaryDirectory(prefix="windfirm-") as folder:
        yield Path(folder) / "backup.db"
