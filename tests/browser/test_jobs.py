"""A planner's three jobs, on the example and on a whole island, with few storms and a short search."""

import re

from playwright.sync_api import expect

from benchmarks.regions import make_puerto_rico
from tests.browser.test_schemes import FIRST, rows_of
from tests.support.browser import add_study
from tests.support.tutorial import VERDICT, hurry_searches
from windfirm.api.first_start import EXAMPLE_ID
from windfirm.io.example import write_example
from windfirm.io.study_folder import read_study
from windfirm.store.database import Database
from windfirm.store.studies import draft_of, insert_study

# Five years hold so few storms that works may not pay, so a lost trip is made dear in any currency.
FEW_STORMS = {"hazard": {"years": 5}, "model": {"draws": 2}, "economics": {"value_per_trip": 200}}


def latest(site, study, kind):
    run = site.api.get(f"/studies/{study}/runs", params={"kind": kind}).json()["items"][0]
    return site.api.get(f"/runs/{run['id']}/result").json()


def walk(workspace, study, budget, sign):
    site = workspace.site
    site.api.patch(
        f"/studies/{study}/settings", json=FEW_STORMS, headers={"If-Match": "*"}
    ).raise_for_status()
    hurry_searches(workspace.page)
    page = workspace.open(study=study, lang="en")

    # From opening the page to the brief for a new budget, in three actions.
    page.get_by_label("Budget", exact=True).fill(budget)
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name=VERDICT)).to_contain_text(sign + budget)
    roads = rows_of(page, FIRST)
    expect(roads.locator(".rank")).to_have_text([str(rank) for rank in range(1, 11)])
    expect(page.locator(".answer")).to_contain_text(re.compile("the best possible|No scheme can gain over"))
    with page.expect_popup() as opened:
        page.get_by_role("button", name="Director's brief").click()
    expect(opened.value.locator(".brief")).to_contain_text(sign + budget)
    opened.value.close()

    # Why this road and not that one, in two: a click on each, though here the other is found by its id.
    explained = latest(site, study, "explain")["segments"]
    first, other = explained[0], next(row for row in explained if row["work"] and not row["in_scheme"])
    card = page.get_by_role("complementary")
    page.get_by_label("Why not another road?").fill(other["segment"])
    page.keyboard.press("Enter")
    expect(card.locator(".why")).to_have_text("Left out" + other["reason"])
    roads.first.click()
    expect(card.locator(".why")).to_have_text(re.compile(r"No\. 1 of .*" + re.escape(first["reason"])))
    workspace.check_accessibility()

    # Lock a road, refit and compare.
    name = card.get_by_role("heading", level=2).inner_text()
    card.get_by_role("button", name="Lock and refit").click()
    expect(page.get_by_label("Compare with").locator(":checked")).to_have_text("Scheme before the edit")
    expect(page.get_by_role("heading", name=VERDICT)).to_be_visible()
    expect(card.get_by_role("button", name="Unlock and refit")).to_be_visible()
    expect(rows_of(page, "Where they differ").first.locator("td")).to_contain_text([name, "–"])
    workspace.settle()
    expect(rows_of(page, "Figures of both schemes").first.locator("td")).to_contain_text([sign, sign])
    (refitted,) = latest(site, study, "optimize")["budgets"]
    assert not any(first["segment"] in scheme["plan"] for scheme in refitted["schemes"])
    return page


def test_on_the_example(workspace, site, tmp_path):
    write_example(tmp_path / "hainan")
    database = Database(f"sqlite:///{site.log.with_name('windfirm.db')}")
    with database.writing() as session:  # as at a first start, but without its search of 500 years
        insert_study(session, draft_of(read_study(tmp_path / "hainan"), "windfirm"), EXAMPLE_ID)
    database.close()
    page = walk(workspace, EXAMPLE_ID, "20M", "¥")
    expect(page.locator(".answer")).to_contain_text(re.compile(r"In another Yagi 2024, \d+ towns are"))
    expect(page.get_by_text("Example: Hainan, with invented trees.")).to_be_visible()
    page.get_by_role("link", name="Use my roads").click()
    expect(page.get_by_label("Add your road file")).to_be_attached()


def test_on_whole_puerto_rico_in_dollars(workspace, site, reference_data, tmp_path):
    make_puerto_rico(reference_data, tmp_path / "study", "--local")
    page = walk(workspace, add_study(site, tmp_path / "study"), "10M", "$")
    assert "¥" not in page.get_by_role("main").inner_text()
