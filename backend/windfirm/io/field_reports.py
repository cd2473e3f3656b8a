"""A table of what crews have reported, and the survey that follows from it."""

from collections.abc import Sequence
from datetime import datetime
from pathlib import Path

import numpy as np

from windfirm.io.blockages import BLOCKAGE_COLUMNS
from windfirm.io.columns import Column, fold
from windfirm.io.study_files.zones import NODE
from windfirm.io.table import Table, read_table
from windfirm.io.table_writer import csv_bytes
from windfirm.io.tracks.fixes import Malformed
from windfirm.io.tracks.times import time_format
from windfirm.schemas.calibration import SurveyRow
from windfirm.schemas.response import FieldReport, RoadState
from windfirm.study.limits import MAX_FIELD_REPORTS
from windfirm.study.names import node_names, segment_names
from windfirm.study.network import Network

REPORT_COLUMNS = (
    *BLOCKAGE_COLUMNS,
    Column("state", ("status", "状态", "路况"), required=True),
    Column("crew", ("team", "抢修队", "队伍")),
    NODE,
    Column("author", ("reported_by", "by", "报告人")),
    Column("time", ("reported_at", "timestamp", "时间", "报告时间")),
)
_WORDS: dict[RoadState, tuple[str, ...]] = {
    "blocked": ("blocked", "closed", "中断", "受阻", "阻断"),
    "cleared": ("cleared", "reopened", "已抢通", "抢通"),
    "open": ("open", "clear", "passable", "畅通", "未受阻"),
}


def read_field_reports(path: Path, network: Network) -> list[FieldReport]:
    table = read_table(path, REPORT_COLUMNS)
    segments = table.lookup("segment", segment_names(network))
    nodes = table.lookup("node", node_names(network), required=False)
    trees, hours = (table.numbers(name, np.nan, least=0, most=1e6) for name in ("trees", "hours"))
    crews = table.numbers("crew", np.nan, least=1, most=1000, whole=True)
    states, times, authors = _states(table), _times(table), table.text("author")
    if len(table) > MAX_FIELD_REPORTS:
        table.fault(None, f"it has over {MAX_FIELD_REPORTS:,} rows", "Keep each segment's latest report")
    table.raise_faults()
    return [
        FieldReport(
            segment=network.segment_ids[segments[row]],
            state=states[row],
            trees=None if np.isnan(trees[row]) else trees[row],
            hours=hours[row] if hours[row] > 0 else None,
            crew=None if np.isnan(crews[row]) else int(crews[row]),
            node=network.node_ids[nodes[row]] if nodes[row] >= 0 else None,
            author=authors[row][:500],
            time=times[row],
        )
        for row in range(len(table))
    ]


def _states(table: Table) -> list[RoadState]:
    known = {word: state for state, words in _WORDS.items() for word in words}
    texts = table.text("state", required=True)
    for row, text in enumerate(texts):
        if text and fold(text) not in known:
            table.fault(
                row, f"the state is '{text[:30]}'", "Write blocked, cleared, or open if it was never blocked"
            )
    return [known.get(fold(text), "blocked") for text in texts]


def _times(table: Table) -> list[datetime | None]:
    texts, times = table.text("time"), list[datetime | None]()
    written = time_format(table.source, [table.title("time")] if table.has("time") else [], [texts])
    for row, text in enumerate(texts):
        try:
            times.append(written.read(text) if text else None)
        except Malformed as error:
            table.fault(row, str(error), "Correct it, or leave it empty")
    return times


def field_reports_bytes(reports: Sequence[FieldReport]) -> bytes:
    """It reads back as the same reports."""
    header = ("time", "author", "segment", "state", "trees", "hours", "crew", "node")
    rows = (
        [report.time.isoformat() if report.time else "", *(getattr(report, name) for name in header[1:])]
        for report in reports
    )
    return csv_bytes(header, rows)


def survey_bytes(rows: Sequence[SurveyRow]) -> bytes:
    header = ("storm", "segment", "standing", "fallen", "level")
    return csv_bytes(header, ([getattr(row, name) for name in header] for row in rows))
