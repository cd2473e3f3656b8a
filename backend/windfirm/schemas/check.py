"""What a study holds, and what is doubtful about it."""

from pydantic import Field

from windfirm.errors import InputError, Problem
from windfirm.schemas.base import Document
from windfirm.study.settings import Source
from windfirm.study.study import Study


class StudyCheck(Document):
    name: str
    segments: int
    nodes: int
    length_km: float
    zones: int = Field(description="Rows of the zones table; without one, the nodes that trips use.")
    components: int = Field(description="Pieces of the network that no road joins.")
    species: int
    trees: float
    trips: float = Field(description="Without the two kinds below, which are left out.")
    trips_within_zones: float
    trips_unserved: float = Field(description="Trips that even the intact network cannot serve.")
    tracks: int
    exposure_storms: int
    assumptions: list[Source] = Field(description="The study's sources that are assumed or modelled.")
    warnings: list[str]


def check_study(study: Study) -> StudyCheck:
    """Raises `InputError` if no trip at all can be made."""
    # These bring in SciPy, which a module of documents must not load.
    from windfirm.study.network import piece_of_node
    from windfirm.study.plausibility import plausibility_warnings, trips_left_out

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
        nodes=network.node_count,
        length_km=float(network.length_km.sum()),
        zones=len(study.zones.ids) or len({*demand.origin_node.tolist(), *demand.destination_node.tolist()}),
        components=len(set(piece_of_node(network)[network.from_node].tolist())),
        species=len(study.species.ids),
        trees=float(study.trees.sum()),
        trips=total - within - unserved,
        trips_within_zones=within,
        trips_unserved=unserved,
        tracks=len(study.tracks),
        exposure_storms=study.exposure.storm_count if study.exposure else 0,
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
