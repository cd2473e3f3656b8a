"""Timetables for crews that travel, judged with NetworkX alone: can one be driven, and what is the best?"""

from dataclasses import replace
from functools import cache
from itertools import pairwise

import networkx as nx
import numpy as np

from tests.support.cases import RING
from tests.support.networks import invented
from windfirm.io.study_folder import read_study
from windfirm.schemas.response import Blockage, RespondRequest
from windfirm.steps.direct import DirectRunner
from windfirm.study.demand import Facilities, Zones
from windfirm.study.depots import Depots
from windfirm.study.response_settings import ResponseSettings
from windfirm.traffic.model import prepare_traffic
from windfirm.traffic.performance import performance
from windfirm.workflows.registry import run_request

SLACK = 1e-6


def road_graph(study, for_crews=True):
    """An edge for each way along a segment, keyed by its id. Crews may go back out of a dead end."""
    network, graph = study.network, nx.MultiDiGraph()
    for at, segment in enumerate(network.segment_ids):
        ends = network.node_ids[network.from_node[at]], network.node_ids[network.to_node[at]]
        hours = network.length_km[at] / network.speed_kmh[at] / study.settings.response.speed_share
        for tail, head in [ends, ends[::-1]][: 2 - network.oneway[at]]:
            graph.add_edge(tail, head, segment, hours=hours)
    piece = {node: at for at, nodes in enumerate(nx.strongly_connected_components(graph)) for node in nodes}
    for tail, head, segment, hours in list(graph.edges(keys=True, data="hours")):
        if for_crews and piece[tail] != piece[head]:
            graph.add_edge(head, tail, segment, hours=hours)
    return graph


def assert_can_be_driven(study, response, hours_needed=None, elapsed_hours=0):
    """Follows each crew. `hours_needed` is by the segment that heads a repair; by default, from its trees."""
    graph, travel, model = road_graph(study), response.travel, study.settings.model

    def worked(hour):
        periods, into = divmod(hour + elapsed_hours, travel.shift_hours + travel.rest_hours)
        return periods * travel.shift_hours + min(into, travel.shift_hours)

    opens = dict.fromkeys(travel.out_of_reach, np.inf) | {
        row.segment: row.end_hour for row in response.repairs
    }
    assert opens.keys() == set(response.closed)
    repairs = [row for row in response.repairs if not row.reopens_with]
    link_of = {row.segment: row.reopens_with or row.segment for row in response.repairs}
    for start in travel.starts:
        here, free = start.node, 0.0
        for repair in (row for row in repairs if row.crew == start.crew):
            assert repair.depot == start.depot
            assert free - SLACK <= repair.leave_hour <= repair.start_hour + SLACK
            assert repair.start_hour < repair.end_hour == opens[repair.segment]

            def hours_if_open(tail, head, edges, by=repair.start_hour + SLACK):
                return min(
                    (edge["hours"] for name, edge in edges.items() if opens.get(name, 0) <= by), default=None
                )

            assert (
                nx.dijkstra_path_length(graph, here, repair.from_node, hours_if_open)
                <= repair.travel_hours + SLACK
            )
            now, driven = worked(free), 0.0
            for segment in repair.route:
                (edge,) = {
                    (head, hours)
                    for _, head, name, hours in graph.out_edges(here, keys=True, data="hours")
                    if name == segment
                }
                assert opens.get(segment, 0) < np.inf
                here, now, driven = (
                    edge[0],
                    max(now, worked(opens.get(segment, 0))) + edge[1],
                    driven + edge[1],
                )
            assert here == repair.from_node
            assert abs(driven - repair.travel_hours) < SLACK
            assert now <= worked(repair.start_hour) + SLACK
            assert any(link_of.get(name) == repair.segment for *_, name in graph.out_edges(here, keys=True))
            free = repair.end_hour
    on_link = {}
    for repair in repairs:
        on_link.setdefault(repair.segment, []).append(repair)
    for segment, rows in on_link.items():
        by_trees = model.repair_setup_hours + model.repair_hours_per_tree * sum(
            row.blocking_trees for row in rows
        )
        needed = (hours_needed[segment] if hours_needed else by_trees) + model.repair_setup_hours * (
            len(rows) - 1
        )
        assert sum(worked(row.end_hour) - worked(row.start_hour) for row in rows) >= needed - SLACK
        assert len(rows) == 1 or [(row.from_node, row.meets_crew) for row in rows] == [
            (row.to_node, row.crew) for row in rows[::-1]
        ]


def invented_case(seed, segments=9, closed=4, crews=2, oneway_share=0.0, **settings):
    """A study with towns, a hospital and depots, and the hours of its blocked segments."""
    random, ring = np.random.default_rng([seed, 1]), _ring()
    network, demand = invented(seed, segments, zones=max(4, segments // 5), oneway_share=oneway_share)
    towns, homes = np.unique(demand.origin_node), random.choice(network.node_count, crews)

    def places(node):
        return tuple(f"P{at}" for at in range(len(node))), network.node_lon[node], network.node_lat[node]

    (ids, *where), (depot_ids, *depot_places) = places(towns), places(homes)
    study = replace(
        ring,
        settings=ring.settings.model_copy(update={"response": ResponseSettings(**settings)}),
        network=network,
        demand=demand,
        trees=np.full((segments, len(ring.species.ids)), 100.0),
        exposure=None,
        zones=Zones(ids, ids, ids, *where, random.lognormal(8, 1, len(towns)).round(), towns),
        facilities=Facilities(("H",), ("H",), ("hospital",), *places(towns[:1])[1:], towns[:1]),
        depots=Depots(depot_ids, depot_ids, *depot_places, np.ones(crews, dtype=np.int64), homes),
    )
    chosen = random.choice(segments, closed, replace=False)
    return study, {network.segment_ids[at]: 0.5 + random.lognormal(0.5, 0.9) for at in chosen}


def respond_to(study, hours, **options):
    blocked = [Blockage(segment=segment, hours=each) for segment, each in hours.items()]
    return run_request(DirectRunner(threads=1), study, RespondRequest(blocked=blocked, **options))


def least_by_enumeration(study, hours):
    """The least person-hours cut off and the least service-days lost, over every timetable."""
    network, settings = study.network, study.settings.response
    traffic, for_traffic = (
        prepare_traffic(network, study.demand, study.settings.model),
        road_graph(study, False),
    )
    hospital = network.node_ids[study.facilities.node[0]]

    @cache
    def losses_an_hour(closed):
        roads = nx.subgraph_view(for_traffic, filter_edge=lambda tail, head, name: name not in closed)
        cut_off = nx.ancestors(for_traffic, hospital) - nx.ancestors(roads, hospital)
        people = sum(
            count
            for node, count in zip(study.zones.node, study.zones.population, strict=True)
            if network.node_ids[node] in cut_off
        )
        state = np.isin(network.segment_ids, list(closed))[None]
        return np.array([people, (1 - performance(traffic, state)[0]) / 24])

    def clock(worked):
        return worked + settings.rest_hours * max(np.ceil(worked / settings.shift_hours) - 1, 0)

    def losses(opens):
        return sum(
            losses_an_hour(frozenset(name for name in opens if opens[name] > since))
            * (clock(until) - clock(since))
            for since, until in pairwise(sorted({0, *opens.values()}))
        )

    return np.min([losses(opens) for opens in _every_timetable(study, hours)], axis=0)


def _every_timetable(study, hours):
    """Each segment's hour of reopening, for every list of who starts what from which end, by time."""
    graph, setup = road_graph(study), study.settings.model.repair_setup_hours
    edges = list(graph.edges(keys=True, data="hours"))
    entries = [edge for edge in edges if edge[2] in hours]

    def arrivals(place, hour, passable):
        reached, changed = {place: hour}, True
        while changed:
            changed = False
            for tail, head, name, drive in edges:
                then = (
                    max(reached.get(tail, np.inf), passable.get((name, tail), np.inf if name in hours else 0))
                    + drive
                )
                if then < reached.get(head, np.inf):
                    reached[head], changed = then, True
        return reached

    def extend(crews, begun, opens, passable, latest):
        if len(opens) == len(hours):
            yield opens
        for crew, (place, free) in enumerate(crews):
            reached = arrivals(place, free, passable)
            for tail, head, name, drive in entries:
                start, moved = reached.get(tail, np.inf), list(crews)
                if not latest <= start < np.inf:
                    continue
                if name not in opens:
                    end = start + hours[name]
                    back, sent = end + drive, begun | {name: (crew, head)}
                elif name in begun and begun[name][1] == tail and begun[name][0] != crew:
                    if (
                        hours[name] < study.settings.response.both_ends_from_hours
                        or start + setup >= opens[name]
                    ):
                        continue
                    end = back = (opens[name] + start + setup) / 2
                    moved[begun[name][0]] = tail, end + drive
                    sent = {other: each for other, each in begun.items() if other != name}
                else:
                    continue
                moved[crew] = head, end + drive
                ways = passable | {(name, tail): end, (name, head): back}
                yield from extend(moved, sent, opens | {name: end}, ways, start)

    homes = study.depots.node.repeat(study.depots.crews)
    return extend([(study.network.node_ids[node], 0.0) for node in homes], {}, {}, {}, 0.0)


@cache
def _ring():
    return read_study(RING)
