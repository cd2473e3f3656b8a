"""What a study holds, and what is doubtful about it."""

from windfirm.errors import InputError, Problem
from windfirm.network.links import links_of
from windfirm.schemas.check import StudyCheck
from windfirm.schemas.files import GivenCatalogue
from windfirm.study.demand import HOSPITAL
from windfirm.study.network import piece_of_node
from windfirm.study.plausibility import plausibility_warnings, trips_left_out
from windfirm.study.study import Study


def check_study(study: Study) -> StudyCheck:
    """Raises `InputError` if no trip at all can be made."""
    network, demand = study.network, study.demand
    total = float(demand.trips.sum())
    within, unserved = trips_left_out(study)
    if total - within - unserved <= total * 1e-12:
        remedy = "Give trips between zones on connected roads, and check the direction of one-way roads"
        raise InputError(Problem("demand", "no trip joins two different nodes that roads connect", remedy))
    left_out = {"start and end within one zone": within, "have no route on the intact network": unserved}
    return StudyCheck(
        name=study.settings.name,
        segments=network.segment_count,
        links=links_of(study).count,
        nodes=network.node_count,
        length_km=float(network.length_km.sum()),
        zones=len(study.zones.ids) or len({*demand.origin_node.tolist(), *demand.destination_node.tolist()}),
        components=len(set(piece_of_node(network)[network.from_node].tolist())),
        species=len(study.species.ids),
        trees=float(study.trees.sum()),
        measures=len(study.measures),
        hospitals=study.facilities.kinds.count(HOSPITAL),
        trips=total - within - unserved,
        trips_within_zones=within,
        trips_unserved=unserved,
        tracks=len(study.tracks),
        exposure_storms=study.exposure.storm_count if study.exposure else 0,
        catalogue=GivenCatalogue.of(study.catalogue),
        assumptions=[source for source in study.settings.sources if source.status != "real"],
        warnings=[
            *study.warnings,
            *plausibility_warnings(study),
            *(
                f"{trips:,.0f} trips ({trips / total:.1%}) {why}, and are left out."
                for why, trips in left_out.items()
                if trips
            ),
        ],
    )
