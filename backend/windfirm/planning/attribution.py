"""What each segment's trees cost the agency and the traffic in a year.

Tree loss belongs to a segment. The traffic's loss belongs to all closed segments together, and is charged
to them as if the order of repairs stayed as it is: an hour of repair costs what the network loses in that
hour. That ranks segments with no equilibrium. Every total that is reported comes from the full model.
"""

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.damage.closure import mean_repair_hours
from windfirm.damage.pattern import tree_loss
from windfirm.planning.economics import traffic_loss
from windfirm.planning.model import Model, numbered_draws
from windfirm.planning.outcome import Outcome
from windfirm.study.scheme import KEEP
from windfirm.study.settings import EconomicsSettings


def hourly_costs(
    model: Model, baseline: Outcome, economics: EconomicsSettings, scheme: Ints | None = None
) -> Floats:
    """[storm, segment]: what the traffic loses for each hour of repair.

    `baseline` is the outcome of `scheme`, which by default is the roads as planted.
    """
    return np.vstack(
        [hourly_costs_in(model, baseline, economics, each, scheme) for each in model.storm_blocks]
    )


def hourly_costs_in(
    model: Model, baseline: Outcome, economics: EconomicsSettings, storms: Ints, scheme: Ints | None = None
) -> Floats:
    """The same for one of `Model.storm_blocks`."""

    def in_money(delay_days: Floats, lost_trip_days: Floats) -> Floats:
        return np.maximum(traffic_loss(delay_days, lost_trip_days, model.traffic, economics), 0)

    scheme = np.full(len(model.roadside.trees), KEEP) if scheme is None else scheme
    mean_trees = model.links.summed(model.blocking(scheme, storms))
    storm, number = numbered_draws(baseline.draws[storms])
    first = int(baseline.draws[: storms[0]].sum())
    draws = slice(first, first + len(storm))
    repairs = slice(*np.searchsorted(baseline.draw_of_repair, [draws.start, draws.stop]))
    hours = model.drawn_hours(mean_trees[storm], storms[storm], number)
    excess = 2 * baseline.performance_during[repairs].astype(np.float64) - 1
    rates = np.zeros_like(hours)
    rates[baseline.draw_of_repair[repairs] - first, baseline.repaired_link[repairs]] = in_money(
        1 / np.where(excess > 0, excess, 1) - 1, np.maximum(-excess, 0)
    )
    # Several crews overlap their hours, so each draw's charges are scaled to what it really costs.
    total = in_money(baseline.by_draw.delay_days[draws], baseline.by_draw.lost_trip_days[draws])
    charged = (rates * hours).sum(axis=1)
    rates *= np.divide(total, charged, out=np.zeros_like(total), where=charged > 0)[:, None]
    # What a link was charged in the storm's draws is spread over the hours that it takes on average.
    mean_hours = mean_repair_hours(mean_trees, model.settings)[storm]
    rates *= np.divide(hours, mean_hours, out=np.zeros_like(hours), where=hours > 0)
    by_storm = np.add.reduceat(rates, np.flatnonzero(number == 0)) / baseline.draws[storms, None]
    return by_storm.take(model.links.of_segment, axis=1)


def yearly_costs(model: Model, hourly: Floats, scheme: Ints) -> Floats:
    """[2, segment]: the tree loss and the traffic's loss a year under a scheme, given `hourly_costs`."""
    stand, costs = model.roadside.stand(scheme), np.zeros((2, len(scheme)))
    for storms in model.storm_blocks:
        costs[0] += tree_loss(model.exposure.select(storms), stand).sum(axis=0) / model.exposure.years
        costs[1] += traffic_costs_in(model, hourly[storms], storms, scheme)
    return costs


def traffic_costs_in(model: Model, hourly: Floats, storms: Ints, scheme: Ints) -> Floats:
    """[segment]: the part of some storms in the traffic's loss a year, given their rows of `hourly_costs`."""
    windy = model.windy[storms]
    return (model.mean_hours(scheme, storms[windy]) * hourly[windy]).sum(axis=0) / model.exposure.years


def segment_benefits(model: Model, hourly: Floats, scheme: Ints, benefit_per_year: float) -> Floats:
    """The full model's yearly benefit of a scheme, split among the segments that it works on."""
    saved = yearly_costs(model, hourly, np.full_like(scheme, KEEP)) - yearly_costs(model, hourly, scheme)
    trees, traffic = saved[:, scheme != KEEP]
    return trees + _share_out(benefit_per_year - trees.sum(), np.maximum(traffic, 0))


def _share_out(total: float, weights: Floats) -> Floats:
    """Evenly, if the weights are all zero."""
    weights = weights if weights.any() else np.ones_like(weights)
    return total * weights / (weights.sum() or 1)
