"""The standing trees: the roads' `species` and `trees`, and the mixes of `planting.*`."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from windfirm.arrays import Bools, Floats, Ints
from windfirm.io.columns import Column
from windfirm.io.study_files.additions import HEIGHT, added_metres
from windfirm.io.study_files.assumptions import assumed_column
from windfirm.io.study_files.roads import SPECIES_ALIASES, TREES_ALIASES
from windfirm.io.table import Table
from windfirm.io.table_writer import csv_bytes
from windfirm.study.edits import TALLEST_M
from windfirm.study.names import segment_names, species_names
from windfirm.study.network import Network
from windfirm.study.settings import Source
from windfirm.study.species import Species
from windfirm.study.study import Study

SEGMENT = Column("segment", ("segment_id", "road_id", "路段", "路段编号"), True)
PLANTING_COLUMNS = (SEGMENT, Column("species", SPECIES_ALIASES, True), Column("trees", TREES_ALIASES, True))


@dataclass(frozen=True, eq=False)
class Stands:
    """Trees that were counted, as arrays [segment, species]."""

    trees: Floats
    height_m: Floats  # the mean of those that were measured, else NaN


def stands_of(shape: tuple[int, int], cells: tuple[Ints, Ints], counts: Floats, height_m: Floats) -> Stands:
    """Adds up rows of trees, each in a cell (segment, species). A height of 0 is one that nobody took."""
    trees, measured, tallest, shortfall = np.zeros((4, *shape))
    np.add.at(trees, cells, counts)
    known = (height_m > 0) & (counts > 0)
    cells, counts, height_m = (cells[0][known], cells[1][known]), counts[known], height_m[known]
    np.add.at(measured, cells, counts)
    # Reckoned down from the tallest, so that the mean of equal heights is that height to the last bit.
    np.maximum.at(tallest, cells, height_m)
    np.add.at(shortfall, cells, counts * (tallest[cells] - height_m))
    return Stands(trees, tallest - shortfall / np.where(measured > 0, measured, np.nan))


def spaced_trees(network: Network, spacing_m: float) -> Floats:
    return network.length_km * 1000 / spacing_m


def trees_of_roads(
    roads: Table, network: Network, species: Species, spacing_m: float, counted: Bools | None = None
) -> tuple[Floats, list[Source]]:
    """[segment, species], and what was assumed. The `counted` segments need no species of their own."""
    standing = roads.lookup("species", species_names(species), required=False)
    counts = roads.numbers("trees", np.nan, least=0, most=1e9, counted=True)
    counts = np.where(np.isnan(counts), spaced_trees(network, spacing_m), counts)
    unknown = (standing < 0) & (counts > 0) & (True if counted is None else ~counted)
    trees = np.zeros((network.segment_count, len(species.ids)))
    named = np.flatnonzero(standing >= 0)
    trees[named, standing[named]] = counts[named]
    if not unknown.any():
        return trees, []
    typical = typical_species(species, trees.sum(axis=0))
    trees[unknown, typical] = counts[unknown]
    return trees, [assumed_column("species", "树种", species.ids[typical], int(unknown.sum()), len(roads))]


def planting_of(table: Table, network: Network, species: Species, strict: bool) -> tuple[Stands, Bools]:
    """The trees, and the segments that the table lists. Rows for one species add up."""
    segment = table.lookup("segment", segment_names(network))
    kind = table.lookup("species", species_names(species))
    counts = table.numbers("trees", least=0, most=1e9, counted=True)
    height_m = added_metres(table, HEIGHT, strict, least=0, most=TALLEST_M)
    table.raise_faults()
    stands = stands_of((network.segment_count, len(species.ids)), (segment, kind), counts, height_m)
    return stands, np.isin(np.arange(network.segment_count), segment)


def tree_records(study: Study) -> list[dict[str, Any]]:
    """For the roads file. A count is left out where the spacing gives it, so that it follows the spacing."""
    spaced = spaced_trees(study.network, study.settings.model.tree_spacing_m)
    records: list[dict[str, Any]] = []
    for trees, implied in zip(study.trees, spaced, strict=True):
        main = int(trees.argmax())
        if np.count_nonzero(trees) > 1:
            records.append({})
        elif not trees[main]:
            records.append({"trees": 0})
        else:
            own_count = {} if trees[main] == implied else {"trees": float(trees[main])}
            records.append({"species": study.species.ids[main], **own_count})
    return records


def planting_bytes(study: Study) -> bytes | None:
    """The segments that hold several species or measured trees, or None if there are none."""
    listed, columns = np.count_nonzero(study.trees, axis=1) > 1, {"trees": study.trees}
    if study.surveyed_height_m is not None:
        listed |= ~np.isnan(study.surveyed_height_m).all(axis=1)
        columns["height_m"] = study.surveyed_height_m
    segment_ids, species_ids = study.network.segment_ids, study.species.ids
    rows = [
        (segment_ids[segment], species_ids[kind], *(column[segment, kind] for column in columns.values()))
        for segment, kind in np.argwhere((study.trees > 0) & listed[:, None])
    ]
    return csv_bytes(["segment", "species", *columns], rows) if rows else None


def typical_species(species: Species, trees_by_species: Floats) -> int:
    """The commonest; where no trees are known, the one of middling fragility."""
    if trees_by_species.any():
        return int(trees_by_species.argmax())
    return int(np.argsort(-species.fragility, kind="stable")[(len(species.ids) - 1) // 2])
