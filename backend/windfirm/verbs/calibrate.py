"""`windfirm.calibrate`."""

from collections.abc import Sequence
from pathlib import Path

from windfirm.errors import Problem
from windfirm.io.fresh_folder import fresh_folder, require_unused
from windfirm.io.study_folder import write_study
from windfirm.io.survey import read_survey
from windfirm.planning.choices import choices_of
from windfirm.schemas.calibration import CalibrateRequest, Calibration
from windfirm.validation.fragility.adoption import with_refitted_curves
from windfirm.verbs import OptionError
from windfirm.verbs.arguments import AnyPath, AnyStudy, given_study, verb
from windfirm.verbs.running import run


@verb
def calibrate(
    study: AnyStudy,
    survey: AnyPath,
    *,
    prior_weight: float = 1,
    out: AnyPath | None = None,
    adopt: AnyPath | None = None,
    species: Sequence[str] = (),
) -> Calibration:
    """Set a survey of fallen trees beside the fragility curves, and refit them to it.

    Args:
        study: What `read_study` returned, or a study's folder or zip.
        survey: A table of storm, segment, standing and fallen.
        prior_weight: Above 1 trusts the current curves more; below 1, less.
        out: A new or empty folder for the plot, the rates and the JSON.
        adopt: A new or empty folder for a copy of the study with the refitted curves.
        species: The ids of the species to adopt. By default, all that were refitted.

    Returns:
        Each species' curve as it is and as refitted, with its median wind in m/s and 95% intervals.

    Example:
        >>> from pathlib import Path
        >>> size = Path("survey.csv").write_text("storm,segment,standing,fallen\\nRammasun,S001,500,210")
        >>> windfirm.calibrate("hainan", "survey.csv").fallen
        210.0
    """
    if species and not adopt:
        raise OptionError(Problem("`species`", "it says what to adopt", "Give `adopt` a folder too"))
    if out and adopt and Path(out).resolve() == Path(adopt).resolve():
        raise OptionError(Problem("`out` and `adopt`", "each needs a folder of its own", "Name two folders"))
    for folder in filter(None, (out, adopt)):
        require_unused(Path(folder))
    study = given_study(study)
    counted = read_survey(Path(survey), study)
    result = run(study, CalibrateRequest(survey=counted.rows, prior_weight=prior_weight), Calibration)
    result = result.model_copy(update={"warnings": [*counted.warnings, *result.warnings]})
    if adopt:
        adopted = with_refitted_curves(study, result, species)
        choices_of(adopted)  # new ranks may break the study's rules
        write_study(adopted, Path(adopt))
    if out:
        from windfirm.reports.calibration_files import write_calibration

        with fresh_folder(Path(out)) as draft:
            write_calibration(result, draft)
    return result
