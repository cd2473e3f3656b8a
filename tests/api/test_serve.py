"""`windfirm serve`, `windfirm user` and `windfirm token`, as they are typed."""

import io
import json
import socket
import sys
from contextlib import closing

import psutil
import pytest

from tests.support.accounts import PASSWORD, add_user
from tests.support.cli import windfirm, windfirm_json
from tests.support.serving import serving
from windfirm.api import server
from windfirm.api.first_start import load_example_once
from windfirm.config import load_config
from windfirm.store.migrating import open_database


@pytest.fixture
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("WINDFIRM_HOME", str(tmp_path))
    return tmp_path


def test_the_first_start_shows_the_example_and_begins_one_search(tmp_path):
    with serving(tmp_path, example=True, log_format="json") as served:
        (study,) = served.api.get("/studies").json()["items"]
        path = f"/studies/{study['id']}"
        for part in ("segments", "species", "zones", "base-map"):
            assert served.api.get(f"{path}/{part}").status_code == 200
        (search,) = served.api.get(f"{path}/runs").json()["items"]
        assert (study["id"], search["request"]["budgets"]) == ("example", [25e6])

        service = psutil.Process(served.process.pid)
        assert not any("llvmlite" in library.path for library in service.memory_maps())
        listening = [each.laddr.ip for each in service.net_connections() if each.status == "LISTEN"]
        assert listening == ["127.0.0.1"]
        workers = service.children(recursive=True)
    assert served.process.returncode == 0
    assert workers
    assert not psutil.wait_procs(workers, timeout=60)[1]
    entries = [json.loads(line) for line in served.log.read_text().splitlines()]
    request = {"path": f"/api/v1{path}/segments", "status": 200, "user": "local"}
    assert any(request.items() <= entry.items() for entry in entries)


def test_a_deleted_example_stays_deleted(client):
    for _ in range(2):
        load_example_once(client.app.state.database)
    (study,) = client.get("/studies").json()["items"]
    client.delete(f"/studies/{study['id']}")
    load_example_once(client.app.state.database)
    assert client.get("/studies").json()["items"] == []


def test_a_port_in_use_is_explained(home):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        finished = windfirm("serve", "--port", port)
    assert finished.code == 2
    assert f"port {port} is in use" in finished.err


def test_listening_widely_needs_accounts_and_then_asks_for_a_login(home, monkeypatch):
    monkeypatch.setattr(server, "_bind", lambda host, port: pytest.fail("it went on to listen"))
    finished = windfirm("serve", "--host", "0.0.0.0")
    assert finished.code == 2
    assert "windfirm user add" in finished.err

    config = load_config()
    with closing(open_database(config.database_url)) as database:
        add_user(database, "admin", "admin")
        assert server.access_for(config, database, "0.0.0.0").login_required
        assert not server.access_for(config, database, "localhost").login_required


def test_commands_manage_users_and_tokens(guarded_client, monkeypatch):
    client = guarded_client
    monkeypatch.setenv("WINDFIRM_DATABASE_URL", client.app.state.config.database_url)
    monkeypatch.setattr(sys, "stdin", io.StringIO(f"{PASSWORD}\nshort\nanother long password\n"))
    assert windfirm_json("user", "add", "gis", "--role", "viewer")["role"] == "viewer"
    assert client.post("/session", json={"name": "gis", "password": PASSWORD}).status_code == 200
    assert windfirm("user", "password", "gis").code == 2
    assert windfirm("user", "password", "gis").code == 0
    assert client.get("/studies").status_code == 401

    windfirm_json("user", "role", "gis", "planner")
    client.headers["Authorization"] = f"Bearer {windfirm('token', 'add', 'gis').out.strip()}"
    assert client.get("/session").json()["user"] == {"name": "gis", "role": "planner"}
    (token,) = windfirm_json("token", "list")["tokens"]
    windfirm_json("token", "revoke", token["id"])
    assert client.get("/studies").status_code == 401
    windfirm("token", "add", "gis")
    assert len(windfirm_json("token", "revoke", "--user", "gis")["revoked"]) == 1
    assert windfirm("token", "revoke").code == 2
    assert "gis" in windfirm("user", "list").out
    windfirm_json("user", "remove", "gis")
    assert "no user 'gis'" in windfirm("token", "add", "gis").err
