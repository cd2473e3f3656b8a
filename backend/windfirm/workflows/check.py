"""What a study holds, and what is doubtful about it."""

import numpy as np

from windfirm.errors import InputError, Problem
from windfirm.io.study_files.species import bundled_species
from windfirm.network.links import links_of
from windfirm.schemas.check import StudyCheck
from windfirm.schemas.files import GivenCatalogue
from windfirm.study.demand import HOSPITAL
from windfirm.study.limits import require_pairs_within_limit, require_zones_within_limits
from windfirm.study.network import piece_of_node
from windfirm.study.plausibility import plausibility_warnings, trips_left_out
from windfirm.study.study import Study


def check_study(study: Study) -> StudyCheck:
    """Raises `InputError` if no trip at all can be made, or the zones are past their limits."""
    network, demand = study.network, study.demand
    ends = demand.end_nodes
    require_zones_within_limits(len(study.zones.ids), len(np.union1d(ends, study.zones.node)))
    require_pairs_within_limit(demand.pair_count)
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
        zones=len(study.zones.ids) or len(ends),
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
        reading_notes=list(study.reading_notes),
        warnings=[
            *study.warnings,
            *plausibility_warnings(study),
            *_curves_of_another_wind(study),
            *(
                f"{trips:,.0f} trips ({trips / total:.1%}) {why}, and are left out."
                for why, trips in left_out.items()
                if trips
            ),
        ],
    )


def _curves_of_another_wind(study: Study) -> list[str]:
    """Each format's bundled curves were fitted to its own wind, and the two winds differ by a third."""
    local_wind = study.settings.hazard.local_wind
    other = bundled_species(1 if local_wind else 2)
    curves = dict(zip(other.ids, other.blowdown, strict=True))
    pairs = zip(study.species.ids, study.species.blowdown, strict=True)
    if study.exposure or not any(np.array_equal(curve, curves.get(name, ())) for name, curve in pairs):
        return []
    if local_wind:
        return [
            "Species have format 1's bundled curves, which understate the damage under local_wind. "
            "Take those of `windfirm example`, or make a format 2 study with `windfirm upgrade`."
        ]
    return [
        "Species have format 2's bundled curves, which overstate the damage without local_wind. "
        "Set local_wind = true, or take those of `windfirm example --format 1`."
    ]
