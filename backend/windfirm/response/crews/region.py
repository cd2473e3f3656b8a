"""A study's roads, towns and crews' ways of working, ready for any storm."""

import math
from dataclasses import dataclass

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.network.links import occupied_nodes
from windfirm.planning.model import Roads
from windfirm.recovery.access import Access, hours_cut_off
from windfirm.response.crews.dispatch import Job
from windfirm.response.crews.needs import Needs, needs_of
from windfirm.response.crews.roads import CrewRoads, crew_roads
from windfirm.response.crews.search import Clearance
from windfirm.response.crews.shifts import Shifts
from windfirm.steps.calls import Runner, call, run_one, step
from windfirm.study.demand import Demand, Zones
from windfirm.study.depots import Depots
from windfirm.study.network import Network
from windfirm.study.study import Study


@dataclass(frozen=True, eq=False)
class Ground:
    roads: CrewRoads
    needs: Needs
    access: Access
    town_junction: Ints
    hospital_junction: Ints


@step
def ground_of(
    network: Network, roads: Roads, demand: Demand, occupied: Ints, towns: Ints, hospitals: Ints, speed: float
) -> Ground:
    """`occupied`, `towns` and `hospitals` are nodes of the study."""
    links, traffic, access = roads.links, roads.traffic, roads.access
    ways = crew_roads(network, links.of_segment, links.network.segment_count, occupied, speed)
    needs = needs_of(ways, towns, access.people, demand, traffic.segment_flow, traffic.intact_hours)
    return Ground(ways, needs, access, ways.junction[towns], ways.junction[hospitals])


@dataclass(frozen=True, eq=False)
class Region:
    ground: Ground
    shifts: Shifts
    setup_hours: float
    both_ends_from_hours: float
    hospitals_first: bool
    travels: bool

    def clearance(self, hours: Floats, start: Ints) -> Clearance:
        """For the hours of repair of each link, and the junction of each crew."""
        ground, goals = self.ground, self.ground.hospital_junction
        if not len(goals):  # the towns of the main piece
            goals = ground.town_junction[hours_cut_off(ground.access, hours[None])[0] == 0]
        both_ends = float(self.both_ends_from_hours) if self.travels else math.inf
        job = Job(np.ascontiguousarray(hours), start, goals, float(self.setup_hours), both_ends, self.travels)
        return Clearance(ground.roads.arcs, ground.needs, job, self.shifts, self.hospitals_first)


def region_of(
    runner: Runner, study: Study, roads: Roads, towns: Zones, depots: Depots, elapsed_hours: float = 0
) -> Region:
    """Without depots, crews neither travel nor rest."""
    model, settings = study.settings.model, study.settings.response
    nodes = occupied_nodes(study), towns.node, study.facilities.hospital_nodes
    grounding = call(ground_of, study.network, roads, study.demand, *nodes, settings.speed_share)
    return Region(
        ground=run_one(runner, "traffic", grounding),
        shifts=Shifts(settings.shift_hours, settings.rest_hours * bool(depots.ids), elapsed_hours),
        setup_hours=model.repair_setup_hours,
        both_ends_from_hours=settings.both_ends_from_hours,
        hospitals_first=model.recovery_objective == "person_hours_cut_off",
        travels=bool(depots.ids),
    )
