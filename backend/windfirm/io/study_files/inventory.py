"""`trees.*`: a point for each tree. An odd row is counted and passed over, and never refuses the file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import shapely
from pyproj import Proj

from windfirm.arrays import Bools, Floats, Ints
from windfirm.errors import InputError, Problem, suggest
from windfirm.io.cells import cell_text
from windfirm.io.columns import Column, match_header
from windfirm.io.flora import bundled_flora
from windfirm.io.notes import note_assumed
from windfirm.io.study_files.planting import Stands, stands_of
from windfirm.io.study_files.roads import SPECIES_ALIASES, TREES_ALIASES
from windfirm.io.study_files.tree_heights import heights_of
from windfirm.io.study_files.tree_points import Systems, read_tree_points
from windfirm.io.table import Table
from windfirm.io.units import unit_named
from windfirm.study.flora import plain_name
from windfirm.study.matching import NO_TREE, UNKNOWN, Match, Matcher, TreeNames, says_no_tree
from windfirm.study.network import Network
from windfirm.study.species import Species

_OF_SPECIES = "tree_type species_name tree_name spp 树木名称 树名"
_OF_LATIN_NAME = (
    "scientific_name botanical_name botanical scientific sci_name spc_latin latin taxon genus_species"
    " 学名 學名 拉丁名 拉丁学名 nombre_científico"
)
_NAME_COLUMNS = (
    Column("species", (*SPECIES_ALIASES, *_OF_SPECIES.split())),
    Column("latin_name", tuple(_OF_LATIN_NAME.split())),
    Column("common_name", ("common", "spc_common", "common_nam", "中文名", "中文名称", "nombre_común")),
    Column("species_code", ("sp_code", "spp_code", "树种代码")),
    Column("genus", ("属", "屬", "属名", "género")),
    Column("family", ("科", "科名", "familia")),
)
_STATUS_COLUMNS = (
    Column("status", ("tree_status", "site_status", "状态", "estado")),
    Column("condition", ("tree_condition", "health", "生长状况", "健康状况", "condición")),
)
INVENTORY_COLUMNS = (*_NAME_COLUMNS, Column("trees", (*TREES_ALIASES, "count")), *_STATUS_COLUMNS)
REACH_M = 100
NONE = "none"  # in place of a species: rows of this name are no trees
_NAMES_SHOWN = 5
_ROWS_TRIED = 50


@dataclass(frozen=True, eq=False)
class Inventory:
    """The points are those of the standing trees that have a position."""

    table: Table  # for the places of rows, and its own warnings
    summed_up: list[str]  # further warnings: of the rows that are counted below, and of rough matches
    names: list[tuple[str, Match]]  # as the file writes them, each with what it was taken for
    name_of_row: Ints
    row: Ints  # [point]
    degrees: Floats
    trees: Floats
    height_m: Floats  # NaN where unknown
    no_tree_rows: int
    unplaced_rows: int
    impossible_heights: int

    @property
    def species(self) -> Ints:
        """[point]: an index into the species table, or UNKNOWN."""
        return np.array([match.species for _, match in self.names])[self.name_of_row[self.row]]

    def stands(self, segment: Ints, shape: tuple[int, int], stand_in: int) -> Stands:
        """The trees of the points that were given a segment."""
        near, species = segment >= 0, np.where(self.species == UNKNOWN, stand_in, self.species)
        return stands_of(shape, (segment[near], species[near]), self.trees[near], self.height_m[near])

    def trees_by_name(self, segment: Ints) -> Floats:
        counted = self.trees * (segment >= 0)
        return np.bincount(self.name_of_row[self.row], counted, len(self.names)).astype(float)


def is_inventory_header(header: Sequence[str]) -> bool:
    return bool(match_header(header, _NAME_COLUMNS).keys() - {"family"})


def read_inventory(
    path: Path,
    network: Network,
    species: Species,
    systems: Systems,
    corrections: Mapping[str, str],
    heeds_status: bool = True,
) -> Inventory:
    """`corrections` give the species, or `NONE`, for names as the file writes them."""
    points = read_tree_points(path, INVENTORY_COLUMNS, network.vertices, systems)
    table = points.table
    if of_header := [problem for problem in table.problems if problem.place == table.source]:
        raise InputError(*of_header)
    names, name_of_row = _matched_names(table, Matcher(species, bundled_flora()), corrections)
    kind, counts = np.array([match.species for _, match in names])[name_of_row], _counts(table)
    stands = (kind != NO_TREE) & (counts > 0)
    for column in _STATUS_COLUMNS if heeds_status else ():
        texts, which = table.distinct_text(column.name)
        stands &= ~np.array([says_no_tree(text) for text in texts])[which]
    usual_m = np.where(kind >= 0, species.height_m[kind.clip(0)], np.median(species.height_m))
    height_m, impossible_heights, of_heights = heights_of(table, usual_m, stands)
    is_unplaced = stands & ~np.isin(np.arange(len(table)), points.row)
    summed_up = [
        *_of_rows(
            table, ~stands & (counts > 0), "it is no standing tree", "vacant, dead or gone, and do not count"
        ),
        *_of_rows(table, is_unplaced, "it has no usable position", "without one, and are left out"),
        *of_heights,
    ]
    kept = stands[points.row]
    row = points.row[kept]
    return Inventory(
        table,
        summed_up,
        names,
        name_of_row,
        row,
        points.degrees[kept],
        counts[row],
        height_m[row],
        no_tree_rows=int((~stands).sum()),
        unplaced_rows=int(is_unplaced.sum()),
        impossible_heights=impossible_heights,
    )


def place_trees(inventory: Inventory, network: Network, has_verges: Bools | None = None) -> Ints:
    """The segment of each point, or -1, with warnings of those that are far off or only roughly known."""
    table = inventory.table
    if not len(inventory.row):
        cause = f"no tree stands within {REACH_M} m of a road: every row is vacant, or has no position"
        raise InputError(Problem(table.source, cause, "Check its columns of names, status and coordinates"))
    segment = nearest_segments(network, inventory.degrees, has_verges)[0]
    strays = inventory.row[segment < 0]
    if len(strays) == len(segment):
        remedy = "Check that its coordinate system is right, and that it covers these roads"
        raise InputError(Problem(table.source, f"no tree stands within {REACH_M} m of a road", remedy))
    if len(strays):
        inventory.summed_up.append(
            f"{table.place(int(strays[0]))}: it stands more than {REACH_M} m from any road. "
            f"{len(strays):,} of {len(segment):,} points do, and are left out."
        )
    _warn_of_rough_matches(inventory, inventory.trees_by_name(segment))
    return segment


def stands_in_a_study(
    path: Path, network: Network, species: Species, strict: bool
) -> tuple[Stands, list[str]]:
    """Those of its own `trees.*`, and warnings. The commonest species stands in for unknown ones."""
    inventory = read_inventory(path, network, species, Systems(), {}, heeds_status=strict)
    segment = place_trees(inventory, network)
    if not (known := inventory.species != UNKNOWN).any():
        row = int(inventory.row[0])
        name = inventory.names[inventory.name_of_row[row]][0]
        cause = (
            f"there is no species '{name}', nor is any other tree's known" if name else "it names no species"
        )
        remedy = "Name each tree in a column 'species', and add its species to the species table"
        raise InputError(Problem(inventory.table.place(row), cause, suggest(name[:100], species.ids, remedy)))
    commonest = int(np.bincount(inventory.species[known], inventory.trees[known]).argmax())
    if not known.all():
        inventory.summed_up.append(f"{path.name}: the stand-in is {species.names[commonest]}.")
    shape = network.segment_count, len(species.ids)
    return inventory.stands(segment, shape, commonest), inventory.table.warnings + inventory.summed_up


def nearest_segments(network: Network, points: Floats, among: Bools | None = None) -> tuple[Ints, Floats]:
    """For each (lon, lat), the nearest segment within reach, or -1; and the metres to it.

    Of equally near segments, it is the first.
    """
    lon, lat = network.vertices[len(network.vertices) // 2]
    to_metres = Proj(proj="sterea", lon_0=lon, lat_0=lat, ellps="WGS84")
    vertices, places = (np.column_stack(to_metres(*array.T.tolist())) for array in (network.vertices, points))
    owner = np.repeat(np.arange(network.segment_count), np.diff(network.vertex_start))
    # Single edges, since the box around a whole winding road would hold most of the trees.
    starts = np.flatnonzero((owner[:-1] == owner[1:]) & (True if among is None else among[owner[:-1]]))
    edges = shapely.STRtree(shapely.linestrings(np.stack([vertices[starts], vertices[starts + 1]], axis=1)))
    finite = np.flatnonzero(np.isfinite(places).all(axis=1))
    (point, edge), metres = edges.query_nearest(shapely.points(places[finite]), REACH_M, return_distance=True)
    segment, distance_m = np.full(len(points), network.segment_count), np.full(len(points), np.inf)
    np.minimum.at(segment, finite[point], owner[starts[edge]])
    distance_m[finite[point]] = metres
    return np.where(segment < network.segment_count, segment, -1), distance_m


def _matched_names(
    table: Table, matcher: Matcher, corrections: Mapping[str, str]
) -> tuple[list[tuple[str, Match]], Ints]:
    """Each name once, and [row] which of them it has."""
    headers = [column.name for column in _NAME_COLUMNS]
    if not any(map(table.has, headers)):
        headers[0] = _column_of_names(table, matcher) or headers[0]
    columns = [table.distinct_text(header) for header in headers]
    kinds, kind_of_row = np.unique(
        np.column_stack([which for _, which in columns]), axis=0, return_inverse=True
    )
    written = [
        TreeNames(*(texts[at] for (texts, _), at in zip(columns, kind, strict=True))) for kind in kinds
    ]
    chosen = _chosen(table, matcher, corrections, {names.label for names in written})
    names: dict[tuple[str, Match], int] = {}
    matched = ((each.label, chosen.get(plain_name(each.label)) or matcher.match(each)) for each in written)
    name_of_kind = np.array([names.setdefault(pair, len(names)) for pair in matched])
    return list(names), name_of_kind[kind_of_row.ravel()]


def _column_of_names(table: Table, matcher: Matcher) -> str | None:
    """Where no header is known, the first column whose top cells mostly name species."""
    top = [dict(zip(table.header, map(cell_text, cells), strict=False)) for cells in table.rows[:_ROWS_TRIED]]
    for header in table.other_columns:
        if 2 * sum(matcher.chosen(row.get(header, "")) != UNKNOWN for row in top) > len(top):
            text, local_text = f"'{header}' was taken to hold the species.", f"“{header}”列按树种读取。"
            note_assumed(table.source, "other", text, local_text, columns=[header])
            return header
    return None


def _chosen(
    table: Table, matcher: Matcher, corrections: Mapping[str, str], labels: set[str]
) -> dict[str, Match]:
    chosen, problems, present = {}, [], set(map(plain_name, labels))
    for name, wanted in corrections.items():
        species = NO_TREE if wanted.casefold() == NONE else matcher.chosen(wanted)
        if species == UNKNOWN:
            problems.append(
                Problem(f"the match for '{name}'", f"there is no species '{wanted}'", matcher.remedy(wanted))
            )
        elif plain_name(name) not in present:
            remedy = suggest(name, labels, "Write it as the file does")
            table.warnings.append(
                f"{table.source}: no tree is called '{name}', so it is not matched. {remedy}."
            )
        chosen[plain_name(name)] = Match(species, "chosen")
    if problems:
        raise InputError(*problems)
    return chosen


def _counts(table: Table) -> Floats:
    amounts = table.amounts("trees", counted=True)
    counts = amounts.converted(unit_named(""))
    is_possible = (counts >= 0) & (counts <= 1e9)
    table.warnings += _of_rows(
        table,
        ~is_possible & ~amounts.is_empty,
        "its count of trees is impossible",
        "so, and count as one tree each",
    )
    return np.where(is_possible, counts, 1)


def _of_rows(table: Table, rows: Bools, of_the_first: str, of_all: str) -> list[str]:
    if not rows.any():
        return []
    first = table.place(int(rows.argmax()))
    return [f"{first}: {of_the_first}. {rows.sum():,} of {len(rows):,} rows are {of_all}."]


def _warn_of_rough_matches(inventory: Inventory, trees: Floats) -> None:
    sentences = []
    for ways, outcome in (
        (("genus", "family"), "have no curve of their own, and take one of their genus or family"),
        (("stand_in",), "are of unknown species, and take the stand-in"),
    ):
        rough = [
            at for at in np.argsort(-trees, kind="stable") if trees[at] and inventory.names[at][1].how in ways
        ]
        shown = ", ".join(inventory.names[at][0][:40] or "no name" for at in rough[:_NAMES_SHOWN])
        more = f" and {len(rough) - _NAMES_SHOWN:,} more" * (len(rough) > _NAMES_SHOWN)
        count = f"{trees[rough].sum():,.0f} of {trees.sum():,.0f}"
        sentences += [f"{count} trees {outcome}: {shown}{more}."] * bool(rough)
    if sentences:
        inventory.summed_up.append(f"{inventory.table.source}: {' '.join(sentences)}")
