"""From the empty application, through a budget, to a scheme on the map."""

import re

from playwright.sync_api import expect

from tests.browser.ring import KEPT, PARETO, loss_a_year, open_ring, planted, stat
from tests.support.browser import add_study
from tests.support.cases import RING
from tests.support.serving import serving


def test_a_budget_leads_to_the_exact_schemes_on_the_map(workspace, tmp_path):
    with serving(tmp_path) as site:
        page = workspace.open(site=site, lang="en")
        expect(page.get_by_text("No study yet")).to_be_visible()
        expect(page.get_by_role("link", name="Make a study")).to_be_visible()
        workspace.check_accessibility()

        study = add_study(site, RING)
        page, chart = open_ring(workspace, "", study, site=site)
        expect(page.get_by_text("What is your budget?")).to_be_visible()
        assert site.api.get(f"/studies/{study}/runs").json()["total"] == 0  # nothing delays the search
        page.get_by_label("Budget").fill("lots")
        expect(page.get_by_role("alert")).to_contain_text("Write an amount, such as 25M")
        page.get_by_label("Budget").fill("1.5M")
        page.get_by_role("button", name="Find schemes").click()
        page.get_by_role("radio", name="Trade-offs").check()

        rows = page.get_by_role("table", name="Schemes").locator("tbody tr")
        expect(rows).to_contain_text([loss_a_year(scheme) for scheme in PARETO])
        for row in (0, len(PARETO) - 1):
            rows.nth(row).click()
            expect(stat(page, "Tree loss to storms")).to_have_text(loss_a_year(PARETO[row]))
            chart.expect_roads(planted(PARETO[row]["plan"]), others=KEPT)
        workspace.check_accessibility()
        page.goto("about:blank")


def test_a_budget_too_small_says_what_the_cheapest_step_costs(workspace, ring):
    page, chart = open_ring(workspace, "schemes", ring)
    expect(page.get_by_text("What is your budget?")).to_be_visible()
    page.get_by_label("Budget").fill("1000")
    page.keyboard.press("Enter")
    # S4's 1,300 trees, replanted with the middling species at ¥130.
    expect(page.get_by_text("The cheapest step costs ¥169,000.")).to_be_visible()
    expect(page.get_by_text("It leaves every road as it is.")).to_be_visible()
    chart.expect_roads({}, others=KEPT)


def test_no_other_budgets_scheme_stands_in_while_a_search_runs(workspace, searched_ring):
    page, _ = open_ring(workspace, "schemes", searched_ring)
    expect(page.locator(".answer")).to_contain_text("at ¥1.5M")
    workspace.settle()
    held = []
    page.route(re.compile(r"/runs/\d+$"), lambda route: held.append(route), times=1)
    page.get_by_label("Budget", exact=True).fill("1.6M")
    page.keyboard.press("Enter")
    while not held:  # the first question about the new search stays unanswered
        page.wait_for_timeout(20)
    expect(page.locator(".map-legend summary")).to_have_text("Fragility rank")
    expect(page.locator(".answer")).to_have_count(0)
    held[0].continue_()
    expect(page.locator(".answer")).to_contain_text("at ¥1.6M")


def test_a_card_covers_neither_its_road_nor_the_legend(workspace, searched_ring):
    for segment in ("S4", "S6"):  # in the west, where the card stands, and in the east
        page, chart = open_ring(workspace, "schemes", searched_ring, segment=segment)
        expect(page.locator(".why")).to_be_visible()
        card, legend = (page.locator(box).bounding_box() for box in (".map-card", ".map-legend"))
        ends = [chart.place_of(*end)[0] for end in chart.ends[segment]]
        assert card["x"] + card["width"] < min(*ends, legend["x"])
