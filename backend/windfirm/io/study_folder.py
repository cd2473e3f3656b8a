"""A study as a folder, or as one zip. The service stores the zips for ever, so they must stay readable."""

from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from windfirm.errors import InputError, Problem
from windfirm.io.archive import MAX_UNPACKED_BYTES, pack, unpacked
from windfirm.io.example import write_example
from windfirm.io.fresh_folder import fresh_folder
from windfirm.io.study_files.assumptions import GRAVITY_DEMAND
from windfirm.io.study_files.reader import StudyReader
from windfirm.io.study_files.settings import SETTINGS_FILE
from windfirm.io.study_files.writer import DEMAND_FILE, study_files
from windfirm.io.text_file import read_bytes
from windfirm.study.settings import StudyFormat
from windfirm.study.study import Study


def read_study(path: Path | str) -> Study:
    """From a folder, its `study.toml`, or a zip of a folder. Its faults are raised all at once."""
    path = Path(path)
    if not path.exists():
        remedy = "Give a study folder or a zip of one; `windfirm example DIR` writes one to start from"
        raise InputError(Problem(str(path), "there is no such folder or file", remedy))
    if path.is_dir() or path.name == SETTINGS_FILE:
        return StudyReader(path if path.is_dir() else path.parent, str(path)).read()
    return study_from_zip(read_bytes(path), path.name)


def read_example(format: StudyFormat = 2) -> Study:
    with TemporaryDirectory() as scratch:
        write_example(Path(scratch, "hainan"), format)
        return read_study(Path(scratch, "hainan"))


def write_study(study: Study, folder: Path) -> None:
    """Into a new or empty folder. Gravity demand is left out, so that it follows edits of the zones."""
    from windfirm.study.gravity import has_gravity_demand

    modelled = has_gravity_demand(study)
    if modelled:
        sources = tuple(source for source in study.settings.sources if source != GRAVITY_DEMAND)
        study = replace(study, settings=study.settings.model_copy(update={"sources": sources}))
    files = study_files(study)
    if modelled:
        del files[DEMAND_FILE]
    with fresh_folder(folder) as draft:
        for name, data in files.items():
            (draft / name).parent.mkdir(exist_ok=True)
            (draft / name).write_bytes(data)


def study_to_zip(study: Study) -> bytes:
    """Equal studies give equal bytes. Everything is kept but the warnings and notes of one reading."""
    return pack(study_files(study))


def study_from_zip(data: bytes, name: str = "the zip", max_bytes: int = MAX_UNPACKED_BYTES) -> Study:
    """`name` stands for the zip in messages; `max_bytes` bounds its unpacked size."""
    with unpacked(data, name, max_bytes) as folder:
        return StudyReader(folder, name).read()
