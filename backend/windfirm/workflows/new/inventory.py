"""A tree inventory in a new study: its trees on the roads, their set-backs, and what became of its rows."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from windfirm.arrays import Bools, Floats, Ints
from windfirm.damage.stand import PASSABLE_WIDTH_M, blocking_chance
from windfirm.io.study_files.inventory import Inventory, nearest_segments, place_trees, read_inventory
from windfirm.io.study_files.planting import Stands
from windfirm.io.study_files.tree_points import Systems
from windfirm.network.road import UNKNOWN_SPECIES
from windfirm.network.stretches import Stretches
from windfirm.schemas.new_study import InventoryReport, NameMatch, NewStudyOptions
from windfirm.study.matching import UNKNOWN
from windfirm.study.settings import Source
from windfirm.study.species import Species
from windfirm.workflows.new import sources
from windfirm.workflows.new.draft import Draft
from windfirm.workflows.new.trees import shift_of

# A point nearer than this to a road's line stands in the way of all traffic: it was snapped to the line.
_NEAREST_M = PASSABLE_WIDTH_M / 2
_HALVINGS = 12  # of the reach of 100 m, to a few centimetres


@dataclass(frozen=True, eq=False)
class Counted:
    inventory: Inventory
    segment: Ints  # [point], among the roads as they were built; or -1
    uncovered_km: float


@dataclass(frozen=True, eq=False)
class Surveyed:
    """The inventory along the finished roads."""

    stands: Stands
    setback_m: Floats  # [segment]
    setbacks: int = 0  # the segments that got theirs from the points
    on_the_line: int = 0  # the points that gave none


def count_inventory(
    draft: Draft, path: Path, species: Species, road_crs: str | None, options: NewStudyOptions
) -> Counted:
    """A road with no tree in the inventory has none, unless the road file names its species."""
    network, systems = draft.network(), Systems(options.trees_crs or shift_of(options), road_crs)
    inventory = read_inventory(path, network, species, systems, options.matches)
    segment, ids = place_trees(inventory, network, _has_verges(draft)), (*species.ids, UNKNOWN_SPECIES)
    trees = inventory.stands(segment, (network.segment_count, len(ids)), stand_in=len(ids) - 1).trees
    is_unnamed = np.array([road.trees.get(UNKNOWN_SPECIES, 0) > 0 for road in draft.roads])
    is_uncovered = is_unnamed & ~trees.any(axis=1)
    is_counted = trees.any(axis=1) | (is_uncovered & (not options.fill_uncovered))
    draft.roads = [
        replace(road, trees={ids[kind]: float(row[kind]) for kind in np.flatnonzero(row)})
        if counted
        else road
        for road, row, counted in zip(draft.roads, trees, is_counted, strict=True)
    ]
    draft.sources.append(sources.given("planting", path.name))
    uncovered_km, whole_km = float(network.length_km[is_uncovered].sum()), float(network.length_km.sum())
    if uncovered_km:
        draft.sources.append(source := _of_uncovered(uncovered_km, whole_km, options.fill_uncovered))
        if 2 * uncovered_km > whole_km and not options.fill_uncovered:
            inventory.summed_up.append(f"{source.text} {source.remedy}")
    draft.warnings += inventory.table.warnings + inventory.summed_up
    return Counted(inventory, segment, uncovered_km)


def survey(
    draft: Draft,
    inventory: Inventory,
    stretches: Stretches,
    species: Species,
    main: int,
    keeps_setbacks: bool,
) -> Surveyed:
    """The roads may have been cut or simplified since the trees were counted."""
    network, has_verges = stretches.network, _has_verges(draft)[stretches.segment]
    segment, distance_m = nearest_segments(network, inventory.degrees, has_verges)
    stands = inventory.stands(segment, (network.segment_count, len(species.ids)), main)
    if keeps_setbacks:
        return Surveyed(stands, network.setback_m)
    usual_m = species.height_m[np.where(inventory.species == UNKNOWN, main, inventory.species)]
    height_m = np.where(np.isnan(inventory.height_m), usual_m, inventory.height_m)
    used = (segment >= 0) & (distance_m >= _NEAREST_M)
    found = equivalent_setbacks(
        network.width_m, segment[used], distance_m[used], height_m[used], inventory.trees[used]
    )
    setback_m = np.where(np.isnan(found), network.setback_m, found)
    surveyed = Surveyed(
        stands, setback_m, int((~np.isnan(found)).sum()), int((distance_m < _NEAREST_M).sum())
    )
    draft.sources.append(_of_setbacks(surveyed))
    return surveyed


def equivalent_setbacks(
    width_m: Floats, segment: Ints, distance_m: Floats, height_m: Floats, trees: Floats
) -> Floats:
    """[segment]: the one set-back at which its trees would block it as often as from where they each stand.

    A mean would not do: a few trees far back would hide the many at the kerb. NaN where there are none.
    """
    count, width_m = len(width_m), width_m[segment]
    own_m = np.maximum(distance_m - width_m / 2, 0)

    def blocking(setback_m: Floats) -> Floats:
        return np.bincount(segment, trees * blocking_chance(height_m, setback_m, width_m), count).astype(
            float
        )

    low, high, wanted = np.full(count, np.nan), np.full(count, np.nan), blocking(own_m)
    np.fmin.at(low, segment, own_m)
    np.fmax.at(high, segment, own_m)
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        is_too_near = blocking(middle[segment]) > wanted
        low, high = np.where(is_too_near, middle, low), np.where(is_too_near, high, middle)
    return high.round(1)


def report_of(counted: Counted, surveyed: Surveyed | None, species: Species, main: int) -> InventoryReport:
    inventory = counted.inventory
    trees, rows = inventory.trees_by_name(counted.segment), np.bincount(inventory.name_of_row)
    ids = dict(enumerate(species.ids)) | {UNKNOWN: species.ids[main]}
    matches = [
        NameMatch(name=name, rows=rows[at], trees=trees[at], species=ids.get(match.species), how=match.how)
        for at, (name, match) in enumerate(inventory.names)
    ]
    return InventoryReport(
        rows=len(inventory.table),
        trees=trees.sum(),
        no_tree_rows=inventory.no_tree_rows,
        unplaced_rows=inventory.unplaced_rows,
        far_points=int((counted.segment < 0).sum()),
        uncovered_km=counted.uncovered_km,
        heights=int((~np.isnan(inventory.height_m) & (counted.segment >= 0)).sum()),
        impossible_heights=inventory.impossible_heights,
        setbacks=surveyed.setbacks if surveyed else 0,
        points_on_the_line=surveyed.on_the_line if surveyed else 0,
        matches=sorted(matches, key=lambda match: (-match.trees, -match.rows)),
        summed_up=inventory.summed_up,
    )


def _has_verges(draft: Draft) -> Bools:
    """A tree above a tunnel or under a viaduct belongs to the next nearest road."""
    return np.array([not road.bare for road in draft.roads])


def _of_uncovered(uncovered_km: float, whole_km: float, is_filled: bool) -> Source:
    text = f"The inventory has no tree along {uncovered_km:,.1f} of {whole_km:,.1f} km of road."
    local_text = f"全长 {whole_km:,.1f} 公里道路中，有 {uncovered_km:,.1f} 公里在清册中没有树木。"
    if is_filled:
        return Source(
            layer="planting",
            status="assumed",
            text=f"{text} Those roads are given the trees that they would have with no inventory.",
            local_text=f"{local_text}这些道路按没有清册的情形补足树木。",
            remedy="Set trees and species in roads.geojson.",
            local_remedy="在 roads.geojson 中填写 trees 和 species。",
        )
    return Source(
        layer="planting",
        status="assumed",
        text=f"{text} They are taken to have none, so none can fall there.",
        local_text=f"{local_text}这些道路视为没有树木，因此不会倒树。",
        remedy="If it does not cover those roads, have them filled with the main species (--fill-uncovered).",
        local_remedy="如清册未覆盖这些道路，请选择用主要树种补足（--fill-uncovered）。",
    )


def _of_setbacks(surveyed: Surveyed) -> Source:
    count, aside = surveyed.setbacks, surveyed.on_the_line
    return Source(
        layer="planting",
        status="modelled",
        text=f"On {count:,} of {len(surveyed.setback_m):,} segments the set-back comes from the trees'"
        " positions, in place of the class's. It is only as exact as the road's line and width."
        + f" Points within {_NEAREST_M:g} m of the line ({aside:,}) count as trees, but give no set-back."
        * bool(aside),
        local_text=f"{len(surveyed.setback_m):,} 个路段中有 {count:,} 个的树木退距由树木位置推算，"
        "不再按道路等级假定，其精度取决于道路线位和路面宽度。"
        + f"距道路中线不足 {_NEAREST_M:g} 米的 {aside:,} 个点计入株数，但不用于推算退距。"
        * bool(aside),
        remedy="If the lines are rough, give setback_m in the road file, or set it in roads.geojson.",
        local_remedy="如道路线位粗略，请在道路文件或 roads.geojson 中填写 setback_m。",
    )
