"""What `storms` and `validate` share: reading a study with other tracks, and printing for people."""

from dataclasses import replace
from pathlib import Path

from windfirm.cli.terminal import print_table, say
from windfirm.io.study_folder import read_study
from windfirm.io.tracks import read_tracks
from windfirm.schemas.validation import (
    CatalogueSummary,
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


def read_study_with(path: Path, tracks: list[Path], years: int | None = None) -> Study:
    study = read_study(path)
    if tracks:
        record = read_tracks(tracks)
        study = replace(study, tracks=record.tracks, exposure=None, warnings=study.warnings + record.warnings)
    hazard = study.settings.hazard.model_copy(update={"years": years or study.settings.hazard.years})
    return replace(study, settings=study.settings.model_copy(update={"hazard": hazard}))


def cell(value: float | None, form: str = ".1f") -> str:
    return "-" if value is None else format(value, form)


def print_summary(summary: CatalogueSummary) -> None:
    kind = {
        "synthetic": "synthetic storms",
        "historical": "historical storms",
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


def print_validation(result: Validation, study: Study) -> None:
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
                *[f"{hindcast.peak_wind_ms:.0f}"] * 2,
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
