"""From a message's English to its code and its plain words.

Messages are written as ordinary text where they arise, and are recognised by their wording on the way out.
So they pass through steps and storage as they are, and those of an earlier release are translated too.
"""

import re
from dataclasses import dataclass
from functools import lru_cache

from windfirm.messages.catalogue import BLANK, Entry, entries

_LONGEST = 3000
_DEEPEST = 6  # of messages within messages
_BETWEEN_SENTENCES = re.compile(r"(?<=[.?])(?<!\b[A-Z][a-z]\.) (?=[A-Z])")  # but not in St. Croix


@dataclass(frozen=True)
class Recognised:
    """A text of several messages has the code and parameters of the first."""

    code: str
    params: dict[str, str]
    plain: str
    chinese: str


def recognised(text: str) -> Recognised | None:
    return _recognised(text, _DEEPEST) if len(text) <= _LONGEST else None


def in_plain_words(text: str, language: str) -> str:
    """The text itself, if it is unknown."""
    found = recognised(text)
    return (found.chinese if language == "zh" else found.plain) if found else text


@lru_cache(maxsize=4096)
def _recognised(text: str, depth: int) -> Recognised | None:
    if not depth or not text:
        return None
    bare = text.removesuffix(".")
    entry, params = next(
        ((entry, params) for entry in entries() if (params := entry.filled_with(bare)) is not None),
        (None, {}),
    )
    found = None
    # A blank can swallow a place before the message, or a sentence after it.
    if not entry or any(": " in value or _BETWEEN_SENTENCES.search(value) for value in params.values()):
        found = _as_sentences(bare, depth) or _after_a_place(bare, depth)
    if entry and not found:
        found = _as_entry(entry, params, depth)
    if found and bare != text:
        return Recognised(found.code, found.params, found.plain + ".", found.chinese + "。")
    return found


def _as_entry(entry: Entry, params: dict[str, str], depth: int) -> Recognised:
    # What stands in quotes is the user's own, and is never translated.
    inner = {
        name: found
        for name, value in params.items()
        if f"'{{{name}}}'" not in entry.wording and (found := _recognised(value, depth - 1))
    }
    plain = params | {name: found.plain for name, found in inner.items()}
    chinese = params | {name: found.chinese for name, found in inner.items()}
    return Recognised(entry.code, params, _filled(entry.plain, plain), _filled(entry.chinese, chinese))


def _filled(wording: str, values: dict[str, str]) -> str:
    return BLANK.sub(lambda blank: values[blank[1]], wording)


def _as_sentences(text: str, depth: int) -> Recognised | None:
    """The shortest runs of sentences that are known, one after another. None unless all are."""
    sentences, parts = _BETWEEN_SENTENCES.split(text), []
    if not 1 < len(sentences) <= _DEEPEST:
        return None
    start = 0
    while start < len(sentences):
        for end in range(start + 1, len(sentences) + (start > 0)):
            if found := _recognised(" ".join(sentences[start:end]), depth - 1):
                break
        else:
            return None
        parts.append(found)
        start = end
    plain, chinese = " ".join(part.plain for part in parts), "".join(part.chinese for part in parts)
    return Recognised(parts[0].code, parts[0].params, plain, chinese)


def _after_a_place(text: str, depth: int) -> Recognised | None:
    """As in "roads.csv, row 3: it has no line"."""
    place, _, rest = text.partition(": ")
    if not (found := _recognised(rest, depth - 1)):
        return None
    where = _recognised(place, depth - 1) or Recognised("", {}, place, place)
    plain, chinese = f"{where.plain}: {found.plain}", f"{where.chinese}：{found.chinese}"
    return Recognised(found.code, {"place": place} | found.params, plain, chinese)
