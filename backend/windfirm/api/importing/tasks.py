"""What the reading process does for each route. The service is left only to store or send the result."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from windfirm.api.limits import MEGABYTE, check_study_size, check_unpacked_size
from windfirm.config import Config
from windfirm.io.study_folder import study_from_zip
from windfirm.io.survey import read_survey
from windfirm.schemas.calibration import Survey
from windfirm.schemas.new_study import ImportOptions
from windfirm.store.studies import Draft, draft_of
from windfirm.study.study import Study


def carry_out(task: str, folder: Path, config: Config, *arguments: Any) -> object:
    for path in folder.glob("*/*"):
        check_unpacked_size(path, config)
    return _TASKS[task](folder, config, *arguments)


def _zipped_study(folder: Path, config: Config, author: str) -> Draft:
    (path,) = (folder / "file").iterdir()
    study = study_from_zip(path.read_bytes(), max_bytes=config.max_unpacked_mb * MEGABYTE)
    return _checked_draft(study, config, author)


def _new_study(folder: Path, config: Config, options: ImportOptions, author: str) -> Draft:
    from windfirm.api.importing.uploads import study_of_uploads

    return _checked_draft(
        study_of_uploads(_files(folder), options, config.max_unpacked_mb * MEGABYTE), config, author
    )


def _preview(folder: Path, config: Config, options: ImportOptions) -> dict[str, Any]:
    from windfirm.api.importing.previewing import preview_of_uploads

    return preview_of_uploads(_files(folder), options, config.max_unpacked_mb * MEGABYTE)


def _survey(folder: Path, config: Config, archive: bytes) -> Survey:
    (path,) = (folder / "file").iterdir()
    return read_survey(path, study_from_zip(archive))


def _winds(folder: Path, config: Config) -> str:
    """As JSON, which takes a fraction of the memory of its objects."""
    from windfirm.api.importing.uploads import winds_of_uploads

    return winds_of_uploads(folder).model_dump_json()


def _files(folder: Path) -> Path:
    return (folder / "files").rename(folder / "New study")  # loose GMNS tables are named after their folder


def _checked_draft(study: Study, config: Config, author: str) -> Draft:
    check_study_size(study, config)
    return draft_of(study, author)


_TASKS: dict[str, Callable[..., object]] = {
    "zipped study": _zipped_study,
    "new study": _new_study,
    "preview": _preview,
    "survey": _survey,
    "winds": _winds,
}
