"""Which code page a shapefile's table is in. Many tables do not say, or say a Western one by default."""

import codecs
import re
from collections.abc import Callable

# The byte at offset 29 of a .dbf. Those for Western code pages are what programs write unasked.
_BY_LANGUAGE_DRIVER = {
    **dict.fromkeys((0x4D, 0x7A), "gb18030"),
    **dict.fromkeys((0x4F, 0x78), "cp950"),
    **dict.fromkeys((0x13, 0x7B), "cp932"),
    **dict.fromkeys((0x4E, 0x79), "cp949"),
    **dict.fromkeys((0x50, 0x7C), "cp874"),
    0x01: "cp437",
    0x02: "cp850",
    0xC8: "cp1250",
    0xC9: "cp1251",
}
_WESTERN = "cp1252"
# Whether a letter's bytes lie among the code page's everyday characters. Of those that tie, the first wins.
_IS_EVERYDAY: dict[str, Callable[[bytes], bool]] = {
    "gb18030": lambda code: (
        len(code) == 2 and code[1] >= 0xA1 and code[0] in (0xA1, 0xA3, *range(0xB0, 0xD8))
    ),
    "cp950": lambda code: b"\xa1\x40" <= code <= b"\xa2\x7e" or b"\xa4\x40" <= code <= b"\xc6\x7e",
    "cp932": lambda code: len(code) == 2 and code[0] <= 0x98,
}
_LEAST_EVERYDAY_SHARE = 0.7
_KOREAN_ROWS, _FEWEST_KOREAN_LETTERS = range(0xB0, 0xC9), 12


def declared_code_page(cpg: bytes) -> str | None:
    """From a .cpg file, which may hold "UTF-8", "Big5", "ANSI 1252", "936" or "88591"."""
    name = re.sub(r"^(ansi|oem)\s*", "", cpg[:40].decode("ascii", "ignore").strip().casefold())
    name = re.sub(r"^8859-?", "iso8859-", name)
    name = {"65001": "utf-8", "936": "gb18030", "gbk": "gb18030", "gb2312": "gb18030", "big5": "cp950"}.get(
        name, name
    )
    try:
        codec = codecs.lookup(f"cp{name}" if name.isdecimal() else name).name
        return codec if b"Aa 1".decode(codec) == "Aa 1" else None
    except (LookupError, ValueError):
        return None


def code_page_of(text: bytes, declared: str | None, language_driver: int) -> tuple[str, bool]:
    """The code page of all of a table's text, and whether it had to be guessed."""
    high_bytes = len(text) - len(text.decode("ascii", "ignore"))
    # A cell may end in half a character, so a few faults are allowed.
    is_utf8 = text.decode("utf-8", "replace").count("\ufffd") <= 0.15 * high_bytes
    if declared and (declared != "utf-8" or is_utf8):
        return declared, False
    if is_utf8:
        return "utf-8", False
    if language_driver in _BY_LANGUAGE_DRIVER:
        return _BY_LANGUAGE_DRIVER[language_driver], False
    return _guessed(text), True


def _guessed(text: bytes) -> str:
    if not re.search(rb"[\x80-\xff]{2}", text):  # accents stand alone among plain letters
        return _WESTERN
    codes = {
        page: [
            letter.encode(page, "replace") for letter in text.decode(page, "replace") if not letter.isascii()
        ]
        for page in _IS_EVERYDAY
    }
    share = {page: sum(map(_IS_EVERYDAY[page], codes[page])) / len(codes[page]) for page in codes}
    best = max(share, key=share.__getitem__)
    rows = [code[0] for code in set(codes[best])]
    if best == "gb18030" and len(rows) >= _FEWEST_KOREAN_LETTERS and all(row in _KOREAN_ROWS for row in rows):
        return "cp949"
    return best if share[best] >= _LEAST_EVERYDAY_SHARE else _WESTERN
