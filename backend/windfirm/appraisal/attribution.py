"""What each segment's trees cost the agency and the traffic in a year.

Tree loss belongs to a segment. The traffic's loss belongs to all closed segments together, and is charged
to them as if the order of repairs stayed as it is: an hour of repair costs what the network loses in that
hour. That ranks segments with no equilibrium. Every total that is reported comes from the full model.
"""

import numpy as np

from windfirm.appraisal.impacts import traffic_costs
from windfirm.arrays import Floats, Ints
from windfirm.damage.pattern import tree_loss
from windfirm.planning.model import Model
from windfirm.planning.outcome import Outcome
from windfirm.study.scheme import KEEP, trees_after
from windfirm.study.settings import EconomicsSettings


def hourly_costs(model: Model, baseline: Outcome, economics: EconomicsSettings) -> Floats:
    """[storm, segment]: what the traffic loses for each hour of repair, with the roads as planted."""

    def in_money(delay_days: Floats, lost_trip_days: Floats) -> Floats:
        delay, lost_trips = traffic_costs(
            delay_days * model.traffic.intact_hours, lost_trip_days * model.traffic.total_trips, economics
        )
        return np.maximum(delay + lost_trips, 0)

    storms = np.arange(model.exposure.storm_count)
    hours = model.repair_hours(np.full(len(model.trees), KEEP), storms)
    excess = 2 * baseline.performance_during.astype(np.float64) - 1
    rates = np.zeros_like(hours)
    rates[np.repeat(storms, baseline.closed_count), baseline.repaired_segment] = in_money(
        1 / np.where(excess > 0, excess, 1) - 1, np.maximum(-excess, 0)
    )
    # Several crews overlap their hours, so each storm's charges are scaled to what it really costs.
    charged, total = (rates * hours).sum(axis=1), in_money(baseline.delay_days, baseline.lost_trip_days)
    return rates * np.divide(total, charged, out=np.zeros_like(total), where=charged > 0)[:, None]


def yearly_costs(model: Model, hourly: Floats, scheme: Ints) -> Floats:
    """[2, segment]: the tree loss and the traffic's loss a year under a scheme, given `hourly_costs`."""
    trees = tree_loss(model.exposure, model.species, trees_after(model.trees, scheme))
    traffic = model.repair_hours(scheme, np.arange(len(hourly))) * hourly
    return np.stack([trees.sum(axis=0), traffic.sum(axis=0)]) / model.exposure.years


def segment_benefits(model: Model, hourly: Floats, scheme: Ints, benefit_per_year: float) -> Floats:
    """The full model's yearly benefit of a scheme, split among the segments that it replants."""
    saved = yearly_costs(model, hourly, np.full_like(scheme, KEEP)) - yearly_costs(model, hourly, scheme)
    trees, traffic = saved[:, scheme != KEEP]
    return trees + _share_out(benefit_per_year - trees.sum(), np.maximum(traffic, 0))


def _share_out(total: float, weights: Floats) -> Floats:
    """Evenly, if the weights are all zero."""
    weights = weights if weights.any() else np.ones_like(weights)
    return total * weights / (weights.sum() or 1)
