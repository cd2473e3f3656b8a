"""`windfirm storms`."""

from pathlib import Path
from typing import Annotated

import typer

from windfirm.cli.options import AsJson, MoreTracks, Seed, StudyPath, TrackPaths, Warming, track_paths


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
    from windfirm.cli.storms_text import print_summary, read_study_with
    from windfirm.cli.terminal import print_json, say, terminal_runner, warn
    from windfirm.errors import InputError, Problem
    from windfirm.io.tracks import write_tracks
    from windfirm.study.study import warmed
    from windfirm.validation.storms.summary import draw_and_compare

    study = warmed(read_study_with(study_path, track_paths(tracks, more_tracks), years), warming)
    if study.exposure is not None and (out or years):
        cause = "its storms come from an exposure table, so there are no tracks to draw"
        raise InputError(Problem(str(study_path), cause, "Give best tracks with --tracks"))
    with terminal_runner() as runner:
        drawn, summary = draw_and_compare(runner, study, seed)
    warn(summary.warnings)
    if out:
        write_tracks(drawn, out)
    if as_json:
        print_json(summary)
        return
    print_summary(summary)
    if out:
        say(f"The tracks are in {out}.")
