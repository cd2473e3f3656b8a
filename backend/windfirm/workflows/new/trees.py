"""The trees of a new study, and what it takes to clear them."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from windfirm.arrays import Floats
from windfirm.io.study_files.inventory import read_inventory
from windfirm.io.study_files.planting import spaced_trees, typical_species
from windfirm.network.assembly import tree_table
from windfirm.network.road import UNKNOWN_SPECIES
from windfirm.study.network import Network
from windfirm.study.settings import ModelSettings
from windfirm.study.species import Species
from windfirm.workflows.new import sources
from windfirm.workflows.new.draft import Draft

_STREET_KM = 0.5  # a network whose segments average less than this is a town's streets
_HIGHWAYS = ModelSettings(blocking_share=0.2, repair_hours_per_tree=0.01)
_STREETS = ModelSettings(blocking_share=1)


def count_inventory(draft: Draft, path: Path, species: Species, crs: str | None) -> None:
    """A road with no tree in the inventory has none, unless the road file names its species."""
    shifted = crs if crs and crs.upper().startswith("GCJ") else None
    stands, warnings = read_inventory(path, draft.network(), species, False, shifted)
    counts = stands.trees
    draft.roads = [
        replace(road, trees={species.ids[kind]: float(row[kind]) for kind in np.flatnonzero(row)})
        if row.any() or UNKNOWN_SPECIES in road.trees
        else road
        for road, row in zip(draft.roads, counts, strict=True)
    ]
    draft.warnings += warnings
    draft.sources.append(sources.given("planting", path.name))


def settle_trees(
    draft: Draft, network: Network, species: Species, spacing_m: float, counted: bool, simplified: bool
) -> Floats:
    """One species stands in for all unknown ones: a drawn mix would steer the money by chance."""
    trees, unknown = tree_table(draft.roads, species.ids)
    if unknown.any():
        typical = typical_species(species, trees.sum(axis=0))
        trees[:, typical] += unknown
        draft.sources.append(sources.assumed_species(species, typical, unknown.sum() / trees.sum()))
    if counted:
        return trees
    draft.sources.append(sources.assumed_spacing(spacing_m, simplified))
    if simplified:
        return trees.round(2)
    # Exactly as the spacing gives them, so that they are not written out, and follow later edits of it.
    totals = trees.sum(axis=1, keepdims=True)
    return trees / np.where(totals > 0, totals, 1) * spaced_trees(network, spacing_m)[:, None]


def settle_repair(draft: Draft, network: Network) -> ModelSettings:
    """A block has so few trees that, if only a fifth could block it, no storm would ever close it."""
    settings = _STREETS if network.length_km.mean() < _STREET_KM else _HIGHWAYS
    draft.sources.append(sources.assumed_repair(settings))
    return settings
