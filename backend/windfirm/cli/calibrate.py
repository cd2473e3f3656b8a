"""`windfirm calibrate`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import windfirm
from windfirm.cli.options import (
    AsJson,
    StudyPath,
)
from windfirm.cli.terminal import (
    print_json,
    print_table,
    progress_shown,
    say,
    warn,
)

if TYPE_CHECKING:
    from windfirm.schemas.calibration import Calibration, Fitted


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
    with progress_shown():
        result = windfirm.calibrate(
            study_path, survey_path, prior_weight=prior_weight, out=out, adopt=adopt, species=species or ()
        )
    warn(result.warnings)
    if as_json:
        print_json(result)
        return
    print_calibration(result)
    say(f"The study with these curves is in {adopt}." if adopt else "To use these curves, add --adopt DIR.")


def print_calibration(result: Calibration) -> None:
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


def _with_interval(fitted: Fitted, style: str) -> str:
    return f"{fitted.value:{style}} ({fitted.low:{style}} to {fitted.high:{style}})"
