"""The standing trees: the roads' `species` and `trees`, and the mixes of `planting.*`."""

from typing import Any

import numpy as np

from windfirm.arrays import Bools, Floats
from windfirm.io.columns import Column
from windfirm.io.study_files.assumptions import assumed_column
from windfirm.io.study_files.roads import SPECIES_ALIASES, TREES_ALIASES
from windfirm.io.table import Table
from windfirm.io.table_writer import csv_bytes
from windfirm.study.names import segment_names, species_names
from windfirm.study.network import Network
from windfirm.study.settings import Source
from windfirm.study.species import Species
from windfirm.study.study import Study

SEGMENT = Column("segment", ("segment_id", "road_id", "路段", "路段编号"), True)
PLANTING_COLUMNS = (SEGMENT, Column("species", SPECIES_ALIASES, True), Column("trees", TREES_ALIASES, True))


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


def planting_of(table: Table, network: Network, species: Species) -> tuple[Floats, Bools]:
    """[segment, species], and the segments that the table lists. Rows for one species add up."""
    segment = table.lookup("segment", segment_names(network))
    kind = table.lookup("species", species_names(species))
    counts = table.numbers("trees", least=0, most=1e9, counted=True)
    table.raise_faults()
    trees = np.zeros((network.segment_count, len(species.ids)))
    np.add.at(trees, (segment, kind), counts)
    return trees, np.isin(np.arange(network.segment_count), segment)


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
    """The segments that hold several species, or None if there are none."""
    mixed = np.count_nonzero(study.trees, axis=1) > 1
    rows = [
        (study.network.segment_ids[segment], study.species.ids[kind], study.trees[segment, kind])
        for segment, kind in np.argwhere((study.trees > 0) & mixed[:, None])
    ]
    return csv_bytes(["segment", "species", "trees"], rows) if rows else None


def typical_species(species: Species, trees_by_species: Floats) -> int:
    """The commonest; where no trees are known, the one of middling fragility."""
    if trees_by_species.any():
        return int(trees_by_species.argmax())
    return int(np.argsort(-species.fragility, kind="stable")[(len(species.ids) - 1) // 2])
