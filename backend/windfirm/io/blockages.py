"""A table of the segments that are reported blocked."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from windfirm.io.columns import Column
from windfirm.io.study_files.planting import SEGMENT
from windfirm.io.table import read_table
from windfirm.schemas.response import Blockage
from windfirm.study.names import segment_names
from windfirm.study.network import Network

BLOCKAGE_COLUMNS = (
    replace(SEGMENT, aliases=(*SEGMENT.aliases, "id")),
    Column("trees", ("blocking_trees", "倒树数")),
    Column("hours", ("repair_hours", "小时", "minutes", "分钟"), unit="h"),
)


def read_blockages(path: Path, network: Network) -> list[Blockage]:
    table = read_table(path, BLOCKAGE_COLUMNS)
    segments = table.lookup("segment", segment_names(network))
    trees, hours = (table.numbers(name, default=np.nan, least=0, most=1e6) for name in ("trees", "hours"))
    seen = set()
    for row, segment in enumerate(segments.tolist()):
        if segment >= 0 and segment in seen:
            table.fault(
                row, f"segment '{network.segment_ids[segment]}' is listed twice", "Keep one row for it"
            )
        seen.add(segment)
    table.raise_faults()
    return [
        Blockage(
            segment=network.segment_ids[segment],
            trees=count if count > 0 else None,
            hours=time if time > 0 else None,
        )
        for segment, count, time in zip(segments, trees, hours, strict=True)
    ]
