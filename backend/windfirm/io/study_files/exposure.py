"""`exposure.*`: the agency's own winds, as the share of each segment at each level in each storm."""

from typing import Any

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.io.cells import NO_VALUE
from windfirm.io.columns import Column
from windfirm.io.study_files.planting import SEGMENT
from windfirm.io.table import Table
from windfirm.io.table_writer import csv_bytes
from windfirm.study.beaufort import LEVELS, STORM_FORCE
from windfirm.study.exposure import Exposure
from windfirm.study.names import segment_names
from windfirm.study.network import Network

STORM = Column("storm", ("storm_id", "event", "typhoon", "风暴", "台风", "风暴编号", "台风编号"), True)
YEAR = Column("year", ("年", "年份"))
LEVEL_ALIASES = ("beaufort", "wind_level", "风级", "风力等级", "等级")
EXPOSURE_COLUMNS = (
    STORM,
    SEGMENT,
    Column("level", LEVEL_ALIASES, True),
    Column("share", ("fraction", "比例", "占比", "长度比例", "percent"), True, "share"),
    YEAR,
)
_ROUNDING_OF_SHARES = 0.005


def exposure_of_table(table: Table, network: Network, years: int) -> Exposure:
    names, which = table.distinct_text("storm", required=True)
    storm_ids, storm = tuple(names), which.astype(np.int64)
    segment = table.lookup("segment", segment_names(network), required=False)
    level = table.numbers("level", np.nan, least=0, most=LEVELS[-1], whole=True)
    share = table.numbers("share", least=0, most=1)
    storm_year = _storm_years(table, storm, years)
    _check_rows(table, level, share)
    rows = np.flatnonzero((share > 0) & (segment >= 0) & (level >= LEVELS[0]))
    _check_sums(table, rows, storm * network.segment_count + segment, share)
    if not len(table):
        table.fault(None, "it lists no storms", "Add rows, or delete the file to use tracks")
    table.raise_faults()
    rows = rows[np.argsort(storm[rows], kind="stable")]
    levels = level[rows].astype(np.int64) - LEVELS[0]
    return Exposure(years, storm_ids, storm_year, storm[rows], segment[rows], levels, share[rows])


def exposure_bytes(exposure: Exposure, network: Network) -> bytes:
    starts = np.searchsorted(exposure.storm, np.arange(exposure.storm_count + 1))
    segments = [network.segment_ids[segment] for segment in exposure.segment.tolist()]
    cells = list(zip(segments, (exposure.level + LEVELS[0]).tolist(), exposure.share.tolist(), strict=True))
    harmless = [(network.segment_ids[0], STORM_FORCE, 0.0)]
    rows: list[tuple[Any, ...]] = []
    for storm, name in enumerate(exposure.storm_ids):
        year = () if exposure.storm_year is None else (int(exposure.storm_year[storm]) + 1,)
        rows += [(name, *row, *year) for row in cells[starts[storm] : starts[storm + 1]] or harmless]
    return csv_bytes([column.name for column in EXPOSURE_COLUMNS][: len(rows[0])], rows)


def _check_rows(table: Table, level: Floats, share: Floats) -> None:
    """A row with share 0 only lists its storm, and needs nothing else."""
    for name, blanks in (("segment", {""}), ("level", NO_VALUE)):
        texts, which = table.distinct_text(name)
        is_blank = np.array([table.has(name) and text.casefold() in blanks for text in texts], dtype=np.bool_)
        for row in np.flatnonzero(is_blank[which] & (share > 0)).tolist():
            table.fault(row, f"{name} has no value", "Fill it in, or set share to 0")
    for row in np.flatnonzero((share > 0) & (level < LEVELS[0])).tolist():
        remedy = "Delete the row, since no tree falls below level 8; list a harmless storm with share 0"
        table.fault(row, f"level is {level[row]:g}, but must be a Beaufort level from 8 to 17", remedy)


def _check_sums(table: Table, rows: Ints, storm_and_segment: Ints, share: Floats) -> None:
    _, first, group = np.unique(storm_and_segment[rows], return_index=True, return_inverse=True)
    totals = np.bincount(group, share[rows])
    over = totals > 1 + _ROUNDING_OF_SHARES
    if over.any():
        storms, segments = table.text("storm"), table.text("segment")
        for row, total in zip(rows[first[over]].tolist(), totals[over], strict=True):
            cause = f"the shares of '{segments[row]}' in storm '{storms[row]}' sum to {total:.4g}, above 1"
            table.fault(row, cause, "Count each part of the segment once, at its peak level")


def _storm_years(table: Table, storm: Ints, years: int) -> Ints | None:
    """From 0. Years are numbered from 1, or are calendar years and count from the earliest."""
    year = table.numbers("year", np.nan, least=0, most=1e6, whole=True)
    if np.isnan(year).any() or not len(year):
        return None
    of_storm = year[np.unique(storm, return_index=True)[1]]
    for row in np.flatnonzero(year != of_storm[storm]).tolist():
        table.fault(row, "the storm has another year in an earlier row", "Give each storm its own id")
    first = 1 if 1 <= year.min() <= year.max() <= years else year.min()
    if year.max() - first >= years:
        cause = f"its years run from {year.min():g} to {year.max():g}, but [hazard] years is {years}"
        table.fault(None, cause, "Set years in study.toml to the span that the storms stand for")
    return (of_storm - first).astype(np.int64)
