"""Made-up outcomes of storms, for testing the appraisal without the model."""

import numpy as np

from windfirm.appraisal.impacts import Impacts, Losses, lowest_first
from windfirm.planning.outcome import Distribution


def impacts(loss, cost=0.0, robustness=1, delay_hours=0, lost_trips=0, before=None):
    """Storms that close nothing, except as given. While its trees are young, a scheme loses as `before`."""

    def column(value):
        return np.full(len(loss), value, dtype=float)

    def certain(value):
        return lowest_first(Distribution(np.arange(len(loss)), column(value), column(1)))

    losses = Losses(column(loss), column(delay_hours), column(lost_trips))
    return Impacts(
        cost=cost,
        payments=np.array([cost], dtype=float),
        uncharged_removal=0,
        losses=losses,
        losses_while_young=before.losses if before else losses,
        recovery_efficiency=column(1),
        service_days_lost=column(0),
        person_hours_cut_off=column(0),
        robustness=certain(robustness),
        served_share=certain(1),
    )
