"""`windfirm.validate`."""

from pathlib import Path

from windfirm.io.fresh_folder import require_unused
from windfirm.schemas.validation import SurveyedValidation, ValidateRequest, Validation
from windfirm.verbs.arguments import AnyPath, AnyPaths, AnyStudy, given_study, verb
from windfirm.verbs.calibrate import calibrate
from windfirm.verbs.running import run
from windfirm.verbs.storms import with_tracks


@verb
def validate(
    study: AnyStudy,
    *,
    tracks: AnyPaths = (),
    years: int = 3000,
    survey: AnyPath | None = None,
    out: AnyPath | None = None,
    seed: int = 0,
) -> Validation:
    """Set the study's storms and wind beside history: crossings, return levels, fits and hindcasts.

    Args:
        study: What `read_study` returned, or a study's folder or zip.
        tracks: Files or folders of best tracks, in place of the study's.
        years: Years to draw for each comparison.
        survey: A table of fallen trees. The result then also has the `calibration` that `calibrate` gives.
        out: A new or empty folder for the plots and the JSON.
        seed: The same seed gives the same result.

    Returns:
        The comparisons, with winds in m/s, distances in km and losses in the study's currency.

    Example:
        >>> validation = windfirm.validate("hainan", years=50)
        >>> levels = validation.to_table("return_levels.levels")
    """
    request = ValidateRequest(years=years, seed=seed)
    if out:
        require_unused(Path(out))
    study = with_tracks(given_study(study), tracks)
    calibration = calibrate(study, survey) if survey else None
    result = run(study, request, Validation)
    if calibration:
        result = SurveyedValidation(**dict(result), calibration=calibration)
    if out:
        from windfirm.reports.calibration_files import write_calibration
        from windfirm.reports.validation_figures import write_validation

        write_validation(result, Path(out))
        if calibration:
            write_calibration(calibration, Path(out))
    return result
