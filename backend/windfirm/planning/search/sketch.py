"""The sketch: what each choice does in a sample of the storms, in tables that the search can scan quickly.

Loss is exact. Robustness goes by the storms that may be among the worst, and recovery by a weighted sample
of those that do damage. The sketch proposes schemes; none of its figures is ever shown.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import NDArray

from windfirm.arrays import Floats, Ints
from windfirm.damage.closure import closure_chance
from windfirm.planning.choices import Choices
from windfirm.planning.connection import served_shares
from windfirm.planning.model import Model, loss_by_choice
from windfirm.sampling import chances_by_size, systematic_counts
from windfirm.study.scheme import KEEP

Table = NDArray[np.float32]  # [storm, choice, segment]

# Works change which storms are the worst, so this many times their number are watched.
_TAIL_POOL_FACTOR, _CANDIDATE_FACTOR = 3.5, 8
_MOST_TAIL_STORMS, _FEWEST_TAIL_STORMS, _TAIL_LINK_STORMS = 300, 64, 400_000
_RANKING_DRAWS = 4
# Ordering a storm's repairs costs about in proportion to links times zones.
_RECOVERY_WORK, _MOST_STORMS = 1e6, 600
_LARGE_RECOVERY_WORK, _FEW_STORMS, _FEWEST_STORMS = 8e6, 32, 6


@dataclass(frozen=True, eq=False)
class Sketch:
    loss: Floats  # [segment, choice]
    firmest: Ints  # the picks of each segment's strongest work

    tail_storms: Ints
    tail_share: float  # of those, that counts as the worst
    stays_open: Table  # the product over a link's segments is the chance that it stays open

    storms: Ints  # from the mildest to the worst
    storm_weight: Floats  # the share of the catalogue that each stands for
    blocking: Table  # the mean count of trees
    hours: Table  # as `Model.mean_hours`


def sketch_of(model: Model, choices: Choices, as_planted_hours: Floats) -> Sketch:
    """`as_planted_hours` is each storm's period of repair."""
    firmest = (choices.allowed * np.arange(len(choices.work))).argmax(axis=1)
    tail_storms, tail_share = _tail(model, choices.scheme(firmest))
    storms, weight = _recovery_sample(model, as_planted_hours)

    def table(storms: Ints, figure: Callable[[Ints, Ints], Floats]) -> Table:
        return np.stack([figure(each, storms).astype(np.float32) for each in choices.uniform_schemes], axis=1)

    return Sketch(
        loss=loss_by_choice(model, choices),
        firmest=firmest,
        tail_storms=tail_storms,
        tail_share=tail_share,
        stays_open=table(tail_storms, partial(_stays_open, model)),
        storms=storms,
        storm_weight=weight,
        blocking=table(storms, model.blocking),
        hours=table(storms, model.mean_hours),
    )


def of_picks(table: Table, picks: Ints) -> Floats:
    """[storm, segment]"""
    return table[:, picks, np.arange(len(picks))].astype(np.float64)


def spread_sample(items: Ints, count: int) -> Ints:
    """At most `count` items, evenly spaced."""
    count = min(count, len(items))
    return items[((np.arange(count) + 0.5) * len(items) / count).astype(np.int64)]


def ordering_work(model: Model) -> int:
    return model.links.count * len(model.traffic.reach.zone_node)


def _stays_open(model: Model, scheme: Ints, storms: Ints) -> Floats:
    """Each link's chance, shared among its segments by their blocking trees."""
    blocking, link = model.blocking(scheme, storms), model.links.of_segment
    on_link = model.links.summed(blocking)
    share = np.divide(blocking, on_link.take(link, axis=1), out=np.zeros_like(blocking), where=blocking > 0)
    return (1 - closure_chance(on_link, model.settings)).take(link, axis=1) ** share


def _tail(model: Model, firmest: Ints) -> tuple[Ints, float]:
    """The storms that are among the worst as planted or with the firmest trees."""
    tail_size = model.settings.alpha * model.exposure.storm_count
    severe = np.argsort(-model.severity, kind="stable")[: int(np.ceil(_CANDIDATE_FACTOR * tail_size))]

    def rank(scheme: Ints) -> Ints:
        chance = closure_chance(model.links.summed(model.blocking(scheme, severe)), model.settings)
        draws = np.full(len(severe), _RANKING_DRAWS)
        served = served_shares(model.traffic.reach, chance, model.keys[severe], draws)
        return np.argsort(np.argsort(served.reshape(len(severe), -1).mean(axis=1), kind="stable"))

    by_rank = np.argsort(np.minimum(rank(np.full_like(firmest, KEEP)), rank(firmest)), kind="stable")
    pool = severe[by_rank[: int(np.ceil(_TAIL_POOL_FACTOR * tail_size))]]
    most = np.clip(_TAIL_LINK_STORMS // model.links.count, _FEWEST_TAIL_STORMS, _MOST_TAIL_STORMS)
    return spread_sample(pool, most), tail_size / len(pool)


def _recovery_sample(model: Model, hours: Floats) -> tuple[Ints, Floats]:
    """A mean over the period weighs all storms alike. A total is made by the severe ones, which get more."""
    work, by_efficiency = ordering_work(model), model.settings.recovery_objective == "recovery_efficiency"
    fewest = np.clip(_LARGE_RECOVERY_WORK / work, _FEWEST_STORMS, _FEW_STORMS)
    count = int(np.clip(_RECOVERY_WORK / work, fewest, _MOST_STORMS))
    size = (hours > 0).astype(np.float64) if by_efficiency else hours
    if not size.any():
        return np.arange(1), np.zeros(1)
    rising = np.argsort(model.severity, kind="stable")
    chance = chances_by_size(size, np.ones(len(size)), count)
    storms = rising[systematic_counts(chance[rising]) > 0]
    return storms, 1 / chance[storms] / len(hours)
