"""A full disk and stalled workers: each is named, and the run goes on when it has passed."""

import threading
from contextlib import closing

import pytest
from sqlalchemy import event, text
from sqlalchemy.exc import OperationalError

from tests.support.api import api_client, import_study, zip_of
from tests.support.cases import RING
from tests.support.runs import ByHand, result_of, start, working_client
from tests.support.services import wait_for
from tests.support.toy_fixture import TOY_REQUEST
from windfirm.runs import trouble
from windfirm.store import disk

_REFUSE_LARGE_BLOBS = """
CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE disk_full; END $$;
CREATE TRIGGER no_room BEFORE INSERT ON blobs FOR EACH ROW WHEN (NEW.size > 50000) EXECUTE FUNCTION no_room();
CREATE TRIGGER no_room BEFORE INSERT ON studies EXECUTE FUNCTION no_room();
"""
_MAKE_ROOM = """
CREATE OR REPLACE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RETURN NEW; END $$
"""


@pytest.fixture(autouse=True)
def _brief_pauses(monkeypatch):
    monkeypatch.setattr(trouble, "_PAUSE_SECONDS", 0.1)


def fill(database, spare_pages):
    """Makes the database raise its own error for a full disk. Returns what gives it room again."""
    if database.is_postgres:
        with database.writing() as session:
            session.execute(text(_REFUSE_LARGE_BLOBS))

        def make_room():
            with database.writing() as session:
                session.execute(text(_MAKE_ROOM))

        return make_room
    with database.reading() as session:
        limits = [session.scalar(text("PRAGMA page_count")) + spare_pages]
    event.listen(
        database.engine, "checkout", lambda link, *_: link.execute(f"PRAGMA max_page_count = {limits[-1]}")
    )
    return lambda: limits.append(10**9)


def condition(client):
    return client.get("/service/condition").json()["trouble"]


def test_a_result_waits_for_room_in_the_database(idle_client, toy, database):
    run = start(idle_client, import_study(idle_client), **TOY_REQUEST)
    make_room = fill(database, spare_pages=8)  # a step's result takes 20
    with closing(ByHand(database, lease_seconds=1)) as hand:
        threading.Thread(target=hand.drain, daemon=True).start()
        wait_for(lambda: "disk is full" in idle_client.get("/ready").text)
        make_room()
        assert result_of(idle_client, run) == toy.expected
    assert (toy.count("draw-0"), idle_client.get("/ready").status_code) == (1, 200)


def test_a_step_waits_for_room_on_its_workers_own_disk(sqlite_url, toy):
    toy.order("fill-0")
    with working_client(sqlite_url, lease_seconds=2) as client:
        run = start(client, import_study(client), **TOY_REQUEST)
        wait_for(lambda: condition(client) == "disk_full")
        toy.withdraw("fill-0")
        assert result_of(client, run) == toy.expected


def test_a_request_that_meets_a_full_disk_is_told_so(idle_client):
    make_room = fill(idle_client.app.state.database, spare_pages=0)
    uploads = (idle_client.post("/studies", files={"file": ("study.zip", zip_of(RING))}) for _ in range(20))
    refusal = next(response for response in uploads if not response.is_success)
    assert (refusal.status_code, "disk is full" in refusal.text) == (507, True)
    make_room()
    import_study(idle_client)


def test_a_full_disk_shows_while_nothing_runs(sqlite_url, monkeypatch):
    with api_client(sqlite_url) as client:
        assert condition(client) is None
        monkeypatch.setattr(disk, "_LEAST_FREE_BYTES", 2**62)
        assert (condition(client), client.get("/ready").status_code) == ("disk_full", 503)


def test_asking_postgres_for_room_does_write_to_its_disk(postgres, postgres_url):
    postgres.execute(f"ALTER DATABASE {postgres_url.rpartition('/')[2]} SET temp_file_limit = '100kB'")
    with api_client(postgres_url) as client, pytest.raises(OperationalError, match="temp_file_limit"):
        disk.has_room(client.app.state.database)


def test_a_database_that_answers_and_keeps_refusing_is_not_waited_for(database):
    def refuse(session):
        raise OperationalError("INSERT", {}, Exception("row is too big"))

    with pytest.raises(trouble.DatabaseRefusalError):
        trouble.Patience(database).write(refuse)


def test_runs_that_nobody_works_on_show_as_a_stall(database_url, toy, hand):
    with api_client(database_url, lease_seconds=1e-6) as client:
        assert condition(client) is None
        start(client, import_study(client), **TOY_REQUEST)
        assert (condition(client), client.get("/ready").status_code) == ("stalled", 503)
        hand.sweep()
        hand.lease()
        assert condition(client) is None  # a long step is no stall
        hand.expire_leases()
        assert condition(client) == "stalled"
        hand.drain()
        assert condition(client) is None
