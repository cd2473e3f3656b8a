"""`windfirm.example`."""

from pathlib import Path

from windfirm.io.example import write_example
from windfirm.schemas.files import WrittenFolder
from windfirm.verbs.arguments import AnyPath, verb


@verb
def example(folder: AnyPath) -> WrittenFolder:
    """Write the Hainan example as a study folder. Its README.md says what is real, modelled and assumed.

    Args:
        folder: A new or empty folder.

    Example:
        >>> "study.toml" in windfirm.example("my-hainan").files
        True
    """
    folder = Path(folder)
    write_example(folder)
    files = sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())
    return WrittenFolder(folder=str(folder), files=files)
