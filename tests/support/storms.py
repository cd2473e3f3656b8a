"""Invented storms, laid out in kilometres around a point."""

import json
from dataclasses import replace
from itertools import pairwise

import numpy as np

from tests.support.cli import windfirm_json
from windfirm.study.geometry import Plane
from windfirm.study.track import Track, continuous_lon

PLANE = Plane(140.0, 20.0)
PUERTO_RICO = [(-66.1, 18.4), (-65.65, 18.3), (-66.1, 18.0), (-67.1, 18.0), (-67.1, 18.45), (-66.1, 18.4)]


def track_of(km, wind_ms, *, plane=PLANE, step_hours=6.0, year=2000, id="T", radii_km=None, **columns):
    """`km` is (east, north) for each fix. Wind, `pressure_hpa` and `rmax_km` may each be one number."""
    lon, lat = degrees_at(km, plane)
    wind, pressure, rmax = (
        np.full(len(lon), values, dtype=float)
        for values in (wind_ms, columns.pop("pressure_hpa", np.nan), columns.pop("rmax_km", np.nan))
    )
    assert not columns
    hour = 5004 + step_hours * np.arange(len(lon))
    return Track(id, "", year, hour, continuous_lon(lon), lat, wind, pressure, rmax, radii_km)


def degrees_at(km, plane=PLANE):
    """Longitudes within ±180, and latitudes."""
    lon, lat = plane.to_degrees(np.array(km, dtype=float)).T
    return (lon + 180) % 360 - 180, lat.copy()


def with_hazard(study, **settings):
    hazard = study.settings.hazard.model_copy(update=settings)
    return replace(study, settings=study.settings.model_copy(update={"hazard": hazard}))


def new_study(folder, towns, *options):
    """A study made by `windfirm new` from straight roads between these (lon, lat), in turn."""
    lines = [{"type": "LineString", "coordinates": ends} for ends in pairwise(towns)]
    features = [{"type": "Feature", "properties": {}, "geometry": line} for line in lines]
    (folder / "roads.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    windfirm_json("new", folder / "study", "--roads", folder / "roads.geojson", *options)
    return folder / "study"
