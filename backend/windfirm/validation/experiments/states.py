"""Random states of the network and random patterns of damage, and robustness against recovery efficiency."""

import numpy as np
from scipy.stats import rankdata

from windfirm.arrays import Bools, Floats, Ints
from windfirm.damage.pattern import fallen_trees
from windfirm.planning.choices import Choices
from windfirm.planning.model import Model
from windfirm.planning.outcome import Outcome
from windfirm.planning.search.nsga import random_picks
from windfirm.schemas.experiments import FailureStates, RobustnessAndRecovery
from windfirm.steps.calls import Runner, call, step
from windfirm.traffic.model import TrafficModel
from windfirm.traffic.performance import performance, served_share, travel_hours

_REPLANTED_SHARES = np.arange(1, 10) / 10


def failure_states(chances: Floats, segment_count: int, rng: np.random.Generator) -> Bools:
    """[state, segment]: in each state, segments close independently with its chance."""
    return rng.random((len(chances), segment_count)) < chances[:, None]


def damage_patterns(model: Model, choices: Choices, storms: Ints, rng: np.random.Generator) -> Floats:
    """[pattern, segment]: the trees that each of `storms` fells, under a random scheme of its own."""
    fallen = np.empty((len(storms), len(model.roadside.trees)))
    for pattern, storm in enumerate(storms):
        scheme = choices.scheme(random_picks(choices, rng.choice(_REPLANTED_SHARES), rng))
        exposure = model.exposure.select(np.array([storm]))
        fallen[pattern] = fallen_trees(exposure, model.roadside.stand(scheme))[0]
    return fallen


def mean_or_none(values: Floats | Bools) -> float | None:
    return float(values.mean()) if values.size else None


def pearson(first: Floats, second: Floats) -> float | None:
    return float(np.corrcoef(first, second)[0, 1]) if _vary(first, second) else None


def spearman(first: Floats, second: Floats) -> float | None:
    return pearson(rankdata(first), rankdata(second))


def discordant_share(first: Floats, second: Floats) -> float | None:
    """Of the pairs of rows that are tied in neither column, the share that the columns order differently."""
    if not _vary(first, second):
        return None
    discordant = untied = 0
    for row in range(len(first)):
        agreement = (first[:row] - first[row]) * (second[:row] - second[row])
        discordant += int((agreement < 0).sum())
        untied += int((agreement != 0).sum())
    return discordant / untied


def _vary(*columns: Floats) -> bool:
    return all(column.size > 1 and np.ptp(column) > 0 for column in columns)


_STATES_A_STEP = 500
_DECIMALS = 5  # keeps the document of 30,000 states small


def random_states(runner: Runner, traffic: TrafficModel, count: int, seed: int) -> FailureStates:
    chances = np.linspace(0, 1, count)
    calls = [
        call(_settle, traffic, chances[first : first + _STATES_A_STEP], [seed, first])
        for first in range(0, count, _STATES_A_STEP)
    ]
    served, time_ratio, scores = np.hstack(runner.run("experiments", calls))
    connected = served == 1
    return FailureStates(
        served_share=served.round(_DECIMALS).tolist(),
        travel_time_ratio=time_ratio.round(_DECIMALS).tolist(),
        performance=scores.round(_DECIMALS).tolist(),
        connected_share=connected.mean(),
        quicker_share=mean_or_none(time_ratio[~connected] < 1),
        served_time_correlation=spearman(served, time_ratio),
        least_connected_performance=min(scores[connected], default=None),
        most_disconnected_performance=max(scores[~connected], default=None),
    )


@step
def robustness_and_recovery(outcome: Outcome) -> RobustnessAndRecovery:
    storms, closing = outcome.by_storm, outcome.by_storm.closed_links > 0
    robustness, efficiency = storms.robustness[closing], storms.recovery_efficiency[closing]
    return RobustnessAndRecovery(
        robustness=robustness.tolist(),
        recovery_efficiency=efficiency.tolist(),
        correlation=pearson(robustness, efficiency),
        discordant_share=discordant_share(robustness, efficiency),
    )


@step
def _settle(traffic: TrafficModel, chances: Floats, seed: list[int]) -> Floats:
    closed = failure_states(chances, len(traffic.segment_flow), np.random.default_rng(seed))
    time_ratio = travel_hours(traffic, closed) / traffic.intact_hours
    return np.stack([served_share(traffic, closed), time_ratio, performance(traffic, closed)])
