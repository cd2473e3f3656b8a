from playwright.sync_api import expect

from tests.support.map_view import MapView


def test_relief_lies_under_roads_that_are_coloured_by_shelter(workspace, site, ring):
    shelter = site.api.get(f"/studies/{ring}/shelter").json()["mean"]
    roads = site.api.get(f"/studies/{ring}/segments").json()
    view = MapView(workspace.page, roads, 19.0, 109.95, 9.5)
    page = workspace.open("risk", study=ring, lang="en", map=view.camera)
    expect(page.locator(".leaflet-relief-pane img")).to_be_visible()
    page.get_by_text("Shelter", exact=True).click()
    expect(page.get_by_text("This study's figures do not allow for it.")).to_be_visible()
    ranked = [
        road["id"] for _, road in sorted(zip(shelter, roads["features"], strict=True), key=lambda x: x[0])
    ]
    labels = [page.locator(".map-legend").get_by_text(end).text_content() for end in ("sheltered", "exposed")]
    view.expect_roads({ranked[0]: labels[0], ranked[-1]: labels[1]})
    first = page.get_by_role("table", name="Most exposed roads").get_by_role("row").nth(1)
    expect(first).to_contain_text(f"{max(shelter):.0%}")
    workspace.check_accessibility()

    workspace.use_phone()
    page = workspace.open("risk", study=ring, lang="zh", layer="shelter")
    expect(page.get_by_role("heading", name="最迎风的路段")).to_be_attached()
