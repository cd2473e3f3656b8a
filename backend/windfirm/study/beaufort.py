"""The Beaufort levels at which trees fall."""

import numpy as np

from windfirm.arrays import Floats

LEVELS = (8, 9, 10, 11, 12, 13, 14, 15, 16, 17)
LEVEL_FROM_MS = np.array([17.2, 20.8, 24.5, 28.5, 32.7, 37.0, 41.5, 46.2, 51.0, 56.1])
# Level 17 is open above; 58.7 m/s is the middle of its nominal band.
LEVEL_MIDDLE_MS = np.append((LEVEL_FROM_MS[:-1] + LEVEL_FROM_MS[1:]) / 2, 58.7)

# Every curve states the levels from storm force up. Those of a gale, 8 and 9, are optional.
STORM_FORCE = 10
GALE = slice(LEVELS.index(STORM_FORCE))
STORM = slice(LEVELS.index(STORM_FORCE), None)


def level_from_ms(level: int) -> float:
    return float(LEVEL_FROM_MS[LEVELS.index(level)])


def summed_over_levels(by_level: Floats) -> Floats:
    """Along the last axis. Gales are added last, so that where they are empty they change no digit."""
    return by_level[..., STORM].sum(axis=-1) + by_level[..., GALE].sum(axis=-1)
