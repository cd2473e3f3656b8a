"""`windfirm respond`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from windfirm.cli.options import AsJson, Language, SchemePath, Seed, StudyPath, Warming
from windfirm.errors import InputError, Problem

if TYPE_CHECKING:
    from windfirm.schemas.response import Blockage, StormResponse, TrackFile
    from windfirm.study.study import Study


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
    from windfirm.cli.terminal import print_json, run_in_terminal, warn
    from windfirm.io.scheme_file import read_scheme
    from windfirm.io.study_folder import read_study
    from windfirm.io.timetable import export_timetable
    from windfirm.schemas.response import RespondRequest, StormResponse
    from windfirm.study.scheme import plan_of
    from windfirm.study.study import warmed

    if (track is None and storm is None) == (blocked is None):
        raise InputError(
            Problem("respond", "it takes one storm or one list", "Give --track, --storm or --blocked")
        )
    if (historical or warming is not None) and (track or blocked):
        cause = "--historical and --warming apply only to a storm of the study"
        raise InputError(Problem("respond", cause, "Leave them out, or give --storm alone"))
    if out and out.suffix.lower() not in (".csv", ".xlsx", ".html"):
        raise InputError(Problem(str(out), "its format is unknown", "End the name with .csv, .xlsx or .html"))
    study = read_study(study_path)
    request = RespondRequest(
        storm=storm,
        historical=historical,
        track_file=_track_file(track) if track else None,
        blocked=_blockages(blocked, study) if blocked else None,
        plan=plan_of(study, read_scheme(scheme_path, study)) if scheme_path else {},
        crews=crews,
        warming_c=warming,
        seed=seed,
    )
    response = run_in_terminal(study, request, StormResponse)
    warn([*study.warnings, *response.warnings])
    if out and out.suffix.lower() == ".html":
        from windfirm.reports.page import Report, render_report

        out.write_bytes(render_report(Report(warmed(study, warming), seed, response=response), language))
    elif out:
        out.write_bytes(export_timetable(response, "csv" if out.suffix.lower() == ".csv" else "xlsx"))
    if as_json:
        print_json(response)
    else:
        _print_response(response, study.settings.currency)


def _track_file(path: Path) -> "TrackFile":
    from windfirm.io.text_file import decode_text, read_bytes
    from windfirm.io.tracks import read_tracks, tracks_to_csv
    from windfirm.io.workbook import is_workbook
    from windfirm.schemas.response import TrackFile

    data = read_bytes(path)
    if is_workbook(data):
        data = tracks_to_csv(read_tracks([path]).tracks)
    return TrackFile(name=path.name[-200:], text=decode_text(data, path.name)[0])


def _blockages(given: list[str], study: "Study") -> "list[Blockage]":
    from windfirm.io.blockages import read_blockages
    from windfirm.schemas.response import Blockage

    blockages = []
    for text in given:
        if text in study.network.segment_ids:
            blockages.append(Blockage(segment=text))
        elif Path(text).suffix.lower() in (".csv", ".tsv", ".txt", ".xls", ".xlsx"):
            blockages += read_blockages(Path(text), study.network)
        else:
            blockages += [Blockage(segment=name.strip()) for name in text.split(",") if name.strip()]
    return blockages


def _print_response(response: "StormResponse", currency: str) -> None:
    from windfirm.cli.terminal import print_table, say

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
