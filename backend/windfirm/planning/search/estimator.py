"""The objectives of a scheme on the sketch's storms, with no equilibrium."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.planning.choices import Choices, picked
from windfirm.planning.connection import served_shares
from windfirm.planning.model import Model
from windfirm.planning.objectives import tail_weights, to_minimise
from windfirm.planning.search.pivotal import rough_performance
from windfirm.planning.search.sketch import Sketch, of_picks
from windfirm.planning.search.surrogate import Surrogate, features_of, predicted_efficiency
from windfirm.recovery.access import hours_cut_off
from windfirm.recovery.repairs import Recoveries

_TAIL_LINK_DRAWS, _MOST_TAIL_DRAWS = 3_000_000, 4_000


@dataclass(frozen=True, eq=False)
class Recovery:
    """The recovery objective's shortfall as a mean per storm, and the rates that make it up."""

    sketch: Sketch
    link: Ints
    by_chance: bool
    repairs: Recoveries
    shortfall: float
    rate: Floats  # [repair]: how much one more hour of it would add to the shortfall

    @property
    def slopes(self) -> Floats:
        """[segment, choice]: its part in the shortfall, if the order of repairs stays as it is."""
        counts = np.diff(self.repairs.offsets)
        cells = np.repeat(np.arange(len(counts)), counts), self.repairs.order
        rate, closed = np.zeros((2, len(counts), self.link.max() + 1))
        rate[cells], closed[cells] = self.rate, 1
        if self.by_chance:
            # A link that happened to stay open is taken to stand out as it did in the other storms.
            usual = np.abs(rate).sum(axis=1, keepdims=True) / np.maximum(counts, 1)[:, None]
            standing = rate.sum(axis=0) / np.maximum((usual * closed).sum(axis=0), 1e-300)
            rate += (1 - closed) * usual * standing
        return np.einsum("sce,se->ec", self.sketch.hours, rate[:, self.link].astype(np.float32)).astype(float)


@dataclass(frozen=True, eq=False)
class AsPlanted:
    robustness: float
    recovery_slopes: Floats


@dataclass(frozen=True, eq=False)
class Estimator:
    model: Model
    choices: Choices
    sketch: Sketch
    surrogate: Surrogate | None  # without one, the guess at delay stands as it is

    @cached_property
    def as_planted(self) -> AsPlanted:
        nothing = np.zeros_like(self.sketch.firmest)
        return AsPlanted(self.robustness(nothing), self.recovery(nothing).slopes)

    def objectives(self, schemes: Ints) -> Floats:
        """[scheme, objective]"""
        settings = self.model.settings
        shortfall = np.array([self.recovery(picks).shortfall for picks in schemes])
        by_efficiency = settings.recovery_objective == "recovery_efficiency"
        figures = {
            "expected_loss": picked(self.sketch.loss, schemes).sum(axis=1),
            "cvar_robustness": np.array([self.robustness(picks) for picks in schemes]),
            settings.recovery_objective: 1 - shortfall if by_efficiency else shortfall,
        }
        return to_minimise(figures, settings)

    def robustness(self, picks: Ints) -> float:
        model, sketch, traffic = self.model, self.sketch, self.model.traffic
        chance = -np.expm1(model.links.summed(np.log(of_picks(sketch.stays_open, picks) + 1e-300)))
        in_all = min(_TAIL_LINK_DRAWS // model.links.count, _MOST_TAIL_DRAWS)
        each = max(in_all // len(chance), 1) if model.settings.closure == "chance" else 1
        served = served_shares(
            traffic.reach, chance, model.keys[sketch.tail_storms], np.full(len(chance), each)
        )
        closed_flow = np.repeat((chance * traffic.segment_flow).sum(axis=1) / traffic.total_trips, each)
        performance, whole = served / 2, served == 1
        performance[whole] = [rough_performance(1.0, flow) for flow in closed_flow[whole]]
        performance.sort()
        return float((performance * tail_weights(len(performance), sketch.tail_share)).sum())

    def recovery(self, picks: Ints) -> Recovery:
        model, sketch, objective = self.model, self.sketch, self.model.settings.recovery_objective
        hours = model.drawn_hours(model.links.summed(of_picks(sketch.blocking, picks)), sketch.storms)
        repairs = model.estimated_repairs(hours)
        storm = np.repeat(np.arange(len(hours)), np.diff(repairs.offsets))
        if objective == "person_hours_cut_off":
            shortfall, rate = _people_cut_off(model, repairs, storm)
        else:
            shortfall, rate = self._service_lost(repairs, storm)
            period = np.maximum(repairs.reopened_after_hours, 1e-9)
            if objective == "recovery_efficiency":
                rate = (rate - shortfall[storm]) / period[storm]
            else:
                shortfall, rate = shortfall * period / 24, rate / 24
        mean, by_chance = float((shortfall * sketch.storm_weight).sum()), model.settings.closure == "chance"
        rate *= sketch.storm_weight[storm] / model.settings.crews
        return Recovery(sketch, model.links.of_segment, by_chance, repairs, mean, rate)

    def _service_lost(self, repairs: Recoveries, storm: Ints) -> tuple[Floats, Floats]:
        """As a share: over each storm's period, and during each repair."""
        shortfall, rate = 1 - repairs.recovery_efficiency, 1 - repairs.performance_during()
        if self.surrogate is None:
            return shortfall, rate
        predicted = 1 - predicted_efficiency(self.surrogate, features_of(self.model.traffic, repairs))
        slowed = 24 * repairs.slowed_days / np.maximum(repairs.reopened_after_hours, 1e-9)
        factor = np.maximum(1 + (predicted - shortfall) / np.maximum(slowed, 1e-9), 0)
        rate = np.where(rate > 0.5, rate, np.minimum(rate * factor[storm], 0.5))
        return np.where(np.diff(repairs.offsets) > 0, predicted, 0), rate


def _people_cut_off(model: Model, repairs: Recoveries, storm: Ints) -> tuple[Floats, Floats]:
    """Person-hours in each storm, and people during each repair."""
    access = model.roads.access
    zone_hours, during = hours_cut_off(access, repairs.opens_at(len(access.ends))), np.zeros(len(storm))
    for zone in np.flatnonzero(access.people):
        during += access.people[zone] * (zone_hours[storm, zone] >= repairs.end_hour)
    return (zone_hours * access.people).sum(axis=1), during
