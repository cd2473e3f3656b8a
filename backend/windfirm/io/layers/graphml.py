"""GraphML, as OSMnx saves a street network."""

from pathlib import Path
from xml.etree.ElementTree import Element

import shapely

from windfirm.errors import InputError, Problem
from windfirm.io.layers.layer import Layer, layer_of
from windfirm.io.layers.wkt_table import parse_wkt
from windfirm.io.layers.xml_file import parse_xml

_REMEDY = "Save it again with OSMnx's save_graphml"


def read_graphml(path: Path) -> Layer:
    """An edge with no geometry is straight."""
    root = parse_xml(path.read_bytes(), path.name, _REMEDY)
    names = {key.get("id"): key.get("attr.name", "") for key in root.iterfind("{*}key")}

    def attributes(element: Element) -> dict[str, str]:
        return {names.get(data.get("key"), ""): data.text or "" for data in element.iterfind("{*}data")}

    nodes = {node.get("id", ""): attributes(node) for node in root.iterfind("{*}graph/{*}node")}
    rows, lines = [], []
    for number, edge in enumerate(root.iterfind("{*}graph/{*}edge"), 1):
        row = attributes(edge) | {"u": edge.get("source", ""), "v": edge.get("target", "")}
        try:
            ends = [(float(nodes[row[end]]["x"]), float(nodes[row[end]]["y"])) for end in "uv"]
        except (KeyError, ValueError):
            cause = "one of its nodes is missing, or has no x and y"
            raise InputError(Problem(f"{path.name}, feature {number}", cause, _REMEDY)) from None
        lines.append(parse_wkt(row.pop("geometry", "")) or shapely.LineString(ends))
        rows.append(row)
    graph = root.find("{*}graph")
    return layer_of(path.name, rows, lines, None if graph is None else attributes(graph).get("crs"))
