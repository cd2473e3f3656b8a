"""The wind that a study's towns can expect once in so many years."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from windfirm.arrays import Floats
from windfirm.hazard.intensity import GALE_MS, completed
from windfirm.hazard.legs import WindModel
from windfirm.hazard.record import Record
from windfirm.hazard.wind import peak_winds, places_at
from windfirm.schemas.validation import PlaceLevels, ReturnLevel
from windfirm.steps.calls import step
from windfirm.study.exposure import StormSet
from windfirm.study.study import Study
from windfirm.study.track import Track

PERIODS_YEARS = (10, 25, 50)
CONFIDENCE = 0.95

_FLOOR_MS = GALE_MS / 2
_RESAMPLES = 2000


def yearly_peaks(
    tracks: Sequence[Track], years: Sequence[int], lon: Floats, lat: Floats, wind: WindModel
) -> Floats:
    """[year, place]: the strongest wind of each year; 0 for a calm one."""
    peaks = np.zeros((len(years), len(lon)))
    rows = np.searchsorted(years, [track.year for track in tracks])
    for row, storm in zip(rows, peak_winds(tracks, places_at(lon, lat), wind, _FLOOR_MS), strict=True):
        peaks[row] = np.maximum(peaks[row], np.where(storm > _FLOOR_MS, storm, 0))
    return peaks


def return_levels(peaks: Floats, periods_years: Sequence[float] = PERIODS_YEARS) -> Floats:
    """[period, ...]: quantiles of the yearly peaks, which lie along the first axis."""
    return np.quantile(peaks, 1 - 1 / np.array(periods_years), axis=0)


def bootstrap_interval(peaks: Floats, periods_years: Sequence[float] = PERIODS_YEARS) -> Floats:
    """[(low, high), period, place], from resampling whole years."""
    resampled = peaks[np.random.default_rng(0).integers(len(peaks), size=(len(peaks), _RESAMPLES))]
    tail = (1 - CONFIDENCE) / 2
    return np.quantile(return_levels(resampled, periods_years), [tail, 1 - tail], axis=1)


_MOST_SITES = 20


@dataclass(frozen=True, eq=False)
class Sites:
    labels: tuple[tuple[str, str, str], ...]  # id, name, local name
    lon: Floats
    lat: Floats


def sites_of(study: Study) -> Sites:
    """The most populous zones, or where there are none, the nodes at the network's four extremes."""
    zones, network = study.zones, study.network
    if zones.ids:
        chosen = np.argsort(-np.nan_to_num(zones.population), kind="stable")[:_MOST_SITES]
        labels = [(zones.ids[at], zones.names[at] or zones.ids[at], zones.local_names[at]) for at in chosen]
        return Sites(tuple(labels), zones.lon[chosen], zones.lat[chosen])
    lon, lat = network.node_lon, network.node_lat
    chosen = np.unique([lon.argmin(), lon.argmax(), lat.argmin(), lat.argmax()])
    return Sites(
        tuple((network.node_ids[at], network.node_ids[at], "") for at in chosen), lon[chosen], lat[chosen]
    )


@step
def peaks_of_storms(storms: StormSet, sites: Sites, wind: WindModel) -> Floats:
    """As `yearly_peaks`, over the whole span of a set of tracks."""
    exposure = storms.exposure
    years = [] if exposure.storm_year is None else exposure.storm_year.tolist()
    tracks = [replace(track, year=year) for track, year in zip(storms.tracks, years, strict=True)]
    return yearly_peaks(tracks, range(math.ceil(exposure.years)), sites.lon, sites.lat, wind)


@step
def compare_levels(
    record: Record, sites: Sites, wind: WindModel, drawn_peaks: Floats | None
) -> list[PlaceLevels]:
    """History's recorded radii are set aside, so that it has the same wind field as the catalogue."""
    tracks = [
        replace(completed(track, record.relation), rmax_km=np.full(len(track.hour), np.nan), radii_km=None)
        for track in record.historical
    ]
    peaks = yearly_peaks(tracks, record.years, sites.lon, sites.lat, wind)
    history, (low, high) = return_levels(peaks).round(1), bootstrap_interval(peaks).round(1)
    drawn = None if drawn_peaks is None else return_levels(drawn_peaks).round(1)

    def level(period: int, site: int) -> ReturnLevel:
        at = period, site
        return ReturnLevel(
            period_years=PERIODS_YEARS[period],
            history=history[at],
            low=low[at],
            high=high[at],
            catalogue=None if drawn is None else drawn[at],
            within=None if drawn is None else bool(low[at] <= drawn[at] <= high[at]),
        )

    return [
        PlaceLevels(
            id=id_, name=name, local_name=local, levels=[level(at, site) for at in range(len(PERIODS_YEARS))]
        )
        for site, (id_, name, local) in enumerate(sites.labels)
    ]
