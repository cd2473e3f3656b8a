"""Telling a full disk from other faults."""

import errno
import shutil
import sqlite3
from pathlib import Path

from sqlalchemy import text
from sqlalchemy.exc import OperationalError

from windfirm.store.database import Database

_POSTGRES_DISK_FULL = "53100"
# Under a quota, or when its shared index cannot grow, SQLite reports only a failed write.
_SQLITE_DISK_FULL = (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR_WRITE, sqlite3.SQLITE_IOERR_SHMSIZE)
_LEAST_FREE_BYTES = 1024**2


def is_disk_full(error: BaseException) -> bool:
    if isinstance(error, OSError):
        return error.errno in (errno.ENOSPC, errno.EDQUOT)
    cause = getattr(error, "orig", None)
    return (
        getattr(cause, "sqlstate", None) == _POSTGRES_DISK_FULL
        or getattr(cause, "sqlite_errorcode", None) in _SQLITE_DISK_FULL
    )


def has_room(database: Database) -> bool:
    """Whether the disk that holds the database has space left."""
    if not database.is_postgres:
        return shutil.disk_usage(Path(str(database.url.database)).parent).free >= _LEAST_FREE_BYTES
    # PostgreSQL does not tell its free space. This makes it write, and drop, a temporary file of 280 kB.
    try:
        with database.reading() as session:
            session.execute(text("SET LOCAL work_mem = '64kB'"))
            session.execute(text("SELECT count(*) FROM generate_series(1, 20000)"))
    except OperationalError as error:
        if is_disk_full(error):
            return False
        raise
    return True
