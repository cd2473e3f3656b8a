"""The schemes that the full model has evaluated. Only these are ever reported."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.planning.choices import Choices
from windfirm.planning.economics import present_benefit, traffic_loss
from windfirm.planning.evaluation import PreparedStudy, evaluate_schemes
from windfirm.planning.model import Model, loss_by_choice
from windfirm.planning.objectives import to_minimise
from windfirm.planning.outcome import Outcome
from windfirm.planning.search.least_loss import LeastLoss, least_loss
from windfirm.planning.search.pareto import non_dominated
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


@dataclass(frozen=True, eq=False)
class Valued:
    scheme: Verified
    net_present_value: float
    by_draw: Floats  # the part of it that chance decides: the sum of the storms' means of these


class Verifier:
    """Evaluates picks by the full model on one set of draws, each once."""

    def __init__(self, runner: Runner, prepared: PreparedStudy, choices: Choices) -> None:
        self.runner, self.prepared, self.choices = runner, prepared, choices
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
        is_dear = self.prepared.by_chance and self.prepared.draws.purpose == "report"
        stage = stage or ("report" if is_dear else "verify")
        fresh = {picks.tobytes(): picks for picks in schemes if picks.tobytes() not in self._known}
        if fresh:
            outcomes = evaluate_schemes(
                self.runner, stage, self.prepared, [self.choices.scheme(picks) for picks in fresh.values()]
            )
            for (key, picks), outcome in zip(fresh.items(), outcomes, strict=True):
                cost, figures = float(self.choices.cost_of(picks)), outcome.figures(settings.alpha)
                self._known[key] = Verified(picks, cost, outcome, figures, to_minimise(figures, settings))
        return [self._known[picks.tobytes()] for picks in schemes]

    def value(self, schemes: Iterable[Ints], stage: str | None = None) -> list[Valued]:
        """While new trees are young a scheme does only what its other works do: that is evaluated too."""
        schemes, economics = list(schemes), self.prepared.study.settings.economics
        early = map(self.choices.without_replanting, schemes) if economics.establishment_years else schemes
        found, valued = self.verify([*schemes, *early], stage), []
        for whole, part in zip(found[: len(schemes)], found[len(schemes) :], strict=True):
            (trees, traffic), (early_trees, early_traffic) = self._savings(whole), self._savings(part)
            by_draw, outcome = present_benefit(traffic, early_traffic, economics), whole.outcome
            benefit = present_benefit(trees, early_trees, economics).sum()
            benefit += (by_draw / outcome.draws[outcome.storm_of_draw]).sum()
            valued.append(Valued(whole, float(benefit) - whole.cost, by_draw))
        return valued

    def _savings(self, scheme: Verified) -> tuple[Floats, Floats]:
        """A year's share of the money saved on trees in each storm, and on traffic in each draw."""
        before, after, prepared = self.baseline.outcome, scheme.outcome, self.prepared
        traffic = traffic_loss(
            before.by_draw.delay_days - after.by_draw.delay_days,
            before.by_draw.lost_trip_days - after.by_draw.lost_trip_days,
            prepared.traffic,
            prepared.study.settings.economics,
        )
        years = prepared.storms.exposure.years
        return (before.loss - after.loss) / years, traffic / years

    def document(self, verified: Verified, marks: list[Mark]) -> Scheme:
        study, scheme = self.prepared.study, self.choices.scheme(verified.picks)
        figures, (valued,) = self.prepared.figures(scheme, verified.outcome), self.value([verified.picks])
        errors = figures.standard_errors | {
            "net_present_value": verified.outcome.error_of_total(valued.by_draw)
        }
        return Scheme(
            **dict(figures) | {"standard_errors": errors},
            plan=plan_of(study, scheme),
            marks=marks,
            net_present_value=valued.net_present_value,
            works=SchemeWork.listed(study, scheme),
        )


def objective_table(schemes: list[Verified]) -> Floats:
    return np.array([scheme.objectives for scheme in schemes])


def front_of(schemes: list[Verified]) -> list[Verified]:
    """Those that no other beats, by rising loss."""
    return [
        schemes[row]
        for row in non_dominated(objective_table(schemes), np.array([scheme.cost for scheme in schemes]))
    ]


def prove_least_losses(verifier: Verifier, budgets: Sequence[float]) -> list[LeastLoss | None]:
    """None for a budget within which no scheme honours the rules."""
    model, choices = verifier.prepared.model, verifier.choices
    return verifier.runner.run("least-loss", [call(_prove, model, choices, budget) for budget in budgets])


@step
def _prove(model: Model, choices: Choices, budget: float) -> LeastLoss | None:
    return least_loss(choices, loss_by_choice(model, choices), budget)
