"""A catalogue's independent parts, drawn again for the bootstrap, and how often a loss is reached."""

import math
from dataclasses import dataclass

import numpy as np

from windfirm.arrays import Floats, Ints


@dataclass(frozen=True, eq=False)
class Blocks:
    """A block is a year with all its storms, calm years included. Without years, it is one storm."""

    years: float
    count: int
    of_storm: Ints
    by_year: bool

    def totals(self, by_storm: Floats) -> Floats:
        return np.bincount(self.of_storm, by_storm, minlength=self.count).astype(np.float64)

    def resample(self, rng: np.random.Generator, samples: int) -> Floats:
        """[sample, block]: how often each block comes up in another catalogue of the same span."""
        if self.by_year:
            counts = rng.multinomial(self.count, np.full(self.count, 1 / self.count), samples)
        else:
            # Storms that arrive independently: their number in the span varies too.
            counts = rng.poisson(1, (samples, self.count))
        return counts.astype(np.float64)


def blocks_of(years: float, storm_year: Ints | None, storm_count: int) -> Blocks:
    # A single year cannot be resampled.
    if storm_year is None or years < 2:
        return Blocks(years, storm_count, np.arange(storm_count), by_year=False)
    count = max(math.ceil(years), int(storm_year.max(initial=0)) + 1)
    return Blocks(years, count, storm_year, by_year=True)


RETURN_PERIODS = (10, 50, 100)
_CURVE_POINTS = 80


def return_level(block_loss: Floats, counts: Floats, years: float, period: float) -> Floats:
    """For each row of `counts`, the loss reached once in `period` years. NaN beyond the catalogue's span."""
    if years < period:
        return np.full(len(counts), np.nan)
    order = np.argsort(-block_loss, kind="stable")
    larger = (counts[:, order].cumsum(axis=1) < _rank(years, period)).sum(axis=1)
    return np.append(block_loss[order], 0)[larger]


def exceedance_curve(block_loss: Floats, years: float) -> tuple[Floats, Floats]:
    """Return periods down to a year, and their losses. The rare end keeps every point."""
    last = max(math.floor(years), 1)
    marked = [_rank(years, period) for period in RETURN_PERIODS if period <= years]
    rank = np.unique([*np.geomspace(1, last, _CURVE_POINTS).round(), *marked]).astype(np.int64)
    falling = np.append(np.sort(block_loss)[::-1], 0)
    return years / rank, falling[np.minimum(rank - 1, len(block_loss))]


def _rank(years: float, period: float) -> int:
    return math.ceil(years / period)
