"""What each budget buys, from nothing to the strongest work everywhere."""

import numpy as np

from windfirm.arrays import Ints
from windfirm.planning.choices import choices_of
from windfirm.planning.evaluation import prepare_model
from windfirm.planning.rules import budget_conflict
from windfirm.planning.search.full_model import every_scheme
from windfirm.planning.search.value import recommended, value_shortlist
from windfirm.planning.search.verifier import Verifier, prove_least_losses
from windfirm.schemas.optimization import BudgetCurve, BudgetCurveRequest, BudgetPoint, Scheme
from windfirm.steps.calls import Runner
from windfirm.study.study import Study

# Returns change fastest at small budgets, so the points lie closer there.
_SPACING_POWER = 1.6


def run(runner: Runner, study: Study, request: BudgetCurveRequest) -> BudgetCurve:
    choices = choices_of(study)
    verifier = Verifier(runner, prepare_model(runner, study, request.seed), choices)
    least, dearest = (
        float(choices.least_cost.sum()),
        float((choices.cost * choices.allowed).max(axis=1).sum()),
    )
    (everything,) = prove_least_losses(verifier, [dearest])
    if everything is None:
        raise budget_conflict(study, dearest, least)
    most = round(float(choices.cost_of(everything.picks)), 6)
    shares = np.linspace(0, 1, request.points)[1:-1] ** _SPACING_POWER
    rounded = [float(f"{least + share * (most - least):.2g}") for share in shares]
    budgets = sorted({budget for budget in [least, *rounded] if least <= budget < most})
    proofs = dict(zip(budgets, prove_least_losses(verifier, budgets), strict=True)) | {most: everything}
    picks = {budget: proof.picks for budget, proof in proofs.items() if proof}

    def best_value(budget: float, least_loss: Ints) -> Scheme | None:
        if study.settings.model.recommend != "value":
            return None
        shortlist = value_shortlist(verifier, budget, every_scheme(verifier.for_search, budget))
        return verifier.document(
            recommended(verifier.value([least_loss, *shortlist])).scheme, ["recommended"]
        )

    verifier.value(picks.values())  # in one batch, which the cores can share
    points = [
        BudgetPoint(
            budget=budget,
            scheme=verifier.document(scheme, ["least_loss"]),
            recommended=best_value(budget, scheme.picks),
        )
        for budget, scheme in zip(picks, verifier.verify(picks.values()), strict=True)
    ]
    return BudgetCurve(points=points, diminishing_from=_knee(points), warnings=verifier.prepared.warnings)


def _knee(points: list[BudgetPoint]) -> float | None:
    """The budget at which the curve of loss lies furthest below the line between its ends."""
    budget, loss = np.array([(point.budget, point.scheme.expected_loss) for point in points]).T
    below = np.interp(budget, budget[[0, -1]], loss[[0, -1]]) - loss
    return float(budget[below.argmax()]) if below.max() > 0 else None
