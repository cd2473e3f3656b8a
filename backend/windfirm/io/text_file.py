"""Reading text in whatever encoding it was saved."""

import codecs
import re
from pathlib import Path

import numpy as np

from windfirm.errors import InputError, Problem

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (b"\x84\x31\x95\x33", "gb18030"),
)
_OTHER_CODE_PAGES = ["cp1252", "cp950", "cp932", "cp949", "gb18030", "cp1251", "cp874"]


def read_bytes(path: Path, most: int = -1) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(most if 0 <= most < path.stat().st_size else -1)
    except OSError as error:
        cause = f"the file cannot be read ({error.strerror})"
        raise InputError(Problem(path.name, cause, "Check the path and its permissions")) from error


def decode_text(data: bytes, place: str) -> tuple[str, list[str]]:
    """The text, and a warning if its encoding had to be guessed."""
    marked = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    encoding = marked or _evident_encoding(data)
    warnings = []
    if encoding is None:
        _refuse_broken_utf8(data, place)
        encoding = _guessed_encoding(data)
    if not marked and not encoding.startswith("utf") and not _is_surely_chinese(data, encoding):
        warnings.append(
            f"{place}: it is not UTF-8, and was read as {encoding}. If names look wrong, save it as UTF-8."
        )
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        text = "\0"
    if "\0" in text:
        raise InputError(Problem(place, "the file is damaged, or is not text", "Save it again as UTF-8"))
    return text.lstrip("\ufeff").removesuffix("\x1a"), warnings


def _evident_encoding(data: bytes) -> str | None:
    start = data[:4096]
    if start.count(0) > len(start) / 8:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    if _decoded(data, "utf-8") is not None:
        return "utf-8"
    # Most byte strings are valid GB18030, but only Chinese text keeps to its common characters.
    wide = {letter for letter in set(_decoded(data, "gb18030") or "") if not letter.isascii()}
    rows = "".join(wide).encode("gb2312", "ignore")[::2]
    # Korean keeps to the first rows of that table, and Cyrillic and Thai to its rare last ones.
    is_foreign = len(wide) >= 12 and (max(rows, default=0) <= 0xC8 or sorted(rows)[len(rows) // 2] >= 0xD8)
    return "gb18030" if wide and len(rows) >= 0.8 * len(wide) and not is_foreign else None


def _is_surely_chinese(data: bytes, encoding: str) -> bool:
    """A few words of Korean or Cyrillic pass for Chinese, but with spaces between, or in rare letters."""
    text = (_decoded(data, encoding) or "") if encoding == "gb18030" else ""
    rows = "".join({letter for letter in set(text) if not letter.isascii()}).encode("gb2312", "ignore")[::2]
    looks_korean = max(rows, default=0) <= 0xC8 and re.search("[\u4e00-\u9fff] [\u4e00-\u9fff]", text)
    looks_cyrillic = sum(row >= 0xD8 for row in rows) > max(2, len(rows) / 2)
    return bool(rows) and not looks_korean and not looks_cyrillic


def _refuse_broken_utf8(data: bytes, place: str) -> None:
    text = data.decode("utf-8", "replace")
    if len(text) - len(text.encode("ascii", "ignore")) > 5 * text.count("\ufffd"):
        line = text.count("\n", 0, text.index("\ufffd")) + 1
        cause = "the file is UTF-8, but a letter on this line is not"
        raise InputError(Problem(f"{place}, line {line}", cause, "Type the line again"))


def _guessed_encoding(data: bytes) -> str:
    from charset_normalizer import from_bytes

    is_wide = np.frombuffer(data, np.uint8) > 127
    # Accents stand alone among plain letters; the bytes of other scripts come in runs.
    if _decoded(data, "cp1252") and (is_wide[1:] & is_wide[:-1]).sum() <= is_wide.sum() / 4:
        return "cp1252"
    best = from_bytes(data, cp_isolation=_OTHER_CODE_PAGES).best()
    return best.encoding if best else "cp1252"


def _decoded(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return None
