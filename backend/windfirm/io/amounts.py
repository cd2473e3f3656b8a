"""The numbers in a column: in any locale, and in the unit that its header or each cell states."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from windfirm.arrays import Bools, Floats
from windfirm.io.cells import NO_VALUE, cell_text, decimal_marks, number_readings, shows_thousands
from windfirm.io.columns import Column
from windfirm.io.rows import Rows
from windfirm.io.units import Unit, read_angle, split_amount, unit_named


@dataclass(frozen=True, eq=False)
class Amounts:
    values: Floats  # as written; NaN where a cell is empty or at fault
    is_empty: Bools
    unit_index: NDArray[np.int8]  # into `units`
    units: list[Unit | None]  # the header's, and then any that cells state

    @property
    def lack_unit(self) -> Bools:
        return (self.unit_index == 0) & ~np.isnan(self.values) & (self.units[0] is None)

    def converted(self, into: Unit, assumed: Unit | None = None) -> Floats:
        """Numbers that state no unit are in `assumed`, or else need no converting."""
        values = self.values.copy()
        for at, stated in enumerate(self.units):
            if (unit := stated or assumed or into) != into:
                with np.errstate(over="ignore"):
                    values[self.unit_index == at] = unit.convert(values[self.unit_index == at], into)
        return values


@dataclass(frozen=True, eq=False)
class CellAmounts(Amounts):
    """Of a column's distinct cells."""

    is_faulty: Bools
    doubt: tuple[str, str] | None  # a cause and a remedy that concern the whole column


class DecimalMarks:
    """What the cells of a whole table show of its decimal mark. They are searched only in case of need."""

    def __init__(self, rows: Rows, delimiter: str) -> None:
        self._rows, self._delimiter = rows, delimiter

    def of(self, text: str) -> str:
        """The mark by which to read a number such as "1,250". Empty if nothing settles it."""
        if len(self._shown) == 1:
            return next(iter(self._shown))
        return "." if "." in text and self._delimiter != ";" else ""

    @cached_property
    def is_point(self) -> bool:
        if self._delimiter == ",":
            return "," not in decimal_marks(text for text in self._texts() if "," in text)
        return self.of(".") == "."

    @cached_property
    def _shown(self) -> set[str]:
        return decimal_marks(self._texts())

    def _texts(self) -> list[str]:
        cells = self._rows.distinct_values()
        return [cell for cell in cells if isinstance(cell, str) and len(cell) < 30]


def read_amounts(
    cells: list[Any], column: Column, header_unit: Unit | None, marks: DecimalMarks, counted: bool
) -> CellAmounts:
    own, units = unit_named(column.unit), [header_unit]
    unit_index, is_faulty = np.zeros(len(cells), dtype=np.int8), np.zeros(len(cells), dtype=np.bool_)
    if (values := _plain_numbers(cells, marks)) is None:
        values, grouped = np.full(len(cells), math.nan), counted or shows_thousands(cells)
        for at, cell in enumerate(cells):
            if isinstance(cell, int | float) and not isinstance(cell, bool) and abs(cell) < 1e300:
                values[at] = cell
            elif (text := cell_text(cell)).casefold() not in NO_VALUE:
                values[at], unit = _amount(text, own, marks, grouped)
                is_faulty[at] = math.isnan(values[at])
                if unit:
                    units += [unit] * (unit not in units)
                    unit_index[at] = units.index(unit)
    by_header = (unit_index == 0) & ~np.isnan(values)
    doubt = None
    if header_unit and header_unit.size < 0 and (values[by_header] <= 0).all():
        values[by_header] *= -1  # -17.2 under "Lat (S)" says south twice
    if header_unit and header_unit.name == "%" and _may_be_fractions(cells):
        remedy = "Take the % out of the header if they are fractions, or else save the table as CSV"
        doubt = "holds nothing above 1, so its cells may be fractions that are shown as percentages", remedy
    return CellAmounts(values, np.isnan(values) & ~is_faulty, unit_index, units, is_faulty, doubt)


def why_no_number(name: str, cell: Any, column: Column) -> tuple[str, str]:
    """The cause and the remedy, for a cell at fault."""
    text = cell_text(cell)
    readings = {*number_readings(split_amount(text, unit_named(column.unit).quantity)[0]).values()}
    if len(readings) > 1:
        low, high = map(cell_text, sorted(readings))
        cause = f"{name} '{text}' is ambiguous: its separator may mark decimals or thousands"
        return cause, f"Write {high} with no separator, or {low} with a fourth decimal"
    return f"{name} is '{text[:60]}', which is not a number", "Write a plain number"


def _plain_numbers(cells: list[Any], marks: DecimalMarks) -> Floats | None:
    """The quick way, for a column that holds nothing but numbers in their usual form."""
    try:
        if any("_" in cell for cell in cells):
            return None
        values = np.fromiter((float(cell or "nan") for cell in cells), np.float64, len(cells))
    except (TypeError, ValueError):
        return None
    filled = len(cells) - cells.count("")
    return values if np.isfinite(values).sum() == filled and (not filled or marks.is_point) else None


def _amount(text: str, own: Unit, marks: DecimalMarks, grouped: bool) -> tuple[float, Unit | None]:
    """NaN for a fault."""
    number, unit = (text, None) if text[-1].isdigit() else split_amount(text, own.quantity)
    if text.endswith(("%", "％")):  # it is read as a fraction, whatever the header says
        number, unit = text, own
    readings = number_readings(number)
    if own.quantity in ("lat", "lon") and (unit or not readings):
        return read_angle(text, own.quantity) or (math.nan, None)
    if len(set(readings.values())) == 1:
        return next(iter(readings.values())), unit
    if readings and (mark := marks.of(number)):
        return readings[mark], unit
    if readings and grouped:
        return max(readings.values(), key=abs), unit
    return math.nan, None


def _may_be_fractions(cells: list[Any]) -> bool:
    """A workbook holds 0.4 for a cell that shows 40%."""
    numbers = [cell for cell in cells if isinstance(cell, float)]
    return any(0 < number < 1 for number in numbers) and max(numbers) <= 1
