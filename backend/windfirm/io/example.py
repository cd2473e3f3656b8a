"""The bundled example: Hainan Island."""

import shutil
from pathlib import Path

from windfirm.io.fresh_folder import fresh_folder
from windfirm.study.settings import StudyFormat

EXAMPLE_FOLDER = Path(__file__).parents[1] / "data" / "hainan"  # the whole example in format 1
FORMAT_2_FOLDER = EXAMPLE_FOLDER.with_name("hainan-format-2")  # only the files that differ in format 2


def example_files(format: StudyFormat) -> dict[str, Path]:
    """Where each file of the example lies, by its path in the study."""
    return {
        path.relative_to(folder).as_posix(): path
        for folder in (EXAMPLE_FOLDER, FORMAT_2_FOLDER)[:format]
        for path in sorted(folder.rglob("*"))
        if path.is_file()
    }


def write_example(folder: Path, format: StudyFormat = 2) -> None:
    """Copies contents alone: an installed package's files may be read-only, and the copy is for editing."""
    with fresh_folder(folder) as draft:
        for name, source in example_files(format).items():
            (draft / name).parent.mkdir(exist_ok=True)
            shutil.copyfile(source, draft / name)
