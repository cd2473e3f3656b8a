"""Rows of numbers by the million, read a block at a time. The first column is a year that never falls."""

import warnings
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import IO

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.errors import InputError, Problem
from windfirm.io.tracks.packed import reading
from windfirm.study.hazard_settings import MAX_YEARS

MEND = "Mend it, or fetch the file again: a catalogue is used whole or not at all"

_BLOCK_BYTES = 4 * 1024**2
_MOST_ROWS_A_YEAR = 500_000


@dataclass(frozen=True, eq=False)
class Rows:
    name: str
    values: Floats
    line: Ints

    def __getitem__(self, which: slice | np.ndarray) -> "Rows":
        return Rows(self.name, self.values[which], self.line[which])

    def place(self, row: int) -> str:
        return f"{self.name}, line {self.line[row]}"

    def require_whole(self, column: int, what: str, least: int, most: int) -> None:
        values = self.values[:, column]
        for row in np.flatnonzero(~((values >= least) & (values <= most) & (values == values.round())))[:1]:
            cause = f"{what} is {values[row]:g}, not a whole number from {least} to {most:,}"
            raise InputError(Problem(self.place(row), cause, MEND))


def whole_years(name: str, stream: IO[bytes], columns: Mapping[str, int], first_line: int) -> Iterator[Rows]:
    """Blocks that never part a year. `columns` gives the position in the file of each column to read."""
    held = Rows(name, np.empty((0, len(columns))), np.empty(0, np.int64))
    for lines in _line_blocks(name, stream):
        new = _parsed(name, lines, columns, first_line)
        first_line += len(lines)
        rows = Rows(name, np.vstack([held.values, new.values]), np.append(held.line, new.line))
        rows.require_whole(0, "the year", 0, MAX_YEARS)
        year = rows.values[:, 0]
        for row in np.flatnonzero(np.diff(year) < 0)[:1] + 1:
            remedy = "Sort the rows by year. If several files were joined, give them one by one"
            raise InputError(
                Problem(rows.place(row), f"year {year[row]:g} follows {year[row - 1]:g}", remedy)
            )
        last_year = int(np.searchsorted(year, year.max(initial=0)))
        held = rows[last_year:]
        if len(held.line) > _MOST_ROWS_A_YEAR:
            raise InputError(Problem(held.place(0), f"its year has over {_MOST_ROWS_A_YEAR:,} rows", MEND))
        if last_year:
            yield rows[:last_year]
    if len(held.line):
        yield held


def _line_blocks(name: str, stream: IO[bytes]) -> Iterator[list[str]]:
    while True:
        with reading(name):
            block = stream.read(_BLOCK_BYTES) + stream.readline(_BLOCK_BYTES)
        if not block:
            return
        yield block.removeprefix(b"\xef\xbb\xbf").decode("latin-1").removesuffix("\n").split("\n")


def _parsed(name: str, lines: list[str], columns: Mapping[str, int], first_line: int) -> Rows:
    filled = [at for at, line in enumerate(lines) if line and not line.isspace()]
    lines, numbers = [lines[at] for at in filled], first_line + np.array(filled, dtype=np.int64)
    try:
        return Rows(name, _numbers(lines, list(columns.values())), numbers)
    except ValueError:
        pass
    while len(lines) > 1:  # halve the block down to its first bad line
        half = len(lines) // 2
        at = slice(half, None) if _can_read(lines[:half], list(columns.values())) else slice(half)
        lines, numbers = lines[at], numbers[at]
    cells = lines[0].split(",")
    cause = "the row has too few fields"
    for what, position in columns.items() if len(cells) > max(columns.values()) else ():
        if not _can_read(lines, [position]):
            cause = f"{what} is {cells[position].strip()[:30]!a}, not a number"
            break
    raise InputError(Problem(f"{name}, line {numbers[0]}", cause, MEND))


def _numbers(lines: list[str], positions: list[int]) -> Floats:
    with warnings.catch_warnings(action="ignore"):  # of a block with no rows
        values = np.loadtxt(lines, delimiter=",", usecols=positions, comments=None, ndmin=2)
    return values.reshape(len(lines), len(positions))


def _can_read(lines: list[str], positions: list[int]) -> bool:
    try:
        _numbers(lines, positions)
    except ValueError:
        return False
    return True
