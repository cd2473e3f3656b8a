from playwright.sync_api import expect

from tests.support.browser import add_study
from tests.support.cases import RING
from tests.support.runs import start
from tests.support.serving import serving
from tests.support.toy_fixture import TOY_REQUEST


def test_a_run_is_followed_cancelled_and_retried(workspace, tmp_path, toy):
    toy.order("hold-3")
    with serving(tmp_path, lease_seconds=5) as site:
        study = add_study(site, RING)
        start(site.api, f"/studies/{study}", **TOY_REQUEST)
        page = workspace.open("runs", site=site, study=study, lang="en")
        card = page.get_by_role("article", name="Schemes for")
        expect(card).to_contain_text("3 / 4")
        expect(card).to_contain_text(" left")
        expect(card.get_by_role("progressbar")).to_be_visible()
        workspace.check_accessibility()

        card.get_by_role("button", name="Cancel").click()
        expect(card).to_contain_text("Cancelled")
        toy.order("refuse-3")
        toy.withdraw("hold-3")
        card.get_by_role("button", name="Resume").click()
        expect(card).to_contain_text("the toy refuses. Ask nicely.")
        workspace.check_accessibility()

        toy.order("fill-3")
        toy.withdraw("refuse-3")
        card.get_by_role("button", name="Try again").click()
        expect(page.get_by_text("runs go on by themselves once there is room")).to_be_visible()
        toy.withdraw("fill-3")
        expect(card.get_by_role("link", name="See the schemes")).to_be_visible()
        page.get_by_role("radio", name="Failed or cancelled").check()
        expect(page.get_by_text("There is no such run.")).to_be_visible()
        page = workspace.open("runs", site=site, study=study, lang="zh", runs="searches")
        expect(page.get_by_role("article", name="预算的方案")).to_contain_text("已完成")
        workspace.check_accessibility()

        page = workspace.open("runs", site=site, study=add_study(site, RING), lang="en")
        page.get_by_role("radio", name="All studies").check()
        expect(page.get_by_role("article", name="Search for schemes")).to_contain_text("Done")

        page = workspace.open("runs", site=site, study=study, lang="zh", runs="searches")
        delete = page.get_by_role("article", name="预算的方案").get_by_role("button", name="删除")
        delete.click()
        delete.click()
        expect(page.get_by_text("没有此类任务。")).to_be_visible()
        page.goto("about:blank")
