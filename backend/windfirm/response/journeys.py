"""Turning a plan for crews that travel into the parts of its document."""

import re
from itertools import groupby
from typing import Any

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.recovery.repairs import Timetable
from windfirm.response.crews.plan import CrewPlan, Recovery
from windfirm.response.crews.region import Region
from windfirm.schemas.response import CrewStart, Travel
from windfirm.study.depots import Depots
from windfirm.study.network import Network
from windfirm.study.response_settings import ResponseSettings

_STRETCH_NUMBER = re.compile(r" \(\d+\)$")  # `new` counts the segments of one road


def timetable_of(plan: CrewPlan) -> Timetable:
    link, recovery = plan.arc // 2, plan.recovery
    return Timetable(
        link,
        plan.crew,
        plan.start_hour,
        recovery.opens_at[link],
        recovery.curve_hour,
        recovery.curve_performance,
    )


def figures_of(recovery: Recovery) -> dict[str, float]:
    first, period, lost = recovery.curve_performance[0], recovery.curve_hour[-1], recovery.service_hours_lost
    return {
        "robustness": first,
        "served_share": min(2 * first, 1),
        "recovery_efficiency": 1 - lost / (period or 1),
        "service_days_lost": lost / 24,
        "reopened_after_hours": period,
    }


def journeys_of(
    network: Network, region: Region, depots: Depots, plan: CrewPlan, trees: Floats
) -> list[dict[str, Any]]:
    """For each move, its fields of a `Repair`. `trees` are each link's blocking ones."""
    roads, home = region.ground.roads, np.repeat(depots.ids, depots.crews).tolist()
    node, crew_on = (
        roads.node[roads.arcs.tail],
        dict(zip(plan.arc.tolist(), (plan.crew + 1).tolist(), strict=True)),
    )
    along = {
        arc: roads.segments_along(arc).tolist() for arc in {arc for route in plan.route for arc in route}
    }
    first_moves = set(np.unique(plan.crew, return_index=True)[1].tolist())
    labels = [
        ref or _STRETCH_NUMBER.sub("", name) or own
        for ref, name, own in zip(network.ref, network.segment_names, network.segment_ids, strict=True)
    ]

    def via(move: int) -> list[str]:
        driven = (at for arc in plan.route[move][move not in first_moves :] for at in along[arc])
        return [label for label, _ in groupby(labels[at] for at in driven)]

    return [
        {
            "blocking_trees": float(trees[arc // 2] * plan.work_share[move]),
            "depot": home[plan.crew[move]],
            "leave_hour": float(plan.leave_hour[move]),
            "travel_hours": float(plan.travel_hours[move]),
            "route": [network.segment_ids[at] for each in plan.route[move] for at in along[each]],
            "via": via(move),
            "from_node": network.node_ids[node[arc]],
            "from_lon": float(network.node_lon[node[arc]]),
            "from_lat": float(network.node_lat[node[arc]]),
            "to_node": network.node_ids[node[arc ^ 1]],
            "meets_crew": crew_on.get(arc ^ 1),
        }
        for move, arc in enumerate(plan.arc.tolist())
    ]


def travel_of(
    network: Network, region: Region, settings: ResponseSettings, depots: Depots, start: Ints, plan: CrewPlan
) -> Travel:
    roads, home = region.ground.roads, np.repeat(depots.ids, depots.crews).tolist()
    return Travel(
        order="hospitals" if region.hospitals_first else "trips",
        shift_hours=settings.shift_hours,
        rest_hours=settings.rest_hours,
        starts=[
            CrewStart(
                crew=crew + 1,
                depot=home[crew],
                node=network.node_ids[node],
                lon=network.node_lon[node],
                lat=network.node_lat[node],
            )
            for crew, node in enumerate(roads.node[start])
        ],
        driving_hours=plan.travel_hours.sum(),
        out_of_reach=[
            network.segment_ids[at] for link in plan.out_of_reach for at in roads.segments_along(2 * link)
        ],
        nearest_first_person_hours=plan.nearest_first
        and plan.nearest_first.rejoined @ region.ground.access.people,
        nearest_first_service_days=plan.nearest_first and plan.nearest_first.service_hours_lost / 24,
    )
