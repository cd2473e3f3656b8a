"""Discounting. A scheme is paid for at once; a year's benefit comes at the end of that year."""

import numpy as np

from windfirm.arrays import Floats
from windfirm.study.settings import EconomicsSettings

# Benefits that equal the cost on paper must pay it back whatever the order of summing.
_ROUNDING_ALLOWANCE = 1 - 1e-12


def annuity(economics: EconomicsSettings, delay_years: int = 0) -> float:
    """The present value of 1 a year, from trees planted `delay_years` from now, up to the horizon."""
    return float(_present_values(economics, delay_years).sum())


def net_present_value(cost: float, benefit_per_year: Floats, economics: EconomicsSettings) -> Floats:
    return benefit_per_year * annuity(economics) - cost


def benefit_cost_ratio(cost: float, benefit_per_year: Floats, economics: EconomicsSettings) -> Floats:
    """NaN where there is no cost."""
    return benefit_per_year * (annuity(economics) / cost if cost > 0 else np.nan)


def payback_years(cost: float, benefit_per_year: Floats, economics: EconomicsSettings) -> Floats:
    """The first year by whose end discounted benefits cover the cost; infinite if none within the horizon."""
    earned = np.outer(benefit_per_year, np.append(0, _present_values(economics).cumsum()))
    covered = earned >= cost * _ROUNDING_ALLOWANCE
    return np.where(covered.any(axis=1), covered.argmax(axis=1), np.inf)


def assumed_keys(economics: EconomicsSettings) -> list[str]:
    """The settings that nobody has changed from their defaults."""
    defaults = EconomicsSettings()
    return [key for key, value in economics if value == getattr(defaults, key)]


def _present_values(economics: EconomicsSettings, delay_years: int = 0) -> Floats:
    year = np.arange(1, economics.horizon_years + 1)
    established = year > delay_years + economics.establishment_years
    return np.where(established, (1.0 + economics.discount_rate) ** -year, 0.0)
