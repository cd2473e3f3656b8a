"""`windfirm validate`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import windfirm
from windfirm.cli.calibrate import print_calibration
from windfirm.cli.options import (
    AsJson,
    MoreTracks,
    Seed,
    StudyPath,
    TrackPaths,
    track_paths,
)
from windfirm.cli.storms import print_summary
from windfirm.cli.terminal import (
    cell,
    print_json,
    print_table,
    progress_shown,
    say,
    warn,
)

if TYPE_CHECKING:
    from windfirm.schemas.validation import (
        ExposureCheck,
        FitCheck,
        Hindcast,
        PlaceLevels,
        ReturnLevel,
        Validation,
    )
    from windfirm.study.study import Study

_TRIALS = {
    "analogue": "Analogue model, on the years of its fit",
    "paper": "The paper's plain form, on the years of its fit",
    "odd_on_even": "Fitted to odd years, judged on even",
    "history_odd_on_even": "History's odd years, judged on even",
}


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
    study = windfirm.read_study(study_path)
    with progress_shown():
        result = windfirm.validate(
            study, tracks=track_paths(tracks, more_tracks), years=years, survey=survey, out=out, seed=seed
        )
    calibration = getattr(result, "calibration", None)
    warn([*(calibration.warnings if calibration else []), *result.warnings])
    if as_json:
        print_json(result)
        return
    _print_validation(result, study)
    if calibration:
        print_calibration(calibration)
        say("To adopt the refitted curves, use `windfirm calibrate` with --adopt DIR.")
    say(f"The plots and validation.json are in {out}." if out else "For plots, add --out DIR.")


def _print_validation(result: Validation, study: Study) -> None:
    print_summary(result)
    say()
    if result.trials:
        print_table(
            "Trials",
            ["Catalogue", "Crossing error", "ACE ratio"],
            [
                [_TRIALS[one.trial], cell(one.crossing_error, ".1%"), cell(one.ace_ratio, ".3f")]
                for one in result.trials
            ],
        )
    if result.fit:
        _print_fit(result.fit)
    if result.return_levels:
        _print_levels(result.return_levels)
    if result.exposure:
        _print_exposure(result.exposure, study.settings.currency)
    for hindcast in result.hindcasts:
        _print_hindcast(hindcast, dict(zip(study.zones.ids, study.zones.names, strict=True)))


def _print_fit(fit: FitCheck) -> None:
    drawn_tau, history_tau = cell(fit.catalogue_tau, ".2f"), cell(fit.history_tau, ".2f")
    say(f"Kendall's tau of the origins: {drawn_tau}; in history {history_tau}.")
    for law, name in zip(fit.decay, ("Wind", "The pressure deficit"), strict=True):
        basis = (
            f"fitted to {law.storms} storms"
            if law.storms
            else "the default, since too few storms crossed land"
        )
        say(f"{name} decays over land at {law.rate_per_hour:.3f} an hour ({basis}).")
    if novelty := fit.novelty:
        say(
            f"The median synthetic track runs {novelty.catalogue_median_km:.0f} km from the most alike"
            f" historical one; historical tracks run {novelty.history_median_km:.0f} km from each other."
        )
    say()


def _print_levels(places: list[PlaceLevels]) -> None:
    print_table(
        "Return levels, m/s: the catalogue (* if outside), history (95% interval)",
        ["Place", *(f"{level.period_years} years" for level in places[0].levels)],
        [[place.name, *map(_level_text, place.levels)] for place in places],
    )


def _level_text(level: ReturnLevel) -> str:
    mark = "*" if level.within is False else ""
    return f"{mark}{cell(level.catalogue)}  {level.history:.1f} ({level.low:.1f}-{level.high:.1f})"


def _print_exposure(exposure: ExposureCheck, currency: str) -> None:
    rows = [
        [f"Km at level {one.level}", cell(one.km_a_year), cell(one.history_km_a_year)]
        for one in exposure.levels
    ]
    rows.append(
        [f"Loss, {currency}", f"{exposure.loss_per_year:,.0f}", cell(exposure.history_loss_per_year, ",.0f")]
    )
    errors = exposure.loss_standard_error, exposure.history_standard_error
    rows.append(["Its standard error", *(cell(error, ".0%") for error in errors)])
    print_table("Exposure a year", ["", "The study's storms", "History"], rows)
    say(
        f"Of the study's {exposure.storms:,} storms, {exposure.damaging_storms:,} bring trees down."
        f" The worst causes {cell(exposure.worst_storm_share, '.0%')} of all loss.\n"
    )


def _print_hindcast(hindcast: Hindcast, zone_names: dict[str, str]) -> None:
    def row(title: str, field: str) -> list[str]:
        values = [getattr(source, field, None) for source in (*hindcast.profiles, hindcast.reported)]
        return [title, *(cell(value, ",.0f") for value in values)]

    reported = hindcast.reported
    worst = [[zone.name for zone in profile.worst_zones] for profile in hindcast.profiles]
    worst.append([zone_names.get(zone) or zone for zone in (reported.worst_zones if reported else ())])
    print_table(
        f"Hindcast of {hindcast.name or hindcast.id} ({hindcast.year})",
        ["", *(profile.profile.title() for profile in hindcast.profiles), "Reported"],
        [
            [
                "Peak wind, m/s",
                *[f"{hindcast.peak_wind_ms:.0f}"] * len(hindcast.profiles),
                cell(reported.peak_wind_ms if reported else None, ".0f"),
            ],
            row("Radius of level 10, km", "level_10_radius_km"),
            row("Radius of level 12, km", "level_12_radius_km"),
            row("Fallen trees", "fallen_trees"),
            row("Closed segments", "closed_segments"),
            row("Reopened within a day", "reopened_in_a_day"),
            row("All reopened after, h", "reopened_after_hours"),
            ["Worst hit", *(", ".join(names) or "-" for names in worst)],
        ],
    )
    if reported and reported.text:
        say(f"{reported.text}\n")
