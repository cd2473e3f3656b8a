import re

from playwright.sync_api import expect

import windfirm
from tests.support.browser import add_study
from tests.support.storms import PUERTO_RICO, new_study

SITES = """name,storm,year,lon,lat,observed_gust_ms
<b>East</b>,Maria,2017,-65.8,18.1,55
West,Maria,2017,-67.1,18.2,40
"""
REPORT = """
[[hazard.reports]]
storm = "Maria"
year = 2017
level_12_radius_km = 77
text = "<b>Reported</b> by the press."
"""


def test_a_study_is_set_beside_its_own_history(workspace, site, tmp_path):
    folder = new_study(tmp_path, PUERTO_RICO)
    with (folder / "study.toml").open("a", encoding="utf-8") as settings:
        settings.write(REPORT)
    study = add_study(site, folder)
    page = workspace.open("validation", study=study, lang="en")
    expect(page.get_by_text(re.compile(r"3,000 simulated years, beside the \d+ real storms"))).to_be_visible()
    expect(page.get_by_role("row", name="Fitted to odd years, judged on even")).to_contain_text("%")
    for chart in ("Crossings a year", "Storms a year", "Day of the year", "Longitude", "Speed, km/h"):
        expect(page.get_by_role("img", name=chart, exact=True).locator("rect").first).to_be_attached()
    for chart in ("Where storms enter", "How storms weaken over land: Wind, m/s"):
        expect(page.get_by_role("img", name=chart).locator("circle").first).to_be_attached()
    maria = page.get_by_role("table", name="Maria (2017)", exact=True)
    expect(maria.get_by_role("row", name="Radius of level 12").get_by_role("cell").last).to_have_text("77")
    expect(page.get_by_text("<b>Reported</b> by the press.")).to_be_visible()

    page.get_by_label("Stations", exact=True).select_option(label="Hong Kong: Gusts")
    scores = site.api.get("/wind/scores").json()["scores"]
    (gusts,) = [each for each in scores if (each["wind"], each["model"]) == ("gust", "miller_scaled")]
    expect(page.get_by_role("row", name="scaled to fit")).to_contain_text(f"{gusts['correlation']:.2f}")

    page.get_by_text("Try it at your own stations").click()
    (tmp_path / "sites.csv").write_text(SITES)
    page.get_by_label("Add a table of places").set_input_files(tmp_path / "sites.csv")
    expect(page.get_by_role("row", name="Gusts: all 2")).to_be_visible()
    expect(page.get_by_role("img", name="Modelled against measured peaks").locator("circle")).to_have_count(2)
    gust_ms = windfirm.wind(tmp_path / "sites.csv").sites[0].gust_ms
    cells = page.get_by_role("row", name="<b>East</b>").get_by_role("cell")
    assert abs(float(cells.nth(3).text_content()) - gust_ms) < 0.06

    page.get_by_text("The figures, in m/s").click()
    first_town = page.get_by_role("table", name="The figures, in m/s").get_by_role("row").nth(1)
    once_in_ten_years = first_town.text_content()
    page.get_by_text("50 years", exact=True).click()
    expect(first_town).not_to_have_text(once_in_ten_years)
    workspace.check_accessibility()

    workspace.use_phone()
    page = workspace.open("validation", study=study, lang="zh")
    expect(page.get_by_role("heading", name="真实风暴的回算")).to_be_attached()


def test_an_exposure_table_says_what_cannot_be_compared(workspace, ring):
    page = workspace.open("validation", study=ring, lang="en")
    expect(page.get_by_text("It has no tracks")).to_be_visible()
    expect(page.get_by_role("img", name="Wind on the roads").locator("rect")).to_have_count(8)
