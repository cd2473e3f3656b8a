"""Where, when and in what state storms enter the buffer."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from windfirm.arrays import Bools, Floats, Ints
from windfirm.hazard.extremes import ExtremeValues, fit_extreme_values
from windfirm.hazard.intensity import completed, deficit_of
from windfirm.hazard.moves import STEP_HOURS, heading_of, speed_of
from windfirm.hazard.record import Record
from windfirm.study.geometry import Plane
from windfirm.study.track import Track

DAYS_A_YEAR = 365
FREE_CHANCES = 4

_NEARBY_ORIGINS = 8


class Origins(NamedTuple):
    """The state of some storms as they enter. Heading and day run on without a jump over the usual values."""

    lon: Floats
    lat: Floats
    heading: Floats  # radians clockwise from north
    speed_kmh: Floats
    wind_ms: Floats
    deficit_hpa: Floats
    day: Floats  # since 1 January
    life_hours: Floats  # from here to the end of the whole track


@dataclass(frozen=True, eq=False)
class OriginModel:
    history: Origins
    ranks: Ints  # [passage, variable], from 1
    born_inside: Bools
    storms_a_year: Floats  # for each year of the record
    count_fit: ExtremeValues
    day_fit: ExtremeValues
    deficit_fit: ExtremeValues


def fit_origins(record: Record) -> OriginModel:
    states = [
        entry_state(
            completed(record.tracks[passage.track], record.relation), passage.from_hour, record.region.plane
        )
        for passage in record.passages
    ]
    history = Origins(*np.array(states).T.copy())
    history = unrolled_like(history, history)
    # Ties are broken at random, once, lest they tie the variables to each other by the order of years.
    shuffles = np.random.default_rng(0).random((len(history), len(record.passages)))
    ranks = [np.lexsort(keys).argsort() + 1 for keys in zip(shuffles, history, strict=True)]
    years = [record.tracks[passage.track].year for passage in record.passages]
    counts = np.bincount(np.searchsorted(record.years, years), minlength=len(record.years)).astype(float)
    fits = map(fit_extreme_values, (counts, history.day, history.deficit_hpa))
    born_inside = np.array([passage.born_inside for passage in record.passages])
    return OriginModel(history, np.column_stack(ranks), born_inside, counts, *fits)


def draw_count(model: OriginModel, rng: np.random.Generator, plain: bool) -> int:
    if plain:
        return int(model.count_fit.quantile(rng.random(1)).round().clip(0, 3 * model.storms_a_year.max())[0])
    return int(rng.poisson(model.storms_a_year.mean()))


def draw_copula(model: OriginModel, rng: np.random.Generator, donor: Ints) -> Floats:
    """A point of the copula near each of these passages.

    The empirical beta copula (Segers, Sibuya and Tsukahara 2017) smooths the ranks with no bandwidth to tune.
    """
    ranks = model.ranks[donor]
    return rng.beta(ranks, len(model.ranks) + 1 - ranks)


def origins_at(model: OriginModel, copula: Floats, free: Floats | None = None) -> Origins:
    """Origins by inverse transform.

    The plain form takes only longitude and latitude from the copula, and the rest from the `free` uniforms.
    """
    history = model.history
    drawn = Origins(*(_empirical(values, chance) for values, chance in zip(history, copula.T, strict=True)))
    if free is None:
        return drawn
    strength, season, life, choice = free.T
    apart = np.hypot(
        (drawn.lon[:, None] - history.lon) * np.cos(np.radians(history.lat.mean())),
        drawn.lat[:, None] - history.lat,
    )
    nearby = np.argsort(apart, axis=1, kind="stable")[:, :_NEARBY_ORIGINS]
    like = nearby[np.arange(len(nearby)), (choice * nearby.shape[1]).astype(int)]
    return drawn._replace(
        heading=history.heading[like],
        speed_kmh=history.speed_kmh[like],
        wind_ms=_empirical(history.wind_ms, strength),
        deficit_hpa=model.deficit_fit.quantile(strength).clip(1, 1.25 * history.deficit_hpa.max()),
        day=model.day_fit.quantile(season),
        life_hours=_empirical(history.life_hours, life),
    )


def _empirical(sample: Floats, chance: Floats) -> Floats:
    return np.interp(chance, (np.arange(len(sample)) + 0.5) / len(sample), np.sort(sample))


def entry_state(track: Track, hour: float, plane: Plane) -> list[float]:
    """A row of `Origins`, for a track with no gaps that enters at `hour`."""
    # The motion is that of the first step from here, or of the track's last if less remains.
    until = min(hour + STEP_HOURS, track.hour[-1])
    since = max(until - STEP_HOURS, track.hour[0])
    hours = [hour, since, until]
    position = plane.to_km(np.interp(hours, track.hour, track.lon), np.interp(hours, track.hour, track.lat))
    velocity = (position[2:] - position[1]) / max(until - since, 1e-9)
    return [
        *plane.to_degrees(position[:1])[0],
        heading_of(velocity)[0],
        speed_of(velocity)[0],
        np.interp(hour, track.hour, track.wind_ms),
        np.interp(hour, track.hour, deficit_of(track.pressure_hpa)),
        hour / 24,
        track.hour[-1] - hour,
    ]


def unrolled_like(origins: Origins, history: Origins) -> Origins:
    """Headings and days lie on circles. Each is cut open opposite history's mean."""

    def unrolled(values: Floats, usual: Floats, period: float) -> Floats:
        middle = np.angle(np.exp(2j * np.pi * usual / period).mean()) % (2 * np.pi) * period / (2 * np.pi)
        return values - period * np.round((values - middle) / period)

    heading = unrolled(origins.heading, history.heading, 2 * np.pi)
    return origins._replace(heading=heading, day=unrolled(origins.day, history.day, DAYS_A_YEAR))
