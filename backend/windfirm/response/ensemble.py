"""What the members of a forecast do, each and all together."""

import math
from dataclasses import dataclass

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.damage.closure import Purpose, drawn_trees, repair_hours, storm_keys
from windfirm.recovery.access import hours_cut_off
from windfirm.response.crews.region import Region
from windfirm.schemas.response import Range
from windfirm.steps.calls import Runner, call, step
from windfirm.steps.cancellation import checkpoint
from windfirm.study.settings import ModelSettings

_LINK_STORMS_A_STEP = 8000


@dataclass(frozen=True, eq=False)
class Members:
    """Storms that are equally likely. A lone track is an ensemble of one."""

    ids: tuple[str, ...]
    mean_trees: Floats  # [member, link]: blocking trees
    settings: ModelSettings
    seed: int

    def hours(self, draws: int, purpose: Purpose = "report") -> Floats:
        """[member, draw, link]: the hours of repair in each member's first draws."""
        draws = draws if self.settings.closure == "chance" else 1
        keys, numbers = (
            storm_keys(self.ids, self.seed, purpose).repeat(draws),
            np.tile(np.arange(draws), len(self.ids)),
        )
        trees = drawn_trees(self.mean_trees.repeat(draws, axis=0), self.settings, keys, numbers)
        return repair_hours(trees, self.settings).reshape(len(self.ids), draws, -1)


@dataclass(frozen=True, eq=False)
class Recoveries:
    opens_at: Floats  # [member, link]
    rejoined: Floats  # [member, town]
    crew_hours: Floats  # [member]


def recoveries_of(runner: Runner, region: Region, start: Ints, hours: Floats) -> Recoveries:
    """For `hours[member, link]`, by the greedy order alone."""
    blocks = np.array_split(hours, min(math.ceil(hours.size / _LINK_STORMS_A_STEP), len(hours)))
    parts = runner.run("members", [call(recover, region, start, block) for block in blocks])
    return Recoveries(*(np.concatenate(each) for each in zip(*parts, strict=True)))


@step
def recover(region: Region, start: Ints, hours: Floats) -> tuple[Floats, Floats, Floats]:
    opens_at, crew_hours = np.zeros_like(hours), np.zeros(len(hours))
    for member in np.flatnonzero(hours.any(axis=1)):
        checkpoint()
        clearance = region.clearance(hours[member], start)
        moves = clearance.moves(clearance.rule())
        opens_at[member], done = clearance.opens_at(moves), np.zeros(len(start))
        np.maximum.at(done, moves.crew, moves.opens_at[moves.arc // 2])
        crew_hours[member] = done.sum() + hours[member, np.isinf(moves.opens_at)].sum()
    return opens_at, hours_cut_off(region.ground.access, opens_at), crew_hours


def range_of(values: Floats) -> Range:
    least, low, median, high, most = np.quantile(values, [0, 0.1, 0.5, 0.9, 1])
    return Range(least=least, low=low, median=median, high=high, most=most, mean=values.mean())


def ranges_when_hit(hours: Floats) -> dict[int, Range]:
    """For each column of `hours[member, …]` that any member hits, the range over those that do."""
    ordered, hits = np.sort(hours, axis=0), np.count_nonzero(hours, axis=0)
    hit = np.flatnonzero(hits)
    place = len(hours) - 1 - np.multiply.outer([1, 0.9, 0.5, 0.1, 0], hits[hit] - 1)
    below, above = ordered[np.floor(place).astype(int), hit], ordered[np.ceil(place).astype(int), hit]
    columns = np.vstack([below + (above - below) * (place % 1), hours.sum(axis=0)[hit] / hits[hit]])
    return {
        at: Range(**dict(zip(Range.model_fields, values, strict=True)))
        for at, values in zip(hit.tolist(), columns.T.round(2).tolist(), strict=True)
    }
