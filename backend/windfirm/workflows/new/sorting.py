"""Telling a heap of files apart: which is the roads, which the species, and so on."""

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from windfirm.errors import InputError, Problem
from windfirm.io.cells import cell_text
from windfirm.io.columns import Column, match_header
from windfirm.io.grid import TABLE_SUFFIXES, read_grid
from windfirm.io.layers.geodatabase import CATALOGUE, geodatabase_folder
from windfirm.io.layers.shapefile import shape_of_shapefile
from windfirm.io.layers.unsupported import refuse_known_endings
from windfirm.io.rasters import RASTER_SUFFIXES
from windfirm.io.roads.gmns import gmns_folder
from windfirm.io.roads.osm import is_osm
from windfirm.io.study_files.demand import DEMAND_COLUMNS
from windfirm.io.study_files.exposure import EXPOSURE_COLUMNS
from windfirm.io.study_files.inventory import is_inventory_header
from windfirm.io.study_files.species import SPECIES_COLUMNS
from windfirm.io.study_files.zones import ZONE_COLUMNS
from windfirm.io.tracks import holds_tracks
from windfirm.io.vector import NETWORK_SUFFIXES, VECTOR_SUFFIXES, line_layers
from windfirm.schemas.new_study import FileRole
from windfirm.workflows.new.draft import GivenFiles
from windfirm.workflows.new.features import REPORT_FILE

_SIDECARS = (
    ".dbf",
    ".shx",
    ".prj",
    ".cpg",
    ".qix",
    ".qmd",
    ".qml",
    ".sbn",
    ".sbx",
    ".shp.xml",
    ".iso.xml",
    ".tfw",
    ".aux.xml",
    ".ovr",
)
_NOTES = (".md", ".pdf", ".html", ".doc", ".docx", ".png", ".jpg", ".xml")
_GMNS_PARTS = ("node.csv", "config.csv", "geometry.csv", "demand.csv")
_NAMES: dict[FileRole, tuple[str, ...]] = {
    "roads": ("roads", "道路", "路网"),
    "species": ("species", "树种"),
    "zones": ("zones", "小区", "分区"),
    "demand": ("demand", "od", "出行"),
    "trees": ("trees", "树木", "行道树"),
    "exposure": ("exposure",),
    "tracks": ("tracks",),
    "measures": ("measures", "措施"),
}
_HEADERS: dict[FileRole, tuple[Column, ...]] = {
    "exposure": EXPOSURE_COLUMNS,
    "species": SPECIES_COLUMNS,
    "demand": DEMAND_COLUMNS,
}
_SHAPES: dict[str | None, FileRole] = {"lines": "roads", "points": "trees", None: "ignored"}
_WORDS_FOR_COVER = ("cover", "landuse", "land_use", "lulc", "nlcd", "mcd12", "覆盖", "土地")
_HEADER_WITHIN_ROWS = 10
# Only its name tells a file of facilities or depots from one of zones or trees.
_FACILITY_WORDS = ("facilities", "hospitals", "医院", "醫院", "医疗机构")
_DEPOT_WORDS = ("depots", "depot", "驻地", "养护站", "道班")


def sort_files(folder: Path, chosen: Mapping[str, FileRole]) -> dict[str, FileRole]:
    """The role of each file, by its path in the folder. Files that only accompany another are left out."""
    paths = (path for path in sorted(folder.rglob("*")) if path.is_file() and not _accompanies(path))
    named = {path.relative_to(folder).as_posix(): path for path in paths}
    return {name: chosen.get(name) or guess_role(path) for name, path in named.items()}


def given_files(folder: Path, roles: Mapping[str, FileRole]) -> GivenFiles:
    def one(role: FileRole) -> Path | None:
        names = [name for name in roles if roles[name] == role]
        if len(names) > 1:
            remedy = "Keep one, and mark the others as something else or as ignored"
            raise InputError(Problem(" and ".join(names[:10]), f"each could be the {role}", remedy))
        return folder / names[0] if names else None

    roads = one("roads")
    if roads is None:
        refuse_known_endings([folder / name for name in roles])
        remedy = (
            "Add the roads as GeoJSON, GeoPackage, a shapefile with its .shp, KML, OSM, GMNS or CSV with WKT"
        )
        raise InputError(Problem("the files", "none of them is a road file", remedy))
    tracks = tuple(folder / name for name in roles if roles[name] == "tracks")
    return GivenFiles(
        roads=roads,
        tracks=tracks,
        species=one("species"),
        zones=one("zones"),
        demand=one("demand"),
        trees=one("trees"),
        exposure=one("exposure"),
        facilities=one("facilities"),
        depots=one("depots"),
        measures=one("measures"),
        elevation=one("elevation"),
        land_cover=one("land_cover"),
    )


def _accompanies(path: Path) -> bool:
    name = path.name.lower()
    if geodatabase_folder(path):
        return name != CATALOGUE
    if name in _GMNS_PARTS:
        return gmns_folder(path.parent) is not None
    return name.endswith(_SIDECARS) or name.startswith(".")


def guess_role(path: Path) -> FileRole:
    suffix, stem = path.suffix.lower(), path.stem.casefold()
    if gmns_folder(path) or is_osm(path):
        return "roads"
    if suffix == ".omx":
        return "demand"
    if suffix in NETWORK_SUFFIXES or geodatabase_folder(path):
        return _by_shapes(path)
    if suffix in RASTER_SUFFIXES:
        return "land_cover" if any(word in stem for word in _WORDS_FOR_COVER) else "elevation"
    if suffix in (*VECTOR_SUFFIXES, *TABLE_SUFFIXES) and stem.endswith(_FACILITY_WORDS):
        return "facilities"
    if suffix in (*VECTOR_SUFFIXES, *TABLE_SUFFIXES) and stem.endswith(_DEPOT_WORDS):
        return "depots"
    if suffix == ".shp":
        return _SHAPES[shape_of_shapefile(path)]
    if path.name == REPORT_FILE or suffix in _NOTES:
        return "ignored"
    if suffix in VECTOR_SUFFIXES:
        return _by_shapes(path)
    if suffix in TABLE_SUFFIXES and (named := [role for role in _NAMES if stem in _NAMES[role]]):
        return named[0]
    if holds_tracks(path):
        return "tracks"
    with suppress(InputError):
        return (
            _by_header(path) if path.name.lower().removesuffix(".gz").endswith(TABLE_SUFFIXES) else "ignored"
        )
    return "ignored"


def _by_shapes(path: Path) -> FileRole:
    """A damaged file is taken for the roads, whose reader will say what is wrong with it."""
    with suppress(InputError):
        if (layers := line_layers(path)) is not None:
            return "roads" if layers else "trees"
    content = path.read_bytes()
    if path.suffix.lower() in (".geojson", ".json", ".kml") and b"LineString" not in content:
        return "ignored" if b"Polygon" in content else "trees" if b"Point" in content else "roads"
    stem = path.stem.casefold().replace("street", "")
    is_zipped = path.suffix.lower() in (".zip", ".kmz")
    return "trees" if is_zipped and ("树" in stem or "tree" in stem) else "roads"


def _by_header(path: Path) -> FileRole:
    top = [[cell_text(cell) for cell in row] for row in read_grid(path).rows[:_HEADER_WITHIN_ROWS]]

    def has(columns: tuple[Column, ...]) -> bool:
        required = {column.name for column in columns if column.required}
        return any(required <= match_header(row, columns).keys() for row in top)

    if any("LINESTRING" in cell[:40].upper() for row in top for cell in row):
        return "roads"
    if role := next((role for role, columns in _HEADERS.items() if has(columns)), None):
        return role
    of_zones = {name for row in top for name in match_header(row, ZONE_COLUMNS)}
    if any(map(is_inventory_header, top)) and "population" not in of_zones:
        return "trees"
    return "zones" if has(ZONE_COLUMNS) and {"id", "population"} & of_zones else "ignored"
