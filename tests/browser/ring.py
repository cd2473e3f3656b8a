"""The ring study in the browser: its map, its exact answers as the page writes them, and a variant."""

import json
import shutil

from tests.support.cases import RING, RING_EXPECTED
from tests.support.map_view import MapView
from tests.support.studies import StudyCopy
from windfirm.io.example import EXAMPLE_FOLDER

ROADS = json.loads((RING / "roads.geojson").read_text())
BUDGET = RING_EXPECTED["pareto"]["budget"]
PARETO = RING_EXPECTED["pareto"]["schemes"]
YEARS = 6
SPECIES = {"weak": "Weak tree", "middling": "Middling tree", "firm": "Firm tree"}
KEPT = "Left as it is"

_ZONES = """id,name,local_name,lon,lat,population
N1,Eastport,东港,110.2476,19.0,90000
N2,Northfield,北田,110.137,19.2778,20000
N3,Hilltop,山顶,109.8374,19.1846,3000
N4,Westford,西渡,109.7974,19.0,4000
N5,Southbay,南湾,109.8741,18.7862,500
N6,Riverside,河边,110.1996,18.7453,60000
"""


def open_ring(workspace, view, study, **link):
    """The page, and its map."""
    chart = MapView(workspace.page, ROADS, lat=18.96, lon=110.08, zoom=10.4)
    return workspace.open(view, study=study, map=chart.camera, **{"lang": "en", **link}), chart


def thousands(amount):
    return f"¥{amount / 1000:.3g}K"


def loss_a_year(figures):
    return thousands(figures["expected_loss"] * len(RING_EXPECTED["as_planted"]["storms"]) / YEARS)


def planted(plan):
    return {segment: SPECIES[species] for segment, species in plan.items()}


def stat(scope, label):
    """The figure above a label."""
    return scope.locator(".stat", has_text=label).locator("dd > strong")


def ring_with_tracks(folder):
    """The ring lies on Hainan, so the example's tracks can stand in for its table of exposure."""
    copy = StudyCopy(folder).remove("exposure").put("zones.csv", _ZONES)
    shutil.copytree(EXAMPLE_FOLDER / "tracks", copy.folder / "tracks")
    return copy.folder
