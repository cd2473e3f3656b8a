"""What each release stored opens whole in this one: in place on SQLite, and restored into PostGIS."""

import json
import sqlite3
from contextlib import closing

import pytest

from tests.support.accounts import PASSWORD
from tests.support.cases import RING_EXPECTED
from tests.support.releases import PLAN, RELEASES, thawed
from tests.support.runs import result_of, working_client
from windfirm import __version__
from windfirm.store.backup import restore_backup
from windfirm.store.migrating import open_database


def holds(now, then):
    """Whether a document has all that it had. It may have gained fields."""
    if isinstance(then, dict):
        return all(key in now and holds(now[key], value) for key, value in then.items())
    if isinstance(then, list):
        return len(now) == len(then) and all(map(holds, now, then))
    return now == then


@pytest.fixture(params=sorted(RELEASES.glob("*.db.xz")), ids=lambda path: path.name)
def frozen(request, tmp_path):
    return thawed(request.param, tmp_path / "frozen.db")


@pytest.fixture(params=["sqlite", "postgres"])
def upgraded_url(request, frozen):
    url = f"sqlite:///{frozen}" if request.param == "sqlite" else request.getfixturevalue("postgres_url")
    with closing(open_database(url)) as database, frozen.open("rb") as file:
        if database.is_postgres:
            restore_backup(database, file, frozen.name, replace=False)
    return url


def test_this_release_is_frozen():
    assert (RELEASES / f"{__version__}.db.xz").exists(), "run: python -m tests.support.releases"


def test_an_earlier_database_opens_whole(frozen, upgraded_url, monkeypatch):
    monkeypatch.setattr("windfirm.api.routes.run_results.program_fingerprint", lambda: "a later release")
    with closing(sqlite3.connect(frozen)) as connection:
        documents = connection.execute("SELECT run_id, name, json FROM run_documents").fetchall()
        [(queued,)] = connection.execute("SELECT id FROM runs WHERE state = 'queued'")

    with working_client(upgraded_url, require_login=True) as client:

        def read(path):
            return client.get(path).raise_for_status().json()

        client.post("/session", json={"name": "ana", "password": PASSWORD}).raise_for_status()
        assert len(documents) >= 9
        for run_id, name, stored in documents:
            assert holds(read(f"/runs/{run_id}/{name}"), json.loads(stored)), (run_id, name)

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
