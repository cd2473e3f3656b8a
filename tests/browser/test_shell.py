"""What holds in every view: keyboard, phone, language, users' text, failure, and base tiles."""

import re
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from playwright.sync_api import expect

from tests.browser.ring import PARETO, loss_a_year, open_ring, stat
from tests.support.browser import PHONE, add_study
from tests.support.cases import RING
from tests.support.serving import serving
from tests.support.studies import StudyCopy

MARKUP = "<img src=x onerror=alert(1)>"
TILE = b'<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"/>'


def tab_to(page, target):
    expect(target).to_be_visible()
    for _ in range(60):
        page.keyboard.press("Tab")
        if target.evaluate("(element) => element === document.activeElement"):
            return
    raise AssertionError(f"Tab never reaches {target}")


def test_the_keyboard_alone_reaches_a_segment_and_a_scheme(workspace, searched_ring):
    page, _ = open_ring(workspace, "risk", searched_ring)
    workspace.settle()
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.get_by_label("Budget", exact=True)).to_be_focused()
    row = page.get_by_role("table", name="Roads to do first").locator("tbody button").first
    tab_to(page, row)
    page.keyboard.press("Enter")
    expect(page.get_by_role("complementary")).to_be_focused()
    page.keyboard.press("Escape")
    expect(page.get_by_role("complementary")).to_have_count(0)
    expect(row).to_be_focused()

    tab_to(page, page.get_by_role("application"))
    page.keyboard.press("-")
    expect(page).to_have_url(re.compile(r"map=[\d.,]+,9\.40"))
    tab_to(page, page.get_by_role("radio", name="Do first"))
    page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowRight")
    tab_to(page, page.get_by_role("button", name="A Least loss"))
    page.keyboard.press("Space")
    expect(stat(page, "Tree loss to storms")).to_have_text(loss_a_year(PARETO[0]))
    tab_to(page, page.get_by_role("button", name="Tree loss to storms"))
    expect(page.get_by_role("tooltip")).to_contain_text("Expected loss")
    page.go_back()
    expect(page.get_by_role("heading", name="Risk today")).to_be_visible()


def test_each_view_fits_a_phone_in_chinese(workspace, tracked_ring):
    workspace.use_phone()
    page = workspace.open("risk", study=tracked_ring, lang="en")
    page.get_by_role("button", name="中文").click()
    expect(page.locator("html")).to_have_attribute("lang", "zh-CN")
    for link, title in (
        ("风暴", "风暴"),
        ("应急", "风暴应急"),
        ("风险", "现状风险"),
        ("方案", "治理哪些行道树，才能让风暴少阻断道路"),
        ("预算", "预算能带来什么"),
        ("决策", "治理哪些行道树，才能让风暴少阻断道路"),
    ):
        page.get_by_role("link", name=link, exact=True).click()
        expect(page.get_by_role("heading", level=1)).to_have_text(title)
        workspace.settle()
        panel = page.locator(".panel-body")
        assert panel.evaluate("(panel) => panel.scrollWidth") <= PHONE["width"]
        words = set(re.findall("[A-Za-z]{3,}", panel.inner_text()))
        assert link == "风暴" or words <= {
            "Weak",
            "Middling",
            "Firm",
            "tree",
            "Zeke",
        }  # storms have Latin names
    expect(page.get_by_label("预算", exact=True)).to_have_value("¥150万")
    expect(page.get_by_label("预算", exact=True)).to_be_in_viewport(ratio=1)

    page.get_by_role("button", name="展开地图").click()
    assert page.get_by_role("application").bounding_box()["height"] > 0.8 * PHONE["height"]
    page.get_by_role("button", name="显示面板").click()


def test_markup_in_a_name_stays_text(workspace, site, tmp_path):
    study = StudyCopy(tmp_path / "ring").replace("species.csv", "Weak tree", MARKUP)
    study.replace("study.toml", "Invented ring 3", MARKUP).replace("exposure.csv", "T2,", f"{MARKUP},", -1)
    study.edit_roads(lambda roads: roads[3]["properties"].update(name=MARKUP))
    study_id = add_study(site, study.folder)
    for view, shown in (("risk", "Weak tree"), ("storms", "Closed")):
        page, chart = open_ring(workspace, view, study_id, layer="species")
        chart.expect_roads({"S4": shown.replace("Weak tree", MARKUP)})
        expect(chart.hover("S4")).to_contain_text(MARKUP)
        expect(page.locator("img[onerror]")).to_have_count(0)
        chart.click("S4")
        expect(page.get_by_role("heading", name=MARKUP)).to_be_visible()
        expect(page.locator("img[onerror]")).to_have_count(0)


def test_a_lost_connection_says_what_to_do_and_is_mended_by_trying_again(workspace, ring):
    workspace.expect_offline()
    workspace.page.route("**/api/v1/studies/*/segments*", lambda route: route.abort("connectionrefused"))
    page, _ = open_ring(workspace, "risk", ring)
    expect(page.get_by_role("alert")).to_contain_text("Check that it is still running, then try again.")
    workspace.check_accessibility()
    page.unroute_all()
    page.get_by_role("button", name="Try again").click()
    expect(page.get_by_role("heading", name="Risk today")).to_be_visible()
    expect(page.get_by_role("button", name="Online base map")).to_have_count(0)

    page = workspace.open("risk", study="gone", lang="en")
    expect(page.get_by_text("This study is not here")).to_be_visible()
    expect(page.get_by_role("link", name="Choose a study")).to_be_visible()


@contextmanager
def tile_server():
    """Its address, and the paths that it has been asked for."""
    asked = []

    class Tiles(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_response(200)
            self.send_header("Content-Type", "image/svg+xml")
            self.end_headers()
            self.wfile.write(TILE)

    with ThreadingHTTPServer(("127.0.0.1", 0), Tiles) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}", asked
        finally:
            server.shutdown()


def test_online_tiles_are_asked_for_only_once_switched_on(workspace, tmp_path):
    with (
        tile_server() as (address, asked),
        serving(tmp_path, tile_url=address + "/{z}/{x}/{y}.svg", tile_attribution=MARKUP) as site,
    ):
        page, _ = open_ring(workspace, "edit", add_study(site, RING), site=site)
        workspace.settle()
        assert not asked
        page.get_by_role("button", name="Online base map").click()
        expect(page.locator(".leaflet-tile-loaded[src$='/10/825/457.svg']")).to_be_visible()
        expect(page.locator(".map-credit")).to_contain_text(MARKUP)
        page.get_by_role("button", name="Online base map").click()
        expect(page.locator(".leaflet-tile")).to_have_count(0)
        page.goto("about:blank")
