"""`windfirm calibrate`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from windfirm.cli.options import AsJson, StudyPath

if TYPE_CHECKING:
    from windfirm.schemas.calibration import Calibration, Fitted
    from windfirm.study.study import Study


def calibrate(
    study_path: StudyPath,
    survey_path: Annotated[
        Path, typer.Argument(metavar="SURVEY", help="A table of storm, segment, standing and fallen.")
    ],
    prior_weight: Annotated[
        float,
        typer.Option(min=0.001, max=1000, help="Above 1 trusts the current curves more; below 1, less."),
    ] = 1,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="A new folder for the plot, the rates and the JSON.")
    ] = None,
    adopt: Annotated[
        Path | None, typer.Option(metavar="DIR", help="A new folder for the study with the refitted curves.")
    ] = None,
    species: Annotated[
        list[str] | None, typer.Option(metavar="ID", help="Adopt only this species. May be repeated.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Set a survey of fallen trees beside the fragility curves, and refit them to it."""
    from windfirm.cli.terminal import print_json, say
    from windfirm.io.fresh_folder import fresh_folder, require_unused
    from windfirm.io.study_folder import read_study, write_study
    from windfirm.planning.choices import choices_of
    from windfirm.validation.fragility.adoption import with_refitted_curves

    if species and not adopt:
        raise typer.BadParameter("--species says what to adopt, so give --adopt DIR too")
    if out and adopt and out.resolve() == adopt.resolve():
        raise typer.BadParameter("--out and --adopt each need a folder of their own")
    for folder in filter(None, (out, adopt)):
        require_unused(folder)
    study = read_study(study_path)
    result = run_calibration(study, survey_path, prior_weight)
    if adopt:
        adopted = with_refitted_curves(study, result, species or ())
        choices_of(adopted)  # new ranks may break the study's rules
        write_study(adopted, adopt)
    if out:
        from windfirm.reports.calibration_files import write_calibration

        with fresh_folder(out) as draft:
            write_calibration(result, draft)
    if as_json:
        print_json(result)
        return
    print_calibration(result)
    say(f"The study with these curves is in {adopt}." if adopt else "To use these curves, add --adopt DIR.")


def run_calibration(study: "Study", survey_path: Path, prior_weight: float = 1) -> "Calibration":
    from windfirm.cli.terminal import run_in_terminal, warn
    from windfirm.io.survey import read_survey
    from windfirm.schemas.calibration import CalibrateRequest, Calibration

    survey = read_survey(survey_path, study)
    request = CalibrateRequest(survey=survey.rows, prior_weight=prior_weight)
    result = run_in_terminal(study, request, Calibration)
    warnings = [*survey.warnings, *result.warnings]
    warn(warnings)
    return result.model_copy(update={"warnings": warnings})


def print_calibration(result: "Calibration") -> None:
    from windfirm.cli.terminal import print_table

    print_table(
        f"The survey: {result.rows:,} rows",
        ("Storm", "Stood before", "Fell", "Predicted", "Refitted"),
        (
            (
                storm.name or storm.id,
                *(
                    f"{trees:,.0f}"
                    for trees in (storm.standing, storm.fallen, storm.predicted_fallen, storm.refitted_fallen)
                ),
            )
            for storm in result.storms
        ),
    )
    print_table(
        "Trees that fall, by species and Beaufort level",
        ("Species", "Level", "Trees", "Observed", "Predicted", "Refitted (95%)"),
        (
            (
                fit.id,
                str(at.level),
                f"{at.standing:,.0f}",
                f"{at.observed:.1%}",
                f"{at.predicted:.1%}",
                _with_interval(at.refitted, ".1%"),
            )
            for fit in result.species
            for at in fit.levels
            if at.observed is not None
        ),
    )
    print_table(
        "The curves",
        ("Species", "Median, m/s", "Refitted (95%)", "Dispersion", "Refitted (95%)", "Rank"),
        (
            (
                fit.id,
                f"{fit.current_median_ms:.1f}",
                _with_interval(fit.median_ms, ".1f"),
                f"{fit.current_dispersion:.2f}",
                _with_interval(fit.dispersion, ".2f"),
                f"{fit.current_rank} to {fit.rank}" if fit.rank != fit.current_rank else str(fit.rank),
            )
            for fit in result.species
        ),
    )


def _with_interval(fitted: "Fitted", style: str) -> str:
    return f"{fitted.value:{style}} ({fitted.low:{style}} to {fitted.high:{style}})"
