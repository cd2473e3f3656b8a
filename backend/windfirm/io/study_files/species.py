"""`species.*`."""

from typing import Any

import numpy as np

from windfirm.arrays import Floats
from windfirm.io.cells import NO_VALUE
from windfirm.io.columns import Column, match_header
from windfirm.io.example import example_files
from windfirm.io.study_files.additions import HEIGHT, added_metres
from windfirm.io.table import Table, read_table
from windfirm.io.table_writer import csv_bytes
from windfirm.study.beaufort import GALE, LEVELS, STORM
from windfirm.study.edits import TALLEST_M
from windfirm.study.settings import StudyFormat
from windfirm.study.species import DEFAULT_HEIGHT_M, Species, lognormal_blowdown

PROBABILITIES = tuple(f"p{level}" for level in LEVELS)[STORM]
_GALE_PROBABILITIES = tuple(f"p{level}" for level in LEVELS)[GALE]
SPECIES_COLUMNS = (
    Column(
        "id",
        ("species_id", "code", "编号", "代码", "树种编号", "树种代码", "species", "树种", "especie"),
        True,
    ),
    Column("name", ("common_name", "名称", "树种名称", "英文名")),
    Column("local_name", ("chinese_name", "中文名", "中文名称")),
    Column("price", ("unit_price", "单价", "价格", "苗木单价"), True),
    Column("removal_fee", ("removal_cost", "清除费", "清除费用", "清理费", "移除费"), True),
    Column("plantable", ("可种植", "是否可种植")),
    Column("median_ms", ("median", "中值风速", "中位风速"), unit="m/s"),
    Column("dispersion", ("离散度", "对数标准差")),
    *(Column(f"p{level}", (f"{level}级", f"{level}级倒伏率"), unit="share") for level in LEVELS),
)
_CURVES_AGREE_WITHIN = 0.005


def species_of(table: Table, strict: bool = True) -> Species:
    ids = table.ids("id")
    price, removal_fee = table.numbers("price", least=0), table.numbers("removal_fee", least=0)
    plantable = table.flags("plantable", default=True)
    height_m = added_metres(table, HEIGHT, strict, above=0, most=TALLEST_M)
    blowdown, median_ms, dispersion = _curves(table)
    if not len(table):
        table.fault(None, "it lists no species", "Add a row for each species")
    table.raise_faults()
    others = {name: table.text(name) for name in table.other_columns}
    return Species(
        ids=tuple(ids),
        names=tuple(name or own_id for name, own_id in zip(table.text("name"), ids, strict=True)),
        local_names=tuple(table.text("local_name")),
        price=price,
        removal_fee=removal_fee,
        plantable=plantable,
        height_m=np.nan_to_num(height_m, nan=DEFAULT_HEIGHT_M),
        blowdown=blowdown,
        median_ms=median_ms,
        dispersion=dispersion,
        details=tuple({name: cells[row] for name, cells in others.items()} for row in range(len(ids))),
    )


def bundled_species(format: StudyFormat) -> Species:
    """The example's table, whose curves go with that format's wind."""
    return species_of(read_table(example_files(format)["species.csv"], SPECIES_COLUMNS))


def species_records(species: Species, with_heights: bool) -> list[dict[str, Any]]:
    """Probabilities are left out where the median and the dispersion give them."""
    with_heights |= bool((species.height_m != DEFAULT_HEIGHT_M).any())
    records = []
    for at, species_id in enumerate(species.ids):
        record: dict[str, Any] = {"id": species_id, "name": species.names[at]}
        record |= {"local_name": species.local_names[at], "plantable": bool(species.plantable[at])}
        record |= {"price": species.price[at], "removal_fee": species.removal_fee[at]}
        curve = species.median_ms[at], species.dispersion[at]
        if not np.isnan(curve).any():
            record |= {"median_ms": curve[0], "dispersion": curve[1]}
        if np.isnan(curve).any() or not np.array_equal(lognormal_blowdown(*curve), species.blowdown[at]):
            if species.blowdown[at, GALE].any() or "median_ms" in record:
                record |= zip(_GALE_PROBABILITIES, species.blowdown[at, GALE], strict=True)
            record |= zip(PROBABILITIES, species.blowdown[at, STORM], strict=True)
        details = species.details[at]
        if with_heights:
            record["height_m"] = species.height_m[at]
            details = {_beside_heights(name): text for name, text in details.items()}
        records.append(record | details)
    return records


def species_bytes(species: Species, with_heights: bool = False) -> bytes:
    records = species_records(species, with_heights)
    header = list(dict.fromkeys(name for record in records for name in record))
    return csv_bytes(header, ([record.get(name) for name in header] for record in records))


def _beside_heights(name: str) -> str:
    """An older study's notes on height, such as "10-15", make way for the numbers."""
    return f"notes_on_{name}" if match_header([name], [Column(HEIGHT.name)]) else name


def _curves(table: Table) -> tuple[Floats, Floats, Floats]:
    blowdown = np.column_stack(
        [table.numbers(name, np.nan, least=0, most=1) for name in (*_GALE_PROBABILITIES, *PROBABILITIES)]
    )
    median_ms = table.numbers("median_ms", np.nan, above=0)
    dispersion = table.numbers("dispersion", np.nan, least=1e-6, most=100)
    if not _has_curve_columns(table):
        return blowdown, median_ms, dispersion
    texts = {name: table.text(name) for name in (*PROBABILITIES, "median_ms", "dispersion")}
    for row in range(len(table)):
        empty = [name for name, cells in texts.items() if cells[row].casefold() in NO_VALUE]
        absent = [name for name in empty if name in PROBABILITIES]
        if absent and (len(absent) < len(PROBABILITIES) or len(empty) > len(PROBABILITIES)):
            lacking = empty[len(PROBABILITIES) :] if len(absent) == len(PROBABILITIES) else absent
            remedy = "Give all of p10 to p17, or else median_ms with dispersion"
            table.fault(row, f"the fragility curve lacks {', '.join(lacking)}", remedy)
        elif np.isnan(median_ms[row] + dispersion[row]):
            median_ms[row] = dispersion[row] = np.nan
        else:
            curve, given = lognormal_blowdown(median_ms[row], dispersion[row]), ~np.isnan(blowdown[row])
            if not (abs(curve - blowdown[row])[given] > _CURVES_AGREE_WITHIN).any():
                blowdown[row] = np.where(given, blowdown[row], curve)
            elif absent:
                remedy = "Empty them, since median_ms covers every level; or give p10 to p17 as well"
                table.fault(row, "p8 or p9 differs from median_ms", remedy)
            else:
                names = "p8 to p17" if given[GALE].any() else "p10 to p17"
                table.warnings.append(f"{table.place(row)}: {names} differ from median_ms, and are used.")
                median_ms[row] = dispersion[row] = np.nan
    blowdown[:, GALE] = np.nan_to_num(blowdown[:, GALE])
    return blowdown, median_ms, dispersion


def _has_curve_columns(table: Table) -> bool:
    kinds = (PROBABILITIES, ("median_ms", "dispersion"))
    missing = [[name for name in kind if not table.has(name)] for kind in kinds]
    if all(missing):
        begun = missing[1] if len(missing[0]) == len(PROBABILITIES) and len(missing[1]) == 1 else missing[0]
        cause = (
            f"the column '{begun[0]}' is missing"
            if len(begun) == 1
            else f"columns {', '.join(begun)} are missing"
        )
        table.fault(None, cause, "Give all of p10 to p17, or else median_ms with dispersion")
    return not all(missing)
