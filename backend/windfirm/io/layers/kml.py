"""KML. Only placemarks are read: network links are not followed, and entities are refused."""

import html
import re
from dataclasses import replace
from pathlib import Path
from xml.etree.ElementTree import Element

from shapely import Geometry, GeometryCollection, LineString, MultiLineString, Point

from windfirm.errors import InputError, Problem
from windfirm.io.layers.layer import Layer, layer_of
from windfirm.io.layers.xml_file import parse_xml

_REMEDY = "Save it again as KML"
# ArcGIS writes a feature's attributes as a two-column table in its description.
_TABLE_ROW = re.compile(r"<t[dh][^<>]*>([^<>]+)</t[dh]>\s*<td[^<>]*>([^<>]*)</td>", re.I)


def read_kml(path: Path) -> Layer:
    name = path.name
    root = parse_xml(path.read_bytes(), name, _REMEDY)
    attributes, geometries, problems = [], [], []
    for number, placemark in enumerate(root.iterfind(".//{*}Placemark"), 1):
        attributes.append(_attributes(placemark))
        try:
            geometries.append(_geometry(placemark))
        except (ValueError, IndexError):
            cause = "its coordinates are not pairs of numbers"
            problems.append(Problem(f"{name}, feature {number}", cause, "Redraw it, or delete it"))
    if problems:
        raise InputError(*problems)
    layer = layer_of(name, attributes, geometries)
    if root.find(".//{*}NetworkLink") is None:
        return layer
    link = Problem(name, "its network links are not followed", "Save the linked features in the file itself")
    if not len(layer):
        raise InputError(link)
    return replace(layer, warnings=(str(link),))


def _attributes(placemark: Element) -> dict[str, str]:
    table = _TABLE_ROW.findall(placemark.findtext("{*}description", ""))
    found = {html.unescape(key).strip(): html.unescape(value).replace("<Null>", "") for key, value in table}
    found |= {
        data.get("name", ""): data.findtext("{*}value", "") for data in placemark.iterfind(".//{*}Data")
    }
    found |= {data.get("name", ""): data.text or "" for data in placemark.iterfind(".//{*}SimpleData")}
    if not any(key.casefold() == "name" for key in found) and (name := placemark.findtext("{*}name")):
        found["name"] = name
    return found


def _geometry(placemark: Element) -> Geometry | None:
    lines = [_positions(line) for line in placemark.iterfind(".//{*}LineString")]
    lines = [line * 2 if len(line) == 1 else line for line in lines if line]
    if lines:
        return LineString(lines[0]) if len(lines) == 1 else MultiLineString(lines)
    points = [Point(_positions(point)[0]) for point in placemark.iterfind(".//{*}Point")]
    if points:
        return points[0] if len(points) == 1 else GeometryCollection(points)
    return None


def _positions(element: Element) -> list[tuple[float, float]]:
    text = ",".join(part.strip() for part in element.findtext("{*}coordinates", "").split(","))
    return [(float(parts[0]), float(parts[1])) for parts in (word.split(",") for word in text.split())]
