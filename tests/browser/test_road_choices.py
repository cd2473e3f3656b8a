"""What the preview shows of the roads, and the choices that correct it."""

import numpy as np
from playwright.sync_api import expect

from tests.support.road_files import road, save_geojson


def test_joined_gaps_are_shown_and_a_unit_is_corrected(workspace, tmp_path):
    ends = [((0, 0), (5, 0)), *(((x, 0.3), (x, 5.3)) for x in (1.2, 2.7, 4.2))]
    roads = [road(*np.linspace(*pair, 11), speed=50) for pair in ends]
    page = workspace.open("studies", lang="en")
    page.get_by_label("Add a study").set_input_files(save_geojson(tmp_path / "posts.geojson", roads))
    expect(page.get_by_label("Joined gaps")).to_be_checked()
    expect(page.locator(".map-legend")).to_contain_text("Joined gaps")

    assumed = page.get_by_text("'speed' states no unit")
    expect(assumed).to_have_count(1)
    page.get_by_text("Units", exact=True).click()
    page.get_by_label("km/h or mph").select_option("mph")
    expect(assumed).to_have_count(0)
    workspace.settle()
    workspace.check_accessibility()
