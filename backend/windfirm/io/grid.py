"""The cells of a CSV file or a workbook, before any meaning is given to them."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from windfirm.errors import InputError, Problem
from windfirm.io.cells import cell_text, undo_disarming
from windfirm.io.columns import Column, fold, match_header
from windfirm.io.text_file import decode_text, read_bytes
from windfirm.io.workbook import is_workbook, read_sheets

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".xlsb", ".ods")

_DELIMITERS = ("\t", ";", "|", ",", "，")
_DECLARED_DELIMITER = re.compile(r'"?sep=([^\r\n"])"?[,;]*(?=[\r\n])', re.IGNORECASE)
HEADER_WITHIN_ROWS = 40

csv.field_size_limit(2**30)  # a road's whole line may stand in one cell


@dataclass(frozen=True)
class Grid:
    """The rows that are not empty. Cells are text, or numbers where a workbook holds numbers."""

    source: str
    rows: list[list[Any]]
    row_numbers: list[int]  # as an editor or a spreadsheet shows them
    delimiter: str = ""
    warnings: tuple[str, ...] = ()


def read_grid(path: Path, columns: Sequence[Column] = ()) -> Grid:
    """`columns` help to choose the delimiter or the sheet."""
    data = read_bytes(path)
    grid = _workbook_grid(path, data, columns) if is_workbook(data) else _text_grid(path.name, data, columns)
    if not grid.rows:
        raise InputError(Problem(path.name, "the file is empty", "Give it a header and at least one row"))
    return grid


def find_header(rows: Sequence[Sequence[Any]], columns: Sequence[Column]) -> tuple[int, int]:
    """The position of the header, under any title, and how many of the columns it names."""
    top = [[cell_text(cell) for cell in row] for row in rows[:HEADER_WITHIN_ROWS]]
    named = [len(match_header(row[:200], columns)) for row in top]
    if max(named, default=0) > 1:
        return named.index(max(named)), max(named)
    filled = [sum(map(bool, row)) for row in top]
    first = next((at for at, count in enumerate(filled) if count > max(filled) / 2), 0)
    return first, max(named, default=0)


def _text_grid(source: str, data: bytes, columns: Sequence[Column]) -> Grid:
    text, warnings = decode_text(data, source)
    if declared := _DECLARED_DELIMITER.match(text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = _choose_delimiter(text[:200_000], columns)
    numbered = list(_text_rows(source, text, delimiter, strict=True))
    rows = [row for _, row in numbered]
    if "'" in text or '="' in text:
        rows = [[undo_disarming(cell) for cell in row] for row in rows]
    return Grid(source, rows, [at for at, _ in numbered], delimiter, tuple(warnings))


def _text_rows(source: str, text: str, delimiter: str, strict: bool) -> Iterator[tuple[int, list[str]]]:
    # A quote that never closes gives itself away by swallowing the last line, added here.
    lines = io.StringIO(text + "\n\0", newline="")
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=delimiter != " ")
    line = 1
    for row in reader:
        if row and row[-1].endswith("\0"):
            if strict and row != ["\0"]:
                cause = "a quotation mark opens here and never closes"
                raise InputError(Problem(f"{source}, row {line}", cause, "Close it, or take it out"))
        elif "".join(row).strip():
            yield line, row
        line = reader.line_num + 1


def _choose_delimiter(text: str, columns: Sequence[Column]) -> str:
    def merit(delimiter: str) -> tuple[int, bool, int]:
        rows = [row for _, row in islice(_text_rows("", text, delimiter, strict=False), HEADER_WITHIN_ROWS)]
        widths = Counter(len(row) for row in rows if len(row) > 1)
        alike = max(widths.values(), default=0)
        # Commas may be decimal marks, so any other delimiter that splits most rows alike comes first.
        return max(find_header(rows, columns)[1], 1), alike > len(rows) / 2 and delimiter in "\t;|", alike

    return max([delimiter for delimiter in _DELIMITERS if delimiter in text] or [","], key=merit)


def _workbook_grid(path: Path, data: bytes, columns: Sequence[Column]) -> Grid:
    sheets = read_sheets(data, path.name)
    if not sheets:
        return Grid(path.name, [], [])
    named = {name: find_header([row for _, row in rows], columns)[1] for name, rows in sheets.items()}
    best = [name for name in sheets if named[name] == max(named.values())]
    if max(named.values()) < 2:  # a matrix names no columns, and is known from notes by its shape
        best = [name for name, rows in sheets.items() if min(len(rows), len(rows[0][1])) > 2] or best
    best = [name for name in best if fold(name) == fold(path.stem)] or best
    warnings = [f"{path.name}: several sheets could be the table; '{best[0]}' was read."] * (len(best) > 1)
    source = f"{path.name}, sheet {best[0]}" if len(sheets) > 1 else path.name
    rows = sheets[best[0]]
    return Grid(source, [row for _, row in rows], [at for at, _ in rows], warnings=tuple(warnings))
