"""The geometry of line charts. The template draws it."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from windfirm.arrays import Floats

WIDTH, HEIGHT = 680, 230
LEFT, RIGHT, TOP, BOTTOM = 64, 660, 12, 190

Line = tuple[Sequence[float], Sequence[float]]


@dataclass(frozen=True)
class Chart:
    paths: list[str]
    x_ticks: list[tuple[float, str]]  # position and label
    y_ticks: list[tuple[float, str]]
    rule_x: float | None


def line_chart(
    lines: Sequence[Line],
    x_label: Callable[[float], str],
    y_label: Callable[[float], str],
    log_x: bool = False,
    rule_at: float | None = None,
) -> Chart:
    """Both axes take in 0, unless x is logarithmic. `rule_at` marks a value of x."""
    xs, ys = ([value for line in lines for value in line[axis]] for axis in (0, 1))
    x_ticks, y_ticks = _log_ticks(xs) if log_x else round_ticks(xs), round_ticks(ys)
    scale = np.log if log_x else np.asarray

    def across(x: Sequence[float]) -> Floats:
        return np.interp(scale(x), scale([x_ticks[0], x_ticks[-1]]), (LEFT, RIGHT)).round(1)

    def down(y: Sequence[float]) -> Floats:
        return np.interp(y, (y_ticks[0], y_ticks[-1]), (BOTTOM, TOP)).round(1)

    return Chart(
        paths=[svg_path(zip(across(x), down(y), strict=True)) for x, y in lines],
        x_ticks=list(zip(across(x_ticks).tolist(), map(x_label, x_ticks), strict=True)),
        y_ticks=list(zip(down(y_ticks).tolist(), map(y_label, y_ticks), strict=True)),
        rule_x=float(across([rule_at])[0]) if rule_at else None,
    )


def steps(x: Sequence[float], y: Sequence[float]) -> Line:
    """Each y holds until the next x."""
    return np.repeat(x, 2)[1:].tolist(), np.repeat(y, 2)[:-1].tolist()


def svg_path(points: Iterable[Sequence[float]]) -> str:
    text = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
    return f"M{text}" if text else ""


def round_step(least: float) -> float:
    """The first of 1, 2, 5, 10… times a power of ten that is at least this."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * digit for digit in (1, 2, 5, 10) if power * digit >= least)


def round_ticks(values: Sequence[float]) -> list[float]:
    low, high = min([0, *values]), max([0, *values])
    step = round_step((high - low) / 6) if high > low else 1
    first = math.floor(low / step)
    return [step * count for count in range(first, max(math.ceil(high / step), first + 1) + 1)]


def _round_down(value: float) -> float:
    power = 10.0 ** math.floor(math.log10(value))
    return next((power * digit for digit in (5, 2) if power * digit <= value), power)


def _log_ticks(values: Sequence[float]) -> list[float]:
    ticks = [_round_down(min(values, default=1))]
    while len(ticks) < 2 or ticks[-1] < max(values, default=1):
        ticks.append(round_step(ticks[-1] * 1.01))
    return ticks
