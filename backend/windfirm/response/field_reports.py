"""What the crews have seen: it overrides the forecast, says where they are, and can refit the curves."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from windfirm.arrays import Bools, Ints
from windfirm.damage.stand import stand_of
from windfirm.errors import InputError, Problem
from windfirm.response.blockages import reported_damage
from windfirm.response.crews.roads import CrewRoads, new_tree, quickest, start_at
from windfirm.response.replay import Replay
from windfirm.schemas.calibration import SurveyRow
from windfirm.schemas.response import Blockage, FieldReport
from windfirm.study.beaufort import LEVELS
from windfirm.study.exposure import Exposure
from windfirm.study.names import node_names, segment_names
from windfirm.study.study import Study

_MOST_PROBLEMS = 50


@dataclass(frozen=True)
class Sighting:
    report: FieldReport
    segment: int
    node: int  # -1 where none is given


def sightings_of(study: Study, reports: Sequence[FieldReport]) -> list[Sighting]:
    """The oldest first. Unless all have a time, they are taken in the order given."""
    segments, nodes = segment_names(study.network), node_names(study.network)
    sightings, problems = [], []
    for number, report in enumerate(reports, start=1):
        for what, name, known in (("segment", report.segment, segments), ("node", report.node, nodes)):
            if name is not None and known.find(name) < 0:
                problems.append(
                    Problem(f"reports, entry {number}", f"there is no {what} '{name}'", known.remedy(name))
                )
        sightings.append(
            Sighting(report, segments.find(report.segment), nodes.find(report.node) if report.node else -1)
        )
    if problems:
        raise InputError(*problems[:_MOST_PROBLEMS])
    if all(report.time for report in reports):
        sightings.sort(key=lambda each: each.report.time.timestamp() if each.report.time else 0)
    return sightings


def as_reported(
    study: Study, scheme: Ints, expected: Replay, sightings: Sequence[Sighting]
) -> tuple[Replay, Bools]:
    """A link with any report goes by each segment's latest alone. Also returns which links those are."""
    latest, ids = {each.segment: each.report for each in sightings}, study.network.segment_ids
    blocked = [
        Blockage(segment=ids[segment], trees=report.trees or None, hours=report.hours)
        for segment, report in latest.items()
        if report.state == "blocked"
    ]
    seen, links = reported_damage(study, scheme, blocked), expected.links
    known = np.isin(np.arange(len(expected.damage.hours)), links.of_segment[list(latest)])
    damage = replace(
        expected.damage,
        **{
            name: np.where(known, getattr(seen.damage, name), getattr(expected.damage, name))
            for name in ("closure_chance", "blocking", "hours")
        },
        fallen=np.maximum(expected.damage.fallen, seen.damage.fallen),
        loss=np.maximum(expected.damage.loss, seen.damage.loss),
        warnings=expected.damage.warnings + seen.damage.warnings,
    )
    return Replay(links, damage, np.where(known[links.of_segment], seen.harm, expected.harm)), known


def whereabouts(roads: CrewRoads, link_of_segment: Ints, start: Ints, sightings: Sequence[Sighting]) -> Ints:
    """[crew]: its junction after the reports that name it.

    Unless a report gives the node, a crew is taken to have come by the end nearer to where it last was: it
    waits there if the road is blocked, and otherwise has gone through.
    """
    arcs, at, tree = roads.arcs, start.copy(), new_tree(roads.arcs)
    last_link: dict[int, tuple[int, int]] = {}
    for each in sightings:
        if each.report.crew is None:
            continue
        crew, link = each.report.crew - 1, int(link_of_segment[each.segment])
        if crew >= len(at):
            cause = f"'{each.report.segment}' is reported by crew {crew + 1}, but crews number {len(at)}"
            raise InputError(Problem("reports", cause, "Correct the crew, or plan with more crews"))
        if each.node >= 0 and roads.junction[each.node] >= 0:
            at[crew] = roads.junction[each.node]
            continue
        if last_link.get(crew, (-1, 0))[0] != link:
            start_at(tree, at[crew : crew + 1], 0.0)
            quickest(arcs, arcs.for_crews, arcs.drive_hours, np.zeros(len(arcs.tail)), -1, tree)
            away = [
                (not arcs.for_crews[arc], tree.hour[arcs.tail[arc]], arc) for arc in (2 * link, 2 * link + 1)
            ]
            last_link[crew] = link, min(away)[2]
        at[crew] = arcs.tail[last_link[crew][1] ^ (each.report.state != "blocked")]
    return at


def survey_of(
    study: Study,
    scheme: Ints,
    link_of_segment: Ints,
    exposure: Exposure,
    storm: str,
    sightings: Sequence[Sighting],
) -> list[SurveyRow]:
    """The links whose trees were counted, or that were found open, with the wind of one storm's `exposure`.

    Crews count only the trees across the road. So a row's standing trees are those that would block if they
    fell, which keeps the rate of falling true. A link's count is shared among its segments as expected.
    """
    counted: dict[int, float] = {}
    for each in sightings:
        if (trees := 0 if each.report.state == "open" else each.report.trees) is not None:
            counted[each.segment] = max(counted.get(each.segment, 0), trees)
    ids, stand = study.network.segment_ids, stand_of(study, scheme)
    # A link that is blocked somewhere by an unknown number of trees would read as too firm.
    uncounted = [each.segment for each in sightings if each.segment not in counted]
    told = np.isin(link_of_segment, link_of_segment[list(counted)])
    told &= ~np.isin(link_of_segment, link_of_segment[[*uncounted, *np.flatnonzero(scheme >= 0)]])

    def summed(by_row: np.ndarray) -> np.ndarray:
        return np.bincount(exposure.segment, exposure.share * by_row, len(ids))

    windy = summed(np.ones(len(exposure.share)))
    blocks = stand.blocking_scale * stand.blocking.sum(axis=1) / np.maximum(stand.fallen.sum(axis=1), 1e-12)
    standing = study.trees.sum(axis=1) * blocks * np.minimum(windy, 1)
    expected = (summed(stand.blocking[exposure.segment, exposure.level]) + 1e-9) * (standing > 0)
    on_link = np.bincount(link_of_segment[list(counted)], list(counted.values()), link_of_segment.max() + 1)
    fallen = expected * (on_link / np.maximum(np.bincount(link_of_segment, expected), 1e-12))[link_of_segment]
    level = summed(np.array(LEVELS)[exposure.level]) / np.maximum(windy, 1e-12)
    return [
        SurveyRow(
            storm=storm,
            segment=ids[at],
            standing=standing[at],
            fallen=min(fallen[at], standing[at]),
            level=round(level[at]),
        )
        for at in np.flatnonzero(told & (standing > 0))
    ]
