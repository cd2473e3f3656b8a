"""One storm's damage in one draw of chance, told by segment although it is links that close."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.damage.pattern import blocking_trees
from windfirm.damage.stand import stand_of
from windfirm.damage.storm import StormDamage, storm_damage
from windfirm.network.links import Links, links_of
from windfirm.study.exposure import Exposure
from windfirm.study.network import Network
from windfirm.study.study import Study


class SegmentState(NamedTuple):
    id: str
    peak_level: int
    fallen_trees: float
    loss: float
    closed: bool
    closure_chance: float
    repair_hours: float
    reopens_with: str | None


@dataclass(frozen=True, eq=False)
class Replay:
    links: Links
    damage: StormDamage
    harm: Floats  # [segment]: where it is greatest within a link, the link's repair is listed

    def worst_segments(self) -> Ints:
        """[link]"""
        by_harm = np.argsort(-self.harm, kind="stable")
        links, first = np.unique(self.links.of_segment[by_harm], return_index=True)
        worst = np.zeros(self.links.network.segment_count, dtype=np.int64)
        worst[links] = by_harm[first]
        return worst

    def segments(self, network: Network) -> list[SegmentState]:
        """Those that meet a wind that can fell trees, or whose link may close."""
        damage, link, ids = self.damage, self.links.of_segment, network.segment_ids
        hours, chance, worst = damage.hours[link], damage.closure_chance[link], self.worst_segments()[link]
        return [
            SegmentState(
                id=ids[at],
                peak_level=int(damage.level[at]),
                fallen_trees=damage.fallen[at],
                loss=damage.loss[at],
                closed=bool(hours[at] > 0),
                closure_chance=chance[at],
                repair_hours=hours[at] if worst[at] == at else 0,
                reopens_with=ids[worst[at]] if hours[at] > 0 and worst[at] != at else None,
            )
            for at in np.flatnonzero((damage.level > 0) | (chance > 0) | (hours > 0))
        ]


def replayed(study: Study, scheme: Ints, exposure: Exposure, seed: int, draw: int) -> Replay:
    """For an exposure of one storm. Draws count from 1."""
    links, stand = links_of(study), stand_of(study, scheme)
    damage = storm_damage(exposure, stand, links, study.settings.model, seed, draw - 1)
    return Replay(links, damage, blocking_trees(exposure, stand)[0])


def stated_draw(study: Study, draw: int) -> int | None:
    """None where closure is not by chance, so that all draws are alike."""
    return draw if study.settings.model.closure == "chance" else None
