"""`windfirm tracks`."""

from pathlib import Path
from typing import Annotated

import typer

from windfirm.cli.options import AsJson


def tracks(
    paths: Annotated[
        list[Path], typer.Argument(metavar="PATH...", help="Files of tracks, or folders of them.")
    ],
    as_json: AsJson = False,
) -> None:
    """Read best tracks (CMA, IBTrACS, HURDAT2, JMA, ATCF or a plain table) and list their storms."""
    from windfirm.cli.storms_text import cell
    from windfirm.cli.terminal import print_json, print_table, say, warn
    from windfirm.io.tracks import read_tracks
    from windfirm.schemas.files import TrackListing, TrackSummary

    record = read_tracks(paths)
    storms = [
        TrackSummary(
            id=track.id,
            name=track.name,
            year=track.year,
            fixes=len(track.hour),
            max_wind_ms=track.max_wind_ms,
            min_pressure_hpa=track.min_pressure_hpa,
        )
        for track in record.tracks
    ]
    warn(record.warnings)
    if as_json:
        print_json(TrackListing(storms=storms, warnings=list(record.warnings)))
        return
    print_table(
        "Best tracks",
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
    years = [storm.year for storm in storms]
    say(f"Storms: {len(storms):,}, from {min(years)} to {max(years)}.")
