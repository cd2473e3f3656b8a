"""The report's words and number formats, in either language."""

import tomllib
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import get_args

from windfirm.study.settings import Language

_MULTIPLES = {"en": ((1e9, "B"), (1e6, "M"), (1e3, "k")), "zh": ((1e8, "亿"), (1e4, "万"))}
_NOTHING = "–"
_SHARES = ("cvar_robustness", "worst_storms_served_share", "recovery_efficiency")


@dataclass(frozen=True)
class Phrases:
    """Call it with a key of `words.toml`. It returns plain text, for the page to escape."""

    language: Language
    currency: str

    def __call__(self, key: str, **values: object) -> str:
        return words()[key][get_args(Language).index(self.language)].format(**values)

    def local(self, text: str, local_text: str) -> str:
        return (self.language == "zh" and local_text) or text

    def join(self, parts: Iterable[str]) -> str:
        return self("comma").join(parts)

    def number(self, value: float | None, decimals: int = 0) -> str:
        if value is None:
            return _NOTHING
        return f"{round(value, decimals) + 0.0:,.{decimals}f}".replace("-", "−")

    def percent(self, share: float | None) -> str:
        return _NOTHING if share is None else self.number(100 * share, 1) + "%"

    def short_percent(self, share: float) -> str:
        return self.short(100 * share) + "%"

    def short(self, value: float | None) -> str:
        """Three significant digits, in the multiples that the language counts in."""
        if value is None:
            return _NOTHING
        value = float(f"{value:.3g}")
        size, name = next((pair for pair in _MULTIPLES[self.language] if abs(value) >= pair[0]), (1, ""))
        return self.number(value / size, 4).rstrip("0").rstrip(".") + name

    def money(self, value: float | None) -> str:
        if value is None:
            return _NOTHING
        sign, amount = "−" * (value < 0), self.short(abs(value))
        if self.language == "zh":
            return f"{sign}{amount}{'元' if self.currency == 'CNY' else ' ' + self.currency}"
        return f"{sign}¥{amount}" if self.currency == "CNY" else f"{sign}{amount} {self.currency}"

    def hours(self, value: float) -> str:
        return "{}:{:02}".format(*divmod(round(value * 60), 60))

    def figure(self, name: str, value: float | None) -> str:
        """A field of `Estimates`, in its own unit."""
        if name in _SHARES:
            return self.percent(value)
        if name == "payback_years":
            return self("never") if value is None else self.number(value)
        if name == "person_hours_cut_off":
            return self.short(value)
        decimals = {"service_days_lost": 3, "benefit_cost_ratio": 2}.get(name)
        return self.number(value, decimals) if decimals else self.money(value)

    def error(self, name: str, error: float | None) -> str:
        """A figure's standard error, to two digits. Empty where it has none."""
        if not error:
            return ""
        size = float(f"{error:.2g}")
        if name in _SHARES:
            return self("standard_error", error=f"{100 * size:f}".rstrip("0").rstrip(".") + "%")
        if name == "service_days_lost":
            return self("standard_error", error=f"{size:f}".rstrip("0").rstrip("."))
        return self("standard_error", error=self.figure(name, size))

    def chance(self, chance: float) -> str:
        """Never 0% or 100%, which chance does not allow."""
        if not 0.005 < chance < 0.995:
            return "<1%" if chance < 0.5 else ">99%"
        return f"{chance:.0%}"

    def change(self, name: str, value: float | None) -> str:
        """The difference of two figures. That of two shares is in percentage points."""
        if value is None:
            return _NOTHING
        text = (
            self("points", points=self.number(100 * value, 1))
            if name in _SHARES
            else self.figure(name, value)
        )
        return "+" * (value > 0) + text


@cache
def words() -> dict[str, list[str]]:
    return tomllib.loads(Path(__file__).with_name("words.toml").read_text("utf-8"))
