"""Logging in, managing users and tokens, and the API's own page."""

from contextlib import closing

import pytest
from playwright.sync_api import expect

from tests.support.accounts import PASSWORD, add_user
from tests.support.browser import add_study
from tests.support.cases import RING
from tests.support.serving import serving
from windfirm.store.database import Database


@pytest.fixture
def agency(tmp_path):
    with serving(tmp_path, require_login=True) as served:
        with closing(Database(f"sqlite:///{tmp_path / 'windfirm.db'}")) as database:
            served.api.headers["Authorization"] = f"Bearer {add_user(database, 'admin', 'admin')}"
        yield served


def log_in(page, name, password=PASSWORD):
    page.get_by_label("User name").fill(name)
    page.get_by_label("Password").fill(password)
    page.keyboard.press("Enter")


def test_an_admin_manages_users_and_tokens_and_a_viewer_only_looks(workspace, agency):
    workspace.expect_refusal(401)
    study = add_study(agency, RING)
    page = workspace.open("accounts", site=agency)
    log_in(page, "admin", "not the password")
    expect(page.get_by_role("alert")).to_have_text("The name or the password is wrong.")
    workspace.check_accessibility()
    log_in(page, "admin")

    page.get_by_role("button", name="Add a user").click()
    form = page.get_by_role("region", name="Add a user")
    form.get_by_label("Role").select_option("viewer")
    form.get_by_label("User name").fill("director")
    form.get_by_label("Password").fill(PASSWORD)
    form.get_by_role("button", name="Save").click()
    expect(page.get_by_role("row", name="director")).to_contain_text("Viewer")

    page.get_by_role("button", name="New token").click()
    page.get_by_label("What it is for").fill("GIS")
    page.get_by_role("button", name="Make token").click()
    token = {"Authorization": f"Bearer {page.locator('.secret').inner_text()}"}
    assert agency.api.get("/studies", headers=token).status_code == 200
    workspace.check_accessibility()
    revoke = page.locator(".row.spread", has_text="GIS").get_by_role("button", name="Revoke")
    revoke.click()
    revoke.click()
    expect(page.get_by_text("GIS", exact=True)).to_be_hidden()
    assert agency.api.get("/studies", headers=token).status_code == 401

    page.get_by_role("button", name="Log out").click()
    expect(page.get_by_role("heading", name="Log in to Windfirm")).to_be_visible()
    page = workspace.open("edit", site=agency, study=study, **{"edit-part": "settings"})
    log_in(page, "director")
    expect(page.get_by_label("Repair crews")).to_be_disabled()

    agency.api.patch("/users/2", json={"password": "a new one for now"})
    page.get_by_role("link", name="Account").click()
    expect(page.get_by_text("Your login has ended")).to_be_visible()


def test_an_admin_lifts_a_lock_out_cleans_up_and_reads_the_trail(workspace, agency):
    study = add_study(agency, RING)
    agency.api.post("/users", json={"name": "ana", "role": "planner", "password": PASSWORD})
    agency.api.patch("/users/2", json={"role": "viewer"})
    agency.api.post(f"/studies/{study}/schemes", json={"name": "<b>北环</b>", "plan": {"S1": "firm"}})
    for _ in range(5):
        agency.api.post("/session", json={"name": "ana", "password": "mistyped"})
    page = workspace.open("accounts", site=agency, study=study)
    log_in(page, "admin")
    expect(page.get_by_text("Invented ring 3").first).to_be_visible()
    page.get_by_role("button", name="Let in").click()
    expect(page.get_by_role("heading", name="Locked out")).to_be_hidden()
    assert agency.api.post("/session", json={"name": "ana", "password": PASSWORD}).status_code == 200

    page.get_by_role("link", name="Admin", exact=True).click()
    expect(page.get_by_role("row", name="Changed a role")).to_contain_text("Planner → Viewer")
    expect(page.get_by_role("row", name="Saved a scheme")).to_contain_text("<b>北环</b>")
    page.get_by_text("Make room in the database").click()
    page.get_by_role("button", name="See what would go").click()
    clean = page.get_by_role("button", name="Clean up")
    clean.click()
    clean.click()
    expect(page.get_by_role("row", name="Cleaned up")).to_contain_text("0 runs")
    workspace.check_accessibility()

    page = workspace.open("admin", site=agency, study=study, lang="zh", audit="logins")
    expect(page.get_by_role("row", name="登录失败")).to_have_count(5)
    expect(page.get_by_role("row", name="保存方案")).to_have_count(0)


def test_the_api_page_works_offline_under_the_content_policy(workspace, site):
    page = workspace.visit(f"{site.url}/api/v1/docs")
    page.get_by_text("Read Health").click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text('"ok"')
    page.goto("about:blank")  # Swagger UI's own accessibility is not ours to judge
