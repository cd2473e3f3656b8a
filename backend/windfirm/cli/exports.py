"""`windfirm report` and `export`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import windfirm
from windfirm.cli.options import (
    AsJson,
    Language,
    SchemePath,
    Seed,
    StudyPath,
    Warming,
    money,
)
from windfirm.cli.terminal import (
    print_json,
    progress_shown,
    say,
    warn,
)

if TYPE_CHECKING:
    from windfirm.schemas.files import WrittenFile


def report(
    study_path: StudyPath,
    out: Annotated[Path, typer.Option(metavar="FILE", help="The report, as .html.")],
    scheme_paths: Annotated[
        list[Path] | None,
        typer.Option("--scheme", metavar="FILE", help="The scheme to report. Repeat it to add alternatives."),
    ] = None,
    budget: Annotated[
        float | None,
        typer.Option(
            parser=money, metavar="AMOUNT", help="Search, and take the recommended and marked schemes."
        ),
    ] = None,
    annual_budget: Annotated[
        float | None, typer.Option(parser=money, metavar="AMOUNT", help="Add a yearly work programme.")
    ] = None,
    fresh: Annotated[bool, typer.Option("--fresh", help="Add a check on storms that no search saw.")] = False,
    sensitivity: Annotated[bool, typer.Option("--sensitivity", help="Add the varied assumptions.")] = False,
    payoff: Annotated[bool, typer.Option("--payoff", help="Add where more money stops paying.")] = False,
    try_warming: Annotated[
        float | None, typer.Option(min=0, max=6, metavar="DEGREES", help="Add the scheme in another climate.")
    ] = None,
    storm: Annotated[
        str | None, typer.Option(metavar="ID", help="Add the repairs after this storm, by id or name.")
    ] = None,
    historical: Annotated[
        bool, typer.Option("--historical", help="Find the storm among those recorded.")
    ] = False,
    language: Language = "en",
    warming: Warming = None,
    seed: Seed = 0,
    as_json: AsJson = False,
) -> None:
    """Write a self-contained report of a scheme, or of the roads as planted, to read or to print."""
    with progress_shown():
        written = windfirm.report(
            study_path,
            out=out,
            scheme=scheme_paths,
            budget=budget,
            annual_budget=annual_budget,
            fresh=fresh,
            sensitivity=sensitivity,
            payoff=payoff,
            try_warming=try_warming,
            storm=storm,
            historical=historical,
            language=language,
            warming=warming,
            seed=seed,
        )
    _print_written(written, as_json)


def export(
    study_path: StudyPath,
    out: Annotated[
        Path,
        typer.Option(
            metavar="FILE", help="A scheme as .xlsx, .csv, .gpkg or .geojson, or the study as .zip."
        ),
    ],
    scheme_path: SchemePath = None,
    budget: Annotated[
        float | None,
        typer.Option(parser=money, metavar="AMOUNT", help="Search, and export the recommended scheme."),
    ] = None,
    ranked: Annotated[
        bool, typer.Option("--ranked", help="Add each work's rank, benefit and reason. --budget always does.")
    ] = False,
    language: Language = "en",
    warming: Warming = None,
    seed: Seed = 0,
    as_json: AsJson = False,
) -> None:
    """Write a scheme for a spreadsheet or a GIS program, or the whole study as a zip."""
    with progress_shown():
        written = windfirm.export(
            study_path,
            out=out,
            scheme=scheme_path,
            budget=budget,
            ranked=ranked,
            language=language,
            warming=warming,
            seed=seed,
        )
    _print_written(written, as_json)


def _print_written(written: WrittenFile, as_json: bool) -> None:
    warn(written.warnings)
    if as_json:
        print_json(written)
    else:
        say(f"Wrote {written.file}.")
