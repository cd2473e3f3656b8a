"""Reading uploads in another process, so that no large or damaged file can stall or crash the service."""

import os
import pickle
import shutil
import subprocess
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import BoundedSemaphore
from typing import Any

from fastapi import UploadFile

from windfirm.api.limits import MEGABYTE, check_unpacked_size
from windfirm.api.problems import ApiError
from windfirm.config import Config
from windfirm.errors import InputError, Problem
from windfirm.schemas.new_study import ImportOptions
from windfirm.schemas.wind import SiteWinds

MOST_AT_ONCE = 3
_MOST_SECONDS = 900
_LONGEST_NAME_BYTES = 200
_places = BoundedSemaphore(MOST_AT_ONCE)


def read_apart(
    uploads: Sequence[UploadFile], options: ImportOptions, config: Config, only_preview: bool
) -> Any:
    """The fields of an `ImportPreview`, or a `Study`."""
    with _scratch_for(uploads, config) as scratch:
        folder = Path(scratch, "New study")  # loose GMNS tables are named after their folder
        _save(uploads, folder)
        task = "preview" if only_preview else "study"
        return _run((task, folder, options, config.max_unpacked_mb * MEGABYTE), scratch)


def winds_apart(uploads: Mapping[str, Sequence[UploadFile]], config: Config) -> SiteWinds:
    """`uploads` has the sites, tracks, elevation and land_cover."""
    with _scratch_for([file for files in uploads.values() for file in files], config) as scratch:
        for role, files in uploads.items():
            _save(files, Path(scratch, role))
        return _run(("wind", Path(scratch)), scratch)


@contextmanager
def _scratch_for(uploads: Sequence[UploadFile], config: Config) -> Iterator[str]:
    """A temporary folder, and one of the few places for a reading process."""
    for upload in uploads:
        check_unpacked_size(upload.file, config)
    if not _places.acquire(blocking=False):
        raise ApiError(429, "Other files are being read. Try again shortly.", {"Retry-After": "10"})
    try:
        with TemporaryDirectory(prefix="windfirm-") as scratch:
            yield scratch
    finally:
        _places.release()


def _save(uploads: Sequence[UploadFile], folder: Path) -> None:
    """Under their own names, but never their own paths."""
    folder.mkdir()
    for upload in uploads:
        name = (upload.filename or "").replace("\\", "/").rpartition("/")[2]
        if (
            not name.strip(". ")
            or not name.isprintable()
            or ":" in name
            or len(name.encode()) > _LONGEST_NAME_BYTES
        ):
            raise InputError(Problem(repr(name[:60]), "this cannot be a file's name", "Rename the file"))
        if (folder / name).exists():
            raise InputError(Problem(name, "two files have this name", "Send it once, or rename one"))
        with (folder / name).open("wb") as copy:
            shutil.copyfileobj(upload.file, copy)


def _run(request: object, scratch: str) -> Any:
    command = [sys.executable, "-P", "-m", "windfirm.api.importing"]
    try:
        finished = subprocess.run(
            command,
            input=pickle.dumps(request),
            stdout=subprocess.PIPE,
            env=os.environ | {"TMPDIR": scratch},
            timeout=_MOST_SECONDS,
            check=True,
        )
    except subprocess.SubprocessError as error:
        cause = "they could not be read: one is damaged, or they are too large"
        remedy = "Export them again, with a smaller area or fewer classes of road"
        raise InputError(Problem("the files", cause, remedy)) from error
    answer = pickle.loads(finished.stdout)
    if isinstance(answer, InputError):
        raise answer
    return answer
