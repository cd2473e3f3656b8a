"""`windfirm example`, `new` and `check`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

import windfirm
from windfirm.cli.options import (
    AsJson,
    Elevation,
    LandCover,
    MoreTracks,
    StudyPath,
    TrackPaths,
    track_paths,
)
from windfirm.cli.terminal import (
    print_json,
    print_reading_notes,
    print_table,
    say,
    warn,
)

if TYPE_CHECKING:
    from windfirm.schemas.check import StudyCheck
    from windfirm.schemas.new_study import InventoryReport, NetworkReport

NewFolder = Annotated[Path, typer.Argument(metavar="DIR", help="A new or empty folder.")]
Format = Annotated[
    int, typer.Option("--format", min=1, max=2, metavar="N", help="1 writes the paper's model.")
]

_MATCHES_SHOWN = 10
_REASONS = {
    "duplicate": "duplicates",
    "overlap": "overlaps",
    "no_length": "no length",
    "road_class": "other classes",
    "no_road": "not roads",
    "no_access": "closed to cars",
    "small_piece": "small pieces",
    "minor_road": "little used",
}


def example(folder: NewFolder, format: Format = 2, as_json: AsJson = False) -> None:
    """Write the Hainan example as a study folder."""
    written = windfirm.example(folder, format=1 if format == 1 else 2)
    if as_json:
        print_json(written)
        return
    say(f"Wrote the Hainan example to {folder}. Its README.md says what is real, modelled and assumed.")
    say(f"Next: windfirm optimize {folder} --budget 25000000")


def _file(help_text: str) -> Any:
    return typer.Option(metavar="FILE", help=help_text)


def _amount(help_text: str) -> Any:
    return typer.Option(metavar="AMOUNT", help=help_text)


def new(
    folder: NewFolder,
    roads: Annotated[
        Path, _file("GeoJSON, GeoPackage, shapefile, geodatabase, KML, OSM, CSV with WKT, GMNS and more.")
    ],
    more_tracks: MoreTracks = None,
    tracks: TrackPaths = None,
    species: Annotated[Path | None, _file("A species table, in place of the bundled one.")] = None,
    zones: Annotated[Path | None, _file("A table of zones, in place of nearby towns.")] = None,
    demand: Annotated[Path | None, _file("Trips, as a table or OMX, in place of a gravity model.")] = None,
    trees: Annotated[Path | None, _file("A tree inventory: points with species.")] = None,
    exposure: Annotated[Path | None, _file("An exposure table, in place of tracks.")] = None,
    elevation: Elevation = None,
    land_cover: LandCover = None,
    facilities: Annotated[Path | None, _file("Hospitals: a table with lon and lat, or points.")] = None,
    depots: Annotated[Path | None, _file("Where crews start: lon, lat and crews, or points.")] = None,
    measures: Annotated[Path | None, _file("A table of measures, in place of the assumed ones.")] = None,
    format: Format = 2,
    name: Annotated[str | None, typer.Option(help="The study's name.")] = None,
    local: Annotated[
        bool, typer.Option("--local", help="Take the currency, costs and main species from the roads' place.")
    ] = False,
    currency: Annotated[str | None, typer.Option(help="Of all the study's money.  [default: CNY]")] = None,
    planting_cost: Annotated[str | None, _amount("What planting a typical tree costs.")] = None,
    removal_cost: Annotated[str | None, _amount("What removing a typical tree costs.")] = None,
    value_of_time: Annotated[str | None, _amount("The cost of an hour's delay to a trip.")] = None,
    main_species: Annotated[
        str | None, typer.Option(metavar="NAME", help="Stands in for trees of unknown species.")
    ] = None,
    match: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME=SPECIES", help="The species for a name in --trees, or none. Repeatable."),
    ] = None,
    fill_uncovered: Annotated[
        bool,
        typer.Option("--fill-uncovered", help="Give the main species to roads on which --trees has none."),
    ] = False,
    trees_crs: Annotated[
        str | None, typer.Option(help="The coordinate system of --trees, if it has its own.")
    ] = None,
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
    speed_unit: Annotated[
        Literal["km/h", "mph"] | None,
        typer.Option(help="Where the file does not say.  [default: by the place]"),
    ] = None,
    capacity_period: Annotated[
        Literal["hour", "day"] | None, typer.Option(help="Of capacities and trips.  [default: by their size]")
    ] = None,
    matrix: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="A matrix of an OMX --demand to add up. Repeatable."),
    ] = None,
    snap: Annotated[
        float | None,
        typer.Option(metavar="METRES", help="Join gaps up to this.  [default: 20, or by the file]"),
    ] = None,
    max_segments: Annotated[
        int | None,
        typer.Option(
            metavar="N", help="Simplify a larger network to this.  [default: never; 400 in format 1]"
        ),
    ] = None,
    max_zones: Annotated[
        int | None,
        typer.Option(metavar="N", help="Gather more zones into this many; 0: never.  [default: 100]"),
    ] = None,
    years: Annotated[int | None, typer.Option(help="Years to draw, or that --exposure stands for.")] = None,
    as_json: AsJson = False,
) -> None:
    """Make a whole study from one road file, and list what was assumed."""
    from windfirm.workflows.new.features import REPORT_FILE

    made = windfirm.new(
        folder,
        roads=roads,
        tracks=track_paths(tracks, more_tracks),
        species=species,
        zones=zones,
        demand=demand,
        trees=trees,
        exposure=exposure,
        elevation=elevation,
        land_cover=land_cover,
        facilities=facilities,
        depots=depots,
        measures=measures,
        format=1 if format == 1 else 2,
        name=name,
        local=local,
        currency=currency,
        planting_cost=planting_cost,
        removal_cost=removal_cost,
        value_of_time=value_of_time,
        main_species=main_species,
        matches=_pairs(match or [], "species", "--match NAME=SPECIES"),
        fill_uncovered=fill_uncovered,
        trees_crs=trees_crs,
        crs=crs,
        layer=layer,
        columns=_pairs(column or [], "column", "--column FIELD=COLUMN"),
        classes=[word.strip() for word in classes.replace("，", ",").split(",") if word.strip()],
        speed_unit=speed_unit,
        capacity_period=capacity_period,
        matrices=matrix or [],
        snap=snap,
        max_segments=max_segments,
        max_zones=max_zones,
        years=years,
    )
    if as_json:
        print_json(made)
    else:
        _print_network(made.network)
        if made.inventory:
            _print_matches(made.inventory)
        _print_check(made)
        if currency is None and made.costs.currency != made.costs.local_currency:
            say(
                f"Money is in {made.costs.currency}. For {made.costs.local_currency} and the costs that are"
                " usual where these roads lie, make the study again with --local."
            )
        say(f"{folder / REPORT_FILE} maps the pieces, and what was joined or dropped.")
        if made.storms.use == "none":
            say(f"Next: add exposure.csv or more tracks to {folder}, since it has no storms to run yet")
        else:
            say(f"Next: windfirm optimize {folder} --budget AMOUNT")
    warn(made.warnings)


def check(study: StudyPath, as_json: AsJson = False) -> None:
    """Validate a study, and list what it holds and what it assumes."""
    checked = windfirm.check(study)
    if as_json:
        print_json(checked)
    else:
        _print_check(checked)
    warn(checked.warnings)


def _print_check(checked: StudyCheck) -> None:
    amounts = {
        "Segments": checked.segments,
        "Links, which close as one": checked.links,
        "Nodes": checked.nodes,
        "Length, km": checked.length_km,
        "Connected pieces": checked.components,
        "Zones": checked.zones,
        "Hospitals": checked.hospitals,
        "Trips": checked.trips,
        "Species": checked.species,
        "Measures beside replanting": checked.measures,
        "Trees": checked.trees,
        "Storms in the exposure table" if checked.exposure_storms else "Best tracks": (
            checked.exposure_storms or checked.tracks
        ),
    }
    if given := checked.catalogue:
        amounts |= {f"Storms of {given.source} that come near": given.storms, "Years of them": given.years}
    print_table(checked.name, ["Holds", ""], [(name, f"{amount:,.0f}") for name, amount in amounts.items()])
    for source in checked.assumptions:
        say(f"{source.status.capitalize()} ({source.layer}): {source.text} {source.remedy}".rstrip())
    print_reading_notes(checked.reading_notes)
    count = len(checked.warnings)
    say(f"The study is valid, with {count} warning{'s' * (count > 1)}." if count else "The study is valid.")


def _pairs(pairs: list[str], what: str, form: str) -> dict[str, str]:
    for pair in pairs:
        if "=" not in pair:
            raise typer.BadParameter(f"'{pair}' names no {what}. Write it as {form}.")
    return dict(pair.split("=", 1) for pair in pairs)


def _print_matches(report: InventoryReport) -> None:
    """The commonest names, and the commonest of those that need a look."""
    rough = [each for each in report.matches if each.how != "name"][:_MATCHES_SHOWN]
    shown = [each for at, each in enumerate(report.matches) if at < _MATCHES_SHOWN or each in rough]
    rows = [
        (each.name or "(no name)", f"{each.trees:,.0f}", each.species or "", each.how.replace("_", " "))
        for each in shown
    ]
    title = f"{report.trees:,.0f} trees along the roads, from {report.rows:,} rows"
    print_table(title, ["Name", "Trees", "Taken for", "By"], rows)
    rest = f"--json lists all {len(report.matches):,} names. " * (len(shown) < len(report.matches))
    say(f"{rest}Correct a name with --match NAME=SPECIES.\n")


def _print_network(report: NetworkReport) -> None:
    tallies = {f"Segments built, in {report.pieces} piece{'s' * (report.pieces > 1)}": report.built}
    tallies |= {"Gaps joined": report.joined} if report.joined.count else {}
    tallies |= {f"Dropped: {_REASONS[reason]}": tally for reason, tally in report.dropped.items()}
    rows = [(what, f"{tally.count:,}", f"{tally.length_km:,.1f}") for what, tally in tallies.items()]
    print_table(f"From {report.features:,} features", ["Roads", "Count", "km"], rows)
    columns = ", ".join(f"{field}={column}" for field, column in report.columns.items())
    say(f"Columns read: {columns or 'none'}\n")
