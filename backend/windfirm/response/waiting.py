"""Where the crews should wait for a storm, so that people are cut off least over all its members.

The placement is chosen on one set of draws, and its saving is measured on another.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.response.crews.region import Region
from windfirm.response.crews.roads import new_tree, quickest, start_at
from windfirm.response.depots import allotted
from windfirm.schemas.response import Waiting
from windfirm.steps.calls import Runner, call, step
from windfirm.steps.cancellation import checkpoint
from windfirm.study.depots import Depots

_STEPS_A_ROOT_JUNCTION = 3e6  # a larger network gets more, though not in proportion
_PLACEMENTS_WANTED, _MOST_PLACEMENTS = 40, 150
_FEWEST_STORMS, _MOST_DEPOTS_TRIED = 6, 10
_LINK_STORMS_A_STEP = 20_000


@dataclass(frozen=True, eq=False)
class Rejoining:
    person_hours: Floats  # [storm]
    work: Floats  # [link]: the hours spent on it, over all the storms
    steps: int


@step
def rejoin(region: Region, start: Ints, hours: Floats) -> Rejoining:
    """Only the repairs that end the cutting off, made greedily, for each row of `hours[storm, link]`."""
    lost, work, steps = np.zeros(len(hours)), np.zeros(hours.shape[1]), 0
    for storm in np.flatnonzero(hours.any(axis=1)):
        checkpoint()
        clearance = region.clearance(hours[storm], start)
        moves = clearance.moves(clearance.rule()._replace(trips_weight=0.0))
        lost[storm], steps = clearance.hours_cut_off_a_person(moves), steps + moves.steps
        work[moves.arc // 2] += hours[storm, moves.arc // 2]
    return Rejoining(lost * (region.ground.access.people.sum() or 1), work, steps)


def where_to_wait(
    runner: Runner, region: Region, depots: Depots, searched: Floats, reported: Floats
) -> Waiting:
    """`searched` and `reported` are hours of repair, as [member, draw, link]."""
    trial = _Trial(runner, replace(region, hospitals_first=True), region.ground.roads.junction[depots.node])
    rows = reported.reshape(-1, reported.shape[-1])
    (now,) = trial.outcomes([depots.crews], rows)
    best, extra_at = depots.crews, 0
    if len(depots.ids) > 1 and now.person_hours.any():
        best, extra_at = _search(trial, depots.crews, now, searched.reshape(rows.shape))
    there, more = trial.outcomes([best, best + (np.arange(len(best)) == extra_at)], rows)
    if there.person_hours.sum() >= now.person_hours.sum() and (best != depots.crews).any():
        best, there = depots.crews, now
        (more,) = trial.outcomes([best + (np.arange(len(best)) == extra_at)], rows)
    people = float(region.ground.access.people.any())
    saved = people * (now.person_hours - there.person_hours).reshape(len(reported), -1).mean(axis=1)
    return Waiting(
        crews=dict(zip(depots.ids, best.tolist(), strict=True)),
        person_hours_as_placed=people * now.person_hours.mean(),
        person_hours=people * there.person_hours.mean(),
        person_hours_saved=saved.mean(),
        saved_standard_error=saved.std(ddof=1) / math.sqrt(len(saved)) if len(saved) > 1 else 0,
        extra_crew_depot=depots.ids[extra_at],
        extra_crew_saves=people * max((there.person_hours - more.person_hours).mean(), 0),
    )


@dataclass(frozen=True, eq=False)
class _Trial:
    runner: Runner
    region: Region
    junction: Ints  # [depot]

    def outcomes(self, placements: Sequence[Ints], hours: Floats) -> list[Rejoining]:
        blocks = np.array_split(hours, min(math.ceil(hours.size / _LINK_STORMS_A_STEP), len(hours)))
        calls = [
            call(rejoin, self.region, self.junction.repeat(crews), block)
            for crews in placements
            for block in blocks
        ]
        parts = self.runner.run("waiting", calls)
        return [
            Rejoining(
                np.concatenate([part.person_hours for part in own]),
                np.sum([part.work for part in own], axis=0),
                sum(part.steps for part in own),
            )
            for own in (parts[at : at + len(blocks)] for at in range(0, len(parts), len(blocks)))
        ]

    def work_near(self, work: Floats) -> Floats:
        """[depot]: the work on the links to which it is the nearest."""
        arcs = self.region.ground.roads.arcs
        tree, away = new_tree(arcs), []
        for junction in self.junction[:, None]:
            start_at(tree, junction, 0.0)
            quickest(arcs, arcs.for_crews, arcs.drive_hours, np.zeros(len(arcs.tail)), -1, tree)
            away.append(tree.hour[arcs.tail].reshape(-1, 2).min(axis=1))
        return np.bincount(np.argmin(away, axis=0), work, len(away)).astype(np.float64) + 1e-9


def _search(trial: _Trial, placed: Ints, now: Rejoining, hours: Floats) -> tuple[Ints, int]:
    """The best placement found, and the depot at which one more crew would do most."""
    allowed = _STEPS_A_ROOT_JUNCTION * math.sqrt(len(trial.region.ground.roads.node))
    harmful = np.flatnonzero(hours.any(axis=1))
    if not len(harmful):
        return placed, 0
    steps_a_storm = max(now.steps / len(harmful), 1)
    count = int(min(max(allowed / _PLACEMENTS_WANTED / steps_a_storm, _FEWEST_STORMS), len(harmful)))
    by_work = harmful[np.argsort(hours[harmful].sum(axis=1), kind="stable")]
    sample = hours[by_work[((np.arange(count) + 0.5) * len(harmful) / count).astype(int)]]
    most = min(allowed / (count * steps_a_storm), _MOST_PLACEMENTS)
    known: dict[bytes, float] = {}

    def least(placements: list[Ints]) -> Ints:
        new = list({each.tobytes(): each for each in placements if each.tobytes() not in known}.values())
        for each, outcome in zip(new, trial.outcomes(new, sample) if new else (), strict=True):
            known[each.tobytes()] = outcome.person_hours.sum()
        return min(placements, key=lambda each: known[each.tobytes()])

    crews, one, work = int(placed.sum()), np.eye(len(placed), dtype=np.int64), trial.work_near(now.work)
    best = least([placed, *(allotted(crews, work**power) for power in (1, 0.5, 0))])
    stride = max(crews // 10, 1)
    while True:
        by_lack = np.argsort(best - crews * work / work.sum(), kind="stable")
        needy = int((least([best + one[at] for at in by_lack[:_MOST_DEPOTS_TRIED]]) - best).argmax())
        if len(known) >= most:
            return best, needy
        donors = [at for at in by_lack[::-1] if best[at] and at != needy][:_MOST_DEPOTS_TRIED]
        moved = least([best, *(best + min(stride, best[at]) * (one[needy] - one[at]) for at in donors)])
        if moved is best and stride == 1:
            return best, needy
        best, stride = moved, max(stride // 2, 1) if moved is best else stride
