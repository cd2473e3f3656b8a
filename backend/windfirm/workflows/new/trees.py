"""The trees of a new study, and what it takes to clear them."""

import numpy as np

from windfirm.arrays import Floats
from windfirm.io.study_files.planting import Stands, spaced_trees
from windfirm.network.assembly import tree_table
from windfirm.network.stretches import Stretches
from windfirm.schemas.new_study import NewStudyOptions
from windfirm.study.network import Network
from windfirm.study.settings import ModelSettings
from windfirm.study.species import Species
from windfirm.workflows.new import sources
from windfirm.workflows.new.draft import Draft

_STREET_KM = 0.5  # a network whose segments average less than this is a town's streets
HIGHWAY_BLOCKING_SHARE = 0.2  # in format 1, where it does not follow from the trees' height
_HIGHWAY_HOURS_PER_TREE = 0.01


def shift_of(options: NewStudyOptions) -> str | None:
    """Points have a coordinate system of their own, but share the roads' shift if those have China's."""
    return options.crs if options.crs and options.crs.upper().startswith("GCJ") else None


def trees_of_stretches(
    trees: Floats, stretches: Stretches, surveyed: Stands | None, spacing_m: float
) -> Floats:
    """Each segment's trees, shared among its stretches as the inventory shows, or else by length."""
    segment, network = stretches.segment, stretches.network
    totals = trees.sum(axis=1, keepdims=True)[segment]
    spaced = spaced_trees(network, spacing_m)[:, None]
    is_spaced = np.isclose(totals * stretches.share[:, None], spaced, rtol=1e-12, atol=0)
    by_length = np.where(
        is_spaced,
        trees[segment] / np.where(is_spaced & (totals > 0), totals, 1) * spaced,
        trees[segment] * stretches.share[:, None],
    )
    if surveyed is None:
        return by_length
    found = np.zeros_like(trees)
    np.add.at(found, segment, surveyed.trees)
    found = found[segment]
    return np.where(found > 0, surveyed.trees * (trees[segment] / np.where(found > 0, found, 1)), by_length)


def settle_trees(
    draft: Draft,
    network: Network,
    species: Species,
    main: int,
    spacing_m: float,
    counted: bool,
    simplified: bool,
) -> Floats:
    """One species stands in for all unknown ones: a drawn mix would steer the money by chance."""
    trees, unknown = tree_table(draft.roads, species.ids)
    if unknown.any():
        trees[:, main] += unknown
        draft.sources.append(sources.assumed_species(species, main, unknown.sum() / trees.sum()))
    if counted:
        return trees
    draft.sources.append(sources.assumed_spacing(spacing_m, simplified))
    if simplified:
        return trees.round(2)
    # Exactly as the spacing gives them, so that they are not written out, and follow later edits of it.
    totals = trees.sum(axis=1, keepdims=True)
    spaced = spaced_trees(network, spacing_m) * [1 - road.bare_share for road in draft.roads]
    return trees / np.where(totals > 0, totals, 1) * spaced[:, None]


def settle_repair(draft: Draft, network: Network, base: ModelSettings) -> ModelSettings:
    """A block has so few trees that, if only a fifth could block it, no storm would ever close it."""
    settings = base
    if network.length_km.mean() >= _STREET_KM:
        share = None if base.blocking_share is None else HIGHWAY_BLOCKING_SHARE
        settings = base.model_copy(
            update={"blocking_share": share, "repair_hours_per_tree": _HIGHWAY_HOURS_PER_TREE}
        )
    draft.sources.append(sources.assumed_repair(settings))
    return settings
