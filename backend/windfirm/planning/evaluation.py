"""Preparing a study for the full model, and evaluating schemes by it, in steps."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.damage.closure import Purpose
from windfirm.damage.pattern import tree_loss
from windfirm.damage.stand import Roadside, Stand, roadside_of
from windfirm.hazard.storm_sets import prepare_storms
from windfirm.network.links import Links, links_of
from windfirm.planning.draw_counts import (
    SERVED_SHARE_ERROR,
    SERVICE_LOST_RELATIVE_ERROR,
    early_draws,
    enough_draws,
    most_pairs,
    rough_draws,
    with_shortcuts,
)
from windfirm.planning.model import Draws, Model, Roads
from windfirm.planning.outcome import Outcome, joined, outcome_of
from windfirm.recovery.access import access_of
from windfirm.schemas.evaluation import DrawCounts, Figures, ZoneAccess
from windfirm.steps.calls import Call, Runner, call, run_one, step
from windfirm.study.demand import Demand, Zones
from windfirm.study.exposure import Exposure, StormSet
from windfirm.study.scheme import as_planted, payments_by_year, scheme_cost
from windfirm.study.settings import ModelSettings
from windfirm.study.study import Study
from windfirm.traffic.model import TrafficModel, is_sampled, prepare_traffic

# About a third of a second's work. Blocks depend on the study alone, never on the number of cores.
_EXPOSURE_ROWS_PER_BLOCK = 30_000
_SEGMENTS_OF_A_PLAIN_BLOCK = 200
_SAMPLED_SHARE_OF_WORK = 0.3
_MAX_BLOCKS = 256
PREPARING_ROUNDS = 5  # about how many batches of steps `prepare_model` takes


@dataclass(frozen=True, eq=False)
class PreparedStudy:
    study: Study
    storms: StormSet
    roads: Roads
    draws: Draws

    @property
    def traffic(self) -> TrafficModel:
        return self.roads.traffic

    @property
    def by_chance(self) -> bool:
        return self.study.settings.model.closure == "chance"

    @cached_property
    def model(self) -> Model:
        study = self.study
        return Model(study.settings.model, roadside_of(study), self.storms.exposure, self.roads, self.draws)

    def on_rough_draws(self, purpose: Purpose) -> "PreparedStudy":
        """The same study on few draws, none of which is reported."""
        return replace(self, draws=rough_draws(self.model, purpose))

    @cached_property
    def for_early_years(self) -> "PreparedStudy":
        """For the years while new trees are young."""
        return replace(self, draws=early_draws(self.draws)) if self.by_chance else self

    @property
    def warnings(self) -> list[str]:
        return [*self.study.warnings, *left_out(self.study, self.roads), *self.storms.warnings]

    @property
    def draw_counts(self) -> DrawCounts | None:
        if not self.by_chance:
            return None
        draws = self.draws
        return DrawCounts(recovery=draws.recovery, connection=draws.connection, settled=draws.settled)

    def figures(self, scheme: Ints, outcome: Outcome) -> Figures:
        study, exposure, alpha = self.study, self.storms.exposure, self.study.settings.model.alpha
        at_once, *later = payments_by_year(study, scheme).sum(axis=0).round(6).tolist()
        zones, hours = study.zones, outcome.zone_hours.sum(axis=0) / exposure.storm_count
        times = outcome.zone_cuts.sum(axis=0) / exposure.years
        return Figures(
            cost=round(scheme_cost(study, scheme), 6),
            cost_at_once=at_once,
            later_costs={year: cost for year, cost in enumerate(later, start=1) if cost},
            expected_loss_per_year=outcome.loss.sum() / exposure.years,
            standard_errors=outcome.standard_errors(alpha),
            zones=[
                ZoneAccess(
                    id=zones.ids[zone],
                    name=zones.names[zone],
                    hours_cut_off=hours[zone],
                    times_cut_off_per_year=times[zone],
                )
                for zone in np.flatnonzero(~self.roads.access.left_out)
            ],
            **outcome.figures(alpha),
        )

    def imprecision(self, reported: Sequence[Figures]) -> list[str]:
        """A warning, if chance leaves any of the figures less sure than is promised by default."""
        served = max(each.standard_errors["worst_storms_served_share"] for each in reported)
        lost = max(
            each.standard_errors["service_days_lost"] / (each.service_days_lost or 1) for each in reported
        )
        if served <= SERVED_SHARE_ERROR and lost <= SERVICE_LOST_RELATIVE_ERROR:
            return []
        return [
            f"The draws of chance leave a standard error of up to {100 * served:.2f} points in the trips "
            f"still possible, and {lost:.1%} in service lost. For less, set more draws under [model]."
        ]


def prepare_model(runner: Runner, study: Study, seed: int, historical: bool = False) -> PreparedStudy:
    storms, settings = prepare_storms(runner, study, seed, historical), study.settings.model
    prepared = PreparedStudy(study, storms, prepare_roads(runner, study), Draws(seed))
    if not prepared.by_chance:
        return prepared
    if settings.draws:
        return replace(prepared, draws=with_shortcuts(prepared.model, settings.draws, settings.draws))
    pilot = prepared.on_rough_draws("pilot")
    (outcome,) = evaluate_schemes(runner, "draws", pilot, [as_planted(study)])
    return replace(prepared, draws=enough_draws(pilot.model, outcome))


def prepare_roads(runner: Runner, study: Study, zones: Zones | None = None) -> Roads:
    """`zones`, at nodes with trips, may stand in for the study's own."""
    links, model, zones = links_of(study), study.settings.model, zones or study.zones
    # Only the settings that traffic depends on, so that a change to any other finds it cached.
    solver = ModelSettings(equilibrium_gap=model.equilibrium_gap, equilibrium_method=model.equilibrium_method)
    pairs = most_pairs(model, links.count, len(zones.ids))
    towns = zones.node, _zone_sizes(study, zones), zones.population, study.facilities.hospital_nodes
    return run_one(runner, "traffic", call(_roads, links, study.demand, solver, pairs, *towns))


def _zone_sizes(study: Study, zones: Zones) -> Floats:
    """People if all are known, or else trips."""
    if not np.isnan(zones.population).any():
        return zones.population
    ends = np.append(study.demand.origin_node, study.demand.destination_node)
    at_node = np.bincount(ends, np.tile(study.demand.trips, 2), study.network.node_count)
    return at_node[zones.node].astype(np.float64)


def evaluate_schemes(
    runner: Runner, stage: str, prepared: PreparedStudy, schemes: Sequence[Ints]
) -> list[Outcome]:
    return evaluate_each(runner, stage, [(prepared, scheme) for scheme in schemes])


def evaluate_each(
    runner: Runner, stage: str, wanted: Sequence[tuple[PreparedStudy, Ints | Stand]]
) -> list[Outcome]:
    """In one batch, for schemes of one study whose draws may differ."""
    if not wanted:
        return []
    model, calls = wanted[0][0].model, list[Call[Any]]()
    blocks, inputs = _blocks_of(model), (model.exposure, model.roadside, model.storm_blocks)
    for prepared, trees in wanted:
        calls += [call(_outcome, prepared.model.without_prices, trees, block) for block in blocks]
    parts = runner.run(stage, calls + [call(_losses, *inputs, trees) for _, trees in wanted])
    return [
        joined(parts[at * len(blocks) :][: len(blocks)], parts[len(calls) + at], prepared.model.settling)
        for at, (prepared, _) in enumerate(wanted)
    ]


def _blocks_of(model: Model) -> list[Ints]:
    links, storms = model.links.network.segment_count, model.exposure.storm_count
    size = max(1, links / _SEGMENTS_OF_A_PLAIN_BLOCK) if model.settling is None else _SAMPLED_SHARE_OF_WORK
    work = len(model.exposure.share) * links / len(model.roadside.trees) * size * model.draws.recovery
    count = max(1 + int(work / _EXPOSURE_ROWS_PER_BLOCK), len(model.storm_blocks))
    return np.array_split(np.arange(storms), min(count, _MAX_BLOCKS, storms))


def left_out(study: Study, roads: Roads) -> list[str]:
    """Warnings of the trips and zones that no figure counts."""
    kinds = {
        "start and end in one zone": roads.traffic.trips_within_zones,
        "cannot be made even on the intact network": roads.traffic.trips_unserved,
    }
    warnings = [f"{trips:,.0f} trips {why}, and are left out." for why, trips in kinds.items() if trips > 0]
    if is_sampled(roads.traffic):
        warnings.append(
            "The network is so large that delay and each road's traffic are estimated from a sample of the "
            "pairs of zones. To use all, set settled_draws under [model]."
        )
    if study.zones.ids and roads.access.left_out.any():
        names = ", ".join(study.zones.ids[zone] for zone in np.flatnonzero(roads.access.left_out))
        warnings.append(
            f"These zones reach no hospital even on the intact network, and are left out: {names}."
        )
    if study.settings.model.recovery_objective == "person_hours_cut_off" and not roads.access.people.any():
        warnings.append(
            "No zone has a population, so no person-hours are counted. Give one in the zones table."
        )
    return warnings


@step
def _roads(
    links: Links,
    demand: Demand,
    settings: ModelSettings,
    pairs: int | None,
    zone_node: Ints,
    zone_size: Floats,
    population: Floats,
    hospital_node: Ints,
) -> Roads:
    return Roads(
        links,
        prepare_traffic(links.network, links.carried(demand), settings, pairs),
        access_of(links.network, links.node[zone_node], zone_size, population, links.node[hospital_node]),
    )


@step
def _outcome(model: Model, trees: Ints | Stand, storms: Ints) -> Outcome:
    return outcome_of(model, _stand(model.roadside, trees), storms)


@step
def _losses(exposure: Exposure, roadside: Roadside, blocks: list[Ints], trees: Ints | Stand) -> Floats:
    stand = _stand(roadside, trees)
    return np.concatenate([tree_loss(exposure.select(storms), stand).sum(axis=1) for storms in blocks])


def _stand(roadside: Roadside, trees: Ints | Stand) -> Stand:
    """`trees` is a scheme, or a stand that no scheme gives."""
    return trees if isinstance(trees, Stand) else roadside.stand(trees)
