"""Road files as agencies have them: any map layer, OpenStreetMap or GMNS."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from windfirm.errors import InputError, Problem
from windfirm.io.archive import unpacked
from windfirm.io.layers.geodatabase import geodatabase_folder
from windfirm.io.roads.gmns import gmns_folder, read_gmns
from windfirm.io.roads.osm import is_osm, read_osm
from windfirm.io.roads.osm_tags import with_tags_read
from windfirm.io.roads.road_file import RoadFile
from windfirm.io.text_file import read_bytes
from windfirm.io.vector import read_layer
from windfirm.schemas.new_study import NewStudyOptions


@contextmanager
def opened_roads(path: Path, options: NewStudyOptions) -> Iterator[RoadFile]:
    """A context, since a zip of GMNS tables holds a demand file that can only be read later."""
    if not path.exists():
        raise InputError(Problem(str(path), "there is no such file", "Check the path"))
    if path.suffix.lower() == ".zip" and path.is_file():
        with unpacked(read_bytes(path), path.name) as folder:
            inside = (file for file in sorted(folder.rglob("*")) if gmns_folder(file) or is_osm(file))
            yield with_tags_read(_read(next(inside, path), options))
    else:
        yield with_tags_read(_read(path, options))


def _read(path: Path, options: NewStudyOptions) -> RoadFile:
    if folder := gmns_folder(path):
        return read_gmns(folder, options.crs)
    if is_osm(path):
        return read_osm(path, options.road_classes, options.crs)
    if path.is_dir() and not geodatabase_folder(path):
        shapefiles = [file for file in path.iterdir() if file.suffix.lower() == ".shp"]
        if len(shapefiles) != 1:
            cause = "this folder holds no geodatabase, nor one shapefile, nor GMNS's link.csv and node.csv"
            raise InputError(Problem(str(path), cause, "Name the road file itself"))
        path = shapefiles[0]
    return RoadFile(read_layer(path, "lines", options.crs, options.layer))
