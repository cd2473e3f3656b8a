"""No layout depends on the machine's fonts. `test_share` holds the report to the same."""

from playwright.sync_api import expect

from tests.support.browser import DESKTOP, PHONE
from tests.support.fonts import spills, use_wide_font


def follow(workspace, link):
    link.click()
    expect(link.and_(workspace.page.locator("[aria-current]"))).to_be_visible()
    workspace.settle()
    return link.inner_text()


def every_view(workspace):
    """Opens each tab of each section in turn, and yields its name."""
    for section in workspace.page.locator(".rail a").all():
        yield follow(workspace, section)
        for tab in workspace.page.locator(".tabs a").all()[1:]:
            yield follow(workspace, tab)


def test_every_view_fits_under_a_wide_font(workspace, tracked_ring):
    page = workspace.open("risk", study=tracked_ring, lang="en")
    workspace.settle()
    use_wide_font(page)
    found = {view: spills(page, PHONE) + spills(page, DESKTOP) for view in every_view(workspace)}
    assert len(found) > 15
    assert {view: boxes for view, boxes in found.items() if boxes} == {}
