"""The full model: from a scheme to what each storm does."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from windfirm.arrays import Floats, Ints
from windfirm.damage.pattern import fallen_trees, repair_hours, tree_loss
from windfirm.planning.choices import Choices, picked
from windfirm.planning.model import Model, hours_by_choice, loss_by_choice
from windfirm.planning.objectives import to_minimise
from windfirm.recovery.repairs import plan_repairs
from windfirm.study.scheme import trees_after
from windfirm.study.settings import ModelSettings


@dataclass(frozen=True, eq=False)
class Outcome:
    """Figures by storm, as in `Recoveries`, and every storm's repairs one after another."""

    loss: Floats
    fallen_trees: Floats
    robustness: Floats
    served_share: Floats
    recovery_efficiency: Floats
    service_days_lost: Floats
    lost_trip_days: Floats
    delay_days: Floats
    reopened_after_hours: Floats
    closed_count: Ints

    repaired_segment: NDArray[np.int32]
    performance_during: NDArray[np.float32]  # just before that segment reopens

    @cached_property
    def _repairs_end(self) -> Ints:
        return np.cumsum(self.closed_count)

    def repairs_of(self, storm: int) -> slice:
        return slice(self._repairs_end[storm] - self.closed_count[storm], self._repairs_end[storm])

    def objectives(self, settings: ModelSettings) -> Floats:
        return to_minimise(
            self.loss, self.robustness, self.recovery_efficiency, self.service_days_lost, settings
        )


def outcome_of(model: Model, scheme: Ints, storms: Ints) -> Outcome:
    exposure, trees = model.exposure.select(storms), trees_after(model.trees, scheme)
    fallen = fallen_trees(exposure, model.species, trees)
    recoveries = plan_repairs(model.traffic, repair_hours(fallen, model.settings), model.settings)
    closed_count = np.diff(recoveries.offsets)
    by_reopening = np.lexsort((recoveries.end_hour, np.repeat(np.arange(len(storms)), closed_count)))
    during = np.empty(len(by_reopening), dtype=np.float32)
    during[by_reopening] = np.roll(recoveries.performance_after[by_reopening], 1)
    during[by_reopening[recoveries.offsets[:-1][closed_count > 0]]] = recoveries.robustness[closed_count > 0]
    return Outcome(
        loss=tree_loss(exposure, model.species, trees).sum(axis=1),
        fallen_trees=fallen.sum(axis=1),
        robustness=recoveries.robustness,
        served_share=recoveries.served_share,
        recovery_efficiency=recoveries.recovery_efficiency,
        service_days_lost=recoveries.service_days_lost,
        lost_trip_days=recoveries.lost_trip_days,
        delay_days=recoveries.delay_days,
        reopened_after_hours=recoveries.reopened_after_hours,
        closed_count=closed_count,
        repaired_segment=recoveries.order.astype(np.int32),
        performance_during=during,
    )


def joined(blocks: Sequence[Outcome]) -> Outcome:
    """One outcome from those of consecutive blocks of storms."""
    return Outcome(
        *(np.concatenate([getattr(block, field.name) for block in blocks]) for field in fields(Outcome))
    )


def objectives_in_bulk(model: Model, choices: Choices, schemes: Ints) -> Floats:
    """[scheme, 3] by the full model, for many schemes of a small study: alike patterns share their work."""
    by_choice = hours_by_choice(model, choices, np.arange(model.exposure.storm_count))
    hours = picked(by_choice, schemes).transpose(0, 2, 1).reshape(-1, len(choices.trees))
    patterns, which = np.unique(hours, axis=0, return_inverse=True)
    which = which.reshape(len(schemes), -1)
    recoveries = plan_repairs(model.traffic, patterns, model.settings)
    return to_minimise(
        picked(loss_by_choice(model, choices), schemes).sum(axis=1, keepdims=True),
        recoveries.robustness[which],
        recoveries.recovery_efficiency[which],
        recoveries.service_days_lost[which],
        model.settings,
    )
