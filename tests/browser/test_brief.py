"""The workspace, the director's brief and the works order tell of one scheme in the same figures."""

import re

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.browser.test_format_2 import searched
from tests.browser.test_share import downloaded
from tests.support.fonts import use_wide_font
from windfirm.reports.phrases import Phrases

LETTER_TEXT = {"width": 672, "height": 926}  # as narrow as A4, and as short as Letter, within the margins


@pytest.fixture(scope="module")
def study(site, tmp_path_factory):
    """Its recommended scheme has every kind of work."""
    decided = '[rules]\ndecided = {S2 = "set_back:firm", S4 = "firm"}'
    return searched(site, tmp_path_factory.mktemp("brief") / "study", decided)[0]


def cells(rows):
    return [[cell.strip() for cell in text.split("\t")] for text in rows.all_inner_texts()]


def as_on_page(before, after):
    return before if before == after else f"{before} → {after}"


@pytest.mark.parametrize("language", ["en", "zh"])
def test_each_figure_agrees_between_the_page_the_brief_and_excel(workspace, study, tmp_path, language):
    t = Phrases(language, "CNY")
    page = workspace.open("export", study=study, lang=language)
    header, *order, total = openpyxl.load_workbook(downloaded(page, "Excel", tmp_path)).active.values
    titles = [re.sub(" ?[(（].*", "", title) for title in header]
    *order, total = (dict(zip(titles, row, strict=True)) for row in (*order, total))
    cost, benefit, gain = (t(name) for name in ("whole_cost", "benefit_per_year", "net_present_value"))

    page = workspace.open("schemes", study=study, lang=language)
    roads = page.locator(".first-roads tbody tr")
    expect(roads).to_have_count(len(order))
    with page.expect_popup() as opened:
        page.get_by_role("button", name=re.compile("Director's brief|决策简报")).click()
    brief = opened.value.locator(".brief")
    expect(brief).to_be_visible()

    for name in (cost, benefit, gain):
        headline = brief.locator(".headlines div").filter(has_text=name).locator("dd")
        assert headline.inner_text().split("\n")[0] == t.money(total[name])
    sentence, decision = page.locator(".answer .sentence").inner_text(), brief.locator(".verdict p").first
    assert t.money(total[cost]) in sentence
    assert t.money(abs(total[gain])) in sentence
    expect(decision).to_contain_text(t.number(total[t("trees")]))
    # The storms are T1 to T4, and what follows the name is the towns cut off, and the time saved.
    on_page, on_paper = (
        re.findall(r"\d+", text.rpartition("T")[2]) for text in (sentence, decision.inner_text())
    )
    assert on_page == on_paper != []

    legend = brief.locator(".legend li").evaluate_all(
        "all => all.map(li => [li.textContent.trim(), getComputedStyle(li.querySelector('g')).stroke])"
    )
    assert len(legend) == 3
    listed = cells(brief.locator(".first-works tbody tr"))
    for place, (row, (rank, road, work, spent, saved, closes)) in enumerate(zip(order, listed, strict=True)):
        assert (rank, road, spent, saved) == (
            str(row[t("place")]),
            row[titles[1]],
            t.money(row[cost]),
            t.money(row[benefit]),
        )
        on_page = roads.nth(place)
        expect(on_page).to_contain_text(f"{rank}{road}{work}{spent}")
        expect(on_page.locator(".key-mark")).to_have_css("color", dict(legend)[work])
        on_page.click()
        card = page.get_by_role("complementary")
        for text in (
            cost + spent,
            benefit + saved,
            t("closes") + as_on_page(*closes.split(" → ")),
            row[titles[-1]],
        ):
            expect(card).to_contain_text(text)

    page = workspace.open("schemes", study=study, lang=language, show="towns")
    for town, before, after in cells(brief.locator(".towns tbody tr")):
        expect(page.get_by_role("row").filter(has_text=town)).to_contain_text(as_on_page(before, after))

    use_wide_font(opened.value)
    opened.value.emulate_media(media="print")
    opened.value.set_viewport_size(LETTER_TEXT)
    box = brief.bounding_box()
    assert box["y"] + box["height"] < LETTER_TEXT["height"]


def test_a_refusal_is_told_in_the_planners_language(workspace, ring, site):
    rules = {"rules": {"decided": {"S4": "firm"}}}
    assert site.api.patch(f"/studies/{ring}/settings", json=rules, headers={"If-Match": "*"}).is_success
    page = workspace.open("schemes", study=ring, lang="zh")
    page.get_by_label("预算", exact=True).fill("1000")
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text(
        "已确定的路段：已确定的路段（S4）需要 338,000 CNY，超过预算 1,000。请提高预算，或减少已确定的路段。"
    )
