"""What becomes of runs when the model changes under them."""

import json
import sqlite3
from contextlib import closing

import pytest

from tests.support.api import api_client, import_study
from tests.support.cases import RING_EXPECTED
from tests.support.releases import RELEASES, thawed
from tests.support.runs import result_of, start, working_client
from windfirm.store.backup import restore_backup
from windfirm.store.migrating import open_database

PARETO = RING_EXPECTED["pareto"]
DONE, CANCELLED, HALF_DONE, QUEUED = (f"/runs/{number}" for number in (1, 2, 3, 4))


@pytest.fixture(params=sorted(RELEASES.glob("interrupted/*.db.xz")), ids=lambda path: path.name)
def interrupted(request, tmp_path):
    return thawed(request.param, tmp_path / "interrupted.db")


@pytest.fixture(params=["sqlite", "postgres"])
def upgraded_url(request, interrupted):
    if request.param == "sqlite":
        return f"sqlite:///{interrupted}"
    url = request.getfixturevalue("postgres_url")
    with closing(open_database(url)) as database, interrupted.open("rb") as file:
        restore_backup(database, file, interrupted.name, replace=False)
    return url


def losses(search):
    return sorted(scheme["expected_loss"] for scheme in search["budgets"][0]["schemes"])


def test_the_first_releases_queue_holds_steps_whose_modules_are_gone(tmp_path):
    frozen = thawed(RELEASES / "interrupted/0.1.0.db.xz", tmp_path / "db")
    with closing(sqlite3.connect(frozen)) as connection:
        states = [state for (state,) in connection.execute("SELECT state FROM runs ORDER BY id")]
        steps = connection.execute("SELECT call, owner FROM tasks WHERE call IS NOT NULL").fetchall()
    assert states == ["succeeded", "cancelled", "running", "queued"]
    assert all(json.loads(call)["name"].startswith("windfirm.jobs.") for call, _ in steps)
    assert any(owner for _, owner in steps)


@pytest.mark.slow
def test_runs_that_were_queued_or_half_done_finish_with_the_exact_answers(upgraded_url):
    exact = pytest.approx(sorted(scheme["expected_loss"] for scheme in PARETO["schemes"]))
    with working_client(upgraded_url) as client:
        client.post(f"{CANCELLED}/retry").raise_for_status()
        assert losses(result_of(client, HALF_DONE)) == exact
        assert losses(result_of(client, CANCELLED)) == exact
        loss = result_of(client, QUEUED)["expected_loss"]
        assert loss == pytest.approx(RING_EXPECTED["with_ring_scheme"]["expected_loss"])
        assert losses(result_of(client, DONE)) == exact
        outdated = [client.get(run).json()["outdated"] for run in (DONE, CANCELLED, HALF_DONE, QUEUED)]
        assert outdated == [True, False, False, False]


def test_a_run_is_reused_only_by_the_model_that_computed_it(database_url, monkeypatch):
    with working_client(database_url) as client:
        study = import_study(client)
        run = start(client, study, kind="evaluate")
        result = result_of(client, run)

    def reusing():
        return client.post(f"{study}/runs?reuse=true", json={"kind": "evaluate"})

    with api_client(database_url) as client:
        assert (reusing().status_code, client.get(run).json()["outdated"]) == (200, False)
        monkeypatch.setattr("windfirm.store.runs.program_fingerprint", lambda: "another model")
        assert (reusing().status_code, client.get(run).json()["outdated"]) == (202, True)
        assert client.get(f"{run}/result").json() == result
        assert reusing().json()["state"] == "queued"
        assert client.get(f"{study}/runs").json()["total"] == 2
