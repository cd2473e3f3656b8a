"""Works, the verdict, towns, draws of chance and the upgrade, on the chance case."""

import json
import re
import shutil

import pytest
from playwright.sync_api import expect

from tests.browser.ring import KEPT, loss_a_year, stat, thousands
from tests.browser.test_editing import open_part, save
from tests.browser.test_schemes import FIRST, rows_of
from tests.support.browser import add_study
from tests.support.cases import CHANCE, CHANCE_EXPECTED, RING_EXPECTED
from tests.support.map_view import MapView
from tests.support.runs import result_of, start
from tests.support.studies import StudyCopy

BUDGET = 1e6
GAIN = "Gain after its cost"


def open_chance(workspace, view, study, **link):
    roads = json.loads((CHANCE / "roads.geojson").read_text())
    chart = MapView(workspace.page, roads, lat=18.96, lon=110.12, zoom=10.2)
    return workspace.open(view, study=study, map=chart.camera, **{"lang": "en", **link}), chart


def searched(site, folder, *more_settings):
    """A copy of the case with few draws, and its search."""
    settings = shutil.copytree(CHANCE, folder) / "study.toml"
    settings.write_text(
        "\n".join([settings.read_text().replace("draws = 2000", "draws = 100"), *more_settings])
    )
    study = add_study(site, folder)
    run = start(
        site.api, f"/studies/{study}", kind="optimize", budgets=[BUDGET], effort=0.05, surrogate="none"
    )
    return study, result_of(site.api, run)


@pytest.fixture(scope="module")
def chance(site, tmp_path_factory):
    """Tests share it, so none may edit it."""
    return searched(site, tmp_path_factory.mktemp("chance") / "study")


def marked(search, mark):
    return next(scheme for scheme in search["budgets"][0]["schemes"] if mark in scheme["marks"])


def test_one_verdict_holds_in_the_schemes_the_slider_and_the_appraisal(workspace, chance):
    study, search = chance
    best = marked(search, "recommended")
    cost, gain = thousands(best["cost"]), thousands(best["net_present_value"])
    page, _ = open_chance(workspace, "schemes", study, show="all")
    expect(page.get_by_text(f"Spend less: {cost} of the ¥1M.")).to_be_visible()
    expect(stat(page, f"Whole cost, {thousands(best['cost_at_once'])} of it at once")).to_have_text(cost)
    expect(page.locator(".map-legend li")).to_have_text(["Prune", KEPT])
    rows_of(page).filter(has_text="Balanced").click()
    expect(stat(page, GAIN)).to_contain_text("−¥")
    page.get_by_role("button", name="Show the recommended").click()
    expect(stat(page, GAIN)).to_have_text(gain)

    page.get_by_role("radio", name="Towns").check()
    left = {zone["id"]: zone["hours_cut_off"] for zone in best["zones"]}
    towns = [zone for zone in search["baseline"]["zones"] if zone["hours_cut_off"]]
    least = max(towns, key=lambda zone: left[zone["id"]] / zone["hours_cut_off"])
    expect(page.get_by_text(f"{least['id']} fares worst")).to_be_visible()
    expect(rows_of(page, "Time cut off, by town")).to_have_count(len(towns))
    often = f"{round(10 * least['times_cut_off_per_year'], 1):g}"
    expect(
        rows_of(page, "Time cut off, by town").filter(has_text=least["id"]).locator("td").nth(1)
    ).to_contain_text(often)
    expect(page.locator(".town-circle")).to_have_count(2 * len(towns))
    expect(page.locator(".map .hospital-mark")).to_have_count(1)
    workspace.check_accessibility()

    page.get_by_role("link", name="Does it pay").click()
    expect(page.get_by_role("heading", name="Where the benefit comes from")).to_be_visible()
    expect(stat(page, GAIN)).to_have_text(gain)
    page.get_by_role("link", name="By year").click()
    expect(rows_of(page, "The works").first).to_contain_text("Prune")
    expect(rows_of(page, "Upkeep").first).to_contain_text("Year 6")

    page.get_by_role("link", name="Budget", exact=True).click()
    expect(page.get_by_text(f"More than {cost} no longer pays")).to_be_visible()
    page.get_by_role("slider", name="Budget").fill("600000")
    expect(page.get_by_text(f"Spend less: {cost} of the ¥600K.")).to_be_visible()
    expect(stat(page, GAIN)).to_have_text(gain)


def test_where_nothing_pays_the_page_says_so_on_a_phone_in_chinese(workspace, site, tmp_path):
    study, _ = searched(site, tmp_path / "study", "value_of_time = 0", "value_per_trip = 0")
    workspace.use_phone()
    page, _ = open_chance(workspace, "schemes", study, lang="zh")
    expect(page.get_by_text("建议不投入。")).to_be_visible()
    expect(page.get_by_text("所有路段维持现状。")).to_be_visible()
    page.get_by_role("link", name="效益").click()
    expect(page.get_by_text("此方案不投入")).to_be_visible()


def test_works_chosen_by_hand_cost_what_the_exact_answer_says(workspace, chance):
    study, search = chance
    page, chart = open_chance(workspace, "schemes", study, show="edit")
    wanted = {"S1": "prune", "S2": "set_back:firm", "S4": "firm"}
    expect(rows_of(page, FIRST).first).to_be_visible()
    for segment in {*marked(search, "recommended")["plan"], *wanted}:
        chart.click(segment)
        card = page.get_by_role("complementary", name=segment)
        card.get_by_label("Work", exact=True).select_option(wanted.get(segment, ""))
        card.get_by_role("button", name="Close", exact=True).click()
    expect(stat(page, "Whole cost")).to_have_text(thousands(CHANCE_EXPECTED["with_scheme"]["cost"]))
    expect(stat(page, "Tree loss to storms")).to_have_text(loss_a_year(CHANCE_EXPECTED["with_scheme"]))
    expect(stat(page, GAIN)).to_contain_text("¥")
    for label, pattern in (("Replant: Firm", "line"), ("Prune", "dotted"), ("farther back: Firm", "hollow")):
        expect(page.locator(".map-legend li", has_text=label).locator(f".{pattern}")).to_be_visible()
    expect(chart.hover("S2")).to_contain_text("Replant farther back: Middling tree → Firm tree")


def test_a_storm_shows_one_stated_draw_beside_each_roads_chance(workspace, site, chance):
    study, _ = chance
    page, chart = open_chance(workspace, "storms", study, storm="T4")
    rows = rows_of(page, "Chance of closing")
    for draw in (1, 2):
        run = start(site.api, f"/studies/{study}", kind="respond", storm="T4", draw=draw)
        closed = result_of(site.api, run)["closed"]
        expect(page.get_by_role("button", name=f"Draw {draw}")).to_be_visible()
        expect(rows.filter(has_text="Closed")).to_have_count(len(closed))
        chart.expect_roads(dict.fromkeys(closed, "Closed"), others="Open")
        page.get_by_role("button", name="Show another").click()
    expect(rows).to_have_count(8)
    expect(chart.hover("S8")).to_contain_text(re.compile(r"Chance of closing: \d+%"))


def test_measures_sizes_rules_and_the_new_settings_are_edited(workspace, site):
    study = add_study(site, CHANCE)
    page = open_part(workspace, study, "measures")
    page.get_by_role("button", name="Add a measure").click()
    page.get_by_label("Name", exact=True).fill("Firm")  # its id may not be the species'
    page.get_by_label("Wind withstood").fill("1.2")
    page.keyboard.press("Enter")
    expect(page.get_by_role("row").filter(has_text="Firm")).to_contain_text("wind withstood +20%")
    workspace.check_accessibility()

    page.get_by_role("radio", name="Segments").check()
    page.get_by_role("table").get_by_role("button", name="S2").click()
    page.get_by_label("Trunk to road edge").fill("4.5")
    save(page, 3)
    page.get_by_role("radio", name="Rules").check()
    form = page.locator("form").last
    form.get_by_label("Rule").select_option("decided")
    form.get_by_label("Work", exact=True).select_option(label="Firm")
    save(form, 4)
    page.get_by_role("radio", name="Settings").check()
    page.get_by_label("Draws of chance").fill("")
    page.get_by_label("Height, set-back and width decide").uncheck()
    page.get_by_label("Fallen trees that block").fill("40")
    page.get_by_label("Measure of recovery").select_option("person_hours_cut_off")
    save(page, 5)

    segment = site.api.get(f"/studies/{study}/segments/S2").json()["properties"]
    assert (segment["setback_m"], segment["decided"]) == (4.5, "firm-2")
    model = site.api.get(f"/studies/{study}").json()["settings"]["model"]
    names = ("draws", "blocking_by_geometry", "blocking_share", "recovery_objective")
    assert [model[name] for name in names] == [None, False, 0.4, "person_hours_cut_off"]


def test_an_upgrade_shows_the_figures_before_and_after(workspace, site, ring):
    page = workspace.open("edit", study=ring, lang="en")
    page.get_by_role("link", name="Upgrade").click()
    expect(page.get_by_text("highest net present value is recommended")).to_be_visible()
    workspace.check_accessibility()
    page.get_by_role("button", name="Upgrade and compare").click()
    figures = rows_of(page, "Before and after the upgrade")
    expect(figures.first.locator("td").nth(1)).to_have_text(loss_a_year(RING_EXPECTED["as_planted"]))
    after = result_of(site.api, start(site.api, f"/studies/{ring}", kind="evaluate"))
    assert after["draws"]
    expect(figures.nth(1).locator("td").nth(2)).to_have_text(f"{after['worst_storms_served_share']:.1%}")


def test_places_are_added_and_dragged_and_the_last_scheme_shows_what_changed(workspace, site, tmp_path):
    study, search = searched(site, tmp_path / "study")
    page, chart = open_chance(workspace, "schemes", study, show="towns", places="on")
    towns = rows_of(page, "Time cut off, by town")
    expect(towns.filter(has_text="ZN5")).to_have_count(1)

    def saved(layer):
        features = site.api.get(f"/studies/{study}/{layer}").json()["features"]
        return {each["properties"]["name"]: each["properties"]["node"] for each in features}

    for noun, name in (("hospital", "Southern"), ("depot", "Yard")):
        page.get_by_role("button", name=f"Add a {noun}").click()
        page.get_by_label("Name", exact=True).fill(name)
        page.mouse.click(*chart.place_of(109.9, 18.72))
        page.get_by_role("button", name="Save", exact=True).click()
        expect(page.get_by_label("Change a place")).to_contain_text(name)
    assert (saved("facilities")["Southern"], saved("depots")) == ("N5", {"Yard": "N5"})
    expect(towns.filter(has_text="ZN3")).to_have_count(1)
    expect(towns.filter(has_text="ZN5")).to_have_count(0)  # it has a hospital of its own

    expect(page.locator(".town-mark")).to_have_count(4)
    page.mouse.move(*chart.place_of(109.8492, 19.2749))
    page.mouse.down()
    page.mouse.move(*chart.place_of(110.19, 19.25), steps=4)
    with page.expect_response(lambda answer: answer.request.method == "PUT"):
        page.mouse.up()
    assert saved("zones")["ZN3"] == "N2"

    page.get_by_role("radio", name="Do first").check()
    was = marked(search, "recommended")
    now = result_of(site.api, start(site.api, f"/studies/{study}", kind="evaluate", plan=was["plan"]))
    gains = [thousands(figures["net_present_value"]) for figures in (was, now)]
    assert gains[0] != gains[1]
    expect(rows_of(page, "What the edit changed").filter(has_text=GAIN).locator("td.numeric")).to_have_text(
        gains
    )


def test_an_objective_that_hardly_differs_is_said_to_decide_nothing(workspace, site, tmp_path):
    """With so many trees, the worst storm closes everything whatever is done."""
    dense = StudyCopy(tmp_path / "dense", CHANCE).replace("study.toml", "spacing_m = 100", "spacing_m = 2")
    dense.replace("study.toml", "alpha = 0.25\ndraws = 2000", "alpha = 0.05\ndraws = 20")
    study = add_study(site, dense.folder)
    run = start(
        site.api, f"/studies/{study}", kind="optimize", budgets=[2.25e6], effort=0.05, surrogate="none"
    )
    assert "cvar_robustness" in result_of(site.api, run)["budgets"][0]["flat_objectives"]
    page, _ = open_chance(workspace, "schemes", study, show="all")
    expect(page.get_by_text(re.compile("Trips still possible.*hardly differs"))).to_be_visible()
    expect(page.get_by_text("Trips possible counts only the worst storms")).to_be_visible()
