"""The bundled tracks and land."""

import numpy as np
import pytest
import shapely

from windfirm.hazard.land import land_within
from windfirm.io.world_tracks import tracks_near


@pytest.mark.parametrize(
    ("lon", "lat", "name", "year"),
    [
        (110.3, 20.0, "Yagi", 2024),
        (-66.1, 18.4, "Maria", 2017),
        (-99.9, 16.9, "Otis", 2023),
        (90.0, 22.0, "Sidr", 2007),
        (34.9, -19.8, "Idai", 2019),
        (146.0, -17.9, "Yasi", 2011),
        (-179.9, -16.8, "Winston", 2016),
    ],
)
def test_every_basin_has_its_storms(lon, lat, name, year):
    tracks = tracks_near((lon, lat, lon, lat), margin_km=150)
    (storm,) = [track for track in tracks if (track.name, track.year) == (name, year)]
    assert storm.max_wind_ms > 50
    assert {track.year for track in tracks} == set(range(1980, 2025))
    for track in tracks:
        assert np.abs(np.diff(track.lon)).max(initial=0) < 180
        assert not (track.wind_ms <= 0).any()
        assert not (track.pressure_hpa < 800).any()


def test_land_is_told_from_sea():
    land = land_within((105, 15, 115, 25))
    assert land.is_valid
    assert shapely.contains_xy(land, [109.5, 110.2, 112.0], [19.0, 20.15, 18.0]).tolist() == [
        True,
        False,
        False,
    ]


@pytest.mark.parametrize(("west", "east"), [(177, 182), (177, -178), (-183, -178)])
def test_land_runs_on_over_the_180th_meridian(west, east):
    land = land_within((west, -19, east, -16))
    viti_levu, taveuni_west, taveuni_east = west + 1, west + 2.98, west + 3.05
    assert land.is_valid
    assert shapely.contains_xy(land, [viti_levu, taveuni_west, taveuni_east], [-17.8, -16.88, -16.8]).all()
