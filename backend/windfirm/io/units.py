"""The units that headers and cells state, and how they convert.

A hemisphere counts as a unit of latitude or longitude, of size 1 or -1.
"""

import re
import unicodedata
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from windfirm.study.track import KNOT_MS

_SIZES: dict[str, dict[str, str]] = {
    "length": {
        "m metre metres meter meters metro metros mt mts 米 公尺": "1",
        "km kms kilometre kilometres kilometer kilometers kilometros kilómetros 公里 千米": "1000",
        "cm centimetres centimeters centimetros centímetros 厘米 公分": "0.01",
        "mm 毫米": "0.001",
        "ft foot feet pie pies 英尺": "0.3048",
        "in inch inches pulgadas 英寸": "0.0254",
        "yd yard yards": "0.9144",
        "mi mile miles millas 英里": "1609.344",
        "nmi nm nmile nauticalmiles 海里": "1852",
    },
    "speed": {
        "m/s ms-1 mps m/sec 米/秒 米每秒 公尺/秒": "1",
        "km/h kph kmph km/hr kmh-1 公里/小时 千米/小时 公里/小時": "5/18",
        "mph mi/h millas/h 英里/小时": "0.44704",
        "kt kts kn knot knots nudos 节 節": str(KNOT_MS),
    },
    "pressure": {
        "hPa mb mbar millibar millibars milibares 百帕 毫巴": "100",
        "Pa pascal pascals 帕": "1",
        "kPa 千帕": "1000",
        "inHg": "3386.389",
    },
    "duration": {
        "h hr hrs hour hours hora horas 小时 小時": "60",
        "min mins minute minutes minutos 分钟 分鐘": "1",
        "days day d dias días 天": "1440",
    },
    "share": {"share": "1", "% percent pct porcentaje 百分比": "0.01"},
    "lat": {"lat n north norte 北纬 北緯": "1", "S south sur 南纬 南緯": "-1"},
    "lon": {"lon e east este 东经 東經": "1", "W west o oeste 西经 西經": "-1"},
    "count": {
        "ones": "1",
        "thousands thousand k 000 000s 1000s mil miles 千": "1000",
        "万 萬": "10000",
        "millions million millones 百万": "1000000",
        "亿 億": "100000000",
    },
}
_PUNCTUATION = re.compile(r"[^\w%]|_")
_DEGREES = re.compile(r"^(degrees|degree|grados|deg|o(?=.$))")  # the last is º, once normalised
# What is counted may follow its scale: "万人", "thousands of people".
_SCALE = re.compile(r"(百万|[千万萬亿億])(?!米|帕|克)|(thousand|million|miles|millones|000)")
_AFTER_NUMBER = re.compile(r"([+\-−]?[\d.,][\d.,\s]*?)\s*([^\d\s.,].*)")
_PART = r"(\d+(?:[.,]\d+)?)"
_ANGLE = re.compile(
    rf"([^\W\d]*)\s*([+\-−]?){_PART}\s*[°º˚度:d]?(?:\s*(?<!\d){_PART}\s*['′’分:]?"
    rf"(?:\s*(?<!\d){_PART}\s*(?:[\"″”秒]|''|′′)?)?)?\s*([^\W\d]*)"
)


@dataclass(frozen=True)
class Unit:
    name: str
    quantity: str
    size: Fraction

    def convert(self, amount: Any, into: "Unit") -> Any:
        """A number or an array."""
        ratio = self.size / into.size
        return amount if ratio == 1 else amount * float(ratio.numerator) / ratio.denominator


def _key(text: str) -> str:
    return _PUNCTUATION.sub("", unicodedata.normalize("NFKC", text).casefold())


_UNITS = {
    quantity: {
        _key(spelling): Unit(spellings.split()[0], quantity, Fraction(size))
        for spellings, size in sizes.items()
        for spelling in spellings.split()
    }
    for quantity, sizes in _SIZES.items()
}
_BY_NAME = {unit.name.casefold(): unit for units in _UNITS.values() for unit in units.values()}


def unit_named(name: str) -> Unit:
    """By the first of its spellings. With no name, a plain count."""
    return _BY_NAME[name.casefold() or "ones"]


def find_unit(text: str, quantity: str) -> Unit | None:
    key = _key(text)
    if quantity in ("lat", "lon"):
        key = _DEGREES.sub("", key)
    elif quantity == "count" and (scale := _SCALE.match(key)):
        key = scale[0]
    elif quantity == "length" and text.strip() in ("'", "′", "’"):
        key = "ft"
    return _UNITS[quantity].get(key)


def is_unit(text: str) -> bool:
    """Of any quantity. Lone letters that may as well be symbols, as in "population (N)", are none."""
    return _key(text) not in ("n", "e", "o", "s", "w", "d", "in") and any(
        find_unit(text, quantity) for quantity in _UNITS
    )


def split_amount(text: str, quantity: str) -> tuple[str, Unit | None]:
    """The number of "45 mph" as text, and its unit. Any other text comes back whole."""
    parts = _AFTER_NUMBER.fullmatch(unicodedata.normalize("NFKC", text[:60]))
    unit = find_unit(parts[2], quantity) if parts else None
    return (parts[1], unit) if parts and unit else (text, None)


def read_angle(text: str, quantity: str) -> tuple[float, Unit | None] | None:
    """The degrees of 17.2S, S 17.2 or 17°12'30", and the hemisphere if the text states one."""
    if not (parts := _ANGLE.fullmatch(text[:60].strip())):
        return None
    before, sign, *numbers, after = parts.groups("0")
    degrees, minutes, seconds = (float(number.replace(",", ".")) for number in numbers)
    side = find_unit(before or after, quantity)
    is_negative = sign in ("-", "−")
    if (before and after) or ((before or after) and not side) or max(minutes, seconds) >= 60:
        return None
    if (minutes and degrees % 1) or (is_negative and side and side.size > 0):
        return None
    angle = degrees + minutes / 60 + seconds / 3600
    return -angle if is_negative and not side else angle, side
