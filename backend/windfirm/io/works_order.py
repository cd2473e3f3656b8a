"""A scheme as a workbook to hand to those who do the work. Its first sheet reads back as a scheme file."""

import math
from collections.abc import Mapping
from typing import Any

from windfirm.io.table_writer import Sheet, xlsx_bytes
from windfirm.schemas.explanation import ExplainedSegment
from windfirm.study.names import species_names
from windfirm.study.quantities import Item, totals_by_work, work_label
from windfirm.study.settings import Language
from windfirm.study.study import Study
from windfirm.study.works import REPLANT, Measure

_WORDS = {
    "order": ("Works order", "工程任务单"),
    "rank": ("Rank", "排序"),
    "segment": ("Segment", "路段编号"),
    "name": ("Road", "道路名称"),
    "length_km": ("Length (km)", "长度（公里）"),
    "standing": ("Standing now", "现有树木"),
    "measure": ("Measure", "措施"),
    "species": ("New species", "改种树种"),
    "trees": ("Trees", "株数"),
    "unit_price": ("Price a tree ({})", "单价（{}）"),
    "amount": ("Due at once ({})", "当期支出（{}）"),
    "every_years": ("Repeated every (years)", "重复周期（年）"),
    "cost": ("Whole cost ({})", "全周期投资（{}）"),
    "yearly_benefit": ("Saves a year ({})", "每年效益（{}）"),
    "net_present_value": ("Gain after its cost ({})", "净现值（{}）"),
    "reason": ("Why", "入选理由"),
    "totals": ("Totals", "汇总"),
    "work": ("Work", "工程"),
    "segments": ("Segments", "路段数"),
    "total": ("Total", "合计"),
    "sources": ("Sources", "数据来源"),
    "status": ("Status", "性质"),
    "basis": ("What the figures rest on", "说明"),
    "credit": ("Credit", "署名"),
    "real": ("real", "实测"),
    "modelled": ("modelled", "模拟"),
    "assumed": ("assumed", "假设"),
}
_ORDERED = ("segment", "name", "length_km", "standing", "measure", "species", "trees", "unit_price", "amount")
_EXPLAINED = ("yearly_benefit", "net_present_value", "reason")
_SUMMED = ("length_km", "trees", "amount", "cost", "yearly_benefit", "net_present_value")

Row = dict[str, Any]


def works_order(
    study: Study, items: list[Item], language: Language, explained: Mapping[str, ExplainedSegment]
) -> bytes:
    """With `explained`, by segment id, each work also has its rank, benefit and reason."""

    def word(key: str) -> str:
        return _WORDS[key][language == "zh"].format(study.settings.currency)

    def sheet(name: str, columns: list[str], rows: list[Row], total: Row) -> Sheet:
        *cells, footer = ([row.get(column) for column in columns] for row in (*rows, total))
        title = f"{study.settings.name} · {word(name)}"
        return Sheet(word(name), list(map(word, columns)), cells, footer, title)

    rows = [_row(study, item, language, explained) for item in items]
    repeats = any(row["every_years"] for row in rows)
    columns = [*_ORDERED, *["every_years"] * repeats, "cost"]
    columns = ["rank", *columns, *_EXPLAINED] if explained else columns
    summed = [column for column in columns if column in _SUMMED]

    def sums(label: str, among: list[Row]) -> Row:
        totals = {column: sum(row[column] for row in among) for column in summed}
        return totals | {"name": label, "work": label, "segments": len(among)}

    by_work = [
        sums(work_label(study, work, language), [row for row in rows if row["work"] == work])
        for work in totals_by_work(items)
    ]
    total = sums(word("total"), rows)
    sheets = [
        sheet("order", columns, rows, total),
        sheet("totals", ["work", "segments", *summed], by_work, total),
    ]
    if sources := study.settings.sources:
        listed = [(word(source.status), source.text_in(language), source.credit) for source in sources]
        sheets.append(Sheet(word("sources"), [word("status"), word("basis"), word("credit")], listed))
    return xlsx_bytes(sheets)


def _row(study: Study, item: Item, language: Language, explained: Mapping[str, ExplainedSegment]) -> Row:
    segment, work, names = study.network.segment_ids[item.segment], item.work, study.species.labels(language)
    trees, unit_price = math.floor(item.trees + 0.5), round(item.cost_at_once / item.trees, 2)
    row = {
        "segment": segment,
        "name": study.network.segment_names[item.segment],
        "length_km": item.length_km,
        "standing": ("、" if language == "zh" else ", ").join(names[kind] for kind in item.from_species),
        "work": work,
        "measure": _measure_name(study, work.measure, language),
        "species": _species_name(study, work.species, language) if work.measure.replants else "",
        "trees": trees,
        "unit_price": unit_price,
        "amount": round(trees * unit_price, 2),
        "every_years": work.measure.every_years,
        "cost": item.cost,
    }
    if why := explained.get(segment):
        row |= {name: getattr(why, name) for name in ("rank", "yearly_benefit", "net_present_value")}
        row["reason"] = why.reason_zh if language == "zh" else why.reason
    return row


def _species_name(study: Study, species: int, language: Language) -> str:
    """Its id, where the name would not read back as the same species."""
    name = study.species.labels(language)[species]
    return name if species_names(study.species).find(name) == species else study.species.ids[species]


def _measure_name(study: Study, measure: Measure, language: Language) -> str:
    """Likewise."""
    name, others = measure.label(language), (each for each in (REPLANT, *study.measures) if each != measure)
    taken = {text.casefold() for each in others for text in (each.id, each.name, each.local_name)}
    return measure.id if name.casefold() in taken else name
