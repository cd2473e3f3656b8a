"""The heights in an inventory. A few are slips of the pen, and the unit is often unsaid."""

import re

import numpy as np

from windfirm.arrays import Bools, Floats
from windfirm.io.notes import note_unit
from windfirm.io.study_files.additions import HEIGHT, passed_over
from windfirm.io.table import Table
from windfirm.io.units import find_unit, unit_named

TALLEST_ROAD_TREE_M = 70
_METRE = unit_named("m")
_RANGE = re.compile(r"(\d+(?:\.\d+)?)\s*(?:[-–~]|to)\s*(\d+(?:\.\d+)?)\s*(\D*)")
# Heights that are typically over so many times those of their species are in this unit.
_UNIT_BY_RATIO = ((25, "cm"), (1.8, "ft"), (0, "m"))


def heights_of(table: Table, usual_m: Floats, stands: Bools) -> tuple[Floats, int, list[str]]:
    """[row] in metres, or NaN; how many were impossible; and a warning of those.

    `usual_m` is the height of each row's species, and `stands` says which rows are trees.
    """
    wider = table.with_column(HEIGHT)
    table.warnings += wider.warnings
    if of_header := [problem for problem in wider.problems if problem.place == table.source]:
        table.warnings.append(passed_over(f"the column {HEIGHT.name}", of_header[0]))
    if of_header or not wider.has(HEIGHT.name):
        return np.full(len(table), np.nan), 0, []
    amounts, (texts, which) = wider.amounts(HEIGHT.name), wider.distinct_text(HEIGHT.name)
    for at, text in enumerate(texts):
        if parts := _RANGE.fullmatch(text):  # a class of height stands for its middle
            if (unit := find_unit(parts[3], "length")) and unit not in amounts.units:
                amounts.units.append(unit)
            amounts.values[which == at] = (float(parts[1]) + float(parts[2])) / 2
            amounts.unit_index[which == at] = amounts.units.index(unit) if unit else 0
    assumed = "m"
    if (unsaid := amounts.lack_unit & stands & (amounts.values > 0)).any():
        ratio = np.quantile(amounts.values[unsaid] / usual_m[unsaid], 0.5, method="lower")
        assumed = next(name for least, name in _UNIT_BY_RATIO if ratio >= least)
        note_unit(table.source, wider.title(HEIGHT.name), assumed, "ft" if assumed == "m" else "m")
    height_m = amounts.converted(_METRE, unit_named(assumed))
    is_possible = (height_m > 0) & (height_m <= TALLEST_ROAD_TREE_M)
    slips = ~is_possible & ~amounts.is_empty & stands
    warnings = []
    if (worse := slips & (height_m != 0)).any():  # many programs write 0 for a height that nobody took
        row = int(worse.argmax())
        warnings.append(
            f"{table.place(row)}: height_m is {texts[which[row]][:30]}, which no road tree can be."
            f" {slips.sum():,} heights are left out, counting any of 0."
        )
    return np.where(is_possible, height_m, np.nan), int(slips.sum()), warnings
