"""The one reader for all tables: CSV, TSV and workbooks as people save them, and the fields of map layers.

Ask a `Table` for each column in the form that you need. Faults pile up meanwhile, and `raise_faults`
reports them all at once.
"""

import math
from collections import Counter
from collections.abc import Sequence
from difflib import get_close_matches
from functools import cached_property
from itertools import zip_longest
from pathlib import Path
from typing import Any

import numpy as np

from windfirm.arrays import Bools, Floats, Ints
from windfirm.errors import InputError, Problem
from windfirm.io.cells import (
    NO,
    NO_VALUE,
    TOTALS,
    YES,
    cell_text,
    decimal_marks,
    number_readings,
    shows_thousands,
)
from windfirm.io.columns import Column, fold, foreign_unit, match_header, with_units
from windfirm.io.grid import Grid, find_header, read_grid
from windfirm.io.notes import note_unread
from windfirm.study.names import Names

_MOST_FAULTS = 200
_MOST_REPEATS = 5  # of one unknown name, which must not crowd out the other faults
_LARGEST = 1e15


class Table:
    """Rows under a header. A known column goes by its `Column.name`, and any other by its header."""

    def __init__(
        self,
        source: str,
        header: Sequence[str],
        rows: Sequence[Sequence[Any]],
        columns: Sequence[Column] = (),
        labels: Sequence[str | int] | None = None,
        delimiter: str = "",
    ) -> None:
        """`labels` tell the rows apart in messages: row numbers, or words such as "feature 3"."""
        self.source, self.header, self.rows = source, list(header), rows
        self.problems: list[Problem] = []
        self.warnings: list[str] = []
        self._labels: Sequence[str | int] = range(1, len(rows) + 1) if labels is None else labels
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
        wider._asked = self._asked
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
        place = f"{self.source}, row {label}" if isinstance(label, int) else f"{self.source}, {label}"
        return f"{place} ({self._row_names[row]})" if self._row_names and self._row_names[row] else place

    def name_rows(self, names: Sequence[str]) -> None:
        """Add these to the places of later messages, for files in which rows are hard to count."""
        self._row_names = names

    def drop_rows_without(self, *names: str) -> None:
        """Leave out the rows that are empty in all of these columns."""
        kept = [row for row, cells in enumerate(zip(*map(self.text, names), strict=True)) if any(cells)]
        self.rows, self._labels = [self.rows[row] for row in kept], [self._labels[row] for row in kept]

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

    def text(self, name: str, required: bool = False) -> list[str]:
        """Trimmed text: empty for an empty cell, and throughout for a column that is not there."""
        texts = [cell_text(cell) for cell in self._cells(name)]
        if required:
            for row in (row for row, text in enumerate(texts) if not text):
                self._fault_empty(row, name)
        return texts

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
        texts = self.text(name, required)
        found = {text: known.find(text) for text in set(texts)}
        in_all, seen = Counter(texts), Counter[str]()
        for row, text in enumerate(texts):
            if text and found[text] < 0 and seen[text] < _MOST_REPEATS:
                seen[text] += 1
                later = in_all[text] - seen[text] if seen[text] == _MOST_REPEATS else 0
                cause = f"there is no {known.what} '{text}'" + f" (here and in {later:,} more)" * bool(later)
                listed = len(self.problems) < _MOST_FAULTS  # the search for a near spelling is slow
                self.fault(row, cause, known.remedy(text) if listed else "")
        self.warnings += [f"{self.source}: {note}" for note in known.notes(found)]
        return np.array([found[text] for text in texts], dtype=np.int64)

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
        """Finite numbers within the bounds; NaN for a fault. With no `default`, an empty cell is a fault.

        In a column of things `counted`, "1,500" is never one and a half.
        """
        cells = self._cells(name)
        values = self._plain_numbers(cells, default is not None)
        if values is None:
            grouped = counted or shows_thousands(cells)
            values = np.array(
                [self._number(row, name, cell, default, grouped) for row, cell in enumerate(cells)]
            )
        given = ~np.isnan(values)
        wrong = (
            (values < least) | (values <= above) | (values > most) | (whole & (values != np.round(values)))
        )
        for row in np.flatnonzero(wrong & given).tolist():
            wanted = _describe_range(least, above, most, whole)
            self.fault(row, f"{name} is {cell_text(cells[row])}, but must be {wanted}", "Correct the value")
            values[row] = math.nan
        return np.where(given, values, math.nan if default is None else default)

    def flags(self, name: str, default: bool) -> Bools:
        words = [text.casefold() for text in self.text(name)]
        for row, word in enumerate(words):
            if word not in YES and word not in NO and word not in NO_VALUE:
                self.fault(row, f"{name} is '{word}', which is neither yes nor no", "Write yes or no")
        return np.array([word in YES or (default and word not in NO) for word in words], dtype=np.bool_)

    def _cells(self, name: str) -> list[Any]:
        if (at := self._positions.get(name)) is None:
            return [None] * len(self.rows)
        self._asked.add(at)
        return [row[at] if at < len(row) else None for row in self.rows]

    def _plain_numbers(self, cells: list[Any], may_be_empty: bool) -> Floats | None:
        """The quick way, for a column that holds nothing but numbers in their usual form."""
        empty = cells.count("") + cells.count(None)
        if empty == len(cells) and may_be_empty:
            return np.full(empty, math.nan)
        if self._delimiter != "," or self._has_commas or (empty and not may_be_empty):
            return None
        try:
            values = np.array([float(cell or "nan") for cell in cells], dtype=np.float64)
        except ValueError:
            return None
        is_plain = np.isfinite(values).sum() + empty == len(cells) and "_" not in "".join(filter(None, cells))
        return values if is_plain else None

    def _number(self, row: int, name: str, cell: Any, default: float | None, grouped: bool) -> float:
        if isinstance(cell, int | float) and not isinstance(cell, bool) and abs(cell) < 1e300:
            return float(cell)
        text = cell_text(cell)
        if text.casefold() in NO_VALUE:
            if default is None:
                self._fault_empty(row, name)
            return math.nan
        readings = number_readings(text)
        if len(set(readings.values())) == 1:
            return next(iter(readings.values()))
        if readings and (mark := self._decimal_mark(text)):
            return readings[mark]
        if readings and grouped:
            return max(readings.values(), key=abs)
        if readings:
            low, high = (cell_text(value) for value in sorted(readings.values()))
            cause = f"{name} '{text}' is ambiguous: its separator may mark decimals or thousands"
            self.fault(row, cause, f"Write {high} with no separator, or {low} with a fourth decimal")
        else:
            self.fault(row, f"{name} is '{text[:60]}', which is not a number", "Write a plain number")
        return math.nan

    def _decimal_mark(self, text: str) -> str:
        if len(self._decimal_marks) == 1:
            return next(iter(self._decimal_marks))
        return "." if "." in text and self._delimiter != ";" else ""

    @cached_property
    def _has_commas(self) -> bool:
        return "," in decimal_marks(
            {cell for row in self.rows if "," in "".join(row) for cell in row if "," in cell[:30]}
        )

    @cached_property
    def _decimal_marks(self) -> set[str]:
        cells = {cell for row in self.rows for cell in row if isinstance(cell, str) and len(cell) < 30}
        return decimal_marks(cells)

    def _fault_empty(self, row: int, name: str) -> None:
        if name not in self._missing:
            self.fault(row, f"{name} has no value", "Fill it in, or delete the row")

    def _check_column(self, column: Column, positions: list[int]) -> None:
        name = column.name
        if len(positions) > 1:
            self.fault(None, f"{len(positions)} columns are called '{name}'", "Delete or rename all but one")
        elif positions and (unit := foreign_unit(self.header[positions[0]], column)):
            remedy = f"Convert it to {column.unit or 'plain units'}, and call the column '{name}'"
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
    body = [at for at in range(start + 1, len(grid.rows)) if not _is_aside(grid.rows[at], grid.rows[start])]
    if body and (merged := with_units(header, [cell_text(cell) for cell in grid.rows[body[0]]])):
        header, body = merged, body[1:]
    if body and _is_total([grid.rows[at] for at in body]):
        body.pop()
    rows, numbers = [grid.rows[at] for at in body], [grid.row_numbers[at] for at in body]
    table = Table(grid.source, header, rows, columns, numbers, grid.delimiter)
    table.warnings += grid.warnings
    table.note_unread()
    for row, cells in enumerate(rows):
        if len(cells) > len(header) and any(map(cell_text, cells[len(header) :])):
            remedy = f"Put quotes around a value that holds '{grid.delimiter}', or name the extra column"
            table.fault(row, f"the row has {len(cells)} cells, but the header has {len(header)}", remedy)
    return table


def _is_aside(cells: list[Any], header: list[Any]) -> bool:
    """A comment, or the header again, as where two files were pasted together."""
    is_comment = isinstance(cells[0], str) and cells[0].startswith(("# ", "```")) and not any(cells[1:])
    return is_comment or cells == header


def _is_total(rows: list[list[Any]]) -> bool:
    """Whether the last row calls itself a total, and holds the sum of a column."""
    if not any(cell_text(cell).casefold() in TOTALS for cell in rows[-1]):
        return False
    for column in zip_longest(*rows):
        readings = [number_readings(cell_text(cell)) for cell in column]
        for mark in readings[-1]:
            *parts, total = (reading.get(mark, 0) for reading in readings)
            if len(parts) > 1 and total > max(parts) and math.isclose(sum(parts), total, rel_tol=1e-3):
                return True
    return False


def _describe_range(least: float, above: float, most: float, whole: bool) -> str:
    kind = "a whole number" if whole else "a number"
    if above > -math.inf:
        return f"{kind} above {above:g}" + (f" and at most {most:g}" if most < _LARGEST else "")
    if most < _LARGEST:
        return f"{kind} from {least:g} to {most:g}"
    return f"{kind} of {least:g} or more" if least > -_LARGEST else f"{kind} of sensible size"
