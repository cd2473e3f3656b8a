"""Every curve in one form with two parameters: p = Φ((log wind - log median) / dispersion)."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from windfirm.arrays import Floats
from windfirm.study.beaufort import LEVEL_MIDDLE_MS, LEVELS, STORM_FORCE
from windfirm.study.species import Species

_LOG_WIND = np.log(LEVEL_MIDDLE_MS)
_USUAL_DISPERSION = 0.3
_ALMOST_NEVER = 1e-5  # what a probability of 0 is taken for, so that a survey can raise it


@dataclass(frozen=True, eq=False)
class Curves:
    """A curve given level by level has its own `log_wind`, chosen so that it keeps its shape."""

    log_wind: Floats  # [species, level]
    parameters: Floats  # [species, (log median, log dispersion)]

    @classmethod
    def of(cls, species: Species) -> "Curves":
        each = [
            _of_table(blowdown) if np.isnan(median) else (_LOG_WIND, np.log([median, dispersion]))
            for blowdown, median, dispersion in zip(
                species.blowdown, species.median_ms, species.dispersion, strict=True
            )
        ]
        return cls(*(np.array(column) for column in zip(*each, strict=True)))

    @property
    def probits(self) -> Floats:
        """[species, level]"""
        return (self.log_wind - self.parameters[:, :1]) * np.exp(-self.parameters[:, 1:])

    @property
    def probit_slopes(self) -> Floats:
        """[species, level, parameter]: the derivatives of `probits`."""
        probits = self.probits
        return -np.stack([np.exp(-self.parameters[:, 1:]) * np.ones_like(probits), probits], axis=-1)


def _of_table(blowdown: Floats) -> tuple[Floats, Floats]:
    """The parameters are those of the nearest lognormal curve."""
    inner = (blowdown > 0) & (blowdown < 1)
    least = min(_ALMOST_NEVER, blowdown[inner].min(initial=1), (1 - blowdown[inner]).min(initial=1))
    probits = ndtri(blowdown.clip(least, 1 - least))
    used = inner if inner.any() else np.greater_equal(LEVELS, STORM_FORCE)
    wind, height = _LOG_WIND[used], probits[used]
    slope = np.polyfit(wind, height, 1)[0] if len(wind) > 1 else 0
    dispersion = 1 / slope if slope > 0.5 else _USUAL_DISPERSION
    log_median = wind.mean() - dispersion * height.mean()
    log_wind = log_median + dispersion * probits
    log_wind = np.where(blowdown == 0, np.minimum(log_wind, _LOG_WIND), log_wind)
    log_wind = np.where(blowdown == 1, np.maximum(log_wind, _LOG_WIND), log_wind)
    return log_wind, np.array([log_median, np.log(dispersion)])
