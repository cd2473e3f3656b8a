"""Invented roads, drawn in kilometres east and north of a place, and saved in each format."""

import csv
import json
from dataclasses import dataclass
from html import escape

import networkx as nx
import numpy as np
import osmium
import pyogrio.raw
import pytest
import shapely
from pyproj import Proj, Transformer

from windfirm.errors import InputError
from windfirm.io.archive import pack
from windfirm.schemas.new_study import NewStudyOptions
from windfirm.workflows.new import GivenFiles, new_study

HAINAN = (110.3, 19.6)
TAVEUNI = (180.0, -16.8)
# No cyclone comes near, so a study is quick to make.
ATACAMA = (-69.5, -24.5)


@dataclass
class Drawn:
    shape: shapely.Geometry  # in degrees
    fields: dict


def degrees(points_km, origin=ATACAMA):
    """Distances from the origin are true on the ellipsoid."""
    x, y = 1000 * np.array(points_km, dtype=float).reshape(-1, 2).T
    local = Proj(proj="aeqd", lon_0=origin[0], lat_0=origin[1], ellps="WGS84")
    return np.column_stack(local(x.tolist(), y.tolist(), inverse=True)).round(7)


def road(*points_km, origin=ATACAMA, **fields):
    return Drawn(shapely.LineString(degrees(points_km, origin)), fields)


def fork(origin=ATACAMA):
    """Three roads that meet: 3 km, 4 km, and a bend of 10 km."""
    return [
        road((-3, 0), (0, 0), origin=origin, id="007", name="海榆西线"),
        road((0, 0), (0, 4), origin=origin, id="NA", name="Rue de l'Été"),
        road((0, 0), (3, -4), (6, 0), origin=origin, id="c", name="Bend & <Sons>"),
    ]


def grid(size, origin=ATACAMA):
    """Streets 1 km apart, which cross without sharing vertices."""
    lines = [((at, -0.5), (at, size - 0.5)) for at in range(size)]
    return [road(*ends, origin=origin) for line in lines for ends in (line, np.flip(line, axis=1))]


def projected(roads, crs):
    move = Transformer.from_crs("OGC:CRS84", crs, always_xy=True).transform
    return [Drawn(shapely.transform(each.shape, move, interleaved=False), each.fields) for each in roads]


def save_geojson(path, roads, **members):
    features = [
        {"type": "Feature", "properties": each.fields, "geometry": each.shape.__geo_interface__}
        for each in roads
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", **members, "features": features}))
    return path


def save_by_gdal(path, roads, crs="EPSG:4326", **options):
    columns = list(roads[0].fields)
    values = [np.array([each.fields[column] for each in roads], dtype=object) for column in columns]
    shapes = [each.shape for each in roads]
    kind = shapes[0].geom_type + " Z" * shapes[0].has_z
    pyogrio.raw.write(path, shapely.to_wkb(shapes), values, columns, geometry_type=kind, crs=crs, **options)
    return path


def save_table(path, rows, encoding="utf-8"):
    with path.open("w", newline="", encoding=encoding) as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
    return path


def save_wkt(path, roads, encoding="utf-8"):
    return save_table(path, [each.fields | {"WKT": each.shape.wkt} for each in roads], encoding)


def save_kml(path, roads):
    def placemark(each):
        data = "".join(f'<Data name="{k}"><value>{escape(v)}</value></Data>' for k, v in each.fields.items())
        line = " ".join(f"{lon},{lat},0" for lon, lat in each.shape.coords)
        shape = f"<LineString><coordinates>{line}</coordinates></LineString>"
        return f"<Placemark><ExtendedData>{data}</ExtendedData>{shape}</Placemark>"

    body = "".join(map(placemark, roads))
    path.write_text(f'<kml xmlns="http://www.opengis.net/kml/2.2"><Folder>{body}</Folder></kml>', "utf-8")
    return path


def _numbered(points):
    return {point: number for number, point in enumerate(dict.fromkeys(points), 1)}


def save_osm(path, roads, without=()):
    """XML or PBF, by the suffix. The nodes at the points `without` are left out, as by clipping."""
    nodes = _numbered(point for each in roads for point in each.shape.coords)
    with osmium.SimpleWriter(str(path)) as writer:
        for point, number in nodes.items():
            if point not in without:
                writer.add_node(osmium.osm.mutable.Node(id=number, location=point))
        for number, each in enumerate(roads, 1):
            ids, tags = [nodes[point] for point in each.shape.coords], {"highway": "primary"} | each.fields
            writer.add_way(osmium.osm.mutable.Way(id=number, nodes=ids, tags=tags))
    return path


def save_gmns(folder, roads):
    folder.mkdir()
    nodes = _numbered(each.shape.coords[end] for each in roads for end in (0, -1))
    save_table(
        folder / "node.csv", [{"node_id": n, "x_coord": x, "y_coord": y} for (x, y), n in nodes.items()]
    )
    links = [
        {"link_id": number, "directed": 0, "geometry": each.shape.wkt, **each.fields}
        | {"from_node_id": nodes[each.shape.coords[0]], "to_node_id": nodes[each.shape.coords[-1]]}
        for number, each in enumerate(roads, 1)
    ]
    save_table(folder / "link.csv", links)
    return folder


def zipped(path, files):
    path.write_bytes(pack({f"inside/{file.name}": file.read_bytes() for file in files}))
    return path


def _with_parts(shapefile):
    return sorted(shapefile.parent.glob(f"{shapefile.stem}.*"))


FORMATS = {
    "geojson": lambda folder, roads: save_geojson(folder / "a.geojson", roads),
    "gpkg": lambda folder, roads: save_by_gdal(folder / "a.gpkg", roads),
    "shp": lambda folder, roads: save_by_gdal(folder / "a.shp", roads),
    "shp.zip": lambda folder, roads: zipped(folder / "b.zip", _with_parts(FORMATS["shp"](folder, roads))),
    "kml": lambda folder, roads: save_kml(folder / "a.kml", roads),
    "kmz": lambda folder, roads: zipped(folder / "a.kmz", [save_kml(folder / "doc.kml", roads)]),
    "osm": lambda folder, roads: save_osm(folder / "a.osm", roads),
    "pbf": lambda folder, roads: save_osm(folder / "a.osm.pbf", roads),
    "gmns": lambda folder, roads: save_gmns(folder / "a", roads),
    "gmns.zip": lambda folder, roads: zipped(folder / "a.zip", save_gmns(folder / "a", roads).iterdir()),
    "csv": lambda folder, roads: save_wkt(folder / "a.csv", roads),
}


def make(roads, given=None, **options):
    return new_study(GivenFiles(roads, **given or {}), NewStudyOptions(**options))


def faults_of(roads, given=None, **options):
    with pytest.raises(InputError) as raised:
        make(roads, given, **options)
    return str(raised.value)


def lengths_km(made):
    return sorted(made.study.network.length_km.round(2).tolist())


def by_name(made, field):
    network = made.study.network
    return dict(zip(network.segment_names, getattr(network, field).tolist(), strict=True))


def graph_of(network):
    graph = nx.MultiGraph()
    graph.add_weighted_edges_from(zip(network.from_node, network.to_node, network.length_km, strict=True))
    return graph
