"""Each fitted part of the track model against its data."""

from collections.abc import Sequence

import numpy as np
import shapely

from windfirm.arrays import Floats
from windfirm.hazard.catalogue import draw_years
from windfirm.hazard.climate import Climate
from windfirm.hazard.decay import land_crossings
from windfirm.hazard.moves import STEP_HOURS, moves_of
from windfirm.hazard.record import Passage, Record
from windfirm.hazard.track_model import TrackModel
from windfirm.schemas.validation import DecayLaw, Distribution, FitCheck, Novelty, Path
from windfirm.steps.calls import step
from windfirm.study.geometry import lon_near
from windfirm.study.track import Track
from windfirm.validation.storms.distributions import drawn_origins, histograms, position_tau

_STORMS_TO_SAMPLE = 4000
_MOST_YEARS = 10_000
_TRACKS_TO_SHOW = 120
_MOVES_TO_SHOW = 400


@step
def check_fit(record: Record, model: TrackModel, seed: int) -> FitCheck:
    years = min(int(_STORMS_TO_SAMPLE / model.origins.storms_a_year.mean()) + 1, _MOST_YEARS)
    tracks = draw_years(model, seed, 1, years, Climate())
    drawn = drawn_origins(tracks, record, model.origins)
    counts = np.bincount([track.year - 1 for track in tracks], minlength=years).astype(float)
    plane, shown = record.region.plane, record.passages[-_TRACKS_TO_SHOW:]
    rings = shapely.get_rings(shapely.get_parts(plane.unproject(record.region.buffer().simplify(1))))
    return FitCheck(
        track_model=model.method,
        distributions=[
            Distribution(
                variable=variable,
                edges=bins.edges.round(3).tolist(),
                history=bins.history.round(4).tolist(),
                catalogue=bins.catalogue.round(4).tolist(),
                extreme_value_fit=None
                if bins.extreme_value_fit is None
                else bins.extreme_value_fit.round(4).tolist(),
            )
            for variable, bins in histograms(model.origins, drawn, counts).items()
        ],
        history_tau=position_tau(model.origins.history),
        catalogue_tau=position_tau(drawn),
        decay=_decay_laws(record, model),
        landfall_reduction=model.decay.reduction,
        background_wind_ms=model.decay.background_ms,
        drift=model.drift,
        novelty=_novelty(tracks, record),
        buffer=[_path(*shapely.get_coordinates(ring).T) for ring in rings],
        history_tracks=[_within_buffer(record, passage) for passage in shown],
        catalogue_tracks=[_path(lon_near(track.lon, plane.lon), track.lat) for track in tracks[: len(shown)]],
    )


def _decay_laws(record: Record, model: TrackModel) -> list[DecayLaw]:
    crossings, decay = land_crossings(moves_of(record), record.region), model.decay
    ground = crossings.ground(record.region.land())
    wind, deficit = crossings.wind_ms, crossings.deficit_hpa
    laws = [
        ("wind_ms", decay.wind_rate_per_hour, decay.wind_storms, wind, decay.wind_after),
        ("deficit_hpa", decay.pressure_rate_per_hour, decay.pressure_storms, deficit, decay.deficit_after),
    ]
    checks = []
    for quantity, rate, storms, pairs, after in laws:
        shown = np.flatnonzero(~np.isnan(pairs).any(axis=1))[-_MOVES_TO_SHOW:]
        recorded, modelled = (
            values[shown].round(1).tolist() for values in (pairs[:, 1], after(pairs[:, 0], ground))
        )
        checks.append(
            DecayLaw(
                quantity=quantity, rate_per_hour=rate, storms=storms, recorded=recorded, modelled=modelled
            )
        )
    return checks


def _novelty(tracks: Sequence[Track], record: Record) -> Novelty | None:
    synthetic, history = nearest_history_km(tracks, record)
    if not len(synthetic):
        return None
    return Novelty(
        catalogue_median_km=np.median(synthetic),
        history_median_km=np.median(history),
        replay_share=(synthetic < REPLAY_KM).mean(),
    )


def _within_buffer(record: Record, passage: Passage) -> Path:
    """Cut as a synthetic track is: in 6-hour steps from its entry to its first fix outside."""
    track, plane = record.tracks[passage.track], record.region.plane
    hours = np.arange(passage.from_hour, track.hour[-1] + STEP_HOURS, STEP_HOURS)
    lon, lat = (
        lon_near(np.interp(hours, track.hour, track.lon), plane.lon),
        np.interp(hours, track.hour, track.lat),
    )
    inside = np.append(shapely.contains_xy(record.region.buffer(), plane.to_km(lon[1:], lat[1:])), False)
    return _path(lon, lat)[: inside.argmin() + 2]


def _path(lon: Floats, lat: Floats) -> Path:
    return list(zip(lon.round(2).tolist(), lat.round(2).tolist(), strict=True))


REPLAY_KM = 10.0  # about the precision of a best track's positions

_HOURS = STEP_HOURS * np.arange(4.0)
_AT_ONCE = 200


def nearest_history_km(tracks: Sequence[Track], record: Record) -> tuple[Floats, Floats]:
    """The mean distance to the most alike historical storm, over the first 18 hours in the buffer.

    First for the synthetic tracks that last so long, then for each historical storm among the others.
    """
    entries = [(record.tracks[passage.track], passage.from_hour) for passage in record.passages]
    history = _openings(entries, record)
    synthetic = _openings([(track, track.hour[0]) for track in tracks], record)
    if len(history) < 2 or not len(synthetic):
        return np.empty(0), np.empty(0)
    return _nearest(synthetic, history, rank=0), _nearest(history, history, rank=1)


def _openings(entries: Sequence[tuple[Track, float]], record: Record) -> Floats:
    """[storm, time, (x, y)]"""
    degrees = [
        [np.interp(hour + _HOURS, track.hour, values) for values in (track.lon, track.lat)]
        for track, hour in entries
        if hour + _HOURS[-1] <= track.hour[-1]
    ]
    lon, lat = np.array(degrees).reshape(-1, 2, len(_HOURS)).transpose(1, 0, 2)
    return record.region.plane.to_km(lon.ravel(), lat.ravel()).reshape(-1, len(_HOURS), 2)


def _nearest(openings: Floats, history: Floats, rank: int) -> Floats:
    batches = np.array_split(openings, len(openings) // _AT_ONCE + 1)
    apart = (np.linalg.norm(batch[:, None] - history, axis=3).mean(axis=2) for batch in batches)
    return np.concatenate([np.partition(km, rank, axis=1)[:, rank] for km in apart])
