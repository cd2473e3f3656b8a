"""The files behind a path: itself, what a gzip holds, or the members of a zip. All are read as streams."""

import gzip
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path, PurePath
from tempfile import TemporaryDirectory
from typing import IO, cast
from zipfile import ZipFile

from windfirm.errors import InputError, Problem
from windfirm.io.archive import GZIP_MARK, MAX_UNPACKED_BYTES, ZIP_FAULTS, check_members

_ZIP_MARK = b"PK\x03\x04"
_WORKBOOK_PARTS = {"[Content_Types].xml", "mimetype"}
_NOTES = ("readme", "license", "licence", "notice", "thumbs", "desktop")
_HEAD_BYTES = 4096
_BLOCK_BYTES = 1024**2
_MOST_STREAMED_BYTES = 32 * 1024**3  # every basin of STORM, several times over


@dataclass(frozen=True, eq=False)
class TrackFile:
    name: str
    stream: IO[bytes]
    head: bytes
    path: Path | None  # None where it is packed


def may_hold_tracks(path: PurePath) -> bool:
    is_note = path.stem.casefold() in _NOTES or path.suffix.casefold() in (".md", ".pdf")
    return not is_note and not path.name.startswith((".", "~$")) and "__MACOSX" not in path.parts


def files_behind(path: Path) -> Iterator[TrackFile]:
    """Each is open until the next is asked for. Read them under `reading`."""
    with reading(path.name), path.open("rb") as stream:
        if _head(stream).startswith(_ZIP_MARK):
            with ZipFile(stream) as archive:
                if _WORKBOOK_PARTS.isdisjoint(archive.namelist()):
                    yield from _members(archive, path.name)
                    return
            stream.seek(0)
        yield _inflated(path.name, stream, path)


@contextmanager
def reading(name: str) -> Iterator[None]:
    """Turns the faults of a disk or of a packed stream into a message."""
    try:
        yield
    except InputError:
        raise
    except ZIP_FAULTS as error:
        if isinstance(error, OSError) and error.strerror:
            cause, remedy = (
                f"the file cannot be read ({error.strerror})",
                "Check the path and its permissions",
            )
        else:
            cause, remedy = "it is damaged, or was cut short", "Fetch it or pack it again"
        raise InputError(Problem(name, cause, remedy)) from error


class Unpacker:
    """Puts packed files on disk for the readers that need a whole file, within one limit for them all."""

    def __init__(self, most_bytes: int = MAX_UNPACKED_BYTES) -> None:
        self._most_bytes = self._left = most_bytes

    @contextmanager
    def on_disk(self, file: TrackFile) -> Iterator[Path]:
        if file.path:
            yield file.path
            return
        with TemporaryDirectory(prefix="windfirm-") as folder:
            path = Path(folder, file.name)
            with reading(file.name), path.open("wb") as copy:
                while self._left >= 0 and (block := file.stream.read(_BLOCK_BYTES)):
                    self._left -= copy.write(block)
            if self._left < 0:
                cause = f"the tracks unpack to more than {self._most_bytes / 1024**2:,.0f} MB"
                raise InputError(Problem(file.name, cause, "Unpack them yourself, and give the folder"))
            yield path


def _members(archive: ZipFile, name: str) -> Iterator[TrackFile]:
    check_members(archive, name, _MOST_STREAMED_BYTES)
    paths = {member: PurePath(member.filename.replace("\\", "/")) for member in archive.infolist()}
    members = [member for member, path in paths.items() if not member.is_dir() and may_hold_tracks(path)]
    if not members:
        raise InputError(Problem(name, "the zip holds no tracks", "Put best-track files in it"))
    for member in sorted(members, key=paths.__getitem__):
        with archive.open(member) as stream:
            yield _inflated(paths[member].name[-200:], stream, None)


def _inflated(name: str, stream: IO[bytes], path: Path | None) -> TrackFile:
    if _head(stream).startswith(GZIP_MARK):
        stream, path = cast(IO[bytes], gzip.GzipFile(fileobj=stream)), None
        name = PurePath(name).stem if name.lower().endswith(".gz") else name
    return TrackFile(name, stream, _head(stream), path)


def _head(stream: IO[bytes]) -> bytes:
    head = stream.read(_HEAD_BYTES)
    stream.seek(0)
    return head
