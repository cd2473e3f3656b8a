"""Money: what lost traffic costs, and discounting. A year's benefit comes at the end of that year."""

import numpy as np

from windfirm.arrays import Floats
from windfirm.study.settings import EconomicsSettings
from windfirm.traffic.model import TrafficModel

# Benefits that equal the cost on paper must pay it back whatever the order of summing.
_ROUNDING_ALLOWANCE = 1 - 1e-12
_HOURS_A_DAY = 24


def traffic_costs(
    delay_hours: Floats, lost_trips: Floats, economics: EconomicsSettings
) -> tuple[Floats, Floats]:
    """Both in money, from counts made as if the study's trips were those of one day."""
    periods_a_day = _HOURS_A_DAY / economics.trip_period_hours
    return (
        delay_hours * periods_a_day * economics.value_of_time,
        lost_trips * periods_a_day * economics.value_per_trip,
    )


def traffic_loss(
    delay_days: Floats, lost_trip_days: Floats, traffic: TrafficModel, economics: EconomicsSettings
) -> Floats:
    """Delay and lost trips together in money, from the figures of `Recoveries`."""
    delay, lost_trips = traffic_costs(
        delay_days * traffic.intact_hours, lost_trip_days * traffic.total_trips, economics
    )
    return delay + lost_trips


def annuity(economics: EconomicsSettings, delay_years: int = 0) -> float:
    """The present value of 1 a year, from trees planted `delay_years` from now, up to the horizon."""
    return float(_present_values(economics, delay_years).sum())


def early_annuity(economics: EconomicsSettings, delay_years: int = 0) -> float:
    """The same for the years while those trees are young, in which only works that plant nothing help."""
    return annuity(economics.model_copy(update={"establishment_years": 0}), delay_years) - annuity(
        economics, delay_years
    )


def present_benefit(benefit_per_year: Floats, early_per_year: Floats, economics: EconomicsSettings) -> Floats:
    """`early_per_year` is the benefit of the scheme without its replanting."""
    return benefit_per_year * annuity(economics) + early_per_year * early_annuity(economics)


def discounted(payments: Floats, economics: EconomicsSettings) -> Floats:
    """Each of `payments[..., year]`, due so many years from now, at its value today."""
    return payments * (1.0 + economics.discount_rate) ** -np.arange(payments.shape[-1])


def payback_years(
    payments: Floats, benefit_per_year: Floats, early_per_year: Floats, economics: EconomicsSettings
) -> Floats:
    """The year from whose end discounted benefits always cover the payments so far; infinite if none.

    `payments[year]` is what is due at once and in each later year. Covering the first alone is not enough.
    """
    established = _present_values(economics)
    young = _present_values(economics.model_copy(update={"establishment_years": 0})) - established
    earned = np.outer(benefit_per_year, np.append(0, established.cumsum()))
    earned += np.outer(early_per_year, np.append(0, young.cumsum()))
    paid = discounted(np.pad(payments, (0, earned.shape[1] - len(payments))), economics).cumsum()
    stays_covered = np.logical_and.accumulate((earned >= paid * _ROUNDING_ALLOWANCE)[:, ::-1], axis=1)[
        :, ::-1
    ]
    return np.where(stays_covered[:, -1], stays_covered.argmax(axis=1), np.inf)


def assumed_keys(economics: EconomicsSettings) -> list[str]:
    """The settings that nobody has changed from their defaults."""
    defaults = EconomicsSettings()
    return [key for key, value in economics if value == getattr(defaults, key)]


def _present_values(economics: EconomicsSettings, delay_years: int = 0) -> Floats:
    year = np.arange(1, economics.horizon_years + 1)
    established = year > delay_years + economics.establishment_years
    return np.where(established, (1.0 + economics.discount_rate) ** -year, 0.0)
