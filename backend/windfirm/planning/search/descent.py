"""From weights on the objectives to a scheme, by following slopes.

Each segment holds a mix of its choices, so that a link's chance of staying open is smooth. A round draws the
worst storms afresh, finds what each choice would gain, and moves the mix toward the knapsack's answer.

Robustness rises only when a whole route stays open, so a road alone shows no slope. The descent therefore
starts with the firmest trees everywhere, and tightens the budget: routes that do not earn their cost fall
away.
"""

from dataclasses import dataclass

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.kernels import kernel
from windfirm.planning.choices import picked
from windfirm.planning.objectives import LOSS, OBJECTIVE_COUNT, RECOVERY, ROBUSTNESS, tail_weights
from windfirm.planning.search.estimator import Estimator
from windfirm.planning.search.pivotal import junctions_of, pivotal_gains
from windfirm.planning.search.rounding import cheapest_picks
from windfirm.planning.search.sketch import Table
from windfirm.steps.cancellation import checkpoint

_FIRST_BUDGET_FACTOR = 4
_TIGHTENING_SHARE = 0.5  # of the rounds
_REORDERED_AT = (0.5, 0.75)  # shares of the rounds at which the order of repair is found again
_STRIDE = 0.25  # toward the knapsack's answer
_FIRST_MEMORY, _LAST_MEMORY = 0.6, 0.9  # of earlier slopes, which evens out the luck of the draws
_CAP_MARGIN = 1.2  # storms just outside the worst count too, as a change may bring them in
_SMALLEST_GAIN = 0.01  # of what the firmest trees gain
_FEWEST_DRAWS = 128  # in a round
_NEVER_OPEN = np.float32(1e-20)  # not 0, so that a segment can be divided out of its link


@dataclass(frozen=True, eq=False)
class Descended:
    picks: Ints
    harm: Floats  # [segment, choice]: the weighted slopes at the end, for which the picks are the answer


def descend(estimator: Estimator, budget: float, weights: Floats, rounds: int, seed: int) -> Descended:
    """Merit is a weighted sum of the logarithms of the gains over doing nothing, so it needs no units."""
    sketch, choices, random = estimator.sketch, estimator.choices, np.random.default_rng(seed)
    tail, as_planted = _Tail(estimator, random), estimator.as_planted
    picks, mix = sketch.firmest, np.zeros_like(sketch.loss)
    mix[np.arange(len(mix)), picks] = 1
    slopes = np.stack([np.zeros_like(mix)] * OBJECTIVE_COUNT)
    slopes[LOSS], slopes[RECOVERY] = sketch.loss, as_planted.recovery_slopes
    first_budget = max(min(_FIRST_BUDGET_FACTOR * budget, float(choices.cost_of(picks))), budget)
    gains, smallest = np.zeros(OBJECTIVE_COUNT), None
    reordered = {int(share * rounds) for share in _REORDERED_AT} if weights[RECOVERY] else set()
    for turn in range(rounds):
        checkpoint()
        memory = (
            0
            if turn == 0
            else np.interp(turn / rounds, [_TIGHTENING_SHARE, 1], [_FIRST_MEMORY, _LAST_MEMORY])
        )
        if turn in reordered:
            slopes[RECOVERY] = (slopes[RECOVERY] + estimator.recovery(picks).slopes) / 2
        if weights[ROBUSTNESS]:
            robustness, slope = tail.slopes(mix)
            slopes[ROBUSTNESS] = memory * slopes[ROBUSTNESS] - (1 - memory) * slope
            gain = robustness - as_planted.robustness
            gains[ROBUSTNESS] = memory * gains[ROBUSTNESS] + (1 - memory) * gain
        for each in (LOSS, RECOVERY):
            gains[each] = slopes[each, :, 0].sum() - (slopes[each] * mix).sum()
        smallest = _SMALLEST_GAIN * np.abs(gains) + 1e-12 if smallest is None else smallest
        harm = (slopes * (weights / np.maximum(gains, smallest))[:, None, None]).sum(axis=0)
        slack = max(1 - turn / (_TIGHTENING_SHARE * rounds), 0)
        picks = cheapest_picks(choices, harm, first_budget**slack * budget ** (1 - slack))
        mix *= 1 - _STRIDE
        mix[np.arange(len(mix)), picks] += _STRIDE
    return Descended(picks, harm / (np.abs(harm[:, 0] - picked(harm, picks)).sum() or 1))


class _Tail:
    """Robustness under a mix, in one fresh draw of the storms that may be among the worst."""

    def __init__(self, estimator: Estimator, random: np.random.Generator) -> None:
        sketch, self._random = estimator.sketch, random
        self._junctions, self._link = junctions_of(estimator.model.traffic), estimator.model.links.of_segment
        self._stays_open = sketch.stays_open
        self._repeats = max(_FEWEST_DRAWS // len(sketch.tail_storms), 1)
        self._weights = tail_weights(self._repeats * len(sketch.tail_storms), sketch.tail_share)
        self._cap = 1.0

    def slopes(self, mix: Floats) -> tuple[float, Floats]:
        """Robustness, and [segment, choice] what it would be with that choice, less a sum for the segment."""
        by_choice = np.ascontiguousarray(mix.T, dtype=np.float32)
        own, on_link = _open_chances(self._stays_open, by_choice, self._link, len(self._junctions.ends))
        key = self._random.integers(2**64, dtype=np.uint64)
        performance, gains = pivotal_gains(
            self._junctions, np.tile(on_link, (self._repeats, 1)), key, self._cap
        )
        gains = gains.reshape(self._repeats, *on_link.shape).sum(axis=0) * on_link
        performance.sort()
        worst = np.count_nonzero(self._weights)
        self._cap = performance[min(int(_CAP_MARGIN * worst), len(performance) - 1)] + 1e-3
        slopes = _by_choice(self._stays_open, own, gains, self._link).T * self._weights[0]
        return float((performance * self._weights).sum()), slopes


@kernel
def _open_chances(stays_open: Table, mix: Table, link: Ints, links: int) -> tuple[Table, Floats]:
    """[storm, segment] and [storm, link]."""
    own, on_link = np.zeros((len(stays_open), len(link)), np.float32), np.ones((len(stays_open), links))
    for storm in range(len(stays_open)):
        row = own[storm]
        for choice in range(len(mix)):
            chance, share = stays_open[storm, choice], mix[choice]
            for segment in range(len(link)):
                row[segment] += share[segment] * chance[segment]
        for segment in range(len(link)):
            row[segment] += _NEVER_OPEN
            on_link[storm, link[segment]] *= row[segment]
    return own, on_link


@kernel
def _by_choice(stays_open: Table, own: Table, gains: Floats, link: Ints) -> Table:
    """[choice, segment]: the links' gains, with each choice in the place of the segment's mix."""
    slopes, others = np.zeros(stays_open.shape[1:], np.float32), np.empty(len(link), np.float32)
    for storm in range(len(stays_open)):
        for segment in range(len(link)):
            others[segment] = gains[storm, link[segment]] / own[storm, segment]
        for choice in range(len(slopes)):
            row, chance = slopes[choice], stays_open[storm, choice]
            for segment in range(len(link)):
                row[segment] += others[segment] * chance[segment]
    return slopes
