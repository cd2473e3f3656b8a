"""`windfirm.example`."""

from pathlib import Path

from windfirm.io.example import write_example
from windfirm.schemas.files import WrittenFolder
from windfirm.schemas.new_study import DEFAULT_FORMAT
from windfirm.study.settings import StudyFormat
from windfirm.verbs.arguments import AnyPath, verb


@verb
def example(folder: AnyPath, *, format: StudyFormat = DEFAULT_FORMAT) -> WrittenFolder:
    """Write the Hainan example as a study folder. Its README.md says what is real, modelled and assumed.

    Args:
        folder: A new or empty folder.
        format: 1 writes the study of the paper's model.

    Example:
        >>> "study.toml" in windfirm.example("my-hainan").files
        True
    """
    folder = Path(folder)
    write_example(folder, format)
    files = sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())
    return WrittenFolder(folder=str(folder), files=files)
