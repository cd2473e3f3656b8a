"""The one way in for uploaded files. They wait their turn, and are saved for a capped process to read."""

import shutil
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated, Any

from fastapi import Depends, UploadFile

from windfirm.api.dependencies import CallerDep, ConfigDep
from windfirm.api.importing.process import call_capped
from windfirm.api.limits import TooLargeError
from windfirm.api.problems import ApiError
from windfirm.errors import InputError, Problem

MOST_AT_ONCE, MOST_OF_ONE_USER = 3, 2
_MOST_WAITING, _WAIT_SECONDS = 12, 60  # each holds one of the threads that answer requests
_LONGEST_NAME_BYTES = 200
_CARRY_OUT = "windfirm.api.importing.tasks:carry_out"


class Turns:
    """Who is being read for, and who waits. One user never has every place, nor over half of the line."""

    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._reading: list[str] = []
        self._waiting: list[str] = []

    @contextmanager
    def taken_by(self, user: str) -> Iterator[None]:
        def has_place() -> bool:
            return len(self._reading) < MOST_AT_ONCE and self._reading.count(user) < MOST_OF_ONE_USER

        with self._changed:
            may_wait = len(self._waiting) + self._waiting.count(user) < _MOST_WAITING
            self._waiting.append(user)
            is_admitted = self._changed.wait_for(has_place, _WAIT_SECONDS if may_wait else 0)
            self._waiting.remove(user)
            if not is_admitted:
                raise ApiError(429, "Other files are being read. Try again shortly.", {"Retry-After": "10"})
            self._reading.append(user)
        try:
            yield
        finally:
            with self._changed:
                self._reading.remove(user)
                self._changed.notify_all()


_turns = Turns()


@dataclass
class Receiver:
    config: ConfigDep
    caller: CallerDep

    def read(self, task: str, uploads: Mapping[str, Sequence[UploadFile]], *arguments: object) -> Any:
        """The result of a function of `tasks`. It is given a folder, with a subfolder for each key."""
        with _turns.taken_by(self.caller.name), TemporaryDirectory(prefix="windfirm-") as scratch:
            folder = Path(scratch, "uploads")
            for key, files in uploads.items():
                _save(files, folder / key)
            request = (task, folder, self.config, *arguments)
            try:
                return call_capped(_CARRY_OUT, request, scratch, self.config.max_reader_mb)
            except TooLargeError as error:
                raise ApiError(413, str(error)) from None


ReceiverDep = Annotated[Receiver, Depends()]


def _save(uploads: Sequence[UploadFile], folder: Path) -> None:
    """Under their own names, but never their own paths."""
    folder.mkdir(parents=True)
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
