"""The ground's factors, against textbook ratios and on ground whose shape is known."""

import numpy as np
import pytest

from windfirm.hazard.exposure import road_points
from windfirm.hazard.ground import SLOWING_BY_COVER, ground_within
from windfirm.hazard.legs import WindModel
from windfirm.hazard.local_wind import gust_factors, local_factors, mean_factors
from windfirm.study.geometry import KM_PER_DEGREE
from windfirm.study.terrain import BUNDLED_TERRAIN, Raster, Terrain

NORTH, EAST, SOUTH, WEST = 0, 4, 8, 12
WATER, FOREST, GRASS = 0, 2, 10
MID_OCEAN = -150  # on the equator, where a degree is as wide as it is high


def raster(values_at, cells_per_degree=120):
    """Two degrees square around the middle of the ocean, from km east and north."""
    km = ((np.arange(2 * cells_per_degree) + 0.5) / cells_per_degree - 1) * KM_PER_DEGREE
    east, north = np.meshgrid(km, -km)
    values = np.round(values_at(east, north) + 0 * east).astype(np.int16)
    return Raster(cells_per_degree, -cells_per_degree, (MID_OCEAN - 1) * cells_per_degree, values)


def factors_at(east_km, height=lambda x, y: 0, cover=lambda x, y: GRASS, cells_per_degree=120):
    lon = MID_OCEAN + np.array(east_km, dtype=float) / KM_PER_DEGREE
    terrain = Terrain(raster(height, cells_per_degree), raster(cover, cells_per_degree))
    return local_factors(lon, np.zeros(len(lon)), terrain)


def test_open_water_has_the_storms_own_wind():
    factors = local_factors(np.array([155.0, -40.0, 179.99, 250.0]), np.array([-15.0, 25.0, 10.0, 10.0]))
    assert factors == pytest.approx(1)
    assert gust_factors(factors) / mean_factors(factors) == pytest.approx(1.3, abs=0.1)


def test_rough_ground_lowers_the_mean_far_more_than_the_gust():
    grass, forest = (factors_at([0], cover=lambda x, y, code=code: code) for code in (GRASS, FOREST))
    assert grass == pytest.approx(0.72, abs=0.05)  # the log law, from the sea to a roughness of 0.1 m
    assert forest == pytest.approx(0.42, abs=0.05)
    assert (gust_factors(forest) / gust_factors(grass) > 1.2 * forest / grass).all()


def test_a_shore_is_windiest_from_the_sea_and_calmer_inland():
    shore, inland = factors_at([-1, -40], cover=lambda x, y: np.where(x > 0, WATER, FOREST))
    assert shore[EAST] > 1.2 * shore[WEST]
    assert shore[NORTH] == pytest.approx(shore[SOUTH], rel=0.01)
    assert inland.max() < shore.min()


def test_a_ridge_is_windy_on_top_and_shelters_its_lee():
    crest, east_foot = factors_at([0, 8], lambda x, y: 600 * np.exp(-((x / 4) ** 2)))
    (flat,) = factors_at([0])
    assert crest[WEST] > 1.2 * flat[WEST]
    assert east_foot[WEST] < 0.85 * flat[WEST] < east_foot[EAST]


def test_a_high_plain_is_a_plain():
    assert factors_at([0], lambda x, y: 900) == pytest.approx(factors_at([0]))


def test_fine_layers_show_a_small_hill_and_a_belt_of_trees():
    (hill,) = factors_at([0], lambda x, y: 40 * np.exp(-((x / 0.3) ** 2)), cells_per_degree=960)
    (belt,) = factors_at(
        [0], cover=lambda x, y: np.where(abs(x + 0.4) < 0.3, FOREST, GRASS), cells_per_degree=960
    )
    assert 1.1 < hill[WEST] / factors_at([0])[0, WEST] < 1.4
    assert belt[WEST] < 0.9 * belt[EAST]


def test_factors_stay_within_bounds_on_any_ground():
    rng = np.random.default_rng(0)
    wild = factors_at(
        rng.uniform(-100, 100, 200),
        lambda x, y: rng.uniform(0, 4000, x.shape),
        lambda x, y: rng.integers(len(SLOWING_BY_COVER), size=x.shape),
        cells_per_degree=240,
    )
    assert 0 < wild.min() < wild.max() <= 1.7
    assert (gust_factors(wild) >= 1.19 * mean_factors(wild)).all()


def test_a_places_factor_does_not_depend_on_the_other_places():
    lon, lat = np.array([121.5, 120.2, 146.0, -179.95, 179.95]), np.array([25.0, 23.0, -17.6, -16.8, -16.8])
    alone = [local_factors(lon[[at]], lat[[at]])[0] for at in range(len(lon))]
    assert local_factors(lon, lat) == pytest.approx(np.array(alone))


@pytest.mark.parametrize(
    ("lon", "lat", "height_m"),
    [(-155.6, 19.47, 4169), (-16.64, 28.27, 3715), (138.73, 35.36, 3776), (126.53, 33.36, 1947)],
    ids=["Mauna Loa", "Teide", "Fuji", "Hallasan"],
)
def test_the_worlds_mountains_stand_in_their_places(lon, lat, height_m):
    ground = ground_within((lon - 0.2, lat - 0.2, lon + 0.2, lat + 0.2))
    weights = (ground.height_m - 0.8 * ground.height_m.max()).clip(min=0)
    column = (weights.sum(axis=0) @ (np.arange(weights.shape[1]) + 0.5)) / weights.sum()
    assert ground.west + column * ground.cell_degrees == pytest.approx(lon, abs=0.04)
    assert 0.4 < ground.height_m.max() / height_m < 1


def test_roads_are_sampled_as_finely_as_the_layer():
    road, start = np.array([[MID_OCEAN, 0], [MID_OCEAN + 9.9 / KM_PER_DEGREE, 0]]), np.array([0, 2])
    terrains = [BUNDLED_TERRAIN, *(Terrain(raster(lambda x, y: 0, cells)) for cells in (120, 480))]
    counts = [len(road_points(road, start, WindModel(local_wind=True), terrain).lon) for terrain in terrains]
    assert counts == [6, 12, 44]
    assert len(road_points(road, start, WindModel(), terrains[-1]).lon) == 6
