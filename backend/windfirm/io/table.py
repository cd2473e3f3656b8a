"""The one reader for all tables: CSV, TSV and workbooks as people save them, and the fields of map layers.

Ask a `Table` for each column in the form that you need. Faults pile up meanwhile, and `raise_faults`
reports them all at once.
"""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from difflib import get_close_matches
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from windfirm.arrays import Bools, Floats, Ints
from windfirm.errors import InputError, Problem
from windfirm.io.amounts import Amounts, DecimalMarks, read_amounts, why_no_number
from windfirm.io.cells import (
    NO,
    NO_VALUE,
    TOTALS,
    YES,
    cell_text,
    number_readings,
)
from windfirm.io.columns import Column, fold, foreign_unit, match_header, stated_unit, with_units
from windfirm.io.grid import Grid, find_header, read_grid
from windfirm.io.notes import note_unit, note_unknown_unit, note_unread
from windfirm.io.rows import Codes, Rows, pack_rows
from windfirm.io.units import unit_named
from windfirm.study.names import Names

_MOST_FAULTS = 200
_MOST_REPEATS = 5  # of one unknown name, which must not crowd out the other faults
_LARGEST = 1e15
# For each unit that a header may leave unsaid, the likeliest other one.
_OTHER_UNIT = {"m": "ft", "km": "mi", "km/h": "mph", "m/s": "kt", "hPa": "Pa", "h": "min"}


class Table:
    """Rows under a header. A known column goes by its `Column.name`, and any other by its header."""

    def __init__(
        self,
        source: str,
        header: Sequence[str],
        rows: Sequence[Sequence[Any]],
        columns: Sequence[Column] = (),
        labels: Sequence[str | int] | Codes | None = None,
        delimiter: str = "",
    ) -> None:
        """`labels` tell the rows apart in messages: row numbers, or words such as "feature 3"."""
        self.source, self.header = source, list(header)
        self.rows = rows if isinstance(rows, Rows) else pack_rows(rows, source)
        self.problems: list[Problem] = []
        self.warnings: list[str] = []
        self._labels: Sequence[Any] | Codes = range(1, len(rows) + 1) if labels is None else labels
        self._row_names: Sequence[str] = ()
        self._columns, self._delimiter = tuple(columns), delimiter
        self._unlisted_faults = 0
        self._asked: set[int] = set()
        found = match_header(self.header, columns)
        self._positions = {name: positions[0] for name, positions in found.items()}
        taken = set(self._positions.values())
        others = {name: at for at, name in enumerate(self.header) if name and at not in taken}
        self.other_columns = tuple(name for name in others if name not in found)
        self._positions = others | self._positions
        self._missing = {column.name for column in columns if column.required and column.name not in found}
        for column in columns:
            self._check_column(column, found.get(column.name, []))

    def __len__(self) -> int:
        return len(self.rows)

    def has(self, name: str) -> bool:
        return name in self._positions

    def with_column(self, column: Column) -> "Table":
        """The same rows with one more known column, and only that column's faults and warnings."""
        columns = (*self._columns, column)
        wider = Table(self.source, self.header, self.rows, columns, self._labels, self._delimiter)
        wider.problems = [problem for problem in wider.problems if problem not in self.problems]
        wider.warnings = [warning for warning in wider.warnings if warning not in self.warnings]
        wider.name_rows(self._row_names)
        wider._asked, wider._marks = self._asked, self._marks
        return wider

    def note_unread(self) -> None:
        """Have the columns that nobody asks for listed in the reading notes. `read_table` does so itself."""
        header, asked = self.header, self._asked
        note_unread(self.source, lambda: [name for at, name in enumerate(header) if at not in asked])

    def hand_on(self) -> None:
        """All columns go to another reader, which notes those that it does not read."""
        self._asked.update(range(len(self.header)))

    def place(self, row: int | None) -> str:
        if row is None:
            return self.source
        label = self._labels[row]
        place = f"{self.source}, {label}" if isinstance(label, str) else f"{self.source}, row {label}"
        return f"{place} ({self._row_names[row]})" if self._row_names and self._row_names[row] else place

    def name_rows(self, names: Sequence[str]) -> None:
        """Add these to the places of later messages, for files in which rows are hard to count."""
        self._row_names = names

    def drop_rows_without(self, *names: str) -> None:
        """Leave out the rows that are empty in all of these columns."""
        kept = [row for row, cells in enumerate(zip(*map(self.text, names), strict=True)) if any(cells)]
        self.rows, self._labels = (
            self.rows.take(np.array(kept, np.int64)),
            [self._labels[row] for row in kept],
        )

    def fault(self, row: int | None, cause: str, remedy: str) -> None:
        """Note a fault in a row, or with None in the whole table."""
        if len(self.problems) < _MOST_FAULTS:
            self.problems.append(Problem(self.place(row), cause, remedy))
        else:
            self._unlisted_faults += 1

    def raise_faults(self) -> None:
        more = Problem(self.source, f"{self._unlisted_faults} more faults", "Mend those above and try again")
        if self.problems:
            raise InputError(*self.problems, *[more] * (self._unlisted_faults > 0))

    def fault_rows(self, rows: Bools, describe: Callable[[int], tuple[str, str]]) -> None:
        """Note a fault in each of these rows. `describe` gives a row's cause and remedy, if it is listed."""
        found = np.flatnonzero(rows)
        listed = found[: max(_MOST_FAULTS - len(self.problems), 0)].tolist()
        for row in listed:
            self.fault(row, *describe(row))
        self._unlisted_faults += len(found) - len(listed)

    def text(self, name: str, required: bool = False) -> list[str]:
        """Trimmed text: empty for an empty cell, and throughout for a column that is not there."""
        texts, which = self.distinct_text(name, required)
        return np.array(texts, dtype=object)[which].tolist()

    def distinct_text(self, name: str, required: bool = False) -> tuple[list[str], Codes]:
        """For long tables: a column's texts in order of first appearance, and which each row has."""
        cells, which = self._cells(name)
        first = np.full(len(cells), len(self), dtype=np.int32)
        np.minimum.at(first, which, np.arange(len(self), dtype=np.int32))
        texts, merged = dict[str, int](), np.zeros(len(cells), dtype=np.int32)
        for at in np.argsort(first)[: len(self)].tolist():
            merged[at] = texts.setdefault(cell_text(cells[at]), len(texts))
        which = merged[which]
        if required and "" in texts:
            self._fault_empty(which == texts[""], name)
        return list(texts), which

    def ids(self, name: str, required: bool = True) -> list[str]:
        """Text that differs from row to row."""
        texts = self.text(name, required)
        first: dict[str, int] = {}
        for row, text in enumerate(texts):
            if text and first.setdefault(text, row) != row:
                other = self.place(first[text]).removeprefix(f"{self.source}, ")
                self.fault(row, f"{name} '{text}' is a duplicate of {other}", f"Use each {name} only once")
        return texts

    def lookup(self, name: str, known: Names, required: bool = True) -> Ints:
        """The index of what each row names; -1 where the cell is empty or at fault."""
        texts, which = self.distinct_text(name, required)
        found = {text: known.find(text) for text in texts}
        is_unknown = np.array([bool(text) and at < 0 for text, at in found.items()], dtype=np.bool_)
        in_all, shown = np.bincount(which, minlength=len(texts)), np.zeros(len(self), dtype=np.bool_)
        for at in np.flatnonzero(is_unknown)[:_MOST_FAULTS]:
            shown[np.flatnonzero(which == at)[:_MOST_REPEATS]] = True
        self._unlisted_faults += int(np.minimum(in_all[is_unknown], _MOST_REPEATS).sum() - shown.sum())
        seen = Counter[str]()

        def describe(row: int) -> tuple[str, str]:
            text = texts[which[row]]
            seen[text] += 1
            later = in_all[which[row]] - seen[text] if seen[text] == _MOST_REPEATS else 0
            cause = f"there is no {known.what} '{text}'" + f" (here and in {later:,} more)" * bool(later)
            return cause, known.remedy(text)

        self.fault_rows(shown, describe)
        self.warnings += [f"{self.source}: {note}" for note in known.notes(found)]
        return np.array(list(found.values()), dtype=np.int64)[which]

    def title(self, name: str) -> str:
        """A column's header as the file has it. Empty if it is not there."""
        return self.header[self._positions[name]] if self.has(name) else ""

    def amounts(self, name: str, counted: bool = False) -> Amounts:
        """A column's numbers before any unit is assumed, for a reader that has its own way to tell it."""
        cells, which = self._cells(name)
        column = self._column(name)
        read = read_amounts(cells, column, stated_unit(self.title(name), column), self._marks, counted)
        self.fault_rows(read.is_faulty[which], lambda row: why_no_number(name, cells[which[row]], column))
        if read.doubt:
            self.fault(None, f"the column '{self.title(name)}' {read.doubt[0]}", read.doubt[1])
        return Amounts(read.values[which], read.is_empty[which], read.unit_index[which], read.units)

    def numbers(
        self,
        name: str,
        default: float | None = None,
        *,
        least: float = -_LARGEST,
        above: float = -math.inf,
        most: float = _LARGEST,
        whole: bool = False,
        counted: bool = False,
    ) -> Floats:
        """Finite numbers within the bounds, in the column's unit; NaN for a fault.

        With no `default`, an empty cell is a fault. In a column of things `counted`, "1,500" is never 1.5.
        """
        amounts, own = self.amounts(name, counted), unit_named(self._column(name).unit)
        if default is None:
            self._fault_empty(amounts.is_empty, name)
        if own.name in _OTHER_UNIT and amounts.lack_unit.any():
            note_unit(self.source, self.title(name), own.name, _OTHER_UNIT[own.name])
        elif own.quantity == "count" and amounts.lack_unit.any():
            note_unknown_unit(self.source, self.title(name))
        values = amounts.converted(own)
        given = ~np.isnan(values)
        wrong = (values < least) | (values <= above) | (values > most)
        if whole:
            wrong |= given & (values != np.round(values))

        def describe(row: int) -> tuple[str, str]:
            shown = cell_text(self.rows[row][self._positions[name]])
            if values[row] != amounts.values[row]:
                shown += f" ({values[row]:g} once converted)"
            return (
                f"{name} is {shown}, but must be {_describe_range(least, above, most, whole)}",
                "Correct the value",
            )

        self.fault_rows(wrong, describe)
        values[wrong] = math.nan
        values[~given] = math.nan if default is None else default
        return values

    def flags(self, name: str, default: bool) -> Bools:
        words = [text.casefold() for text in self.text(name)]
        for row, word in enumerate(words):
            if word not in YES and word not in NO and word not in NO_VALUE:
                self.fault(row, f"{name} is '{word}', which is neither yes nor no", "Write yes or no")
        return np.array([word in YES or (default and word not in NO) for word in words], dtype=np.bool_)

    def _cells(self, name: str) -> tuple[list[Any], Codes]:
        if (at := self._positions.get(name)) is not None:
            self._asked.add(at)
        return self.rows.column(at)

    def _column(self, name: str) -> Column:
        return next((column for column in self._columns if column.name == name), Column(name))

    @cached_property
    def _marks(self) -> DecimalMarks:
        return DecimalMarks(self.rows, self._delimiter)

    def _fault_empty(self, rows: Bools, name: str) -> None:
        if name not in self._missing:
            self.fault_rows(rows, lambda _: (f"{name} has no value", "Fill it in, or delete the row"))

    def _check_column(self, column: Column, positions: list[int]) -> None:
        name = column.name
        if len(positions) > 1:
            self.fault(None, f"{len(positions)} columns are called '{name}'", "Delete or rename all but one")
        elif positions and (unit := foreign_unit(self.header[positions[0]], column)):
            wanted = {"": "plain units", "lat": "degrees north", "lon": "degrees east", "share": "a fraction"}
            remedy = f"Give it in {wanted.get(column.unit, column.unit)}, and call the column '{name}'"
            self.fault(None, f"the column '{self.header[positions[0]]}' is in {unit}", remedy)
        elif not positions:
            others = {fold(other): other for other in self.other_columns}
            near = get_close_matches(fold(name), others, n=1, cutoff=0.7 if column.required else 0.8)
            rename = f"If '{others[near[0]]}' is meant, rename it to '{name}'" if near else ""
            if column.required:
                present = ", ".join(cell[:30] for cell in self.header[:20] if cell)
                remedy = rename or f"Add it to the header, which has: {present}"
                self.fault(None, f"the column '{name}' is missing", remedy)
            elif rename:
                self.warnings.append(f"{self.source}: there is no column '{name}'. {rename}.")


def read_table(path: Path, columns: Sequence[Column] = ()) -> Table:
    """The table in a file. A missing required column is among its faults, with those of the other columns."""
    return table_of_grid(read_grid(path, columns), columns)


def table_of_grid(grid: Grid, columns: Sequence[Column]) -> Table:
    start = find_header(grid.rows, columns)[0]
    header = [cell_text(cell) for cell in grid.rows[start]]
    rows, numbers = grid.rows.take(slice(start + 1, None)), grid.row_numbers[start + 1 :]
    if (is_aside := _asides(rows, grid.rows[start])).any():
        rows, numbers = rows.take(~is_aside), numbers[~is_aside]
    if rows and (merged := with_units(header, [cell_text(cell) for cell in rows[0]])):
        header, rows, numbers = merged, rows.take(slice(1, None)), numbers[1:]
    if rows and _ends_in_total(rows):
        rows, numbers = rows.take(slice(-1)), numbers[:-1]
    table = Table(grid.source, header, rows, columns, numbers, grid.delimiter)
    table.warnings += grid.warnings
    table.note_unread()
    extra, which = rows.distinct(rows.codes[:, len(header) :])
    remedy = f"Put quotes around a value that holds '{grid.delimiter}', or name the extra column"
    table.fault_rows(
        np.array([bool(cell_text(cell)) for cell in extra], dtype=np.bool_)[which].sum(axis=1) > 0,
        lambda row: (f"the row has {rows.lengths[row]} cells, but the header has {len(header)}", remedy),
    )
    return table


def _asides(rows: Rows, header: list[Any]) -> Bools:
    """Comments, and the header again, as where two files were pasted together."""

    def rows_where(at: int, holds: Callable[[Any], bool]) -> list[int]:
        cells, which = rows.column(at)
        return np.flatnonzero(np.array([holds(cell) for cell in cells], dtype=np.bool_)[which]).tolist()

    is_aside = np.zeros(len(rows), dtype=np.bool_)
    for row in rows_where(0, lambda cell: isinstance(cell, str) and cell.startswith(("# ", "```"))):
        is_aside[row] = not any(rows[row][1:])
    named = next((at for at, cell in enumerate(header) if cell), 0)
    for row in rows_where(named, lambda cell: cell == header[named]):
        is_aside[row] |= rows[row] == header
    return is_aside


def _ends_in_total(rows: Rows) -> bool:
    """Whether the last row calls itself a total, and holds the sum of a column."""
    if len(rows) < 3 or not any(cell_text(cell).casefold() in TOTALS for cell in rows[-1]):
        return False
    for at, last in enumerate(rows[-1]):
        for mark, total in number_readings(cell_text(last)).items():
            cells, which = rows.column(at)
            parts = np.array([number_readings(cell_text(cell)).get(mark, 0) for cell in cells])[which[:-1]]
            if total > parts.max() and math.isclose(parts.sum(), total, rel_tol=1e-3):
                return True
    return False


def _describe_range(least: float, above: float, most: float, whole: bool) -> str:
    kind = "a whole number" if whole else "a number"
    if above > -math.inf:
        return f"{kind} above {above:g}" + (f" and at most {most:g}" if most < _LARGEST else "")
    if most < _LARGEST:
        return f"{kind} from {least:g} to {most:g}"
    return f"{kind} of {least:g} or more" if least > -_LARGEST else f"{kind} of sensible size"
