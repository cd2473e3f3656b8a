"""Connections and transactions, on SQLite or PostgreSQL."""

import json
import sqlite3
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Connection, Engine, Insert, create_engine, event, make_url
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.exc import ArgumentError, InterfaceError, OperationalError
from sqlalchemy.orm import Session

from windfirm.errors import InputError, Problem

# What a database raises when it is down, busy or restarting: worth another try.
OUTAGES = (OperationalError, InterfaceError)

_SQLITE_WAIT_SECONDS = 60
_POOL = {"pool_size": 10, "max_overflow": 30}
# A peer that vanishes must not hang a worker, nor hold its locks for long.
_POSTGRES_CONNECTION = {"connect_timeout": 5, "keepalives_idle": 10, "keepalives_interval": 5}


class Database:
    def __init__(self, url: str | URL) -> None:
        self.url = _parse(url)
        self.is_postgres = self.url.get_backend_name() == "postgresql"
        self.engine = _postgres_engine(self.url) if self.is_postgres else _sqlite_engine(self.url)
        self._writer = self.engine.execution_options(writing=True)

    @contextmanager
    def reading(self) -> Iterator[Session]:
        """A session that never waits for a writer, and is never committed."""
        with Session(self.engine, expire_on_commit=False) as session:
            yield session

    @contextmanager
    def writing(self) -> Iterator[Session]:
        """A session that commits at the end. SQLite has one writer at a time: do slow work before it."""
        with Session(self._writer, expire_on_commit=False) as session:
            yield session
            session.commit()

    def close(self) -> None:
        self.engine.dispose()


def insert_if_new(session: Session, row_class: Any) -> Insert:
    """An insert that skips the rows whose key is taken."""
    if session.get_bind().dialect.name == "sqlite":
        return sqlite.insert(row_class.__table__).on_conflict_do_nothing()
    return postgresql.insert(row_class.__table__).on_conflict_do_nothing()


def _parse(text: str | URL) -> URL:
    try:
        url = make_url(text)
    except (ArgumentError, ValueError):
        url = URL.create("unknown")
    if url.get_backend_name() in ("postgres", "postgresql"):
        return url.set(drivername="postgresql+psycopg")
    if url.get_backend_name() == "sqlite" and url.database not in (None, "", ":memory:"):
        return url
    remedy = "Write it as postgresql://user:password@host/name or sqlite:///path"
    raise InputError(Problem("WINDFIRM_DATABASE_URL", "this is not the address of a database", remedy))


_create_engine = partial(create_engine, json_serializer=partial(json.dumps, ensure_ascii=False), **_POOL)


def _postgres_engine(url: URL) -> Engine:
    try:
        return _create_engine(url, pool_pre_ping=True, connect_args=_POSTGRES_CONNECTION)
    except ImportError:
        remedy = "Install Windfirm with its server extra: pip install '.[server]'"
        raise InputError(Problem("WINDFIRM_DATABASE_URL", "psycopg is not installed", remedy)) from None


def _sqlite_engine(url: URL) -> Engine:
    Path(str(url.database)).parent.mkdir(parents=True, exist_ok=True)
    engine = _create_engine(url, connect_args={"timeout": _SQLITE_WAIT_SECONDS, "isolation_level": None})

    @event.listens_for(engine, "connect")
    def configure(connection: Any, _record: Any) -> None:
        _use_write_ahead_log(connection)
        for pragma in ("synchronous=NORMAL", "foreign_keys=ON"):
            connection.execute(f"PRAGMA {pragma}")

    @event.listens_for(engine, "begin")
    def begin(connection: Connection) -> None:
        # A transaction that reads first and asks for the write lock later fails without waiting.
        writing = connection.get_execution_options().get("writing")
        connection.exec_driver_sql("BEGIN IMMEDIATE" if writing else "BEGIN")

    return engine


def _use_write_ahead_log(connection: sqlite3.Connection) -> None:
    """Of several processes that switch a new database over at once, SQLite refuses some without waiting."""
    deadline = time.monotonic() + _SQLITE_WAIT_SECONDS
    while True:
        try:
            connection.execute("PRAGMA journal_mode=WAL")
            return
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.01)
