"""What a table's columns are called, and how a header is matched to them."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

_BRACKETED = re.compile(r"[(\[【]([^()\[\]【】]*)[)\]】]\s*\*?\s*$")
_NOT_A_LETTER = re.compile(r"[\W_]+")
# A header that states one of these is on another scale than the model's, unless it is the column's own unit.
_SCALES = re.compile(
    r"m|米|mi|miles?|ft|feet|mph|kts?|knots?|节|km/h|kph|m/s|%|percent|k|'?000s?|[千万亿][^米]*|thousands?.*|millions?.*"
)
_PLAIN_UNITS = re.compile(r"[-–—/$¥€£°]?|km|公里|元|元/株|株|棵|人|cny|usd|deg(rees)?|h|hours|trips|veh/[dh]")


@dataclass(frozen=True)
class Column:
    """A column that a reader knows. Letter case, spaces and punctuation in a header do not matter."""

    name: str
    aliases: tuple[str, ...] = ()
    required: bool = False
    unit: str = ""


def fold(text: str) -> str:
    """Text as compared: letters and digits only, in one case and width."""
    return _NOT_A_LETTER.sub("", unicodedata.normalize("NFKC", text).casefold())


def match_header(header: Sequence[str], columns: Sequence[Column]) -> dict[str, list[int]]:
    """For each column found, the positions of the headers that name it best: its name beats its aliases."""
    spellings = [(fold(cell), fold(_split_unit(cell)[0])) for cell in header]
    found: dict[str, list[int]] = {}
    taken: set[int] = set()
    candidates = [(column.name, column.name) for column in columns]
    candidates += [(column.name, alias) for column in columns for alias in column.aliases]
    for name, spelling in candidates:
        folded = fold(spelling)
        positions = [at for at, both in enumerate(spellings) if folded in both and at not in taken]
        if positions and name not in found:
            found[name] = positions
            taken.update(positions)
    return found


def foreign_unit(header_cell: str, column: Column) -> str:
    """The unit that a header states in brackets, if it is not the column's."""
    unit = _split_unit(header_cell)[1].casefold().replace("kph", "km/h")
    return unit if {"米": "m"}.get(unit, unit) != column.unit and _SCALES.fullmatch(unit) else ""


def with_units(header: Sequence[str], row: Sequence[str]) -> list[str] | None:
    """The header with the row's units in brackets, if the row under it holds nothing but units."""
    units = [unicodedata.normalize("NFKC", cell).strip("()[] ") for cell in row]
    is_units = all(
        _PLAIN_UNITS.fullmatch(unit) or _SCALES.fullmatch(unit) for unit in map(str.casefold, units)
    )
    if not is_units or (units[0] not in ("", "-") and row[0] == units[0]):  # an id may look like a unit
        return None
    return [
        f"{name} ({unit})" if unit.strip("-–—/") and not _split_unit(name)[1] else name
        for name, unit in zip(header, [*units, *[""] * len(header)], strict=False)
    ]


def _split_unit(cell: str) -> tuple[str, str]:
    cell = unicodedata.normalize("NFKC", cell[:200])
    bracket = _BRACKETED.search(cell)
    return (cell[: bracket.start()], bracket[1].strip()) if bracket else (cell, "")
