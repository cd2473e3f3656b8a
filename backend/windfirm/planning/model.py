"""What the full model needs to evaluate a scheme, and the damage by segment and choice."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from windfirm.arrays import Bools, Floats, Ints
from windfirm.damage.closure import Keys, Purpose, drawn_trees, mean_repair_hours, repair_hours, storm_keys
from windfirm.damage.pattern import blocking_trees
from windfirm.damage.stand import Roadside, strengthened
from windfirm.network.links import Links
from windfirm.planning.choices import Choices
from windfirm.planning.settling import Settling, settling_of
from windfirm.recovery.access import Access
from windfirm.recovery.estimate import estimate_repairs
from windfirm.recovery.repairs import NO_SHORTCUTS, Recoveries, Shortcuts, plan_repairs
from windfirm.study.beaufort import GALE, LEVELS, STORM
from windfirm.study.exposure import Exposure
from windfirm.study.scheme import KEEP, planted_species, trees_after
from windfirm.study.settings import ModelSettings
from windfirm.traffic.model import TrafficModel

_WORST_POOL_FACTOR, _LEAST_POOL, _SHARE_FOR_MILDER_STORMS = 4, 100, 1 / 8
_MOST_CELLS_PER_BLOCK = 600_000


@dataclass(frozen=True, eq=False)
class Roads:
    """The network as closures meet it. `traffic` and `access` are on the links."""

    links: Links
    traffic: TrafficModel
    access: Access


@dataclass(frozen=True)
class Draws:
    """The draws of chance for each storm that has wind on the roads. The dear ones are the first of all."""

    seed: int = 0
    purpose: Purpose = "report"
    recovery: float = 1  # dear: each takes an order of repair. 1.25 gives every fourth storm a second
    connection: int = 1  # cheap: each only asks which trips can be made
    shortcuts: Shortcuts = NO_SHORTCUTS  # in the dear ones
    settled: int | None = None  # on so many of all dear draws traffic is settled; None: on each


@dataclass(frozen=True, eq=False)
class Model:
    settings: ModelSettings
    roadside: Roadside
    exposure: Exposure
    roads: Roads
    draws: Draws

    @property
    def traffic(self) -> TrafficModel:
        return self.roads.traffic

    @property
    def links(self) -> Links:
        return self.roads.links

    @cached_property
    def keys(self) -> Keys:
        return storm_keys(self.exposure.storm_ids, self.draws.seed, self.draws.purpose)

    def draw_counts(self, storms: Ints, each: float) -> Ints:
        """A harmless storm needs but one."""
        so_far = np.cumsum(self.windy)[storms]
        counts = np.floor(so_far * each) - np.floor((so_far - 1) * each)
        return np.where(self.windy[storms], counts, 1).astype(np.int64)

    def connection_counts(self, storms: Ints) -> Ints:
        """Most go to the storms that may be among the worst, whatever the scheme."""
        draws = self.draws
        others = max(math.ceil(draws.connection * _SHARE_FOR_MILDER_STORMS), math.ceil(draws.recovery), 2)
        counts = self.draw_counts(storms, draws.connection)
        return np.where(self._may_be_worst[storms], counts, np.minimum(counts, others))

    @cached_property
    def windy(self) -> Bools:
        return np.bincount(self.exposure.storm, self.exposure.share, self.exposure.storm_count) > 0

    @cached_property
    def severity(self) -> Floats:
        """[storm]: in proportion to its blocking trees as planted."""
        stand = self.roadside.stand(np.full(len(self.roadside.trees), KEEP))
        exposure = self.exposure
        blocking = exposure.share * stand.blocking[exposure.segment, exposure.level]
        return np.bincount(exposure.storm, blocking, exposure.storm_count).astype(np.float64)

    @cached_property
    def _may_be_worst(self) -> Bools:
        rank = np.argsort(np.argsort(-self.severity, kind="stable"))
        return rank < max(_WORST_POOL_FACTOR * self.settings.alpha * len(rank), _LEAST_POOL)

    @cached_property
    def settling(self) -> Settling | None:
        if self.draws.settled is None:
            return None
        draws = self.draw_counts(np.arange(self.exposure.storm_count), self.draws.recovery)
        return settling_of(self.severity, draws, self.draws.settled, self.keys[0])

    @cached_property
    def storm_blocks(self) -> list[Ints]:
        """Consecutive storms, few enough at a time for tables of [storm, segment] to stay small."""
        storms = self.exposure.storm_count
        count = 1 + storms * len(self.roadside.trees) // _MOST_CELLS_PER_BLOCK
        return np.array_split(np.arange(storms), min(count, storms))

    @cached_property
    def without_prices(self) -> "Model":
        """All that closures and repairs depend on, so that a change of price finds those steps cached."""
        return replace(self, roadside=self.roadside.without_prices())

    def repairs(self, hours: Floats) -> Recoveries:
        return plan_repairs(self.traffic, hours, self.settings, self.roads.access, self.draws.shortcuts)

    def estimated_repairs(self, hours: Floats, anchored: Bools | None = None) -> Recoveries:
        return estimate_repairs(self.traffic, hours, self.settings, self.roads.access, anchored)

    def blocking(self, scheme: Ints, storms: Ints) -> Floats:
        """[storm, segment]: the mean count of blocking trees."""
        return blocking_trees(self.exposure.select(storms), self.roadside.stand(scheme))

    def drawn_hours(self, mean_trees: Floats, storms: Ints, draw: Ints | None = None) -> Floats:
        """[row, link]: hours of repair in a draw of each row's storm, by default the first; 0 if open."""
        draw = np.zeros(len(storms), dtype=np.int64) if draw is None else draw
        return repair_hours(drawn_trees(mean_trees, self.settings, self.keys[storms], draw), self.settings)

    def repair_hours(self, scheme: Ints, storms: Ints) -> Floats:
        """[storm, link] under a scheme, in the first draw."""
        return self.drawn_hours(self.links.summed(self.blocking(scheme, storms)), storms)

    def mean_hours(self, scheme: Ints, storms: Ints) -> Floats:
        """[storm, segment]: each link's mean hours of repair, shared among its segments by blocking trees."""
        blocking, link = self.blocking(scheme, storms), self.links.of_segment
        on_link = self.links.summed(blocking)
        share = np.divide(
            blocking, on_link.take(link, axis=1), out=np.zeros_like(blocking), where=blocking > 0
        )
        return mean_repair_hours(on_link, self.settings).take(link, axis=1) * share


def numbered_draws(counts: Ints) -> tuple[Ints, Ints]:
    """A row for each draw: the place of its storm in `counts`, and its number."""
    storm = np.repeat(np.arange(len(counts)), counts)
    return storm, np.arange(len(storm)) - (np.cumsum(counts) - counts)[storm]


def loss_by_choice(model: Model, choices: Choices) -> Floats:
    """[segment, choice]: the segment's mean loss per storm."""
    exposure, roadside, species = model.exposure, model.roadside, model.roadside.species
    mean_share = np.zeros((len(roadside.trees), len(LEVELS)))
    np.add.at(mean_share, (exposure.segment, exposure.level), exposure.share / exposure.storm_count)

    def loss(scheme: Ints) -> Floats:
        blowdown = strengthened(species.blowdown, roadside.effect(scheme, "wind_factor", 1.0)[0])
        # Gales are added last, so that where they are empty they change no digit.
        falls = [np.einsum("el,kl->ek", mean_share[:, at], blowdown[:, at]) for at in (STORM, GALE)]
        trees = trees_after(roadside.trees, planted_species(roadside.works, scheme))
        return (trees * (sum(falls) * (species.price + species.removal_fee))).sum(axis=1)

    return np.column_stack([loss(scheme) for scheme in choices.uniform_schemes])


def blocking_by_choice(model: Model, choices: Choices, storms: Ints) -> Floats:
    """[segment, choice, storm]: the mean count of blocking trees."""
    by_choice = [model.blocking(scheme, storms).T for scheme in choices.uniform_schemes]
    return np.ascontiguousarray(np.stack(by_choice, axis=1))
