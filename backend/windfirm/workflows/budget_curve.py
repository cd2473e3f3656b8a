"""What each budget buys, from nothing to the strongest work everywhere."""

from itertools import chain

import numpy as np

from windfirm.planning.choices import choices_of
from windfirm.planning.evaluation import PREPARING_ROUNDS, prepare_model
from windfirm.planning.rules import budget_conflict
from windfirm.planning.search.full_model import every_scheme
from windfirm.planning.search.value import value_shortlist
from windfirm.planning.search.verifier import Verifier, prove_least_losses
from windfirm.schemas.optimization import BudgetCurve, BudgetCurveRequest, BudgetPoint
from windfirm.steps.calls import Runner
from windfirm.study.study import Study

# Returns change fastest at small budgets, so the points lie closer there.
_SPACING_POWER = 1.6
_OTHER_ROUNDS, _VALUE_ROUNDS_A_POINT = 5, 5  # about how many batches of steps, for the progress bar


def run(runner: Runner, study: Study, request: BudgetCurveRequest) -> BudgetCurve:
    choices = choices_of(study)
    by_value = study.settings.model.recommend == "value"
    runner.expect(PREPARING_ROUNDS + _OTHER_ROUNDS + _VALUE_ROUNDS_A_POINT * request.points * by_value)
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

    shortlists = {
        budget: [least_loss, *value_shortlist(verifier, budget, every_scheme(verifier.for_search, budget))]
        for budget, least_loss in picks.items()
        if by_value
    }
    # In one batch, which the cores can share.
    verifier.evaluated([*picks.values(), *chain.from_iterable(shortlists.values())])
    best_value = {
        budget: verifier.document(verifier.best_value(shortlist), ["recommended"])
        for budget, shortlist in shortlists.items()
    }
    points = [
        BudgetPoint(
            budget=budget,
            scheme=verifier.document(scheme, ["least_loss"]),
            recommended=best_value.get(budget),
        )
        for budget, scheme in zip(picks, verifier.verify(picks.values()), strict=True)
    ]
    return BudgetCurve(points=points, diminishing_from=_knee(points), warnings=verifier.prepared.warnings)


def _knee(points: list[BudgetPoint]) -> float | None:
    """The budget at which the curve of loss lies furthest below the line between its ends."""
    budget, loss = np.array([(point.budget, point.scheme.expected_loss) for point in points]).T
    below = np.interp(budget, budget[[0, -1]], loss[[0, -1]]) - loss
    return float(budget[below.argmax()]) if below.max() > 0 else None
