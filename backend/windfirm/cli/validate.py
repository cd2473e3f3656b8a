"""`windfirm validate`."""

from pathlib import Path
from typing import Annotated

import typer

from windfirm.cli.options import AsJson, MoreTracks, Seed, StudyPath, TrackPaths, track_paths


def validate(
    study_path: StudyPath,
    more_tracks: MoreTracks = None,
    tracks: TrackPaths = None,
    years: Annotated[int, typer.Option(min=10, max=20_000, help="Years to draw for each comparison.")] = 3000,
    survey: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also set a survey of fallen trees beside the curves.")
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="A new or empty folder for the plots and the JSON.")
    ] = None,
    seed: Seed = 0,
    as_json: AsJson = False,
) -> None:
    """Set the study's storms and wind beside history: crossings, return levels, fits and hindcasts."""
    from windfirm.cli.calibrate import print_calibration, run_calibration
    from windfirm.cli.storms_text import print_validation, read_study_with
    from windfirm.cli.terminal import print_json, run_in_terminal, say, warn
    from windfirm.io.fresh_folder import require_unused
    from windfirm.schemas.validation import SurveyedValidation, ValidateRequest, Validation

    request = ValidateRequest(years=years, seed=seed)
    if out:
        require_unused(out)
    study = read_study_with(study_path, track_paths(tracks, more_tracks))
    calibration = run_calibration(study, survey) if survey else None
    result = run_in_terminal(study, request, Validation)
    if calibration:
        result = SurveyedValidation(**dict(result), calibration=calibration)
    warn(result.warnings)
    if out:
        from windfirm.reports.calibration_files import write_calibration
        from windfirm.reports.validation_figures import write_validation

        write_validation(result, out)
        if calibration:
            write_calibration(calibration, out)
    if as_json:
        print_json(result)
        return
    print_validation(result, study)
    if calibration:
        print_calibration(calibration)
        say("To adopt the refitted curves, use `windfirm calibrate` with --adopt DIR.")
    say(f"The plots and validation.json are in {out}." if out else "For plots, add --out DIR.")
