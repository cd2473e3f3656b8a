"""Reviewing a study's assumptions, and editing it."""

import re

from playwright.sync_api import expect

from tests.support.browser import add_study
from windfirm.io.example import EXAMPLE_FOLDER

MARKUP = "<img src=x onerror=alert(1)>"


def open_part(workspace, study, part, **link):
    return workspace.open("edit", study=study, **{"edit-part": part}, **link)


def save(form, version):
    form.get_by_role("button", name="Save").click()
    expect(form.get_by_text(f"Saved as version {version}.")).to_be_visible()


def test_an_assumption_is_reviewed_and_marked_as_replaced(workspace, site):
    study = add_study(site, EXAMPLE_FOLDER)
    page = open_part(workspace, study, "sources")
    card = page.get_by_role("article").filter(has_text="Trees on each road")
    expect(card).to_contain_text("not a survey of Hainan's trees")
    card.get_by_role("button", name="Update this note").click()
    page.get_by_role("radio", name="Real").check()
    page.get_by_label("What it is").fill("Counted in the field.")
    workspace.check_accessibility()
    page.get_by_role("button", name="Save").click()
    expect(card).to_contain_text("RealCounted in the field.")

    sources = site.api.get(f"/studies/{study}").json()["settings"]["sources"]
    assert [source["status"] for source in sources if source["layer"] == "planting"] == ["real"]
    with page.expect_download() as download:
        page.get_by_role("button", name="Download the study").click()
    assert download.value.suggested_filename == "Hainan-Island-v2.zip"


def test_species_segments_and_rules_are_edited(workspace, site, ring):
    page = open_part(workspace, ring, "species")
    page.get_by_role("button", name="Add a species").click()
    typed = {"Price of a tree": "300", "Removing a tree": "50", "fells half": "110", "Dispersion": "0.2"}
    page.get_by_label("Name", exact=True).fill(MARKUP)
    for label, text in typed.items():
        page.get_by_label(label).fill(text)
    page.keyboard.press("Enter")
    expect(page.get_by_role("row").filter(has_text=MARKUP)).to_contain_text("300")
    workspace.check_accessibility()

    page.get_by_role("radio", name="Segments").check()
    page.get_by_label("Find a segment").fill("s2")
    page.get_by_role("table").get_by_role("button", name="S2").press("Enter")
    form = page.locator("form")
    form.get_by_role("button", name="Add a species").click()
    form.get_by_label("Trees").last.fill("40")
    form.get_by_label("Speed").fill("55")
    save(form, 3)
    workspace.check_accessibility()

    page.get_by_role("radio", name="Rules").check()
    page.get_by_label("Largest share").fill("70")
    save(form.first, 4)
    form.last.get_by_label("Rule").select_option("locked")
    save(form.last, 5)
    expect(page.get_by_role("row").nth(1)).to_have_text("S2Leave it as it is")

    segment = site.api.get(f"/studies/{ring}/segments/S2").json()["properties"]
    assert (segment["mix"], segment["speed_kmh"]) == ({"weak": 40, "middling": 1845}, 55)
    rules = site.api.get(f"/studies/{ring}").json()["settings"]["rules"]
    assert (rules["locked"], rules["max_species_share"]) == (["S2"], 0.7)
    assert site.api.get(f"/studies/{ring}/runs").json()["total"] == 0  # editing computes nothing

    page.get_by_role("radio", name="Versions").check()
    expect(page.get_by_role("row", name="Version 3")).to_contain_text("Segments")
    page.get_by_role("button", name="Version 1").click()
    expect(page.get_by_text("version 1 of the study")).to_be_visible()
    page.get_by_role("radio", name="Rules").check()
    expect(page.get_by_label("Largest share")).to_have_value("100")


def test_an_overtaken_edit_says_so_and_loses_nothing(workspace, site, ring):
    workspace.expect_refusal(412, 422)
    page = open_part(workspace, ring, "settings")
    page.get_by_label("Repair crews").fill("3")
    page.get_by_label("Discount rate").fill("7")
    page.get_by_role("link", name="Studies").click()  # what is typed outlives a look at another tab
    page.get_by_role("link", name="Inputs").click()
    theirs = {"model": {"crews": 9}, "hazard": {"warming_c": 2}}
    site.api.patch(f"/studies/{ring}/settings", json=theirs, headers={"If-Match": '"1"'})

    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("alert")).to_contain_text("someone else edited this study first")
    expect(page.get_by_label("Repair crews")).to_have_value("3")
    expect(page.get_by_label("Repair crews")).to_have_accessible_description("Saved: 9")
    expect(page.get_by_label("Warming")).to_have_value("2")
    workspace.check_accessibility()
    save(page, 3)
    settings = site.api.get(f"/studies/{ring}").json()["settings"]
    kept = settings["model"]["crews"], settings["economics"]["discount_rate"], settings["hazard"]["warming_c"]
    assert kept == (3, 0.07, 2)

    page.get_by_label("Metres of road per tree").fill("0")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("alert")).to_contain_text("greater than 0")


def test_a_study_is_deleted_on_a_phone_in_chinese(workspace, site, ring):
    workspace.use_phone()
    page = open_part(workspace, ring, "settings", lang="zh")
    page.get_by_role("button", name="删除此研究").click()
    expect(page.get_by_role("button", name="取消")).to_be_focused()
    workspace.check_accessibility()
    page.get_by_role("button", name="删除此研究").click()
    expect(page).to_have_url(re.compile("#/studies"))
    assert site.api.get(f"/studies/{ring}").status_code == 404
    workspace.settle()


def test_a_new_currency_asks_for_a_rate_and_refuses_sums_in_the_old(workspace, site, ring):
    page = open_part(workspace, ring, "settings")
    page.get_by_label("Currency", exact=True).fill("USD")
    page.get_by_label("1 CNY in USD").fill("0.14")
    save(page.locator("form"), 2)
    delay = page.get_by_label("An hour's delay to a trip (USD)")
    expect(delay).to_have_value("$7")
    delay.fill("¥60")
    expect(page.get_by_text("Give it in USD")).to_be_visible()
    assert not page.locator("form").evaluate("(form) => form.checkValidity()")
    delay.fill("$9")
    save(page.locator("form"), 3)
    assert site.api.get(f"/studies/{ring}").json()["settings"]["economics"]["value_of_time"] == 9
