"""Arguments and options that several commands share."""

import re
from pathlib import Path
from typing import Annotated, Literal

import typer

StudyPath = Annotated[Path, typer.Argument(metavar="STUDY", help="A study folder, or a zip of one.")]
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

_MULTIPLES = {"k": 1e3, "m": 1e6, "b": 1e9, "万": 1e4, "亿": 1e8}


def money(text: str) -> float:
    """An amount such as 25000000, 25,000,000, 2.5e7 or 25M."""
    written = str(text).strip().lower()
    multiple = _MULTIPLES.get(written[-1:])
    digits = written[:-1] if multiple else written
    if re.fullmatch(r"\d{1,3}([,_]\d{3})+(\.\d*)?|(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?", digits):
        return round(float(re.sub("[,_]", "", digits)) * (multiple or 1), 6)
    raise typer.BadParameter(f"'{text}' is not an amount of 0 or more. Write it as 25000000 or 25M.")


def track_paths(first: list[Path] | None, more: list[Path] | None) -> list[Path]:
    if more and not first:
        raise typer.BadParameter(f"'{more[0]}' is one argument too many; put --tracks before files of tracks")
    return [*(first or []), *(more or [])]
