"""Evaluating schemes by the full model, in steps."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from windfirm.arrays import Ints
from windfirm.hazard.storm_sets import prepare_storms
from windfirm.planning.model import Model
from windfirm.planning.objectives import cvar
from windfirm.planning.outcome import Outcome, joined, outcome_of
from windfirm.schemas.evaluation import Figures
from windfirm.steps.calls import Runner, call, run_one, step
from windfirm.study.demand import Demand
from windfirm.study.exposure import StormSet
from windfirm.study.network import Network
from windfirm.study.scheme import scheme_cost
from windfirm.study.settings import ModelSettings
from windfirm.study.study import Study
from windfirm.traffic.model import TrafficModel, prepare_traffic

# About a third of a second's work. Blocks depend on the study alone, never on the number of cores.
_EXPOSURE_ROWS_PER_BLOCK = 30_000
_SEGMENTS_OF_A_PLAIN_BLOCK = 200
_MAX_BLOCKS = 256


@dataclass(frozen=True, eq=False)
class PreparedStudy:
    study: Study
    storms: StormSet
    traffic: TrafficModel

    @cached_property
    def model(self) -> Model:
        study = self.study
        return Model(study.settings.model, study.species, study.trees, self.storms.exposure, self.traffic)

    @property
    def warnings(self) -> list[str]:
        return [*self.study.warnings, *_left_out(self.traffic), *self.storms.warnings]

    def figures(self, scheme: Ints, outcome: Outcome) -> Figures:
        alpha = self.study.settings.model.alpha
        return Figures(
            cost=round(scheme_cost(self.study, scheme), 6),
            expected_loss=outcome.loss.mean(),
            expected_loss_per_year=outcome.loss.sum() / self.storms.exposure.years,
            cvar_robustness=float(cvar(outcome.robustness, alpha)),
            worst_storms_served_share=float(cvar(outcome.served_share, alpha)),
            recovery_efficiency=outcome.recovery_efficiency.mean(),
            service_days_lost=outcome.service_days_lost.mean(),
        )


def prepare_model(runner: Runner, study: Study, seed: int, historical: bool = False) -> PreparedStudy:
    storms = prepare_storms(runner, study, seed, historical)
    return PreparedStudy(study, storms, settled_traffic(runner, study))


def settled_traffic(runner: Runner, study: Study) -> TrafficModel:
    return run_one(runner, "traffic", call(_traffic, study.network, study.demand, study.settings.model))


def evaluate_schemes(
    runner: Runner, stage: str, prepared: PreparedStudy, schemes: Sequence[Ints]
) -> list[Outcome]:
    model = prepared.model
    work = len(model.exposure.share) * max(1, len(model.trees) / _SEGMENTS_OF_A_PLAIN_BLOCK)
    count = min(1 + int(work / _EXPOSURE_ROWS_PER_BLOCK), _MAX_BLOCKS, model.exposure.storm_count)
    blocks = np.array_split(np.arange(model.exposure.storm_count), count)
    parts = runner.run(
        stage, [call(_outcome, model, scheme, block) for scheme in schemes for block in blocks]
    )
    return [joined(parts[first : first + count]) for first in range(0, len(parts), count)]


def _left_out(traffic: TrafficModel) -> list[str]:
    kinds = {
        "start and end in one zone": traffic.trips_within_zones,
        "cannot be made even on the intact network": traffic.trips_unserved,
    }
    return [f"{trips:,.0f} trips {why}, and are left out." for why, trips in kinds.items() if trips > 0]


@step
def _traffic(network: Network, demand: Demand, settings: ModelSettings) -> TrafficModel:
    return prepare_traffic(network, demand, settings)


@step
def _outcome(model: Model, scheme: Ints, storms: Ints) -> Outcome:
    return outcome_of(model, scheme, storms)
