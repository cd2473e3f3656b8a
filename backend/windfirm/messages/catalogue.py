"""The wordings that are known, and which of them a text was written from."""

import re
import tomllib
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

BLANK = re.compile(r"\{(\w+)\}")


@dataclass(frozen=True)
class Entry:
    """None of its texts ends in a full stop."""

    code: str
    wording: str
    chinese: str
    plain: str

    @cached_property
    def literals(self) -> list[str]:
        return BLANK.split(self.wording)[::2]

    @cached_property
    def blanks(self) -> list[str]:
        return BLANK.findall(self.wording)

    def filled_with(self, text: str) -> dict[str, str] | None:
        """What stands in each blank, if the text has this wording. Unlike a regex, it never backtracks."""
        if not self.blanks:
            return {} if text == self.wording else None
        first, *middle, last = self.literals
        if not (text.startswith(first) and text.endswith(last, len(first))):
            return None
        rest, values = text[len(first) : len(text) - len(last)], []
        for literal in middle:
            if (at := rest.find(literal)) < 0:
                return None
            values.append(rest[:at])
            rest = rest[at + len(literal) :]
        return dict(zip(self.blanks, [*values, rest], strict=True))


@cache
def entries() -> list[Entry]:
    """The one with the most words of its own first, since it is the likeliest source of a text."""
    listed = tomllib.loads(Path(__file__).with_name("catalogue.toml").read_text("utf-8"))
    found = [
        Entry(code, wording, chinese, plain[0] if plain else wording)
        for code, (wording, chinese, *plain) in listed.items()
    ]
    return sorted(found, key=lambda entry: -len("".join(entry.literals)))
