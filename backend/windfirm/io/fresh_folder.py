"""Writing a folder whole or not at all."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from windfirm.errors import InputError, Problem


def require_unused(folder: Path) -> None:
    try:
        taken = folder.exists() and (not folder.is_dir() or any(folder.iterdir()))
    except OSError as error:
        raise _unwritable(folder, error) from None
    if taken:
        raise InputError(
            Problem(str(folder), "it already exists and is not empty", "Name a new or empty folder")
        )


@contextmanager
def fresh_folder(folder: Path) -> Iterator[Path]:
    """Yields a draft, which becomes `folder` only if the block succeeds. Nothing is ever overwritten."""
    require_unused(folder)
    try:
        # An empty folder may be someone's working directory or a mount, so it is filled, not replaced.
        existed = folder.is_dir()
        folder.parent.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(prefix=".windfirm-", dir=folder if existed else folder.parent) as scratch:
            draft = Path(scratch, "draft")
            draft.mkdir()
            yield draft
            if existed:
                for entry in list(draft.iterdir()):
                    entry.rename(folder / entry.name)
            else:
                draft.rename(folder)
    except OSError as error:
        raise _unwritable(folder, error) from None


def _unwritable(folder: Path, error: OSError) -> InputError:
    return InputError(Problem(str(folder), f"it cannot be written ({error.strerror})", "Name another folder"))
