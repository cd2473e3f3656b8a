import logging

from tests.support.accounts import PASSWORD, bearer
from tests.support.api import import_study
from tests.support.cli import windfirm_json

PLAN = {"S1": "firm"}


def test_the_trail_says_who_did_what_and_outlasts_both(guarded_client, monkeypatch, caplog):
    client = guarded_client
    admin = bearer(client, "admin")
    client.post("/users", json={"name": "ana", "role": "planner", "password": PASSWORD}, headers=admin)
    with caplog.at_level(logging.INFO, "windfirm.requests"):
        for name, password in ((PASSWORD, "ana"), ("ana", "wrong"), ("ana", PASSWORD)):
            client.post("/session", json={"name": name, "password": password})
    assert [entry.user for entry in caplog.records if entry.message == "request"] == [None, None, "ana"]

    study = import_study(client)
    for version in (1, 1):  # the second is refused, and so leaves no event
        edit = {"name": "Coast", "model": {"crews": 7}}
        client.patch(f"{study}/settings", json=edit, headers={"If-Match": str(version)})
    for name in ("北环", "北环", "Other"):
        scheme = client.post(f"{study}/schemes", json={"name": name, "plan": PLAN}).json()
    client.delete(f"/schemes/{scheme['id']}")
    client.delete(study)
    monkeypatch.setenv("WINDFIRM_DATABASE_URL", client.app.state.config.database_url)
    windfirm_json("user", "role", "ana", "viewer")
    client.delete("/users/2", headers=admin)

    trail = client.get("/audit", headers=admin)
    assert PASSWORD not in trail.text
    events = trail.json()["items"][::-1][2:]
    assert [(event["user"], event["action"], event["subject"]) for event in events] == [
        ("admin", "user_added", "ana"),
        (None, "login_failed", "testclient"),
        ("ana", "login_failed", "testclient"),
        ("ana", "login", "testclient"),
        ("ana", "study_added", events[4]["subject"]),
        ("ana", "study_changed", "Coast"),
        ("ana", "scheme_saved", "北环"),
        ("ana", "scheme_saved", "Other"),
        ("ana", "scheme_deleted", "Other"),
        ("ana", "scheme_deleted", "北环"),
        ("ana", "study_deleted", "Coast"),
        ("(command line)", "role_changed", "ana"),
        ("admin", "user_removed", "ana"),
    ]
    assert events[5]["details"] == {"version": 2, "change": "settings", "settings": ["name", "model.crews"]}
    assert {"plan": PLAN, "cost": scheme["cost"]}.items() <= events[8]["details"].items()
    assert events[11]["details"] == {"role": "viewer", "was": "planner"}

    assert client.get("/audit?user=ANA&action=login&action=study_added", headers=admin).json()["total"] == 2
    assert windfirm_json("audit", "--study", study.rpartition("/")[2])["events"] == events[4:11][::-1]
