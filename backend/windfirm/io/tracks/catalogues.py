"""What the readers of catalogues share: checked storms, and files laid end to end as one span of years."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from hashlib import sha256

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.errors import InputError, Problem
from windfirm.io.tracks.fixes import LIMITS, LONGEST_STORM_HOURS
from windfirm.io.tracks.number_rows import MEND
from windfirm.study.catalogue import FIX_FIELDS, Catalogue, Storms, joined_storms
from windfirm.study.hazard_settings import DEFAULT_WIND_FACTORS, MAX_YEARS, Averaging

Choice = Callable[[Storms], Storms]

_LOW, _HIGH = np.array([LIMITS[name] for name in FIX_FIELDS]).T
_DIGITS = (2, 3, 3, 2, 1, 1)
_MOST_FIXES = 30_000_000  # 1.4 GB


@dataclass(eq=False)
class CatalogueFile:
    """Some formats state no span, so `years` and `basin` hold only once `blocks` has been run through."""

    name: str
    source: str
    averaging: Averaging
    blocks: Iterator[Storms] = field(init=False)
    years: int = 0
    members: int = 1
    basin: int | None = None  # files of different basins are of the same years
    warnings: list[str] = field(default_factory=list)


def in_model_units(fixes: Floats, averaging: Averaging) -> Floats:
    """Winds on the model's scale and longitudes within ±180, without the digits that mean nothing."""
    with np.errstate(all="ignore"):  # absurd values are refused next
        lon = fixes[:, 1]
        lon -= 360 * np.where(np.abs(lon) <= _HIGH[1], np.round(lon / 360), 0)
        fixes[:, 3] *= DEFAULT_WIND_FACTORS.of(averaging)
        return np.column_stack(
            [column.round(digits) for column, digits in zip(fixes.T, _DIGITS, strict=True)]
        )


def checked_storms(year: Ints, number: Ints, fixes: Floats, place: Callable[[int], str]) -> Storms:
    """From rows in the order of storm and time."""
    wrong = (fixes < _LOW) | (fixes > _HIGH)
    wrong[:, :4] |= np.isnan(fixes[:, :4])
    for row, column in np.argwhere(wrong)[:1]:
        value, limits = fixes[row, column], f"{_LOW[column]:g} to {_HIGH[column]:g}"
        cause = "is missing" if np.isnan(value) else f"is {value:g}, outside {limits}"
        raise InputError(Problem(place(row), f"{FIX_FIELDS[column]} {cause}", MEND))
    is_first = (np.diff(year, prepend=-1) != 0) | (np.diff(number, prepend=-1) != 0)
    first, hour = np.flatnonzero(is_first), fixes[:, 0]
    for row in np.flatnonzero(~is_first & (np.diff(hour, prepend=0) <= 0))[:1]:
        raise InputError(Problem(place(row), "the storm's time does not run forward", MEND))
    for row in np.flatnonzero(hour - hour[first][is_first.cumsum() - 1] > LONGEST_STORM_HOURS)[:1]:
        raise InputError(Problem(place(row), "the storm lasts for months", MEND))
    return Storms(year[first], number[first], np.append(first, len(fixes)), fixes)


@dataclass(eq=False)
class _Basin:
    years: int = 0
    parts: list[Storms] = field(default_factory=list)


class CatalogueReader:
    """Holds only the storms that `keep` chooses from each block, so a file of any length can be read."""

    def __init__(self, keep: Choice | None, warnings: list[str]) -> None:
        self._keep, self._warnings = keep or (lambda storms: storms), warnings
        self._first: CatalogueFile | None = None
        self._basins: dict[int | None, _Basin] = {}
        self._seen: dict[bytes, str] = {}
        self._fixes = 0

    def add(self, file: CatalogueFile) -> None:
        first = self._first = self._first or file
        if (file.source, file.averaging) != (first.source, first.averaging):
            cause = f"they are of different catalogues, {first.source} and {file.source}"
            raise InputError(Problem(f"{first.name} and {file.name}", cause, "Keep one of the two"))
        parts, digest = [], sha256()
        for block in file.blocks:
            digest.update(block.fixes.tobytes())
            parts.append(self._keep(block))
            self._fixes += len(parts[-1].fixes)
            if self._fixes > _MOST_FIXES:
                cause = f"the catalogue has over {_MOST_FIXES:,} positions, too many to hold"
                raise InputError(Problem(file.name, cause, "Give fewer of its files"))
        if parts and digest.digest() in self._seen:
            self._warnings.append(f"{file.name} repeats {self._seen[digest.digest()]}, and is left out.")
            return
        self._seen[digest.digest()] = file.name
        self._warnings += file.warnings
        basin = self._basins.setdefault(file.basin, _Basin())
        basin.parts += [part.later(basin.years) for part in parts if len(part)]
        basin.years += file.years
        if basin.years > MAX_YEARS:
            cause = f"it takes the catalogue past {MAX_YEARS:,} years"
            raise InputError(Problem(file.name, cause, "Give fewer of its files"))

    def catalogue(self) -> Catalogue | None:
        if self._first is None:
            return None
        basins = [basin for basin in self._basins.values() if basin.parts] or [*self._basins.values()][:1]
        if len(spans := sorted({basin.years for basin in basins})) > 1:
            cause = f"one basin has {spans[0]:,} years, and another {spans[-1]:,}"
            raise InputError(Problem(self._first.source, cause, "Give as many years of each, or one basin"))
        parts: list[Storms] = []
        numbered = np.zeros(spans[0] + 1, np.int64)
        for basin in basins:  # a further basin numbers its storms on from the last
            before = numbered.copy()
            for part in basin.parts:
                part.number[:] += before[part.year]
                np.maximum.at(numbered, part.year, part.number)
            parts += basin.parts
            basin.parts = []
        first = self._first
        return Catalogue(first.source, spans[0], first.members, first.averaging, joined_storms(parts))
