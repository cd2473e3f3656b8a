"""What a report of blockages means for the roads."""

from collections.abc import Sequence

import numpy as np

from windfirm.arrays import Ints
from windfirm.damage.stand import stand_of
from windfirm.damage.storm import StormDamage
from windfirm.errors import InputError, Problem
from windfirm.network.links import links_of
from windfirm.response.replay import Replay
from windfirm.schemas.response import Blockage
from windfirm.study.beaufort import LEVELS
from windfirm.study.names import segment_names
from windfirm.study.scheme import planted_species, trees_after
from windfirm.study.study import Study

_ASSUMED_LEVEL = 12


def reported_damage(study: Study, scheme: Ints, blocked: Sequence[Blockage]) -> Replay:
    """A reported segment closes its link, however few its trees. Only blocking trees are counted."""
    model, species, stand = study.settings.model, study.species, stand_of(study, scheme)
    links, trees = links_of(study), trees_after(study.trees, planted_species(study.works, scheme))
    typical = stand.blocking[:, LEVELS.index(_ASSUMED_LEVEL)] * stand.blocking_scale
    blocking, stated_hours, assumed = np.zeros(len(trees)), np.zeros(len(trees)), 0
    by_trees = np.zeros(len(trees), dtype=np.bool_)
    for segment, report in zip(_segments_of(study, blocked), blocked, strict=True):
        if report.trees is None and report.hours is None:
            blocking[segment] = max(typical[segment], model.closure_trees)
            assumed += 1
        else:
            blocking[segment] = report.trees or 0
        stated_hours[segment], by_trees[segment] = report.hours or 0, not report.hours
    setting_up = model.repair_setup_hours * (links.summed(by_trees.astype(np.float64)) > 0)
    clearing = stated_hours + model.repair_hours_per_tree * blocking * by_trees
    hours = setting_up + links.summed(clearing)
    count = trees.sum(axis=1)
    value = trees @ (species.price + species.removal_fee) / np.where(count > 0, count, 1)
    warning = (
        f"No trees or hours were given for {assumed} of {len(blocked)} blocked segments, so the damage of"
        f" Beaufort {_ASSUMED_LEVEL} is assumed there. Give either for a truer timetable."
    )
    damage = StormDamage(
        level=np.zeros(len(trees), dtype=np.int64),
        fallen=blocking,
        loss=blocking * value,
        closure_chance=(hours > 0).astype(np.float64),
        blocking=links.summed(blocking),
        hours=hours,
        warnings=(warning,) if assumed else (),
    )
    return Replay(links, damage, clearing + model.repair_setup_hours * by_trees)


def _segments_of(study: Study, blocked: Sequence[Blockage]) -> list[int]:
    names, problems = segment_names(study.network), []
    segments: dict[int, None] = {}
    for number, report in enumerate(blocked, start=1):
        place, segment = f"blocked, entry {number}", names.find(report.segment)
        if segment < 0:
            problems.append(
                Problem(place, f"there is no segment '{report.segment}'", names.remedy(report.segment))
            )
        elif segment in segments:
            problems.append(Problem(place, f"segment '{report.segment}' is listed twice", "List it once"))
        segments[segment] = None
    if problems:
        raise InputError(*problems)
    return list(segments)
