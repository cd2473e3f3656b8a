"""The full model: from a scheme to what each storm does, in each draw of chance."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from windfirm.arrays import Floats, Ints
from windfirm.damage.closure import closure_chance
from windfirm.damage.pattern import blocking_trees, fallen_trees
from windfirm.damage.stand import Stand
from windfirm.planning.connection import served_shares
from windfirm.planning.model import Model, numbered_draws
from windfirm.planning.objectives import cvar
from windfirm.planning.settling import Settling, scaled_to_sample
from windfirm.recovery.access import hours_cut_off
from windfirm.recovery.repairs import Recoveries

_CONNECTED = 0.5  # the least performance at which all trips can be made
_BARELY_CONNECTED = 0.501


class Aftermath(NamedTuple):
    """Figures as in `Recoveries`, with a row for each draw or for each storm."""

    robustness: Floats
    recovery_efficiency: Floats
    service_days_lost: Floats
    lost_trip_days: Floats
    delay_days: Floats
    slowed_days: Floats
    reopened_after_hours: Floats
    person_hours_cut_off: Floats
    closed_links: Floats


class Delays(NamedTuple):
    """By draw, the figures that take an equilibrium. Each is 0 where there is no delay."""

    at_first: Floats  # 1 - robustness, if all trips can be made at once
    slowed_days: Floats
    delay_days: Floats

    @classmethod
    def of(cls, found: Aftermath | Recoveries) -> "Delays":
        at_first = np.where(found.robustness >= _CONNECTED, 1 - found.robustness, 0)
        return cls(at_first, found.slowed_days, found.delay_days)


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
    zone_cuts: Floats  # likewise, of their chances to cut it off
    guessed: Delays  # with no equilibrium, where traffic is settled on a sample alone
    misfit: Delays  # of that sample: the squares add up to the variance of the storms' total

    # Each draw's repairs, one draw after another.
    repaired_link: NDArray[np.int32]
    performance_during: NDArray[np.float32]  # just before that link reopens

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
            shortfall = np.maximum(boundary - self.by_draw.robustness, 0)
            robustness_error = self.error_of_total(shortfall, self.misfit.at_first) / tail_size
        misfits = {
            "recovery_efficiency": self.misfit.slowed_days / _days_of(self.by_draw),
            "service_days_lost": self.misfit.slowed_days,
            "person_hours_cut_off": np.zeros(0),
        }
        return {
            "expected_loss": 0.0,
            "cvar_robustness": robustness_error,
            "worst_storms_served_share": served_error,
            **{
                name: self.error_of_total(getattr(self.by_draw, name), misfit) / storms
                for name, misfit in misfits.items()
            },
        }

    def error_of_total(self, by_draw: Floats, misfit: Floats | float = 0.0) -> float:
        """The standard error of the sum of the storms' means."""
        # A windy storm with one draw shows no spread, so those with two stand for it.
        windy = self.connection_draws > 1
        single, several = (windy & (self.draws == 1)).sum(), (self.draws > 1).sum()
        scale = 1 + 2 * single / several if several else 1
        by_chance = _error_of_total(self.storm_of_draw, by_draw, self.draws) * math.sqrt(scale)
        return math.hypot(by_chance, math.sqrt(np.square(misfit).sum()))


def _days_of(by_draw: Aftermath) -> Floats:
    """The period of repair, or 1 where there is none."""
    return np.where(by_draw.closed_links > 0, by_draw.reopened_after_hours / 24, 1)


def _boundary(distribution: Distribution, tail_size: float) -> float:
    order = np.argsort(distribution.value)
    place = np.searchsorted(np.cumsum(distribution.weight[order]), tail_size * (1 - 1e-12))
    return float(distribution.value[order[min(int(place), len(order) - 1)]])


def _error_of_total(storm: Ints, values: Floats, draws: Ints) -> float:
    """Draws that are not listed count as 0."""
    mean, listed = (np.bincount(storm, each, len(draws)) for each in (values / draws[storm], None))
    squares = np.bincount(storm, (values - mean[storm]) ** 2, len(draws)) + (draws - listed) * mean**2
    return float(np.sqrt((squares / draws / np.maximum(draws - 1, 1)).sum()))


def outcome_of(model: Model, stand: Stand, storms: Ints) -> Outcome:
    """For a block of storms. It has no loss, and is not fit to report, until it is `joined`."""
    exposure = model.exposure.select(storms)
    mean_trees = model.links.summed(blocking_trees(exposure, stand))
    draws = model.draw_counts(storms, model.draws.recovery)
    storm, number = numbered_draws(draws)
    hours = model.drawn_hours(mean_trees[storm], storms[storm], number)
    if (settling := model.settling) is None:
        recoveries = guess = model.repairs(hours)
    else:
        guess = model.estimated_repairs(hours, settling.anchored[storms[storm]])
        settled = np.flatnonzero(number < settling.count[storms[storm]])
        recoveries = guess.with_storms(settled, model.repairs(hours[settled]))
    aftermath, zone_hours = aftermath_of(model, recoveries)
    connection_draws = model.connection_counts(storms)
    chance = closure_chance(mean_trees, model.settings)
    served = served_shares(model.traffic.reach, chance, model.keys[storms], connection_draws)
    return Outcome(
        loss=np.empty(0),
        fallen_trees=fallen_trees(exposure, stand).sum(axis=1),
        draws=draws,
        by_draw=aftermath,
        zone_hours=(zone_hours / draws[storm, None]).sum(axis=0, keepdims=True),
        zone_cuts=((zone_hours > 0) / draws[storm, None]).sum(axis=0, keepdims=True),
        guessed=Delays.of(guess),
        misfit=Delays(*np.zeros((len(Delays._fields), len(storm)))),
        repaired_link=recoveries.order.astype(np.int32),
        performance_during=recoveries.performance_during().astype(np.float32),
        connection_draws=connection_draws,
        cut_draws=np.bincount(numbered_draws(connection_draws)[0][served < 1], minlength=len(storms)),
        cut_served_share=served[served < 1],
    )


def aftermath_of(model: Model, recoveries: Recoveries) -> tuple[Aftermath, Floats]:
    """For each row of the recoveries: its figures, and each zone's hours cut off."""
    access = model.roads.access
    closed_links = np.diff(recoveries.offsets)
    zone_hours = np.zeros((len(closed_links), len(access.zone_node)))
    zone_hours[closed_links > 0] = hours_cut_off(
        access, recoveries.opens_at(len(access.ends))[closed_links > 0]
    )
    aftermath = Aftermath(
        robustness=recoveries.robustness,
        recovery_efficiency=recoveries.recovery_efficiency,
        service_days_lost=recoveries.service_days_lost,
        lost_trip_days=recoveries.lost_trip_days,
        delay_days=recoveries.delay_days,
        slowed_days=recoveries.slowed_days,
        reopened_after_hours=recoveries.reopened_after_hours,
        person_hours_cut_off=(zone_hours * access.people).sum(axis=1),
        closed_links=closed_links.astype(np.float64),
    )
    return aftermath, zone_hours


def joined(blocks: Sequence[Outcome], loss: Floats, settling: Settling | None) -> Outcome:
    """One outcome from those of consecutive blocks of storms."""

    def column(parts: list[Any]) -> Any:
        if isinstance(parts[0], Aftermath | Delays):
            return type(parts[0])(*map(np.concatenate, zip(*parts, strict=True)))
        return np.concatenate(parts)

    whole = Outcome(*(column([getattr(block, field.name) for block in blocks]) for field in fields(Outcome)))
    whole = replace(whole, loss=loss)
    return whole if settling is None else _scaled(whole, settling)


def _scaled(outcome: Outcome, settling: Settling) -> Outcome:
    """With the guesses at delay scaled to the draws on which traffic was settled."""
    (storm, number), by_draw = numbered_draws(outcome.draws), outcome.by_draw
    settled, found = number < settling.count[storm], Delays.of(by_draw)
    scaling = [
        scaled_to_sample(settling, storm, settled, 1 / outcome.draws[storm], *pair)
        for pair in zip(outcome.guessed, found, strict=True)
    ]
    factor, misfit = (Delays(*each) for each in zip(*scaling, strict=True))
    more_lost = (factor.slowed_days - 1) * found.slowed_days

    def slowed(performance: Any, by: Floats) -> Floats:
        return np.where(
            performance >= _CONNECTED, np.maximum(1 - by * (1 - performance), _BARELY_CONNECTED), performance
        )

    during = slowed(outcome.performance_during, factor.slowed_days[outcome.draw_of_repair])
    by_draw = by_draw._replace(
        robustness=np.where(settled, by_draw.robustness, slowed(by_draw.robustness, factor.at_first)),
        recovery_efficiency=by_draw.recovery_efficiency - more_lost / _days_of(by_draw),
        service_days_lost=by_draw.service_days_lost + more_lost,
        delay_days=factor.delay_days * found.delay_days,
        slowed_days=found.slowed_days + more_lost,
    )
    return replace(outcome, by_draw=by_draw, misfit=misfit, performance_during=during.astype(np.float32))
