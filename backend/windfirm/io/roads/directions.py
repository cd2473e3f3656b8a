"""Which way a road may be driven, in the codes of the programs that write road files."""

from collections.abc import Collection

from windfirm.io.cells import NO, NO_VALUE, YES
from windfirm.io.notes import note_assumed

_ONWARD = YES | {
    "ft",
    "ab",
    "forward",
    "单行",
    "单向",
    "單行",
    "單向",
    "正向",
    "único",
    "unico",
    "unidireccional",
}
_BACKWARD = {"-1", "tf", "ba", "reverse", "backward", "反向", "逆向"}
_BOTH_WAYS = (
    NO
    | NO_VALUE
    | {"b", "both", "reversible", "alternating", "双行", "双向", "雙向", "doble", "ambos", "bidireccional"}
)
_WAY_OF = dict.fromkeys(_BOTH_WAYS, 0) | dict.fromkeys(_ONWARD, 1) | dict.fromkeys(_BACKWARD, -1)
_FROM_AND_TOWARDS = {"f": 1, "t": -1}  # the line's start, as Geofabrik and HERE write it
_CODES = {"f", "t", "b", "ft", "tf", "ab", "ba", "-1"}  # which, unlike yes and no, do not explain themselves
_COMPASS = {"n", "s", "e", "w"}
_MEANINGS = {
    1: ("one-way as drawn", "沿线条方向单行"),
    -1: ("one-way against the line", "逆线条方向单行"),
    0: ("two-way", "双向"),
}


def holds_directions(texts: Collection[str]) -> bool:
    """A column called "direction" may as well hold bearings, or the side of a dual carriageway."""
    words = {text.casefold() for text in texts}
    return words <= _WAY_OF.keys() - _COMPASS


def ways_of_codes(file: str, column: str, texts: Collection[str], is_osm: bool) -> dict[str, int]:
    """For each known word: 1 for one-way as drawn, -1 for against that, 0 for both ways.

    `texts` are all of the column's, since the roads that are kept may lack the code that tells the scheme.
    """
    written = {text.casefold(): text for text in texts}
    way_of = _WAY_OF | (_FROM_AND_TOWARDS if "b" in written or is_osm else {})
    if written.keys() & _CODES:
        shown = [
            (text, _MEANINGS[way_of[word]])
            for word, text in sorted(written.items())
            if word in way_of and word
        ]
        note_assumed(
            file,
            "direction",
            f"In '{column}', {'; '.join(f'{text} was read as {meaning}' for text, (meaning, _) in shown)}.",
            f"“{column}”列中，{'；'.join(f'{text} 按{meaning}读取' for text, (_, meaning) in shown)}。",
            "If that is wrong, write yes, no or -1 there, or leave the column out (--column oneway=).",
            "如不正确，请在该列填写 yes、no 或 -1，或不读取该列（--column oneway=）。",
            [column],
        )
    return way_of
