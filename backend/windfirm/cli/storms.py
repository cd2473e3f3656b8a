"""`windfirm tracks` and `storms`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import windfirm
from windfirm.cli.options import (
    AsJson,
    MoreTracks,
    Seed,
    StudyPath,
    TrackPaths,
    Warming,
    track_paths,
)
from windfirm.cli.terminal import (
    cell,
    print_json,
    print_reading_notes,
    print_table,
    progress_shown,
    say,
    warn,
)

if TYPE_CHECKING:
    from windfirm.schemas.files import TrackSummary
    from windfirm.schemas.validation import CatalogueSummary

_STRONGEST_SHOWN = 20


def tracks(
    paths: Annotated[
        list[Path], typer.Argument(metavar="PATH...", help="Files of tracks, or folders of them.")
    ],
    as_json: AsJson = False,
) -> None:
    """List the storms of CMA, IBTrACS, HURDAT2, JMA, ATCF, ECMWF BUFR, STORM or CHAZ files, or a table."""
    listing = windfirm.tracks(paths)
    warn(listing.warnings)
    if as_json:
        print_json(listing)
        return
    given = listing.catalogue
    recorded = listing.storms[: len(listing.storms) - (given.storms if given else 0)]
    if recorded:
        _print_storms("Tracks" if any(storm.forecast for storm in recorded) else "Best tracks", recorded)
        for storm in (storm for storm in recorded if storm.forecast):
            issued, members = f" of {storm.cycle} UTC" * bool(storm.cycle), f", with {storm.members} members"
            say(f"{storm.id} is the forecast of {storm.forecast}{issued}{members * bool(storm.members)}.")
        years = [storm.year for storm in recorded]
        say(f"Storms: {len(years):,}, from {min(years)} to {max(years)}.")
    if given:
        strongest = sorted(listing.storms[len(recorded) :], key=lambda one: -(one.max_wind_ms or 0))
        _print_storms(f"The strongest storms of {given.source}", strongest[:_STRONGEST_SHOWN])
        members = f", each of its {given.members} members counting as years of its own" * (given.members > 1)
        say(f"Storms: {given.storms:,}, in {given.years:,} years{members}. --json lists them all.")
    print_reading_notes(listing.reading_notes)


def _print_storms(title: str, storms: list[TrackSummary]) -> None:
    print_table(
        title,
        ["Storm", "Name", "Year", "Fixes", "Peak wind, m/s", "Least pressure, hPa"],
        [
            [
                one.id,
                one.name,
                str(one.year),
                str(one.fixes),
                cell(one.max_wind_ms),
                cell(one.min_pressure_hpa, ".0f"),
            ]
            for one in storms
        ],
    )


def storms(
    study_path: StudyPath,
    more_tracks: MoreTracks = None,
    tracks: TrackPaths = None,
    years: Annotated[
        int | None, typer.Option(min=1, max=100_000, help="In place of the study's years.")
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="CSV", help="Write the catalogue's tracks here.")
    ] = None,
    warming: Warming = None,
    seed: Seed = 0,
    as_json: AsJson = False,
) -> None:
    """Draw a catalogue of synthetic storms, and compare it with history."""
    with progress_shown():
        summary = windfirm.storms(
            study_path,
            tracks=track_paths(tracks, more_tracks),
            years=years,
            out=out,
            warming=warming,
            seed=seed,
        )
    warn(summary.warnings)
    if as_json:
        print_json(summary)
        return
    print_summary(summary)
    if out:
        say(f"The tracks are in {out}.")


def print_summary(summary: CatalogueSummary) -> None:
    kind = {
        "synthetic": "synthetic storms",
        "historical": "historical storms",
        "given": "storms of a given catalogue",
        "table": "storms of an exposure table",
    }
    say(f"{summary.storms:,} {kind[summary.source]} in {summary.years:g} years.")
    if record := summary.record:
        span = f"{record.years} years, {record.first_year} to {record.last_year}"
        say(f"In history, {record.storms:,} entered the buffer in {span}.")
    if not summary.lines:
        say("No catalogue is drawn, so there are no crossings to compare with history's.")
        return
    print_table(
        "\nCrossings a year at 17.2 m/s or more",
        ["Line", "History", "Catalogue", "Difference"],
        [
            [
                line.label,
                f"{line.history:.3f}",
                f"{line.catalogue:.3f}",
                cell(line.catalogue / line.history - 1 if line.history else None, "+.1%"),
            ]
            for line in summary.lines
        ],
    )
    error, ratio = cell(summary.crossing_error, ".1%"), cell(summary.ace_ratio, ".3f")
    say(f"Mean crossing error {error}; ACE ratio {ratio}.")
