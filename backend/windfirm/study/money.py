"""Currencies, and sums of money as people write them."""

import re
import unicodedata
from dataclasses import dataclass


@dataclass(frozen=True)
class Currency:
    per_dollar: float  # model-estimated and rough: it serves only to suggest costs
    marks: str = ""  # the signs and words that stand for it beside its code, with spaces between


# fmt: off
CURRENCIES = {
    "AUD": Currency(1.5, "$ a$ au$ dollar 澳元"),
    "BBD": Currency(2, "$ bds$ dollar"),
    "BDT": Currency(120, "৳ tk taka"),
    "BSD": Currency(1, "$ b$ dollar"),
    "BZD": Currency(2, "$ bz$ dollar"),
    "CAD": Currency(1.4, "$ c$ ca$ dollar 加元"),
    "CNY": Currency(7.2, "¥ cn¥ rmb yuan 元 人民币 人民幣"),
    "CUP": Currency(120, "$ peso"),
    "DOP": Currency(60, "$ rd$ peso"),
    "EUR": Currency(0.9, "€ euro 欧元 歐元"),
    "FJD": Currency(2.2, "$ fj$ dollar"),
    "GBP": Currency(0.8, "£ pound 英镑 英鎊"),
    "GTQ": Currency(7.7, "q quetzal quetzales"),
    "HKD": Currency(7.8, "$ hk$ dollar 元 港元 港币 港幣"),
    "HNL": Currency(25, "l lempira"),
    "HTG": Currency(130, "gourde"),
    "IDR": Currency(16_000, "rp rupiah"),
    "INR": Currency(85, "₹ rs rupee"),
    "JMD": Currency(155, "$ j$ dollar"),
    "JPY": Currency(150, "¥ jp¥ yen 円 日元 日圓"),
    "KRW": Currency(1400, "₩ won 원 韩元"),
    "LKR": Currency(300, "rs rupee"),
    "MGA": Currency(4500, "ar ariary"),
    "MMK": Currency(3500, "ks kyat"),
    "MOP": Currency(8, "$ mop$ pataca 元 澳门元 澳門元"),
    "MUR": Currency(46, "rs rupee"),
    "MXN": Currency(19, "$ mx$ peso"),
    "MZN": Currency(64, "mt metical meticais"),
    "NIO": Currency(37, "c$ córdoba"),
    "NZD": Currency(1.7, "$ nz$ dollar"),
    "OMR": Currency(0.385, "rial"),
    "PHP": Currency(57, "₱ peso"),
    "PKR": Currency(280, "rs rupee"),
    "THB": Currency(34, "฿ baht"),
    "TOP": Currency(2.4, "$ t$"),
    "TTD": Currency(6.8, "$ tt$ dollar"),
    "TWD": Currency(32, "$ nt$ nt ntd dollar 元 台币 台幣 臺幣 新台币 新台幣 新臺幣"),
    "USD": Currency(1, "$ us$ dollar usdollar dólar dólares 美元 美金"),
    "VND": Currency(25_000, "₫ đ dong đồng"),
    "VUV": Currency(120, "vt vatu"),
    "WST": Currency(2.7, "$ ws$ tala"),
    "XCD": Currency(2.7, "$ ec$ dollar"),
    "XPF": Currency(110, "cfpf franc"),
}
_MULTIPLES = {
    "k": 1e3, "thousand": 1e3, "m": 1e6, "million": 1e6, "millón": 1e6, "millones": 1e6,
    "b": 1e9, "bn": 1e9, "billion": 1e9, "千": 1e3, "万": 1e4, "萬": 1e4, "百万": 1e6, "百萬": 1e6,
    "千万": 1e7, "千萬": 1e7, "亿": 1e8, "億": 1e8, "": 1,
}
# fmt: on
_CODE = re.compile("[a-z]{3}")
# A comma only ever groups digits: "2,5M" must not be read as 25 million.
_SUM = re.compile(
    r"([^\d.,+-]*)(\d{1,3}(?:[,_]\d{2,3})*[,_]\d{3}(?:\.\d*)?|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d{1,2})?)([^\d.,]*)"
)


class Sum(float):
    """An amount, with the signs or words for a currency that were written beside it."""

    text: str
    marks: tuple[str, ...]

    def currency_fault(self, currency: str) -> tuple[str, str] | None:
        """The cause and the remedy, unless the sum may be in this currency."""
        if all(stands_for(mark, currency) for mark in self.marks):
            return None
        cause = f"'{self.text}' is not in {currency}, the study's currency"
        return cause, f"Nothing is converted, so give the sum in {currency}"


def read_sum(text: str) -> Sum | None:
    """Reads 25000000, 25,000,000, 2.5e7, 25M, US$25 million or 2500万元."""
    if not (parts := _SUM.fullmatch(_plain(text))):
        return None
    before, digits, after = parts.groups()
    for word in sorted(_MULTIPLES, key=len, reverse=True):
        marks = tuple(filter(None, (before, after[len(word) :])))
        is_multiple = after.startswith(word) and not (word and _currencies_of(after))  # not the M of MXN
        if is_multiple and all(is_listed_mark(mark) or _CODE.fullmatch(mark) for mark in marks):
            found = Sum(round(float(re.sub("[,_]", "", digits)) * _MULTIPLES[word], 6))
            found.text, found.marks = text.strip(), marks
            return found
    return None


def is_listed_mark(text: str) -> bool:
    """Whether it has a currency's sign, or is a code or a word that is listed here."""
    mark = _plain(text)
    return any(unicodedata.category(letter) == "Sc" for letter in mark) or bool(_currencies_of(mark))


def stands_for(mark: str, currency: str) -> bool:
    """Signs are shared: "$" stands for many dollars and pesos, but never for the yuan."""
    mark, own = _plain(mark), _plain(currency)
    if not _currencies_of(own) and len(mark) == 1:  # the signs of an unlisted currency are not known
        return mark == "$" or not _currencies_of(mark)
    return mark == own or bool(_currencies_of(mark) & _currencies_of(own))


def currency_code(text: str) -> str:
    """The ISO code for "usd", "RMB" or "NT$". Any other word stays as it is."""
    codes = _currencies_of(_plain(text))
    return codes.pop() if len(codes) == 1 else text.strip()


def _currencies_of(mark: str) -> set[str]:
    spellings = {mark, mark.removesuffix("s")} if len(mark) > 3 else {mark}
    return {code for code, each in CURRENCIES.items() if spellings & {code.lower(), *each.marks.split()}}


def _plain(text: str) -> str:
    return "".join(unicodedata.normalize("NFKC", text).lower().split())
