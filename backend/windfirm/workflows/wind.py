"""The peak wind of real storms at given places, by format 2's defaults, beside what was observed there."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from windfirm.arrays import Floats
from windfirm.hazard.legs import WindModel
from windfirm.hazard.local_wind import OPEN_GUST_FACTOR, gust_factors, local_factors, mean_factors
from windfirm.hazard.sites import Sites, site_distances_km, site_peaks
from windfirm.io.rasters import read_terrain
from windfirm.io.sites import read_sites
from windfirm.io.tracks import read_tracks
from windfirm.io.world_tracks import world_tracks
from windfirm.schemas.wind import NEAR_KM, SiteScore, SiteWind, SiteWinds, WindKind
from windfirm.study.settings import Settings
from windfirm.validation.storms.station_scores import score_figures

_FAR_KM = 800


def winds_at_sites(
    path: Path,
    track_paths: Sequence[Path] = (),
    elevation: Path | None = None,
    land_cover: Path | None = None,
) -> SiteWinds:
    record = read_tracks(track_paths) if track_paths else None
    source = "the given tracks" if record else "the bundled tracks"
    sites, warnings = read_sites(path, record.tracks if record else world_tracks(), source)
    terrain, notes = read_terrain(elevation, land_cover, sites.lon, sites.lat, "sites")
    model, factors = WindModel.of(Settings(format=2).hazard), local_factors(sites.lon, sites.lat, terrain)
    mean, gust = (site_peaks(sites, model, of(factors)).round(2) for of in (mean_factors, gust_factors))
    distance_km = site_distances_km(sites)
    if far := int((distance_km > _FAR_KM).sum()):
        notes.append(
            f"The storm stays over {_FAR_KM} km from {far} of the {len(mean)} sites, where the model gives"
            " little or no wind. Check their storms, and the signs and order of lon and lat."
        )
    winds = [
        SiteWind(
            name=sites.names[row],
            storm=track.id,
            storm_name=track.name,
            year=track.year,
            lon=sites.lon[row],
            lat=sites.lat[row],
            distance_km=round(distance_km[row], 1),
            mean_ms=mean[row],
            gust_ms=gust[row],
            tree_wind_ms=round(gust[row] / OPEN_GUST_FACTOR, 2),
            observed_mean_ms=_known(sites.observed_mean_ms[row]),
            observed_gust_ms=_known(sites.observed_gust_ms[row]),
        )
        for row, track in enumerate(sites.tracks)
    ]
    scores = [
        *_scores("mean", mean, sites.observed_mean_ms, sites, distance_km),
        *_scores("gust", gust, sites.observed_gust_ms, sites, distance_km),
    ]
    return SiteWinds(
        sites=winds, scores=scores, warnings=[*(record.warnings if record else ()), *warnings, *notes]
    )


def _scores(
    wind: WindKind, modelled: Floats, observed: Floats, sites: Sites, distance_km: Floats
) -> Iterator[SiteScore]:
    """Of all rows, of those near the centre, and of each storm where there are several."""
    storms, known = np.array([track.id for track in sites.tracks]), ~np.isnan(observed)
    groups = [(None, None, known), (NEAR_KM, None, known & (distance_km <= NEAR_KM))]
    if len(each := dict.fromkeys(storms[known].tolist())) > 1:
        groups += [(None, storm, known & (storms == storm)) for storm in each]
    for within_km, storm, rows in groups:
        if rows.any():
            figures = score_figures(modelled[rows], observed[rows])
            yield SiteScore(wind=wind, within_km=within_km, storm=storm, **figures)


def _known(value: float) -> float | None:
    return None if np.isnan(value) else float(value)
