"""Opening a database, which brings it up to this release's schema."""

from functools import cache
from pathlib import Path
from typing import Any

from alembic import command, op
from alembic.config import Config as AlembicConfig
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, text
from sqlalchemy.exc import DBAPIError

import windfirm
from windfirm.errors import InputError, Problem
from windfirm.store.database import Database

_MIGRATION_LOCK = 0x57494E44
_POSTGIS_TABLES = {"spatial_ref_sys"}


def open_database(url: str) -> Database:
    """Migrated and ready for use. One that cannot be opened is explained, without its password."""
    try:
        database = Database(url)
        migrate(database)
    except (DBAPIError, OSError) as error:
        reason = str(getattr(error, "orig", error)).splitlines()[0]
        remedy = "Check WINDFIRM_DATABASE_URL and that its server runs, or that WINDFIRM_HOME can be written"
        raise InputError(Problem("the database", f"it cannot be opened ({reason})", remedy)) from None
    return database


def migrate(database: Database, revision: str = "head") -> None:
    """All or nothing, and safe when several processes start at once."""
    with database.writing() as session:
        connection = session.connection()
        if database.is_postgres:
            connection.execute(text(f"SELECT pg_advisory_xact_lock({_MIGRATION_LOCK})"))
        found = revision_of(connection)
        if found == latest_revision():
            return
        if found and found not in known_revisions():
            cause = f"a newer release of Windfirm wrote it (schema {found})"
            raise InputError(Problem("the database", cause, "Upgrade Windfirm"))
        if database.is_postgres:
            connection.execute(text("CREATE EXTENSION IF NOT EXISTS postgis"))
        config = _alembic_config()
        config.attributes["connection"] = connection
        command.upgrade(config, revision)


def revision_of(connection: Connection) -> str | None:
    return MigrationContext.configure(connection).get_current_revision()


@cache
def known_revisions() -> list[str]:
    """Newest first."""
    return [script.revision for script in ScriptDirectory.from_config(_alembic_config()).walk_revisions()]


def latest_revision() -> str:
    return known_revisions()[0]


def create_spatial_index(table: str, column: str = "geom") -> None:
    """A migration's counterpart of `columns.spatial_index`."""
    if op.get_bind().dialect.name == "postgresql":
        op.create_index(f"ix_{table}_{column}", table, [column], postgresql_using="gist")


def _alembic_config() -> AlembicConfig:
    package = Path(windfirm.__file__).parent
    in_wheel, in_checkout = package / "migrations", package.parents[1] / "alembic"
    folder = in_wheel if in_wheel.is_dir() else in_checkout
    config = AlembicConfig()
    config.set_main_option("script_location", str(folder).replace("%", "%%"))
    return config


def comparison_options(connection: Connection) -> dict[str, Any]:
    """How Alembic compares a database with the tables."""
    on_sqlite = connection.dialect.name == "sqlite"

    def is_ours(item: Any, name: str | None, kind: str, reflected: bool, counterpart: Any) -> bool:
        if kind == "index" and on_sqlite:
            return item.kwargs.get("postgresql_using") != "gist"
        return not (kind == "table" and name in _POSTGIS_TABLES)

    return {"include_object": is_ours, "render_as_batch": on_sqlite}
