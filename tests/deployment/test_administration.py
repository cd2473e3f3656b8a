"""An administrator's day on the shared service, with real PostGIS, Redis and connections, and no worker."""

from contextlib import closing

from tests.support.accounts import add_user
from tests.support.api import import_study
from tests.support.runs import start
from tests.support.serving import serving
from windfirm.store.database import Database


def test_a_removed_user_is_cut_off_and_their_work_is_cleared_away(tmp_path, postgres_url, redis):
    with closing(Database(postgres_url)) as database:
        admin, ana = (
            {"Authorization": f"Bearer {add_user(database, name, role)}"}
            for name, role in (("admin", "admin"), ("ana", "planner"))
        )
    with serving(tmp_path, database_url=postgres_url, broker_url=redis.url) as served:
        api = served.api
        child = api.post("/tokens", json={"name": "script"}, headers=ana).json()
        api.headers["Authorization"] = f"Bearer {child['secret']}"
        run = start(api, import_study(api), kind="evaluate")
        metrics = api.get("/metrics").text.splitlines()
        assert {'windfirm_runs{state="queued"} 1.0', "windfirm_dispatcher_up 1.0"} <= set(metrics)

        with api.stream("GET", f"{run}/events") as stream:
            lines = stream.iter_lines()
            assert '"state":"queued"' in next(lines)
            api.delete("/users/2", headers=admin).raise_for_status()
            list(lines)  # the run never ends, so only the removal can end this
        assert api.get(run).status_code == 401

        api.headers.update(admin)
        assert api.post(f"{run}/cancel").json()["state"] == "cancelled"
        cleaned = api.post("/clean-up", json={"older_than_days": 0, "dry_run": False}).json()
        assert (cleaned["runs"], api.get(run).status_code) == (1, 404)
        trail = [(event["user"], event["action"]) for event in api.get("/audit?limit=5").json()["items"]]
        assert trail == [
            ("admin", "cleaned_up"),
            ("admin", "user_removed"),
            *[("admin", "token_revoked")] * 2,
            ("ana", "study_added"),
        ]
