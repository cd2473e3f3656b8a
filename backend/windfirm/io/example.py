"""The bundled example: Hainan Island."""

import shutil
from pathlib import Path

from windfirm.io.fresh_folder import fresh_folder

EXAMPLE_FOLDER = Path(__file__).parents[1] / "data" / "hainan"


def write_example(folder: Path) -> None:
    """Copies contents alone: an installed package's files may be read-only, and the copy is for editing."""
    with fresh_folder(folder) as draft:
        for source in sorted(EXAMPLE_FOLDER.rglob("*")):
            target = draft / source.relative_to(EXAMPLE_FOLDER)
            if source.is_dir():
                target.mkdir()
            else:
                shutil.copyfile(source, target)
