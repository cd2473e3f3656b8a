"""`windfirm respond`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import windfirm
from windfirm.cli.options import (
    AsJson,
    Language,
    SchemePath,
    Seed,
    StudyPath,
    Warming,
)
from windfirm.cli.terminal import (
    print_json,
    print_table,
    progress_shown,
    say,
    warn,
)

if TYPE_CHECKING:
    from windfirm.schemas.response import StormResponse


def respond(
    study_path: StudyPath,
    track: Annotated[Path | None, typer.Option(metavar="FILE", help="A forecast or a best track.")] = None,
    storm: Annotated[
        str | None,
        typer.Option(metavar="ID", help="A storm of the study, or of the track file, by id or name."),
    ] = None,
    historical: Annotated[
        bool, typer.Option("--historical", help="Find the storm among those recorded.")
    ] = False,
    blocked: Annotated[
        list[str] | None,
        typer.Option(
            metavar="IDS|FILE", help="Blocked segments: ids with commas, or a table. May be repeated."
        ),
    ] = None,
    crews: Annotated[int | None, typer.Option(min=1, max=1000, help="Instead of the study's.")] = None,
    draw: Annotated[
        int,
        typer.Option(min=1, max=100_000, help="Which draw of chance to show, where closure is by chance."),
    ] = 1,
    scheme_path: SchemePath = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write the timetable as .csv, .xlsx or, to print, .html."),
    ] = None,
    language: Language = "en",
    warming: Warming = None,
    seed: Seed = 0,
    as_json: AsJson = False,
) -> None:
    """Closures, towns cut off and each crew's timetable, for one storm or a list of blockages."""
    study = windfirm.read_study(study_path)
    with progress_shown():
        response = windfirm.respond(
            study,
            track=track,
            storm=storm,
            historical=historical,
            blocked=blocked,
            crews=crews,
            draw=draw,
            scheme=scheme_path,
            out=out,
            language=language,
            warming=warming,
            seed=seed,
        )
    warn([*study.warnings, *response.warnings])
    if as_json:
        print_json(response)
    else:
        _print_response(response, study.settings.currency)


def _print_response(response: StormResponse, currency: str) -> None:
    if title := f"{response.name} {response.storm}".strip():
        say(title)
    say(f"Trees down: {response.fallen_trees:,.0f}, a loss of {response.loss:,.0f} {currency}.")
    if not response.closed:
        say("No segment is closed.")
        return
    say(f"Segments closed: {len(response.closed)}. Trips still possible: {response.served_share:.0%}.")
    say(
        f"All roads are open after {response.reopened_after_hours:,.1f} hours. Recovery efficiency"
        f" {response.recovery_efficiency:.3f}; service-days lost {response.service_days_lost:,.2f}.\n"
    )
    if response.cut_off:
        print_table(
            "Towns cut off" + (f": {response.people_cut_off:,.0f} people" if response.people_cut_off else ""),
            ("Town", "People", "Rejoined at hour"),
            (
                (
                    town.name,
                    f"{town.population:,.0f}" if town.population else "",
                    f"{town.rejoined_after_hours:,.1f}",
                )
                for town in response.cut_off
            ),
        )
    names = {town.id: town.name for town in response.cut_off}
    for crew in sorted({repair.crew for repair in response.repairs}):
        print_table(
            f"Crew {crew}",
            ("Segment", "Trees across", "From hour", "Reopens at hour", "Rejoins"),
            (
                (
                    f"{repair.segment} {repair.name}" if repair.name != repair.segment else repair.segment,
                    f"{repair.blocking_trees:,.0f}" if repair.blocking_trees else "",
                    f"{repair.start_hour:,.1f}",
                    f"{repair.end_hour:,.1f}",
                    ", ".join(names[town] for town in repair.rejoins),
                )
                for repair in response.repairs
                if repair.crew == crew
            ),
        )
