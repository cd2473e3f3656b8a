from playwright.sync_api import expect

from tests.browser.ring import BUDGET
from tests.support.releases import RELEASES, thawed
from tests.support.runs import ended
from tests.support.serving import serving

NOTICE = "An earlier release of Windfirm made this search."


def test_an_earlier_models_search_opens_but_never_as_todays(workspace, tmp_path):
    database = thawed(RELEASES / "interrupted/0.1.0.db.xz", tmp_path / "earlier.db")
    with serving(tmp_path / "home", database_url=f"sqlite:///{database}") as site:
        study = ended(site.api, "/runs/1")["study_id"]
        link = {"site": site, "study": study, "lang": "en", "budget": BUDGET}
        page = workspace.open("runs", **link)
        expect(page.get_by_role("article").last).to_contain_text("by an earlier model")
        for view in ("budget", "schemes"):
            page = workspace.open(view, **link)
            expect(page.get_by_text(NOTICE)).to_be_visible()
        heading = page.locator(".answer h2")
        expect(heading).to_contain_text("(earlier model)")
        workspace.check_accessibility()

        page.get_by_role("button", name="Search again").click()
        expect(page.get_by_text(NOTICE)).to_have_count(0)
        expect(heading).not_to_contain_text("earlier")
        page.goto("about:blank")
