"""Alembic's entry point, for `windfirm migrate` and for the `alembic` command in a checkout."""

from alembic import context
from sqlalchemy import Connection

from windfirm.config import load_config
from windfirm.store.database import Database
from windfirm.store.migrating import comparison_options
from windfirm.store.tables import all_tables


def run(connection: Connection) -> None:
    context.configure(connection, target_metadata=all_tables(), **comparison_options(connection))
    with context.begin_transaction():
        context.run_migrations()


if "connection" in context.config.attributes:
    run(context.config.attributes["connection"])
else:
    with Database(load_config().database_url).writing() as session:
        run(session.connection())
