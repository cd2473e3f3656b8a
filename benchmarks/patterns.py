"""The example's damage patterns, and the true worth of a repair order, for the benchmarks of recovery."""

import numpy as np

from benchmarks.hainan import read_hainan
from windfirm.planning.choices import choices_of
from windfirm.planning.evaluation import PreparedStudy, prepare_model
from windfirm.planning.search.surrogate import like_cost_picks
from windfirm.steps.direct import DirectRunner
from windfirm.traffic.model import TrafficModel
from windfirm.traffic.performance import performance


def prepared_example() -> PreparedStudy:
    return prepare_model(DirectRunner(), read_hainan(), seed=0)


def random_scheme(prepared: PreparedStudy, seed: int) -> np.ndarray:
    choices = choices_of(prepared.study)
    return choices.scheme(like_cost_picks(choices, seed))


def patterns_under(prepared: PreparedStudy, scheme: np.ndarray) -> np.ndarray:
    """Repair hours [storm, segment] of the storms that close anything, fewest closures first."""
    hours = prepared.model.repair_hours(scheme, np.arange(prepared.model.exposure.storm_count))
    hours = hours[hours.any(axis=1)]
    return hours[np.argsort(np.count_nonzero(hours, axis=1), kind="stable")]


def true_curve(traffic: TrafficModel, hours: np.ndarray, order: np.ndarray) -> np.ndarray:
    """Performance during each repair of one crew, with traffic settled at every one."""
    reopens = np.zeros(len(hours), dtype=np.int64)
    reopens[order] = np.arange(1, len(order) + 1)
    return performance(traffic, reopens > np.arange(len(order))[:, None])


def true_efficiency(traffic: TrafficModel, hours: np.ndarray, order: np.ndarray) -> float:
    return float(np.average(true_curve(traffic, hours, order), weights=hours[order]))
