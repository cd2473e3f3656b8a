"""`windfirm new`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, get_args

import typer

from windfirm.cli.example import NewFolder
from windfirm.cli.options import AsJson, MoreTracks, TrackPaths, track_paths
from windfirm.errors import InputError, Problem, suggest

if TYPE_CHECKING:
    from windfirm.schemas.new_study import NetworkReport, NewStudyOptions

_REASONS = {
    "duplicate": "duplicates",
    "overlap": "overlaps",
    "no_length": "no length",
    "road_class": "other classes",
    "small_piece": "small pieces",
    "minor_road": "little used",
}
_FLAGS = {"snap_m": "snap", "road_classes": "classes", "columns": "column"}


def _file(help_text: str) -> Any:
    return typer.Option(metavar="FILE", help=help_text)


def new(
    folder: NewFolder,
    roads: Annotated[
        Path, _file("GeoJSON, GeoPackage, shapefile, KML, OSM, CSV with WKT, or a GMNS folder.")
    ],
    more_tracks: MoreTracks = None,
    tracks: TrackPaths = None,
    species: Annotated[Path | None, _file("A species table, in place of the bundled one.")] = None,
    zones: Annotated[Path | None, _file("A table of zones, in place of nearby towns.")] = None,
    demand: Annotated[Path | None, _file("Trips, in place of a gravity model.")] = None,
    trees: Annotated[Path | None, _file("A tree inventory: points with species.")] = None,
    exposure: Annotated[Path | None, _file("An exposure table, in place of tracks.")] = None,
    name: Annotated[str | None, typer.Option(help="The study's name.")] = None,
    currency: Annotated[str | None, typer.Option(help="Of the prices in --species.  [default: CNY]")] = None,
    crs: Annotated[
        str | None, typer.Option(help="The roads' coordinate system: EPSG:32649, say, or GCJ-02.")
    ] = None,
    layer: Annotated[str | None, typer.Option(help="Which layer, where the file has several.")] = None,
    column: Annotated[
        list[str] | None, typer.Option(metavar="FIELD=COLUMN", help="Which column holds a field. Repeatable.")
    ] = None,
    classes: Annotated[
        str, typer.Option(metavar="A,B", help="Classes of road to keep, such as trunk,primary.")
    ] = "",
    snap: Annotated[
        float | None, typer.Option(metavar="METRES", help="Join gaps up to this.  [default: 20]")
    ] = None,
    max_segments: Annotated[
        int | None,
        typer.Option(metavar="N", help="Simplify a larger network to this; 0: never.  [default: 400]"),
    ] = None,
    years: Annotated[int | None, typer.Option(help="Years to draw, or that --exposure stands for.")] = None,
    as_json: AsJson = False,
) -> None:
    """Make a whole study from one road file, and list what was assumed."""
    from windfirm.cli.check import print_check
    from windfirm.cli.terminal import print_json, say, warn
    from windfirm.io.fresh_folder import fresh_folder, require_unused
    from windfirm.io.study_folder import write_study
    from windfirm.workflows.new import GivenFiles, new_study
    from windfirm.workflows.new.features import REPORT_FILE, report_geojson

    require_unused(folder)
    options = _options(
        name=name,
        currency=currency,
        crs=crs,
        layer=layer,
        columns=_columns(column or []),
        road_classes=[word.strip() for word in classes.replace("，", ",").split(",") if word.strip()],
        snap_m=snap,
        max_segments=max_segments,
        years=years,
    )
    track_files = tuple(track_paths(tracks, more_tracks))
    made = new_study(GivenFiles(roads, track_files, species, zones, demand, trees, exposure), options)
    with fresh_folder(folder) as draft:
        write_study(made.study, draft)
        (draft / REPORT_FILE).write_bytes(report_geojson(made))
    if as_json:
        print_json(made.check)
    else:
        _print_network(made.check.network)
        print_check(made.check)
        say(f"{folder / REPORT_FILE} maps the pieces and what was dropped.")
        if made.check.storms.use == "none":
            say(f"Next: add exposure.csv or more tracks to {folder}, since it has no storms to run yet")
        else:
            say(f"Next: windfirm optimize {folder} --budget AMOUNT")
    warn(made.check.warnings)


def _options(**given: object) -> "NewStudyOptions":
    from pydantic import ValidationError

    from windfirm.schemas.new_study import NewStudyOptions

    try:
        return NewStudyOptions.model_validate(
            {key: value for key, value in given.items() if value is not None}
        )
    except ValidationError as error:
        faults = ((str(fault["loc"][0]), fault["msg"]) for fault in error.errors())
        flags = ((_FLAGS.get(key, key).replace("_", "-"), cause) for key, cause in faults)
        raise InputError(*(Problem(f"--{flag}", cause, "Correct it") for flag, cause in flags)) from None


def _columns(pairs: list[str]) -> dict[str, str]:
    from windfirm.schemas.new_study import RoadField

    fields = get_args(RoadField)
    for pair in pairs:
        field, equals, _ = pair.partition("=")
        if not equals or field not in fields:
            remedy = suggest(field, fields, f"Write FIELD=COLUMN, where FIELD is one of: {', '.join(fields)}")
            raise InputError(Problem(f"--column {pair}", "it does not set a field of the roads", remedy))
    return dict(pair.split("=", 1) for pair in pairs)


def _print_network(report: "NetworkReport") -> None:
    from windfirm.cli.terminal import print_table, say

    tallies = {f"Segments built, in {report.pieces} piece{'s' * (report.pieces > 1)}": report.built}
    tallies |= {f"Dropped: {_REASONS[reason]}": tally for reason, tally in report.dropped.items()}
    rows = [(what, f"{tally.count:,}", f"{tally.length_km:,.1f}") for what, tally in tallies.items()]
    print_table(f"From {report.features:,} features", ["Roads", "Count", "km"], rows)
    columns = ", ".join(f"{field}={column}" for field, column in report.columns.items())
    say(f"Columns read: {columns or 'none'}\n")
