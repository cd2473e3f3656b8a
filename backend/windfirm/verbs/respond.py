"""`windfirm.respond`."""

from base64 import b64encode
from collections.abc import Sequence
from os import PathLike
from pathlib import Path

from windfirm.errors import InputError, Problem
from windfirm.io.archive import GZIP_MARK
from windfirm.io.blockages import read_blockages
from windfirm.io.field_reports import read_field_reports, survey_bytes
from windfirm.io.text_file import decode_text, read_bytes
from windfirm.io.timetable import export_timetable
from windfirm.io.tracks import read_tracks, tracks_to_csv
from windfirm.io.tracks.bufr import is_bufr
from windfirm.io.tracks.netcdf import is_netcdf
from windfirm.io.workbook import is_workbook
from windfirm.schemas.response import (
    SPREAD_MEMBERS,
    Blockage,
    FieldReport,
    Order,
    RespondRequest,
    StormResponse,
    TrackFile,
)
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
_ZIP_MARK = b"PK\x03\x04"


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
    ensemble: bool = False,
    members: int = SPREAD_MEMBERS,
    member: str | None = None,
    reports: AnyPath | Sequence[FieldReport] = (),
    order: Order | None = None,
    propose_depots: bool = False,
    hours_per_tree: float | None = None,
    shift: float | None = None,
    rest: float | None = None,
    elapsed: float = 0,
    survey: AnyPath | None = None,
) -> StormResponse:
    """Give the closures, the towns cut off and each crew's timetable, for one storm or a list of blockages.

    Args:
        study: What `read_study` returned, or a study's folder or zip.
        track: A file with a forecast or a best track.
        storm: The id or name of a storm of the study, or of one in `track`.
        historical: Find `storm` among the recorded storms.
        blocked: The ids of blocked segments, or a table of them, in place of a storm.
        crews: How many crews clear the roads, in place of the study's. They are shared among its depots.
        draw: Which draw of chance to show, from 1. Chances over all draws are given beside it.
        scheme: A dict from segment to work, a scheme of a result, or a scheme file.
        out: A file for the timetable: .csv, .xlsx or, to print, .html.
        language: That of the .html file: "en", or "zh" for Simplified Chinese.
        warming: Degrees Celsius of warming, in place of the study's.
        seed: The seed of the catalogue that holds `storm`, and of the draws.
        ensemble: Use every member of the latest forecast, or spread members round a lone track.
        members: How many members to spread.
        member: The member whose timetable is shown.
        reports: What crews have found, as a table or dicts of `segment` and `state`. It overrides the storm.
        order: What the repairs serve first: "hospitals" or "trips". By default, the study's objective.
        propose_depots: Where the study has no depots, start the crews from proposed ones.
        hours_per_tree: One crew's hours for a tree across the road, in place of the study's.
        shift: Hours of work between rests, in place of the study's.
        rest: Hours of rest after each shift, likewise.
        elapsed: Hours since the first shift began.
        survey: A .csv file for the reports' counts of trees, which `calibrate` takes.

    Returns:
        Tables of `damage`, `repairs` and towns `cut_off`. Times are hours from the start of the work.

    Example:
        >>> response = windfirm.respond("hainan", blocked=["S001", "S002"], crews=2)
        >>> {"S001", "S002"} <= {repair.segment for repair in response.repairs}
        True
    """
    has_storm = track is not None or storm is not None
    if (has_storm and blocked is not None) or not (has_storm or blocked is not None or reports):
        remedy = "Give `track`, `storm` or `blocked`, or `reports` alone"
        raise OptionError(Problem("respond", "it takes one storm or one list", remedy))
    if (historical or warming is not None) and (track or blocked):
        cause = "`historical` and `warming` apply only to a storm of the study"
        raise OptionError(Problem("respond", cause, "Leave them out, or give `storm` alone"))
    if (ensemble and not has_storm) or (not ensemble and (member or members != SPREAD_MEMBERS)):
        cause = "`ensemble` needs `track` or `storm`, and `member` and `members` need `ensemble`"
        raise OptionError(Problem("respond", cause, "Give what is missing"))
    if survey and (ensemble or not (has_storm and reports)):
        cause = "it needs `reports`, and the one track that the storm took"
        raise OptionError(
            Problem("`survey`", cause, "Give `reports` with `track` or `storm`, without `ensemble`")
        )
    listed = [blocked] if isinstance(blocked, str | PathLike) else blocked
    inputs = [study, track, scheme, reports, *(listed or ())]
    if out:
        format = require_writable(Path(out), ("csv", "xlsx", "html"), inputs)
    if survey:
        require_writable(Path(survey), ("csv",), [*inputs, out])
    study = given_study(study)
    request = RespondRequest(
        storm=storm,
        historical=historical,
        track_file=_track_file(Path(track)) if track else None,
        blocked=None if listed is None else [each for given in listed for each in _blockages(given, study)],
        plan=given_plan(study, scheme),
        crews=crews,
        draw=draw,
        warming_c=warming,
        seed=seed,
        ensemble=ensemble,
        members=members,
        member=member,
        reports=read_field_reports(Path(reports), study.network)
        if isinstance(reports, str | PathLike)
        else list(reports),
        order=order,
        propose_depots=propose_depots,
        hours_per_tree=hours_per_tree,
        shift_hours=shift,
        rest_hours=rest,
        elapsed_hours=elapsed,
    )
    response = run(study, request, StormResponse)
    if survey:
        if not response.survey:
            cause = "no report counts the trees on a road that met the storm's wind"
            raise InputError(
                Problem("survey", cause, "Give `trees` in the reports, and the storm's own track")
            )
        Path(survey).write_bytes(survey_bytes(response.survey))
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
    if is_workbook(data) or is_bufr(data) or data.startswith((GZIP_MARK, _ZIP_MARK)):
        return TrackFile(name=path.name[-200:], text=b64encode(data).decode(), base64=True)
    if is_netcdf(data):  # it may hold a whole basin's record, of which the tracks are a small part
        data = tracks_to_csv(read_tracks([path]).tracks)
    return TrackFile(name=path.name[-200:], text=decode_text(data, path.name)[0])


def _blockages(given: AnyPath, study: Study) -> list[Blockage]:
    """From an id, a table, or ids with commas between them."""
    if isinstance(given, str) and given in study.network.segment_ids:
        return [Blockage(segment=given)]
    if not isinstance(given, str) or Path(given).suffix.lower() in _TABLE_SUFFIXES:
        return read_blockages(Path(given), study.network)
    return [Blockage(segment=name.strip()) for name in given.split(",") if name.strip()]
