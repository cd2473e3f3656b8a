"""The report's words and number formats, in either language. Numbers read as in the workspace."""

import re
import tomllib
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from functools import cache
from pathlib import Path
from typing import get_args

from windfirm.messages.recognition import in_plain_words
from windfirm.study.settings import Language

_MULTIPLES = {
    "en": ((1e12, "T"), (1e9, "B"), (1e6, "M"), (1e3, "K")),
    "zh": ((1e12, "万亿"), (1e8, "亿"), (1e4, "万")),
}
_CURRENCIES_OF_SIGN = {
    "¥": "CNY JPY",
    "$": "USD TWD HKD AUD NZD CAD MXN SGD DOP JMD BSD BBD BZD TTD FJD CUP XCD",
    "€": "EUR",
    "£": "GBP",
    "₩": "KRW",
    "₱": "PHP",
    "₫": "VND",
    "₹": "INR",
    "฿": "THB",
    "৳": "BDT",
}
_SIGNS = {code: sign for sign, codes in _CURRENCIES_OF_SIGN.items() for code in codes.split()}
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

    def message(self, text: str) -> str:
        """A warning, as the workspace words it."""
        return in_plain_words(text, self.language)

    def join(self, parts: Iterable[str]) -> str:
        return self("comma").join(parts)

    def number(self, value: float | None, decimals: int = 0) -> str:
        if value is None:
            return _NOTHING
        return f"{_rounded(value, decimals) + 0.0:,.{decimals}f}".replace("-", "−")

    def percent(self, share: float | None) -> str:
        return _NOTHING if share is None else self.number(100 * share, 1) + "%"

    def short_percent(self, share: float) -> str:
        return self.short(100 * share) + "%"

    def short(self, value: float | None) -> str:
        """Three significant digits, in the multiples that the language counts in."""
        if value is None:
            return _NOTHING
        value = _rounded(value, 2 - Decimal(value).adjusted())
        size, name = next((pair for pair in _MULTIPLES[self.language] if abs(value) >= pair[0]), (1, ""))
        return self.number(value / size, 6).rstrip("0").rstrip(".").replace(",", "") + name

    def money(self, value: float | None) -> str:
        if value is None:
            return _NOTHING
        minus, amount = "−" * (value < 0), self.short(abs(value))
        if self.currency in _SIGNS:
            return minus + _SIGNS[self.currency] + amount
        is_code = re.fullmatch("[A-Z]{3}", self.currency)
        return f"{minus}{self.currency}\xa0{amount}" if is_code else f"{minus}{amount} {self.currency}"

    def days(self, value: float) -> str:
        """Less than a day is written in hours, minutes or seconds."""
        if abs(value) > 1:
            return self("in_days", value=self.short(value))
        seconds = value * 86_400
        if 0 < abs(seconds) < 59.5:
            return self("in_seconds", value=self.number(seconds, int(abs(seconds) < 10)).removesuffix(".0"))
        if 0 < abs(value * 24) < 1:
            return self("in_minutes", value=self.short(value * 1440))
        return self("in_hours", value=self.short(value * 24))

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
        if name == "service_days_lost":
            return _NOTHING if value is None else self.days(value)
        return self.number(value, 2) if name == "benefit_cost_ratio" else self.money(value)

    def error(self, name: str, error: float | None) -> str:
        """A figure's standard error, to two digits. Empty where it has none."""
        if not error:
            return ""
        size = float(f"{error:.2g}")
        if name in _SHARES:
            return self("standard_error", error=f"{100 * size:f}".rstrip("0").rstrip(".") + "%")
        return self("standard_error", error=self.figure(name, size))

    def chance(self, chance: float) -> str:
        """Never 0% or 100%, which chance does not allow."""
        if not 0.005 < chance < 0.995:
            return "<1%" if chance < 0.5 else ">99%"
        return f"{chance:.0%}"

    def yearly_chance(self, chance: float) -> str:
        return self.number(100 * chance, int(0 < chance < 0.1)) + "%"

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


def _rounded(value: float, decimals: int) -> float:
    """Halves go away from 0, as in a browser."""
    scaled = Decimal(repr(float(value))).scaleb(decimals).to_integral_value(ROUND_HALF_UP)
    return float(scaled.scaleb(-decimals))


@cache
def words() -> dict[str, list[str]]:
    return tomllib.loads(Path(__file__).with_name("words.toml").read_text("utf-8"))
