"""The meaning of single cells: text, numbers in any locale, and yes or no."""

import math
import re
import unicodedata
from collections.abc import Iterable
from typing import Any

# Spreadsheets run a cell that starts like this. Apostrophes count too, so that adding one can be undone.
_FORMULA = re.compile(r"'*[\s]*[=+\-@＝＋－＠]")
_TEXT_FORMULA = re.compile(r'="([^"]*)"')
_BLANK = " \t\r\n\u00a0\u3000\u200b\ufeff\u202f\u200e\u200f"

_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")
_BEYOND_DOUBT = re.compile(r"-?[0-9]+(\.([0-9]{1,2}|[0-9]{4,}))?")
_GROUPED = {
    ".": re.compile(r"[+-]?[1-9]\d{0,2}((,\d{2})*,\d{3}|(,\d{3})+|([ '’]\d{3})+)(\.\d*)?"),
    ",": re.compile(r"[+-]?[1-9]\d{0,2}((\.\d{3})+|([ '’]\d{3})+)(,\d*)?"),
}
_GROUP_ENDS_IN_ZERO = re.compile(r"[1-9]\d{0,2}[,.]\d\d0")
_TRIMMINGS = " '¥$€£元"

TOTALS = frozenset(
    {"total", "total:", "totals", "sum", "grand total", "合计", "总计", "合計", "總計"}
    | {"suma", "totales", "total general"}
)
NO_VALUE = frozenset({"", "na", "n/a", "#n/a", "null", "(null)", "<null>", "none", "-", "--", "—", "–", "/"})
YES = frozenset(
    {
        "yes",
        "y",
        "true",
        "t",
        "1",
        "1.0",
        "是",
        "可",
        "可以",
        "√",
        "✓",
        "wahr",
        "vrai",
        "sí",
        "si",
        "verdadero",
    }
)
NO = frozenset({"no", "n", "false", "f", "0", "0.0", "否", "不", "不可", "×", "falsch", "faux", "falso"})


def disarm(text: str) -> str:
    """Text for a CSV file that no spreadsheet takes for a formula."""
    return "'" + text if _FORMULA.match(text) else text


def undo_disarming(text: str) -> str:
    """Also reads ="007", which other programs write to keep the zeros."""
    if text[:1] == "'" and _FORMULA.match(text):
        return text[1:]
    return kept[1] if text[:1] == "=" and (kept := _TEXT_FORMULA.fullmatch(text)) else text


def cell_text(cell: Any) -> str:
    """A cell as trimmed text. The number 7 is "7", never "7.0"."""
    if isinstance(cell, str):
        return (cell if cell.isascii() else unicodedata.normalize("NFC", cell)).strip(_BLANK)
    if isinstance(cell, float):
        return "" if math.isnan(cell) else repr(float(cell)).removesuffix(".0")
    return "" if cell is None else str(cell)


def number_readings(text: str) -> dict[str, float]:
    """The number that the text stands for under each decimal mark, "." or ",", that makes sense of it."""
    if usual := _BEYOND_DOUBT.fullmatch(text):
        return dict.fromkeys("." if usual[1] else ".,", float(text))
    text = unicodedata.normalize("NFKC", text).replace("−", "-").strip(_TRIMMINGS)
    percent = text.endswith("%")
    text = text.removesuffix("%").rstrip()
    readings = {}
    for mark, other in (".,", ",."):
        digits = re.sub(rf"[{other} '’]", "", text) if _GROUPED[mark].fullmatch(text) else text
        if other not in digits and _PLAIN.fullmatch(plain := digits.replace(mark, ".")):
            in_hundredths = percent and "e" not in plain.lower()
            readings[mark] = float(plain + "e-2") if in_hundredths else float(plain) / (100 if percent else 1)
    return readings


def decimal_marks(texts: Iterable[str]) -> set[str]:
    """The decimal marks that the texts show beyond doubt: "0,4" does, and "1,500" does not."""
    readings = (number_readings(text) for text in texts if "," in text or "." in text)
    return {next(iter(reading)) for reading in readings if len(reading) == 1}


def shows_thousands(column: Iterable[Any]) -> bool:
    """Whether a column such as "1,500" and "900" must be grouped in thousands.

    With fixed decimals the second would be "900,000", and with free ones the first would be "1,5".
    """
    texts = {cell.strip() for cell in column if isinstance(cell, str)}
    has_bare = any(text.isdecimal() and len(text) <= 3 and text != "0" for text in texts)
    is_ungrouped = any(text.isdecimal() and len(text) > 3 for text in texts)
    return has_bare and not is_ungrouped and any(map(_GROUP_ENDS_IN_ZERO.fullmatch, texts))
