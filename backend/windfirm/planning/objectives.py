"""The objectives of the search, defined once for the full model, the surrogate and the sketch."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from windfirm.arrays import Floats
from windfirm.schemas.optimization import Mark
from windfirm.study.settings import ModelSettings, RecoveryObjective


@dataclass(frozen=True)
class Objective:
    figure: str  # its field in a result
    mark: Mark  # of the scheme that is best on it
    sign: int  # that makes less better
    # The figure by which balance is judged. Recovery efficiency can fall when a road is made safer.
    balanced_by: str | None = None


class Objectives(NamedTuple):
    """In the order of the columns of every table of objectives."""

    loss: Objective
    robustness: Objective
    recovery: Objective


LOSS, ROBUSTNESS, RECOVERY = map(Objectives._fields.index, ("loss", "robustness", "recovery"))
OBJECTIVE_COUNT = len(Objectives._fields)

_RECOVERY: dict[RecoveryObjective, Objective] = {
    "recovery_efficiency": Objective("recovery_efficiency", "quickest_recovery", -1, "service_days_lost"),
    "service_days_lost": Objective("service_days_lost", "quickest_recovery", 1),
    "person_hours_cut_off": Objective("person_hours_cut_off", "quickest_recovery", 1),
}


def objectives_of(settings: ModelSettings) -> Objectives:
    return Objectives(
        loss=Objective("expected_loss", "least_loss", 1),
        robustness=Objective("cvar_robustness", "most_robust", -1),
        recovery=_RECOVERY[settings.recovery_objective],
    )


def to_minimise(figures: Mapping[str, Floats | float], settings: ModelSettings) -> Floats:
    """[..., objective], signed so that less is better, from figures by name."""
    return np.stack([each.sign * np.asarray(figures[each.figure]) for each in objectives_of(settings)], -1)


def tail_weights(storm_count: int, alpha: float) -> Floats:
    """The weight of each storm, worst first, in a mean over the worst `alpha` of them."""
    tail_size = alpha * storm_count
    return np.clip(tail_size - np.arange(storm_count), 0, 1) / tail_size


def cvar(values: Floats, weights: Floats, tail_size: float) -> Floats:
    """The mean of the last axis's lowest values, up to a total weight. The last may count in part."""
    order = np.argsort(values, kind="stable")
    rising = weights[order]
    within = np.clip(tail_size - (np.cumsum(rising, axis=-1) - rising), 0, rising)
    return (np.take_along_axis(values, order, axis=-1) * (within / tail_size)).sum(axis=-1)
