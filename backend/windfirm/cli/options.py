"""Arguments and options that several commands share."""

from pathlib import Path
from typing import Annotated, Literal

import typer

import windfirm
from windfirm.errors import InputError, Problem
from windfirm.study.money import Sum, read_sum


def _refuse_other_currencies(context: typer.Context, study: Path) -> Path:
    """Options are parsed before arguments, so every sum of the command is known by now."""
    given = (each if isinstance(each, list | tuple) else [each] for each in context.params.values())
    sums = [each for values in given for each in values if isinstance(each, Sum) and each.marks]
    currency = windfirm.read_study(study).settings.currency if sums else ""
    if faults := [fault for each in sums if (fault := each.currency_fault(currency))]:
        raise InputError(*(Problem(str(study), *fault) for fault in faults))
    return study


StudyPath = Annotated[
    Path,
    typer.Argument(
        metavar="STUDY", help="A study folder, or a zip of one.", callback=_refuse_other_currencies
    ),
]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON document.")]
Seed = Annotated[int, typer.Option(min=0, max=2**31 - 1, help="The same seed gives the same result.")]
SchemePath = Annotated[
    Path | None, typer.Option("--scheme", metavar="FILE", help="A table of segment and species to replant.")
]
TrackPaths = Annotated[
    list[Path] | None,
    typer.Option("--tracks", metavar="PATH...", help="Files or folders of best tracks to use instead."),
]
# An option takes one value, so the rest of `--tracks a b c` arrives here.
MoreTracks = Annotated[list[Path] | None, typer.Argument(hidden=True, metavar="PATH")]
Elevation = Annotated[
    Path | None, typer.Option(metavar="FILE", help="A GeoTIFF of heights in metres, in place of the world's.")
]
LandCover = Annotated[
    Path | None, typer.Option(metavar="FILE", help="A GeoTIFF of land cover codes, in place of the world's.")
]
Warming = Annotated[
    float | None,
    typer.Option("--warming", min=0, max=6, metavar="DEGREES", help="Scale the storms for a warmer climate."),
]
Language = Annotated[Literal["en", "zh"], typer.Option(help="English or Simplified Chinese.")]


def money(text: str) -> float:
    """An amount such as 25000000, 25,000,000, 2.5e7, 25M or US$25M. `StudyPath` checks its currency."""
    if (amount := read_sum(str(text))) is None:
        raise typer.BadParameter(f"'{text}' is not an amount of 0 or more. Write it as 25000000 or 25M.")
    return amount


def track_paths(first: list[Path] | None, more: list[Path] | None) -> list[Path]:
    if more and not first:
        raise typer.BadParameter(f"'{more[0]}' is one argument too many; put --tracks before files of tracks")
    return [*(first or []), *(more or [])]
