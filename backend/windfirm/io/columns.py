"""What a table's columns are called, how a header is matched to them, and what unit it states."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from windfirm.io.spanish_headers import SPANISH_HEADERS
from windfirm.io.units import Unit, find_unit, is_unit, unit_named

_BRACKETED = re.compile(r"[(\[【]([^()\[\]【】]*)[)\]】]\s*\*?\s*$")
_NOT_A_LETTER = re.compile(r"[\W_]+")
_WORD = re.compile(r"%|[^\W_]+")
_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])")
_LINKING_WORDS = ("de", "del")
_PLAIN_LETTERS = str.maketrans(
    "áéíóúüñ經緯編號碼稱樹種數點區類別級風壓氣時間節費價單颱臺長寬狀態機構醫發訖災",
    "aeiouun经纬编号码称树种数点区类别级风压气时间节费价单台台长宽状态机构医发讫灾",
)
_PLAIN_UNITS = re.compile(
    r"[-–—/$¥€£°]?|元|元/株|株|棵|人|cny|usd|deg(rees)?|trips|veh/[dh]|year|utc|°?[ns]|°?[ew]"
)
_LONGEST_HEADER = 200


@dataclass(frozen=True)
class Column:
    """A column that a reader knows. Letter case, spaces, accents and punctuation in a header do not matter.

    `unit` is that in which the reader wants its numbers: a name from `io.units`, or none for a plain count.
    """

    name: str
    aliases: tuple[str, ...] = ()
    required: bool = False
    unit: str = ""


def fold(text: str) -> str:
    """Text as compared: letters and digits only, in one case and width."""
    return _NOT_A_LETTER.sub("", unicodedata.normalize("NFKC", text).casefold())


def match_header(header: Sequence[str], columns: Sequence[Column]) -> dict[str, list[int]]:
    """For each column found, the positions of the headers that name it best.

    Its name beats its aliases, and those beat a header that ends in another unit, as "height_ft" does.
    """
    by_key: dict[str, list[int]] = {}
    for at, cell in enumerate(header):
        for key in {_key(cell), _key(split_brackets(cell)[0])}:
            by_key.setdefault(key, []).append(at)
    found: dict[str, list[int]] = {}
    taken: set[int] = set()

    def take(column: Column, positions: Sequence[int]) -> None:
        if column.name not in found and (free := [at for at in positions if at not in taken]):
            found[column.name] = _in_one_unit(header, free, column)
            taken.update(found[column.name])

    for column in columns:
        take(column, by_key.get(_key(column.name), ()))
    for column in columns:
        for alias in column.aliases:
            take(column, by_key.get(_key(alias), ()))
    for column in columns:
        for alias in SPANISH_HEADERS.get(column.name, ()):
            take(column, by_key.get(_key(alias), ()))
    for column in columns:
        if column.unit and column.name not in found:
            take(column, [at for at, cell in enumerate(header) if _unit_after_stem(cell, column)])
    return found


def stated_unit(header_cell: str, column: Column) -> Unit | None:
    """The unit of the column's own quantity that a header states: in brackets, at its end, or as a whole."""
    quantity = unit_named(column.unit).quantity
    stem, bracket = split_brackets(header_cell)
    for text in (bracket, *re.split(r"[,;，]|\s+", bracket)):
        if unit := find_unit(text, quantity):
            return unit
    if not column.unit or is_unit(bracket):
        return None
    words = _words(stem)
    endings = (find_unit("".join(words[-count:]), quantity) for count in (3, 2, 1))
    return _unit_after_stem(stem, column) or next(filter(None, endings), None)


def foreign_unit(header_cell: str, column: Column) -> str:
    """A unit in a header's brackets that does not convert to the column's."""
    bracket = split_brackets(header_cell)[1]
    if other_axis := {"lat": "lon", "lon": "lat"}.get(column.unit):
        return bracket if find_unit(bracket, other_axis) else ""
    return bracket if is_unit(bracket) and not stated_unit(header_cell, column) else ""


def with_units(header: Sequence[str], row: Sequence[str]) -> list[str] | None:
    """The header with the row's units in brackets, if the row under it holds nothing but units."""
    units = [unicodedata.normalize("NFKC", cell).strip("()[] ") for cell in row]
    is_units = all(_PLAIN_UNITS.fullmatch(unit.casefold()) or _is_unit_in_words(unit) for unit in units)
    if not is_units or (units[0] not in ("", "-") and row[0] == units[0]):  # an id may look like a unit
        return None
    return [
        f"{name} ({unit})" if unit.strip("-–—/") and not split_brackets(name)[1] else name
        for name, unit in zip(header, [*units, *[""] * len(header)], strict=False)
    ]


def split_brackets(cell: str) -> tuple[str, str]:
    """A header without its last brackets, and what they hold."""
    cell = unicodedata.normalize("NFKC", cell[:_LONGEST_HEADER])
    bracket = _BRACKETED.search(cell)
    return (cell[: bracket.start()], bracket[1].strip()) if bracket else (cell, "")


def _is_unit_in_words(text: str) -> bool:
    is_side = text.casefold().startswith("deg") and any(find_unit(text, axis) for axis in ("lat", "lon"))
    return is_side or (is_unit(text) and not text[0].isdigit())


def _words(text: str) -> list[str]:
    text = _HUMP.sub(" ", unicodedata.normalize("NFKC", text[:_LONGEST_HEADER]))
    return _WORD.findall(text.casefold().translate(_PLAIN_LETTERS))


@lru_cache(maxsize=4096)
def _key(text: str) -> str:
    words = [word for word in _words(text) if word != "%"]
    inner = [word for word in words[1:-1] if word not in _LINKING_WORDS]  # "name:de" is a German name
    return "".join([*words[:1], *inner, *words[1:][-1:]])


@lru_cache(maxsize=256)
def _stems(column: Column) -> frozenset[str]:
    """The column's spellings, less any unit at their end."""
    quantity, stems = unit_named(column.unit).quantity, set()
    for spelling in (column.name, *column.aliases, *SPANISH_HEADERS.get(column.name, ())):
        words = _words(split_brackets(spelling)[0])
        stems.add(_key(" ".join(words[:-1] if find_unit(words[-1], quantity) and words[1:] else words)))
    return frozenset(stems)


@lru_cache(maxsize=4096)
def _unit_after_stem(cell: str, column: Column) -> Unit | None:
    """The unit of "Height (ft)", "height in feet" or "HEIGHTFT". A unit of one letter must stand apart."""
    quantity, words = unit_named(column.unit).quantity, _words(cell)
    key = _key(cell) + "%" * (words[-1:] == ["%"])
    for stem in sorted(_stems(column), key=len, reverse=True):
        if key.startswith(stem):
            ending = key.removeprefix(stem)
            unit = find_unit(ending, quantity) or find_unit(re.sub("^(in|en)", "", ending), quantity)
            if unit and (len(ending) > 1 or not ending.isascii() or words[-1] == ending):
                return unit
    return None


def _in_one_unit(header: Sequence[str], positions: list[int], column: Column) -> list[int]:
    """Columns that give one quantity in several units are no duplicates: the reader's own unit is read."""
    if len(positions) == 1 or not column.unit:
        return positions
    units = [stated_unit(header[at], column) for at in positions]
    chosen = own if (own := unit_named(column.unit)) in units else next(filter(None, units), None)
    return [at for at, unit in zip(positions, units, strict=True) if unit == chosen]
