"""Making a study by dropping files."""

from playwright.sync_api import expect

from tests.support.cases import RING
from tests.support.road_files import (
    degrees,
    projected,
    road,
    save_table,
    save_wkt,
)

MARKUP = "<img src=x onerror=alert(1)>"
CAGUAS = (-66.04, 18.23)
LIMA_OHIO = (-84.1, 40.74)


def created_study(workspace, button):
    with workspace.page.expect_response("**/imports") as answer:
        workspace.page.get_by_role("button", name=button).click()
    assert answer.value.status == 201
    study = answer.value.json()
    expect(workspace.page.locator(".study-name")).to_have_text(study["name"])
    return study


def test_a_road_file_is_mended_on_the_map_and_becomes_a_study(workspace, tmp_path):
    def line(start, end, name, kind="primary", speed=60):
        return road(start, end, origin=LIMA_OHIO, id=name, label=name, highway=kind, speed=speed, VMAX=70)

    roads = [
        line((-3, 0), (3, 0), "Main"),
        line((0, 0), (0, 4), "North", speed="fast"),
        line((0, 0), (0, -4), MARKUP, "residential"),
        line((5, 0), (5, 3), "Island"),
    ]
    page = workspace.open("studies", lang="en")
    page.get_by_label("Add a study").set_input_files(
        save_wkt(tmp_path / "a.csv", projected(roads, "EPSG:32616"))
    )
    expect(page.get_by_role("alert")).to_contain_text("names no coordinate system")
    page.get_by_label("Coordinate system").select_option("other")
    page.get_by_label("Its EPSG code").fill("EPSG:32616")

    expect(page.get_by_role("alert")).to_contain_text("a.csv, row 3: speed_kmh is 'fast'")
    page.get_by_role("button", name="Show on the map").click()
    page.locator(".map").hover()
    expect(page.locator(".leaflet-tooltip").last).to_contain_text("row 3")
    workspace.check_accessibility()

    page.get_by_text("Columns (").click()
    page.get_by_label("Speed").select_option("VMAX")
    page.get_by_label("Road name").select_option("label")
    page.get_by_text("Classes of road").click()
    page.get_by_label("local (residential)").uncheck()
    expect(page.get_by_label("Other classes")).to_be_checked()
    workspace.settle()
    expect(page.locator(".map-legend")).to_contain_text("Not joined to it")
    page.get_by_text("Find pieces, gaps and left-out lines").click()
    page.get_by_role("button", name=MARKUP).click()
    page.locator(".map").hover()
    expect(page.locator(".leaflet-tooltip").last).to_have_text(f"Other classes · {MARKUP} · 4 km")

    expect(page.get_by_text("Too few cyclones to simulate more from")).to_be_visible()
    expect(page.get_by_label("The historical storms")).to_be_checked()
    page.locator("summary", has_text="trees on each road").click()
    expect(page.get_by_text("there is one every 20 m of road")).to_be_visible()
    workspace.check_accessibility()

    page.get_by_label("An exposure table").check()
    winds = save_table(tmp_path / "winds.csv", [{"storm": "a", "segment": "Main", "level": 15, "share": 1}])
    page.get_by_label("Add an exposure table").set_input_files(winds)
    page.get_by_label("Years that its storms stand for").fill("30")
    expect(page.get_by_text("The exposure table lists 1 storm.")).to_be_visible()
    page.get_by_label("Name", exact=True).fill("Lima")
    study = created_study(workspace, "Create the study")
    assert (study["name"], study["segments"], study["storms_from"]) == ("Lima", 4, "exposure")
    assert study["settings"]["hazard"]["years"] == 30
    segments = workspace.site.api.get(f"/studies/{study['id']}/segments").json()["features"]
    assert {segment["properties"]["speed_kmh"] for segment in segments} == {112.65}  # 70 mph, in Ohio


def test_a_planner_in_puerto_rico_gives_costs_and_corrects_a_name(workspace, tmp_path):
    roads = [road((0, 0), (x, 2), origin=CAGUAS, id=f"R{x}") for x in (0, 2)]
    lon, lat = degrees([(0.006, 1)], CAGUAS)[0]
    trees = [{"Especie": name, "lon": lon, "lat": lat} for name in ("Úcar", "Úcar", MARKUP, "Tocón")]
    winds = [{"storm": "a", "segment": "R0", "level": 15, "share": 1}]
    page = workspace.open("new-study", lang="en")
    page.get_by_label("Add your road file").set_input_files(
        [
            save_wkt(tmp_path / "vías.csv", roads),
            save_table(tmp_path / "censo.csv", trees),
            save_table(tmp_path / "winds.csv", winds),
        ]
    )
    expect(page.get_by_label("Currency")).to_have_value("USD")
    expect(page.get_by_label("Main species", exact=True)).to_have_value("black_olive")
    expect(page.get_by_role("row").filter(has_text=MARKUP)).to_contain_text("Stand-in")
    page.get_by_label("Planting a tree").fill("¥500")
    expect(page.get_by_text("Give it in USD")).to_be_visible()
    page.get_by_label("Planting a tree").fill("$500")
    page.get_by_label(f"Species for {MARKUP}").select_option("mango")
    expect(page.get_by_role("row").filter(has_text=MARKUP)).to_contain_text("Your choice")
    workspace.check_accessibility()

    study = created_study(workspace, "Create the study")
    species = workspace.site.api.get(f"/studies/{study['id']}/species").json()["items"]
    standing = {each["id"]: (each["trees"], each["price"]) for each in species if each["trees"]}
    assert (study["currency"], standing) == ("USD", {"black_olive": (2, 640), "mango": (1, 560)})


def test_a_studys_folder_is_dropped_on_a_phone_in_chinese(workspace):
    workspace.use_phone()
    page = workspace.open("new-study", lang="zh")
    workspace.settle()
    box = page.locator(".file-drop").bounding_box()
    drag = {
        "x": box["x"] + 50,
        "y": box["y"] + box["height"] / 2,
        "data": {"items": [], "files": [str(RING)], "dragOperationsMask": 1},
    }
    devtools = workspace.context.new_cdp_session(page)
    for step in ("dragEnter", "dragOver", "drop"):
        devtools.send("Input.dispatchDragEvent", {"type": step, **drag})
    expect(page.get_by_text("这些文件是一项完整的研究")).to_be_visible()
    workspace.check_accessibility()
    assert created_study(workspace, "创建研究")["segments"] == 8
