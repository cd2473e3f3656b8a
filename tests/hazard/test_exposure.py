"""The share of each road at each Beaufort level."""

import numpy as np
import pytest

from tests.support.storms import PLANE, degrees_at, track_of
from windfirm.hazard.exposure import exposure_at, road_points
from windfirm.hazard.legs import WindModel
from windfirm.study.geometry import Plane

LEVEL_FROM_MS = np.array([24.5, 28.5, 32.7, 37.0, 41.5, 46.2, 51.0, 56.1])
WESTWARD = [(300, 0), (0, 0), (-300, 0)]


def shares_of(tracks, *roads, plane=PLANE):
    """[storm, segment, level]"""
    vertices = np.column_stack(degrees_at(np.concatenate(roads), plane))
    points = road_points(vertices, np.cumsum([0, *map(len, roads)]))
    exposure = exposure_at(tracks, points, WindModel())
    shares = np.zeros((exposure.storm_count, len(roads), 8))
    shares[exposure.storm, exposure.segment, exposure.level - 2] = exposure.share
    return shares


@pytest.mark.parametrize("plane", [PLANE, Plane(180.0, -17.0)], ids=str)
def test_a_road_across_the_swath_meets_each_level_in_turn(plane):
    track = track_of([(0, -300), (0, 0), (0, 300)], 60, rmax_km=30, plane=plane)
    within_km = 30 * (60 / LEVEL_FROM_MS) ** (1 / 0.6)
    shares = shares_of([track], [(-200, 0), (200, 0)], plane=plane)
    assert shares[0, 0] == pytest.approx(-np.diff(within_km, append=0) / 200, abs=2e-4)


@pytest.mark.parametrize(("wind_ms", "level"), [(24.6, 10), (28.4, 10), (28.6, 11), (56.0, 16), (95, 17)])
def test_a_road_under_the_track_is_wholly_at_one_level(wind_ms, level):
    shares = shares_of([track_of(WESTWARD, wind_ms)], [(-50, 0), (50, 0)], [(1, 1), (1, 1)])
    assert shares[0] == pytest.approx(np.eye(8)[[level - 10] * 2])


def test_a_curved_road_is_shared_by_length_not_by_vertices():
    under_the_track = [(east, 0) for east in range(100)]
    shares = shares_of([track_of(WESTWARD, 26, rmax_km=20)], [*under_the_track, (100, 0), (100, 300)])
    assert shares[0, 0, 0] == pytest.approx((100 + 20 * (26 / 24.5) ** (1 / 0.6)) / 400, abs=2e-3)


def test_harmless_storms_are_counted_but_expose_nothing():
    weak, far, strong = track_of(WESTWARD, 24.4), track_of([(0, 900)], 70), track_of(WESTWARD, 40)
    shares = shares_of([weak, far, strong], [(-50, 0), (50, 0)], [(0, -500), (50, -500)])
    assert shares.sum(axis=2) == pytest.approx(np.array([[0, 0], [0, 0], [1, 0]]))
