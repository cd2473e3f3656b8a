"""What each storm costs under a scheme, and what the scheme saves."""

from collections.abc import Sequence
from dataclasses import dataclass

from windfirm.appraisal.blocks import Blocks, blocks_of
from windfirm.arrays import Floats, Ints
from windfirm.planning.evaluation import PreparedStudy, evaluate_schemes
from windfirm.planning.outcome import Outcome
from windfirm.steps.calls import Runner
from windfirm.study.scheme import as_planted, scheme_cost
from windfirm.study.settings import EconomicsSettings

_HOURS_A_DAY = 24


@dataclass(frozen=True, eq=False)
class Impacts:
    """A scheme's cost, and the full model's figures for each storm."""

    cost: float
    loss: Floats
    robustness: Floats
    served_share: Floats
    recovery_efficiency: Floats
    service_days_lost: Floats
    # Both as if the study's trips were those of one day.
    delay_hours: Floats
    lost_trips: Floats


def avoided_costs(baseline: Impacts, scheme: Impacts, economics: EconomicsSettings) -> dict[str, Floats]:
    """For each storm, the money saved on trees, on delay, and on trips that could not be made."""
    delay, lost_trips = traffic_costs(
        baseline.delay_hours - scheme.delay_hours, baseline.lost_trips - scheme.lost_trips, economics
    )
    return {"loss": baseline.loss - scheme.loss, "delay": delay, "lost_trips": lost_trips}


def traffic_costs(
    delay_hours: Floats, lost_trips: Floats, economics: EconomicsSettings
) -> tuple[Floats, Floats]:
    """Both in money, from counts made as if the study's trips were those of one day."""
    periods_a_day = _HOURS_A_DAY / economics.trip_period_hours
    return (
        delay_hours * periods_a_day * economics.value_of_time,
        lost_trips * periods_a_day * economics.value_per_trip,
    )


def outcomes_of(
    runner: Runner, stage: str, prepared: PreparedStudy, schemes: Sequence[Ints]
) -> list[Outcome]:
    """For the roads as planted, then for each scheme."""
    return evaluate_schemes(runner, stage, prepared, [as_planted(prepared.study), *schemes])


def impacts_of(
    prepared: PreparedStudy, schemes: Sequence[Ints], outcomes: Sequence[Outcome]
) -> list[Impacts]:
    """In the order of `outcomes_of`."""
    return [
        Impacts(
            cost=scheme_cost(prepared.study, scheme),
            loss=outcome.loss,
            robustness=outcome.robustness,
            served_share=outcome.served_share,
            recovery_efficiency=outcome.recovery_efficiency,
            service_days_lost=outcome.service_days_lost,
            delay_hours=outcome.delay_days * prepared.traffic.intact_hours,
            lost_trips=outcome.lost_trip_days * prepared.traffic.total_trips,
        )
        for scheme, outcome in zip([as_planted(prepared.study), *schemes], outcomes, strict=True)
    ]


def catalogue_blocks(prepared: PreparedStudy) -> Blocks:
    exposure = prepared.storms.exposure
    return blocks_of(exposure.years, exposure.storm_year, exposure.storm_count)
