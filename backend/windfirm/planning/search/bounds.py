"""What no scheme can beat.

Give each segment, at each level of wind, the fewest blocking trees that any of its works would leave. All
schemes meet the same random numbers, so none closes fewer links than this ideal, or for less time. The ideal
knows no budget, which makes the bounds safe but wide.
"""

from dataclasses import dataclass

import numpy as np

from windfirm.arrays import Bools, Floats
from windfirm.damage.stand import Stand
from windfirm.planning.choices import Choices
from windfirm.planning.economics import present_benefit
from windfirm.planning.evaluation import evaluate_each
from windfirm.planning.model import Model, loss_by_choice
from windfirm.planning.objectives import cvar
from windfirm.planning.search.least_loss import GAP_FOR_ESTIMATES, least_loss
from windfirm.planning.search.verifier import Verifier
from windfirm.planning.valuation import Evaluated, traffic_benefit
from windfirm.steps.calls import call, step
from windfirm.study.settings import EconomicsSettings
from windfirm.study.works import NO_SPECIES


@dataclass(frozen=True)
class Bounds:
    value: float
    robustness: float


def upper_bounds(verifier: Verifier, budgets: list[float]) -> list[Bounds]:
    """For each budget, on the reported draws."""
    prepared, choices, runner = verifier.prepared, verifier.choices, verifier.runner
    model, economics = prepared.model, prepared.study.settings.economics
    (baseline,) = verifier.evaluated([])
    plants_nothing = choices.species == NO_SPECIES
    wanted = [(prepared, _ideal(model, choices, choices.allowed))]
    if economics.establishment_years and plants_nothing[1:].any():
        early = choices.allowed & plants_nothing | (np.arange(len(choices.work)) == 0)
        wanted.append((prepared.for_early_years, _ideal(model, choices, early)))
    ideal, while_young, *_ = *evaluate_each(runner, "bounds", wanted), baseline.while_young
    traffic = traffic_benefit(prepared, baseline, Evaluated(baseline.scheme, ideal, while_young))
    served = ideal.served_share
    performance = np.where(served.value < 1, served.value / 2, 1)
    robustness = float(cvar(performance, served.weight, model.settings.alpha * len(ideal.draws)))
    trees = runner.run(
        "bounds", [call(_most_from_trees, model, choices, economics, each) for each in budgets]
    )
    return [Bounds(traffic.value + each, robustness) for each in trees]


def _ideal(model: Model, choices: Choices, among: Bools) -> Stand:
    stands = [model.roadside.stand(scheme) for scheme in choices.uniform_schemes]
    blocking = np.where(among.T[:, :, None], [stand.blocking for stand in stands], np.inf).min(axis=0)
    return Stand(stands[0].fallen, stands[0].loss, blocking, stands[0].blocking_scale)


@step
def _most_from_trees(model: Model, choices: Choices, economics: EconomicsSettings, budget: float) -> float:
    """The most that the trees saved can be worth, less the cost. That adds up over segments."""
    yearly = loss_by_choice(model, choices) * model.exposure.storm_count / model.exposure.years
    saved = yearly[:, :1] - yearly
    value: Floats = present_benefit(saved, saved * (choices.species == NO_SPECIES), economics) - choices.cost
    best = value.max(axis=1, keepdims=True)
    scale = float((best - value).max()) or 1.0
    proof = least_loss(choices, (best - value) / scale, budget, GAP_FOR_ESTIMATES)
    return float(best.sum()) - scale * (proof.lower_bound if proof else 0)
