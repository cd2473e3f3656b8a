"""`windfirm.storms`."""

from dataclasses import replace
from pathlib import Path

from pydantic import Field

from windfirm.errors import Problem
from windfirm.io.tracks import near_roads, read_storm_files, write_tracks
from windfirm.schemas.base import RunRequest
from windfirm.schemas.validation import CatalogueSummary
from windfirm.study.hazard_settings import MAX_YEARS
from windfirm.study.study import Study, warmed
from windfirm.validation.storms.summary import draw_and_compare
from windfirm.verbs import OptionError
from windfirm.verbs.arguments import AnyPath, AnyPaths, AnyStudy, given_study, path_list, verb
from windfirm.verbs.running import cached_runner


class _StormsRequest(RunRequest):
    years: int | None = Field(ge=1, le=MAX_YEARS)


@verb
def storms(
    study: AnyStudy,
    *,
    tracks: AnyPaths = (),
    years: int | None = None,
    out: AnyPath | None = None,
    warming: float | None = None,
    seed: int = 0,
) -> CatalogueSummary:
    """Draw a catalogue of synthetic storms, and compare it with history.

    Args:
        study: What `read_study` returned, or a study's folder or zip.
        tracks: Files or folders of best tracks or of a catalogue, in place of the study's.
        years: Years to draw, in place of the study's.
        out: A CSV file for the catalogue's tracks.
        warming: Degrees Celsius of warming, in place of the study's.
        seed: The same seed gives the same storms.

    Returns:
        The crossings a year of each line of a grid, in history and in the catalogue.

    Example:
        >>> summary = windfirm.storms("hainan", years=40, out="catalogue.csv")
        >>> summary.source, summary.years
        ('synthetic', 40.0)
    """
    request = _StormsRequest(years=years, warming_c=warming, seed=seed)
    study = warmed(with_tracks(given_study(study), tracks), request.warming_c)
    if study.exposure is not None and (out or years):
        cause = "its storms come from an exposure table, so there are no tracks to draw"
        raise OptionError(Problem(study.settings.name, cause, "Give best tracks with `tracks`"))
    if years and study.uses_given_catalogue:
        cause = "its storms come from a given catalogue, which is used with its own span of years"
        raise OptionError(Problem(study.settings.name, cause, "Leave out `years`"))
    if years:
        hazard = study.settings.hazard.model_copy(update={"years": years})
        study = replace(study, settings=study.settings.model_copy(update={"hazard": hazard}))
    with cached_runner() as runner:
        drawn, summary = draw_and_compare(runner, study, request.seed)
    if out:
        write_tracks(drawn, Path(out))
    return summary


def with_tracks(study: Study, tracks: AnyPaths) -> Study:
    """The study with these storms, if any are given, in place of its own. A catalogue leaves its history."""
    if not tracks:
        return study
    record = read_storm_files(path_list(tracks), near_roads(study.network, study.settings.hazard.buffer_km))
    return replace(
        study,
        tracks=record.tracks or study.tracks,
        catalogue=record.catalogue,
        exposure=None,
        warnings=study.warnings + record.warnings,
    )
