"""Preparing a study for the full model, and evaluating schemes by it, in steps."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.damage.closure import Purpose
from windfirm.damage.stand import roadside_of
from windfirm.hazard.storm_sets import prepare_storms
from windfirm.network.links import Links, links_of
from windfirm.planning.model import Draws, Model, Roads
from windfirm.planning.outcome import Outcome, joined, outcome_of
from windfirm.recovery.access import access_of
from windfirm.recovery.repairs import Shortcuts
from windfirm.schemas.evaluation import DrawCounts, Figures, ZoneAccess
from windfirm.steps.calls import Runner, call, run_one, step
from windfirm.study.demand import Demand, Zones
from windfirm.study.exposure import StormSet
from windfirm.study.scheme import as_planted, payments_by_year, scheme_cost
from windfirm.study.settings import ModelSettings
from windfirm.study.study import Study
from windfirm.traffic.model import TrafficModel, prepare_traffic

# About a third of a second's work. Blocks depend on the study alone, never on the number of cores.
_EXPOSURE_ROWS_PER_BLOCK = 30_000
_SEGMENTS_OF_A_PLAIN_BLOCK = 200
_MAX_BLOCKS = 256

# The standard errors that reported figures stay under, unless the study sets its own number of draws.
SERVED_SHARE_ERROR = 0.002
SERVICE_LOST_RELATIVE_ERROR = 0.02
# Draws are chosen on the roads as planted, and must do for schemes whose figures vary more.
_SPARE_RECOVERY, _SPARE_CONNECTION = 2.5, 3.0
# As planted, the worst storms may close everything and so not vary at all. So there are at least so many
# draws among them, and ten times that where they cost next to nothing.
_LEAST_TAIL_DRAWS, _FREE_LINK_DRAWS = 11_000, 3e6
_FEWEST_DRAWS, _LEAST_REPEATED_STORMS = 1.25, 150  # the error is estimated from the storms drawn twice
_MINOR_SHARE = 0.25  # of a usual storm's repair: with less, a storm's order is not worth polishing
_SEARCH_GAP, _SEARCH_TOLERANCE = 1e-3, 2e-3
_MOST_RECOVERY_LINK_DRAWS, _MOST_CONNECTION_LINK_DRAWS = 3e6, 3e8
# The search and the pilot take at least about so many draws in all, fewer where they are dearer.
_MOST_ROUGH_DRAWS, _FEWEST_ROUGH_DRAWS, _ROUGH_LINK_DRAWS = 1_500, 150, 24_000
_ROUGH_TAIL_DRAWS = 2_000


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
        storms = self.storms.exposure.storm_count
        in_all = min(max(_ROUGH_LINK_DRAWS // self.roads.links.count, _FEWEST_ROUGH_DRAWS), _MOST_ROUGH_DRAWS)
        recovery = max(in_all // storms, 1 if purpose == "search" else _fewest_draws(self.model))
        connection = math.ceil(max(_ROUGH_TAIL_DRAWS / self.tail_size, recovery))
        shortcuts = replace(self.draws.shortcuts, gap=_SEARCH_GAP, tolerance=_SEARCH_TOLERANCE)
        return replace(self, draws=Draws(self.draws.seed, purpose, recovery, connection, shortcuts))

    @cached_property
    def for_early_years(self) -> "PreparedStudy":
        """For the years while new trees are young: the same dear draws, with the search's shortcuts."""
        if not self.by_chance:
            return self
        shortcuts = replace(self.draws.shortcuts, gap=_SEARCH_GAP, tolerance=_SEARCH_TOLERANCE)
        return replace(self, draws=replace(self.draws, connection=2, shortcuts=shortcuts))

    @property
    def tail_size(self) -> float:
        """How many storms count as the worst, or 1 if that is fewer."""
        return max(self.study.settings.model.alpha * self.storms.exposure.storm_count, 1)

    @property
    def warnings(self) -> list[str]:
        return [*self.study.warnings, *left_out(self.study, self.roads), *self.storms.warnings]

    @property
    def draw_counts(self) -> DrawCounts | None:
        return (
            DrawCounts(recovery=self.draws.recovery, connection=self.draws.connection)
            if self.by_chance
            else None
        )

    def figures(self, scheme: Ints, outcome: Outcome) -> Figures:
        study, exposure, alpha = self.study, self.storms.exposure, self.study.settings.model.alpha
        at_once, *later = payments_by_year(study, scheme).sum(axis=0).round(6).tolist()
        zones, hours = study.zones, outcome.zone_hours.sum(axis=0) / exposure.storm_count
        return Figures(
            cost=round(scheme_cost(study, scheme), 6),
            cost_at_once=at_once,
            later_costs={year: cost for year, cost in enumerate(later, start=1) if cost},
            expected_loss_per_year=outcome.loss.sum() / exposure.years,
            standard_errors=outcome.standard_errors(alpha),
            zones=[
                ZoneAccess(id=zones.ids[zone], name=zones.names[zone], hours_cut_off=hours[zone])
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
    storms, draws = prepare_storms(runner, study, seed, historical), study.settings.model.draws
    prepared = PreparedStudy(study, storms, prepare_roads(runner, study), Draws(seed))
    if not prepared.by_chance:
        return prepared
    prepared = replace(prepared, draws=Draws(seed, shortcuts=_shortcuts(prepared.model, as_planted(study))))
    recovery, connection = (draws, draws) if draws else _enough_draws(runner, prepared)
    return replace(prepared, draws=replace(prepared.draws, recovery=recovery, connection=connection))


def _shortcuts(model: Model, planted: Ints) -> Shortcuts:
    """Chance brings many more small closures, which move no mean as much as the draws' own error does."""
    hours = model.mean_hours(planted, np.arange(model.exposure.storm_count)).sum(axis=1)
    usual_hours = float((hours**2).sum() / (hours.sum() or 1))
    return Shortcuts(gap=10 * model.settings.equilibrium_gap, polished_from_hours=_MINOR_SHARE * usual_hours)


def _fewest_draws(model: Model) -> float:
    windy = int(np.count_nonzero(model.draw_counts(np.arange(model.exposure.storm_count), 2) > 1))
    return _FEWEST_DRAWS if (_FEWEST_DRAWS - 1) * windy >= _LEAST_REPEATED_STORMS else 2


def _enough_draws(runner: Runner, prepared: PreparedStudy) -> tuple[float, int]:
    """As many of each kind as keep the promised errors, going by a pilot on the roads as planted."""
    pilot, alpha = prepared.on_rough_draws("pilot"), prepared.study.settings.model.alpha
    (outcome,) = evaluate_schemes(runner, "draws", pilot, [as_planted(prepared.study)])
    errors, lost = outcome.standard_errors(alpha), outcome.figures(alpha)["service_days_lost"]
    link_draws = max(int(np.count_nonzero(outcome.loss)), 1) * prepared.roads.links.count

    excess = errors["service_days_lost"] / (SERVICE_LOST_RELATIVE_ERROR * lost) if lost > 0 else 0
    needed = min(_SPARE_RECOVERY * pilot.draws.recovery * excess**2, _MOST_RECOVERY_LINK_DRAWS / link_draws)
    recovery = math.ceil(needed) if needed > pilot.draws.recovery else pilot.draws.recovery

    excess = errors["worst_storms_served_share"] / SERVED_SHARE_ERROR
    least = _LEAST_TAIL_DRAWS / prepared.tail_size
    needed = max(
        _SPARE_CONNECTION * pilot.draws.connection * excess**2,
        least,
        min(10 * least, _FREE_LINK_DRAWS / link_draws),
    )
    return recovery, math.ceil(max(min(needed, _MOST_CONNECTION_LINK_DRAWS / link_draws), recovery))


def prepare_roads(runner: Runner, study: Study, zones: Zones | None = None) -> Roads:
    """`zones`, at nodes with trips, may stand in for the study's own."""
    links, model, zones = links_of(study), study.settings.model, zones or study.zones
    # Only the settings that traffic depends on, so that a change to any other finds it cached.
    solver = ModelSettings(equilibrium_gap=model.equilibrium_gap, equilibrium_method=model.equilibrium_method)
    towns = zones.node, _zone_sizes(study, zones), zones.population, study.facilities.hospital_nodes
    return run_one(runner, "traffic", call(_roads, links, study.demand, solver, *towns))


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


def evaluate_each(runner: Runner, stage: str, wanted: Sequence[tuple[PreparedStudy, Ints]]) -> list[Outcome]:
    """In one batch, for schemes of one study whose shortcuts may differ."""
    if not wanted:
        return []
    model = wanted[0][0].model
    size = max(1, model.links.network.segment_count / _SEGMENTS_OF_A_PLAIN_BLOCK)
    rows = len(model.exposure.share) * model.links.network.segment_count / len(model.roadside.trees)
    work = rows * size * model.draws.recovery
    count = min(1 + int(work / _EXPOSURE_ROWS_PER_BLOCK), _MAX_BLOCKS, model.exposure.storm_count)
    blocks = np.array_split(np.arange(model.exposure.storm_count), count)
    calls = [call(_outcome, prepared.model, scheme, block) for prepared, scheme in wanted for block in blocks]
    parts = runner.run(stage, calls)
    return [joined(parts[first : first + count]) for first in range(0, len(parts), count)]


def left_out(study: Study, roads: Roads) -> list[str]:
    """Warnings of the trips and zones that no figure counts."""
    kinds = {
        "start and end in one zone": roads.traffic.trips_within_zones,
        "cannot be made even on the intact network": roads.traffic.trips_unserved,
    }
    warnings = [f"{trips:,.0f} trips {why}, and are left out." for why, trips in kinds.items() if trips > 0]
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
    zone_node: Ints,
    zone_size: Floats,
    population: Floats,
    hospital_node: Ints,
) -> Roads:
    return Roads(
        links,
        prepare_traffic(links.network, links.carried(demand), settings),
        access_of(links.network, links.node[zone_node], zone_size, population, links.node[hospital_node]),
    )


@step
def _outcome(model: Model, scheme: Ints, storms: Ints) -> Outcome:
    return outcome_of(model, scheme, storms)
