"""What each storm costs under a scheme, and what the scheme saves."""

from dataclasses import dataclass

import numpy as np

from windfirm.appraisal.blocks import Blocks, blocks_of
from windfirm.arrays import Floats, Ints
from windfirm.planning.economics import traffic_costs
from windfirm.planning.evaluation import PreparedStudy
from windfirm.planning.outcome import Distribution, Outcome
from windfirm.planning.valuation import Evaluated
from windfirm.study.scheme import (
    payments_by_year,
    planted_species,
    scheme_cost,
)
from windfirm.study.settings import EconomicsSettings
from windfirm.study.study import Study
from windfirm.study.works import NO_SPECIES


@dataclass(frozen=True, eq=False)
class Losses:
    """By storm. Traffic is counted as if the study's trips were those of one day."""

    trees: Floats  # in money
    delay_hours: Floats
    lost_trips: Floats


@dataclass(frozen=True, eq=False)
class Impacts:
    """A scheme's costs, and the full model's figures for each storm."""

    cost: float  # over the works' whole life
    payments: Floats  # [year], undiscounted
    uncharged_removal: float
    losses: Losses
    losses_while_young: Losses
    recovery_efficiency: Floats
    service_days_lost: Floats
    person_hours_cut_off: Floats
    # Over storms and chance together, the lowest values first.
    robustness: Distribution
    served_share: Distribution


def avoided_costs(before: Losses, after: Losses, economics: EconomicsSettings) -> dict[str, Floats]:
    """For each storm, the money saved on trees, on delay, and on trips that could not be made."""
    delay, lost_trips = traffic_costs(
        before.delay_hours - after.delay_hours, before.lost_trips - after.lost_trips, economics
    )
    return {"loss": before.trees - after.trees, "delay": delay, "lost_trips": lost_trips}


def impacts_of(prepared: PreparedStudy, found: Evaluated) -> Impacts:
    study, means = prepared.study, found.outcome.by_storm
    # No resample of the catalogue reaches further up the distribution than this, in storms.
    within_reach = 3 * max(study.settings.model.alpha * len(found.outcome.loss), 1) + 50
    return Impacts(
        cost=scheme_cost(study, found.scheme),
        payments=payments_by_year(study, found.scheme).sum(axis=0),
        uncharged_removal=uncharged_removal(study, found.scheme),
        losses=_losses(prepared, found.outcome),
        losses_while_young=_losses(prepared, found.while_young),
        recovery_efficiency=means.recovery_efficiency,
        service_days_lost=means.service_days_lost,
        person_hours_cut_off=means.person_hours_cut_off,
        robustness=lowest_first(found.outcome.robustness, within_reach),
        served_share=lowest_first(found.outcome.served_share, within_reach),
    )


def uncharged_removal(study: Study, scheme: Ints) -> float:
    if study.settings.model.charge_removal:
        return 0
    replanted = planted_species(study.works, scheme) != NO_SPECIES
    return float((study.trees[replanted] * study.species.removal_fee).sum())


def lowest_first(distribution: Distribution, most_weight: float = np.inf) -> Distribution:
    order = np.argsort(distribution.value, kind="stable")
    kept = order[: np.searchsorted(distribution.weight[order].cumsum(), most_weight) + 1]
    return Distribution(distribution.storm[kept], distribution.value[kept], distribution.weight[kept])


def catalogue_blocks(prepared: PreparedStudy) -> Blocks:
    exposure = prepared.storms.exposure
    return blocks_of(exposure.years, exposure.storm_year, exposure.storm_count)


def _losses(prepared: PreparedStudy, outcome: Outcome) -> Losses:
    traffic, means = prepared.traffic, outcome.by_storm
    return Losses(
        outcome.loss, means.delay_days * traffic.intact_hours, means.lost_trip_days * traffic.total_trips
    )
