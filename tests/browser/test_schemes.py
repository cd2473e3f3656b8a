import re
from collections import Counter

from playwright.sync_api import expect

from tests.browser.ring import BUDGET, KEPT, PARETO, loss_a_year, open_ring, planted, stat, thousands
from tests.support.cases import RING_EXPECTED
from tests.support.runs import result_of, start

FIRST = "Roads to do first"
LOSS = "Tree loss to storms"


def rows_of(page, table="Schemes"):
    return page.get_by_role("table", name=table, exact=True).locator("tbody tr")


def test_the_best_of_each_kind_is_marked_and_the_chart_picks_a_scheme(workspace, searched_ring):
    page, chart = open_ring(workspace, "schemes", searched_ring, show="all")
    for mark, best in (
        ("Least loss", min(PARETO, key=lambda scheme: scheme["expected_loss"])),
        ("Most robust", max(PARETO, key=lambda scheme: scheme["cvar_robustness"])),
        ("Quickest recovery", max(PARETO, key=lambda scheme: scheme["recovery_efficiency"])),
    ):
        expect(rows_of(page).filter(has_text=mark)).to_contain_text(loss_a_year(best))
    expect(rows_of(page).filter(has_text="Recommended")).to_have_attribute("aria-current", "true")
    expect(page.get_by_text("the scheme whose lowest score is highest wins")).to_be_visible()

    page.get_by_role("img", name="The schemes by loss").get_by_text("B", exact=True).click()
    expect(rows_of(page).nth(1)).to_have_attribute("aria-current", "true")
    chart.expect_roads(planted(PARETO[1]["plan"]), others=KEPT)
    page.get_by_role("radio", name="Cost").check()
    expect(page.get_by_role("img", name="The schemes by").get_by_text("Cost", exact=True)).to_be_visible()
    page.get_by_role("button", name="Trips still possible in the worst 20% of storms").hover()
    expect(page.get_by_role("tooltip")).to_contain_text("before any road is cleared")


def test_two_schemes_are_compared_and_all_share_common_ground(workspace, searched_ring):
    page, chart = open_ring(workspace, "schemes", searched_ring, show="all")
    rows_of(page).first.click()
    page.get_by_role("radio", name="Compare").check()
    expect(page.get_by_label("Compare with").locator(":checked")).to_contain_text("Recommended")
    page.get_by_label("Compare with").select_option(index=0)
    expect(rows_of(page, "Figures of both schemes").nth(1).locator("td")).to_contain_text(
        [loss_a_year(PARETO[0]), loss_a_year(PARETO[1])]
    )
    differences = {
        "S5": "Only Scheme A at ¥1.5M (1)",
        "S4": "Only Scheme B at ¥1.5M (1)",
        "S7": "Both alike (2)",
    }
    expect(rows_of(page, "Where they differ")).to_contain_text(["S4", "S5", "S6"])
    chart.expect_roads(differences)
    expect(chart.hover("S6")).to_contain_text(re.compile("→ Middling tree.*→ Firm tree", re.DOTALL))
    workspace.check_accessibility()

    page.get_by_role("radio", name="Trade-offs").check()
    page.get_by_label("Show what these schemes have in common").check()
    expect(page.locator(".leaflet-tooltip")).to_have_count(0)
    counts = Counter(segment for scheme in PARETO for segment in scheme["plan"])
    safe = sorted(segment for segment, count in counts.items() if count >= 0.8 * len(PARETO))
    band = "Nearly all schemes (80% or more)"
    expect(page.get_by_text(f"work on the same {len(safe)} segment")).to_be_visible()
    chart.expect_roads(dict.fromkeys(safe, band) | {"S2": "None"})


def test_a_scheme_is_changed_by_hand_and_saved_by_name(workspace, site, searched_ring):
    page, chart = open_ring(workspace, "schemes", searched_ring, show="edit")
    expect(rows_of(page, FIRST).first).to_be_visible()
    # By hand, the recommended scheme becomes the one whose figures are known exactly.
    wanted = {"S1": "firm", "S4": "firm"}
    replanted = rows_of(page, FIRST).locator(".name").all_inner_texts()
    for segment in {*replanted, *wanted}:
        chart.click(segment)
        card = page.get_by_role("complementary", name=segment)
        card.get_by_label("Replant with").select_option(wanted.get(segment, ""))
        card.get_by_role("button", name="Close", exact=True).click()
    exact = RING_EXPECTED["with_ring_scheme"]
    expect(stat(page, LOSS)).to_have_text(loss_a_year(exact))
    expect(page.get_by_text(f"Replants 2 segments, 63.1 km, for {thousands(exact['cost'])}.")).to_be_visible()

    page.get_by_label("Save this scheme as").fill("For the director")
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="For the director").first).to_be_visible()
    saved = site.api.get(f"/studies/{searched_ring}/schemes", params={"saved": True}).json()["items"]
    assert [(scheme["name"], scheme["plan"]) for scheme in saved] == [("For the director", wanted)]

    page, chart = open_ring(workspace, "schemes", searched_ring)
    page.get_by_role("button", name="For the director").click()
    chart.expect_roads(planted(wanted), others=KEPT)
    for _ in ("asks", "agrees"):
        page.get_by_role("button", name="Delete this scheme").click()
    expect(page.get_by_text("For the director")).to_have_count(0)


def test_rules_set_on_a_segment_bind_the_next_search(workspace, searched_ring):
    page, chart = open_ring(workspace, "schemes", searched_ring, show="all")
    expect(rows_of(page)).to_have_count(len(PARETO))
    for segment, rule in (("S6", "Leave it as it is"), ("S4", "Only some works")):
        chart.click(segment)
        card = page.get_by_role("complementary", name=segment)
        card.get_by_text("Rule: Any work").click()
        card.get_by_label("What schemes may do here").select_option(label=rule)
        if segment == "S4":
            card.get_by_label("Firm tree", exact=True).check()
        card.get_by_role("button", name="Save the rule").click()
        expect(card.get_by_text(f"Rule: {rule}")).to_be_visible()
        card.get_by_role("button", name="Close", exact=True).click()

    expect(page.get_by_label("Budget", exact=True)).to_have_value("¥1.5M")
    page.get_by_role("button", name="Refit", exact=True).click()
    expect(rows_of(page).filter(has_text="Recommended")).to_be_visible()
    workspace.settle()
    page.get_by_label("Show what these schemes have in common").check()
    chart.expect_roads({"S6": "None"})
    page.get_by_role("radio", name="Do first").check()
    chart.click("S4")
    expect(page.get_by_label("Replant with").locator("option")).to_have_text(
        ["Leave it as it is", re.compile("Firm tree")]
    )


def test_the_budget_slider_answers_from_verified_schemes_and_one_click_searches(workspace, searched_ring):
    page, chart = open_ring(workspace, "budget", searched_ring)
    slider = page.get_by_role("slider", name="Budget")
    expect(page.get_by_text("Returns diminish beyond ¥")).to_be_visible()
    workspace.settle()
    slider.press("Home")
    expect(stat(page, LOSS)).to_have_text(loss_a_year(RING_EXPECTED["as_planted"]))
    chart.expect_roads({}, others=KEPT)
    slider.press("End")
    # The firm species on all 16,685 trees, at ¥260.
    expect(page.get_by_text("Replants 8 segments, 334 km, for ¥4.34M.")).to_be_visible()
    chart.expect_roads({}, others="Firm tree")
    slider.fill(str(BUDGET))
    expect(page.get_by_role("link", name=f"See all {len(PARETO)} schemes")).to_be_visible()

    slider.press("ArrowRight")
    expect(stat(page, LOSS)).to_have_text(loss_a_year(PARETO[0]))
    page.get_by_role("button", name="Search exactly ¥1.55M").click()
    expect(page.get_by_role("link", name=re.compile(r"See all \d+ schemes"))).to_be_visible()


def test_a_scheme_is_tried_and_searched_for_in_a_warmer_climate(workspace, site, searched_ring):
    today, warmer = (
        result_of(site.api, start(site.api, f"/studies/{searched_ring}", kind="evaluate", warming_c=degrees))
        for degrees in (0, 2)
    )
    losses = [thousands(figures["expected_loss_per_year"]) for figures in (today, warmer)]
    assert losses[0] != losses[1]
    page, _ = open_ring(workspace, "schemes", searched_ring, show="all")
    page.get_by_text("A warmer climate").click()
    page.get_by_label("Try this scheme in another climate").select_option("2")
    expect(rows_of(page, "Try this scheme in another climate").nth(1)).to_contain_text(losses[1])

    page.get_by_label("Climate", exact=True).select_option("2")
    expect(page.get_by_text("+2 °C")).to_be_visible()
    page.get_by_role("button", name="Find schemes").click()
    expect(rows_of(page).filter(has_text="Recommended")).to_be_visible()
    runs = site.api.get(f"/studies/{searched_ring}/runs", params={"kind": "optimize"}).json()["items"]
    assert {run["request"]["warming_c"] for run in runs} == {None, 2}
    page.get_by_role("link", name="Risk", exact=True).click()
    expect(stat(page, LOSS)).to_have_text(losses[1])
    page.get_by_label("Climate").select_option("0")
    expect(stat(page, LOSS)).to_have_text(losses[0])
