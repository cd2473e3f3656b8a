"""Peak winds against closed forms, and against stepping through time in plain NumPy."""

import numpy as np
import pytest
import shapely
from scipy.optimize import brentq

from tests.support.storms import PLANE, degrees_at, track_of
from windfirm.hazard.footprint import wind_footprint
from windfirm.hazard.legs import WindModel
from windfirm.hazard.wind import peak_winds, places_at
from windfirm.study.geometry import Plane
from windfirm.study.hazard_settings import HazardSettings

MILLER, HOLLAND = WindModel("miller"), WindModel("holland")
WESTWARD = [(600, 0), (300, 0), (0, 0), (-300, 0), (-600, 0)]


def peaks_at(km, track, model=MILLER, plane=PLANE, floor_ms=1.0):
    (peaks,) = peak_winds([track], places_at(*degrees_at(km, plane)), model, floor_ms)
    return peaks


def northward(distances_km):
    return [(0, km) for km in distances_km]


def miller(peak, rmax, r, exponent=0.6):
    return peak * np.where(r <= rmax, r / rmax, (rmax / r) ** exponent)


def holland(peak, rmax, r, deficit_hpa, lat):
    shape = np.clip(1.15 * np.e * (peak / 0.9) ** 2 / (100 * deficit_hpa), 1, 2.5)
    inward, turning = (rmax / r) ** shape, 1000 * r * 7.292e-5 * np.abs(np.sin(np.radians(lat)))
    return np.sqrt(peak**2 * inward * np.exp(1 - inward) + turning**2) - turning


def stepped_peaks(track, km, plane, profile):
    """The strongest wind met in steps of one minute."""
    hours = np.arange(track.hour[0], track.hour[-1], 1 / 60) + 1e-6
    fixes = plane.to_km(track.lon, track.lat)
    x, y, lat, wind, pressure = (
        np.interp(hours, track.hour, values)[:, None]
        for values in (*fixes.T, track.lat, track.wind_ms, track.pressure_hpa)
    )
    offset = km @ [1, 1j] - (x + 1j * y)
    r, rmax = np.abs(offset), 46.4 * np.exp(-0.0155 * wind + 0.0169 * np.abs(lat))
    if profile == "miller":
        return miller(wind, rmax, r).max(axis=0)
    motion = (np.diff(fixes @ [1, 1j]) / np.diff(track.hour) / 3.6)[
        np.searchsorted(track.hour, hours) - 1, None
    ]
    vortex = holland(wind - np.abs(motion), rmax, r, 1010 - pressure, lat) * 1j * np.sign(lat) * offset / r
    return np.abs(vortex + motion * np.minimum(1, rmax / r)).max(axis=0)


@pytest.mark.parametrize("exponent", [0.5, 0.6])
def test_miller_at_rest(exponent):
    r = np.array([5, 15, 30, 60, 240.0])
    peaks = peaks_at(northward(r), track_of([(0, 0)], 50, rmax_km=30), WindModel("miller", exponent))
    assert peaks == pytest.approx(miller(50, 30, r, exponent), abs=0.01)


@pytest.mark.parametrize("deficit_hpa", [30, 55, 73, 120])
def test_holland_at_rest(deficit_hpa):
    r = np.array([15, 22, 30, 47, 100, 300.0])
    track = track_of([(0, 0)], 50, rmax_km=30, pressure_hpa=1010 - deficit_hpa)
    expected = holland(50, 30, r, deficit_hpa, 20).clip(min=1)
    assert peaks_at(northward(r), track, HOLLAND) == pytest.approx(expected, abs=0.02)


def test_a_track_without_rmax_takes_willoughbys():
    rmax = 46.4 * np.exp(-0.0155 * 50 + 0.0169 * 20)
    peaks = peaks_at(northward([rmax / 2, rmax, 2 * rmax]), track_of([(0, 0)], 50))
    assert peaks == pytest.approx([25, 50, 50 * 0.5**0.6], abs=0.01)


def test_a_fast_small_storm_leaves_no_gaps_in_its_swath():
    equator = Plane(140.0, 0.0)
    track = track_of([(400, 0), (0, 0), (-400, 0)], 60, rmax_km=5, plane=equator)
    east = np.linspace(-350, 350, 701)
    for north, expected in ((0, 60), (3, 60), (-40, 60 * (5 / 40) ** 0.6)):
        peaks = peaks_at(np.column_stack([east, np.full(len(east), north)]), track, plane=equator)
        assert peaks == pytest.approx(expected, rel=0.002)


@pytest.mark.parametrize("profile", ["miller", "holland"])
@pytest.mark.parametrize("plane", [PLANE, Plane(179.8, -17.5), Plane(-80.0, 30.0)], ids=str)
def test_winding_storms_agree_with_stepping_through_time(profile, plane):
    rng = np.random.default_rng(int(abs(plane.lat)))
    for _ in range(3):
        moves = rng.uniform(20, 140, 5) * np.exp(1j * rng.normal(0, 0.8, 5).cumsum())
        path = np.append(0, moves.cumsum()) - moves.sum() / 2
        wind = (45 + rng.normal(0, 7, 6).cumsum()).clip(20, 75)
        track = track_of(
            np.column_stack([path.real, path.imag]), wind, plane=plane, pressure_hpa=1025 - 1.6 * wind
        )
        km = rng.uniform(-150, 150, (250, 2))
        expected = stepped_peaks(track, km, plane, profile).clip(min=15)
        errors = np.abs(peaks_at(km, track, WindModel(profile), plane, floor_ms=15) - expected)
        assert errors.max() < (1 if profile == "holland" else 0.4)
        assert errors.mean() < (0.15 if profile == "holland" else 0.05)


@pytest.mark.parametrize("model", [MILLER, HOLLAND])
def test_a_places_peak_does_not_depend_on_its_neighbours_or_the_floor(model):
    track = track_of([(200, -90), (40, 0), (-30, 30), (-60, 190)], [40, 62, 45, 28], pressure_hpa=950)
    km = np.random.default_rng(0).uniform(-120, 120, (3000, 2))
    alone = np.array([peaks_at([point], track, model)[0] for point in km[:80]])
    assert peaks_at(km, track, model, floor_ms=24)[:80] == pytest.approx(alone.clip(min=24), abs=1e-9)


def test_holland_is_stronger_on_the_right_and_mirrored_in_the_south():
    def right_and_left(plane):
        track = track_of(WESTWARD, 50, plane=plane, pressure_hpa=950)
        return peaks_at(northward([60, -60]), track, HOLLAND, plane)

    north, south = right_and_left(PLANE), right_and_left(Plane(PLANE.lon, -PLANE.lat))
    assert north[0] > north[1] + 5
    assert south[::-1] == pytest.approx(north)


@pytest.mark.parametrize(
    ("profile", "truth"),
    [("miller", lambda r: miller(60, 40, r, 0.8)), ("holland", lambda r: holland(60, 40, r, 100, 20))],
)
def test_recorded_radii_shape_the_profile(profile, truth):
    radii = [brentq(lambda r, knots=knots: truth(r) - 0.5144 * knots, 41, 900) for knots in (34, 50, 64)]
    track = track_of([(0, 0)], 60, rmax_km=40, pressure_hpa=950, radii_km=np.array([radii]))
    expected = truth(np.array(radii))
    assert peaks_at(northward(radii), track, WindModel(profile)) == pytest.approx(expected, abs=0.3)
    assert (
        abs(peaks_at(northward(radii), track, WindModel(profile, use_wind_radii=False)) - expected) > 3
    ).all()


def test_pressure_stands_in_for_a_missing_wind():
    track = track_of(WESTWARD, np.nan, pressure_hpa=950)
    assert peaks_at([(0, 0)], track)[0] == pytest.approx(3.45 * 60**0.644)


def test_a_gap_in_the_winds_is_no_calm():
    assert peaks_at([(0, 0)], track_of(WESTWARD, [50, 50, np.nan, 50, 50]))[0] == pytest.approx(50)


@pytest.mark.parametrize("plane", [PLANE, Plane(179.9, -17.0)], ids=str)
def test_a_footprint_is_rings_of_the_right_area(plane):
    bands = wind_footprint(track_of([(0, 0)], 40, plane=plane, rmax_km=40), HazardSettings())
    assert [band.level for band in bands] == [10, 11, 12, 13]
    for at, from_ms in enumerate((24.5, 28.5, 32.7, 37.0)):
        inner, outer = 40 * from_ms / 40, 40 * (40 / from_ms) ** (1 / 0.6)
        area = sum(shapely.area(plane.project(band.area)) for band in bands[at:])
        assert area == pytest.approx(np.pi * (outer**2 - inner**2), rel=0.05)
    assert wind_footprint(track_of(WESTWARD, 20), HazardSettings()) == []
