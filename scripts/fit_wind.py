"""Fit the constants of the wind, and score them on storms and regions that the fit leaves out.

    WINDFIRM_REFERENCE_DATA=... python scripts/fit_wind.py

It prints the constants for `hazard/wind_constants.py`, writes `world/station_scores.json`, and takes about
three minutes. The fit sees each storm through both the CMA's track and the JTWC's, and each station through
both the bundled elevation and one of 1 km, so that the constants suit whichever a study has.

Taiwan's automatic stations are often sheltered, and read 0.68 of the wind. That share is fitted and then set
aside, so that they do not lower the level.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import astuple, dataclass, fields

import numpy as np
from pydantic import TypeAdapter
from scipy.optimize import least_squares
from stations import DATA, HONG_KONG, cma_track, landfall_hour, observed, same_storm, tracks_of

from windfirm.arrays import Bools, Floats
from windfirm.hazard import composite
from windfirm.hazard.intensity import WindPressure, completed
from windfirm.hazard.legs import WindModel
from windfirm.hazard.local_wind import (
    MEAN_OVER_TRACK_WIND,
    ground_measures,
    gust_factors,
    mean_factors,
    weighed,
)
from windfirm.hazard.sites import between, distance_km
from windfirm.hazard.wind import peak_winds, places_at
from windfirm.hazard.wind_constants import FITTED_GROUND, FITTED_STORM, GroundConstants, StormConstants
from windfirm.io.rasters import read_terrain
from windfirm.schemas.wind import NEAR_KM, PublishedScore
from windfirm.study.terrain import BUNDLED_TERRAIN
from windfirm.study.track import RADII_WIND_MS, Track
from windfirm.validation.storms.station_scores import SCORES_FILE, score_figures

# Each kind of observation has a share of the fit, however many rows it has.
SHARES = {"taiwan_staffed": 1.0, "taiwan_automatic": 0.6, "hong_kong": 0.7}
GUST_WEIGHT, RADII_WEIGHT, CORE_WEIGHT = 0.5, 0.7, 3.0
ISLANDS = ("466950", "467300", "467620")  # Pengjiayu, Dongjidao and Lanyu
TEN_MINUTES_OVER_AN_HOUR = 1.08  # Hong Kong publishes hourly means
FIRST_YEAR, FAR_KM = 1995, 600
FOLDS = 6  # one of Taiwan's storms, and a sixth of Hong Kong's
USUAL_SPEED_MS = 5.0
# No fit starts from the published constants, which have seen every storm. The ground's weights keep the signs
# that physics gives them.
NEUTRAL = np.array([22, 0.3, 0.3, 0, 1, 0.6, 0, -0.5, -0.5, 0.1, 0.1, -0.1, -0.1, 0.1, 1.35, 0.5, 0.8])
SIGNS, PULL = np.array([0] * 7 + [-1, -1, 1, 1, -1, -1, 1] + [0] * 3), 0.5
STORM_CONSTANTS = len(fields(StormConstants))


@dataclass(frozen=True, eq=False)
class Region:
    """Peaks as [track, station], NaN where none was observed."""

    name: str
    lon: Floats
    lat: Floats
    kind: np.ndarray
    is_island: Bools
    measures: tuple[Floats, Floats]  # with the bundled elevation, and with that of 1 km
    tracks: list[Track]
    is_cma: Bools
    fold: np.ndarray
    km: Floats
    mean_ms: Floats
    gust_ms: Floats


def region_of(
    name: str, rows: list[dict], cma: dict[tuple, tuple[Track, tuple[float, float] | None]]
) -> Region:
    """Rows have a `storm` among the keys of `cma`, which gives its track and the hours that were observed."""
    stations = {row["station"]: row for row in rows}
    column = {station: at for at, station in enumerate(stations)}
    lon, lat = (np.array([float(row[axis]) for row in stations.values()]) for axis in ("lon", "lat"))
    peaks: dict[tuple, Floats] = defaultdict(lambda: np.full((2, len(stations)), np.nan))
    for row in rows:
        at = np.s_[:, column[row["station"]]]
        peaks[row["storm"]][at] = np.fmax(peaks[row["storm"]][at], [row["mean"], row["gust"]])
    passages = []
    for number, (storm, (track, hours)) in enumerate(cma.items()):
        for each in filter(None, (track, same_storm(track, "bundled"))):
            part = between(each, *np.clip(hours or _hours_near(each), each.hour[0], each.hour[-1]))
            passages.append((part, each is track, number % FOLDS, distance_km(part, lon, lat), *peaks[storm]))
    tracks, *columns = zip(*(one for one in passages if one[3].min() < FAR_KM), strict=True)
    terrain, _ = read_terrain(DATA / "terrain" / f"{name}_elevation.tif", None, lon, lat)
    measures = ground_measures(lon, lat, BUNDLED_TERRAIN), ground_measures(lon, lat, terrain)
    kind, is_island = np.array([row["kind"] for row in stations.values()]), np.isin(list(stations), ISLANDS)
    return Region(name, lon, lat, kind, is_island, measures, list(tracks), *map(np.array, columns))


def _hours_near(track: Track) -> tuple[float, float]:
    degrees = np.hypot(track.lon - HONG_KONG[0], track.lat - HONG_KONG[1])
    hours = track.hour[degrees <= degrees.min() + 5]
    return hours[0] - 6, hours[-1] + 6


def taiwan() -> Region:
    rows, cma = observed("taiwan_peaks.csv"), {}
    for row in rows:
        storm, landfall = (row["storm"], int(row["year"])), landfall_hour(row)
        cma[storm] = cma_track(*storm, 121, 24), (landfall - 12, landfall + 12)
        row.update(
            storm=storm, kind=f"taiwan_{row['kind']}", mean=float(row["peak_mean_wind_ms"]), gust=np.nan
        )
    return region_of("taiwan", rows, cma)


def hong_kong() -> Region:
    rows, cma = [], {}
    for row in observed("hong_kong_peaks.csv"):
        storm = row["storm"], int(row["year"])
        if row["lat"] and storm[1] >= FIRST_YEAR and (track := cma_track(*storm, *HONG_KONG)):
            cma[storm] = track, None
            mean, gust = (float(row[name] or "nan") for name in ("peak_hourly_mean_ms", "peak_gust_ms"))
            rows.append(
                row
                | {"storm": storm, "kind": "hong_kong", "mean": TEN_MINUTES_OVER_AN_HOUR * mean, "gust": gust}
            )
    return region_of("hong_kong", rows, cma)


def recorded_sizes() -> list[Floats]:
    """Rows of wind, pressure, latitude, a radius and its wind: the NHC's, the JMA's, and the NHC's Rmax."""
    atlantic, pacific, cores = [], [], []
    for track in tracks_of("hurdat2*"):
        if track.year >= 2004 and track.radii_km is not None:
            fixes = _state(track, track.hour)
            atlantic += [
                np.c_[fixes, track.radii_km[:, at], np.full(len(fixes), ms)]
                for at, ms in enumerate(RADII_WIND_MS)
            ]
            cores.append(np.c_[fixes, track.rmax_km, np.full(len(fixes), 20.0)])
    for track in tracks_of("jma*"):
        for other in filter(None, (same_storm(track, "cma"), same_storm(track, "bundled"))):
            if track.radii_km is not None:
                wind_ms = np.full(len(track.hour), RADII_WIND_MS[1] / MEAN_OVER_TRACK_WIND)
                pacific.append(np.c_[_state(other, track.hour), track.radii_km[:, 1], wind_ms])
    tables = map(np.concatenate, (atlantic, pacific, cores))
    return [rows[(rows[:, 3] > 0) & (rows[:, 2] < 32) & (rows[:, 0] > 1.2 * rows[:, 4])] for rows in tables]


def _state(track: Track, hour: Floats) -> Floats:
    track = completed(track, WindPressure())
    return np.column_stack(
        [np.interp(hour, track.hour, one) for one in (track.wind_ms, track.pressure_hpa, track.lat)]
    )


def size_errors(sizes: list[Floats], constants: StormConstants) -> Iterator[Floats]:
    for rows in sizes:
        wind_ms, pressure_hpa, lat, km, at_radius_ms = rows.T
        size = composite.storm_size(wind_ms, pressure_hpa, lat, np.full(len(km), np.nan), constants)
        if rows is sizes[-1]:
            yield CORE_WEIGHT * np.log(size.rmax_km / km) / np.sqrt(len(km))
            continue
        vortex_ms = size.strength_ms - composite.forward_ms(
            np.full(len(km), USUAL_SPEED_MS), size.strength_ms
        )
        fading = composite.fading_share(vortex_ms, constants)
        skirt = composite.skirt_share(vortex_ms, size.rmax_km, fading, size.outer_ms)
        share = composite.vortex_share(size.rmax_km, fading, skirt, composite.MEAN_OVER_FARTHEST * km)
        yield RADII_WEIGHT * (vortex_ms * share - at_radius_ms) / np.sqrt(2 * len(km))


def constants_of(values: Floats) -> tuple[StormConstants, GroundConstants, float]:
    """The last is the share of the wind that automatic stations read. It soaks up their shelter."""
    return StormConstants(*values[:STORM_CONSTANTS]), GroundConstants(*values[STORM_CONSTANTS:-1]), values[-1]


def modelled(region: Region, values: Floats) -> Floats:
    """[(bundled, 1 km), (mean, gust), track, station]"""
    storm, ground, _ = constants_of(values)
    local = [weighed(measures, ground) for measures in region.measures]
    factors = np.concatenate(
        [each for one in local for each in (mean_factors(one), gust_factors(one, ground))]
    )
    places = places_at(np.tile(region.lon, 4), np.tile(region.lat, 4), factors)
    peaks = np.array(list(peak_winds(region.tracks, places, WindModel("composite", constants=storm), 0)))
    return peaks.reshape(len(peaks), 2, 2, -1).transpose(1, 2, 0, 3)


def weights_of(region: Region) -> Floats:
    """Near passages count most: they fell the trees, and far ones are mixed with the monsoon."""
    nearness = np.select([region.km < NEAR_KM, region.km < 450], [3, 1], 0.3) * ~np.isnan(region.mean_ms)
    weights = np.zeros(nearness.shape)
    for kind in np.unique(region.kind):
        own = nearness * (region.kind == kind)
        weights += SHARES[kind] * own / own.sum() / len(region.measures)
    return np.sqrt(weights)


def quarter_of(region: Region) -> np.ndarray:
    """For each station of Taiwan: north or south, and west or east of the mountains. -1 in Hong Kong."""
    east = region.lon > 120.8 + 0.3 * (region.lat - 22.5)
    return np.where(region.name == "taiwan", 2 * (region.lat > 23.8) + east, -1)


def fit(regions: list[Region], sizes: list[Floats], fold: int = -2, quarter: int = -2) -> Floats:
    """Without that fold of storms and that quarter of stations."""
    weights = [weights_of(one) * np.outer(one.fold != fold, quarter_of(one) != quarter) for one in regions]
    start, scale = NEUTRAL, np.where(NEUTRAL > 5, NEUTRAL, 1)

    def errors(steps: Floats) -> Floats:
        values = start + (steps - 10) * scale
        storm, _, automatic = constants_of(values)
        # The slight pull keeps a constant near its start when the region that informs it is left out.
        parts = [*size_errors(sizes, storm), PULL * (steps - 10)]
        for region, weight in zip(regions, weights, strict=True):
            mean, gust = modelled(region, values).transpose(1, 0, 2, 3)
            mean = mean * np.where(region.kind == "taiwan_automatic", automatic, 1)
            for error in (mean - region.mean_ms, GUST_WEIGHT * (gust - region.gust_ms)):
                parts.append((weight * error)[~np.isnan(error) & (weight > 0)])
        return np.concatenate(parts)

    # Steps count from 10, so that every constant is nudged by 0.01: well above single precision.
    bounds = np.where(SIGNS > 0, 10 - start, -np.inf), np.where(SIGNS < 0, 10 - start, np.inf)
    found = least_squares(
        errors, np.full(len(start), 10.0), bounds=bounds, diff_step=1e-3, ftol=1e-3, max_nfev=10
    )
    return start + (found.x - 10) * scale


def scores_of(
    region: Region, peaks: Floats, model: str, left_out: str, cma: bool = True
) -> Iterator[PublishedScore]:
    """`peaks` is [(mean, gust), track, station]."""
    groups = {kind: region.kind == kind for kind in SHARES} | {"taiwan_islands": region.is_island}
    for stations, members in groups.items():
        for wind, ours, theirs in zip(
            ("mean", "gust"), peaks, (region.mean_ms, region.gust_ms), strict=False
        ):
            rows = members & (region.is_cma == cma)[:, None] & (region.km <= NEAR_KM) & ~np.isnan(theirs)
            if rows.any():
                figures = score_figures(ours[rows], theirs[rows])
                yield PublishedScore(wind=wind, stations=stations, model=model, left_out=left_out, **figures)


def baseline_scores(region: Region) -> Iterator[PublishedScore]:
    """Format 1, and that times the factor that best suits these very stations."""
    peaks = np.array(list(peak_winds(region.tracks, places_at(region.lon, region.lat), WindModel(), 0)))
    yield from scores_of(region, peaks[None], "miller", "nothing")
    scaled = np.array([peaks, peaks])
    for ours, theirs in zip(scaled, (region.mean_ms, region.gust_ms), strict=True):
        for kind in np.unique(region.kind):
            rows = (region.kind == kind) & region.is_cma[:, None] & (region.km <= NEAR_KM) & ~np.isnan(theirs)
            if rows.any():
                ours[:, region.kind == kind] *= (peaks * theirs)[rows].sum() / (peaks**2)[rows].sum()
    yield from scores_of(region, scaled, "miller_scaled", "nothing")


def main() -> None:
    regions, sizes = [taiwan(), hong_kong()], recorded_sizes()
    values = fit(regions, sizes)
    print(*constants_of(values.round(2).tolist()), sep="\n")
    print("Published:", astuple(FITTED_STORM) + astuple(FITTED_GROUND), flush=True)
    by_fold = [fit(regions, sizes, fold) for fold in range(FOLDS)]
    print("Spread over the folds:", np.std(by_fold, axis=0).round(2).tolist(), flush=True)
    scores, by_jtwc = [], []
    for region, other in zip(regions, reversed(regions), strict=True):
        unseen = sum(modelled(region, one) * (region.fold == at)[:, None] for at, one in enumerate(by_fold))
        elsewhere = fit([other], sizes)
        print(f"Without {region.name}:", elsewhere.round(2).tolist())
        trials = {"storm": unseen, "region": modelled(region, elsewhere), "nothing": modelled(region, values)}
        if region.name == "taiwan":
            parts = [(fit(regions, sizes, quarter=at), quarter_of(region) == at) for at in range(4)]
            trials["quarter"] = sum(modelled(region, one) * stations for one, stations in parts)
        for left_out, peaks in trials.items():
            scores += scores_of(region, peaks[0], "composite", left_out)
            scores += scores_of(region, peaks[1], "composite_1km", left_out)
            by_jtwc += scores_of(region, peaks[0], "composite", left_out, cma=False)
        scores += baseline_scores(region)
    SCORES_FILE.write_bytes(TypeAdapter(list[PublishedScore]).dump_json(scores, indent=1) + b"\n")
    for title, listed in (("CMA", scores), ("JTWC", by_jtwc)):
        for score in sorted(listed, key=lambda score: (score.stations, score.wind)):
            print(title, *score.model_dump().values())


if __name__ == "__main__":
    main()
