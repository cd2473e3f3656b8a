"""A square matrix, turned into a table of one row for each of its cells."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from windfirm.io.cells import TOTALS, cell_text, number_readings
from windfirm.io.columns import Column
from windfirm.io.grid import HEADER_WITHIN_ROWS, Grid
from windfirm.io.table import Table
from windfirm.study.names import Names


def find_matrix_header(grid: Grid, known: Names) -> int | None:
    """The first row that holds two ids: known ones, or ones that rows below it start with."""
    filled = Counter(sum(map(bool, map(cell_text, row))) for row in grid.rows[:HEADER_WITHIN_ROWS])
    if max(filled) == 3 and filled[3] > 4:
        return None  # too long for its width: a list whose header is not understood
    starts = [next(filter(None, map(cell_text, row)), "") for row in grid.rows]
    for at, cells in enumerate(grid.rows[:HEADER_WITHIN_ROWS]):
        texts = [text for text in map(cell_text, cells) if text]
        if len(texts) == 3 and len(grid.rows) - at > 4:
            continue  # a title
        if sum(known.find(text) >= 0 for text in texts) > 1 or len({*starts[at + 1 :]} & {*texts}) > 1:
            return at
    return None


def matrix_as_list(grid: Grid, header_at: int, columns: Sequence[Column]) -> Table:
    """`columns` name a cell's row, its column and its value. Zeros, blanks, totals and notes are left out."""
    header = [cell_text(cell) for cell in grid.rows[header_at]]
    body = dict(zip(grid.row_numbers[header_at + 1 :], grid.rows[header_at + 1 :], strict=True))
    if header[0] and body and all(len(row) == len(header) + 1 and row[-1] != "" for row in body.values()):
        header.insert(0, "")  # R writes no cell above the ids of the rows
    width = max(map(len, [header, *body.values()]))
    header += [""] * (width - len(header))
    cut_short = [number for number, row in body.items() if any(header[len(row) :])]
    body = {number: row + [""] * (width - len(row)) for number, row in body.items()}
    texts = [[cell_text(row[at]) for row in body.values()] for at in range(width)]
    ids_at = max(range(width), key=lambda at: (len({*texts[at]} & {*header} - {""}), any(texts[at])))
    body = {number: row for number, row in body.items() if not _is_total(row[ids_at])}
    kept = [at for at in range(width) if at != ids_at and _holds_values(header[at], texts[at], texts[ids_at])]

    cells = [(number, row, at) for number, row in body.items() for at in kept if not _is_nothing(row[at])]
    rows = [[row[ids_at], header[at], row[at]] for _, row, at in cells]
    labels = [f"row {number}, column {header[at] or at + 1}" for number, _, at in cells]
    table = Table(grid.source, [column.name for column in columns], rows, columns, labels, grid.delimiter)
    table.warnings += grid.warnings
    for number in cut_short:
        table.fault(None, f"row {number} is shorter than the header", "Give a value in every column, or 0")
    _check_square(table, [cell_text(row[ids_at]) for row in body.values()], [header[at] for at in kept])
    return table


def _is_total(cell: Any) -> bool:
    return cell_text(cell).casefold() in TOTALS


def _is_nothing(cell: Any) -> bool:
    text = cell_text(cell)
    return text in ("", "0", "-", "–", "—") or (text[0] == "0" and 0 in number_readings(text).values())


def _holds_values(title: str, texts: list[str], row_ids: list[str]) -> bool:
    return not _is_total(title) and ((bool(title) and title in row_ids) or any(map(number_readings, texts)))


def _check_square(table: Table, row_ids: list[str], column_ids: list[str]) -> None:
    for side, ids in (("row", row_ids), ("column", column_ids)):
        for name in (name for name, count in Counter(ids).items() if name and count > 1):
            table.fault(None, f"the matrix has more than one {side} for '{name}'", "Keep one of them")
    if len(row_ids) != len(column_ids):
        shape = f"{len(row_ids)} rows and {len(column_ids)} columns"
        table.warnings.append(f"{table.source}: the matrix has {shape}, so check that none is missing.")
