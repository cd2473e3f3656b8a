"""The schemes that the full model has evaluated. Only these are ever reported."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.planning.choices import Choices
from windfirm.planning.evaluation import PreparedStudy
from windfirm.planning.model import Model, loss_by_choice
from windfirm.planning.objectives import to_minimise
from windfirm.planning.outcome import Outcome
from windfirm.planning.search.least_loss import LeastLoss, least_loss
from windfirm.planning.valuation import Evaluated, Evaluator, recommended, reported
from windfirm.schemas.evaluation import SchemeWork
from windfirm.schemas.optimization import Mark, Scheme
from windfirm.steps.calls import Runner, call, step
from windfirm.study.scheme import plan_of


@dataclass(frozen=True, eq=False)
class Verified:
    picks: Ints
    cost: float
    outcome: Outcome
    figures: dict[str, float]
    objectives: Floats


class Verifier:
    """Takes the search's picks through the full model, on one set of draws."""

    def __init__(self, runner: Runner, prepared: PreparedStudy, choices: Choices) -> None:
        self.runner, self.prepared, self.choices = runner, prepared, choices
        self.evaluator = Evaluator(runner, prepared)
        self._stage = "report" if prepared.by_chance and prepared.draws.purpose == "report" else "verify"
        self._known: dict[bytes, Verified] = {}
        self.baseline = self.verify([np.zeros(len(choices.trees), dtype=np.int64)], "baseline")[0]

    @cached_property
    def for_search(self) -> "Verifier":
        """The one that the search may ask. Where closure is by chance, it has draws of its own."""
        if not self.prepared.by_chance:
            return self
        return Verifier(self.runner, self.prepared.on_rough_draws("search"), self.choices)

    def verify(self, schemes: Iterable[Ints], stage: str | None = None) -> list[Verified]:
        schemes, settings = list(schemes), self.prepared.model.settings
        outcomes = self.evaluator.outcomes(
            stage or self._stage, [self.choices.scheme(picks) for picks in schemes]
        )
        for picks, outcome in zip(schemes, outcomes, strict=True):
            if picks.tobytes() not in self._known:
                cost, figures = float(self.choices.cost_of(picks)), outcome.figures(settings.alpha)
                self._known[picks.tobytes()] = Verified(
                    picks, cost, outcome, figures, to_minimise(figures, settings)
                )
        return [self._known[picks.tobytes()] for picks in schemes]

    def evaluated(self, schemes: Iterable[Ints], stage: str | None = None) -> list[Evaluated]:
        """The roads as planted, then each scheme, with all that its value depends on."""
        wanted = [self.choices.scheme(picks) for picks in (self.baseline.picks, *schemes)]
        return self.evaluator.evaluated(stage or self._stage, wanted)

    def best_value(self, schemes: Sequence[Ints]) -> Verified:
        baseline, *rivals = self.evaluated(schemes)
        return self.verify(schemes)[recommended(self.prepared, baseline, rivals)]

    def document(self, verified: Verified, marks: list[Mark]) -> Scheme:
        study, (baseline, found) = self.prepared.study, self.evaluated([verified.picks])
        figures, value = reported(self.prepared, baseline, found)
        plan, works = plan_of(study, found.scheme), SchemeWork.listed(study, found.scheme)
        return Scheme(**dict(figures), plan=plan, marks=marks, net_present_value=value, works=works)


def objective_table(schemes: list[Verified]) -> Floats:
    return np.array([scheme.objectives for scheme in schemes])


def prove_least_losses(verifier: Verifier, budgets: Sequence[float]) -> list[LeastLoss | None]:
    """None for a budget within which no scheme honours the rules."""
    model, choices = verifier.prepared.model, verifier.choices
    return verifier.runner.run("least-loss", [call(_prove, model, choices, budget) for budget in budgets])


@step
def _prove(model: Model, choices: Choices, budget: float) -> LeastLoss | None:
    return least_loss(choices, loss_by_choice(model, choices), budget)
