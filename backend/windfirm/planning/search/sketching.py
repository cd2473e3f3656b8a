"""Builds the sketch of a study."""

from collections.abc import Sequence
from itertools import pairwise

import networkx as nx
import numpy as np

from windfirm.arrays import Bools, Floats, Ints
from windfirm.damage.closure import closure_chance, fewest_closing_trees
from windfirm.planning.choices import Choices, picked
from windfirm.planning.model import Model, blocking_by_choice, loss_by_choice
from windfirm.planning.objectives import LOSS, OBJECTIVE_COUNT, RECOVERY, ROBUSTNESS, tail_weights
from windfirm.planning.outcome import Outcome
from windfirm.planning.search.sketch import Sketch, new_tail, tail_mean
from windfirm.study.demand import Demand
from windfirm.study.network import Network
from windfirm.study.settings import ModelSettings
from windfirm.traffic.performance import served_share

_MAX_STORMS = 384
_MAX_TAIL_STORMS = 200
# Works change which storms are the worst, so this many times their number are watched.
_TAIL_POOL_FACTOR = 3.5
_MAX_TOWNS = 64
_ROUTES_PER_TOWN = 5


def sketch_of(model: Model, choices: Choices, network: Network, demand: Demand, baseline: Outcome) -> Sketch:
    settings, links, period = model.settings, model.links, baseline.by_storm.reopened_after_hours
    damaging = np.flatnonzero(period > 0)
    if not len(damaging):
        damaging = np.arange(1)
    storms = spread_sample(damaging[np.argsort(period[damaging], kind="stable")], _MAX_STORMS)
    hours = np.stack([model.mean_hours(scheme, storms).T for scheme in choices.uniform_schemes], axis=1)
    firmest = (choices.allowed * np.arange(len(choices.work))).argmax(axis=1)
    tail_storms, weights = _tail(model, choices, firmest, baseline)
    blocking = blocking_by_choice(model, choices, tail_storms)
    town_nodes, town_trips = _towns(network, demand)
    neighbour_start, neighbours = _adjacency(links.network)
    # Routes that are short, and routes that the firmest trees would keep open.
    exposed = closure_chance(picked(blocking, firmest), settings).mean(axis=1)
    routes = _routes(
        network, town_nodes, town_trips, [network.length_km, network.length_km * (0.05 + exposed)]
    )

    is_mean_over_period = settings.recovery_objective == "recovery_efficiency"
    loss = loss_by_choice(model, choices)
    lost = (hours[:, 0] * (1 - frozen_order(storms, links.of_segment, [baseline], settings))).sum(axis=0)
    shortfall = (lost / np.maximum(hours[:, 0].sum(axis=0), 1e-9) if is_mean_over_period else lost).sum()
    sketch = Sketch(
        allowed=choices.allowed,
        cost=choices.cost,
        loss=loss,
        trees=choices.trees,
        planting=choices.planting,
        max_species_share=float(choices.max_species_share),
        free_segments=np.flatnonzero(choices.allowed.sum(axis=1) > 1),
        storms=storms,
        storm_weight=len(damaging) / len(storms) / model.exposure.storm_count,
        hours=np.ascontiguousarray(hours, dtype=np.float32),
        is_mean_over_period=is_mean_over_period,
        tail_load=(blocking if settings.closure == "chance" else closure_chance(blocking, settings)).astype(
            np.float32
        ),
        tail_limit=np.full((links.network.segment_count, len(tail_storms)), 0.5),
        tail_weights=weights,
        link=links.of_segment,
        link_ends=np.column_stack([links.network.from_node, links.network.to_node]),
        neighbour_start=neighbour_start.astype(np.uint32),
        neighbours=neighbours.astype(np.uint32),
        flow_share=model.traffic.segment_flow / model.traffic.total_trips,
        town_nodes=links.node[town_nodes].astype(np.uint32),
        town_trips=town_trips,
        route_start=np.cumsum([0, *map(len, routes)]),
        route_segments=np.array([segment for route in routes for segment in route], dtype=np.int64),
        baseline=np.zeros(OBJECTIVE_COUNT),
        room=np.zeros(OBJECTIVE_COUNT),
    )
    sketch = redrawn(sketch, settings, np.random.default_rng(model.draws.seed))
    robustness, most_robustness = (_robustness(sketch, picks) for picks in (np.zeros_like(firmest), firmest))
    columns = [LOSS, ROBUSTNESS, RECOVERY]
    sketch.baseline[columns] = loss[:, 0].sum(), -robustness, shortfall
    sketch.room[columns] = np.maximum([loss[:, 0].sum(), most_robustness - robustness, shortfall], 1e-3)
    return sketch


def redrawn(sketch: Sketch, settings: ModelSettings, random: np.random.Generator) -> Sketch:
    """The sketch on other draws of chance, if closure is by chance.

    The mean at which a Poisson count first reaches k has the gamma distribution of shape k.
    """
    if settings.closure == "expected":
        return sketch
    limit = random.gamma(fewest_closing_trees(settings), size=sketch.tail_limit.shape)
    sketch = sketch._replace(tail_limit=limit, baseline=sketch.baseline.copy())
    sketch.baseline[ROBUSTNESS] = -_robustness(sketch, np.zeros(len(sketch.link), dtype=np.int64))
    return sketch


def tail_closures(sketch: Sketch, picks: Ints) -> Bools:
    """[storm that may be among the worst, link]"""
    load = np.zeros_like(sketch.tail_limit)
    np.add.at(load, sketch.link, picked(sketch.tail_load, picks).astype(np.float64))
    return np.ascontiguousarray((load > sketch.tail_limit).T)


def frozen_order(storms: Ints, link: Ints, outcomes: Sequence[Outcome], settings: ModelSettings) -> Floats:
    """[segment, storm]: the service kept while its link is repaired, in the last outcome that closes it."""
    during = np.full((link.max() + 1, len(storms)), np.nan)
    for outcome in outcomes:
        for_people = settings.recovery_objective == "person_hours_cut_off"
        kept = 1 - outcome.cut_off_during if for_people else outcome.performance_during
        column = np.full(len(outcome.draws), -1)
        column[storms] = np.arange(len(storms))
        column = column[outcome.storm_of_draw[outcome.draw_of_repair]]
        cells = (outcome.repaired_link * len(storms) + column)[column >= 0]
        total, count = (np.bincount(cells, each, during.size) for each in (kept[column >= 0], None))
        during.ravel()[count > 0] = total[count > 0] / count[count > 0]
    if settings.closure == "chance":
        # A link that happened to stay open is taken to matter as it did in the storms of like severity.
        for row in during:
            if len(known := np.flatnonzero(~np.isnan(row))):
                row[:] = np.interp(np.arange(len(row)), known, row[known])
    return np.nan_to_num(during, nan=1.0)[link]


def spread_sample(items: Ints, count: int) -> Ints:
    """At most `count` items, evenly spaced."""
    count = min(count, len(items))
    return items[((np.arange(count) + 0.5) * len(items) / count).astype(np.int64)]


def _tail(model: Model, choices: Choices, firmest: Ints, baseline: Outcome) -> tuple[Ints, Floats]:
    """The storms that are among the worst as planted or with the firmest trees, and the weights of CVaR."""
    tail_size = model.settings.alpha * model.exposure.storm_count
    worst_first = np.lexsort((-baseline.loss, baseline.by_storm.robustness))
    watched = worst_first[: int(np.ceil(2 * _TAIL_POOL_FACTOR * tail_size))]
    closed = model.repair_hours(choices.scheme(firmest), watched) > 0
    rank_when_firm = np.argsort(np.argsort(served_share(model.traffic, closed), kind="stable"))
    by_rank = np.argsort(np.minimum(np.arange(len(watched)), rank_when_firm), kind="stable")
    pool = watched[by_rank[: int(np.ceil(_TAIL_POOL_FACTOR * tail_size))]]
    draws = max(_MAX_TAIL_STORMS // len(pool), 1) if model.settings.closure == "chance" else 1
    storms = np.repeat(spread_sample(pool, _MAX_TAIL_STORMS), draws)
    weights = tail_weights(len(storms), tail_size / len(pool))
    return storms, weights[weights > 0]


def _robustness(sketch: Sketch, picks: Ints) -> float:
    return tail_mean(sketch, new_tail(sketch, picks), np.inf)


def _towns(network: Network, demand: Demand) -> tuple[Ints, Floats]:
    """The nodes with the most trips, and the trips between them."""
    trips = np.where(demand.origin_node == demand.destination_node, 0, demand.trips)
    ends = np.append(demand.origin_node, demand.destination_node)
    at_node = np.bincount(ends, np.tile(trips, 2), network.node_count)
    nodes = np.argsort(-at_node, kind="stable")[: min(_MAX_TOWNS, np.count_nonzero(at_node))]
    town = np.full(network.node_count, len(nodes))
    town[nodes] = np.arange(len(nodes))
    between = np.zeros((len(nodes) + 1, len(nodes) + 1))
    np.add.at(between, (town[demand.origin_node], town[demand.destination_node]), trips)
    between = between[:-1, :-1]
    return nodes, (between + between.T) / (between.sum() or 1)


def _adjacency(network: Network) -> tuple[Ints, Ints]:
    here = np.append(network.from_node, network.to_node)
    ways = np.column_stack(
        [np.append(network.to_node, network.from_node), np.tile(np.arange(network.segment_count), 2)]
    )
    order = np.argsort(here, kind="stable")
    return np.searchsorted(here[order], np.arange(network.node_count + 1)), ways[order]


def _routes(network: Network, towns: Ints, trips: Floats, weightings: list[Floats]) -> list[tuple[int, ...]]:
    """Shortest routes, as segments in order, from each town to its nearest towns and its main partners."""
    routes: dict[tuple[int, ...], None] = {}
    for weights in weightings:
        graph = nx.Graph()
        graph.add_nodes_from(range(network.node_count))
        for segment in np.argsort(
            -weights, kind="stable"
        ).tolist():  # of parallel segments, the shortest stays
            ends = int(network.from_node[segment]), int(network.to_node[segment])
            graph.add_edge(*ends, weight=weights[segment], segment=segment)
        for town, node in enumerate(towns.tolist()):
            distance, paths = nx.single_source_dijkstra(graph, node)
            reached = [
                other
                for other in towns[np.argsort(-trips[town], kind="stable")].tolist()
                if other in paths and other != node
            ]
            for other in reached[:_ROUTES_PER_TOWN] + sorted(reached, key=distance.get)[:_ROUTES_PER_TOWN]:
                route = tuple(graph.edges[ends]["segment"] for ends in pairwise(paths[other]))
                routes[min(route, route[::-1])] = None
    return list(routes)
