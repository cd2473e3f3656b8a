import io
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from fastapi.testclient import TestClient
from sqlalchemy import select, update

from tests.support.accounts import PASSWORD, bearer
from tests.support.api import import_study
from tests.support.cli import windfirm_json
from tests.support.runs import start
from windfirm.api.routes import run_results
from windfirm.store import throttle, tokens, users
from windfirm.store.columns import now
from windfirm.store.tables.accounts import LoginAttemptRow, TokenRow, UserRow


@pytest.fixture
def client(guarded_client):
    return guarded_client


def log_in(client, name, password=PASSWORD):
    return client.post("/session", json={"name": name, "password": password})


def age(client, column):
    with client.app.state.database.writing() as session:
        session.execute(update(column.class_).values({column: now() - timedelta(hours=1)}))


def test_a_browser_logs_in_and_out(client):
    assert client.get("/session").json() == {"login_required": True, "user": None}
    assert log_in(client, "admin", "admin").status_code == 401  # no account comes with the service
    bearer(client, "planner")

    response = log_in(client, " Planner ")
    assert response.json()["user"] == {"name": "planner", "role": "planner"}
    assert {"HttpOnly", "SameSite=strict"} <= set(response.headers["Set-Cookie"].split("; "))
    assert client.get("/studies").status_code == 200
    assert client.get("/users").status_code == 403

    kept = {"Cookie": f"windfirm_login={client.cookies['windfirm_login']}"}
    client.delete("/session")
    assert client.get("/studies", headers=kept).status_code == 401


def test_secrets_are_stored_only_as_hashes(client):
    secret = bearer(client, "viewer")["Authorization"].split()[1]
    log_in(client, "viewer")
    with client.app.state.database.reading() as session:
        stored = str([session.execute(select(row.__table__)).all() for row in (UserRow, TokenRow)])
    assert "$argon2id$" in stored
    assert not any(text in stored for text in (PASSWORD, secret, client.cookies["windfirm_login"]))


def test_failed_logins_are_throttled_even_when_sent_at_once(client):
    bearer(client, "viewer")
    with ThreadPoolExecutor(8) as pool:
        statuses = list(pool.map(lambda guess: log_in(client, "viewer", guess).status_code, "abcdefgh"))
    assert sorted(statuses) == [401] * 5 + [429] * 3

    refused = log_in(client, "viewer")
    assert refused.status_code == 429
    assert 0 < int(refused.headers["Retry-After"]) <= 900
    elsewhere = TestClient(client.app, base_url=str(client.base_url), client=("127.0.0.2", 1))
    assert log_in(elsewhere, "viewer").status_code == 200
    age(client, LoginAttemptRow.made_at)
    assert log_in(client, "viewer").status_code == 200


def test_guesses_spread_over_names_or_addresses_are_throttled_too(client):
    with client.app.state.database.writing() as session:
        by_names = [throttle.begin_attempt(session, f"user{n}", "one address") for n in range(31)]
        by_addresses = [throttle.begin_attempt(session, "one user", f"address {n}") for n in range(101)]
    assert (by_names.count(None), by_addresses.count(None)) == (30, 100)


def test_a_token_works_until_it_is_revoked_or_expires(client):
    planner, other = bearer(client, "planner"), bearer(client, "planner", "other")
    token = client.post("/tokens", json={"name": "GIS", "role": "viewer", "days": 2}, headers=planner).json()
    reader = {"Authorization": f"Bearer {token['secret']}"}
    assert client.get("/session", headers=reader).json()["user"] == {"name": "planner", "role": "viewer"}
    assert token["secret"] not in client.get("/tokens", headers=planner).text
    assert [each["user"] for each in client.get("/tokens", headers=other).json()["items"]] == ["other"]

    assert client.delete(f"/tokens/{token['id']}", headers=other).status_code == 404
    assert client.delete(f"/tokens/{token['id']}", headers=planner).status_code == 204
    assert client.get("/studies", headers=reader).status_code == 401
    age(client, TokenRow.expires_at)
    assert client.get("/studies", headers=planner).status_code == 401


def test_a_token_gives_no_way_up(client):
    admin = bearer(client, "admin")
    secret = client.post("/tokens", json={"name": "read", "role": "viewer"}, headers=admin).json()["secret"]
    reader = {"Authorization": f"Bearer {secret}"}
    bearer(client, "planner")

    assert client.post("/tokens", json={"name": "x", "role": "admin"}, headers=reader).status_code == 403
    assert client.post("/tokens", json={"name": "x", "user": "planner"}, headers=reader).status_code == 403
    assert client.post("/tokens", json={"name": "x"}, headers=reader).json()["role"] == "viewer"
    assert client.delete("/tokens/1", headers=reader).status_code == 403
    beyond_its_user = {"name": "x", "user": "planner", "role": "admin"}
    assert client.post("/tokens", json=beyond_its_user, headers=admin).status_code == 422


def made_by(client, headers, **request):
    """The new token, and the headers that use it."""
    token = client.post("/tokens", json={"name": "x"} | request, headers=headers).raise_for_status().json()
    return token, {"Authorization": f"Bearer {token['secret']}"}


def role_of(client, headers):
    return (client.get("/session", headers=headers).json()["user"] or {}).get("role")


def test_a_token_never_outlives_the_one_that_made_it(client):
    lasting = bearer(client, "planner")
    day, for_a_day = made_by(client, lasting, days=1)
    child, as_child = made_by(client, for_a_day)
    grandchild, as_grandchild = made_by(client, as_child, days=30)
    assert child["expires_at"] == grandchild["expires_at"] == day["expires_at"] is not None
    assert (child["parent_id"], role_of(client, as_grandchild)) == (day["id"], "planner")

    client.delete(f"/tokens/{day['id']}", headers=lasting)
    assert [role_of(client, each) for each in (as_child, as_grandchild, lasting)] == [None, None, "planner"]

    for _ in range(tokens.MOST_GENERATIONS - 1):
        lasting = made_by(client, lasting)[1]
    assert "chain" in client.post("/tokens", json={"name": "x"}, headers=lasting).json()["detail"]

    log_in(client, "planner")
    token, from_the_page = made_by(client, {})
    client.delete("/session")
    assert (token["expires_at"], role_of(client, from_the_page)) == (None, "planner")


def test_a_token_made_for_another_user_falls_with_its_maker(client):
    staying, leaving = bearer(client, "admin"), bearer(client, "admin", "leaving")
    _, borrowed = made_by(client, leaving, user="admin")
    client.patch("/users/2", json={"role": "viewer"}, headers=staying)
    assert role_of(client, borrowed) == "viewer"
    assert client.delete("/users/2/tokens", headers=staying).status_code == 204
    assert [role_of(client, each) for each in (leaving, borrowed, staying)] == [None, None, "admin"]


def test_a_stream_ends_when_its_user_is_removed(client, monkeypatch):
    admin, viewer = bearer(client, "admin"), bearer(client, "viewer")
    client.headers.update(admin)
    run = start(client, import_study(client), kind="evaluate")

    async def events(*_):
        yield "data: before\n\n"
        with client.app.state.database.writing() as session:
            users.remove_user(session, "admin", users.named_user(session, "viewer"))
        yield "data: after\n\n"

    monkeypatch.setattr(run_results, "_events", events)
    assert client.get(f"{run}/events", headers=viewer).text == "data: before\n\n"


def fail_from_the_office(client):
    with client.app.state.database.writing() as session:
        for number in range(30):
            throttle.begin_attempt(session, f"mistyped{number // 5}", "testclient")


def test_an_offices_lock_out_spares_its_regulars_and_can_be_lifted(client, monkeypatch):
    admin = bearer(client, "admin")
    bearer(client, "viewer", "regular")
    log_in(client, "regular")
    monkeypatch.setenv("WINDFIRM_DATABASE_URL", client.app.state.config.database_url)
    monkeypatch.setattr("sys.stdin", io.StringIO(PASSWORD))
    for name, lift in {
        "ana": lambda: windfirm_json("user", "password", "ana"),
        "bo": lambda: windfirm_json("user", "unlock", "bo"),
        "cy": lambda: client.delete("/lockouts?address=testclient", headers=admin),
    }.items():
        bearer(client, "viewer", name)
        fail_from_the_office(client)
        assert (log_in(client, name).status_code, log_in(client, "regular").status_code) == (429, 200)
        (lockout,) = client.get("/lockouts", headers=admin).json()["items"]
        assert (lockout["name"], lockout["address"]) == (None, "testclient")
        lift()
        assert log_in(client, name).status_code == 200

    fail_from_the_office(client)
    client.put("/session/password", json={"password": PASSWORD, "new_password": PASSWORD}).raise_for_status()
    assert len(windfirm_json("user", "unlock")["lifted"]) == 1  # a user's own change had lifted nothing


def test_an_admins_changes_hold_at_once(client):
    admin, planner = bearer(client, "admin"), bearer(client, "planner")
    log_in(client, "planner")

    client.patch("/users/2", json={"role": "viewer"}, headers=admin)
    assert client.get("/session").json()["user"]["role"] == "viewer"
    assert client.get("/session", headers=planner).json()["user"]["role"] == "viewer"
    client.patch("/users/2", json={"password": "a new one for now"}, headers=admin)
    assert client.get("/studies").status_code == 401
    assert client.delete("/users/2", headers=admin).status_code == 204
    assert client.get("/studies", headers=planner).status_code == 401


def test_bad_users_are_refused_and_the_last_admin_stays(client):
    client.headers.update(bearer(client, "admin"))
    new = {"name": "规划员", "role": "planner", "password": PASSWORD}
    assert client.post("/users", json=new).status_code == 201

    for fault in ({}, {"name": "ADMIN"}, {"name": "<b>"}, {"name": "new", "password": "sh0rt"}):
        response = client.post("/users", json=new | fault)
        assert response.status_code == 422
        assert "sh0rt" not in response.text
    assert "only admin" in client.delete("/users/1").json()["detail"]
    assert "only admin" in client.patch("/users/1", json={"role": "viewer"}).json()["detail"]


def test_users_change_their_own_password(client):
    bearer(client, "viewer")
    log_in(client, "viewer")
    change = {"password": "not the password", "new_password": "banyans by the river"}
    assert client.put("/session/password", json=change).status_code == 422
    assert client.put("/session/password", json=change | {"password": PASSWORD}).status_code == 204
    assert client.get("/studies").status_code == 200
    assert log_in(client, "viewer").status_code == 401
    assert log_in(client, "viewer", "banyans by the river").status_code == 200
