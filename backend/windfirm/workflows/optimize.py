"""The main job: the Pareto schemes at each budget."""

from dataclasses import dataclass

import numpy as np

from windfirm.planning.choices import choices_of
from windfirm.planning.evaluation import prepare_model
from windfirm.planning.rules import budget_conflict
from windfirm.planning.search.full_model import exact_front
from windfirm.planning.search.guided import GuidedSearch
from windfirm.planning.search.least_loss import LeastLoss
from windfirm.planning.search.pareto import best_balanced, representatives
from windfirm.planning.search.verifier import Verified, Verifier, front_of, objectives_of, prove_least_losses
from windfirm.schemas.optimization import (
    BudgetResult,
    LeastLossProof,
    Mark,
    Optimization,
    OptimizeRequest,
    Scheme,
)
from windfirm.steps.calls import Runner
from windfirm.study.scheme import as_planted
from windfirm.study.study import Study
from windfirm.workflows.evaluate import describe

_BEST_ON_OBJECTIVE: tuple[Mark, ...] = ("least_loss", "most_robust", "quickest_recovery")


@dataclass
class _Search:
    """How far the search at one budget has come."""

    budget: float
    proof: LeastLoss
    found: list[Verified]
    complete: bool = False
    exact_size: int | None = None  # of the whole Pareto set, where every scheme was tried


def run(runner: Runner, study: Study, request: OptimizeRequest) -> Optimization:
    choices = choices_of(study)
    prepared = prepare_model(runner, study, request.seed)
    verifier = Verifier(runner, prepared, choices)
    runner.publish("baseline", describe(prepared, as_planted(study), verifier.baseline.outcome))
    searches = _start(verifier, sorted(set(request.budgets)))
    guided = GuidedSearch(verifier, request)

    def so_far() -> Optimization:
        by_budget = {
            search.budget: _result(verifier, search, searches, request.max_schemes) for search in searches
        }
        return Optimization(
            currency=study.settings.currency,
            recovery_objective=study.settings.model.recovery_objective,
            baseline=prepared.figures(as_planted(study), verifier.baseline.outcome),
            budgets=[by_budget[budget] for budget in request.budgets],
            cheapest_step_cost=choices.cheapest_step_cost,
            surrogate=guided.surrogate_error,
            warnings=prepared.warnings,
        )

    for search in searches:
        runner.publish("schemes", so_far())
        if exact := exact_front(verifier, search.budget):
            schemes, objectives = exact
            search.exact_size = len(schemes)
            search.found += verifier.verify(
                schemes[representatives(objectives, verifier.baseline.objectives, request.max_schemes)]
            )
        else:
            for added in guided.rounds(search.budget, search.found[0]):
                search.found += added
                runner.publish("schemes", so_far())
        search.complete = True
    result = so_far()
    runner.publish("schemes", result)
    return result


def _start(verifier: Verifier, budgets: list[float]) -> list[_Search]:
    """Each search begins with its scheme of least loss, which a planner can look at while it goes on."""
    choices, proofs = verifier.choices, []
    for budget, proof in zip(budgets, prove_least_losses(verifier, budgets), strict=True):
        if proof is None:
            raise budget_conflict(verifier.prepared.study, budget, choices.least_cost.sum())
        proofs.append(proof)
    do_nothing = [verifier.baseline] if choices.allowed[:, 0].all() else []
    verified = verifier.verify(proof.picks for proof in proofs)
    return [
        _Search(budget, proof, [first, *do_nothing])
        for budget, proof, first in zip(budgets, proofs, verified, strict=True)
    ]


def _result(verifier: Verifier, search: _Search, searches: list[_Search], max_schemes: int) -> BudgetResult:
    # What a smaller budget buys, a larger one buys too; so its best can never be worse.
    front = front_of(
        [scheme for other in searches if other.budget <= search.budget for scheme in other.found]
    )
    shown = [
        front[row] for row in representatives(objectives_of(front), verifier.baseline.objectives, max_schemes)
    ]
    return BudgetResult(
        budget=search.budget,
        schemes=_marked(verifier, shown),
        least_loss=LeastLossProof(
            lower_bound=search.proof.lower_bound, relative_gap=search.proof.relative_gap
        ),
        complete=search.complete,
        exhaustive=search.exact_size is not None,
        pareto_size=search.exact_size or len(front),
        notes=[] if any(scheme.picks.any() for scheme in shown) else [_why_nothing(verifier, search.budget)],
    )


def _marked(verifier: Verifier, shown: list[Verified]) -> list[Scheme]:
    objectives = objectives_of(shown)
    leaders = dict(zip(_BEST_ON_OBJECTIVE, objectives.argmin(axis=0).tolist(), strict=True))
    # Recovery efficiency can fall when a road is made safer, so the recommendation goes by days lost.
    days_lost = [scheme.outcome.service_days_lost.mean() for scheme in shown]
    leaders["recommended"] = best_balanced(np.column_stack([objectives[:, :2], days_lost]))
    return [
        verifier.document(scheme, [mark for mark in leaders if leaders[mark] == row])
        for row, scheme in enumerate(shown)
    ]


def _why_nothing(verifier: Verifier, budget: float) -> str:
    step_cost, currency = verifier.choices.cheapest_step_cost, verifier.prepared.study.settings.currency
    if step_cost is None:
        return "Nothing can be replanted: no segment has a firmer species open to it."
    cheapest = f"The cheapest step costs {step_cost:,.2f}".removesuffix(".00") + f" {currency}."
    if step_cost > budget:
        return f"The budget is too small to replant any segment. {cheapest}"
    return f"No replanting within the budget and the rules improves on the roads as planted. {cheapest}"
