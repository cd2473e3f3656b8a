"""`windfirm respond`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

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
    from windfirm.reports.phrases import Phrases
    from windfirm.schemas.response import StormResponse
    from windfirm.study.study import Study

_AT_RISK_LISTED = 12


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
    crews: Annotated[
        int | None, typer.Option(min=1, max=1000, help="In all, instead of the study's.")
    ] = None,
    draw: Annotated[
        int,
        typer.Option(min=1, max=100_000, help="Which draw of chance to show, where closure is by chance."),
    ] = 1,
    scheme_path: SchemePath = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write the timetable as .csv, .xlsx or, to print, .html."),
    ] = None,
    ensemble: Annotated[
        bool, typer.Option("--ensemble", help="Use every member of the forecast, or spread some round it.")
    ] = False,
    members: Annotated[int, typer.Option(min=1, help="How many members to spread round a lone track.")] = 50,
    member: Annotated[
        str | None, typer.Option(metavar="NAME", help="The member whose timetable is shown.")
    ] = None,
    reports: Annotated[
        Path | None, typer.Option(metavar="FILE", help="What crews have found: segment, state, trees, crew.")
    ] = None,
    order: Annotated[
        Literal["hospitals", "trips"] | None, typer.Option(help="What the repairs serve first.")
    ] = None,
    propose_depots: Annotated[
        bool,
        typer.Option("--propose-depots", help="Where the study has no depots, start from proposed ones."),
    ] = False,
    hours_per_tree: Annotated[
        float | None, typer.Option(help="One crew's, for a tree across the road.")
    ] = None,
    shift: Annotated[float | None, typer.Option(metavar="HOURS", help="Of work between rests.")] = None,
    rest: Annotated[float | None, typer.Option(metavar="HOURS", help="After each shift.")] = None,
    elapsed: Annotated[float, typer.Option(metavar="HOURS", help="Since the first shift began.")] = 0,
    survey: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write the reports' counts as a survey for `calibrate`."),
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
            ensemble=ensemble,
            members=members,
            member=member,
            reports=reports or (),
            order=order,
            propose_depots=propose_depots,
            hours_per_tree=hours_per_tree,
            shift=shift,
            rest=rest,
            elapsed=elapsed,
            survey=survey,
        )
    warn([*study.warnings, *response.warnings])
    if as_json:
        print_json(response)
    else:
        _print_response(response, study)


def _print_response(response: StormResponse, study: Study) -> None:
    from windfirm.reports.phrases import Phrases
    from windfirm.reports.response_text import about_forecast, about_travel

    phrases = Phrases("en", study.settings.currency)
    if title := f"{response.name} {response.storm}".strip():
        say(title)
    for sentence in about_forecast(response, phrases):
        say(sentence)
    if response.ensemble:
        _print_ensemble(response, study, phrases)
    say(f"Trees down: {response.fallen_trees:,.0f}, a loss of {response.loss:,.0f} {phrases.currency}.")
    if response.draw:
        say(f"Roads close by chance. This is draw {response.draw}; --draw shows another.")
    if response.closed:
        say(f"Segments closed: {len(response.closed)}. Trips still possible: {response.served_share:.0%}.")
        say(
            f"All roads are open after {response.reopened_after_hours:,.1f} hours. Recovery efficiency"
            f" {response.recovery_efficiency:.3f}; service-days lost {response.service_days_lost:,.2f}."
        )
        say(" ".join(about_travel(response, phrases)))
        if not response.travel:
            say("Add depots.csv to the study, or pass --propose-depots.")
        say("")
    else:
        say("No segment is closed.")
    if response.cut_off:
        _print_towns(response, phrases)
    _print_crews(response, phrases)
    if not response.ensemble:
        _print_at_risk(response, study, phrases)


def _print_ensemble(response: StormResponse, study: Study, phrases: Phrases) -> None:
    from windfirm.reports.response_text import about_member, about_waiting, ensemble_tables

    for table in ensemble_tables(response, study, phrases, most_rows=_AT_RISK_LISTED):
        print_table(table.title, table.header, table.rows)
    for sentence in about_waiting(response, phrases):
        say(sentence)
    if response.ensemble:
        say("\n" + about_member(response.ensemble, phrases) + " --member shows another.")


def _print_towns(response: StormResponse, phrases: Phrases) -> None:
    title = "Towns cut off" + " from every hospital" * bool(response.hospitals)
    if response.people_cut_off:
        title += (
            f": {response.people_cut_off:,.0f} people, for {response.person_hours_cut_off:,.0f} person-hours"
        )
    say(title)
    rows = [
        [
            town.name + " (out of the crews' reach)" * town.out_of_reach,
            f"{town.population:,.0f}" if town.population else "",
            f"{town.rejoined_after_hours:,.1f}",
            *[phrases.chance(response.cut_off_chance[town.id])] * bool(response.draw),
        ]
        for town in response.cut_off
    ]
    print_table("", ["Town", "People", "Rejoined at hour", *["Chance"] * bool(response.draw)], rows)


def _print_crews(response: StormResponse, phrases: Phrases) -> None:
    from windfirm.reports.response_text import crew_title, route_of
    from windfirm.response.briefing import crew_lists

    names = {town.id: town.name for town in response.cut_off}
    chance = ["Chance"] * bool(response.draw)
    drive = ["Hours driving"] * bool(response.travel)
    for crew, repairs in crew_lists(response.repairs).items():
        rows = [
            [
                (f"{repair.segment} {repair.name}" if repair.name != repair.segment else repair.segment)
                + f"\n  with {', '.join(other.segment for other in others)}" * bool(others)
                + f"\n  {route_of(repair, phrases)}" * bool(response.travel),
                *[phrases.chance(response.closure_chance[repair.segment])] * len(chance),
                f"{repair.blocking_trees:,.0f}" if repair.blocking_trees else "",
                *[f"{repair.travel_hours or 0:,.1f}"] * len(drive),
                f"{repair.start_hour:,.1f}",
                f"{repair.end_hour:,.1f}",
                ", ".join(names[town] for town in repair.rejoins),
            ]
            for repair, others in repairs
        ]
        header = ["Segment", *chance, "Trees across", *drive, "From hour", "Reopens at hour", "Rejoins"]
        print_table(crew_title(response, crew, phrases), header, rows)


def _print_at_risk(response: StormResponse, study: Study, phrases: Phrases) -> None:
    from windfirm.response.briefing import at_risk

    segments, towns = at_risk(response)
    town_names = dict(zip(study.zones.ids, study.zones.names, strict=True))
    for what, chances, names in (("Towns", towns, town_names), ("Segments", segments, {})):
        listed = [f"{names.get(name) or name} {phrases.chance(chance)}" for name, chance in chances.items()]
        more = len(listed) - _AT_RISK_LISTED
        if listed:
            shown = ", ".join(listed[:_AT_RISK_LISTED]) + f" and {more} more" * (more > 0)
            say(f"{what} that this draw spares, with their chances: {shown}.")
