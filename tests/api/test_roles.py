"""Every route, as each role and as nobody."""

import re

import pytest
from fastapi import APIRouter

from tests.support.accounts import bearer
from tests.support.api import API, api_client, import_study
from windfirm.api import app
from windfirm.api.routing import api_router

CALLERS = ["nobody", "viewer", "planner", "admin"]

# Written apart from the routes' own guards. Any other route: reading needs a viewer, and the rest a planner.
LEAST_ROLE = {
    "GET /health": "nobody",
    "GET /ready": "nobody",
    "GET /session": "nobody",
    "POST /session": "nobody",
    "DELETE /session": "nobody",
    "PUT /session/password": "viewer",
    "POST /tokens": "viewer",
    "DELETE /tokens/{token_id}": "viewer",
    "POST /studies/{study_id}/exports": "viewer",
    "POST /runs/{run_id}/cancel": "viewer",
    "GET /users": "admin",
    "POST /users": "admin",
    "PATCH /users/{user_id}": "admin",
    "DELETE /users/{user_id}": "admin",
    "DELETE /users/{user_id}/tokens": "admin",
    "GET /lockouts": "admin",
    "DELETE /lockouts": "admin",
    "GET /audit": "admin",
    "POST /clean-up": "admin",
}
ROUTES = [
    (method, route.path_format.removeprefix(API))
    for router in app.ROUTERS
    for route in router.routes
    for method in route.methods
]


def test_every_route_admits_its_roles_and_no_others(database_url):
    with api_client(database_url, require_login=True) as client:
        headers = {"nobody": {}} | {role: bearer(client, role) for role in CALLERS[1:]}
        client.headers.update(headers["admin"])
        study = import_study(client)
        del client.headers["Authorization"]
        wrong = []
        # The study is deleted last, so that the other routes meet a real one.
        for method, path in sorted(ROUTES, key=lambda route: route == ("DELETE", "/studies/{study_id}")):
            least = LEAST_ROLE.get(f"{method} {path}", "viewer" if method == "GET" else "planner")
            address = re.sub(r"{\w+}", "999", path.replace("/studies/{study_id}", study))
            for caller in CALLERS:
                status = client.request(method, address, headers=headers[caller]).status_code
                if CALLERS.index(caller) >= CALLERS.index(least):
                    is_right = status not in (401, 403, 405) and status < 500
                else:
                    is_right = status == (401 if caller == "nobody" else 403)
                if not is_right:
                    wrong.append((method, path, caller, status))
    assert wrong == []
    assert LEAST_ROLE.keys() <= {f"{method} {path}" for method, path in ROUTES}


def test_only_the_pages_are_outside_the_guarded_routes(sqlite_client):
    others = {route.path for route in sqlite_client.app.routes if not hasattr(route, "guard")}
    docs = {f"{API}/docs", f"{API}/docs/start.js", f"{API}/docs/files", f"{API}/openapi.json"}
    assert others == {"/", "/assets", *docs}


def test_a_route_that_names_no_role_cannot_exist(monkeypatch):
    with pytest.raises(TypeError, match="must name one of"):
        api_router("open").get("/open")(lambda: None)

    plain = APIRouter()
    plain.get("/open")(lambda: None)
    monkeypatch.setattr(app, "ROUTERS", [plain])
    with pytest.raises(TypeError, match="api_router"):
        app.create_api()


def test_nobody_is_refused_before_the_body_is_read(guarded_client):
    def body():
        raise AssertionError("the body was read")
        yield

    response = guarded_client.post("/studies", content=body())
    assert response.status_code == 401
    assert response.headers["WWW-Authenticate"] == "Bearer"
