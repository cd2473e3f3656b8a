"""Relief, shelter and footprints, against ground whose shape is known."""

import io
from base64 import b64decode

import numpy as np
import pytest
import shapely
from matplotlib.image import imread

from tests.support.api import api_client, import_study
from tests.support.cases import RING
from tests.support.storms import track_of
from windfirm.hazard.exposure import tree_places
from windfirm.hazard.footprint import wind_footprint
from windfirm.hazard.legs import WindModel
from windfirm.hazard.shelter import road_shelter
from windfirm.hazard.wind import peak_winds
from windfirm.io.study_folder import read_study
from windfirm.reports.relief import shaded_relief
from windfirm.study.beaufort import LEVEL_FROM_MS, LEVELS
from windfirm.study.geometry import Plane
from windfirm.study.hazard_settings import HazardSettings
from windfirm.study.terrain import BUNDLED_TERRAIN, WATER, Raster, Terrain

pytestmark = pytest.mark.slow

FOREST = 2
HAINAN = (108.6, 18.2, 111.0, 20.1)


def raster_of(value_at):
    """From 108 to 112°E and from 17 to 21°N."""
    lon, lat = np.meshgrid(108 + (np.arange(480) + 0.5) / 120, 21 - (np.arange(480) + 0.5) / 120)
    return Raster(120, -21 * 120, 108 * 120, value_at(lon, lat).astype(np.int16))


def darkness(relief, lon, lat):
    """Above 0 in shadow, and below 0 in light."""
    picture, (west, south, east, north) = imread(io.BytesIO(relief.png)), relief.bounds
    top, own, bottom = np.log(np.tan(np.pi / 4 + np.radians([north, lat, south]) / 2))
    row, column = (top - own) / (top - bottom) * len(picture), (lon - west) / (east - west) * picture.shape[1]
    red, _, _, opacity = picture[int(row), int(column)]
    return opacity if red < 0.5 else -opacity


def test_a_hill_is_lit_from_the_north_west_and_lies_where_it_should():
    cone = raster_of(lambda lon, lat: (900 - 9000 * np.hypot(lon - 110.2, lat - 19.5)).clip(min=0))
    relief = shaded_relief(HAINAN, cone)
    assert darkness(relief, 110.17, 19.53) < 0 < darkness(relief, 110.23, 19.47)
    assert darkness(relief, 110.2, 19.35) == darkness(relief, 109.6, 18.9) == 0


def test_bundled_relief_shows_mountains_and_leaves_the_sea_clear():
    relief = shaded_relief(HAINAN, None)
    assert np.mean([abs(darkness(relief, lon, 18.9)) for lon in np.arange(109, 109.9, 0.1)]) > 0.1
    assert darkness(relief, 111.5, 18.5) == 0
    across_180 = shaded_relief((177.2, -18.3, 180.3, -16.1), None)
    assert max(abs(darkness(across_180, lon, -17.7)) for lon in (177.8, 178, 178.2)) > 0.05


def test_forest_shelters_a_road_from_its_own_side_and_water_does_not():
    network, flat = read_study(RING).network, raster_of(lambda lon, lat: 0 * lon)
    sea = road_shelter(network, Terrain(flat, raster_of(lambda lon, lat: 0 * lon + WATER)))
    assert sea.mean == pytest.approx(1)
    cover = raster_of(lambda lon, lat: np.where(lon < network.node_lon.max() + 0.02, FOREST, WATER))
    coast = road_shelter(network, Terrain(flat, cover))
    assert (coast.mean < 0.95).all()
    assert (coast.highest >= coast.mean).all()
    most_exposed = coast.mean.argmax()
    assert network.line(most_exposed)[:, 0].max() == network.node_lon.max()
    assert 45 <= coast.worst_bearing[most_exposed] <= 135


def test_a_footprint_holds_the_wind_that_trees_feel_and_is_lower_over_land():
    track = track_of([(-400, 0), (0, 0), (400, 0)], 50, rmax_km=40, plane=Plane(109.8, 19.1))
    settings = HazardSettings(wind_profile="composite", local_wind=True, lowest_level=8)
    bands = wind_footprint(track, settings, (108, 17, 112.5, 21))

    def level_at(lon, lat):
        return sum(band.level * shapely.contains_xy(band.area, lon, lat) for band in bands)

    lon, lat = np.random.default_rng(0).uniform((108.1, 17.1), (112.4, 20.9), (400, 2)).T
    model = WindModel.of(settings)
    (peaks,) = peak_winds([track], tree_places(lon, lat, model, BUNDLED_TERRAIN), model, 0)
    exact = np.array([0, *LEVELS])[np.searchsorted(LEVEL_FROM_MS, peaks, side="right")]
    assert (level_at(lon, lat) == exact).mean() > 0.93
    assert level_at(109.9, 19.3) < level_at(111.8, 19.3)


def test_the_service_gives_relief_shelter_and_scores(tmp_path):
    with api_client(f"sqlite:///{tmp_path}/test.db") as client:
        study = import_study(client)
        relief, shelter = (client.get(f"{study}/{part}").json() for part in ("relief", "shelter"))
        scores = client.get("/wind/scores").json()["scores"]
    assert imread(io.BytesIO(b64decode(relief["image"].removeprefix("data:image/png;base64,"))))[..., 3].any()
    assert shelter["mean"] == pytest.approx(road_shelter(read_study(RING).network, Terrain()).mean, abs=5e-4)
    assert (relief["own_elevation"], shelter["applied"]) == (False, False)
    assert {"miller", "composite"} <= {score["model"] for score in scores}
