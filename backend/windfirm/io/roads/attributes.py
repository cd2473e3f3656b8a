"""The values in a road file's columns, in the model's units."""

import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from windfirm.arrays import Bools, Floats
from windfirm.errors import InputError, Problem
from windfirm.io.cells import NO, NO_VALUE, cell_text
from windfirm.io.columns import Column, fold, stated_unit
from windfirm.io.layers.layer import Layer
from windfirm.io.notes import note_assumed, note_unit
from windfirm.io.roads.road_file import column_of_way_back
from windfirm.io.table import Table
from windfirm.io.units import unit_named
from windfirm.schemas.new_study import RoadField

_ROUNDS_TO_ZERO = 1e-6
_UNITS = {"speed_kmh": "km/h", "length_km": "km", "width_m": "m", "setback_m": "m"}
_LENGTH_UNITS = {"km": "km", "m": "metres", "mi": "miles", "ft": "feet"}
_FIRST_OF_LIST = re.compile(r"\[\s*['\"]?([^'\",\]]*).*\]")  # as OSMnx writes the values of merged ways
_TAG_NUMBER = re.compile(r"\d+\.?\d*\s*(mph|km/?h|kph|knots|公里/小时)?", re.I)
_NOT_CARS = {
    *("no", "private", "agricultural", "forestry", "military", "emergency", "psv", "bus", "transit", "rail"),
    *("walk", "ped", "pedestrian", "bike", "bicycle"),
}
_MODES_NOT_CARS = set("wbtp")  # AequilibraE's letters for walking, bicycles and transit


def plain_text(text: str) -> str:
    text = first[1] if (first := _FIRST_OF_LIST.fullmatch(text)) else text
    return "" if text.casefold() in ("nan", "none", "null", "(null)", "<null>") else text


def texts_of(layer: Layer, column: str | None) -> list[str]:
    """Of every feature. Empty where there is no such column."""
    return [plain_text(row[column]) if column else "" for row in layer.rows]


def mapped_table(
    layer: Layer, mapping: Mapping[RoadField, str], features: list[int], ways: Sequence[int]
) -> Table:
    """The chosen features, under the names of the fields. `ways` are their directions."""
    cells = [_cells(layer, field, column, features, ways) for field, column in mapping.items()]
    # Not the fields' own names, which end in a unit that the file may not state.
    header = [f"{field} as given" for field in mapping]
    columns = [
        Column(field, (title,), unit=_UNITS.get(field, ""))
        for field, title in zip(mapping, header, strict=True)
    ]
    rows = [[column[row] for column in cells] for row in range(len(features))]
    labels = [layer.place(at).removeprefix(f"{layer.name}, ") for at in features]
    return Table(layer.name, header, rows, columns, labels)


def _cells(
    layer: Layer, field: RoadField, column: str, features: list[int], ways: Sequence[int]
) -> list[str]:
    texts = [plain_text(layer.rows[at][column]) for at in features]
    if field not in ("speed_kmh", "lanes", "capacity"):
        return texts
    if back := column_of_way_back(layer, column):
        backs = [plain_text(layer.rows[at][back]) for at in features]
        if any(not way and one != other for one, other, way in zip(texts, backs, ways, strict=True)):
            text = f"A two-way link whose '{column}' and '{back}' differ has their mean both ways."
            local_text = f"“{column}”与“{back}”不同的双向路段，两个方向均取平均值。"
            note_assumed(layer.name, "direction", text, local_text, columns=[column, back])
        texts = list(map(_for_way, texts, backs, ways))
    texts = [re.sub(r"\s*[;|].*", "", text) for text in texts]
    # OpenStreetMap's tags may be words, such as "signals", that give no number.
    is_tag = fold(column) in ("maxspeed", "lanes")
    return [text if _TAG_NUMBER.fullmatch(text) else "" for text in texts] if is_tag else texts


def _for_way(onward: str, back: str, way: int) -> str:
    with suppress(ValueError):
        if not way and float(onward) and float(back):
            return cell_text((float(onward) + float(back)) / 2)
    return back or onward if way < 0 else onward or back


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


def measured(
    table: Table, field: str, column: str, most: float, likely_unit: Callable[[Floats], str]
) -> Floats:
    """In the field's unit, from that of each cell or of the header, or else from the likely one."""
    amounts, own = table.amounts(field), unit_named(_UNITS[field])
    unit = stated_unit(column, Column(field, unit=own.name))
    bare = amounts.values[amounts.lack_unit & (amounts.values > 0)]
    if unit is None and len(bare):
        unit = unit_named(likely_unit(bare))
    return _within(table, field, amounts.converted(own, unit), most)


def metres(table: Table, field: str, column: str, most: float) -> Floats:
    def noted_metres(_: Floats) -> str:
        note_unit(table.source, column, "m", otherwise="ft")
        return "m"

    return measured(table, field, column, most, noted_metres)


def _within(table: Table, field: str, values: Floats, most: float) -> Floats:
    wrong = (values < 0) | (values > most)
    remedy = "Correct the value"
    table.fault_rows(
        wrong, lambda row: (f"{field} is {values[row]:g}, but must be from 0 to {most:g}", remedy)
    )
    return np.where(wrong, np.nan, values)


def positive(table: Table, field: str, values: Floats) -> Floats:
    """NaN where there is no value. Files write 0 for that too, and no road is passed in no time."""
    is_zero = values < _ROUNDS_TO_ZERO
    if zeros := int(is_zero.sum()):
        first = table.place(int(is_zero.argmax()))
        table.warnings.append(f"{first}: {field} is 0, which was read as unknown ({zeros} such in all).")
    return np.where(is_zero, np.nan, values)


def lengths_km(table: Table, column: str, drawn_km: Floats) -> Floats:
    """The given lengths, in the column's stated unit unless the lines belie it; else the drawn ones."""
    amounts, km = table.amounts("length_km"), unit_named("km")
    given = positive(table, "length_km", _within(table, "length_km", amounts.values, 1e9))
    comparable = amounts.lack_unit & ~np.isnan(given) & (drawn_km > 0)
    unit = stated = stated_unit(column, Column("length_km", unit="km"))
    if comparable.any() and column != "length_km":
        km_a_unit = np.median(drawn_km[comparable] / given[comparable])

        def misfit(name: str) -> float:
            return abs(np.log(unit_named(name).convert(1.0, km) / km_a_unit))

        if not stated or misfit(stated.name) > np.log(10):
            unit = unit_named(min(_LENGTH_UNITS, key=lambda name: misfit(name) + 0.3 * (name == "mi")))
            if misfit(unit.name) > np.log(3):
                table.warnings.append(f"{table.source}: '{column}' does not fit the lines, and was not used.")
                return drawn_km
            if stated:
                declared, shown = _LENGTH_UNITS.get(stated.name, stated.name), _LENGTH_UNITS[unit.name]
                note = f"lengths are declared in {declared}, but the lines show them to be in {shown}"
                table.warnings.append(f"{table.source}: {note}, and so they were read.")
            else:
                note_unit(table.source, column, unit.name, otherwise="mi" if unit == km else "km")
    return np.where(np.isnan(given), drawn_km, amounts.converted(km, unit))


def is_closed_to_cars(text: str, column: str) -> bool:
    """By OpenStreetMap's access, GMNS's allowed uses or AequilibraE's modes. Unknown words close nothing."""
    if fold(column) == "modes" and set(text) <= _MODES_NOT_CARS:
        return bool(text)
    uses = set(re.findall(r"[^\W\d_]+", text.casefold()))
    return bool(uses) and uses <= _NOT_CARS


def marked(table: Table, field: RoadField) -> Bools:
    """Any word but a no marks a bridge or a tunnel, since files name their kinds."""
    words = [text.casefold() for text in table.text(field)]
    return np.array([word not in NO and word not in NO_VALUE for word in words], dtype=np.bool_)


def levels(table: Table) -> list[int]:
    given = np.array([int(text) if re.fullmatch(r"[+-]?[0-9]", text) else 0 for text in table.text("level")])
    return np.where(given, given, marked(table, "bridge").astype(int) - marked(table, "tunnel")).tolist()
