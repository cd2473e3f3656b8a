"""From all that the search found to the few schemes that are reported, with their marks."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from windfirm.arrays import Bools, Ints
from windfirm.planning.objectives import ROBUSTNESS, objectives_of
from windfirm.planning.search.pareto import best_balanced, non_dominated, representatives
from windfirm.planning.search.verifier import Verified, Verifier, objective_table
from windfirm.schemas.optimization import Mark

_FLAT_WITHIN_ERRORS = 2
_FLAT_ROBUSTNESS = 0.001  # two trips in a thousand


@dataclass(frozen=True, eq=False)
class Verdict:
    schemes: list[Verified]  # by rising loss
    leaders: dict[Mark, Verified]
    flat_objectives: list[str]

    def marks_of(self, scheme: Verified) -> list[Mark]:
        return [mark for mark, leader in self.leaders.items() if leader is scheme]


def verdict(verifier: Verifier, candidates: Sequence[Ints], count: int) -> Verdict:
    """Judges picks on the reported draws. At most `count` are kept, the recommended one among them."""
    settings = verifier.prepared.model.settings
    objectives, by_value = objectives_of(settings), settings.recommend == "value"
    best_value = verifier.best_value(candidates) if by_value else None
    rivals = verifier.verify(candidates)
    flat = _flat(verifier, rivals) if by_value else np.zeros(len(objectives), dtype=np.bool_)
    rows = non_dominated(objective_table(rivals) * ~flat, np.array([scheme.cost for scheme in rivals]))
    schemes = [rivals[row] for row in rows]

    def fewer(limit: int) -> list[Verified]:
        rows = representatives(objective_table(schemes) * ~flat, verifier.baseline.objectives * ~flat, limit)
        return [schemes[row] for row in rows]

    schemes = fewer(count)
    if best_value and best_value not in schemes:
        schemes = sorted([*fewer(count - 1), best_value], key=lambda scheme: scheme.figures["expected_loss"])

    best_rows = objective_table(schemes).argmin(axis=0)
    leaders = {
        each.mark: schemes[row] for each, row, no in zip(objectives, best_rows, flat, strict=True) if not no
    }
    balance = [
        [
            scheme.figures[each.balanced_by] if each.balanced_by else own
            for each, own in zip(objectives, scheme.objectives, strict=True)
        ]
        for scheme in schemes
    ]
    balanced = schemes[best_balanced(np.array(balance) * ~flat)]
    leaders |= {"recommended": best_value, "balanced": balanced} if best_value else {"recommended": balanced}
    return Verdict(schemes, leaders, [each.figure for each, no in zip(objectives, flat, strict=True) if no])


def _flat(verifier: Verifier, schemes: list[Verified]) -> Bools:
    """[objective]: whether no scheme differs from the roads as planted by more than chance or a trifle."""
    settings = verifier.prepared.model.settings
    errors = verifier.baseline.outcome.standard_errors(settings.alpha)
    least = _FLAT_WITHIN_ERRORS * np.array([errors[each.figure] for each in objectives_of(settings)])
    least[ROBUSTNESS] = max(least[ROBUSTNESS], _FLAT_ROBUSTNESS)
    has_works = any(scheme.picks.any() for scheme in schemes)
    return has_works & (np.ptp(objective_table([verifier.baseline, *schemes]), axis=0) <= least)
