"""A table's cells in little memory: a list of the values that occur, and four bytes a cell to point at them.

Readers work out the meaning of each value once, however many rows hold it.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, compress, count
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from windfirm.arrays import Bools, Ints
from windfirm.errors import InputError, Problem
from windfirm.study.limits import MAX_TABLE_CELLS, MAX_TABLE_COLUMNS, MAX_TABLE_ROWS

Codes = NDArray[np.int32]

_CELLS_A_BLOCK = 1500  # rows that live longer cost the garbage collector more than parsing them did
_MOST_REMEMBERED = 200_000  # beyond so many values, looking for repeats costs more than it saves


@dataclass(frozen=True, eq=False)
class Rows(Sequence[list[Any]]):
    values: list[Any]  # the first is "", which pads short rows; a value may stand here more than once
    codes: Codes  # [row, column], into `values`
    lengths: Codes  # of each row, as it was written

    def __len__(self) -> int:
        return len(self.codes)

    @overload
    def __getitem__(self, at: int) -> list[Any]: ...
    @overload
    def __getitem__(self, at: slice) -> list[list[Any]]: ...
    def __getitem__(self, at: int | slice) -> list[Any]:
        if isinstance(at, slice):
            return [self[row] for row in range(len(self))[at]]
        return [self.values[code] for code in self.codes[at, : self.lengths[at]].tolist()]

    @property
    def width(self) -> int:
        return self.codes.shape[1]

    def take(self, rows: Ints | Bools | slice) -> "Rows":
        return Rows(self.values, self.codes[rows], self.lengths[rows])

    def column(self, at: int | None) -> tuple[list[Any], Codes]:
        """The values in a column, and for each row which of them it holds. None is an empty column."""
        if at is None or at >= self.width:
            return [""], np.zeros(len(self), dtype=np.int32)
        return self.distinct(self.codes[:, at])

    def distinct_values(self) -> list[Any]:
        """Those of these rows, in any column."""
        return self._among(self._used(self.codes))

    def distinct(self, codes: Codes) -> tuple[list[Any], Codes]:
        """The values behind some codes, and the codes anew as indices into those."""
        is_used = self._used(codes)
        return self._among(is_used), (np.cumsum(is_used, dtype=np.int32) - 1)[codes]

    def _used(self, codes: Codes) -> Bools:
        is_used = np.zeros(len(self.values), dtype=np.bool_)
        is_used[codes] = True
        return is_used

    def _among(self, is_used: Bools) -> list[Any]:
        return list(compress(self.values, is_used.tobytes()))


def pack_rows(rows: Iterable[Sequence[Any]], source: str) -> Rows:
    """Refuses a table that is past the limits as soon as that shows."""
    values: list[Any] = []
    known = _numbering(0)
    blocks: list[tuple[Codes, Codes]] = []
    height = width = 0
    for block in _blocks(rows):
        lengths = np.fromiter(map(len, block), np.int32, len(block))
        height, width = height + len(block), max(width, int(lengths.max()))
        require_size(source, height, width)
        cells = list(chain.from_iterable(block))
        if set(map(type, cells)) - {str}:  # 1, 1.0 and True are equal, yet read differently
            cells = [cell if type(cell) is str else (type(cell), cell) for cell in cells]
        blocks.append((np.fromiter(map(known.__getitem__, cells), np.int32, len(cells)), lengths))
        if len(known) > _MOST_REMEMBERED:
            values += _bare(known)
            known = _numbering(len(values))
    values += _bare(known)
    codes, start = np.zeros((height, width), dtype=np.int32), 0
    for flat, lengths in blocks:
        codes[start : start + len(lengths)][np.arange(width) < lengths[:, None]] = flat
        start += len(lengths)
    return Rows(values, codes, np.concatenate([np.zeros(0, np.int32), *(lengths for _, lengths in blocks)]))


def require_size(source: str, rows: int, columns: int = 1) -> None:
    for size, most, what in (
        (rows, MAX_TABLE_ROWS, "rows"),
        (columns, MAX_TABLE_COLUMNS, "columns"),
        (rows * columns, MAX_TABLE_CELLS, "cells"),
    ):
        if size > most:
            remedy = "Add up rows that repeat, leave out what is zero or not needed, or study a smaller area"
            raise InputError(Problem(source, f"the table has more than the limit of {most:,} {what}", remedy))


def _numbering(start: int) -> dict[Any, int]:
    return defaultdict(count(start + 1).__next__, {"": start})


def _bare(keys: Iterable[Any]) -> list[Any]:
    return [key if type(key) is str else key[1] for key in keys]


def _blocks(rows: Iterable[Sequence[Any]]) -> Iterator[list[Sequence[Any]]]:
    block, cells = [], 0
    for row in rows:
        block.append(row)
        cells += len(row)
        if cells > _CELLS_A_BLOCK:
            yield block
            block, cells = [], 0
    if block:
        yield block
