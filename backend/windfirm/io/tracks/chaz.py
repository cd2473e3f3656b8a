"""CHAZ (Lee and others, 2018) as NetCDF: each track has many members, which differ in their 1-minute wind.

Every member counts as a run of the file's years, so year y of member m is year y * members + m of the
catalogue. A storm has no winds in a member in which it never developed.
"""

import re
from collections import Counter
from collections.abc import Iterator

import numpy as np

from windfirm.errors import InputError, Problem
from windfirm.io.tracks.catalogues import CatalogueFile, checked_storms, in_model_units
from windfirm.io.tracks.netcdf import Variables
from windfirm.io.tracks.number_rows import MEND
from windfirm.study.catalogue import Storms
from windfirm.study.track import KNOT_MS

DIMENSION = "stormID"
VARIABLES = ("year", "time", "longitude", "latitude", "Mwspd")

_STEP = "lifelength"
_EPOCH = re.compile(r"days since (\d{4}-\d\d-\d\d)")
_NO_TIME = -54786  # 1 January 1800
_KNOTS = ("", "kt", "kts", "knot", "knots")


def read(name: str, layout: Variables, blocks: Iterator[Variables]) -> CatalogueFile:
    dimensions, units = layout["dimensions"], layout["units"]
    for variable, count in zip(VARIABLES, (1, 2, 2, 2, 3), strict=True):
        found_in = dimensions.get(variable, ())
        if len(found_in) != count or (count > 1 and _STEP not in found_in):
            cause = f"this CHAZ file has no variable {variable} of the usual dimensions"
            raise InputError(Problem(name, cause, "Keep it when you cut the file down"))
    if units["Mwspd"].casefold() not in _KNOTS:
        raise InputError(Problem(name, f"its winds are in '{units['Mwspd'][:30]}'", "Give them in knots"))
    epoch = _EPOCH.match(units["time"] or "days since 1950-01-01")
    try:
        first_day = np.datetime64(epoch[1] if epoch else "none")
    except ValueError:
        cause = f"its times are in '{units['time'][:60]}'"
        raise InputError(Problem(name, cause, "Give them in days since 1950-01-01")) from None
    steps_first = next((each for each in dimensions["Mwspd"] if each != DIMENSION), "") == _STEP
    found = CatalogueFile(name, "CHAZ", "one_minute")
    found.blocks = _blocks(found, blocks, first_day, steps_first)
    return found


def _blocks(
    found: CatalogueFile, blocks: Iterator[Variables], first_day: np.datetime64, steps_first: bool
) -> Iterator[Storms]:
    counts: Counter[int] = Counter()
    for block in blocks:
        before, number = counts.total(), []
        for year in block["year"].tolist():
            if not (max(counts, default=1) <= year <= 9999 and year.is_integer()):
                cause = f"its year is {year:g}, which is no year or is out of order"
                raise InputError(Problem(f"{found.name}, storm {counts.total() + 1}", cause, MEND))
            counts[int(year)] += 1
            number.append(counts[int(year)])
        year = block["year"].astype(np.int64)
        wind_kt = block["Mwspd"].swapaxes(1, 2) if steps_first else block["Mwspd"]
        found.members = wind_kt.shape[1]
        found.years = (max(counts) - min(counts) + 1) * found.members
        days = np.where(block["time"] == _NO_TIME, np.nan, block["time"])
        new_year = ((year - 1970).astype("datetime64[Y]") - first_day) / np.timedelta64(1, "D")
        path = np.stack([24 * (days - new_year[:, None]), block["longitude"], block["latitude"]], axis=-1)
        storm, member, step = np.nonzero((wind_kt > 0) & ~np.isnan(path).any(axis=-1)[:, None])
        unknown = np.full((len(storm), 2), np.nan)
        fixes = np.column_stack([path[storm, step], KNOT_MS * wind_kt[storm, member, step], unknown])
        yield checked_storms(
            (year[storm] - min(counts)) * found.members + member + 1,
            np.array(number, dtype=np.int64)[storm],
            in_model_units(fixes, found.averaging),
            lambda row, at=storm + before: f"{found.name}, storm {at[row] + 1}",  # type: ignore[misc]
        )
    if not found.years:
        raise InputError(Problem(found.name, "the file holds no usable storm", "Mend it, or take it out"))
