"""A scheme in the formats that agencies use. Each of them reads back as a scheme file."""

import io
from dataclasses import astuple
from typing import Any, Literal

import numpy as np

from windfirm.arrays import Ints
from windfirm.io.table_writer import Sheet, csv_bytes, xlsx_bytes
from windfirm.study.quantities import Item, bill_of_quantities, total_of, totals_by_species
from windfirm.study.settings import Language
from windfirm.study.study import Study

ExportFormat = Literal["gpkg", "geojson", "csv", "xlsx"]
MEDIA_TYPES: dict[ExportFormat, str] = {
    "gpkg": "application/geopackage+sqlite3",
    "geojson": "application/geo+json",
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
FIELDS = {
    "segment": object,
    "name": object,
    "length_km": float,
    "from_species": object,
    "species": object,
    "trees": float,
    "cost": float,
}
# For each sheet of the workbook, its name and then its header.
_SHEETS = {
    "en": (
        "Bill of quantities|Segment|Name|Length (km)|From species|To species|Trees|Cost ({})|Now|After",
        "Totals|Planted|Segments|Length (km)|Trees|Cost ({})",
        "Sources|Status|What the figures rest on|Credit",
    ),
    "zh": (
        "工程量清单|路段编号|名称|长度（km）|现有树种|改种树种|株数|费用（{}）|现状|改为",
        "汇总|改种|路段数|长度（km）|株数|费用（{}）",
        "数据来源|性质|说明|署名",
    ),
}
_CHINESE = {"Total": "合计", "real": "实测", "modelled": "模拟", "assumed": "假设"}


def export_scheme(study: Study, scheme: Ints, format: ExportFormat, language: Language = "en") -> bytes:
    """One row or feature for each replanted segment. `language` is that of the workbook."""
    items = bill_of_quantities(study, scheme)
    if format == "xlsx":
        return _workbook(study, items, language)
    rows = [_row(study, item) for item in items]
    if format == "csv":
        return csv_bytes(list(FIELDS), rows)
    return _layer(study, items, rows, "GPKG" if format == "gpkg" else "GeoJSON")


def _row(study: Study, item: Item) -> tuple[Any, ...]:
    return (
        study.network.segment_ids[item.segment],
        study.network.segment_names[item.segment],
        item.length_km,
        *_from_and_to(item, study.species.ids),
        item.trees,
        item.cost,
    )


def _from_and_to(item: Item, species: tuple[str, ...]) -> tuple[str, str]:
    return "; ".join(species[kind] for kind in item.from_species), species[item.to_species]


def _workbook(study: Study, items: list[Item], language: Language) -> bytes:
    words = _CHINESE if language == "zh" else {}
    names = study.species.labels(language)
    by_species = [(names[kind], *astuple(total)) for kind, total in totals_by_species(items).items()]
    sources = [
        (words.get(source.status, source.status), source.text_in(language), source.credit)
        for source in study.settings.sources
    ]
    contents = [
        ([_row(study, item) + _from_and_to(item, names) for item in items], ()),
        (by_species, (words.get("Total", "Total"), *astuple(total_of(items)))),
        (sources, ()),
    ]
    sheets = []
    for titles, (rows, footer) in zip(_SHEETS[language], contents, strict=True):
        name, *header = (title.format(study.settings.currency) for title in titles.split("|"))
        sheets.append(Sheet(name, header, rows, footer))
    return xlsx_bytes(sheets if sources else sheets[:-1])


def _layer(study: Study, items: list[Item], rows: list[tuple[Any, ...]], driver: str) -> bytes:
    import pyogrio.raw
    import shapely

    lines = np.array(
        [shapely.LineString(study.network.line(item.segment)).wkb for item in items], dtype=object
    )
    columns = [np.array([row[at] for row in rows], dtype=kind) for at, kind in enumerate(FIELDS.values())]
    output = io.BytesIO()
    pyogrio.raw.write(
        output,
        lines,
        columns,
        list(FIELDS),
        layer="scheme",
        driver=driver,
        geometry_type="LineString",
        crs="EPSG:4326",
        # RFC 7946 cuts lines at the 180th meridian; older GIS programs warn of GeoPackage 1.4.
        layer_options={"RFC7946": "YES"} if driver == "GeoJSON" else {},
        dataset_options={"VERSION": "1.2"} if driver == "GPKG" else {},
    )
    return output.getvalue()
