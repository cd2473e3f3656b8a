"""The one ranking of works: by what each returns for its cost. Lists and programmes all go by it."""

from dataclasses import dataclass

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.planning.attribution import hourly_costs, segment_benefits
from windfirm.planning.economics import annuity, discounted, early_annuity, present_benefit
from windfirm.planning.model import Model
from windfirm.planning.outcome import Outcome
from windfirm.study.scheme import KEEP, payments_by_year, without_replanting
from windfirm.study.settings import EconomicsSettings
from windfirm.study.study import Study


@dataclass(frozen=True, eq=False)
class Items:
    """Works, in the order of their segments."""

    payments: Floats  # [item, year of the horizon], undiscounted, if it begins at once
    benefit: Floats  # a year
    early_benefit: Floats  # a year, in the years that new trees take to establish

    def due(self, item: int, start: int) -> Floats:
        """[years from its start]. A repeat that would fall beyond the horizon is not made."""
        return self.payments[item, : max(self.payments.shape[1] - start, 1)]

    def present_cost(self, economics: EconomicsSettings) -> Floats:
        return discounted(self.payments, economics).sum(axis=1)

    def present_benefit(self, economics: EconomicsSettings) -> Floats:
        return present_benefit(self.benefit, self.early_benefit, economics)

    def best_first(self, economics: EconomicsSettings) -> Ints:
        """By the present value of their benefits over that of their costs. Free works lead."""
        cost = self.present_cost(economics)
        later, early = (each / np.where(cost > 0, cost, 1) for each in (self.benefit, self.early_benefit))
        returns = later * annuity(economics) + early * early_annuity(economics)
        return np.lexsort((-later * (cost > 0), -returns * (cost > 0), cost > 0))


def items_in(
    study: Study, model: Model, as_planted: Outcome, scheme: Ints, benefit: float, early_benefit: float
) -> Items:
    """A scheme's works, which share its yearly benefits by the full model."""
    hourly = hourly_costs(model, as_planted, study.settings.economics)
    at_once, early = without_replanting(study.works, scheme), np.zeros(len(scheme))
    early[at_once != KEEP] = segment_benefits(model, hourly, at_once, early_benefit)
    worked = scheme != KEEP
    return Items(
        payments_by_year(study, scheme)[worked],
        segment_benefits(model, hourly, scheme, benefit),
        early[worked],
    )
