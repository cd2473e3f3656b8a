"""What each release stored opens whole in this one: in place on each store, and restored into PostGIS."""

import io
import json
import sqlite3
from contextlib import closing
from zipfile import ZipFile

import pytest
import shapely
from sqlalchemy import Boolean, MetaData, func, select, text

from tests.support.accounts import PASSWORD
from tests.support.cases import RING_EXPECTED
from tests.support.releases import PLAN, RELEASES, thawed
from tests.support.runs import result_of, working_client
from windfirm import __version__
from windfirm.store.backup import restore_backup
from windfirm.store.database import Database
from windfirm.store.migrating import migrate, open_database


def holds(now, then):
    """Whether a document has all that it had. It may have gained fields."""
    if isinstance(then, dict):
        return all(key in now and holds(now[key], value) for key, value in then.items())
    if isinstance(then, list):
        return len(now) == len(then) and all(map(holds, now, then))
    return now == then


def files_in(data):
    with ZipFile(io.BytesIO(data)) as archive:
        return [(name, archive.read(name)) for name in archive.namelist()]


@pytest.fixture(params=sorted(RELEASES.glob("*.db.xz")), ids=lambda path: path.name)
def frozen(request, tmp_path):
    return thawed(request.param, tmp_path / "frozen.db")


@pytest.fixture
def released(frozen):
    """The rows of each table, as the release wrote them."""
    with closing(sqlite3.connect(frozen)) as connection:
        connection.row_factory = sqlite3.Row
        tables = connection.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall()
        return {
            name: [dict(row) for row in connection.execute(f"SELECT * FROM {name}")] for (name,) in tables
        }


def as_the_release_had_it(url, released):
    """A PostGIS database at the release's schema, with its rows and a reader for QGIS."""
    with closing(Database(url)) as database:
        migrate(database, released["alembic_version"][0]["version_num"])
        with database.writing() as session:
            tables = MetaData()
            tables.reflect(session.connection(), only=lambda name, _: name in released)
            for table in tables.sorted_tables:
                for row in released[table.name] * (table.name != "alembic_version"):
                    booleans = {
                        name: bool(row[name]) for name in row if isinstance(table.c[name].type, Boolean)
                    }
                    marks = ", ".join(f":{name}" for name in row)
                    statement = f"INSERT INTO {table.name} ({', '.join(row)}) VALUES ({marks})"
                    geom = row.get("geom") and shapely.set_srid(shapely.from_wkb(row["geom"]), 4326)
                    geom = geom and shapely.to_wkb(geom, hex=True, include_srid=True)
                    session.execute(text(statement), row | booleans | {"geom": geom})
                if (key := table.autoincrement_column) is not None:
                    sequence = func.pg_get_serial_sequence(table.name, key.name)
                    session.execute(select(func.setval(sequence, func.max(key))))
            session.execute(text("GRANT SELECT ON scheme_segments, segments, tracks, species TO pg_monitor"))
    return url


@pytest.fixture(params=["sqlite", "postgres", pytest.param("backup", marks=pytest.mark.slow)])
def upgraded_url(request, frozen, released):
    if request.param == "sqlite":
        return f"sqlite:///{frozen}"
    if request.param == "postgres":
        return as_the_release_had_it(request.getfixturevalue("postgres").empty_database(), released)
    url = request.getfixturevalue("postgres_url")
    with closing(open_database(url)) as database, frozen.open("rb") as file:
        restore_backup(database, file, frozen.name, replace=False)
    return url


def test_qgis_reads_the_same_layers_after_an_upgrade(postgres, released):
    def layers(database):
        with database.reading() as session:
            session.execute(text("SET LOCAL ROLE pg_monitor"))
            return [
                [dict(row) | {"fid": 0} for row in session.execute(text(f"SELECT * FROM {layer}")).mappings()]
                for layer in (
                    "scheme_segments ORDER BY fid",
                    *(f"{name} ORDER BY version_id, position" for name in ("segments", "tracks", "species")),
                )
            ]

    with closing(Database(as_the_release_had_it(postgres.empty_database(), released))) as database:
        before = layers(database)
        migrate(database)
        assert all(before)
        assert holds(layers(database), before)


def test_this_release_is_frozen():
    assert (RELEASES / f"{__version__}.db.xz").exists(), "run: python -m tests.support.releases"


def test_an_earlier_database_opens_whole(released, upgraded_url, monkeypatch):
    monkeypatch.setattr("windfirm.api.routes.run_results.program_fingerprint", lambda: "a later release")
    documents = [(row["run_id"], row["name"], row["json"]) for row in released["run_documents"]]
    [queued] = [row["id"] for row in released["runs"] if row["state"] == "queued"]

    with working_client(upgraded_url, require_login=True) as client:

        def read(path):
            return client.get(path).raise_for_status().json()

        client.post("/session", json={"name": "ana", "password": PASSWORD}).raise_for_status()
        assert len(documents) >= 9
        for run_id, name, stored in documents:
            assert holds(read(f"/runs/{run_id}/{name}"), json.loads(stored)), (run_id, name)

        for version in released["study_versions"]:
            archive = client.get(f"/studies/{version['study_id']}/archive?version={version['number']}")
            assert files_in(archive.content) == files_in(version["archive"])

        stormy, ring = (f"/studies/{study['id']}" for study in read("/studies")["items"])
        assert [read(f"{ring}?version={n}")["settings"]["model"]["crews"] for n in (1, 2)] == [1, 2]
        assert (read(f"{ring}/segments")["total"], read(f"{ring}/species")["total"]) == (8, 3)
        assert read(f"{stormy}/tracks")["total"] == read(stormy)["tracks"] > 0
        assert read(f"{ring}/runs")["total"] == 8

        [saved] = read(f"{ring}/schemes?saved=true")["items"]
        expected = RING_EXPECTED["with_ring_scheme"]
        assert (saved["name"], saved["plan"]) == ("北环", PLAN)
        assert saved["figures"]["expected_loss"] == pytest.approx(expected["expected_loss"])
        assert read(f"/schemes/{saved['id']}/segments")["total"] == len(PLAN)
        assert read(f"{ring}/schemes?saved=false")["total"] > 0
        for storm in expected["storms"]:
            damage = read(f"/runs/{saved['run_id']}/storms/{storm['id']}/damage")
            assert damage["loss"] == pytest.approx(storm["loss"])
        storms = f"/runs/{read(f'{stormy}/runs?kind=evaluate')['items'][0]['id']}/storms"
        track = read(f"{storms}/{read(storms)['items'][0]['id']}")["properties"]
        assert max(track["wind_ms"]) == track["max_wind_ms"]

        resumed = result_of(client, f"/runs/{queued}")
        assert resumed["expected_loss"] == pytest.approx(RING_EXPECTED["as_planted"]["expected_loss"])
        for study in (ring, stormy):
            edit = client.patch(f"{study}/settings", json={"name": "Later"}, headers={"If-Match": "*"})
            assert edit.json()["name"] == "Later"
