"""`windfirm.new`."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import get_args

from windfirm.errors import Problem, suggest
from windfirm.io.fresh_folder import fresh_folder, require_unused
from windfirm.io.study_folder import write_study
from windfirm.schemas.new_study import (
    DEFAULT_FORMAT,
    CapacityPeriod,
    NewStudyCheck,
    NewStudyOptions,
    RoadField,
    SpeedUnit,
)
from windfirm.study.settings import StudyFormat
from windfirm.verbs import OptionError
from windfirm.verbs.arguments import AnyPath, AnyPaths, only_given, optional_path, path_list, verb
from windfirm.workflows.new import GivenFiles, new_study
from windfirm.workflows.new.features import REPORT_FILE, report_geojson


@verb
def new(
    folder: AnyPath,
    *,
    roads: AnyPath,
    tracks: AnyPaths = (),
    species: AnyPath | None = None,
    zones: AnyPath | None = None,
    demand: AnyPath | None = None,
    trees: AnyPath | None = None,
    exposure: AnyPath | None = None,
    elevation: AnyPath | None = None,
    land_cover: AnyPath | None = None,
    facilities: AnyPath | None = None,
    depots: AnyPath | None = None,
    measures: AnyPath | None = None,
    format: StudyFormat = DEFAULT_FORMAT,
    name: str | None = None,
    local: bool = False,
    currency: str | None = None,
    planting_cost: float | str | None = None,
    removal_cost: float | str | None = None,
    value_of_time: float | str | None = None,
    main_species: str | None = None,
    matches: Mapping[str, str] | None = None,
    fill_uncovered: bool = False,
    trees_crs: str | None = None,
    crs: str | None = None,
    layer: str | None = None,
    columns: Mapping[str, str] | None = None,
    classes: Sequence[str] = (),
    speed_unit: SpeedUnit | None = None,
    capacity_period: CapacityPeriod | None = None,
    matrices: Sequence[str] = (),
    snap: float | None = None,
    max_segments: int | None = None,
    max_zones: int | None = None,
    years: int | None = None,
) -> NewStudyCheck:
    """Make a whole study from one road file. What is not given is assumed, and listed in the result.

    Args:
        folder: A new or empty folder for the study.
        roads: GeoJSON, GeoPackage, shapefile, geodatabase, KML, OSM, CSV with WKT, GMNS and more.
        tracks: Files or folders of best tracks, in place of the bundled ones, or of a catalogue.
        species: A species table, in place of the bundled one.
        zones: A table of zones, in place of nearby towns.
        demand: Trips, as a table or OMX, in place of a gravity model.
        trees: A tree inventory: points with species.
        exposure: An exposure table, in place of tracks.
        elevation: A GeoTIFF of heights in metres, in place of the bundled world layer.
        land_cover: A GeoTIFF of IGBP, ESA WorldCover or NLCD codes, in place of the bundled world layer.
        facilities: Hospitals, as a table with `lon` and `lat` or as a layer of points.
        depots: Where the crews start, given likewise, with an optional `crews`.
        measures: A table of measures, in place of the two assumed ones.
        format: 1 makes a study of the paper's model.
        name: The study's name. By default, the road file's.
        local: Take the currency, the costs and the main species from the place where the roads lie.
        currency: That of all the study's money, such as "USD". By default, CNY.
        planting_cost: What planting a typical tree costs. The bundled prices are scaled to it.
        removal_cost: What removing a typical tree costs. The bundled fees are scaled to it.
        value_of_time: The cost of delaying one trip by an hour.
        main_species: The species that stands in for unknown ones, by any of its names.
        matches: The species for names in `trees`, such as {"Roble": "pink_trumpet_tree"}, in place of the
            guess. "none" says that rows of that name are no trees.
        fill_uncovered: Give the main species to roads on which `trees` has none, in place of no trees.
        trees_crs: The coordinate system of `trees`, where it names none and differs from the roads'.
        crs: The roads' coordinate system, such as "EPSG:32649" or "GCJ-02", in place of the file's own.
        layer: Which layer holds the roads, where the file has several.
        columns: The column that holds each field, such as {"speed_kmh": "LIMIT"}, in place of the guess.
        classes: Classes of road to keep, such as ["trunk", "primary"].
        speed_unit: "km/h" or "mph", where the road file does not say. By default, judged by the place.
        capacity_period: "hour" or "day", for capacities and trips. By default, judged by the capacities.
        matrices: Those of an OMX `demand` that add up to the trips, where it has several.
        snap: Roads that stop within so many metres of another join it. By default 20, or more in a file
            whose lines mostly stop short.
        max_segments: A larger network is simplified to so many segments. By default none is, but for
            those over 400 in format 1. 0: never.
        max_zones: More towns, or more zones with no `demand`, are gathered into so many. By default, 100.
            With 0, none are.
        years: Years of storms to draw, or that `exposure` stands for.

    Returns:
        What `check` gives, with what became of the road file in `network`, and of the trees in `inventory`.

    Example:
        >>> made = windfirm.new("mine", roads="hainan/roads.geojson", name="My roads")
        >>> made.name, made.storms.use
        ('My roads', 'fitted')
    """
    require_unused(Path(folder))
    _require_road_fields(columns or {})
    options = NewStudyOptions(
        **only_given(
            format=format,
            name=name,
            local=local,
            currency=currency,
            planting_cost=planting_cost,
            removal_cost=removal_cost,
            value_of_time=value_of_time,
            main_species=main_species,
            matches=matches,
            fill_uncovered=fill_uncovered,
            trees_crs=trees_crs,
            crs=crs,
            layer=layer,
            columns=columns,
            road_classes=classes,
            speed_unit=speed_unit,
            capacity_period=capacity_period,
            matrices=matrices,
            snap_m=snap,
            max_segments=max_segments,
            max_zones=max_zones,
            years=years,
        )
    )
    files = GivenFiles(
        roads=Path(roads),
        tracks=tuple(path_list(tracks)),
        species=optional_path(species),
        zones=optional_path(zones),
        demand=optional_path(demand),
        trees=optional_path(trees),
        exposure=optional_path(exposure),
        elevation=optional_path(elevation),
        land_cover=optional_path(land_cover),
        facilities=optional_path(facilities),
        depots=optional_path(depots),
        measures=optional_path(measures),
    )
    made = new_study(files, options)
    with fresh_folder(Path(folder)) as draft:
        write_study(made.study, draft)
        (draft / REPORT_FILE).write_bytes(report_geojson(made))
    return made.check


def _require_road_fields(columns: Mapping[str, str]) -> None:
    fields = get_args(RoadField)
    for field in columns:
        if field not in fields:
            remedy = suggest(field, fields, f"In FIELD=COLUMN, the field is one of: {', '.join(fields)}")
            raise OptionError(Problem("`columns`", f"'{field}' is not a field of the roads", remedy))
