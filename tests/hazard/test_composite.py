"""The composite profile and the peaks after local factors, against plain stepping and recorded sizes."""

import numpy as np
import pytest

from windfirm.hazard.catalogue import draw_years
from windfirm.hazard.climate import Climate
from windfirm.hazard.legs import WindModel
from windfirm.hazard.sites import between
from windfirm.hazard.wind import peak_winds, places_at
from windfirm.hazard.wind_constants import FITTED_STORM
from windfirm.study.geometry import Plane
from windfirm.study.track import RADII_WIND_MS, Track

COMPOSITE = WindModel("composite")
BEARINGS = np.arange(16) * np.pi / 8


def storm(plane, path_km, hours, wind_ms=50.0, pressure_hpa=np.nan, rmax_km=np.nan, radii_km=None):
    lon, lat = plane.to_degrees(np.array(path_km, dtype=float)).T
    columns = (np.zeros(len(lon)) + values for values in (wind_ms, pressure_hpa, rmax_km))
    radii = None if radii_km is None else np.tile(radii_km, (len(lon), 1)).astype(float)
    return Track("a", "", 2020, np.array(hours, dtype=float), lon, lat, *columns, radii)


def peaks(track, plane, km, model=COMPOSITE, factors=None, floor_ms=0):
    lon, lat = plane.to_degrees(np.array(km, dtype=float)).T
    return next(peak_winds([track], places_at(lon, lat, factors), model, floor_ms))


def at_rest(km, **sizes):
    plane = Plane(130, 20)
    return peaks(storm(plane, [(0, 0)] * 2, [0, 6], **sizes), plane, [(x, 0) for x in km])


def stepped(km, start, velocity_kmh, hours, wind_ms, rmax_km, lat, factor_of):
    """The equations of docs/wind.md, minute by minute on a plane, with complex numbers for vectors."""
    hour, spin, c = np.arange(0, hours, 1 / 60)[:, None], np.sign(lat), FITTED_STORM
    wind = np.interp(hour, [0, hours], wind_ms)
    usual_rmax = c.core_scale * 46.4 * np.exp(-0.0155 * wind + 0.0169 * abs(lat))
    outer = c.outer_wind_ms * (wind / 40) ** c.outer_by_strength * (abs(lat) / 20) ** 0.1
    outer *= (rmax_km / usual_rmax) ** 0.3
    forward = 0.7 * velocity_kmh / 3.6 * np.exp(1j * spin * np.radians(20))
    vortex = wind - abs(forward)
    fading = (c.fading_share + c.fading_by_strength * np.log(vortex / 40)).clip(0, 1)

    def shapes(r):
        return (rmax_km / r) ** 1.5, 1 - fading + fading * (rmax_km / r) ** 0.5

    core, skirt = shapes(150)
    share = ((outer / vortex / (1 - (150 / 1200) ** 2) - core) / (skirt - core)).clip(0, 1)
    away = km @ [1, 1j] - start - velocity_kmh * hour
    r = abs(away)
    core, skirt = shapes(r)
    speed = vortex * np.where(r < rmax_km, r / rmax_km, (1 - share) * core + share * skirt)
    toward = (speed * away / r * np.exp(1j * spin * np.radians(90 + 22.6)) + forward) * (1 - (r / 1200) ** 2)
    return (abs(toward) * factor_of(np.arctan2(-toward.real, -toward.imag))).max(axis=0)


@pytest.mark.parametrize("seed", range(8))
def test_peaks_after_the_factor_match_stepping_by_minutes(seed):
    rng = np.random.default_rng(seed)
    lat, rmax_km, wind_ms = (
        rng.choice([-1, 1]) * rng.uniform(12, 25),
        rng.uniform(15, 60),
        rng.uniform(35, 60, 2),
    )
    velocity = rng.uniform(10, 35) * np.exp(2j * np.pi * rng.random())
    hours, km = np.linspace(0, 24, 9), rng.uniform(-150, 150, (150, 2))
    path = velocity * (hours - 12)
    level, windiest = rng.uniform(0.5, 1, len(km)), rng.uniform(0, 2 * np.pi, len(km))

    def factor_of(bearing):
        return level * (1 + 0.2 * np.cos(bearing - windiest) + 0.05 * np.sin(3 * bearing))

    plane = Plane(rng.choice([110, 179.9]), lat)
    track = storm(plane, np.c_[path.real, path.imag], hours, np.linspace(*wind_ms, 9), rmax_km=rmax_km)
    ours = peaks(track, plane, km, factors=factor_of(BEARINGS[:, None]).T)
    errors = np.abs(ours / stepped(km, path[0], velocity, 24, wind_ms, rmax_km, lat, factor_of) - 1)
    assert np.median(errors) < 0.01
    assert errors.max() < 0.07


@pytest.mark.parametrize("profile", ["composite", "miller", "holland"])
def test_a_floor_changes_no_peak_above_it(profile):
    rng, plane = np.random.default_rng(1), Plane(110, 19)
    track = storm(plane, [(400, -90), (100, 0), (-90, 20), (-400, 200)], [0, 12, 24, 36], [55, 60, 35, 15])
    km, factors = rng.uniform(-500, 500, (900, 2)), rng.uniform(0.4, 1, (900, 1)) + 0.3 * np.cos(BEARINGS)
    whole, floored = (peaks(track, plane, km, WindModel(profile), factors, floor) for floor in (0, 20))
    assert floored == pytest.approx(np.maximum(whole, 20), abs=1e-3)


def test_millers_profile_takes_local_factors_too():
    plane, km = Plane(110, 19), np.random.default_rng(2).uniform(-200, 200, (200, 2))
    track = storm(plane, [(300, 0), (-300, 50)], [0, 24])
    halved = peaks(track, plane, km, WindModel(), np.full((200, 16), 0.5))
    assert halved == pytest.approx(peaks(track, plane, km, WindModel()) / 2, rel=0.01)


@pytest.mark.parametrize("lat", [20, -20])
def test_the_poleward_side_of_a_westward_storm_has_the_recorded_wind(lat):
    plane, poleward = Plane(150, lat), np.sign(lat) * np.arange(5, 100)
    track = storm(plane, [(300, 0), (-300, 0)], [0, 24])
    strong, weak = (peaks(track, plane, [(0, side * y) for y in poleward]) for side in (1, -1))
    assert strong.max() == pytest.approx(50, rel=0.02)
    assert strong[-1] > weak[-1] + 6


def test_a_storm_that_is_deep_for_its_wind_is_large():
    shallow, deep = (at_rest([250], wind_ms=45, pressure_hpa=hpa) for hpa in (970, 935))
    assert deep > 1.3 * shallow


@pytest.mark.parametrize("radii_km", [(150, 80, 50), (420, 200, 100)])
def test_recorded_radii_set_the_size(radii_km):
    winds = at_rest(0.9 * np.array(radii_km), wind_ms=55, rmax_km=20, radii_km=radii_km)
    assert winds == pytest.approx(RADII_WIND_MS, abs=4)


def test_wind_falls_to_nothing_far_away():
    winds = at_rest(np.arange(60, 1500, 20))
    assert (np.diff(winds) <= 0).all()
    assert winds[-1] == 0


def test_a_window_of_time_leaves_out_the_rest_of_the_passage():
    plane = Plane(150, 20)
    track = storm(plane, [(600, 0), (0, 0), (-600, 0)], [0, 24, 48])
    early, whole = (peaks(between(track, 0, last), plane, [(0, 30)]) for last in (12, 48))
    assert early == pytest.approx(
        peaks(storm(plane, [(600, 0), (300, 0)], [0, 12]), plane, [(0, 30)]), rel=0.01
    )
    assert early < whole / 2


def test_synthetic_storms_vary_in_size_as_recorded_ones_do(track_model):
    """The log of the radius of 50 knots spreads by 0.33 to 0.39 in the NHC's and the JMA's records."""
    sized, plain = (draw_years(track_model, 0, 1, 60, Climate(), vary) for vary in (True, False))
    assert all(np.array_equal(one.wind_ms, other.wind_ms) for one, other in zip(sized, plain, strict=True))
    assert np.isnan(np.concatenate([track.rmax_km for track in plain])).all()
    km, ratios = np.arange(10, 600, 2), []
    for track, same in zip(sized, plain, strict=True):
        fix = track.wind_ms.argmax()
        if track.wind_ms[fix] > 35:
            state = {"wind_ms": track.wind_ms[fix], "pressure_hpa": track.pressure_hpa[fix]}
            own, mean = (
                km[at_rest(km, **state, rmax_km=one.rmax_km[fix]) >= 25.7].max() for one in (track, same)
            )
            ratios.append(np.log(own / mean))
    assert len(ratios) > 30
    assert np.mean(ratios) == pytest.approx(0, abs=0.15)
    assert np.std(ratios) == pytest.approx(0.36, abs=0.12)
