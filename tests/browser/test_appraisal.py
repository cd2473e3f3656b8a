import re

from openpyxl import load_workbook
from playwright.sync_api import expect

from tests.browser.ring import BUDGET, PARETO, YEARS, open_ring, stat, thousands
from tests.support.cases import RING_EXPECTED
from tests.support.runs import result_of, start

GAIN = "Gain after its cost"
PLANTED = RING_EXPECTED["as_planted"]
LEAST_LOSS = PARETO[0]
TREES_SAVED = (PLANTED["expected_loss"] - LEAST_LOSS["expected_loss"]) * len(PLANTED["storms"]) / YEARS


def rows_of(page, table):
    return page.get_by_role("table", name=table, exact=True).locator("tbody tr")


def open_least_loss(workspace, view, study, **link):
    page, chart = open_ring(workspace, view, study, **link)
    page.get_by_label("Scheme", exact=True).select_option(index=0)
    return page, chart


def millions(amount):
    return f"¥{amount / 1e6:.3g}M"


def test_the_verdict_follows_the_values_tried_and_the_link_keeps_them(workspace, site, searched_ring):
    page, _ = open_least_loss(workspace, "pays", searched_ring)
    expect(page.get_by_text("It pays:")).to_be_visible()
    expect(rows_of(page, "Where the benefit comes from").first).to_contain_text(thousands(TREES_SAVED))
    expect(page.get_by_text("Benefits rest on default values: ¥50 for an hour's delay")).to_be_visible()
    expect(page.get_by_text("These storms have no years")).to_be_visible()

    page.get_by_role("button", name="Find the budget that gains most").click()
    payoff = result_of(site.api, start(site.api, f"/studies/{searched_ring}", kind="appraise", payoff=True))
    limit = millions(payoff["payoff"]["pays_up_to"])
    expect(page.get_by_text(f"Beyond about {limit}, more money returns less")).to_be_visible()
    workspace.check_accessibility()

    page.get_by_text("Try other values").click()
    tried = {
        "An hour's delay": 0,
        "A trip not made": 0,
        "Discount rate": 0,
        "Horizon": 6,
        "Years to establish": 5,
    }
    for label, value in tried.items():
        page.locator("form").get_by_label(label).fill(str(value))
    page.get_by_role("button", name="Recalculate").click()
    expect(page.get_by_text("No budget pays for itself.")).to_be_visible()
    workspace.visit(page.url)
    expect(page.get_by_text("It does not pay:")).to_be_visible()
    expect(stat(page, GAIN)).to_have_text("−" + millions(LEAST_LOSS["cost"] - TREES_SAVED))
    expect(stat(page, "Paid back")).to_have_text("never")

    page.get_by_role("button", name="Use the study's values").click()
    page.get_by_role("link", name="Budget", exact=True).click()
    expect(page.get_by_text(f"More than {limit} no longer pays")).to_be_visible()


def test_ranges_fresh_storms_sensitivity_and_warming(workspace, tracked_ring):
    page, _ = open_ring(workspace, "certainty", tracked_ring, budget=BUDGET)
    loss = rows_of(page, "The luck of the storms").filter(has_text="Tree loss to storms").locator("td").last
    expect(loss).to_have_text(re.compile(r"¥\S+¥\S+ to ¥\S+"))

    page.get_by_role("button", name="Check on fresh storms").click()
    beside = rows_of(page, "On storms that the search never saw").filter(has_text="Tree loss to storms")
    expect(beside.locator("td").nth(1)).to_have_text(loss.text_content())
    expect(beside.locator("td").nth(2)).not_to_have_text(loss.text_content())

    today = loss.text_content()
    page.get_by_label("Climate").select_option(label="4 °C warmer")
    expect(loss).not_to_have_text(today)
    workspace.settle()

    page.get_by_role("button", name="Vary the assumptions").click()
    expect(page.get_by_text(re.compile("The choice (holds|does not always hold):"))).to_be_visible()
    chart = page.get_by_role("img", name="Fragility of all trees −10%")
    expect(chart.locator("[data-mark=bar] rect")).to_have_count(16)


def test_a_programme_is_split_mapped_and_downloaded(workspace, searched_ring):
    page, chart = open_least_loss(workspace, "programme", searched_ring)
    page.get_by_label("Budget a year").fill("2M")
    page.get_by_role("button", name="Split").click()
    expect(stat(page, "Years of work")).to_have_text("1")
    chart.expect_roads(dict.fromkeys(LEAST_LOSS["plan"], "Year 1"))

    page.get_by_label("Budget a year").fill("1")
    page.get_by_role("button", name="Split").click()
    expect(page.get_by_text("takes over 200 years")).to_be_visible()

    page.get_by_label("Budget a year").fill("100k")
    page.get_by_role("button", name="Split").click()
    expect(page.get_by_text("Dearer than a year's budget")).to_be_visible()
    with page.expect_download() as download:
        page.get_by_role("button", name="Download as Excel").click()
    with download.value.path().open("rb") as file:
        header, *works = load_workbook(file)["programme"].values
    assert round(sum(work[header.index("cost")] for work in works)) == LEAST_LOSS["cost"]


def test_a_table_of_exposure_has_no_fresh_storms_and_says_so_in_chinese(workspace, searched_ring):
    workspace.use_phone()
    page, _ = open_ring(workspace, "certainty", searched_ring, fresh="yes", lang="zh")
    expect(page.get_by_text("无法生成全新的风暴")).to_be_visible()
    expect(rows_of(page, "能否与其他方案区分？").filter(has_text="每场损失").first).to_be_visible()
    expect(page.get_by_text("造成损失的风暴很少")).to_be_visible()
