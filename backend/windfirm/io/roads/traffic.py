"""Speeds and capacities: their units and periods, and what a road's class gives where it has none."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from windfirm.arrays import Bools, Floats
from windfirm.io.notes import note_assumed
from windfirm.io.roads.attributes import measured, positive
from windfirm.io.table import Table
from windfirm.io.towns import towns_within
from windfirm.network.classes import RoadClass
from windfirm.schemas.new_study import CapacityPeriod, SpeedUnit
from windfirm.study.geometry import MetreGrid

PEAK_HOURS_A_DAY = 10  # the busiest hour carries about a tenth of a day's traffic
# Where speed limits are posted in miles an hour, by ISO 3166.
_MPH_COUNTRIES = {
    *("US", "PR", "VI", "GU", "AS", "MP", "FM", "MH", "PW", "WS", "GB", "LR", "MM"),
    *("BS", "BZ", "KY", "VG", "AG", "AI", "DM", "GD", "KN", "LC", "MS", "TC", "VC"),
}
_FASTEST_MPH = 75
_COUNTRY_WITHIN_M = 100_000
_PERIODS: dict[CapacityPeriod, re.Pattern[str]] = {
    "hour": re.compile(r"hour|hora|vph|pcph|/\s*hr?\b|小[时時]", re.I),
    "day": re.compile(r"day|daily|diari|d[ií]a\b|vpd|/\s*d\b|[日天]", re.I),
}


@dataclass(frozen=True, eq=False)
class Capacities:
    each_way: Floats
    is_assumed: Bools
    period: CapacityPeriod


def speeds_kmh(table: Table, column: str, unit: SpeedUnit | None, plane: MetreGrid) -> Floats:
    """NaN where there is none. `unit` is that of numbers for which the file states none, if it is known."""
    speeds = measured(
        table, "speed_kmh", column, 1000, lambda bare: unit or _likely_unit(table.source, column, bare, plane)
    )
    return positive(table, "speed_kmh", speeds.round(2))


def _likely_unit(file: str, column: str, speeds: Floats, plane: MetreGrid) -> SpeedUnit:
    """Miles an hour where limits are posted so, if the numbers look like such limits."""
    towns = towns_within(plane.bounds(np.zeros((1, 2)), _COUNTRY_WITHIN_M))
    nearest = min(
        towns, key=lambda town: np.hypot(*plane.metres(np.array([town.lon, town.lat]))[0]), default=None
    )
    look_posted = np.mean(speeds <= _FASTEST_MPH) >= 0.99 and np.isin(speeds, range(0, 100, 5)).mean() >= 0.8
    in_mph = bool(nearest and nearest.country in _MPH_COUNTRIES and look_posted)
    unit, other = ("mph", "km/h") if in_mph else ("km/h", "mph")
    note_assumed(
        file,
        "unit",
        f"'{column}' states no unit, and was taken to be in {unit}{', as limits are posted there' * in_mph}.",
        f"“{column}”列未注明单位，按 {unit} 读取{'（当地限速以此为单位）' * in_mph}。",
        f"If it is in {other}, say so (--speed-unit {other}).",
        f"如单位为 {other}，请指定（--speed-unit {other}）。",
        [column],
    )
    return "mph" if in_mph else "km/h"


def capacities(
    table: Table,
    column: str,
    kinds: Sequence[RoadClass],
    lanes_each_way: Floats,
    period: CapacityPeriod | None,
) -> Capacities:
    """Given ones stay as they are. The others follow class and lanes, over the period of the given ones."""
    given = positive(table, "capacity", table.numbers("capacity", np.nan, least=0, most=1e12))
    usual_lanes = np.array([kind.lanes for kind in kinds])
    daily = np.array([kind.capacity for kind in kinds]) * np.nan_to_num(lanes_each_way / usual_lanes, nan=1)
    is_assumed = np.isnan(given)
    period = period or next((name for name, words in _PERIODS.items() if words.search(column)), None)
    if period is None and not is_assumed.all():
        is_hourly = np.nanmedian(given / daily) < PEAK_HOURS_A_DAY**-0.5
        period = "hour" if is_hourly else "day"
        _note_period(table.source, column, is_hourly)
    by_class = daily / PEAK_HOURS_A_DAY if period == "hour" else daily
    return Capacities(np.where(is_assumed, by_class, given), is_assumed, period or "day")


def _note_period(file: str, column: str, is_hourly: bool) -> None:
    period, local_period, other = ("an hour", "小时", "day") if is_hourly else ("a day", "日", "hour")
    note_assumed(
        file,
        "unit",
        f"'{column}' states no period. By its size it was taken to be vehicles {period}, as are the trips.",
        f"“{column}”列未注明时段，依其数值按每{local_period}车辆数读取，出行量也按同一时段计。",
        f"If that is wrong, say so (--capacity-period {other}).",
        f"如不正确，请指定（--capacity-period {other}）。",
        [column],
    )
