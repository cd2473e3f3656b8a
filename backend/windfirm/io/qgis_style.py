"""A style that QGIS finds inside a GeoPackage and applies on opening it."""

from collections.abc import Mapping
from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np

from windfirm.io.work_styles import WorkStyle

_WIDTH_MM = 1.1
_PEN_OF_PATTERN = {"dashed": "dash", "dotted": "dot"}


def style_table(layer: str, field: str, styles: Mapping[str, WorkStyle]) -> dict[str, np.ndarray]:
    """The table `layer_styles`, by column, with one style that tells the values of a field apart."""
    texts = {
        "f_table_catalog": "",
        "f_table_schema": "",
        "f_table_name": layer,
        "f_geometry_column": "geom",
        "styleName": layer,
        "styleQML": _qml(field, styles),
        "styleSLD": "",
        "description": "",
        "owner": "",
        "ui": "",
    }
    return {name: np.array([text], dtype=object) for name, text in texts.items()} | {
        "useAsDefault": np.array([True]),
        "update_time": np.array(["2000-01-01"], dtype="datetime64[ms]"),  # QGIS sorts by it
    }


def _qml(field: str, styles: Mapping[str, WorkStyle]) -> str:
    root = Element("qgis", version="3.16.0", styleCategories="Symbology")
    renderer = SubElement(root, "renderer-v2", type="categorizedSymbol", attr=field)
    categories, symbols = SubElement(renderer, "categories"), SubElement(renderer, "symbols")
    for number, (value, style) in enumerate(styles.items()):
        printable = "".join(letter for letter in value if letter >= " ")  # XML holds no control characters
        SubElement(
            categories, "category", symbol=str(number), value=printable, label=printable, render="true"
        )
        symbol = SubElement(symbols, "symbol", name=str(number), type="line", alpha="1")
        if style.pattern in ("hollow", "striped"):
            _add_line(symbol, style.colour, 1.35 * _WIDTH_MM, "solid")
            _add_line(symbol, "#ffffff", 0.45 * _WIDTH_MM, "solid" if style.pattern == "hollow" else "dash")
        else:
            _add_line(symbol, style.colour, _WIDTH_MM, _PEN_OF_PATTERN.get(style.pattern, "solid"))
    return tostring(root, encoding="unicode")


def _add_line(symbol: Element, colour: str, width_mm: float, pen: str) -> None:
    layer = SubElement(symbol, "layer", {"class": "SimpleLine", "enabled": "1"})
    properties = {
        "line_color": ",".join(map(str, (*bytes.fromhex(colour[1:]), 255))),
        "line_width": f"{width_mm:.2f}",
        "line_width_unit": "MM",
        "line_style": pen,
        "capstyle": "round",
        "joinstyle": "round",
    }
    for name, value in properties.items():
        SubElement(layer, "prop", k=name, v=value)
