import os
from datetime import timedelta

import pytest
from sqlalchemy import func, select, update

from tests.support.api import api_client, import_study
from tests.support.cases import RING_EXPECTED
from tests.support.cli import windfirm, windfirm_json
from tests.support.runs import result_of, start, working_client
from windfirm.store.blobs import missing_blobs, store_blobs
from windfirm.store.columns import now
from windfirm.store.tables.runs import RunRow
from windfirm.store.tables.storms import StormRow

MEGABYTE = 2**20


def test_a_run_can_be_deleted_unless_it_is_active_or_holds_a_saved_scheme(database_url, database):
    def storms():
        with database.reading() as session:
            return session.scalar(select(func.count(StormRow.fid)))

    with working_client(database_url) as client:
        study = import_study(client)
        result_of(client, plain := start(client, study, kind="evaluate"))
        saved = client.post(f"{study}/schemes", json={"name": "Mine", "plan": {"S1": "firm"}}).json()
        result_of(client, its_run := f"/runs/{saved['run_id']}")
    with api_client(database_url) as client:
        assert "Cancel it" in client.delete(start(client, study, kind="evaluate")).json()["detail"]
        assert "'Mine'" in client.delete(its_run).json()["detail"]
        assert [client.delete(plain).status_code, client.get(f"{plain}/result").status_code] == [204, 404]
        assert client.get(f"{its_run}/storms").json()["total"] == storms() > 0

        client.delete(f"/schemes/{saved['id']}")
        assert (client.delete(its_run).status_code, storms()) == (204, 0)
        assert client.get("/audit?action=run_deleted").json()["total"] == 2


@pytest.mark.slow
def test_a_clean_up_gives_space_back_and_spares_what_matters(database_url, database, monkeypatch):
    search = {"kind": "optimize", "budgets": [RING_EXPECTED["pareto"]["budget"]], "max_schemes": 1}
    with working_client(database_url) as client:
        study = import_study(client)
        plan = result_of(client, found := start(client, study, **search))["budgets"][0]["schemes"][0]["plan"]
        saved = client.post(f"{study}/schemes", json={"name": "Chosen", "plan": plan}).json()
        result_of(client, its_run := f"/runs/{saved['run_id']}")
        result_of(client, old := start(client, study, kind="evaluate"))
        with database.writing() as session:
            session.execute(update(RunRow).values(finished_at=now() - timedelta(days=31)))
        result_of(client, recent := start(client, study, kind="evaluate", seed=1))

    with api_client(database_url) as client:
        queued = start(client, study, kind="evaluate", seed=2)
        with database.writing() as session:
            store_blobs(session, int(old.rpartition("/")[2]), {"spent": os.urandom(4 * MEGABYTE)})
            store_blobs(session, int(queued.rpartition("/")[2]), {"needed": b"x"})
        scheme = f"/schemes/{saved['id']}"
        spared = [scheme, f"{scheme}/segments", f"{study}/archive", f"{its_run}/storms/T2/damage"]
        spared += [f"{run}/result" for run in (found, its_run, recent)]
        before = [client.get(path).raise_for_status().content for path in spared]

        monkeypatch.setenv("WINDFIRM_DATABASE_URL", database_url)
        assert "Would delete runs: 1," in windfirm("clean", "--dry-run").out
        foreseen = client.post("/clean-up", json={"dry_run": True}).json()
        assert client.get(old).status_code == 200

        done = windfirm_json("clean")
        for name in ("runs", "runs_kept_for_schemes", "storm_sets", "cached_steps", "deleted_bytes"):
            assert done[name] == foreseen[name]
        assert (done["runs"], done["runs_kept_for_schemes"], done["not_compacted"]) == (1, 2, None)
        assert done["database_bytes_before"] - done["database_bytes_after"] > 3 * MEGABYTE
        assert (client.get(old).status_code, client.get(queued).json()["state"]) == (404, "queued")
        assert [client.get(path).content for path in spared] == before
        with database.reading() as session:
            assert missing_blobs(session, ["spent", "needed"]) == {"spent"}
