"""The winds and pressures of a table of tracks: their units, and over how long the winds are averaged."""

import re
from dataclasses import dataclass

import numpy as np

from windfirm.arrays import Floats
from windfirm.errors import InputError, Problem
from windfirm.io.columns import Column, fold, split_brackets
from windfirm.io.notes import note_assumed, note_unit
from windfirm.io.table import Table
from windfirm.io.tracks.fixes import AVERAGING_WORDS, NAN, Malformed
from windfirm.io.units import Unit, find_unit, unit_named
from windfirm.study.hazard_settings import DEFAULT_WIND_FACTORS, Averaging

_STEMS = (
    "wind",
    "max_wind",
    "vmax",
    "wind_speed",
    "max_wind_speed",
    "sustained_wind",
    "maximum_wind",
    "winds",
)
# Headers that state no unit, but that only one source writes: the unit and the averaging of that source.
_KNOWN_HEADERS: dict[str, tuple[str, Averaging]] = {
    "max_sustained_wind": ("kt", "one_minute"),  # CLIMADA
    "max_wind_spd": ("m/s", "ten_minute"),  # the Australian Bureau of Meteorology
    "usa_wind": ("kt", "one_minute"),  # IBTrACS, cut down to a few columns
    "wmo_wind": ("kt", "ten_minute"),
    "wind10": ("m/s", "two_minute"),  # at 10 m, in a climate model's tracks
    "风速": ("m/s", "two_minute"),  # the CMA
    "最大风速": ("m/s", "two_minute"),
}
_IBTRACS_EXTRACT = {"track_id", "season", "slp"}
WIND_COLUMNS = (
    Column(
        "wind_ms",
        (
            *(f"{stem}_{unit}" for unit in ("ms", "kt", "kts", "kmh") for stem in _STEMS),
            *_KNOWN_HEADERS,
            *_STEMS,
            *(f"{stem}_{minutes}min" for minutes in (1, 2, 3, 10) for stem in _STEMS),
            "intensity_kt",
        ),
        unit="m/s",
    ),
    Column("wind_unit", ("wind_units", "max_sustained_wind_unit")),
    Column("averaging", ("averaging_period", "wind_averaging", "wind_spd_per", "平均时段")),
    Column("converted_from"),
    Column(
        "pressure_hpa",
        (
            *("pressure", "pressure_mb", "slp", "mslp", "pres", "central_pressure", "central_pres"),
            *(
                "min_pressure",
                "minimum_pressure",
                "pmin",
                "usa_pres",
                "wmo_pres",
                "气压",
                "中心气压",
                "最低气压",
            ),
        ),
        unit="hPa",
    ),
)
# By minutes, or by seconds. India's 3 minutes count as 2.
_PERIODS: dict[str, Averaging] = {
    **dict.fromkeys(("1", "one", "60"), "one_minute"),
    **dict.fromkeys(("2", "two", "120", "3", "three", "180"), "two_minute"),
    **dict.fromkeys(("10", "ten", "600"), "ten_minute"),
}
_PERIOD = re.compile(r"(\d+|one|two|three|ten)(?:m|mins?|minutes?|minutos?|分钟|s|secs?|seconds?)?")
_PERIOD_IN_HEADER = re.compile(r"(?<!\d)(10|[123])[-_ ]?(?:min|分钟)", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class Winds:
    speed_ms: Floats  # as the agency averages them, unless `are_converted`
    periods: list[str]  # as written; empty where a row states none
    usual: Averaging  # for those rows
    are_converted: bool
    is_rounded: bool  # to a hundredth, as after any change of unit

    def of(self, row: int) -> tuple[float, Averaging]:
        """On the model's scale, and the averaging of its source."""
        averaging = _averaging(self.periods[row]) if self.periods[row] else self.usual
        factor = 1 if self.are_converted else DEFAULT_WIND_FACTORS.of(averaging)
        wind_ms = float(self.speed_ms[row]) * factor
        return round(wind_ms, 2) if self.is_rounded or factor != 1 else wind_ms, averaging


def winds_of(table: Table, is_own_layout: bool) -> Winds:
    """`is_own_layout`: the columns are exactly those that Windfirm writes, whose winds it has converted."""
    title, amounts, metres = table.title("wind_ms"), table.amounts("wind_ms"), unit_named("m/s")
    assumed, usual = _unit_and_averaging(table) if amounts.lack_unit.any() else (None, None)
    units = {assumed, *amounts.units} - {None}
    speed_ms = amounts.converted(metres, assumed)
    if stated := _PERIOD_IN_HEADER.search(title):
        usual = _PERIODS[stated[1]]
    usual = usual or ("one_minute" if units & {unit_named("kt"), unit_named("mph")} else "two_minute")
    are_converted = table.has("converted_from") or is_own_layout
    periods = table.text("converted_from" if table.has("converted_from") else "averaging")
    unstated = any(not period and speed > 0 for period, speed in zip(periods, speed_ms.tolist(), strict=True))
    if unstated and not stated and not are_converted:
        _note_averaging(table, usual)
    if is_own_layout and table.has("averaging") and "ten_minute" in periods:
        _note_converted(table)
    return Winds(np.where(speed_ms > 0, speed_ms, NAN), periods, usual, are_converted, units != {metres})


def pressures_of(table: Table) -> Floats:
    """In hPa. The pressures of cyclones lie so close together that their size shows their unit."""
    amounts, hectopascals, assumed = table.amounts("pressure_hpa"), unit_named("hPa"), None
    if len(bare := amounts.values[amounts.lack_unit & (amounts.values > 0)]):
        units = map(unit_named, ("hPa", "Pa", "kPa", "inHg"))
        typical = float(np.median(bare))
        assumed = next(
            (unit for unit in units if 800 < unit.convert(typical, hectopascals) < 1100), hectopascals
        )
        note_unit(
            table.source,
            table.title("pressure_hpa"),
            assumed.name,
            "Pa" if assumed == hectopascals else "hPa",
        )
    values = amounts.converted(hectopascals, assumed)
    return np.where(values > 0, values, NAN)


def _unit_and_averaging(table: Table) -> tuple[Unit, Averaging | None]:
    """For winds whose header and cells state no unit."""
    title = table.title("wind_ms")
    named = {find_unit(text, "speed") for text in table.distinct_text("wind_unit")[0] if text}
    if len(named) == 1 and (unit := named.pop()):
        return unit, None
    known = {fold(header): source for header, source in _KNOWN_HEADERS.items()}.get(
        fold(split_brackets(title)[0])
    )
    known = known or (("kt", "one_minute") if {*table.header} >= _IBTRACS_EXTRACT else None)
    if not known or table.has("wind_unit"):
        remedy = f"Put it in the header, as in '{title} (kt)'; or call it 'wind_ms', 'wind_kt' or 'wind_kmh'"
        raise InputError(Problem(table.source, "the column of winds does not state its unit", remedy))
    note_unit(table.source, title, known[0], "m/s" if known[0] == "kt" else "kt")
    return unit_named(known[0]), known[1]


def _averaging(text: str) -> Averaging:
    period = _PERIOD.fullmatch(fold(text.removesuffix(".0")))
    if not period or period[1] not in _PERIODS:
        raise Malformed(f"averaging is '{text[:30]}', not one of {', '.join(AVERAGING_WORDS)}")
    return _PERIODS[period[1]]


def _note_averaging(table: Table, averaging: Averaging) -> None:
    words, local_words = AVERAGING_WORDS[averaging]
    note_assumed(
        table.source,
        "averaging",
        f"Winds state no averaging period, and were taken to be {words} means.",
        f"风速未注明平均时段，按 {local_words}平均读取。",
        "If they are not, add a column 'averaging' with one_minute, two_minute or ten_minute.",
        "如不是，请添加 averaging 列，填写 one_minute、two_minute 或 ten_minute。",
        [table.title("wind_ms")],
    )


def _note_converted(table: Table) -> None:
    note_assumed(
        table.source,
        "averaging",
        "The columns are those that Windfirm writes, so the 10-minute winds count as converted already.",
        "各列与 Windfirm 写出的文件一致，因此其中的 10 分钟平均风速视为已经换算。",
        "If they are as the agency gave them, rename 'averaging' to 'averaging_period'.",
        "如为机构的原始数值，请将 averaging 列改名为 averaging_period。",
        ["averaging"],
    )
