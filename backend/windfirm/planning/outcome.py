"""The full model: from a scheme to what each storm does, in each draw of chance."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from windfirm.arrays import Floats, Ints
from windfirm.damage.closure import Keys, closure_chance, random_number
from windfirm.damage.pattern import blocking_trees, fallen_trees, tree_loss
from windfirm.kernels import kernel
from windfirm.planning.model import Model, numbered_draws
from windfirm.planning.objectives import cvar
from windfirm.recovery.access import hours_cut_off
from windfirm.recovery.repairs import Recoveries
from windfirm.steps.cancellation import checkpoint
from windfirm.traffic.reach import Reach, reach_scratch, served_share_of

_CONNECTED = 0.5  # the least performance at which all trips can be made
_LINK_DRAWS_AT_ONCE = 20_000_000


class Aftermath(NamedTuple):
    """Figures as in `Recoveries`, with a row for each draw or for each storm."""

    robustness: Floats
    recovery_efficiency: Floats
    service_days_lost: Floats
    lost_trip_days: Floats
    delay_days: Floats
    reopened_after_hours: Floats
    person_hours_cut_off: Floats
    closed_links: Floats


class Distribution(NamedTuple):
    """A figure over storms and chance together. Each storm weighs 1, which its draws share."""

    storm: Ints
    value: Floats
    weight: Floats

    def extended(self, storm: Ints, value: Floats, weight: Floats) -> "Distribution":
        return Distribution(
            np.append(self.storm, storm), np.append(self.value, value), np.append(self.weight, weight)
        )


@dataclass(frozen=True, eq=False)
class Outcome:
    loss: Floats  # [storm], an exact expectation like the next
    fallen_trees: Floats

    draws: Ints  # [storm]: how many rows of `by_draw` it has
    by_draw: Aftermath
    zone_hours: Floats  # [block of storms, zone]: the sum of the storms' mean hours cut off

    # Each draw's repairs, one draw after another.
    repaired_link: NDArray[np.int32]
    performance_during: NDArray[np.float32]  # just before that link reopens
    cut_off_during: NDArray[np.float32]  # the share of people, likewise

    connection_draws: Ints  # [storm]
    cut_draws: Ints  # [storm]: how many of those leave some trips impossible
    cut_served_share: Floats  # in each of those, one storm after another

    @cached_property
    def storm_of_draw(self) -> Ints:
        return np.repeat(np.arange(len(self.draws)), self.draws)

    @cached_property
    def draw_of_repair(self) -> Ints:
        return np.repeat(np.arange(len(self.storm_of_draw)), self.by_draw.closed_links.astype(np.int64))

    @cached_property
    def by_storm(self) -> Aftermath:
        """Means over each storm's draws."""
        return Aftermath(*(np.bincount(self.storm_of_draw, column) / self.draws for column in self.by_draw))

    @property
    def served_share(self) -> Distribution:
        """The share of trips that can be made before any repair."""
        cut, whole = self._cut, np.flatnonzero(self.cut_draws < self.connection_draws)
        weight = 1 - self.cut_draws[whole] / self.connection_draws[whole]
        return cut.extended(whole, np.ones(len(whole)), weight)

    @property
    def robustness(self) -> Distribution:
        """Where trips are lost it comes from the many cheap draws, and otherwise from the dear ones."""
        cut, whole = self._cut, self.by_draw.robustness >= _CONNECTED
        storm, value = self.storm_of_draw[whole], self.by_draw.robustness[whole]
        if not len(storm):
            served = self.served_share
            return served._replace(value=served.value / 2)
        weight = 1 / self.draws[storm]
        weight *= (len(self.draws) - cut.weight.sum()) / weight.sum()
        return cut._replace(value=cut.value / 2).extended(storm, value, weight)

    @property
    def _cut(self) -> Distribution:
        storm = np.repeat(np.arange(len(self.draws)), self.cut_draws)
        return Distribution(storm, self.cut_served_share, 1 / self.connection_draws[storm])

    def figures(self, alpha: float) -> dict[str, float]:
        """By their names in a result."""
        means, tail_size = self.by_storm, alpha * len(self.draws)
        return {
            "expected_loss": float(self.loss.mean()),
            "cvar_robustness": float(cvar(*self.robustness[1:], tail_size)),
            "worst_storms_served_share": float(cvar(*self.served_share[1:], tail_size)),
            "recovery_efficiency": float(means.recovery_efficiency.mean()),
            "service_days_lost": float(means.service_days_lost.mean()),
            "person_hours_cut_off": float(means.person_hours_cut_off.mean()),
        }

    def standard_errors(self, alpha: float) -> dict[str, float]:
        """Of `figures`, due to the draws alone: the storms are taken as given."""
        storms, tail_size = len(self.draws), alpha * len(self.draws)
        # To first order, CVaR errs as the mean shortfall below the value on its boundary does.
        cut, boundary = self._cut, _boundary(self.served_share, tail_size)
        shortfall = np.maximum(boundary - cut.value, 0)
        served_error = _error_of_total(cut.storm, shortfall, self.connection_draws) / tail_size
        robustness_error, boundary = served_error / 2, _boundary(self.robustness, tail_size)
        if boundary >= _CONNECTED:
            robustness_error = (
                self.error_of_total(np.maximum(boundary - self.by_draw.robustness, 0)) / tail_size
            )
        return {
            "expected_loss": 0.0,
            "cvar_robustness": robustness_error,
            "worst_storms_served_share": served_error,
            **{
                name: self.error_of_total(getattr(self.by_draw, name)) / storms
                for name in ("recovery_efficiency", "service_days_lost", "person_hours_cut_off")
            },
        }

    def error_of_total(self, by_draw: Floats) -> float:
        """The standard error of the sum of the storms' means."""
        # A windy storm with one draw shows no spread, so those with two stand for it.
        windy = self.connection_draws > 1
        single, several = (windy & (self.draws == 1)).sum(), (self.draws > 1).sum()
        scale = 1 + 2 * single / several if several else 1
        return _error_of_total(self.storm_of_draw, by_draw, self.draws) * math.sqrt(scale)


def _boundary(distribution: Distribution, tail_size: float) -> float:
    order = np.argsort(distribution.value)
    place = np.searchsorted(np.cumsum(distribution.weight[order]), tail_size * (1 - 1e-12))
    return float(distribution.value[order[min(int(place), len(order) - 1)]])


def _error_of_total(storm: Ints, values: Floats, draws: Ints) -> float:
    """Draws that are not listed count as 0."""
    mean, listed = (np.bincount(storm, each, len(draws)) for each in (values / draws[storm], None))
    squares = np.bincount(storm, (values - mean[storm]) ** 2, len(draws)) + (draws - listed) * mean**2
    return float(np.sqrt((squares / draws / np.maximum(draws - 1, 1)).sum()))


def outcome_of(model: Model, scheme: Ints, storms: Ints) -> Outcome:
    exposure, stand = model.exposure.select(storms), model.roadside.stand(scheme)
    mean_trees = model.links.summed(blocking_trees(exposure, stand))
    draws = model.draw_counts(storms, model.draws.recovery)
    storm, number = numbered_draws(draws)
    aftermath, recoveries, zone_hours = aftermath_of(
        model, model.drawn_hours(mean_trees[storm], storms[storm], number)
    )
    connection_draws = model.connection_counts(storms)
    served = _served_shares(model, closure_chance(mean_trees, model.settings), storms, connection_draws)
    return Outcome(
        loss=tree_loss(exposure, stand).sum(axis=1),
        fallen_trees=fallen_trees(exposure, stand).sum(axis=1),
        draws=draws,
        by_draw=aftermath,
        zone_hours=(zone_hours / draws[storm, None]).sum(axis=0, keepdims=True),
        repaired_link=recoveries.order.astype(np.int32),
        performance_during=_performance_during(recoveries),
        cut_off_during=_cut_off_during(recoveries, zone_hours, model.roads.access.people),
        connection_draws=connection_draws,
        cut_draws=np.bincount(numbered_draws(connection_draws)[0][served < 1], minlength=len(storms)),
        cut_served_share=served[served < 1],
    )


def aftermath_of(model: Model, hours: Floats) -> tuple[Aftermath, Recoveries, Floats]:
    """For each row of `hours[row, link]`: its figures, its repairs, and each zone's hours cut off."""
    access = model.roads.access
    recoveries = model.repairs(hours)
    closed_links = np.diff(recoveries.offsets)
    zone_hours = np.zeros((len(hours), len(access.zone_node)))
    zone_hours[closed_links > 0] = hours_cut_off(
        access, recoveries.opens_at(hours.shape[1])[closed_links > 0]
    )
    aftermath = Aftermath(
        robustness=recoveries.robustness,
        recovery_efficiency=recoveries.recovery_efficiency,
        service_days_lost=recoveries.service_days_lost,
        lost_trip_days=recoveries.lost_trip_days,
        delay_days=recoveries.delay_days,
        reopened_after_hours=recoveries.reopened_after_hours,
        person_hours_cut_off=(zone_hours * access.people).sum(axis=1),
        closed_links=closed_links.astype(np.float64),
    )
    return aftermath, recoveries, zone_hours


def joined(blocks: Sequence[Outcome]) -> Outcome:
    """One outcome from those of consecutive blocks of storms."""

    def column(parts: list[Any]) -> Any:
        if isinstance(parts[0], Aftermath):
            return Aftermath(*map(np.concatenate, zip(*parts, strict=True)))
        return np.concatenate(parts)

    return Outcome(*(column([getattr(block, field.name) for block in blocks]) for field in fields(Outcome)))


def _performance_during(recoveries: Recoveries) -> NDArray[np.float32]:
    closed_links = np.diff(recoveries.offsets)
    by_reopening = np.lexsort((recoveries.end_hour, numbered_draws(closed_links)[0]))
    during = np.empty(len(by_reopening), dtype=np.float32)
    during[by_reopening] = np.roll(recoveries.performance_after[by_reopening], 1)
    during[by_reopening[recoveries.offsets[:-1][closed_links > 0]]] = recoveries.robustness[closed_links > 0]
    return during


def _cut_off_during(recoveries: Recoveries, zone_hours: Floats, people: Floats) -> NDArray[np.float32]:
    row, share = numbered_draws(np.diff(recoveries.offsets))[0], people / max(people.sum(), 1e-9)
    during = np.zeros(len(row))
    for zone in np.flatnonzero(share):
        during += share[zone] * (zone_hours[row, zone] >= recoveries.end_hour)
    return during.astype(np.float32)


def _served_shares(model: Model, chance: Floats, storms: Ints, draws: Ints) -> Floats:
    """For each draw, one storm after another."""
    pieces = min(1 + draws.sum() * chance.shape[1] // _LINK_DRAWS_AT_ONCE, len(storms))
    shares = []
    for own in np.array_split(np.arange(len(storms)), pieces):
        checkpoint()
        shares.append(
            _draw_served_shares(model.traffic.reach, chance[own], model.keys[storms[own]], draws[own])
        )
    return np.concatenate(shares)


@kernel
def _draw_served_shares(reach: Reach, chance: Floats, keys: Keys, draws: Ints) -> Floats:
    """A link closes on the same random numbers as give it a closing count of trees."""
    shares, scratch, row = np.ones(draws.sum()), reach_scratch(reach), 0
    closed = np.empty(chance.shape[1], np.bool_)
    for storm in range(len(chance)):
        for draw in range(draws[storm]):
            count = 0
            for link in range(len(closed)):
                closed[link] = random_number(keys[storm], draw, link) > 1 - chance[storm, link]
                count += closed[link]
            if count:
                shares[row] = served_share_of(reach, closed, scratch)
            row += 1
    return shares
