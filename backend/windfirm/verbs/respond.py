"""`windfirm.respond`."""

from os import PathLike
from pathlib import Path

from windfirm.errors import Problem
from windfirm.io.archive import GZIP_MARK
from windfirm.io.blockages import read_blockages
from windfirm.io.text_file import decode_text, read_bytes
from windfirm.io.timetable import export_timetable
from windfirm.io.tracks import read_tracks, tracks_to_csv
from windfirm.io.tracks.netcdf import is_netcdf
from windfirm.io.workbook import is_workbook
from windfirm.schemas.response import Blockage, RespondRequest, StormResponse, TrackFile
from windfirm.study.settings import Language
from windfirm.study.study import Study, warmed
from windfirm.verbs import OptionError
from windfirm.verbs.arguments import (
    AnyPath,
    AnyPaths,
    AnyScheme,
    AnyStudy,
    given_plan,
    given_study,
    require_writable,
    verb,
)
from windfirm.verbs.running import run

_TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xls", ".xlsx")


@verb
def respond(
    study: AnyStudy,
    *,
    track: AnyPath | None = None,
    storm: str | None = None,
    historical: bool = False,
    blocked: AnyPaths | None = None,
    crews: int | None = None,
    draw: int = 1,
    scheme: AnyScheme | None = None,
    out: AnyPath | None = None,
    language: Language = "en",
    warming: float | None = None,
    seed: int = 0,
) -> StormResponse:
    """Give the closures, the towns cut off and each crew's timetable, for one storm or a list of blockages.

    Args:
        study: What `read_study` returned, or a study's folder or zip.
        track: A file with a forecast or a best track.
        storm: The id or name of a storm of the study, or of one in `track`.
        historical: Find `storm` among the recorded storms.
        blocked: The ids of blocked segments, or a table of them, in place of a storm.
        crews: How many crews clear the roads, in place of the study's.
        draw: Which draw of chance to show, from 1. Chances over all draws are given beside it.
        scheme: A dict from segment to work, a scheme of a result, or a scheme file.
        out: A file for the timetable: .csv, .xlsx or, to print, .html.
        language: That of the .html file: "en", or "zh" for Simplified Chinese.
        warming: Degrees Celsius of warming, in place of the study's.
        seed: The seed of the catalogue that holds `storm`.

    Returns:
        Tables of `damage`, `repairs` and towns `cut_off`. Times are hours from the start of the work.

    Example:
        >>> response = windfirm.respond("hainan", blocked=["S001", "S002"], crews=2)
        >>> {"S001", "S002"} <= {repair.segment for repair in response.repairs}
        True
    """
    if (track is None and storm is None) == (blocked is None):
        remedy = "Give `track`, `storm` or `blocked`"
        raise OptionError(Problem("respond", "it takes one storm or one list", remedy))
    if (historical or warming is not None) and (track or blocked):
        cause = "`historical` and `warming` apply only to a storm of the study"
        raise OptionError(Problem("respond", cause, "Leave them out, or give `storm` alone"))
    reports = [blocked] if isinstance(blocked, str | PathLike) else blocked
    if out:
        format = require_writable(
            Path(out), ("csv", "xlsx", "html"), [study, track, scheme, *(reports or ())]
        )
    study = given_study(study)
    request = RespondRequest(
        storm=storm,
        historical=historical,
        track_file=_track_file(Path(track)) if track else None,
        blocked=None if reports is None else [each for given in reports for each in _blockages(given, study)],
        plan=given_plan(study, scheme),
        crews=crews,
        draw=draw,
        warming_c=warming,
        seed=seed,
    )
    response = run(study, request, StormResponse)
    if out and format == "html":
        from windfirm.reports.page import Report, render_report

        Path(out).write_bytes(
            render_report(Report(warmed(study, warming), seed, response=response), language)
        )
    elif out:
        Path(out).write_bytes(export_timetable(response, "csv" if format == "csv" else "xlsx"))
    return response


def _track_file(path: Path) -> TrackFile:
    data = read_bytes(path)
    if is_workbook(data) or is_netcdf(data) or data.startswith(GZIP_MARK):
        data = tracks_to_csv(read_tracks([path]).tracks)
    return TrackFile(name=path.name[-200:], text=decode_text(data, path.name)[0])


def _blockages(given: AnyPath, study: Study) -> list[Blockage]:
    """From an id, a table, or ids with commas between them."""
    if isinstance(given, str) and given in study.network.segment_ids:
        return [Blockage(segment=given)]
    if not isinstance(given, str) or Path(given).suffix.lower() in _TABLE_SUFFIXES:
        return read_blockages(Path(given), study.network)
    return [Blockage(segment=name.strip()) for name in given.split(",") if name.strip()]
