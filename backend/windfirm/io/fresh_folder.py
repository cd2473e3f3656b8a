"""Writing a folder whole or not at all."""

import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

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
        # Not by `tempfile`: on Windows, all that is made in its folders is for ever the owner's alone.
        draft = (folder if existed else folder.parent) / f".windfirm-{secrets.token_hex(4)}"
        draft.mkdir()
        try:
            yield draft
            if existed:
                for entry in list(draft.iterdir()):
                    entry.rename(folder / entry.name)
            else:
                draft.rename(folder)
        finally:
            shutil.rmtree(draft, ignore_errors=True)
    except OSError as error:
        raise _unwritable(folder, error) from None


def _unwritable(folder: Path, error: OSError) -> InputError:
    return InputError(Problem(str(folder), f"it cannot be written ({error.strerror})", "Name another folder"))
