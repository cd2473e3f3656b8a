"""The steps from a road file to a study."""

from dataclasses import dataclass, replace
from math import inf
from pathlib import Path

from windfirm.errors import InputError, Problem
from windfirm.hazard.land import land_within
from windfirm.io.flora import road_trees
from windfirm.io.notes import notes_taken
from windfirm.io.rasters import NEEDS_LOCAL_WIND, read_terrain
from windfirm.io.roads.lines import Lines, lines_of_file
from windfirm.io.roads.road_file import RoadFile, column_mapping
from windfirm.io.roads.traffic import PEAK_HOURS_A_DAY
from windfirm.io.study_files.species import SPECIES_COLUMNS, species_of
from windfirm.io.table import read_table
from windfirm.io.towns import towns_within
from windfirm.network.build import Junctions, build_network
from windfirm.network.gaps import gap_reach_m, join_gaps
from windfirm.network.graph import pieces
from windfirm.network.islands import LandMasses, with_strays_marked
from windfirm.network.naming import named_by_towns
from windfirm.network.road import Dropped, Road, total_km
from windfirm.network.stretches import STRETCH_KM, cut_into_stretches, stretch_km_within
from windfirm.network.zoning import town_bounds
from windfirm.schemas.new_study import CapacityPeriod, NetworkReport, NewStudyCheck, NewStudyOptions, Tally
from windfirm.study.edits import with_surveyed_heights
from windfirm.study.geometry import MetreGrid
from windfirm.study.network import Network
from windfirm.study.settings import EconomicsSettings, ModelSettings, Settings
from windfirm.study.species import Species
from windfirm.study.study import Study
from windfirm.workflows.check import check_study
from windfirm.workflows.new import sources
from windfirm.workflows.new.costs import local_economics, place_of_roads, settle_costs, with_local_prices
from windfirm.workflows.new.depots import place_depots
from windfirm.workflows.new.draft import Draft, GivenFiles
from windfirm.workflows.new.inventory import count_inventory, report_of, survey
from windfirm.workflows.new.measures import settle_measures
from windfirm.workflows.new.places import place_facilities, place_zones, settle_demand, simplify_draft
from windfirm.workflows.new.species import adopt_own_species, main_species, without_idle_species
from windfirm.workflows.new.storms import settle_storms
from windfirm.workflows.new.trees import (
    settle_repair,
    settle_trees,
    shift_of,
    trees_of_stretches,
)

_SPACING_M = ModelSettings().tree_spacing_m


@dataclass(frozen=True, eq=False)
class NewStudy:
    study: Study
    check: NewStudyCheck
    offered: Species  # those that the planner may name, of which the study may keep fewer
    plane: MetreGrid  # on which the roads below lie
    pieces: list[list[Road]]  # of the study's network, the longest first
    dropped: list[Dropped]
    joins: list[Road]  # across the gaps where roads stopped short


def study_of_roads(road_file: RoadFile, files: GivenFiles, options: NewStudyOptions) -> NewStudy:
    _check_choices(files)
    base = Settings.model_validate({"format": options.format})
    own_table = read_table(files.species, SPECIES_COLUMNS) if files.species else None
    species = road_trees(base.format) if own_table is None else species_of(own_table, base.format > 1)
    mapping = column_mapping(road_file.layer, options.columns, base.format)
    lines = lines_of_file(road_file, mapping, options, species, _SPACING_M)
    # An exposure table names roads by the file's ids, so they must stay as the file has them.
    may_reshape = files.exposure is None or "id" not in mapping
    roads, dropped = build_network(lines.roads, _junctions(road_file, lines), options.snap_m, may_reshape)
    draft = Draft(roads, lines.plane, lines.dropped + dropped, lines.warnings)
    draft.sources += sources.of_roads(road_file.layer.name, road_file, lines, options.snap_m)

    bounds = town_bounds(roads, lines.plane)
    draft.land = LandMasses(land_within(bounds), lines.plane) if base.format > 1 else None
    may_join = may_reshape and _junctions(road_file, lines) == "unknown"
    joins = (
        _join_gaps(draft, lines, options.snap_m)
        if may_join and "snap_m" not in options.model_fields_set
        else []
    )
    draft.roads = with_strays_marked(draft.roads, draft.land)
    towns = towns_within(bounds)
    place = place_of_roads(draft, towns)
    costs = settle_costs(draft, place, species if files.species else None, options)
    if own_table is not None:
        adopt_own_species(draft, own_table, costs.currency)
    species = with_local_prices(species, costs)
    place_zones(draft, road_file, files, towns, options, may_cut=may_reshape and not lines.has_nodes)
    inventory = files.trees and count_inventory(draft, files.trees, species, road_file.layer.crs, options)
    built = draft.roads
    simplified = may_reshape and 0 < options.segment_limit < len(built)
    if simplified:
        simplify_draft(draft, options.segment_limit)

    network = draft.network()
    counted = bool(lines.has_tree_counts or files.trees)
    main = main_species(draft, species, bool(files.species), place, options)
    trees = settle_trees(draft, network, species, main, _SPACING_M, counted, simplified)
    stretches = cut_into_stretches(network, _stretch_km(draft, network, files, options))
    cut = named_by_towns(
        stretches.network, towns, lines.plane, stretches.segment if base.format > 1 else None
    )
    surveyed = None
    if inventory and base.format > 1:
        surveyed = survey(draft, inventory.inventory, stretches, species, main, "setback_m" in mapping)
        cut = replace(cut, setback_m=surveyed.setback_m)
    if base.format > 1:
        trees = trees_of_stretches(trees, stretches, surveyed.stands if surveyed else None, _SPACING_M)
    demand, demand_settings = settle_demand(draft, network, cut)
    storms = settle_storms(draft, cut, files, base.hazard, options.years, {road.id for road in lines.roads})
    facilities = place_facilities(draft, files.facilities, cut, shift_of(options))
    depots = place_depots(draft, files.depots, cut, shift_of(options))
    measures = settle_measures(draft, files.measures, species, base.format, costs)
    settings = Settings(
        format=base.format,
        name=(options.name or "").strip() or _name_of(road_file, files.roads),
        currency=costs.currency,
        economics=_for_trips_of(lines.capacity_period, local_economics(costs)),
        model=settle_repair(draft, network, base.model),
        demand=demand_settings,
        hazard=storms.settings,
        sources=tuple(draft.sources),
    )
    terrain, notes = read_terrain(files.elevation, files.land_cover, *network.vertices.T)
    draft.warnings += notes + [NEEDS_LOCAL_WIND] * bool(
        terrain.cells_per_degree and not settings.hazard.local_wind
    )
    study = Study(
        settings,
        cut,
        species,
        trees,
        draft.zones,
        demand,
        storms.tracks,
        storms.exposure,
        tuple(draft.warnings),
        catalogue=storms.catalogue,
        terrain=terrain,
        measures=measures,
        facilities=facilities,
        reading_notes=notes_taken(),
        depots=depots,
    )
    study = with_surveyed_heights(study, surveyed.stands.height_m if surveyed else None)
    study = study if files.species else without_idle_species(study)
    found = pieces(built)
    report = NetworkReport(
        features=len(road_file.layer),
        columns=mapping,
        built=_tally(built),
        pieces=len(found),
        largest_piece_share=total_km(found[0]) / total_km(built),
        simplified=simplified,
        dropped=_tallies(draft.dropped),
        joined=_tally(joins),
    )
    check = NewStudyCheck(
        **dict(check_study(study)),
        network=report,
        storms=storms.record,
        costs=costs,
        main_species=species.ids[main],
        inventory=report_of(inventory, surveyed, species, main) if inventory else None,
    )
    return NewStudy(study, check, species, lines.plane, pieces(draft.roads), draft.dropped, joins)


def _join_gaps(draft: Draft, lines: Lines, snap_m: float) -> list[Road]:
    if draft.land is None or not (reach_m := gap_reach_m(lines.roads)):
        return []
    draft.roads, joins = join_gaps(draft.roads, len(lines.roads), reach_m, snap_m, draft.land)
    if joins:
        draft.sources.append(source := sources.joined_gaps(joins))
        draft.warnings.append(f"{source.text} {source.remedy}")
    return joins


def _stretch_km(draft: Draft, network: Network, files: GivenFiles, options: NewStudyOptions) -> float:
    """An exposure table gives the wind on whole segments, so with one they stay whole."""
    if options.format == 1 or files.exposure:
        return inf
    if not options.segment_limit:
        return STRETCH_KM
    stretch_km = stretch_km_within(network.length_km, options.segment_limit)
    draft.sources += [sources.cut_coarsely(stretch_km)] if stretch_km > STRETCH_KM else []
    return stretch_km


def _for_trips_of(period: CapacityPeriod, economics: EconomicsSettings) -> EconomicsSettings:
    """Trips go by the capacities' period, and those of the busiest hour are more than a 24th of a day's."""
    if period == "day":
        return economics
    return economics.model_copy(update={"trip_period_hours": economics.trip_period_hours / PEAK_HOURS_A_DAY})


def _check_choices(files: GivenFiles) -> None:
    if files.tracks and files.exposure:
        cause = "an exposure table takes the place of tracks, but both were given"
        raise InputError(Problem(files.exposure.name, cause, "Give one or the other"))


def _junctions(road_file: RoadFile, lines: Lines) -> Junctions:
    if lines.has_nodes:
        return "nodes"
    return "vertices" if road_file.is_osm else "unknown"


def _name_of(road_file: RoadFile, path: Path) -> str:
    name = road_file.title or path.resolve().name.split(".")[0]
    return name.encode(errors="replace").decode()[:200] or "Untitled study"


def _tally(roads: list[Road]) -> Tally:
    return Tally(count=len(roads), length_km=round(total_km(roads), 3))


def _tallies(dropped: list[Dropped]) -> dict[str, Tally]:
    reasons = dict.fromkeys(each.reason for each in dropped)
    return {reason: _tally([each.road for each in dropped if each.reason == reason]) for reason in reasons}
