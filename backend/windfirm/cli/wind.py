"""`windfirm wind`."""

from pathlib import Path
from typing import Annotated

import typer

import windfirm
from windfirm.cli.options import AsJson, Elevation, LandCover, MoreTracks, TrackPaths, track_paths
from windfirm.cli.terminal import cell, print_json, print_table, say, warn

_MOST_ROWS = 40


def wind(
    sites: Annotated[
        Path,
        typer.Argument(
            metavar="SITES",
            help="A table of storm, lon and lat. It may add year, from, until (UTC), name, observed_mean_ms"
            " and observed_gust_ms.",
        ),
    ],
    more_tracks: MoreTracks = None,
    tracks: TrackPaths = None,
    elevation: Elevation = None,
    land_cover: LandCover = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="A new or empty folder for the table, JSON and plots.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Give the peak wind of real storms at places, and score it against what was observed there."""
    paths = track_paths(tracks, more_tracks)
    result = windfirm.wind(sites, tracks=paths, elevation=elevation, land_cover=land_cover, out=out)
    warn(result.warnings)
    if as_json:
        print_json(result)
        return
    storms = {site.storm: f"{site.storm_name or site.storm} ({site.year})" for site in result.sites}
    observed = [f"observed_{kind}_ms" for kind in dict.fromkeys(score.wind for score in result.scores)]
    print_table(
        "Peak wind at 10 m, m/s: the 10-minute mean and the 3-second gust",
        [
            "Site",
            "Storm",
            "Centre, km",
            "Mean",
            "Gust",
            *(f"Observed {name.split('_')[1]}" for name in observed),
        ],
        [
            [
                site.name or f"{site.lon:g}, {site.lat:g}",
                storms[site.storm],
                cell(site.distance_km, ",.0f"),
                *(cell(getattr(site, name), ".1f") for name in ("mean_ms", "gust_ms", *observed)),
            ]
            for site in result.sites[:_MOST_ROWS]
        ],
    )
    if len(result.sites) > _MOST_ROWS:
        say(f"These are the first {_MOST_ROWS} of {len(result.sites):,} rows. --json and --out give all.\n")
    if result.scores:
        print_table(
            "Against the observations, m/s. The spread is the error of guessing their mean",
            ["Rows", "Wind", "Count", "Correlation", "Error", "Bias", "Spread"],
            [
                [
                    storms.get(score.storm or "")
                    or (f"Within {score.within_km:g} km" if score.within_km else "All"),
                    score.wind,
                    f"{score.count:,}",
                    cell(score.correlation, ".2f"),
                    f"{score.rmse_ms:.1f}",
                    f"{score.bias_ms:+.1f}",
                    f"{score.spread_ms:.1f}",
                ]
                for score in result.scores
                if not score.storm or len(storms) <= _MOST_ROWS
            ],
        )
    if out:
        say(f"wind.csv and wind.json{', with the plots,' * bool(result.scores)} are in {out}.")
    elif result.scores:
        say("For plots, add --out DIR.")
