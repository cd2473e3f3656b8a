"""Map formats that Windfirm does not read, so that a refusal can name them."""

from collections.abc import Sequence
from pathlib import Path

from windfirm.errors import InputError, Problem

FORMATS_READ = "Save it as GeoJSON, GeoPackage, a shapefile, KML or CSV with a WKT column"
_GIVE_THE_SHP = "Give the .shp of the same name, with its other parts beside it"
_GIVE_THE_LAYER = "It only refers to layers: give the file that holds the roads"
_BY_ENDING = {
    (".tab", ".mif", ".mid"): ("a MapInfo layer", FORMATS_READ),
    (".dwg", ".dxf", ".dgn"): ("a CAD drawing (DWG, DXF or DGN)", FORMATS_READ),
    (".gml",): ("a GML file", FORMATS_READ),
    (".gpx",): ("a GPX file", FORMATS_READ),
    (".fgb",): ("a FlatGeobuf file", FORMATS_READ),
    (".parquet", ".geoparquet"): ("a GeoParquet file", FORMATS_READ),
    (".topojson",): ("a TopoJSON file", FORMATS_READ),
    (".geojsonl", ".geojsons", ".ndjson"): ("a GeoJSON sequence", FORMATS_READ),
    (".mdb",): ("a personal geodatabase", FORMATS_READ),
    (".geodatabase",): ("a mobile geodatabase", FORMATS_READ),
    (".e00", ".adf"): ("an ArcInfo coverage", FORMATS_READ),
    (".mbtiles", ".pmtiles", ".mvt"): ("a set of map tiles", FORMATS_READ),
    (".o5m",): ("an o5m file of OpenStreetMap", "Convert it to .osm.pbf"),
    (".dbd",): ("a TransCAD layer", FORMATS_READ),
    (".ver", ".net"): ("a Visum or Cube network", FORMATS_READ),
    (".net.xml",): ("a SUMO network", FORMATS_READ),
    (".vrt",): ("a GDAL virtual layer", _GIVE_THE_LAYER),
    (".qgs", ".qgz", ".qlr"): ("a QGIS project", _GIVE_THE_LAYER),
    (".mxd", ".aprx", ".lyr", ".lyrx"): ("an ArcGIS project", _GIVE_THE_LAYER),
    (".dbf", ".shx", ".prj", ".cpg"): ("one part of a shapefile", _GIVE_THE_SHP),
}


def unsupported(name: str, kind: str, remedy: str = FORMATS_READ) -> InputError:
    return InputError(Problem(name, f"it is {kind}, which is not supported", remedy))


def refuse_known_endings(paths: Sequence[Path]) -> None:
    """Raises if one of the files has the name of a known format."""
    for endings, (kind, remedy) in _BY_ENDING.items():
        for path in paths:
            if path.name.lower().endswith(endings):
                raise unsupported(path.name, kind, remedy)
