"""`measures.*`: what an agency can do to trees, beside plain replanting."""

from dataclasses import astuple, fields

import numpy as np

from windfirm.io.columns import Column
from windfirm.io.table import Table
from windfirm.io.table_writer import csv_bytes
from windfirm.study.edits import MEASURE_RANGES, measure_id_fault
from windfirm.study.species import Species
from windfirm.study.works import Measure

MEASURE_COLUMNS = (
    Column("id", ("measure_id", "measure", "code", "编号", "代码", "措施编号", "措施", "medida"), True),
    Column("name", ("名称", "措施名称")),
    Column("local_name", ("chinese_name", "中文名", "中文名称")),
    Column("replants", ("是否改种", "是否更换树种")),
    Column("cost_per_tree", ("每株费用", "单株费用")),
    Column("every_years", ("间隔年数", "周期年数")),
    Column("wind_factor", ("抗风系数",)),
    Column("height_factor", ("树高系数",)),
    Column("added_setback_m", ("added_setback", "后退距离"), unit="m"),
)


def describes_measures(table: Table) -> bool:
    """Whether it has a column for an effect, which no other table called "measures" would have."""
    return any(table.has(name) for name in ("replants", "wind_factor", "height_factor", "added_setback_m"))


def measures_of(table: Table, species: Species) -> tuple[Measure, ...]:
    ids, replants = table.ids("id"), table.flags("replants", default=False).tolist()
    amounts = {
        name: table.numbers(name, np.nan, least=least, most=most, whole=name == "every_years").tolist()
        for name, (least, most) in MEASURE_RANGES.items()
    }
    for row, measure_id in enumerate(ids):
        if fault := measure_id and measure_id_fault(measure_id, species.ids):
            table.fault(row, *fault)
    table.raise_faults()
    names, local_names, measures = table.text("name"), table.text("local_name"), []
    for row, measure_id in enumerate(ids):
        given = {name: values[row] for name, values in amounts.items() if not np.isnan(values[row])}
        if "every_years" in given:
            given["every_years"] = int(given["every_years"])
        measures.append(
            Measure(measure_id, names[row] or measure_id, local_names[row], replants[row], **given)
        )
    return tuple(measures)


def measures_bytes(measures: tuple[Measure, ...]) -> bytes | None:
    return csv_bytes([field.name for field in fields(Measure)], map(astuple, measures)) if measures else None
