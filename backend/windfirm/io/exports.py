"""A scheme in the formats that agencies use. Each of them reads back as a scheme file."""

import io
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Literal

import numpy as np

from windfirm.arrays import Ints
from windfirm.io.qgis_style import style_table
from windfirm.io.table_writer import csv_bytes
from windfirm.io.work_styles import work_styles
from windfirm.io.works_order import works_order
from windfirm.schemas.explanation import ExplainedSegment, Explanation
from windfirm.study.quantities import (
    Item,
    bill_of_quantities,
    planted_id,
    totals_by_work,
    work_label,
)
from windfirm.study.settings import Language
from windfirm.study.study import Study

ExportFormat = Literal["gpkg", "geojson", "csv", "xlsx"]
FORMATS_FOR_PEOPLE = ("gpkg", "xlsx")
MEDIA_TYPES: dict[ExportFormat, str] = {
    "gpkg": "application/geopackage+sqlite3",
    "geojson": "application/geo+json",
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


_LAYER = "scheme"
_COLUMNS: dict[str, type] = {
    "segment": object,
    "name": object,
    "length_km": float,
    "from_species": object,
    "species": object,
    "trees": float,
    "cost": float,
}
_MEASURE_COLUMNS: dict[str, type] = {
    "measure": object,
    "cost_at_once": float,
    "cost_later": float,
    "every_years": float,
}
_EXPLAINED_COLUMNS: dict[str, type] = {"rank": int, "yearly_benefit": float, "net_present_value": float}


def export_scheme(
    study: Study,
    scheme: Ints,
    format: ExportFormat,
    language: Language = "en",
    explanation: Explanation | None = None,
) -> bytes:
    """One row or feature for each work. The last two arguments serve only the formats for people."""
    items, ids = bill_of_quantities(study, scheme), study.network.segment_ids
    if format == "csv":
        return csv_bytes(list(_columns(study)), [_row(study, item) for item in items])
    if format == "geojson":
        # RFC 7946 cuts lines at the 180th meridian.
        output = io.BytesIO()
        _write_layer(
            output, study, items, _fields(study, items), driver="GeoJSON", layer_options={"RFC7946": "YES"}
        )
        return output.getvalue()
    explained = {each.segment: each for each in explanation.segments if each.in_scheme} if explanation else {}
    if explained:
        items.sort(key=lambda item: explained[ids[item.segment]].rank or 0)
    return (works_order if format == "xlsx" else _geopackage)(study, items, language, explained)


def scheme_file(study: Study, scheme: Ints) -> bytes:
    """A CSV that says which work each segment gets, and no more."""
    names = [name for name in ("segment", "species", "measure") if name in _columns(study)]
    cells = [_cells(study, item) for item in bill_of_quantities(study, scheme)]
    return csv_bytes(names, [[row[name] for name in names] for row in cells])


def _columns(study: Study) -> dict[str, type]:
    """Where replanting is the only measure, all is paid at once and there is no more to say."""
    return _COLUMNS | (_MEASURE_COLUMNS if study.measures else {})


def _cells(study: Study, item: Item) -> dict[str, Any]:
    return vars(item) | {
        "segment": study.network.segment_ids[item.segment],
        "name": study.network.segment_names[item.segment],
        "from_species": "; ".join(study.species.ids[kind] for kind in item.from_species),
        "species": planted_id(study, item.work),
        "measure": item.work.measure.id,
        "every_years": item.work.measure.every_years,
    }


def _row(study: Study, item: Item) -> list[Any]:
    cells = _cells(study, item)
    return [cells[name] for name in _columns(study)]


def _fields(study: Study, items: list[Item]) -> dict[str, np.ndarray]:
    cells = [_cells(study, item) for item in items]
    return {
        name: np.array([row[name] for row in cells], dtype=kind) for name, kind in _columns(study).items()
    }


def _geopackage(
    study: Study, items: list[Item], language: Language, explained: Mapping[str, ExplainedSegment]
) -> bytes:
    import pyogrio.raw

    labels = [work_label(study, item.work, language) for item in items]
    fields = _fields(study, items) | {"work": np.array(labels, dtype=object)}
    if explained:
        whys = [explained[segment] for segment in fields["segment"]]
        for name, kind in _EXPLAINED_COLUMNS.items():
            fields[name] = np.array([getattr(why, name) for why in whys], dtype=kind)
        fields["reason"] = np.array(
            [why.reason_zh if language == "zh" else why.reason for why in whys], dtype=object
        )
    styles = work_styles(study, totals_by_work(items))
    style = style_table(
        _LAYER, "work", {work_label(study, work, language): own for work, own in styles.items()}
    )
    with TemporaryDirectory(prefix="windfirm-") as folder:
        path = Path(folder, "scheme.gpkg")
        # Older GIS programs warn of GeoPackage 1.4.
        _write_layer(path, study, items, fields, driver="GPKG", dataset_options={"VERSION": "1.2"})
        pyogrio.raw.write(path, None, list(style.values()), list(style), layer="layer_styles", driver="GPKG")
        return path.read_bytes()


def _write_layer(
    target: Path | io.BytesIO, study: Study, items: list[Item], fields: dict[str, np.ndarray], **options: Any
) -> None:
    import pyogrio.raw
    import shapely

    lines = [shapely.LineString(study.network.line(item.segment)).wkb for item in items]
    pyogrio.raw.write(
        target,
        np.array(lines, dtype=object),
        list(fields.values()),
        list(fields),
        layer=_LAYER,
        geometry_type="LineString",
        crs="EPSG:4326",
        **options,
    )
