"""The service's limits on what it is sent. They are settings, far above real use."""

from pathlib import Path
from zipfile import BadZipFile, ZipFile

from windfirm.config import Config
from windfirm.errors import InputError, Problem
from windfirm.study.study import Study

MEGABYTE = 2**20
MAX_JSON_MB = 16


class TooLargeError(Exception):
    """An upload that the service answers with 413."""


def check_unpacked_size(upload: Path, config: Config) -> None:
    """Judge a zip by its directory, unpacking nothing. What is no zip is left for its reader to explain."""
    try:
        with ZipFile(upload) as archive:
            megabytes = sum(member.file_size for member in archive.infolist()) / MEGABYTE
    except (BadZipFile, NotImplementedError, OSError, ValueError):
        return
    if megabytes > config.max_unpacked_mb:
        limit = f"this service's limit of {config.max_unpacked_mb} MB (WINDFIRM_MAX_UNPACKED_MB)"
        raise TooLargeError(f"The zip unpacks to {megabytes:,.0f} MB, more than {limit}.")


def check_study_size(study: Study, config: Config) -> None:
    segments, years = study.network.segment_count, study.settings.hazard.years
    sizes = [
        ("roads", segments, "segments", config.max_segments),
        ("study.toml, [hazard] years", years, "years", config.max_years),
        ("roads and storms", segments * _simulated_years(study), "segment-years", config.max_segment_years),
    ]
    problems = [
        Problem(
            place,
            f"{size:,} {unit} are more than this service's limit of {limit:,}",
            f"Use fewer, or have WINDFIRM_MAX_{unit.upper().replace('-', '_')} raised",
        )
        for place, size, unit, limit in sizes
        if size > limit
    ]
    if problems:
        raise InputError(*problems)


def _simulated_years(study: Study) -> int:
    """Recorded storms and a table of exposure are bounded by the size of their files."""
    if study.catalogue and study.uses_given_catalogue:
        return study.catalogue.years
    return study.settings.hazard.years if study.draws_storms else 0
