"""The scheme of least expected loss. Loss adds up over segments, so this is a knapsack and can be proved.

The linear relaxation gives a bound, and for each choice the least by which taking it exceeds that bound: its
regret. Only choices of little regret can be in the best scheme, so the integer program is given those alone.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, linprog, milp

from windfirm.arrays import Bools, Floats, Ints
from windfirm.planning.choices import Choices, picked

# Limits on work and not on time, so that the answer does not depend on the machine.
_NODE_LIMIT = 5_000
# Thousands of segments have so many near ties that the last digits of a proof would take minutes.
_LARGE_FROM_SEGMENTS, _LARGE_NODE_LIMIT, _LARGE_GOOD_ENOUGH = 1_000, 100, 1e-5
_FIRST_CORE = 40
_LARGEST_CORE = 600
# Where a proof would take a larger core, this gap will do.
_GOOD_ENOUGH = 1e-6
# The solver lets a constraint slip by about a millionth; the limits are tightened until its answer holds.
_MARGINS = (0.0, 1e-6, 1e-4)
_SCALE = 1e6
GAP_FOR_ESTIMATES = 1e-4  # where the table itself is less sure than that


@dataclass(frozen=True, eq=False)
class LeastLoss:
    picks: Ints
    loss: float
    lower_bound: float

    @property
    def relative_gap(self) -> float:
        return 1 - self.lower_bound / self.loss if self.loss > 0 else 0.0


def least_loss(choices: Choices, loss: Floats, budget: float, enough: float = 0) -> LeastLoss | None:
    """None where no scheme within the budget honours the rules. A relative gap of `enough` will do."""
    open_choices = choices.allowed & (choices.cost <= budget * (1 + 1e-9))
    if not open_choices.any(axis=1).all():
        return None
    if choices.max_species_share == 1:
        open_choices &= ~_outdone(choices.cost, np.where(open_choices, loss, np.inf))
    is_large = len(loss) > _LARGE_FROM_SEGMENTS
    enough = max(enough, _LARGE_GOOD_ENOUGH * is_large)
    knapsack = _Knapsack(choices, loss, budget, _LARGE_NODE_LIMIT if is_large else _NODE_LIMIT)
    relaxed = knapsack.relax(open_choices)
    if relaxed is None:
        return None
    floor, regret = relaxed
    by_regret = np.argsort(regret, axis=None, kind="stable")[: open_choices.sum()]

    def best_among(count: int, gap: float) -> LeastLoss | None:
        core = np.zeros_like(open_choices)
        core.flat[by_regret[: len(loss) + count]] = True
        picks, bound = knapsack.solve(core, gap)
        if picks is None:
            return None
        least = float(picked(loss, picks).sum())
        bound = max(floor, min(bound, floor + regret[~core].min(initial=np.inf)))
        return LeastLoss(picks, least, least if bound > least * (1 - 1e-10) else bound)

    first = best_among(_FIRST_CORE, 0)
    if first is None:
        return best_among(len(by_regret), 0)
    needed = int((regret < first.loss - floor).sum()) - len(loss)
    gap = max(_GOOD_ENOUGH if needed > _LARGEST_CORE else 0, enough)
    if needed <= _FIRST_CORE or first.relative_gap <= gap:
        return first
    second = best_among(min(needed, _LARGEST_CORE), gap)
    return second if second and second.loss <= first.loss else first


def _outdone(cost: Floats, loss: Floats) -> Bools:
    """Choices for which the same segment has a cheaper one that loses no more."""
    return np.any((cost[:, :, None] < cost[:, None]) & (loss[:, :, None] <= loss[:, None]), axis=1)


class _Knapsack:
    """One variable for each segment and choice that is `among` those given, scaled for the solver."""

    def __init__(self, choices: Choices, loss: Floats, budget: float, node_limit: int) -> None:
        self._choices, self._budget, self._node_limit = choices, budget, node_limit
        self._loss_unit = (loss[:, 0].sum() or 1.0) / _SCALE
        self._loss = loss / self._loss_unit

    def relax(self, among: Bools) -> tuple[float, Floats] | None:
        """A bound on the loss, and each choice's regret; the relaxation's own choices come before all."""
        usage, room = self._limits(0.0)
        result = linprog(self._loss[among], usage[:, among], room, _one_each(among), np.ones(len(among)))
        if result.x is None:
            return None
        prices = np.maximum(-result.ineqlin.marginals, 0)
        priced = np.where(among, self._loss + (prices[:, None, None] * usage).sum(axis=0), np.inf)
        least = priced.min(axis=1)
        regret = (priced - least[:, None]) * self._loss_unit
        regret[among] = np.where(result.x > 0, -np.inf, regret[among])
        return float(least.sum() - (prices * room).sum()) * self._loss_unit, regret

    def solve(self, among: Bools, gap: float) -> tuple[Ints | None, float]:
        """The best picks that were found, and a bound on the loss of all that are among those given."""
        bounds = []
        for margin in _MARGINS:
            usage, room = self._limits(margin)
            result = milp(
                self._loss[among],
                constraints=[
                    LinearConstraint(_one_each(among), 1, 1),
                    LinearConstraint(usage[:, among], ub=room),
                ],
                integrality=1,
                bounds=Bounds(0, 1),
                options={"mip_rel_gap": gap, "node_limit": self._node_limit},
            )
            if result.x is None:
                break
            bounds.append(result.fun if result.mip_dual_bound is None else result.mip_dual_bound)
            picks = np.nonzero(among)[1][result.x > 0.5]
            if self._choices.is_feasible(picks, self._budget):
                return picks, float(bounds[0]) * self._loss_unit
        nothing = np.zeros(len(among), dtype=np.int64)
        last_resort = among[:, 0].all() and self._choices.is_feasible(nothing, self._budget)
        return nothing if last_resort else None, 0.0

    def _limits(self, margin: float) -> tuple[Floats, Floats]:
        """What each choice uses of the budget and of each species' share, and the room in each."""
        choices, cost_unit = self._choices, max(self._budget, 1.0) / _SCALE
        usage = [choices.cost / cost_unit]
        if choices.max_species_share < 1:
            planted = np.outer(choices.trees, choices.planting > 0)
            usage += [
                planted * ((choices.planting == species) - choices.max_species_share + margin)
                for species in range(1, choices.planting.max() + 1)
            ]
        return np.array(usage), np.append(self._budget / cost_unit * (1 - margin), np.zeros(len(usage) - 1))


def _one_each(among: Bools) -> sparse.csr_array:
    segment = np.nonzero(among)[0]
    return sparse.csr_array((np.ones(len(segment)), (segment, np.arange(len(segment)))))
