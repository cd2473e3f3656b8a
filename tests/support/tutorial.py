"""The steps of docs/tutorial.md, for its test and for the script that takes its pictures."""

import re
from pathlib import Path

from playwright.sync_api import expect

TEXT = (Path(__file__).parents[2] / "docs/tutorial.md").read_text("utf-8")
_IN_BOLD = {name for words in re.findall(r"\*\*(.+?)\*\*", TEXT) for name in words.split(" → ")}
VERDICT = re.compile(r"^Spend (nothing|less|the whole|¥)")


def named(name):
    """Every control that the steps use is one that the text names."""
    assert name in _IN_BOLD, f"the tutorial does not name '{name}'"
    return name


def hurry_searches(page):
    """Makes the page ask for short searches."""

    def hurry(route):
        request = route.request.post_data_json
        short = {"effort": 0.01, "max_schemes": 2}
        route.continue_(post_data=request | (short if request["kind"] == "optimize" else {}))

    page.route(re.compile(r"/runs\?.*reuse="), hurry)


def follow(workspace, example, years=100, pause=lambda picture: None):
    """From the example's road file to the report, which is returned. `pause` is called at each picture."""
    page = workspace.open(lang="en")

    def press(role, *names):
        for name in names:
            page.get_by_role(role, name=named(name), exact=True).first.click()

    press("link", "Study", "New")
    page.get_by_label("Add your road file").set_input_files(
        [example / "roads.geojson", example / "facilities.csv"]
    )
    expect(page.get_by_role("heading", name=named("What was assumed"))).to_be_visible()
    page.get_by_label(named("Name"), exact=True).fill("My roads")
    pause("new")
    press("button", "Create the study")
    expect(page.locator(".study-name")).to_have_text("My roads")

    press("link", "Study", "Inputs")
    press("radio", "Measures", "Settings")
    page.get_by_label(named("Years of storms")).fill(str(years))
    press("button", "Save")
    expect(page.get_by_text("Saved as version 2.")).to_be_visible()

    press("link", "Schemes")
    page.get_by_label("Budget", exact=True).fill("25M")
    press("button", "Find schemes")
    expect(page.get_by_text(VERDICT)).to_be_visible()
    page.get_by_role("table", name="Roads to do first").get_by_role("button").first.click()
    expect(page.get_by_role("button", name=named("Lock and refit"))).to_be_visible()
    pause("verdict")
    page.keyboard.press("Escape")
    press("radio", "Towns")
    expect(page.get_by_role("table", name="Time cut off, by town")).to_be_visible()
    pause("towns")

    press("link", "Does it pay")
    expect(page.get_by_text(named("Try other values"))).to_be_visible()
    workspace.settle()

    press("link", "Storms")
    page.get_by_label("Find a storm").fill(named("Yagi"))
    page.get_by_role("button", name="Yagi 2024").click()
    press("radio", "With a scheme")
    press("button", "Show another")
    expect(page.get_by_role("button", name="Draw 2")).to_be_visible()
    pause("storm")

    press("link", "Export")
    press("button", "Make the report")
    with page.expect_download() as download:
        press("button", "Download")
    return download.value.path().read_text("utf-8")
