"""What a storm, or a report of blockages, means for each segment."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.damage.pattern import fallen_trees, repair_hours, tree_loss
from windfirm.errors import InputError, Problem
from windfirm.schemas.response import Blockage
from windfirm.study.beaufort import LEVELS
from windfirm.study.exposure import Exposure
from windfirm.study.names import segment_names
from windfirm.study.study import Study

_ASSUMED_LEVEL = 12


@dataclass(frozen=True, eq=False)
class StormDamage:
    """By segment."""

    level: Ints  # the highest Beaufort level, or 0
    fallen: Floats
    blocking: Floats
    loss: Floats
    hours: Floats  # 0 where it stays open
    warnings: tuple[str, ...] = ()


def damage_of_storm(study: Study, trees: Floats, exposure: Exposure) -> StormDamage:
    fallen, model = fallen_trees(exposure, study.species, trees)[0], study.settings.model
    level, met = np.zeros(len(fallen), dtype=np.int64), exposure.share > 0
    np.maximum.at(level, exposure.segment[met], np.array(LEVELS)[exposure.level[met]])
    loss = tree_loss(exposure, study.species, trees)[0]
    return StormDamage(level, fallen, fallen * model.blocking_share, loss, repair_hours(fallen, model))


def damage_of_reports(study: Study, trees: Floats, blocked: Sequence[Blockage]) -> StormDamage:
    """A reported segment is closed, however few its trees. Only the trees across the road are counted."""
    model, species = study.settings.model, study.species
    typical = trees @ species.blowdown[:, LEVELS.index(_ASSUMED_LEVEL)] * model.blocking_share
    blocking, hours, assumed = np.zeros(len(trees)), np.zeros(len(trees)), 0
    for segment, report in zip(_segments_of(study, blocked), blocked, strict=True):
        if report.trees is None and report.hours is None:
            blocking[segment] = max(typical[segment], model.closure_trees)
            assumed += 1
        else:
            blocking[segment] = report.trees or 0
        hours[segment] = (
            report.hours or model.repair_setup_hours + model.repair_hours_per_tree * blocking[segment]
        )
    count = trees.sum(axis=1)
    value = trees @ (species.price + species.removal_fee) / np.where(count > 0, count, 1)
    warning = (
        f"No trees or hours were given for {assumed} of {len(blocked)} blocked segments, so the damage of"
        f" Beaufort {_ASSUMED_LEVEL} is assumed there. Give either for a truer timetable."
    )
    level = np.zeros(len(trees), dtype=np.int64)
    return StormDamage(level, blocking, blocking, blocking * value, hours, (warning,) if assumed else ())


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
