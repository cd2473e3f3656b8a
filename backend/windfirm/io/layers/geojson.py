"""GeoJSON. Read without GDAL, which would follow `crs` links and guess at the types of ids."""

import json
from pathlib import Path
from typing import Any

from shapely import Geometry, GeometryCollection
from shapely.errors import ShapelyError
from shapely.geometry import shape

from windfirm.errors import InputError, Problem
from windfirm.io.layers.layer import Layer, layer_of
from windfirm.io.layers.unsupported import unsupported

_REMEDY = "Export the layer again as GeoJSON"
_MALFORMED = (ShapelyError, ArithmeticError, AttributeError, LookupError, TypeError, ValueError)


def read_geojson(path: Path) -> Layer:
    document = _parse(path)
    _refuse_other_json(document, path.name)
    features = _features(document)
    if features is None:
        raise InputError(Problem(path.name, "it is JSON, but holds no list of features", _REMEDY))
    attributes, geometries, problems = [], [], []
    for number, feature in enumerate(features, 1):
        try:
            attributes.append(_attributes(feature))
            geometries.append(_geometry(feature.get("geometry")))
        except (*_MALFORMED, RecursionError):
            cause = "its geometry or its properties are malformed"
            problems.append(Problem(f"{path.name}, feature {number}", cause, "Redraw it, or delete it"))
    if problems:
        raise InputError(*problems)
    return layer_of(path.name, attributes, geometries, _crs(document, path.name))


def _parse(path: Path) -> Any:
    data = path.read_bytes()
    try:
        try:
            return json.loads(data, strict=False)
        except UnicodeDecodeError:
            return json.loads(data.decode("gb18030"), strict=False)
    except json.JSONDecodeError as error:
        place = f"{path.name}, line {error.lineno}"
        raise InputError(Problem(place, f"it is not valid JSON ({error.msg})", _REMEDY)) from None
    except (ValueError, RecursionError):
        raise InputError(Problem(path.name, "it cannot be read as JSON text", _REMEDY)) from None


def _refuse_other_json(document: Any, name: str) -> None:
    match document:
        case {"type": "Topology"}:
            raise unsupported(name, "a TopoJSON file")
        case {"features": [{"attributes": _}, *_]} if "type" not in document:
            raise unsupported(name, "Esri's JSON", "Ask the service for f=geojson, or save it as GeoJSON")
        case {"elements": list()}:
            raise unsupported(name, "Overpass's JSON", "Export it as GeoJSON, or ask for [out:xml]")


def _features(document: Any) -> list[Any] | None:
    if not isinstance(document, dict):
        return None
    if document.get("type") == "Feature":
        return [document]
    if "coordinates" in document or "geometries" in document:
        return [{"geometry": document}]
    features = document.get("features")
    return features if isinstance(features, list) else None


def _attributes(feature: dict[str, Any]) -> dict[str, Any]:
    properties = {**(feature.get("properties") or {})}
    if "id" in feature and not any(key.casefold() == "id" for key in properties):
        return {"id": feature["id"], **properties}
    return properties


def _geometry(geometry: dict[str, Any] | None) -> Geometry | None:
    if geometry is None:
        return None
    if geometry["type"] == "GeometryCollection":
        return GeometryCollection([_geometry(part) for part in geometry["geometries"]])
    coordinates = _flat(geometry["coordinates"])
    if geometry["type"] == "LineString":
        coordinates = _line(coordinates)
    elif geometry["type"] == "MultiLineString":
        coordinates = [_line(part) for part in coordinates if part]
    return shape({"type": geometry["type"], "coordinates": coordinates})


def _flat(coordinates: list[Any]) -> list[Any]:
    """Without heights and measures, which some vertices of a line may have and others lack."""
    if coordinates and not isinstance(coordinates[0], list):
        return [float(coordinates[0]), float(coordinates[1])]
    return [_flat(part) for part in coordinates]


def _line(vertices: list[Any]) -> list[Any]:
    """A lone vertex becomes a line of no length, which can be reported at its place."""
    return vertices * 2 if len(vertices) == 1 else vertices


def _crs(document: dict[str, Any], name: str) -> str | None:
    match document.get("crs"):
        case None:
            return None
        case {"properties": {"name": str(crs)}}:
            return crs
        case {"properties": {"code": int(code)}}:
            return f"EPSG:{code}"
    cause = "its `crs` is not a name, and links are not followed"
    raise InputError(Problem(name, cause, "Name the system, as in EPSG:4326, or save the file in WGS 84"))
