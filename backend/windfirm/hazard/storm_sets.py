"""The storms of a run: the study's exposure table, its historical tracks, or a given or drawn catalogue."""

import numpy as np

from windfirm.arrays import Floats
from windfirm.errors import InputError, Problem
from windfirm.hazard.catalogue import draw_years
from windfirm.hazard.climate import Climate, climate_at, respaced, warmed_table, warmed_track
from windfirm.hazard.exposure import RoadPoints, exposure_at, joined, road_points
from windfirm.hazard.fitting import fit_track_model, thin_history, too_few_storms
from windfirm.hazard.given import entering_buffer, given_tracks
from windfirm.hazard.intensity import completed
from windfirm.hazard.land import land_within
from windfirm.hazard.legs import WindModel
from windfirm.hazard.record import Record, gather_record
from windfirm.hazard.region import region_of, surroundings
from windfirm.hazard.track_model import TrackModel
from windfirm.steps.calls import Runner, call, run_one, step
from windfirm.study.catalogue import Catalogue
from windfirm.study.exposure import Exposure, StormSet, lowest_level
from windfirm.study.geometry import bounds_of
from windfirm.study.hazard_settings import TrackMethod, WindFactors
from windfirm.study.study import Study
from windfirm.study.track import Track

YEARS_A_STEP = 125
_GIVEN_STORMS_A_STEP = 1000

_TABLE_WARMING = (
    "An exposure table holds no wind below its lowest level, so warming cannot lift calmer stretches into"
    " damage: its effect is understated."
)


def prepare_storms(runner: Runner, study: Study, seed: int, historical: bool = False) -> StormSet:
    """The study's storms with their exposure, published with the run. Other seeds give independent storms."""
    climate = climate_of(study)
    if study.exposure is not None:
        table = warmed_table(study.exposure, climate, lowest_level(study.settings.hazard, study.exposure))
        storms = StormSet(table, warnings=(_TABLE_WARMING,) * (climate.intensity > 1))
    elif historical or study.settings.hazard.catalogue == "historical":
        storms = historical_storms(runner, study, prepare_record(runner, study), climate)
    elif study.catalogue:
        storms = _given_storms(runner, study, study.catalogue, climate)
    else:
        storms = _drawn_storms(runner, study, seed, climate)
    runner.publish_storms(storms)
    return storms


def climate_of(study: Study) -> Climate:
    west, south, east, north = bounds_of(study.network.node_lon, study.network.node_lat)
    return climate_at((west + east) / 2, (south + north) / 2, study.settings.hazard)


def prepare_record(runner: Runner, study: Study) -> Record:
    return run_one(runner, "fit", call(gather, *_record_inputs(study)))


def prepare_track_model(runner: Runner, study: Study) -> TrackModel:
    return run_one(
        runner, "fit", call(gather_and_fit, *_record_inputs(study), study.settings.hazard.track_model)
    )


def historical_storms(runner: Runner, study: Study, record: Record, climate: Climate) -> StormSet:
    if not record.historical:
        raise InputError(too_few_storms(record))
    tracks = tuple(warmed_track(completed(track, record.relation), climate) for track in record.historical)
    exposure = run_one(runner, "exposure", call(expose, tracks, *wind_inputs(runner, study)))
    storm_year = np.searchsorted(record.years, [track.year for track in tracks])
    exposure = respaced(joined([exposure], len(record.years), storm_year), climate)
    return StormSet(exposure, tracks, record.warnings + thin_history(record))


def _given_storms(runner: Runner, study: Study, catalogue: Catalogue, climate: Climate) -> StormSet:
    """Those that enter the buffer, and those whose wind reaches the roads from beyond it."""
    hazard, inputs = study.settings.hazard, wind_inputs(runner, study)
    tracks = given_tracks(catalogue, hazard.wind_factors, climate)
    blocks = (
        tracks[at : at + _GIVEN_STORMS_A_STEP] for at in range(0, len(tracks) or 1, _GIVEN_STORMS_A_STEP)
    )
    entering = call(entering_buffer, catalogue.storms, study.network.vertices, hazard.buffer_km)
    counts = np.isin(np.arange(len(tracks)), run_one(runner, "exposure", entering))
    parts = runner.run("storms", [call(expose, block, *inputs) for block in blocks])
    for at, part in enumerate(parts):  # one by one, so that the whole exposure is not held again
        own = counts[at * _GIVEN_STORMS_A_STEP :][: part.storm_count]
        own[part.storm] = True
        parts[at] = part.select(np.flatnonzero(own))
    near = np.flatnonzero(counts)
    if not len(near):
        cause = f"no storm of the {catalogue.source} catalogue comes near the roads"
        raise InputError(Problem("tracks/", cause, "Give the files of their basin, or more of its years"))
    restated = Climate(
        frequency=climate.frequency * catalogue.years / (hazard.catalogue_years or catalogue.years)
    )
    exposure = joined(parts, catalogue.years, catalogue.storms.year[near] - 1)
    return StormSet(respaced(exposure, restated), tuple(tracks[at] for at in near))


def _drawn_storms(runner: Runner, study: Study, seed: int, climate: Climate) -> StormSet:
    model, years = prepare_track_model(runner, study), study.settings.hazard.years
    points, wind = wind_inputs(runner, study)
    calls = [
        call(draw_and_expose, model, seed, first, count, climate, points, wind)
        for first, count in year_blocks(years)
    ]
    blocks = runner.run("storms", calls)
    tracks = tuple(track for block in blocks for track in block.tracks)
    if not tracks:
        cause = f"no storm was drawn in {years} year{'s' * (years > 1)}"
        raise InputError(Problem("study.toml, [hazard] years", cause, "Draw more years, such as 500"))
    storm_year = np.array([track.year - 1 for track in tracks])
    return StormSet(joined([block.exposure for block in blocks], years, storm_year), tracks, model.warnings)


def year_blocks(years: int, size: int = YEARS_A_STEP) -> list[tuple[int, int]]:
    """The first year and the count of each block."""
    return [(first, min(size, years + 1 - first)) for first in range(1, years + 1, size)]


def _record_inputs(
    study: Study,
) -> tuple[tuple[Track, ...], Floats, float, tuple[int, int] | None, WindFactors]:
    hazard = study.settings.hazard
    return study.tracks, study.network.vertices, hazard.buffer_km, hazard.record_years, hazard.wind_factors


def wind_inputs(runner: Runner, study: Study) -> tuple[RoadPoints, WindModel]:
    """What `expose` takes after the tracks."""
    network, wind = study.network, WindModel.of(study.settings.hazard)
    sampling = call(road_points, network.vertices, network.vertex_start, wind, study.terrain)
    return (run_one(runner, "exposure", sampling) if wind.local_wind else sampling.execute()), wind


@step
def gather(
    tracks: tuple[Track, ...],
    vertices: Floats,
    buffer_km: float,
    span: tuple[int, int] | None,
    factors: WindFactors,
) -> Record:
    region = region_of(vertices, land_within(surroundings(vertices, buffer_km)), buffer_km)
    return gather_record(tracks, region, span, factors)


@step
def gather_and_fit(
    tracks: tuple[Track, ...],
    vertices: Floats,
    buffer_km: float,
    span: tuple[int, int] | None,
    factors: WindFactors,
    method: TrackMethod,
) -> TrackModel:
    return fit_track_model(gather(tracks, vertices, buffer_km, span, factors), method)


@step
def expose(tracks: tuple[Track, ...], points: RoadPoints, wind: WindModel) -> Exposure:
    return exposure_at(tracks, points, wind)


@step
def draw_and_expose(
    model: TrackModel,
    seed: int,
    first_year: int,
    count: int,
    climate: Climate,
    points: RoadPoints,
    wind: WindModel,
) -> StormSet:
    tracks = draw_years(model, seed, first_year, count, climate, wind.is_composite)
    return StormSet(expose(tracks, points, wind), tracks)
