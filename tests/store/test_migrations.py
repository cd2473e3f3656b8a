import threading

import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from sqlalchemy import text

from windfirm.errors import InputError
from windfirm.store.columns import Shape
from windfirm.store.database import Database
from windfirm.store.migrating import (
    comparison_options,
    known_revisions,
    latest_revision,
    migrate,
    revision_of,
)
from windfirm.store.tables import all_tables


@pytest.fixture(params=["sqlite", "postgres"])
def empty_url(request, tmp_path):
    if request.param == "sqlite":
        return f"sqlite:///{tmp_path / 'new' / 'empty.db'}"
    return request.getfixturevalue("postgres").empty_database()


def differences(database):
    with database.engine.connect() as connection:
        context = MigrationContext.configure(connection, opts=comparison_options(connection))
        return compare_metadata(context, all_tables())


def test_the_history_equals_the_models(database):
    assert differences(database) == []


@pytest.mark.parametrize(
    "change", ["ALTER TABLE runs ADD COLUMN extra TEXT", "DROP INDEX ix_runs_state", "DROP TABLE milestones"]
)
def test_the_comparison_sees_a_change(database, change):
    with database.writing() as session:
        session.execute(text(change))
    assert len(differences(database)) == 1


def test_every_shape_is_a_geometry_column_with_a_spatial_index(postgres_url):
    expected = {
        (table.name, column.name, column.type.geometry_type, 4326)
        for table in all_tables().tables.values()
        for column in table.columns
        if isinstance(column.type, Shape)
    }
    with Database(postgres_url).engine.connect() as connection:
        registered = connection.execute(
            text("SELECT f_table_name, f_geometry_column, type, srid FROM geometry_columns")
        )
        indexed = connection.scalars(
            text("SELECT tablename FROM pg_indexes WHERE indexdef LIKE '%gist (geom)'")
        )
        assert set(map(tuple, registered)) == expected | {
            (name.removeprefix("stored_"), *rest) for name, *rest in expected
        } | {("scheme_segments", "geom", "MULTILINESTRING", 4326)}
        assert set(indexed) == {entry[0] for entry in expected} >= {"stored_segments", "storms"}


def test_processes_that_start_together_migrate_once(empty_url):
    databases = [Database(empty_url) for _ in range(3)]
    threads = [threading.Thread(target=migrate, args=(database,)) for database in databases]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert differences(databases[0]) == []


def test_each_revision_upgrades_to_the_next(empty_url):
    database = Database(empty_url)
    for revision in reversed(known_revisions()):
        migrate(database, revision)
        with database.engine.connect() as connection:
            assert revision_of(connection) == revision
    assert revision == latest_revision()


def test_a_database_of_a_newer_release_is_refused(database):
    with database.writing() as session:
        session.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    with pytest.raises(InputError, match="newer release"):
        migrate(database)
