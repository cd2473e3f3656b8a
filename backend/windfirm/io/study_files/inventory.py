"""`trees.*`: a point for each tree, given to the nearest segment."""

from pathlib import Path

import numpy as np
import shapely
from pyproj import Proj

from windfirm.arrays import Floats, Ints
from windfirm.errors import InputError, Problem
from windfirm.io.columns import Column
from windfirm.io.study_files.additions import HEIGHT, added_metres
from windfirm.io.study_files.planting import Stands, stands_of
from windfirm.io.study_files.roads import SPECIES_ALIASES, TREES_ALIASES, table_of_layer
from windfirm.io.table import Table
from windfirm.io.vector import read_layer
from windfirm.study.edits import TALLEST_M
from windfirm.study.names import species_names
from windfirm.study.network import Network
from windfirm.study.species import Species

INVENTORY_COLUMNS = (
    Column(
        "species", (*SPECIES_ALIASES, "latin_name", "scientific_name", "common_name", "学名", "中文名"), True
    ),
    Column("trees", (*TREES_ALIASES, "count")),
)
REACH_M = 100


def read_inventory(
    path: Path, network: Network, species: Species, strict: bool, crs: str | None = None
) -> tuple[Stands, list[str]]:
    """The trees within reach of each segment; and warnings."""
    layer = read_layer(path, "points", crs)
    if not len(layer):
        raise InputError(
            Problem(path.name, "it holds no trees", "Add a point for each tree, or delete the file")
        )
    table = table_of_layer(layer, INVENTORY_COLUMNS)
    kind = table.lookup("species", species_names(species))
    counts = table.numbers("trees", 1, least=0, most=1e9, counted=True)
    height_m = _heights(table, strict)
    is_point = np.isin(shapely.get_type_id(layer.geometries), (0, 4)) & ~shapely.is_empty(layer.geometries)
    for row in np.flatnonzero(~is_point).tolist():
        table.fault(row, "it is not a point", "Give the tree's position, or delete it")
    table.raise_faults()
    points, feature = shapely.get_coordinates(layer.geometries, return_index=True)
    segment = nearest_segments(network, points)
    near = segment >= 0
    _report_strays(table, feature[~near], len(feature))
    shape, rows = (network.segment_count, len(species.ids)), feature[near]
    return stands_of(shape, (segment[near], kind[rows]), counts[rows], height_m[rows]), table.warnings


def nearest_segments(network: Network, points: Floats) -> Ints:
    """For each (lon, lat), the nearest segment within reach, or -1. Of equally near ones, the first."""
    lon, lat = network.vertices[len(network.vertices) // 2]
    to_metres = Proj(proj="sterea", lon_0=lon, lat_0=lat, ellps="WGS84")
    vertices, places = (np.column_stack(to_metres(*array.T.tolist())) for array in (network.vertices, points))
    owner = np.repeat(np.arange(network.segment_count), np.diff(network.vertex_start))
    # Single edges, since the box around a whole winding road would hold most of the trees.
    starts = np.flatnonzero(owner[:-1] == owner[1:])
    edges = shapely.STRtree(shapely.linestrings(np.stack([vertices[starts], vertices[starts + 1]], axis=1)))
    finite = np.flatnonzero(np.isfinite(places).all(axis=1))
    point, edge = edges.query_nearest(shapely.points(places[finite]), max_distance=REACH_M)
    segment = np.full(len(points), network.segment_count)
    np.minimum.at(segment, finite[point], owner[starts[edge]])
    return np.where(segment < network.segment_count, segment, -1)


def _heights(table: Table, strict: bool) -> Floats:
    """Among thousands of trees a few heights are slips of the pen. If most are, the unit is wrong."""
    height_m = added_metres(table, HEIGHT, strict)
    slips = (height_m < 0) | (height_m > TALLEST_M)
    if not slips.any():
        return height_m
    row, count = int(slips.argmax()), int(slips.sum())
    cause = f"height_m is {height_m[row]:g}, which no tree can be ({count:,} such in all)"
    if strict and 2 * count > (height_m > 0).sum():
        table.fault(row, cause, "Give heights in metres")
    table.warnings.append(f"{table.place(row)}: {cause}. Those heights are left out.")
    return np.where(slips, np.nan, height_m)


def _report_strays(table: Table, strays: Ints, total: int) -> None:
    if len(strays) == total:
        remedy = "Check that its coordinate system is right, and that it covers these roads"
        table.fault(None, f"no tree stands within {REACH_M} m of a road", remedy)
        table.raise_faults()
    if len(strays):
        table.warnings.append(
            f"{table.place(int(strays[0]))}: it stands more than {REACH_M} m from any road. "
            f"{len(strays):,} of {total:,} points do, and are left out."
        )
