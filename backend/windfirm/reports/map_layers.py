"""How each map colours the roads, in scales that suit any colour vision."""

import math
from dataclasses import dataclass

import numpy as np

from windfirm.io.work_styles import Pattern, work_styles
from windfirm.reports.phrases import Phrases
from windfirm.response.briefing import crew_lists
from windfirm.schemas.response import StormResponse
from windfirm.study.names import index_of
from windfirm.study.quantities import Item, totals_by_work, work_label
from windfirm.study.study import Study

_FRAGILE_TO_FIRM = ("#8c2d04", "#d9661f", "#e5b85c", "#6fb0c9", "#2f78b5", "#173a78")
_MOST_CREW_MAPS = 40  # each repeats the whole network
_DRIVEN = "#2a7de1"
_SOON_TO_LATE = ("#ee9a45", "#dc5f3c", "#a82c4f", "#571552")


@dataclass(frozen=True)
class Stroke:
    """One entry of a legend, with the segments drawn so."""

    label: str
    colour: str
    segments: list[int]
    pattern: Pattern = "solid"


def fragility_layer(study: Study, phrases: Phrases) -> list[Stroke]:
    """By the rank of each segment's commonest species."""
    rank = study.species.rank[study.trees.argmax(axis=1)] * study.trees.any(axis=1)
    ranks = np.arange(1, study.species.rank.max() + 1)
    per_group = math.ceil(len(ranks) / len(_FRAGILE_TO_FIRM))
    groups = np.split(ranks, range(per_group, len(ranks), per_group))
    shades = (np.linspace(0, len(_FRAGILE_TO_FIRM) - 1, len(groups)) + 0.5).astype(int)
    return [
        Stroke(
            phrases("rank", ranks="–".join(map(str, sorted({group[0], group[-1]})))),
            _FRAGILE_TO_FIRM[shade],
            np.flatnonzero(np.isin(rank, group)).tolist(),
        )
        for group, shade in zip(groups, shades, strict=True)
    ]


def scheme_layer(study: Study, items: list[Item], phrases: Phrases) -> list[Stroke]:
    return [
        Stroke(
            work_label(study, work, phrases.language),
            style.colour,
            [item.segment for item in items if item.work == work],
            style.pattern,
        )
        for work, style in work_styles(study, totals_by_work(items)).items()
    ]


def reopening_layer(study: Study, response: StormResponse, phrases: Phrases) -> list[Stroke]:
    reopens = {repair.segment: repair.end_hour for repair in response.repairs}
    hours = np.array([reopens.get(segment, np.nan) for segment in study.network.segment_ids])
    limits = np.linspace(0, response.reopened_after_hours, len(_SOON_TO_LATE) + 1)[1:]
    band = np.where(np.isnan(hours), -1, np.searchsorted(limits[:-1], hours))
    return [
        Stroke(phrases("open_by", hours=phrases.hours(limit)), colour, np.flatnonzero(band == at).tolist())
        for at, (limit, colour) in enumerate(zip(limits, _SOON_TO_LATE, strict=True))
        if (band == at).any()
    ]


def crew_layers(study: Study, response: StormResponse, phrases: Phrases) -> dict[int, list[Stroke]]:
    """For each crew that travels, the roads that it only drives and those that it clears."""
    index, layers = index_of(study.network.segment_ids), {}
    for crew, repairs in (
        crew_lists(response.repairs).items() if response.travel and response.crews <= _MOST_CREW_MAPS else ()
    ):
        cleared = {index[row.segment] for repair, others in repairs for row in (repair, *others)}
        driven = {index[segment] for repair, _ in repairs for segment in repair.route} - cleared
        strokes = ("route_driven", _DRIVEN, driven), ("route_cleared", _SOON_TO_LATE[-1], cleared)
        layers[crew] = [Stroke(phrases(key), colour, sorted(own)) for key, colour, own in strokes if own]
    return layers
