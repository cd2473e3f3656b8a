"""The schemes that the full model has evaluated. Only these are ever reported."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.planning.choices import Choices
from windfirm.planning.evaluation import PreparedStudy, evaluate_schemes
from windfirm.planning.model import Model, loss_by_choice
from windfirm.planning.outcome import Outcome
from windfirm.planning.search.least_loss import LeastLoss, least_loss
from windfirm.planning.search.pareto import non_dominated
from windfirm.schemas.optimization import Mark, Scheme
from windfirm.steps.calls import Runner, call, step
from windfirm.study.scheme import plan_of


@dataclass(frozen=True, eq=False)
class Verified:
    picks: Ints
    cost: float
    outcome: Outcome
    objectives: Floats


class Verifier:
    """Evaluates picks by the full model, each once."""

    def __init__(self, runner: Runner, prepared: PreparedStudy, choices: Choices) -> None:
        self.runner, self.prepared, self.choices = runner, prepared, choices
        self._known: dict[bytes, Verified] = {}
        self.baseline = self.verify([np.zeros(len(choices.trees), dtype=np.int64)], "baseline")[0]

    def verify(self, schemes: Iterable[Ints], stage: str = "verify") -> list[Verified]:
        schemes = list(schemes)
        fresh = {picks.tobytes(): picks for picks in schemes if picks.tobytes() not in self._known}
        if fresh:
            outcomes = evaluate_schemes(
                self.runner, stage, self.prepared, [self.choices.scheme(picks) for picks in fresh.values()]
            )
            for (key, picks), outcome in zip(fresh.items(), outcomes, strict=True):
                objectives = outcome.objectives(self.prepared.model.settings)
                self._known[key] = Verified(picks, float(self.choices.cost_of(picks)), outcome, objectives)
        return [self._known[picks.tobytes()] for picks in schemes]

    def document(self, verified: Verified, marks: list[Mark]) -> Scheme:
        scheme = self.choices.scheme(verified.picks)
        figures = self.prepared.figures(scheme, verified.outcome)
        return Scheme(**figures.model_dump(), plan=plan_of(self.prepared.study, scheme), marks=marks)


def objectives_of(schemes: list[Verified]) -> Floats:
    return np.array([scheme.objectives for scheme in schemes])


def front_of(schemes: list[Verified]) -> list[Verified]:
    """Those that no other beats, by rising loss."""
    return [
        schemes[row]
        for row in non_dominated(objectives_of(schemes), np.array([scheme.cost for scheme in schemes]))
    ]


def prove_least_losses(verifier: Verifier, budgets: Sequence[float]) -> list[LeastLoss | None]:
    """None for a budget within which no scheme honours the rules."""
    model, choices = verifier.prepared.model, verifier.choices
    return verifier.runner.run("least-loss", [call(_prove, model, choices, budget) for budget in budgets])


@step
def _prove(model: Model, choices: Choices, budget: float) -> LeastLoss | None:
    return least_loss(choices, loss_by_choice(model, choices), budget)
