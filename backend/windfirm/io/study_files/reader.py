"""Puts a study together from the files of its folder."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import ParamSpec, TypeVar

import numpy as np

from windfirm.arrays import Bools
from windfirm.errors import InputError, Problem
from windfirm.io.columns import Column
from windfirm.io.grid import TABLE_SUFFIXES
from windfirm.io.notes import notes_taken, taking_notes
from windfirm.io.rasters import NEEDS_LOCAL_WIND, RASTER_STEMS, RASTER_SUFFIXES, read_terrain
from windfirm.io.study_files import assumptions
from windfirm.io.study_files.additions import HEIGHT, needs_additions, passed_over
from windfirm.io.study_files.demand import read_demand
from windfirm.io.study_files.depots import depots_of, read_depot_table
from windfirm.io.study_files.exposure import EXPOSURE_COLUMNS, exposure_of_table
from windfirm.io.study_files.facilities import facilities_of, read_facility_table
from windfirm.io.study_files.finder import find_file, find_tracks, misnamed_files, study_root
from windfirm.io.study_files.inventory import stands_in_a_study
from windfirm.io.study_files.measures import MEASURE_COLUMNS, describes_measures, measures_of
from windfirm.io.study_files.nodes import NODE_COLUMNS, nodes_of
from windfirm.io.study_files.planting import PLANTING_COLUMNS, Stands, planting_of, trees_of_roads
from windfirm.io.study_files.prices import check_currency
from windfirm.io.study_files.roads import network_of, table_of_layer
from windfirm.io.study_files.settings import read_settings
from windfirm.io.study_files.species import SPECIES_COLUMNS, bundled_species, species_of
from windfirm.io.study_files.zones import ZONE_COLUMNS, zones_of
from windfirm.io.table import Table, read_table
from windfirm.io.tracks import TrackRecord, near_roads, read_storm_files
from windfirm.io.vector import VECTOR_SUFFIXES, read_layer
from windfirm.planning.choices import choices_of
from windfirm.study.demand import NO_FACILITIES, NO_ZONES, Demand, Facilities, Zones
from windfirm.study.depots import NO_DEPOTS, Depots
from windfirm.study.exposure import Exposure
from windfirm.study.network import Network
from windfirm.study.settings import Settings, Source
from windfirm.study.species import Species
from windfirm.study.study import Study
from windfirm.study.terrain import BUNDLED_TERRAIN, Terrain
from windfirm.study.works import Measure

Arguments = ParamSpec("Arguments")
Part = TypeVar("Part")

_LAYER_SUFFIXES = tuple(dict.fromkeys([*VECTOR_SUFFIXES, *TABLE_SUFFIXES]))


class StudyReader:
    """Goes on after a file at fault, as far as the other files can be judged without it."""

    def __init__(self, folder: Path, name: str) -> None:
        self._folder, self._name = study_root(folder), name
        self._problems: list[Problem] = []
        self._warnings: list[str] = []
        self._tables: list[Table] = []
        self._assumed: list[Source] = []
        self._strict = False  # whether faults in what format 2 added are errors

    @taking_notes()
    def read(self) -> Study:
        roads_path = self._roads_path()
        settings = self._attempt(self._settings)
        self._strict = settings is not None and needs_additions(settings)
        species = self._attempt(self._species, settings or Settings())
        measures = species and self._attempt(self._measures, species, (settings or Settings()).currency)
        roads = self._attempt(self._roads, roads_path, settings or Settings(), species)
        storms = self._attempt(self._storms, roads[0] if roads else None, settings or Settings())
        storms = storms or TrackRecord((), ())
        if roads is None:
            raise InputError(*self._problems)
        network, stands = roads
        facilities = self._attempt(self._facilities, network)
        depots = self._attempt(self._depots, network)
        zones = self._attempt(self._zones, network)
        demand = zones and self._attempt(self._demand, network, zones, settings or Settings())
        exposure = self._attempt(self._exposure, network, settings or Settings())
        terrain = self._attempt(self._terrain, network, settings or Settings())
        if self._problems or not (settings and species and zones and demand and stands and facilities):
            raise InputError(*self._problems)
        warnings = [warning for table in self._tables for warning in table.warnings] + self._warnings
        warnings += misnamed_files(self._folder)
        settings = assumptions.with_sources(settings, self._assumed)
        settings = assumptions.with_catalogue_named(settings, storms.catalogue)
        study = Study(
            settings=settings,
            network=network,
            species=species,
            trees=stands.trees,
            zones=zones,
            demand=demand,
            tracks=storms.tracks,
            catalogue=storms.catalogue,
            exposure=exposure,
            warnings=tuple(warnings),
            measures=measures or (),
            facilities=facilities,
            depots=depots or NO_DEPOTS,
            surveyed_height_m=None if np.isnan(stands.height_m).all() else stands.height_m,
            terrain=terrain or BUNDLED_TERRAIN,
            reading_notes=notes_taken(),
        )
        choices_of(study)  # raises the faults of the rules and the candidates
        return study

    def _attempt(
        self, read: Callable[Arguments, Part], *args: Arguments.args, **kwargs: Arguments.kwargs
    ) -> Part | None:
        try:
            return read(*args, **kwargs)
        except InputError as error:
            self._problems += error.problems
            return None

    def _table(self, stem: str, columns: Sequence[Column]) -> Table | None:
        path = find_file(self._folder, stem, TABLE_SUFFIXES)
        if path is None:
            return None
        self._tables.append(read_table(path, columns))
        return self._tables[-1]

    def _roads_path(self) -> Path:
        if path := find_file(self._folder, "roads", _LAYER_SUFFIXES):
            return path
        remedy = "Add roads.geojson, roads.gpkg or roads.shp, or make a study with `windfirm new`"
        raise InputError(Problem(self._name, "there is no roads file, so this is not a study", remedy))

    def _settings(self) -> Settings:
        path = find_file(self._folder, "study", (".toml",))
        return read_settings(path) if path else Settings()

    def _species(self, settings: Settings) -> Species:
        table = self._table("species", SPECIES_COLUMNS)
        if table is None:
            self._assumed.append(assumptions.BUNDLED_SPECIES)
            return bundled_species(settings.format)
        check_currency(table, SPECIES_COLUMNS, settings.currency, self._strict)
        species = species_of(table, self._strict)
        if self._strict and (
            count := int(np.isnan(table.with_column(HEIGHT).numbers(HEIGHT.name, np.nan)).sum())
        ):
            self._assumed.append(assumptions.assumed_heights(count, len(table)))
        return species

    def _measures(self, species: Species, currency: str) -> tuple[Measure, ...]:
        """An older study may have another table of this name, which its columns tell apart."""

        def read() -> tuple[Measure, ...] | None:
            if (table := self._table("measures", MEASURE_COLUMNS)) is None:
                return None
            if self._strict or describes_measures(table):
                check_currency(table, MEASURE_COLUMNS, currency, self._strict)
                return measures_of(table, species)
            self._pass_over(table, "it gives no effect of a measure", "If it is meant, add those columns")
            return None

        return self._added("measures", read) or ()

    def _facilities(self, network: Network) -> Facilities:
        """An older study may list other places under this name, so there each must state its kind."""

        def read() -> Facilities | None:
            if (path := find_file(self._folder, "facilities", _LAYER_SUFFIXES)) is None:
                return None
            self._tables.append(table := read_facility_table(path))
            if self._strict or table.has("kind"):
                return facilities_of(table, network)
            self._pass_over(
                table, "it has no column 'kind'", "If these are hospitals, add it with 'hospital'"
            )
            return None

        return self._added("facilities", read) or NO_FACILITIES

    def _depots(self, network: Network) -> Depots | None:
        def read() -> Depots | None:
            if (path := find_file(self._folder, "depots", _LAYER_SUFFIXES)) is None:
                return None
            self._tables.append(table := read_depot_table(path))
            return depots_of(table, network)

        return self._added("depots", read)

    def _added(self, stem: str, read: Callable[[], Part]) -> Part | None:
        """Reads a file that format 2 added. A study that needs nothing of that format opens without it."""
        try:
            return read()
        except InputError as error:
            if self._strict:
                raise
            self._warnings.append(passed_over(f"the {stem} file", error.problems[0]))
            return None

    def _pass_over(self, table: Table, cause: str, remedy: str) -> None:
        table.warnings = [passed_over("it", Problem(table.source, cause, remedy))]

    def _roads(
        self, path: Path, settings: Settings, species: Species | None
    ) -> tuple[Network, Stands | None]:
        layer = read_layer(path)
        roads, listed = table_of_layer(layer), self._table("nodes", NODE_COLUMNS)
        self._tables.append(roads)
        roads.note_unread()
        nodes = None if listed is None else nodes_of(listed)
        network, assumed = network_of(roads, layer.geometries, nodes, self._strict)
        stands = None
        if species:
            surveyed = None if roads.problems else self._attempt(self._counted_trees, roads, network, species)
            stands, counted = surveyed or (_no_stands(network, species), np.zeros(len(roads), dtype=np.bool_))
            trees, guessed = trees_of_roads(roads, network, species, settings.model.tree_spacing_m, counted)
            stands = Stands(np.where(counted[:, None], stands.trees, trees), stands.height_m)
            assumed += guessed
        roads.raise_faults()
        self._assumed += assumed
        return network, stands

    def _counted_trees(self, roads: Table, network: Network, species: Species) -> tuple[Stands, Bools]:
        """The trees of the inventory and of the planting table, and the segments for which those speak."""
        stands = _no_stands(network, species)
        counted = np.zeros(network.segment_count, dtype=np.bool_)
        if path := find_file(self._folder, "trees", _LAYER_SUFFIXES):
            stands, warnings = stands_in_a_study(path, network, species, self._strict)
            self._warnings += warnings
            counted = stands.trees.any(axis=1) | np.array([not name for name in roads.text("species")])
        if (table := self._table("planting", PLANTING_COLUMNS)) is not None:
            planted, listed = planting_of(table, network, species, self._strict)
            stands.trees[listed], stands.height_m[listed] = planted.trees[listed], planted.height_m[listed]
            counted |= listed
        return stands, counted

    def _zones(self, network: Network) -> Zones:
        table = self._table("zones", ZONE_COLUMNS)
        return NO_ZONES if table is None else zones_of(table, network)

    def _demand(self, network: Network, zones: Zones, settings: Settings) -> Demand:
        if path := find_file(self._folder, "demand", TABLE_SUFFIXES):
            demand, warnings = read_demand(path, network, zones)
            self._warnings += warnings
            return demand
        from windfirm.study.gravity import gravity_demand  # SciPy is slow to import, and rarely needed here

        demand = gravity_demand(network, zones, settings.demand)
        if not len(demand.trips):
            lack = "no two zones with people are joined by road" if zones.ids else "there is no zones table"
            remedy = "Add demand.csv (origin, destination, trips), or zones.csv (id, lon, lat, population)"
            raise InputError(
                Problem(self._name, f"there is no demand table, and {lack} to model trips from", remedy)
            )
        if not any(source.layer == "demand" for source in settings.sources):
            self._assumed.append(assumptions.GRAVITY_DEMAND)
        return demand

    def _exposure(self, network: Network, settings: Settings) -> Exposure | None:
        table = self._table("exposure", EXPOSURE_COLUMNS)
        if table is None:
            return None
        if "years" not in settings.hazard.model_fields_set:
            self._assumed.append(assumptions.assumed_years(settings.hazard.years))
        return exposure_of_table(table, network, settings.hazard.years)

    def _terrain(self, network: Network, settings: Settings) -> Terrain:
        """Without local wind the rasters are only kept, so their faults must not stop the study."""
        try:
            elevation, land_cover = (find_file(self._folder, stem, RASTER_SUFFIXES) for stem in RASTER_STEMS)
            terrain, warnings = read_terrain(elevation, land_cover, *network.vertices.T)
        except InputError as error:
            if settings.hazard.local_wind:
                raise
            self._warnings += [f"{problem.place} is not read: {problem.cause}." for problem in error.problems]
            return BUNDLED_TERRAIN
        self._warnings += warnings + [NEEDS_LOCAL_WIND] * bool(
            terrain.cells_per_degree and not settings.hazard.local_wind
        )
        return terrain

    def _storms(self, network: Network | None, settings: Settings) -> TrackRecord:
        record = read_storm_files(find_tracks(self._folder), near_roads(network, settings.hazard.buffer_km))
        self._warnings += record.warnings
        return record


def _no_stands(network: Network, species: Species) -> Stands:
    shape = network.segment_count, len(species.ids)
    return Stands(np.zeros(shape), np.full(shape, np.nan))
