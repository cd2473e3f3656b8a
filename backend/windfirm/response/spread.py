"""Members round a lone forecast, by its stated errors."""

from dataclasses import replace

import numpy as np
from scipy.special import ndtri

from windfirm.study.geometry import KM_PER_DEGREE
from windfirm.study.response_settings import ResponseSettings
from windfirm.study.track import Track

_AMBIENT_HPA = 1010.0
_WEAKEST_MS, _STRONGEST_MS = 5.0, 95.0


def spread_round(track: Track, count: int, settings: ResponseSettings, seed: int) -> tuple[Track, ...]:
    """The forecast itself, then members that each stray one way and err one way, further with each day.

    The errors are normal, with one value from each of equally likely bands, so that few members cover them.
    """
    random, others = np.random.default_rng(seed), count - 1
    bands = ndtri((np.arange(others) + 0.5) / max(others, 1))
    east, north, stronger = (random.permutation(bands) for _ in range(3))
    days = (track.hour - track.hour[0]) / 24
    # The mean of a distance that is normal in two directions is √(π/2) deviations, and in one √(2/π).
    degrees = settings.track_error_km_per_day * days / np.sqrt(np.pi / 2) / KM_PER_DEGREE
    wind_ms = settings.wind_error_ms * np.sqrt(days) / np.sqrt(2 / np.pi)

    def member(at: int) -> Track:
        least, most = np.minimum(track.wind_ms, _WEAKEST_MS), np.maximum(track.wind_ms, _STRONGEST_MS)
        wind = np.clip(track.wind_ms + stronger[at] * wind_ms, least, most)
        deepening = np.where(track.wind_ms > 0, wind / np.maximum(track.wind_ms, 1e-9), 1) ** 1.5
        return replace(
            track,
            lon=track.lon + east[at] * degrees / np.cos(np.radians(track.lat.clip(-80, 80))),
            lat=(track.lat + north[at] * degrees).clip(-89, 89),
            wind_ms=wind,
            pressure_hpa=np.maximum(_AMBIENT_HPA - (_AMBIENT_HPA - track.pressure_hpa) * deepening, 850),
        )

    return track, *map(member, range(others))
