"""The middle level: the order in which closed segments are repaired, and the recovery that follows."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.recovery.access import Access, people_cut_off_by_state
from windfirm.recovery.exact import best_orders
from windfirm.recovery.genetic import genetic_order
from windfirm.recovery.heuristic import curve_with_crews, fit_to_crews, greedy_order, people_first_order
from windfirm.recovery.polish import polish
from windfirm.recovery.subsets import all_performances, new_subsets
from windfirm.recovery.timetable import lay_out
from windfirm.steps.cancellation import checkpoint
from windfirm.study.settings import ModelSettings
from windfirm.traffic.model import TrafficModel
from windfirm.traffic.performance import performance

EXACT_UP_TO = 8
POLISHED_UP_TO = 16
_GAIN_PER_GAP, _MOST_GAIN = 100, 1e-3  # the local search passes over smaller gains in efficiency
_EXACT_ROWS_AT_ONCE = 256
_TIE_BREAK = 1e-9  # of orders that serve people alike, the one that loses the least service
_SEGMENTS_AT_FULL_PRECISION, _ROUGHEST_GAP = 200, 1e-3
_TOLERANCE_PER_GAP, _MOST_TOLERANCE = 20, 2e-4


@dataclass(frozen=True)
class Shortcuts:
    """What may be spared in ordering repairs and following their traffic. By default, nothing."""

    gap: float = 0.0  # of the equilibria during the repair, if that is rougher than the usual
    tolerance: float = 0.0  # of `follow_repairs`, likewise
    polished_from_hours: float = 0.0  # a storm with less repair in all keeps its greedy order
    greedy: bool = False  # every storm does, however few links it closes and however many crews there are


NO_SHORTCUTS = Shortcuts()


@dataclass(frozen=True, eq=False)
class Timetable:
    """One storm's repairs in the order in which they start, and its recovery curve."""

    segment: Ints
    crew: Ints  # from 0
    start_hour: Floats
    end_hour: Floats
    curve_hour: Floats  # 0, then each reopening
    curve_performance: Floats  # from that hour on


@dataclass(frozen=True, eq=False)
class Recoveries:
    """Figures for each storm, and all repairs: storm i has those from offsets[i] to offsets[i + 1]."""

    robustness: Floats
    served_share: Floats  # before any repair
    recovery_efficiency: Floats
    service_days_lost: Floats
    reopened_after_hours: Floats
    lost_trip_days: Floats  # Σ unserved share × days
    delay_days: Floats  # Σ (λ / intact λ - 1) × days, while all trips are served
    slowed_days: Floats  # the part of `service_days_lost` that falls while all trips are served

    offsets: Ints
    order: Ints  # segments
    crew: Ints
    start_hour: Floats
    end_hour: Floats
    performance_after: Floats

    def order_of(self, storm: int) -> Ints:
        return self.order[self.offsets[storm] : self.offsets[storm + 1]]

    def opens_at(self, link_count: int) -> Floats:
        """[storm, link]: the hour of its reopening; 0 where it stays open."""
        hours = np.zeros((len(self.robustness), link_count))
        hours[np.repeat(np.arange(len(hours)), np.diff(self.offsets)), self.order] = self.end_hour
        return hours

    def performance_during(self) -> Floats:
        """For each repair, the performance just before it ends."""
        counts = np.diff(self.offsets)
        by_reopening = np.lexsort((self.end_hour, np.repeat(np.arange(len(counts)), counts)))
        during = np.empty(len(by_reopening))
        during[by_reopening] = np.roll(self.performance_after[by_reopening], 1)
        during[by_reopening[self.offsets[:-1][counts > 0]]] = self.robustness[counts > 0]
        return during

    def with_storms(self, storms: Ints, other: "Recoveries") -> "Recoveries":
        """With `other` in the place of some storms, given in rising order. It repairs the same links."""
        is_replaced = np.isin(np.arange(len(self.robustness)), storms)
        repairs = np.repeat(is_replaced, np.diff(self.offsets))
        columns: dict[str, Any] = {"offsets": self.offsets}
        places = is_replaced
        for name in (field.name for field in fields(self)):
            if name == "offsets":
                places = repairs
            else:
                columns[name] = getattr(self, name).copy()
                columns[name][places] = getattr(other, name)
        return Recoveries(**columns)

    def timetable(self, storm: int) -> Timetable:
        own = slice(self.offsets[storm], self.offsets[storm + 1])
        turns = np.argsort(self.end_hour[own], kind="stable")
        return Timetable(
            segment=self.order[own],
            crew=self.crew[own],
            start_hour=self.start_hour[own],
            end_hour=self.end_hour[own],
            curve_hour=np.append(0.0, self.end_hour[own][turns]),
            curve_performance=np.append(self.robustness[storm], self.performance_after[own][turns]),
        )


def plan_repairs(
    traffic: TrafficModel,
    hours: Floats,
    settings: ModelSettings,
    access: Access | None = None,
    shortcuts: Shortcuts = NO_SHORTCUTS,
) -> Recoveries:
    """Plan each row of `hours[storm, link]`, in which 0 is an open link. Rows are independent.

    `access` is needed where the order is to serve person-hours.
    """
    for_people = access if settings.recovery_objective == "person_hours_cut_off" else None
    hours = np.ascontiguousarray(hours, dtype=np.float64)
    closed = hours > 0
    offsets = np.append(0, np.cumsum(closed.sum(axis=1)))
    order, before = np.empty(offsets[-1], dtype=np.int64), np.empty(offsets[-1])
    alike = defaultdict(list)
    for storm in np.flatnonzero(np.diff(offsets)).tolist():
        alike[closed[storm].tobytes()].append(storm)
    for storms in alike.values():
        for storm, (own_order, curve) in zip(
            storms, _plan_alike(traffic, hours[storms], settings, for_people, shortcuts), strict=True
        ):
            own = slice(offsets[storm], offsets[storm + 1])
            order[own], before[own] = own_order, curve[:-1]
    return sum_up(hours, order, before, offsets, settings.crews)


def _plan_alike(
    traffic: TrafficModel,
    hours: Floats,
    settings: ModelSettings,
    for_people: Access | None,
    shortcuts: Shortcuts,
) -> Iterator[tuple[Ints, Floats]]:
    """The order and the curve for each of some storms that close the same segments."""
    segments = np.flatnonzero(hours[0] > 0)
    crews, by_efficiency = settings.crews, settings.recovery_objective == "recovery_efficiency"
    if settings.repair_method == "genetic":
        yield from (genetic_order(traffic, row, crews, by_efficiency) for row in hours)
    elif len(segments) <= EXACT_UP_TO and not shortcuts.greedy:
        table = all_performances(traffic, new_subsets(traffic, segments))
        merit = table
        if for_people is not None:
            cut_off = people_cut_off_by_state(for_people, segments) / max(for_people.people.sum(), 1e-9)
            merit = 1 - cut_off - _TIE_BREAK * (1 - table)
        for first in range(0, len(hours), _EXACT_ROWS_AT_ONCE):
            checkpoint()
            own_hours = hours[first : first + _EXACT_ROWS_AT_ONCE].take(segments, axis=1)
            orders, curves = best_orders(merit, table, own_hours, crews, by_efficiency)
            yield from zip(segments[orders], curves, strict=True)
    else:
        rough = _roughened(traffic, shortcuts.gap)
        # A study that asks for finer equilibria also gets more of them along the curve.
        tolerance = max(min(_TOLERANCE_PER_GAP * rough.solver.gap, _MOST_TOLERANCE), shortcuts.tolerance)
        if for_people is None:
            found = _search(rough, hours, segments, crews, by_efficiency, tolerance, shortcuts)
        else:
            found = (people_first_order(rough, for_people, row, crews, tolerance) for row in hours)
        for order, curve in found:
            # Robustness is an objective, and keeps the study's gap.
            if rough.solver != traffic.solver and not shortcuts.greedy and curve[0] >= 0.5:
                curve[0] = performance(traffic, hours[:1] > 0)[0]
            yield order, curve


def _roughened(traffic: TrafficModel, least_gap: float) -> TrafficModel:
    """The last digits of a large network's equilibrium cost the most, and move a mean over time the least."""
    gap, size = traffic.solver.gap, len(traffic.segment_flow) / _SEGMENTS_AT_FULL_PRECISION
    rough_gap = max(gap, least_gap, min(gap * size**2, _ROUGHEST_GAP))
    return traffic._replace(solver=traffic.solver._replace(gap=rough_gap))


def _search(
    traffic: TrafficModel,
    hours: Floats,
    segments: Ints,
    crews: int,
    by_efficiency: bool,
    tolerance: float,
    shortcuts: Shortcuts,
) -> Iterator[tuple[Ints, Floats]]:
    subsets = None
    gain = min(_GAIN_PER_GAP * traffic.solver.gap, _MOST_GAIN)
    for row in hours:
        checkpoint()
        order, curve = greedy_order(traffic, row, tolerance)
        if shortcuts.greedy:
            curve = curve_with_crews(traffic, row, order, crews, tolerance)[0] if crews > 1 else curve
        elif len(segments) <= POLISHED_UP_TO and row.sum() >= shortcuts.polished_from_hours:
            subsets = subsets or new_subsets(traffic, segments)
            places = np.searchsorted(segments, order)
            places, curve = polish(traffic, subsets, row[segments], places, crews, by_efficiency, gain)
            order = segments[places]
        elif crews > 1:
            order, curve = fit_to_crews(traffic, row, order, curve, crews, by_efficiency, tolerance)
        yield order, curve


def sum_up(hours: Floats, order: Ints, before: Floats, offsets: Ints, crews: int) -> Recoveries:
    """`before` is the performance until each reopening, in the order of time."""
    start, end, crew, turns = lay_out(hours, order, offsets, crews)
    storm = np.repeat(np.arange(len(hours)), np.diff(offsets))
    hit = np.diff(offsets) > 0
    first, last = offsets[:-1][hit], offsets[1:][hit] - 1
    waits = np.diff(end[turns], prepend=0)
    waits[first] = end[turns[first]]
    after = np.empty_like(before)
    after[turns] = np.roll(before, -1)
    after[turns[last]] = 1
    robustness, period = np.ones(len(hours)), np.zeros(len(hours))
    robustness[hit], period[hit] = before[first], end[turns[last]]

    def days(rate: Floats) -> Floats:
        return np.bincount(storm, rate * waits, minlength=len(hours)) / 24

    return Recoveries(
        robustness=robustness,
        served_share=np.minimum(2 * robustness, 1),
        recovery_efficiency=1 - 24 * days(1 - before) / np.where(hit, period, 1),
        service_days_lost=days(1 - before),
        reopened_after_hours=period,
        lost_trip_days=days(np.maximum(1 - 2 * before, 0)),
        delay_days=days(1 / np.where(before > 0.5, 2 * before - 1, 1) - 1),
        slowed_days=days(np.where(before >= 0.5, 1 - before, 0)),
        offsets=offsets,
        order=order,
        crew=crew,
        start_hour=start,
        end_hour=end,
        performance_after=after,
    )
