"""A study as the files that read back to it, bit for bit."""

from windfirm.io.rasters import ELEVATION_FILE, LAND_COVER_FILE, raster_bytes
from windfirm.io.study_files.additions import needs_additions
from windfirm.io.study_files.demand import demand_bytes
from windfirm.io.study_files.depots import depots_bytes
from windfirm.io.study_files.exposure import exposure_bytes
from windfirm.io.study_files.facilities import facilities_bytes
from windfirm.io.study_files.measures import measures_bytes
from windfirm.io.study_files.nodes import nodes_bytes
from windfirm.io.study_files.planting import planting_bytes, tree_records
from windfirm.io.study_files.roads import lines_geojson, road_records
from windfirm.io.study_files.settings import SETTINGS_FILE, settings_bytes
from windfirm.io.study_files.species import species_bytes
from windfirm.io.study_files.zones import zones_bytes
from windfirm.io.tracks import tracks_to_csv
from windfirm.io.tracks.catalogue_table import catalogue_bytes
from windfirm.study.study import Study

DEMAND_FILE = "demand.csv"


def study_files(study: Study) -> dict[str, bytes]:
    """The contents of each file, by its path in the folder."""
    network, with_additions = study.network, needs_additions(study.settings)
    roads, terrain = road_records(network, with_additions), study.terrain
    fields = [road | trees for road, trees in zip(roads, tree_records(study), strict=True)]
    files = {
        SETTINGS_FILE: settings_bytes(study.settings),
        "roads.geojson": lines_geojson((each, network.line(at)) for at, each in enumerate(fields)),
        "nodes.csv": nodes_bytes(network),
        "species.csv": species_bytes(study.species, with_additions),
        "measures.csv": measures_bytes(study.measures),
        "planting.csv": planting_bytes(study),
        "zones.csv": zones_bytes(study.zones, network),
        "facilities.csv": facilities_bytes(study.facilities, network),
        "depots.csv": depots_bytes(study.depots, network),
        DEMAND_FILE: demand_bytes(study.demand, network, study.zones),
        "exposure.csv": exposure_bytes(study.exposure, network) if study.exposure else None,
        "tracks/tracks.csv": tracks_to_csv(study.tracks) if study.tracks else None,
        "tracks/catalogue.csv": catalogue_bytes(study.catalogue) if study.catalogue else None,
        ELEVATION_FILE: raster_bytes(terrain.elevation) if terrain.elevation else None,
        LAND_COVER_FILE: raster_bytes(terrain.land_cover, is_land_cover=True) if terrain.land_cover else None,
    }
    return {name: data for name, data in files.items() if data}
