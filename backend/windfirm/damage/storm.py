"""What one storm does to the roads, in one draw of chance."""

from dataclasses import dataclass

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.damage.closure import closure_chance, drawn_trees, repair_hours, storm_keys
from windfirm.damage.pattern import blocking_trees, fallen_trees, tree_loss
from windfirm.damage.stand import Stand
from windfirm.network.links import Links
from windfirm.study.beaufort import LEVELS
from windfirm.study.exposure import Exposure
from windfirm.study.settings import ModelSettings


@dataclass(frozen=True, eq=False)
class StormDamage:
    # By segment. Trees and loss are expected numbers.
    level: Ints  # the highest Beaufort level, or 0
    fallen: Floats
    loss: Floats
    # By link.
    closure_chance: Floats
    blocking: Floats  # in the draw
    hours: Floats  # in the draw; 0 where it stays open
    warnings: tuple[str, ...] = ()


def storm_damage(
    exposure: Exposure, stand: Stand, links: Links, settings: ModelSettings, seed: int, draw: int = 0
) -> StormDamage:
    """For an exposure of one storm. The draws, from 0, are those of an evaluation with the same seed."""
    level, met = np.zeros(len(stand.fallen), dtype=np.int64), exposure.share > 0
    np.maximum.at(level, exposure.segment[met], np.array(LEVELS)[exposure.level[met]])
    mean_trees = links.summed(blocking_trees(exposure, stand))
    (blocking,) = drawn_trees(mean_trees, settings, storm_keys(exposure.storm_ids, seed), np.array([draw]))
    return StormDamage(
        level=level,
        fallen=fallen_trees(exposure, stand)[0],
        loss=tree_loss(exposure, stand)[0],
        closure_chance=closure_chance(mean_trees[0], settings),
        blocking=blocking,
        hours=repair_hours(blocking, settings),
    )
