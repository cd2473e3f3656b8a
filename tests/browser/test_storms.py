import gzip
import re

from playwright.sync_api import expect

from tests.browser.ring import open_ring, ring_with_tracks, stat, thousands
from tests.support.browser import add_study
from tests.support.cases import RING_EXPECTED

OVER_THE_RING = """storm,year,hour,lon,lat,wind_ms,name
A,2030,0,111.5,19,60,Alpha
A,2030,18,108.5,19,60,Alpha
B,2030,0,111.5,12,20,Beta
B,2030,18,108.5,12,20,Beta
"""


def storm_of(case, name):
    return next(storm for storm in RING_EXPECTED[case]["storms"] if storm["id"] == name)


def test_repairs_play_on_the_map_as_planted_and_with_a_scheme(workspace, site, ring):
    scheme = {"name": "Two firm roads", "plan": {"S1": "firm", "S4": "firm"}}
    saved = site.api.post(f"/studies/{ring}/schemes", json=scheme).json()["id"]
    page, chart = open_ring(workspace, "storms", ring, scheme=f"saved-{saved}")
    by_loss = sorted(RING_EXPECTED["as_planted"]["storms"], key=lambda storm: -storm["loss"])
    names = page.get_by_role("table", name="Storms").locator("tbody td:first-child")
    expect(names).to_contain_text([storm["id"] for storm in by_loss[:5]])
    page.get_by_role("button", name="T5", exact=True).click()

    before, after = storm_of("as_planted", "T5"), storm_of("with_ring_scheme", "T5")
    expect(page.get_by_text(f"Fallen trees, worth {thousands(before['loss'])}")).to_be_visible()
    chart.expect_roads(dict.fromkeys(before["closed"], "Closed"), others="Open")
    slider = page.get_by_role("slider", name="Time since repairs began")
    slider.press("ArrowRight")
    first = page.get_by_role("table", name="Crew 1").locator("tbody button").first.inner_text().split()[0]
    chart.expect_roads(dict.fromkeys(before["closed"], "Closed") | {first: "Being cleared"})
    slider.press("End")
    chart.expect_roads(dict.fromkeys(before["closed"], "Reopened"), others="Open")
    expect(page.get_by_text("0 closed, 100% of trips possible")).to_be_visible()

    page.get_by_role("button", name="Play the repairs").click()
    expect(slider).not_to_have_value(re.compile("^(0|200)$"))
    slider.press("Home")
    expect(page.get_by_role("button", name="Play the repairs")).to_be_visible()
    page.get_by_role("radio", name="With a scheme").check()
    expect(page.get_by_text(f"Fallen trees, worth {thousands(after['loss'])}")).to_be_visible()
    chart.expect_roads(dict.fromkeys(after["closed"], "Closed"), others="Open")
    page.get_by_role("radio", name="Fallen trees").check()
    chart.expect_roads({"S2": "None"})


def test_recorded_and_simulated_storms_show_their_track_wind_and_towns(workspace, tracked_ring):
    page, chart = open_ring(workspace, "storms", tracked_ring, storms="simulated")
    table = page.get_by_role("table", name="Storms")
    table.get_by_role("button", name="Peak wind").click()
    winds = [int(text.split()[0]) for text in table.locator("tbody td:nth-child(2)").all_inner_texts()]
    assert len(winds) > 1
    assert winds == sorted(winds, reverse=True)

    page.get_by_role("radio", name="Recorded").check()
    page.get_by_label("Find a storm by name or year").fill("zek")
    page.get_by_role("button", name="Zeke 1991").click()
    expect(page.get_by_role("heading", name="Zeke 1991")).to_be_visible()
    expect(page.get_by_role("table", name="Towns cut off")).to_contain_text("Southbay")
    legend = page.locator(".map-legend")
    expect(legend.locator(".ramp > span")).to_have_text([str(level) for level in range(10, 18)])
    expect(legend).to_contain_text("Track")
    assert chart.is_painted("under-roads", chart.middle_of("S1"))
    expect(chart.hover("S1")).to_contain_text(re.compile(r"Wind force \(Beaufort\): 1[0-7]"))


def test_blocked_roads_give_a_timetable_to_print_and_export(workspace, tracked_ring):
    page, chart = open_ring(workspace, "respond", tracked_ring, respond="blocked")
    expect(page.get_by_text("Click each blocked segment on the map.")).to_be_visible()
    chart.click("S4")
    page.get_by_label("Or find a blocked segment").fill("s5")
    page.get_by_role("button", name="S5", exact=True).click()
    page.get_by_label("S4: Trees across the road").fill("6")
    page.get_by_label("S5: Trees across the road").fill("10")
    # Half an hour to set up and a quarter for each tree: 2 h and 3 h.
    expect(page.get_by_text("all open again in 5 h")).to_be_visible()
    page.get_by_label("Repair crews").fill("2")
    expect(page.get_by_text("all open again in 3 h")).to_be_visible()
    towns = page.get_by_role("table", name="Towns cut off").locator("tbody td")
    expect(towns).to_have_text(["Southbay", "500", "2 h"])
    chart.expect_roads({"S4": "Closed", "S5": "Closed"}, others="Open")

    page.get_by_label("Work begins at").fill("2030-09-06T22:30")
    with page.expect_download() as download:
        page.get_by_role("button", name="CSV").click()
    assert set(re.findall(r"\bS\d\b", download.value.path().read_text("utf-8-sig"))) == {"S4", "S5"}
    page.emulate_media(media="print")
    expect(page.get_by_role("heading", name=re.compile("Crew [12]"))).to_have_count(2)
    expect(page.get_by_role("row", name="Reaches Southbay")).to_contain_text("Sep 7, 00:30")
    for control in (
        page.get_by_role("navigation"),
        page.get_by_role("spinbutton"),
        page.get_by_role("slider"),
    ):
        expect(control).to_have_count(0)
    page.emulate_media(media="screen")


def test_a_track_is_drawn_or_uploaded(workspace, tracked_ring):
    page, chart = open_ring(workspace, "respond", tracked_ring)
    expect(page.get_by_text("Click the map where the storm will pass")).to_be_visible()
    for lon in (110.4, 109.7):
        page.mouse.click(*chart.place_of(lon, 19.1))
    expect(page.get_by_label("Point 2: Longitude")).to_have_value("109.7")
    expect(stat(page, "Segments closed")).to_have_text("8")
    for point in (1, 2):
        page.get_by_label(f"Point {point}: Latitude").clear()
        page.keyboard.type("-19")
    expect(page.get_by_label("Point 2: Latitude")).to_have_value("-19")
    expect(page.get_by_text("This storm closes no road.")).to_be_visible()

    page.get_by_role("radio", name="Upload a track").check()
    forecast = {"name": "forecast.csv", "mimeType": "text/csv", "buffer": OVER_THE_RING.encode()}
    page.locator("input[type=file]").set_input_files(forecast)
    expect(page.get_by_role("alert")).to_contain_text("the file holds 2 storms")
    page.get_by_label("The storm's name or id").fill("alpha")
    page.keyboard.press("Enter")
    expect(stat(page, "Segments closed")).to_have_text("8")
    chart.expect_roads({}, others="Closed")


def test_an_ensemble_gives_chances_and_says_where_to_wait(workspace, site, tmp_path):
    study = add_study(site, ring_with_tracks(tmp_path / "ring"))
    page, chart = open_ring(workspace, "respond", study, respond="file", ensemble="yes", crews=3)
    members = (
        "member,hour,lon,lat,wind_ms\n1,0,111.5,19,60\n1,18,108.5,19,60\n2,0,111.5,12,20\n2,18,108.5,12,20\n"
    )
    packed = {
        "name": "forecast.csv.gz",
        "mimeType": "application/gzip",
        "buffer": gzip.compress(members.encode()),
    }
    page.locator("input[type=file]").set_input_files(packed)
    expect(page.get_by_role("heading", name="Over 2 members")).to_be_visible()
    chart.expect_roads({}, others="30% – 60%")
    expect(page.get_by_role("table", name="Chance of being cut off")).to_contain_text("50%")
    expect(page.get_by_text("This timetable ignores travel")).to_be_visible()

    page.get_by_role("button", name="Save as the study's depots").click()
    expect(page.get_by_role("table", name="Where to wait")).to_be_visible()
    expect(page.get_by_text("One more crew, at")).to_be_visible()
    depots = site.api.get(f"/studies/{study}/depots").json()["features"]
    assert sum(depot["properties"]["crews"] for depot in depots) == 3
    page.get_by_label("What follows is for one member").select_option("2")
    expect(page.get_by_text("This storm closes no road.")).to_be_visible()


def test_a_crew_reports_from_its_phone_and_the_counts_refit_the_curves(workspace, site, tmp_path):
    folder = ring_with_tracks(tmp_path / "ring")
    (folder / "depots.csv").write_text("name,lon,lat\nYard,110.2476,19\n")
    study = add_study(site, folder)
    workspace.use_phone()
    page, _ = open_ring(workspace, "respond", study, respond="file")
    track = "hour,lon,lat,wind_ms\n0,111.5,19,60\n18,108.5,19,60\n"
    page.locator("input[type=file]").set_input_files(
        {"name": "t.csv", "mimeType": "text/csv", "buffer": track.encode()}
    )
    page.get_by_role("button", name="Open its sheet").click()
    job = page.get_by_role("region", name="Next")
    first = job.locator("h3").inner_text()
    job.get_by_label("Trees counted across the road").fill("12")
    job.get_by_role("button", name="Cleared").click()
    expect(job.locator("h3")).not_to_have_text(first)
    (report,) = site.api.get(f"/studies/{study}/field-reports").json()["items"]
    assert (report["segment"], report["state"], report["trees"], report["crew"]) == (first, "cleared", 12, 1)
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    workspace.check_accessibility()

    page.get_by_role("button", name="All crews").click()
    expect(stat(page, "Segments closed")).to_have_text("7")
    expect(page.get_by_role("table", name="Reports from the roads")).to_contain_text(f"{first}: Cleared")
    page.get_by_role("button", name="Refit the tree curves").click()
    expect(page).to_have_url(re.compile("#/calibration"))
    workspace.settle()
    expect(page.get_by_role("alert")).to_have_count(0)
