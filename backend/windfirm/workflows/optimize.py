"""The main job: the Pareto schemes at each budget, and the one to recommend."""

from dataclasses import dataclass, field

from windfirm.arrays import Ints
from windfirm.planning.choices import choices_of
from windfirm.planning.evaluation import PREPARING_ROUNDS, prepare_model
from windfirm.planning.rules import budget_conflict
from windfirm.planning.search.bounds import Bounds, upper_bounds
from windfirm.planning.search.full_model import every_scheme, exact_front
from windfirm.planning.search.guided import GuidedSearch
from windfirm.planning.search.least_loss import LeastLoss
from windfirm.planning.search.pareto import representatives
from windfirm.planning.search.value import value_shortlist
from windfirm.planning.search.verdict import Verdict, verdict
from windfirm.planning.search.verifier import Verifier, prove_least_losses
from windfirm.schemas.optimization import BudgetResult, LeastLossProof, Optimization, OptimizeRequest
from windfirm.steps.calls import Runner
from windfirm.study.scheme import as_planted
from windfirm.study.study import Study
from windfirm.workflows.evaluate import describe

# About how many batches of steps each part takes, for the progress bar.
_FIRST_ROUNDS, _VALUE_ROUNDS, _FOREST_ROUNDS, _ROUNDS_A_BUDGET, _LAST_ROUNDS = 4, 6, 3, 4, 2

_FLAT_NOTES = {
    "expected_loss": "The loss of trees",
    "cvar_robustness": "Robustness in the worst storms",
    "recovery_efficiency": "Recovery efficiency",
    "service_days_lost": "The service lost",
    "person_hours_cut_off": "The time that people are cut off",
}


@dataclass
class _Search:
    """How far the search at one budget has come."""

    budget: float
    proof: LeastLoss | None = None
    shown: list[Ints] = field(default_factory=list)  # the trade-offs that are judged on the reported draws
    for_value: list[Ints] = field(default_factory=list)
    pareto_size: int = 0
    complete: bool = False
    exhaustive: bool = False
    bounds: Bounds | None = None


def run(runner: Runner, study: Study, request: OptimizeRequest) -> Optimization:
    choices, settings = choices_of(study), study.settings.model
    value_rounds = _VALUE_ROUNDS * (settings.recommend == "value")
    later_rounds = (
        (_ROUNDS_A_BUDGET + value_rounds) * len(set(request.budgets)) + _FOREST_ROUNDS + _LAST_ROUNDS
    )
    runner.expect(PREPARING_ROUNDS + _FIRST_ROUNDS + later_rounds)
    prepared = prepare_model(runner, study, request.seed)
    verifier = Verifier(runner, prepared, choices)
    runner.publish("baseline", describe(prepared, as_planted(study), verifier.baseline.outcome))
    searcher = verifier.for_search
    budgets = sorted(set(request.budgets))
    searches = [_Search(budget) for budget in budgets]
    guided = GuidedSearch(searcher, request)

    def publish() -> Optimization:
        by_budget = {search.budget: _result(verifier, search, searches, request) for search in searches}
        baseline = prepared.figures(as_planted(study), verifier.baseline.outcome)
        reported = [baseline, *(scheme for budget in by_budget.values() for scheme in budget.schemes)]
        result = Optimization(
            currency=study.settings.currency,
            recovery_objective=settings.recovery_objective,
            baseline=baseline,
            budgets=[by_budget[budget] for budget in request.budgets],
            cheapest_step_cost=choices.cheapest_step_cost,
            surrogate=guided.surrogate_error,
            recommend=settings.recommend,
            draws=prepared.draw_counts,
            warnings=prepared.warnings + prepared.imprecision(reported),
        )
        runner.publish("schemes", result)
        return result

    # A planner has the verdict, or else the least loss, to look at while the trade-offs are searched.
    if settings.recommend == "value":
        for search in searches:
            search.for_value = value_shortlist(verifier, search.budget, every_scheme(searcher, search.budget))
    if has_verdict := all(search.for_value for search in searches):
        verifier.evaluated(picks for search in searches for picks in search.for_value)
        publish()
    proofs = _prove(verifier, budgets)
    for search, proof in zip(searches, proofs, strict=True):
        search.proof, search.shown = proof, [] if has_verdict else [proof.picks]
    verifier.evaluated(picks for search in searches for picks in search.shown)
    do_nothing = [verifier.baseline.picks] if choices.allowed[:, 0].all() else []
    for done, (search, proof) in enumerate(zip(searches, proofs, strict=True)):
        runner.expect(_ROUNDS_A_BUDGET * (len(searches) - done) + _LAST_ROUNDS + _FOREST_ROUNDS * (not done))
        publish()
        if (everything := every_scheme(searcher, search.budget)) is not None:
            schemes, objectives = exact_front(searcher, everything)
            search.exhaustive, search.pareto_size = True, len(schemes)
            chosen = schemes[representatives(objectives, searcher.baseline.objectives, request.max_schemes)]
        else:
            room = max(request.max_schemes - bool(search.for_value), 1)
            chosen, search.pareto_size = guided.trade_offs(search.budget, proof.picks, room)
        search.shown = [proof.picks, *do_nothing, *chosen]
        search.complete = True
        verifier.evaluated(search.shown)
    for search, bounds in zip(searches, upper_bounds(verifier, budgets), strict=True):
        search.bounds = bounds
    return publish()


def _prove(verifier: Verifier, budgets: list[float]) -> list[LeastLoss]:
    proofs = []
    for budget, proof in zip(budgets, prove_least_losses(verifier, budgets), strict=True):
        if proof is None:
            raise budget_conflict(verifier.prepared.study, budget, verifier.choices.least_cost.sum())
        proofs.append(proof)
    return proofs


def _result(
    verifier: Verifier, search: _Search, searches: list[_Search], request: OptimizeRequest
) -> BudgetResult:
    # What a smaller budget buys, a larger one buys too; so its best can never be worse.
    within = [other for other in searches if other.budget <= search.budget]
    candidates = [picks for other in within for picks in (*other.shown, *other.for_value)]
    found, proof = verdict(verifier, candidates, request.max_schemes), search.proof
    schemes = [verifier.document(scheme, found.marks_of(scheme)) for scheme in found.schemes]
    result = BudgetResult(
        budget=search.budget,
        schemes=schemes,
        least_loss=proof and LeastLossProof(lower_bound=proof.lower_bound, relative_gap=proof.relative_gap),
        complete=search.complete,
        exhaustive=search.exhaustive,
        pareto_size=search.pareto_size if search.exhaustive else max(search.pareto_size, len(schemes)),
        flat_objectives=found.flat_objectives if search.complete else [],
        notes=_notes(verifier, found, search.budget) if search.complete else [],
    )
    if search.bounds is None:
        return result
    # A scheme that equals the ideal may pass it by the error of its equilibria.
    value = max(search.bounds.value, *(scheme.net_present_value or 0 for scheme in schemes))
    robustness = max(search.bounds.robustness, *(scheme.cvar_robustness for scheme in schemes))
    return result.model_copy(update={"value_upper_bound": value, "robustness_upper_bound": robustness})


def _notes(verifier: Verifier, found: Verdict, budget: float) -> list[str]:
    if not any(scheme.picks.any() for scheme in found.schemes) and not found.flat_objectives:
        return [_why_nothing(verifier, budget)]
    notes = [
        f"{_FLAT_NOTES[figure]} hardly differs among the schemes, so it decides nothing."
        for figure in found.flat_objectives
    ]
    if not found.leaders["recommended"].picks.any():
        notes.append("No scheme that was found repays its cost, so the recommendation is to spend nothing.")
    return notes


def _why_nothing(verifier: Verifier, budget: float) -> str:
    study, step_cost = verifier.prepared.study, verifier.choices.cheapest_step_cost
    if step_cost is None:
        if study.measures:
            return "Nothing can be done: no segment has a work open to it."
        return "Nothing can be replanted: no segment has a firmer species open to it."
    cheapest = (
        f"The cheapest step costs {step_cost:,.2f}".removesuffix(".00") + f" {study.settings.currency}."
    )
    verb, noun = ("work on", "work") if study.measures else ("replant", "replanting")
    if step_cost > budget:
        return f"The budget is too small to {verb} any segment. {cheapest}"
    return f"No {noun} within the budget and the rules improves on the roads as planted. {cheapest}"
