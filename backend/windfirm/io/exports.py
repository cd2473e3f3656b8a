"""A scheme in the formats that agencies use. Each of them reads back as a scheme file."""

import io
from typing import Any, Literal, NamedTuple

import numpy as np

from windfirm.arrays import Ints
from windfirm.io.table_writer import Sheet, csv_bytes, xlsx_bytes
from windfirm.study.quantities import (
    Item,
    Total,
    bill_of_quantities,
    planted_id,
    total_of,
    totals_by_work,
    work_label,
)
from windfirm.study.settings import Language
from windfirm.study.study import Study

ExportFormat = Literal["gpkg", "geojson", "csv", "xlsx"]
MEDIA_TYPES: dict[ExportFormat, str] = {
    "gpkg": "application/geopackage+sqlite3",
    "geojson": "application/geo+json",
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


class _Column(NamedTuple):
    kind: type
    english: str
    chinese: str


_COLUMNS = {
    "segment": _Column(object, "Segment", "路段编号"),
    "name": _Column(object, "Name", "名称"),
    "length_km": _Column(float, "Length (km)", "长度（km）"),
    "from_species": _Column(object, "From species", "现有树种"),
    "species": _Column(object, "To species", "改种树种"),
    "trees": _Column(float, "Trees", "株数"),
    "cost": _Column(float, "Cost ({})", "费用（{}）"),
}
_MEASURE_COLUMNS = {
    "measure": _Column(object, "Measure", "措施"),
    "cost_at_once": _Column(float, "Due at once ({})", "当期支出（{}）"),
    "cost_later": _Column(float, "Due later, undiscounted ({})", "后续支出，未折现（{}）"),
    "every_years": _Column(float, "Repeated every (years)", "重复周期（年）"),
}
_CHINESE = {
    "Bill of quantities": "工程量清单",
    "Now": "现状",
    "After": "改为",
    "Totals": "汇总",
    "Planted": "改种",
    "Work": "工程",
    "Segments": "路段数",
    "Total": "合计",
    "Sources": "数据来源",
    "Status": "性质",
    "What the figures rest on": "说明",
    "Credit": "署名",
    "real": "实测",
    "modelled": "模拟",
    "assumed": "假设",
}


def export_scheme(study: Study, scheme: Ints, format: ExportFormat, language: Language = "en") -> bytes:
    """One row or feature for each work. `language` is that of the workbook."""
    items = bill_of_quantities(study, scheme)
    if format == "xlsx":
        return _workbook(study, items, language)
    if format == "csv":
        return csv_bytes(list(_columns(study)), [_row(study, item) for item in items])
    return _layer(study, items, "GPKG" if format == "gpkg" else "GeoJSON")


def scheme_file(study: Study, scheme: Ints) -> bytes:
    """A CSV that says which work each segment gets, and no more."""
    names = [name for name in ("segment", "species", "measure") if name in _columns(study)]
    cells = [_cells(study, item) for item in bill_of_quantities(study, scheme)]
    return csv_bytes(names, [[row[name] for name in names] for row in cells])


def _columns(study: Study) -> dict[str, _Column]:
    """Where replanting is the only measure, all is paid at once and there is no more to say."""
    return _COLUMNS | (_MEASURE_COLUMNS if study.measures else {})


def _cells(study: Study, item: Item) -> dict[str, Any]:
    return vars(item) | {
        "segment": study.network.segment_ids[item.segment],
        "name": study.network.segment_names[item.segment],
        "from_species": _standing(item, study.species.ids),
        "species": planted_id(study, item.work),
        "measure": item.work.measure.id,
        "every_years": item.work.measure.every_years,
    }


def _row(study: Study, item: Item) -> list[Any]:
    cells = _cells(study, item)
    return [cells[name] for name in _columns(study)]


def _standing(item: Item, species: tuple[str, ...]) -> str:
    return "; ".join(species[kind] for kind in item.from_species)


def _workbook(study: Study, items: list[Item], language: Language) -> bytes:
    def word(english: str) -> str:
        return _CHINESE[english] if language == "zh" else english

    titles = {
        name: (column.chinese if language == "zh" else column.english).format(study.settings.currency)
        for name, column in _columns(study).items()
    }
    names = study.species.labels(language)
    rows = [
        [*_row(study, item), _standing(item, names), work_label(study, item.work, language)] for item in items
    ]
    summed = [name for name in titles if name in vars(total_of([]))]

    def sums(label: str, total: Total) -> list[Any]:
        return [label, total.segments, *(getattr(total, name) for name in summed)]

    sources = [
        (word(source.status), source.text_in(language), source.credit) for source in study.settings.sources
    ]
    sheets = [
        Sheet(word("Bill of quantities"), [*titles.values(), word("Now"), word("After")], rows),
        Sheet(
            word("Totals"),
            [
                word("Work" if study.measures else "Planted"),
                word("Segments"),
                *map(titles.__getitem__, summed),
            ],
            [sums(work_label(study, work, language), total) for work, total in totals_by_work(items).items()],
            sums(word("Total"), total_of(items)),
        ),
        Sheet(word("Sources"), [word("Status"), word("What the figures rest on"), word("Credit")], sources),
    ]
    return xlsx_bytes(sheets if sources else sheets[:-1])


def _layer(study: Study, items: list[Item], driver: str) -> bytes:
    import pyogrio.raw
    import shapely

    lines = np.array(
        [shapely.LineString(study.network.line(item.segment)).wkb for item in items], dtype=object
    )
    rows, fields = [_row(study, item) for item in items], _columns(study)
    columns: list[np.ndarray] = [
        np.array([row[at] for row in rows], dtype=each.kind) for at, each in enumerate(fields.values())
    ]
    output = io.BytesIO()
    pyogrio.raw.write(
        output,
        lines,
        columns,
        list(fields),
        layer="scheme",
        driver=driver,
        geometry_type="LineString",
        crs="EPSG:4326",
        # RFC 7946 cuts lines at the 180th meridian; older GIS programs warn of GeoPackage 1.4.
        layer_options={"RFC7946": "YES"} if driver == "GeoJSON" else {},
        dataset_options={"VERSION": "1.2"} if driver == "GPKG" else {},
    )
    return output.getvalue()
