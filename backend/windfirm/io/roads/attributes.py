"""The values in a road file's columns, in the model's units."""

import re
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.errors import InputError, Problem
from windfirm.io.cells import NO, NO_VALUE, YES
from windfirm.io.columns import Column, fold
from windfirm.io.layers.layer import Layer
from windfirm.io.table import Table
from windfirm.schemas.new_study import RoadField

_ROUNDS_TO_ZERO = 1e-6
_KM_A_MILE = 1.609344
_KM_A_UNIT = {"km": 1.0, "metres": 0.001, "miles": _KM_A_MILE, "feet": 0.0003048}
_UNIT_ENDINGS = {
    "km": "km|kilomet(er|re)s?|公里|千米",
    "metres": "m|met(er|re)s?|米",
    "miles": "mi|miles?|英里",
    "feet": "ft|foot|feet|英尺",
}
_FIRST_OF_LIST = re.compile(r"\[\s*['\"]?([^'\",\]]*).*\]")  # as OSMnx writes the values of merged ways
_SPEED = re.compile(r"(\d+\.?\d*)\s*(mph|km/?h|kph|公里/小时)?\s*([;|].*)?", re.I)
_ONWARD = YES | {"ft", "forward", "单行", "单向", "正向"}
_BACKWARD = {"-1", "tf", "reverse", "backward", "反向", "逆向"}
_BOTH_WAYS = NO | NO_VALUE | {"b", "both", "reversible", "alternating", "双行", "双向"}


def mapped_table(layer: Layer, mapping: Mapping[RoadField, str], features: list[int]) -> Table:
    """The chosen features, under the names of the fields."""
    rows = [[plain_text(layer.rows[at][column]) for column in mapping.values()] for at in features]
    if "speed_kmh" in mapping:
        at, column = list(mapping).index("speed_kmh"), fold(mapping["speed_kmh"])
        for row in rows:
            row[at] = _speed(row[at], "mph" in column, is_tag=column == "maxspeed")
    labels = [layer.place(at).removeprefix(f"{layer.name}, ") for at in features]
    return Table(layer.name, list(mapping), rows, [Column(field) for field in mapping], labels)


def raise_faults(table: Table, mapping: Mapping[RoadField, str]) -> None:
    """A column may only have been guessed, so each remedy also says how to do without it."""

    def with_way_out(problem: Problem) -> Problem:
        field = next((field for word in problem.cause.split() for field in mapping if field == word), None)
        if field is None:
            return problem
        way_out = f"Or leave out the column '{mapping[field]}' (--column {field}=)"
        return replace(problem, remedy=f"{problem.remedy}. {way_out}")

    try:
        table.raise_faults()
    except InputError as error:
        raise InputError(*map(with_way_out, error.problems)) from None


def plain_text(text: str) -> str:
    text = first[1] if (first := _FIRST_OF_LIST.fullmatch(text)) else text
    return "" if text.casefold() in ("nan", "none", "null", "(null)", "<null>") else text


def _speed(text: str, in_mph: bool, is_tag: bool) -> str:
    """OpenStreetMap's `maxspeed` may be a word, such as "signals", which says nothing of the speed."""
    if not (speed := _SPEED.fullmatch(text)):
        return "" if is_tag else text
    in_mph = speed[2].lower() == "mph" if speed[2] else in_mph
    return f"{float(speed[1]) * _KM_A_MILE:.2f}" if in_mph else speed[1]


def positive(table: Table, field: str, most: float) -> Floats:
    """NaN where there is no value. Files write 0 for that too, and no road is passed in no time."""
    values = table.numbers(field, np.nan, least=0, most=most)
    is_zero = values < _ROUNDS_TO_ZERO
    if zeros := int(is_zero.sum()):
        first = table.place(int(is_zero.argmax()))
        table.warnings.append(f"{first}: {field} is 0, which was read as unknown ({zeros} such in all).")
    return np.where(is_zero, np.nan, values)


def lengths_km(table: Table, column: str, drawn_km: Floats) -> Floats:
    """The given lengths, in the column's stated unit unless the lines belie it; else the drawn ones."""
    given = positive(table, "length_km", 1e9)
    comparable = ~np.isnan(given) & (drawn_km > 0)
    stated = next((u for u, ends in _UNIT_ENDINGS.items() if re.search(f"({ends})$", fold(column))), None)
    unit = stated or "km"
    if comparable.any() and column != "length_km":
        km_a_unit = np.median(drawn_km[comparable] / given[comparable])
        misfit = {name: abs(np.log(km / km_a_unit)) for name, km in _KM_A_UNIT.items()}
        if not stated or misfit[stated] > np.log(10):
            unit = min(misfit, key=lambda name: misfit[name] + 0.3 * (name == "miles"))
            if misfit[unit] > np.log(3):
                table.warnings.append(f"{table.source}: '{column}' does not fit the lines, and was not used.")
                return drawn_km
            if stated:
                note = f"lengths are declared in {stated}, but the lines show them to be in {unit}"
                table.warnings.append(f"{table.source}: {note}, and so they were read.")
    return np.where(np.isnan(given), drawn_km, given * _KM_A_UNIT[unit])


def directions(table: Table) -> Ints:
    """1 for one-way as drawn, -1 for one-way against that, 0 for both ways."""
    words = [text.casefold() for text in table.text("oneway")]
    if "b" in words:  # Geofabrik's shapefiles: both, forward, towards the start
        words = [{"f": "forward", "t": "backward"}.get(word, word) for word in words]
    for row, word in enumerate(words):
        if word not in _ONWARD and word not in _BACKWARD and word not in _BOTH_WAYS:
            table.fault(
                row, f"oneway is '{word[:40]}'", "Write yes, no, or -1 for against the line's direction"
            )
    return np.array([(word in _ONWARD) - (word in _BACKWARD) for word in words], dtype=np.int64)


def levels(table: Table) -> list[int]:
    """Any word but a no marks a bridge or a tunnel, since files name their kinds."""

    def marked(field: str) -> list[bool]:
        return [text.casefold() not in NO and text.casefold() not in NO_VALUE for text in table.text(field)]

    given = [int(text) if re.fullmatch(r"[+-]?[0-9]", text) else 0 for text in table.text("level")]
    marks = zip(given, marked("bridge"), marked("tunnel"), strict=True)
    return [level or bridge - tunnel for level, bridge, tunnel in marks]
