"""What each storm costs under a scheme, and what the scheme saves."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from windfirm.appraisal.blocks import Blocks, blocks_of
from windfirm.arrays import Floats, Ints
from windfirm.planning.economics import traffic_costs
from windfirm.planning.evaluation import PreparedStudy, evaluate_schemes
from windfirm.planning.outcome import Outcome
from windfirm.steps.calls import Runner
from windfirm.study.scheme import as_planted, scheme_cost
from windfirm.study.settings import EconomicsSettings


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
            robustness=outcome.by_storm.robustness,
            served_share=np.minimum(2 * outcome.by_storm.robustness, 1),
            recovery_efficiency=outcome.by_storm.recovery_efficiency,
            service_days_lost=outcome.by_storm.service_days_lost,
            delay_hours=outcome.by_storm.delay_days * prepared.traffic.intact_hours,
            lost_trips=outcome.by_storm.lost_trip_days * prepared.traffic.total_trips,
        )
        for scheme, outcome in zip([as_planted(prepared.study), *schemes], outcomes, strict=True)
    ]


def catalogue_blocks(prepared: PreparedStudy) -> Blocks:
    exposure = prepared.storms.exposure
    return blocks_of(exposure.years, exposure.storm_year, exposure.storm_count)
