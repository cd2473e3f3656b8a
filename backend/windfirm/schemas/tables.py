"""The tables and map layers of any result. They follow from its fields, so a new field needs no code here."""

from collections.abc import Iterator
from types import NoneType, UnionType
from typing import Annotated, Any, Union, get_args, get_origin

from pydantic import BaseModel

from windfirm.errors import InputError, Problem, suggest
from windfirm.study.study import Study
from windfirm.study.track import continuous_lon

Table = dict[str, list[Any]]
Row = dict[str, Any]

# Tables whose `id` is a segment's or a zone's. Any table may also have a column named `segment` or `zone`.
_PLACE_OF_ID = {
    "segments": "segment",
    "closure_chance": "segment",
    "zones": "zone",
    "worst_zones": "zone",
    "cut_off_chance": "zone",
    "reopens_after_hours": "segment",
    "rejoined_after_hours": "zone",
}


class MapLayer(dict[str, Any]):
    """A GeoJSON FeatureCollection in WGS 84."""

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return self


def table_names(model: type[BaseModel]) -> list[str]:
    """Dotted paths to every list of records, record of columns and mapping."""
    names = []
    for name, field in model.model_fields.items():
        kind = _bare(field.annotation)
        record = _record_type(kind) or _listed_type(kind)
        if _listed_type(kind) or get_origin(kind) is dict or _is_columns(kind):
            names.append(name)
        if record:
            names += [f"{name}.{inner}" for inner in table_names(record)]
    return names


def table_of(document: BaseModel, name: str) -> Table:
    if name not in (known := table_names(type(document))):
        remedy = suggest(name, known, f"Its tables are: {', '.join(known) or 'none'}")
        raise InputError(Problem(f"table '{name}'", "the result has no such table", remedy))
    path = name.split(".")
    rows = list(_rows(document, path))
    return {column: [row.get(column) for row in rows] for column in column_names(type(document), path)}


def layer_of(document: BaseModel, name: str, study: Study | None) -> MapLayer:
    table = table_of(document, name)
    geometries = _geometries(table, name, study)
    table.pop("polygons", None)
    features = [
        {"type": "Feature", "geometry": geometry, "properties": dict(zip(table, row, strict=True))}
        for geometry, *row in zip(geometries, *table.values(), strict=True)
    ]
    return MapLayer(type="FeatureCollection", features=features)


def column_names(model: type[BaseModel], path: list[str]) -> list[str]:
    """From the types alone, so that an empty table has its columns."""
    name, *rest = path
    kind = _bare(model.model_fields[name].annotation)
    listed = _listed_type(kind)
    if rest:
        inner = column_names(listed or kind, rest)
        return list(dict.fromkeys([_singular(name), *inner])) if listed else inner
    if listed:
        is_numbered = table_names(listed) and not _key_field(listed, name)
        return list(dict.fromkeys([_singular(name)] * bool(is_numbered) + _cell_names(listed)))
    if get_origin(kind) is dict:
        mapped = _record_type(_bare(get_args(kind)[1]))
        return ["id", *_cell_names(mapped)] if mapped else _pair_names(name)
    return _list_fields(kind)


def _rows(record: BaseModel, path: list[str]) -> Iterator[Row]:
    name, *rest = path
    value = getattr(record, name)
    if isinstance(value, list | tuple):
        for number, each in enumerate(value, 1):
            key = _key_field(type(each), name)
            label = {_singular(name): getattr(each, key) if key else number}
            yield from (label | row for row in (_rows(each, rest) if rest else [_cells(each)]))
    elif isinstance(value, dict):
        id_column, value_column = _pair_names(name)
        for key, each in value.items():
            yield {id_column: key} | (_cells(each) if isinstance(each, BaseModel) else {value_column: each})
    elif value is not None and rest:
        yield from _rows(value, rest)
    elif value is not None:
        # A column that was added after the result was stored is empty.
        columns = {column: cells for column in _list_fields(type(value)) if (cells := getattr(value, column))}
        yield from (dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True))


def _cell_names(model: type[BaseModel]) -> list[str]:
    """A record within a record gives dotted names. Records in lists, and columns, are tables of their own."""
    names = []
    for name, field in model.model_fields.items():
        kind = _bare(field.annotation)
        if _listed_type(kind) or _is_columns(kind):
            continue
        names += [f"{name}.{inner}" for inner in _cell_names(kind)] if _record_type(kind) else [name]
    return names


def _cells(record: BaseModel) -> Row:
    cells: Row = {}
    for name, value in record:
        if isinstance(value, BaseModel):
            cells |= {f"{name}.{inner}": cell for inner, cell in _cells(value).items()}
        else:
            cells[name] = value
    return cells


def _key_field(model: type[BaseModel], listed_as: str) -> str | None:
    """The field that tells the records of a list apart. Without one, they are numbered from 1."""
    for name in (_singular(listed_as), "id", "name"):
        if name in model.model_fields and not _record_type(_bare(model.model_fields[name].annotation)):
            return name
    return None


def _singular(name: str) -> str:
    return name if name == "species" else name.removesuffix("s")


def _pair_names(name: str) -> list[str]:
    return ["segment", "species"] if name == "plan" else ["id", name]


def _bare(kind: Any) -> Any:
    """A type without `Annotated` and `| None`."""
    if get_origin(kind) is Annotated:
        return _bare(get_args(kind)[0])
    members = [member for member in get_args(kind) if member is not NoneType]
    return _bare(members[0]) if get_origin(kind) in (Union, UnionType) and len(members) == 1 else kind


def _record_type(kind: Any) -> type[BaseModel] | None:
    return (
        kind if get_origin(kind) is None and isinstance(kind, type) and issubclass(kind, BaseModel) else None
    )


def _listed_type(kind: Any) -> type[BaseModel] | None:
    return _record_type(_bare(get_args(kind)[0])) if get_origin(kind) is list else None


def _list_fields(model: type[BaseModel]) -> list[str]:
    """Those that hold a list of single values."""
    kinds = {name: _bare(field.annotation) for name, field in model.model_fields.items()}
    return [
        name
        for name, kind in kinds.items()
        if get_origin(kind) is list
        and _bare(get_args(kind)[0]) in (bool, float, int, str)
        and name != "warnings"
    ]


def _is_columns(kind: Any) -> bool:
    """Whether it is a record of lists that run side by side."""
    return bool(_record_type(kind)) and len(_list_fields(kind)) > 1


def _geometries(table: Table, name: str, study: Study | None) -> list[dict[str, Any]]:
    if "polygons" in table:
        return [{"type": "MultiPolygon", "coordinates": polygons} for polygons in table["polygons"]]
    if "lon" in table and "lat" in table:
        return [_point(*place) for place in zip(table["lon"], table["lat"], strict=True)]
    named = next((column for column in ("segment", "zone") if column in table), None)
    place = named or _PLACE_OF_ID.get(name.rpartition(".")[2])
    if place is None:
        raise InputError(Problem(f"table '{name}'", "its rows are not places", "Take it with to_table"))
    if not isinstance(study, Study):
        remedy = "Give the study too, as read_study returned it"
        raise InputError(Problem(f"table '{name}'", f"only the study knows where each {place} lies", remedy))
    known = study.network.segment_ids if place == "segment" else study.zones.ids
    index, ids = {each: at for at, each in enumerate(known)}, table[named or "id"]
    if missing := [each for each in ids if each not in index]:
        remedy = "Give the study that the result was computed for"
        raise InputError(Problem("study", f"it has no {place} '{missing[0]}'", remedy))
    if place == "zone":
        return [_point(study.zones.lon[index[each]], study.zones.lat[index[each]]) for each in ids]
    return [_line(study, index[each]) for each in ids]


def _point(lon: float, lat: float) -> dict[str, Any]:
    return {"type": "Point", "coordinates": [float(lon), float(lat)]}


def _line(study: Study, segment: int) -> dict[str, Any]:
    """At the 180th meridian, longitudes run on rather than jump."""
    vertices = study.network.line(segment).copy()
    vertices[:, 0] = continuous_lon(vertices[:, 0])
    return {"type": "LineString", "coordinates": vertices.tolist()}
