"""A square matrix, turned into a table of one row for each of its cells."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, overload

import numpy as np

from windfirm.arrays import Bools, Floats
from windfirm.io.cells import TOTALS, cell_text, number_readings
from windfirm.io.columns import Column, fold, split_brackets
from windfirm.io.grid import HEADER_WITHIN_ROWS, Grid
from windfirm.io.notes import note_assumed, note_unread
from windfirm.io.rows import Codes, Rows, require_size
from windfirm.io.table import Table
from windfirm.study.names import Names

_MARGIN = re.compile(
    "productions?|attractions?|origins|destinations|all|oi|dj|(row|col|column|sub)(sum|total)s?"
    "|total(in|out|trips|from|to)|(produc|atrac)ci[oó]n(es)?|or[ií]genes|destinos|[发產产]生量|吸引量|小计|总和"
)
_ROWS_TO_TELL = 200
_IDS_WITHIN_COLUMNS = 5  # of either edge


@dataclass(frozen=True, eq=False)
class _CellLabels(Sequence[str]):
    """Made when asked for, since a matrix has millions of cells."""

    row_numbers: Codes
    columns: Codes
    header: list[str]

    def __len__(self) -> int:
        return len(self.columns)

    @overload
    def __getitem__(self, cell: int) -> str: ...
    @overload
    def __getitem__(self, cell: slice) -> Sequence[str]: ...
    def __getitem__(self, cell: int | slice) -> str | Sequence[str]:
        if isinstance(cell, slice):
            return _CellLabels(self.row_numbers[cell], self.columns[cell], self.header)
        at = self.columns[cell]
        return f"row {self.row_numbers[cell]}, column {self.header[at] or at + 1}"


def find_matrix_header(grid: Grid, known: Names) -> int | None:
    """The first row that holds two ids: known ones, or ones that rows below it start with."""
    filled = Counter(sum(map(bool, map(cell_text, row))) for row in grid.rows[:HEADER_WITHIN_ROWS])
    if max(filled) == 3 and filled[3] > 4:
        return None  # too long for its width: a list whose header is not understood
    starts = [next(filter(None, map(cell_text, row)), "") for row in grid.rows[:_ROWS_TO_TELL]]
    for at, cells in enumerate(grid.rows[:HEADER_WITHIN_ROWS]):
        texts = [text for text in map(cell_text, cells) if text]
        if len(texts) == 3 and len(grid.rows) - at > 4:
            continue  # a title
        if sum(known.find(text) >= 0 for text in texts) > 1 or len({*starts[at + 1 :]} & {*texts}) > 1:
            return at
    return None


def matrix_as_list(grid: Grid, header_at: int, columns: Sequence[Column], known: Names) -> Table:
    """`columns` name a cell's row, its column and its value. Zeros, margins and notes are left out."""
    header = [cell_text(cell) for cell in grid.rows[header_at]]
    body, numbers = grid.rows.take(slice(header_at + 1, None)), grid.row_numbers[header_at + 1 :]
    if header[0] and body and (body.lengths == len(header) + 1).all() and all(_texts(body, len(header))):
        header.insert(0, "")  # R writes no cell above the ids of the rows
    header += [""] * (body.width - len(header))
    is_nothing = np.fromiter(map(_is_nothing, body.values), np.bool_, len(body.values))
    ids_at = _ids_column(body, header)
    has_data = _hold_data(body, ids_at, known)
    body, numbers = body.take(has_data), numbers[has_data]
    row_ids = _texts(body, ids_at)
    holds_values = np.array(_hold_values(body, header, ids_at, set(row_ids)))
    margin_rows, margin_columns = _margins(body, row_ids, header, holds_values, known)
    kept = holds_values & ~margin_columns
    _note_left_out(grid.source, row_ids, header, margin_rows, margin_columns, ~holds_values, ids_at)

    is_listed = ~is_nothing[body.codes] & kept & ~margin_rows[:, None]
    require_size(grid.source, int(is_listed.sum()))
    row, at = (each.astype(np.int32) for each in np.nonzero(is_listed))
    codes = np.column_stack([body.codes[row, ids_at], len(body.values) + at, body.codes[is_listed]])
    rows = Rows(body.values + header, codes, np.full(len(codes), 3, dtype=np.int32))
    labels = _CellLabels(numbers[row], at, header)
    table = Table(grid.source, [column.name for column in columns], rows, columns, labels, grid.delimiter)
    table.warnings += grid.warnings
    last_kept = max(np.flatnonzero(kept).tolist(), default=0)
    for number in numbers[(body.lengths <= last_kept) & ~margin_rows]:
        table.fault(None, f"row {number} is shorter than the header", "Give a value in every column, or 0")
    _check_square(table, _chosen(row_ids, ~margin_rows), _chosen(header, kept))
    return table


def _texts(body: Rows, at: int) -> list[str]:
    return [cell_text(body.values[code]) for code in body.codes[:, at].tolist()]


def _chosen(texts: list[str], which: Bools) -> list[str]:
    return [texts[at] for at in np.flatnonzero(which).tolist()]


def _is_nothing(cell: Any) -> bool:
    text = cell_text(cell)
    return text in ("", "0", "-", "–", "—") or (text[0] == "0" and 0 in number_readings(text).values())


def _ids_column(body: Rows, header: list[str]) -> int:
    filled = np.flatnonzero(body.codes.any(axis=0)).tolist() or [0]
    edges = sorted({*filled[:_IDS_WITHIN_COLUMNS], *filled[-_IDS_WITHIN_COLUMNS:]})
    return max(edges, key=lambda at: len({*_texts(body, at)} & {*header} - {""}))


def _hold_data(body: Rows, ids_at: int, known: Names) -> Bools:
    """A row that names no zone and holds no number is a footnote, or the zones' names under their ids."""
    rows = enumerate(_texts(body, ids_at))
    return np.array(
        [known.find(title) >= 0 or any(map(number_readings, map(cell_text, body[at]))) for at, title in rows],
        np.bool_,
    )


def _hold_values(body: Rows, header: list[str], ids_at: int, row_ids: set[str]) -> list[bool]:
    return [
        at != ids_at and ((bool(title) and title in row_ids) or any(map(number_readings, _texts(body, at))))
        for at, title in enumerate(header)
    ]


def _margins(
    body: Rows, row_ids: list[str], header: list[str], holds_values: Bools, known: Names
) -> tuple[Bools, Bools]:
    """Rows and columns that name no zone, and are either called a margin or hold the sums of the others."""
    rows, columns = (
        np.array([_is_margin(title, known) for title in titles], np.bool_) for titles in (row_ids, header)
    )
    is_zone = [
        np.array([known.find(title) >= 0 for title in titles], np.bool_) for titles in (row_ids, header)
    ]
    zone_rows, zone_columns = is_zone[0] & ~rows, is_zone[1] & ~columns & holds_values
    other_rows, other_columns = ~zone_rows & ~rows, ~zone_columns & ~columns & holds_values
    if (other_rows.any() or other_columns.any()) and min(zone_rows.sum(), zone_columns.sum()) > 1:
        for mark in ".,":
            readings = (number_readings(cell_text(cell)).get(mark, 0.0) for cell in body.values)
            values = np.fromiter(readings, np.float64, len(body.values))[body.codes]
            rows |= other_rows & _hold_sums(values[:, zone_columns], zone_rows)
            columns |= other_columns & _hold_sums(values[zone_rows].T, zone_columns)
    return rows, columns & holds_values


def _is_margin(title: str, known: Names) -> bool:
    is_named_so = bool(_MARGIN.fullmatch(fold(split_brackets(title)[0])))
    return title.casefold() in TOTALS or (is_named_so and known.find(title) < 0)


def _hold_sums(lines: Floats, are_parts: Bools) -> Bools:
    """For each line, whether it is the sum of the parts, allowing for rounding."""
    sums = lines[are_parts].sum(axis=0)
    with np.errstate(invalid="ignore"):
        return (np.abs(lines - sums).sum(axis=1) <= 0.005 * sums.sum()) & (sums.sum() > 0)


def _note_left_out(
    source: str,
    row_ids: list[str],
    header: list[str],
    rows: Bools,
    columns: Bools,
    unread: Bools,
    ids_at: int,
) -> None:
    note_unread(source, [header[at] for at in np.flatnonzero(unread).tolist() if at != ids_at])
    if titles := list(dict.fromkeys(_chosen(header, columns) + _chosen(row_ids, rows))):
        names = ", ".join(f"'{title[:60]}'" for title in titles[:10])
        text = f"These were taken for the matrix's totals, and left out: {names}."
        note_assumed(source, "other", text, f"以下行或列视为矩阵的合计，未计入：{names}。", columns=titles)


def _check_square(table: Table, row_ids: list[str], column_ids: list[str]) -> None:
    for side, ids in (("row", row_ids), ("column", column_ids)):
        for name in (name for name, count in Counter(ids).items() if name and count > 1):
            table.fault(None, f"the matrix has more than one {side} for '{name}'", "Keep one of them")
    if len(row_ids) != len(column_ids):
        shape = f"{len(row_ids)} rows and {len(column_ids)} columns"
        table.warnings.append(f"{table.source}: the matrix has {shape}, so check that none is missing.")
