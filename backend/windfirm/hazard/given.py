"""A given catalogue's storms, as a study's own."""

import numpy as np
import shapely

from windfirm.arrays import Floats, Ints
from windfirm.hazard.climate import Climate, warmed_track
from windfirm.hazard.intensity import DEPRESSION_MS, WindPressure, completed
from windfirm.hazard.land import land_within
from windfirm.hazard.record import on_study_scale
from windfirm.hazard.region import region_of, surroundings
from windfirm.steps.calls import step
from windfirm.study.catalogue import Catalogue, Storms
from windfirm.study.hazard_settings import WindFactors
from windfirm.study.track import Track


def given_tracks(catalogue: Catalogue, factors: WindFactors, climate: Climate) -> tuple[Track, ...]:
    return tuple(
        warmed_track(completed(on_study_scale(track, factors), WindPressure()), climate)
        for track in catalogue.tracks()
    )


@step
def entering_buffer(storms: Storms, vertices: Floats, buffer_km: float) -> Ints:
    """The storms that have a fix in the buffer, at the strength that a historical storm needs to count."""
    region = region_of(vertices, land_within(surroundings(vertices, buffer_km)), buffer_km)
    x, y = region.plane.to_km(storms.column("lon"), storms.column("lat")).T
    inside = shapely.contains_xy(region.buffer(), x, y) & (storms.column("wind_ms") >= DEPRESSION_MS)
    return np.unique(storms.storm_of_fix[inside])
