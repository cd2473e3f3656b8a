"""The cells of a CSV file or a workbook, before any meaning is given to them."""

import csv
import gzip
import io
import re
from array import array
from collections import Counter
from collections.abc import Iterable, Iterator, MutableSequence, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain, islice
from pathlib import Path
from typing import Any

import numpy as np

from windfirm.errors import InputError, Problem
from windfirm.io.archive import GZIP_MARK, ZIP_FAULTS
from windfirm.io.cells import cell_text, undo_disarming
from windfirm.io.columns import Column, fold, match_header
from windfirm.io.foreign_formats import refuse_known_format
from windfirm.io.rows import Codes, Rows, pack_rows, require_size
from windfirm.io.text_file import decode_text, read_bytes
from windfirm.io.workbook import is_workbook, read_sheets
from windfirm.study.limits import MAX_TABLE_BYTES, MAX_TABLE_COLUMNS

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".xlsb", ".ods")

_DELIMITERS = ("\t", ";", "|", ",", "，")
_DECLARED_DELIMITER = re.compile(r'"?sep=([^\r\n"])"?[,;]*(?=[\r\n])', re.IGNORECASE)
_LINE_END = re.compile(r"\r\n?|\n")
_PAGE_LETTERS = 2**18
HEADER_WITHIN_ROWS = 40

csv.field_size_limit(2**30)  # a road's whole line may stand in one cell


@dataclass(frozen=True)
class Grid:
    """The rows that are not empty. Cells are text, or numbers where a workbook holds numbers."""

    source: str
    rows: Rows
    row_numbers: Codes  # as an editor or a spreadsheet shows them
    delimiter: str = ""
    warnings: tuple[str, ...] = ()


def read_grid(path: Path, columns: Sequence[Column] = ()) -> Grid:
    """`columns` help to choose the delimiter or the sheet."""
    data = _content(path)
    if is_workbook(data):
        grid = _workbook_grid(path, data, columns)
    else:
        text, warnings = decode_text(data, path.name)
        del data
        grid = _text_grid(path.name, text, warnings, columns)
    if not grid.rows:
        raise InputError(Problem(path.name, "the file is empty", "Give it a header and at least one row"))
    return grid


def find_header(rows: Sequence[Sequence[Any]], columns: Sequence[Column]) -> tuple[int, int]:
    """The position of the header, under any title, and how many of the columns it names."""
    top = [[cell_text(cell) for cell in row[:MAX_TABLE_COLUMNS]] for row in rows[:HEADER_WITHIN_ROWS]]
    named = [len(match_header(row[:200], columns)) for row in top]
    if max(named, default=0) > 1:
        return named.index(max(named)), max(named)
    filled = [sum(map(bool, row)) for row in top]
    first = next((at for at, count in enumerate(filled) if count > max(filled) / 2), 0)
    return first, max(named, default=0)


def _content(path: Path) -> bytes:
    data = read_bytes(path, MAX_TABLE_BYTES + 1)
    if data.startswith(GZIP_MARK):
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_TABLE_BYTES + 1)
        except ZIP_FAULTS as error:
            cause = "it is damaged, or was cut short"
            raise InputError(Problem(path.name, cause, "Fetch it or pack it again")) from error
    if len(data) > MAX_TABLE_BYTES:
        cause = f"the table is larger than the limit of {MAX_TABLE_BYTES / 1024**2:,.0f} MB"
        raise InputError(Problem(path.name, cause, "Leave out the rows and columns that are not needed"))
    refuse_known_format(data, path.name, "Save the table as CSV or as an Excel workbook")
    return data


def _text_grid(source: str, text: str, warnings: list[str], columns: Sequence[Column]) -> Grid:
    require_size(source, max(text.count("\n"), text.count("\r")) - 1)
    if declared := _DECLARED_DELIMITER.match(text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = _choose_delimiter(text[:200_000], columns)
    numbers = array("i")
    rows = pack_rows(_text_rows(source, text, delimiter, numbers), source)
    if "'" in text or '="' in text:
        rows = replace(rows, values=list(map(undo_disarming, rows.values)))
    return Grid(source, rows, np.frombuffer(numbers, np.int32), delimiter, tuple(warnings))


def _text_rows(source: str, text: str, delimiter: str, numbers: MutableSequence[int]) -> Iterator[list[str]]:
    """Adds the number of each row's first line to `numbers`."""
    # A quote that never closes gives itself away by swallowing the last line, added here.
    lines = chain(chain.from_iterable(_pages(text)), ["\n", "\0"])
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=delimiter != " ")
    line = 1
    for row in reader:
        if row and row[-1].endswith("\0"):
            if row != ["\0"]:
                cause = "a quotation mark opens here and never closes"
                raise InputError(Problem(f"{source}, row {line}", cause, "Close it, or take it out"))
        elif "".join(row).strip():
            numbers.append(line)
            yield row
        line = reader.line_num + 1


def _pages(text: str) -> Iterator[Iterable[str]]:
    """Whole lines, a few at a time, since `StringIO` takes four bytes a letter."""
    start = 0
    while start < len(text):
        line_end = _LINE_END.search(text, start + _PAGE_LETTERS)
        end = line_end.end() if line_end else len(text)
        yield io.StringIO(text[start:end], newline="")
        start = end


def _choose_delimiter(text: str, columns: Sequence[Column]) -> str:
    def merit(delimiter: str) -> tuple[int, bool, int]:
        rows: list[list[str]] = []
        with suppress(InputError):  # the text may be cut short within quotes
            rows.extend(islice(_text_rows("", text, delimiter, []), HEADER_WITHIN_ROWS))
        widths = Counter(len(row) for row in rows if len(row) > 1)
        alike = max(widths.values(), default=0)
        # Commas may be decimal marks, so any other delimiter that splits most rows alike comes first.
        return max(find_header(rows, columns)[1], 1), alike > len(rows) / 2 and delimiter in "\t;|", alike

    return max([delimiter for delimiter in _DELIMITERS if delimiter in text] or [","], key=merit)


def _workbook_grid(path: Path, data: bytes, columns: Sequence[Column]) -> Grid:
    sheets = read_sheets(data, path.name)
    if not sheets:
        return Grid(path.name, pack_rows([], path.name), np.zeros(0, np.int32))
    named = {name: find_header([row for _, row in rows], columns)[1] for name, rows in sheets.items()}
    best = [name for name in sheets if named[name] == max(named.values())]
    if max(named.values()) < 2:  # a matrix names no columns, and is known from notes by its shape
        best = [name for name, rows in sheets.items() if min(len(rows), len(rows[0][1])) > 2] or best
    best = [name for name in best if fold(name) == fold(path.stem)] or best
    warnings = [f"{path.name}: several sheets could be the table; '{best[0]}' was read."] * (len(best) > 1)
    source = f"{path.name}, sheet {best[0]}" if len(sheets) > 1 else path.name
    numbers, rows = zip(*sheets[best[0]], strict=True)
    return Grid(source, pack_rows(rows, source), np.array(numbers, np.int32), warnings=tuple(warnings))
